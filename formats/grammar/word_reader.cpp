#include "formats/grammar/word_reader.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <functional>
#include <unordered_map>

#include "formats/grammar/notation.hpp"
#include "formats/text/text.hpp"
#include "formats/text/unicode.hpp"

namespace parsecheck {
namespace {

using Terminals = std::unordered_map<std::string_view, Symbol>;

Terminals terminals_of(const Grammar& grammar, const std::vector<TerminalAlias>& aliases) {
  Terminals terminals;
  for (const Symbol terminal : grammar.terminals()) terminals[grammar.names[terminal]] = terminal;
  for (const TerminalAlias& alias : aliases) terminals.emplace(alias.spelling, alias.terminal);
  for (const TerminalAlias& alias : aliases) {
    if (!alias.text.empty()) terminals.emplace(alias.text, alias.terminal);
  }
  // Blanks separate the tokens in a file, so the terminal " " needs another spelling there.
  if (terminals.contains(" ")) terminals.emplace("\\x20", terminals.at(" "));
  return terminals;
}

bool is_visible_ascii(char byte) { return static_cast<signed char>(byte) > ' '; }

// Moves `at` to the end of the token, which is empty if none is left.
std::string_view next_token(std::string_view text, std::size_t& at) {
  std::size_t begin = at;
  while (begin < text.size() && !is_visible_ascii(text[begin])) {
    const bool is_usual = text[begin] == ' ' || text[begin] == '\n';
    const std::size_t space = is_usual ? 1 : space_length(text.substr(begin));
    if (space == 0) break;
    begin += space;
  }
  std::size_t end = begin;
  for (; end < text.size(); ++end) {
    if (is_visible_ascii(text[end])) continue;
    if (text[end] == ' ' || text[end] == '\n' || space_length(text.substr(end)) > 0) break;
  }
  at = end;
  return {text.data() + begin, end - begin};
}

std::string why_no_token(const Grammar& grammar, std::string_view token) {
  const std::string shown = clipped(token, 60);
  if (std::ranges::count(grammar.names, token) > 0) {
    return fmt::format("'{}' is a nonterminal, and a word has only terminals.", shown);
  }
  const auto& names = grammar.names;
  std::string hint = suggestion(token, {names.begin(), names.begin() + grammar.terminal_count});
  if (token.empty() || token == "ε" || token == "%empty") {
    hint = " For the empty word, give no token.";
  } else if (token.find(' ') != std::string_view::npos) {
    hint = " Give each token as an argument of its own.";
  }
  return fmt::format("the grammar has no token '{}'.{}", shown, hint);
}

}  // namespace

Source read_token_file(const std::string& path, const GrammarFile& file) {
  Source source = read_text(path);
  const std::size_t title = title_length(source.text);
  if (title == 0) return source;
  std::size_t at = 0;
  if (terminals_of(file.grammar, file.aliases).contains(next_token(source.text, at))) return source;
  for (at = 0; at < title; ++at) {
    if (source.text[at] != '\n') source.text[at] = ' ';
  }
  return source;
}

Word read_word(const Grammar& grammar, const Source& source,
               const std::vector<TerminalAlias>& aliases) {
  const Terminals terminals = terminals_of(grammar, aliases);
  // A small cache, indexed by a token's length and its first and last bytes, saves most lookups in
  // the hash table.
  std::array<const Terminals::value_type*, 1024> recent{};
  Word word;
  word.reserve(source.text.size() / 4);
  for (std::size_t at = 0;;) {
    const std::string_view token = next_token(source.text, at);
    if (token.empty()) return word;
    auto& known = recent[(token.size() * 97 + token.front() * 31 + token.back()) % recent.size()];
    if (known == nullptr || !std::equal(token.begin(), token.end(), known->first.begin(),
                                        known->first.end(), std::equal_to())) {
      const auto found = terminals.find(token);
      if (found == terminals.end())
        throw source.error_at(at - token.size(), why_no_token(grammar, token));
      known = &*found;
    }
    word.push_back(known->second);
  }
}

Word word_named(const Grammar& grammar, const std::vector<std::string>& tokens,
                const std::vector<TerminalAlias>& aliases) {
  const Terminals terminals = terminals_of(grammar, aliases);
  Word word;
  for (const std::string& token : tokens) {
    const auto found = terminals.find(token);
    if (found == terminals.end()) throw InputError(why_no_token(grammar, token));
    word.push_back(found->second);
  }
  return word;
}

std::size_t token_offset(const Source& source, std::size_t index) {
  std::size_t at = 0;
  for (std::size_t passed = 0;; ++passed) {
    const std::size_t last_end = at;
    const std::string_view token = next_token(source.text, at);
    if (token.empty()) return last_end;
    if (passed == index) return at - token.size();
  }
}

}  // namespace parsecheck
