#pragma once

#include <string>
#include <string_view>
#include <unordered_map>
#include <unordered_set>

namespace parsecheck {

// Finds names that are valid but probably mistyped. Each `about_` function gives the rest of a
// sentence that starts with the name, or an empty text if the name looks right.
class NameDoubts {
 public:
  // The name must outlive this object.
  void add_nonterminal(std::string_view name);
  bool is_nonterminal(std::string_view name) const { return nonterminals_.contains(name); }

  std::string about_letter_case(std::string_view name) const;
  // For a name without quotes or a rule.
  std::string about_terminal(std::string_view name, bool stands_alone) const;
  bool joins_capitals(std::string_view name) const;

 private:
  bool joins_words(std::string_view name) const;

  std::unordered_set<std::string_view> nonterminals_;
  std::unordered_map<std::string, std::string_view> by_lower_case_;
};

// A rule such as Number -> NUMBER is a common habit, so the difference in letter case needs no
// warning.
bool names_its_token(std::string_view lhs, std::string_view sole_symbol);

}  // namespace parsecheck
