#include "formats/bnf/tokens.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cctype>
#include <charconv>
#include <unordered_set>

#include "formats/grammar/associativity.hpp"
#include "formats/grammar/notation.hpp"
#include "formats/grammar/reader_limits.hpp"
#include "formats/text/ascii.hpp"
#include "formats/text/cursor.hpp"
#include "formats/text/unicode.hpp"

namespace parsecheck {
namespace {

using Kind = BnfToken::Kind;
constexpr std::size_t nowhere = std::string_view::npos;

constexpr std::array<std::string_view, 4> directives{"start", "token", "nterm", "prec"};

struct Quotes {
  std::string_view open;
  std::string_view close;
};
constexpr std::array<Quotes, 4> quote_pairs{{{"'", "'"}, {"\"", "\""}, {"‘", "’"}, {"“", "”"}}};

const Quotes* opening_quotes(std::string_view text) {
  for (const Quotes& quotes : quote_pairs) {
    if (text.starts_with(quotes.open)) return &quotes;
  }
  return nullptr;
}

bool is_operator(std::string_view word) {
  return std::ranges::all_of(word, [](unsigned char byte) {
    return std::ispunct(byte) != 0 && byte != '\'' && byte != '"';
  });
}

Kind kind_of(std::string_view word) {
  if (is_epsilon(word) || word == "%empty") return Kind::empty;
  if (!word.empty() && arrow_length(word) == word.size()) return Kind::arrow;
  const bool is_directive =
      word.starts_with('%') &&
      (associativity_named(word.substr(1)) || std::ranges::count(directives, word.substr(1)) > 0);
  return is_directive ? Kind::directive : Kind::name;
}

// The bytes in the <name> that starts the text, or 0.
std::size_t angled_name_length(std::string_view text) {
  if (text.size() < 3 || text[0] != '<' || !ascii::is_letter(text[1])) return 0;
  const std::size_t close = text.substr(0, max_name_bytes).find_first_of("<>|\"=\n", 1);
  return close != nowhere && text[close] == '>' && text[close - 1] != ' ' ? close + 1 : 0;
}

// Each run of white space becomes one blank.
std::string with_plain_blanks(std::string_view name) {
  std::string plain;
  while (!name.empty()) {
    const std::size_t blanks = spaces_length(name);
    plain += blanks > 0 ? ' ' : name.front();
    name.remove_prefix(std::max<std::size_t>(blanks, 1));
  }
  return plain;
}

class LineScanner : TextCursor {
 public:
  using TextCursor::TextCursor;

  std::vector<BnfToken> scan(std::size_t earlier, bool is_classic) && {
    is_classic_ = is_classic;
    for (skip_space(); !done(); skip_space()) {
      check_limit(source_, at_, earlier + tokens_.size() + 1, max_grammar_tokens, "token");
      scan_token();
    }
    return std::move(tokens_);
  }

 private:
  void skip_space() { at_ += spaces_length(rest()); }

  void take(Kind kind, std::string_view text, std::size_t length) {
    tokens_.push_back({kind, std::string(text), at_});
    at_ += length;
  }

  // The text up to the next white space, which is searched for only once.
  std::string_view next_word() {
    word_end_ = std::max(word_end_, at_);
    while (word_end_ < text_.size() && space_length(text_.substr(word_end_)) == 0) ++word_end_;
    return rest().substr(0, word_end_ - at_);
  }

  void scan_token() {
    const bool starts_word = at_ >= word_end_;
    std::string_view word = next_word();
    // A bar separates in a|b, but is a letter in an operator such as || or |=.
    if (starts_word) bars_separate_ = word == "|" || !is_operator(word);
    if (word.starts_with('|') && (bars_separate_ || tokens_.empty()))
      return take(Kind::bar, "|", 1);
    if (const std::size_t length = arrow_length(word); length > 0 && awaits_arrow()) {
      return take(Kind::arrow, word.substr(0, length), length);
    }
    if (const Quotes* quotes = opening_quotes(word)) return scan_quoted(*quotes);
    if (word.starts_with("%'") || word.starts_with("%\"")) return scan_escaped();

    if (const std::size_t length = is_classic_ ? angled_name_length(rest()) : 0) {
      const std::string name = with_plain_blanks(rest().substr(0, length));
      if (name.find(' ') != nowhere) return take(Kind::name, name, length);
      // In <a><b c>, the word ends inside the second name.
      const std::size_t next = angled_name_length(rest().substr(length));
      if (next > 0 && length + next > word.size()) return take(Kind::name, name, length);
    }
    if (bars_separate_) word = word.substr(0, word.find('|'));
    for (std::size_t at = 1; tokens_.empty() && at < word.size(); ++at) {
      if (arrow_length(word.substr(at)) > 0) word = word.substr(0, at);
    }
    if (std::ranges::any_of(word, is_control)) {
      throw error("a name holds a control character; is this a text file?");
    }
    const Kind kind = kind_of(word);
    take(kind, kind == Kind::directive ? word.substr(1) : word, word.size());
  }

