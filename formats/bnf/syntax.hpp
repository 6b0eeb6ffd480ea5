#pragma once

#include <optional>
#include <string>
#include <vector>

#include "formats/bnf/tokens.hpp"

namespace parsecheck {

// A .bnf file as it is written, before its names are told apart and numbered.
struct BnfSyntax {
  struct Alternative {
    BnfToken lhs{};
    std::size_t offset = 0;  // of its first symbol, or else of the mark before it
    std::vector<BnfToken> rhs{};
    std::optional<BnfToken> prec{};
  };
  struct Level {
    Associativity associativity = Associativity::left;
    std::vector<BnfToken> terminals{};
  };

  std::vector<Alternative> rules{};
  std::vector<Level> precedence{};
  std::optional<BnfToken> start{};
  std::vector<BnfToken> terminals{};     // %token
  std::vector<BnfToken> nonterminals{};  // %nterm
};

BnfSyntax read_bnf_syntax(const Source& source);

// Throws an InputError at the first bare terminal that is plainly another notation's syntax.
void refuse_foreign_syntax(const Source& source, const BnfSyntax& syntax);

// Warns of names that are valid, but probably not what their author meant. Each is reported once.
std::vector<std::string> bnf_warnings(const Source& source, const BnfSyntax& syntax);

}  // namespace parsecheck
