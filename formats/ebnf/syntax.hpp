#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "formats/ebnf/rules.hpp"
#include "formats/regex/code_points.hpp"
#include "formats/text/source.hpp"

namespace parsecheck {

// What the marks of an EBNF file mean, whatever their spelling in its style.
struct EbnfToken {
  enum class Kind : std::uint8_t {
    name,
    rule_name,  // a name and the = or ::= after it
    text,       // "abc"
    code,       // #x41
    set,        // [a-z]
    special,    // ? prose ?
    note,       // [ wfc: prose ]
    number,
    counts,     // {2}, {2,} or {2,5}
    directive,  // @terminals or @pass
    mark,       // one of ( ) [ ] { } | , ; ? * + - and … for a range
    end,
  };

  Kind kind = Kind::end;
  std::string text{};  // without quotes or brackets
  std::size_t offset = 0;
  std::size_t line = 0;
  std::size_t body_offset = 0;  // just past a rule's = or ::=
};

// The last token is `end`. Comments and the numbers of productions are left out.
std::vector<EbnfToken> ebnf_tokens(const Source& source);

inline constexpr std::size_t max_ebnf_symbols = 500'000;  // once repeats and sets are written out

using CodePair = CodePoints::value_type;

// An expression as written. Its depth is limited.
struct EbnfNode {
  enum class Kind : std::uint8_t {
    name,
    text,        // not empty
    set,         // one of `characters`
    special,     // what the prose in `text` describes
    prose,       // the same, as a rule's meaning; `text` is empty for a name that has no rule
    token,       // the terminal `text`, which a lexer gives
    group,       // `parts`, combined by `shape`
    times,       // the one part, from `least` to `most` times
    difference,  // the first part, except the second
  };

  Kind kind = Kind::group;
  std::size_t offset = 0;
  std::size_t line = 0;
  std::string text{};
  CodePoints characters{};
  Ebnf::Kind shape = Ebnf::Kind::sequence;
  std::size_t least = 0;
  std::optional<std::size_t> most{};
  bool ignores_case = false;  // of the ASCII letters of a text
  std::vector<EbnfNode> parts{};
};

void place_at(EbnfNode& node, std::size_t offset, std::size_t line);

// What a specification says, before names are looked up.
struct EbnfSyntax {
  struct Alternative {
    std::string lhs;
    EbnfNode body;
  };

  std::vector<Alternative> alternatives{};  // at least one
  std::vector<EbnfToken> notes{};
  // With `any`, the rules show whether they are about characters or tokens.
  enum class Terminals : std::uint8_t { any, single_characters, tokens } terminals = Terminals::any;
  TokenLevel level{};  // as far as the file itself says
  bool is_among_prose = false;
  std::vector<std::string> warnings{};
};

EbnfSyntax read_ebnf_syntax(const Source& source);

}  // namespace parsecheck