  bool awaits_arrow() const { return tokens_.size() == 1 && tokens_.front().is_symbol(); }

  // A quote closes only at the end of a word, so ''' and 'E'' need no escape.
  void scan_quoted(const Quotes& quotes) {
    const std::string_view body = rest().substr(quotes.open.size());
    for (auto at = body.find(quotes.close); at != nowhere; at = body.find(quotes.close, at + 1)) {
      const std::string_view after = body.substr(at + quotes.close.size());
      if (!after.empty() && !after.starts_with('|') && space_length(after) == 0) continue;
      if (at == 0 && is_classic_) return take(Kind::empty, "", rest().size() - after.size());
      if (at == 0) throw error("empty quotes; the empty word is ε or %empty");
      return take(Kind::quoted, body.substr(0, at), rest().size() - after.size());
    }
    throw error("this quote is not closed at the end of a symbol");
  }

  void scan_escaped() {
    const std::size_t close = rest().find(rest()[1], 2);
    if (close == nowhere) throw error_at(at_ + 1, "this quote is not closed");
    std::string name;
    for (std::size_t at = 2; at < close; ++at) {
      auto byte = static_cast<unsigned char>(rest()[at]);
      if (byte == '\\') {
        const char* const escape = rest().data() + at;
        if (at + 4 > close || escape[1] != 'x' ||
            std::from_chars(escape + 2, escape + 4, byte, 16).ptr != escape + 4) {
          throw error_at(at_ + at, "expected \\x and two hexadecimal digits");
        }
        at += 3;
      }
      name += static_cast<char>(byte);
    }
    take(rest()[1] == '"' ? Kind::quoted : Kind::name, name, close + 1);
  }

  std::size_t word_end_ = 0;
  bool bars_separate_ = true;
  bool is_classic_ = false;
  std::vector<BnfToken> tokens_;
};

bool is_printable(std::string_view name) {
  return !name.empty() && std::ranges::none_of(name, is_control) && to_utf8(name) == name;
}

bool can_stand_bare(std::string_view name) {
  for (std::size_t at = 0; at < name.size(); ++at) {
    if (name[at] == '|' || space_length(name.substr(at)) > 0) return false;
  }
  return is_printable(name) && !has_arrow(name) && kind_of(name) == Kind::name &&
         opening_quotes(name) == nullptr && !name.starts_with('#') &&
         (name == "%" || !name.starts_with('%'));
}

std::string escaped(std::string_view name, char quote) {
  std::string text{'%', quote};
  for (const char byte : name) {
    const bool is_plain = byte >= ' ' && byte <= '~' && byte != quote && byte != '\\';
    text += is_plain ? std::string(1, byte)
                     : fmt::format("\\x{:02X}", static_cast<unsigned char>(byte));
  }
  return text + quote;
}

std::string spell(const std::string& name, bool is_terminal, bool names_a_nonterminal) {
  // A nonterminal starts a line, where it could open a comment.
  if (!is_terminal) {
    return can_stand_bare(name) && comment_length(name) == 0 ? name : escaped(name, '\'');
  }
  if (!names_a_nonterminal && can_stand_bare(name)) return name;
  for (const char quote : {'\'', '"'}) {
    if (is_printable(name) && name.find(quote) == nowhere) return quote + name + quote;
  }
  return escaped(name, '"');
}

}  // namespace

std::vector<BnfToken> bnf_tokens(const Source& source, std::size_t begin, std::size_t end,
                                 std::size_t earlier, bool is_classic) {
  return LineScanner(source, begin, end).scan(earlier, is_classic);
}

bool starts_as_classic_bnf(std::string_view text) {
  const std::size_t length = angled_name_length(text);
  text.remove_prefix(length);
  text.remove_prefix(spaces_length(text));
  return length > 0 && text.starts_with("::=");
}

std::string bnf_spelling(const Grammar& grammar, Symbol symbol) {
  const std::string& name = grammar.names[symbol];
  const auto nonterminals = grammar.names | std::views::drop(grammar.terminal_count);
  const bool is_terminal = grammar.is_terminal(symbol);
  return spell(name, is_terminal, !is_terminal || std::ranges::count(nonterminals, name) > 0);
}

std::vector<std::string> bnf_spellings(const Grammar& grammar) {
  const std::unordered_set<std::string_view> nonterminals(
      grammar.names.begin() + grammar.terminal_count, grammar.names.end());
  std::vector<std::string> spellings;
  for (const std::string& name : grammar.names) {
    const bool is_terminal = spellings.size() < grammar.terminal_count;
    spellings.push_back(spell(name, is_terminal, nonterminals.contains(name)));
  }
  return spellings;
}

}  // namespace parsecheck
