#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "formats/ebnf/rules.hpp"
#include "formats/ebnf/tokens.hpp"
#include "formats/regex/code_points.hpp"

namespace parsecheck {

inline constexpr std::size_t max_ebnf_symbols = 500'000;  // once repeats and sets are written out

using CodeRange = CodePoints::value_type;

// An expression as written. Its depth is limited.
struct EbnfNode {
  enum class Kind : std::uint8_t {
    name,
    text,        // not empty
    set,         // one of `characters`
    special,     // what the prose in `text` describes
    group,       // `parts`, combined by `shape`
    times,       // the one part, `count` times
    difference,  // the first part, except the second
  };

  Kind kind = Kind::group;
  std::size_t offset = 0;
  std::size_t line = 0;
  std::string text{};
  CodePoints characters{};
  Ebnf::Kind shape = Ebnf::Kind::sequence;
  std::size_t count = 0;
  std::vector<EbnfNode> parts{};
};

// What a W3C or ISO file says, before names are looked up.
struct EbnfSyntax {
  struct Alternative {
    std::string lhs;
    EbnfNode body;
  };

  std::vector<Alternative> alternatives{};  // at least one
  std::vector<EbnfToken> notes{};
};

EbnfSyntax read_ebnf_syntax(const Source& source);

}  // namespace parsecheck
