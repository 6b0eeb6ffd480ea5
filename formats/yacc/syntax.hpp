#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "formats/grammar/grammar_file.hpp"
#include "formats/text/source.hpp"
#include "model/grammar.hpp"

namespace parsecheck {

struct YaccToken {
  enum class Kind : std::uint8_t {
    name,
    rule_name,  // a name and the colon after it
    character,  // 'a'
    string,     // "a", also from _("a")
    number,
    tag,        // <a>
    code,       // { a }
    predicate,  // %?{ a }
    prologue,   // %{ a %}
    directive,  // %a
    separator,  // the first %%
    bar,
    semicolon,
    equals,
    end,  // the second %%, or the end of the file
  };

  Kind kind = Kind::end;
  std::string_view text{};  // as written, within the source
  std::size_t line = 0;

  std::size_t offset_in(const Source& source) const {
    return static_cast<std::size_t>(text.data() - source.text.data());
  }
  InputError error(const Source& source, std::string_view cause) const {
    return source.error_at(offset_in(source), cause);
  }
};

// The last token is `end`. Comments, commas and [named references] are left out.
std::vector<YaccToken> yacc_tokens(const Source& source);

// The bytes that a character or a string stands for.
std::string yacc_literal(const Source& source, const YaccToken& token);

// What a yacc file says about its grammar, before names are looked up.
struct YaccSyntax {
  struct Terminal {
    YaccToken name{};
    std::optional<YaccToken> number{};
    std::optional<YaccToken> alias{};
  };
  struct Level {
    Associativity associativity = Associativity::left;
    std::vector<YaccToken> terminals{};
  };
  struct Alternative {
    YaccToken lhs{};
    YaccToken first{};             // where it starts
    std::vector<YaccToken> rhs{};  // symbols, and the actions in the middle
    std::optional<YaccToken> prec{};
    Guard guard{.may_reject = false};
  };

  std::vector<Terminal> terminals{};  // of %token, %left and the like
  std::vector<YaccToken> nonterminals{};
  std::vector<YaccToken> starts{};
  std::vector<Level> precedence{};
  std::vector<Alternative> rules{};           // at least one
  std::vector<YaccToken> run_time_choices{};  // %dprec, %merge and predicates
  bool default_prec = true;
  std::string token_prefix{};
};

YaccSyntax read_yacc_syntax(const Source& source);

}  // namespace parsecheck
