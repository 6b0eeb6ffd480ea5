#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "formats/text/source.hpp"
#include "model/grammar.hpp"

// Reads and writes the tokens of a .bnf file. A name that plain quotes cannot hold is written with
// a % before the quotes, and \xHH for any byte. %'a\x20b' acts as a name without quotes, and
// %"a\x0Ab" is always a terminal.
namespace parsecheck {

struct BnfToken {
  enum class Kind : std::uint8_t { name, quoted, arrow, bar, empty, directive };

  Kind kind = Kind::name;
  std::string text{};  // without its quotes, or a directive's %
  std::size_t offset = 0;

  bool is_symbol() const { return kind == Kind::name || kind == Kind::quoted; }
};

// True if the text starts with <name> ::=. Names may then have blanks, and "" is the empty word.
bool starts_as_classic_bnf(std::string_view text);

// The tokens of the line from `begin` to `end`. `earlier` counts those of the lines above.
std::vector<BnfToken> bnf_tokens(const Source& source, std::size_t begin, std::size_t end,
                                 std::size_t earlier, bool is_classic = false);

// The shortest text that is read back as this symbol.
std::string bnf_spelling(const Grammar& grammar, Symbol symbol);
std::vector<std::string> bnf_spellings(const Grammar& grammar);

}  // namespace parsecheck
