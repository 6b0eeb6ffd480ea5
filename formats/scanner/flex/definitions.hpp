#pragma once

#include <map>
#include <unordered_map>

#include "formats/scanner/flex/code.hpp"
#include "model/budget.hpp"

namespace parsecheck {

// The functions and macros that the C in a flex file defines.
class CodeDefinitions {
 public:
  struct Definition {
    CodeTokens parameters{};
    CodeTokens body{};
    bool is_macro = false;
  };

  CodeDefinitions(std::string_view file, Budget& budget);

  // Without a body if there is none.
  const Definition& of(std::string_view name);
  // The bodies of those that the code names.
  std::vector<const CodeTokens*> used_by(const CodeTokens& code);
  // Whether the code or one of those bodies has the token.
  bool uses(const CodeTokens& code, std::string_view token);

 private:
  Definition defined_at(std::size_t place);

  Budget& budget_;
  CodeTokens file_;
  // Where a name follows `define` or comes before a parenthesis.
  std::unordered_map<std::string_view, std::vector<std::size_t>> candidates_;
  std::map<std::string_view, Definition> known_;
};

}  // namespace parsecheck
