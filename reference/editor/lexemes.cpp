#include "reference/editor/lexemes.hpp"

#include <algorithm>

namespace parsecheck::reference {
namespace {

Lexeme lexeme_at(const std::vector<Spelling>& spellings, std::u32string_view text, std::size_t at) {
  for (std::size_t number = 0; number < spellings.size(); ++number) {
    const auto& [start, tail, end] = spellings[number];
    if (!text.substr(at).starts_with(start)) continue;
    const std::size_t inside = at + start.size();
    if (end.empty())
      return {number, at, std::min(text.find_first_not_of(tail, inside), text.size())};
    if (const std::size_t last = text.find(end, inside); last != std::u32string_view::npos) {
      return {number, at, last + 1};
    }
  }
  return {Lexeme::stray, at, at + 1};
}

}  // namespace

std::vector<Lexeme> lexemes(const std::vector<Spelling>& spellings, std::u32string_view text) {
  std::vector<Lexeme> all;
  for (std::size_t at = 0; at < text.size(); at = all.back().end) {
    all.push_back(lexeme_at(spellings, text, at));
  }
  return all;
}

std::optional<Word> word_in(const EditorCase& subject, std::u32string_view text) {
  Word word;
  for (const Lexeme& lexeme : lexemes(subject.spellings, text)) {
    if (lexeme.spelling == Lexeme::stray) return std::nullopt;
    if (lexeme.spelling < subject.terminal_count())
      word.push_back(static_cast<Symbol>(lexeme.spelling));
  }
  return word;
}

}  // namespace parsecheck::reference
