#include "formats/ebnf/alphabet.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cctype>

#include "formats/grammar/notation.hpp"
#include "formats/regex/regex_parts.hpp"
#include "formats/text/text.hpp"
#include "formats/text/unicode.hpp"

namespace parsecheck {
namespace {

constexpr std::size_t longest_whole_text = 64;
constexpr char32_t ascii_count = 128;

std::string name_of(CodeRange range) {
  const auto [first, last] = range;
  if (first < last) {
    return fmt::format("[#x{:X}-#x{:X}]", std::uint32_t{first}, std::uint32_t{last});
  }
  std::string text;
  append_utf8(text, first);
  return typable(text);
}

}  // namespace

EbnfAlphabet::EbnfAlphabet(const EbnfSyntax& syntax, Budget& budget) {
  for (const auto& alternative : syntax.alternatives) collect(alternative.body);
  singles_ = normalized(std::move(singles_));
  int letters_and_digits = 0;
  for (char32_t code = 0; code < ascii_count; ++code) {
    cuts_.insert(code + 1);
    if (is_single(code) && std::isalnum(static_cast<int>(code)) != 0) ++letters_and_digits;
  }
  is_of_characters_ |= letters_and_digits >= 10;
  if (is_of_characters_) split_texts(budget);
}

void EbnfAlphabet::collect(const EbnfNode& node) {
  if (node.kind == EbnfNode::Kind::set) {
    is_of_characters_ = true;
    for (const CodeRange& range : normalized(node.characters)) {
      singles_.push_back(range);
      cuts_.insert({range.first, range.second + 1});
    }
  } else if (node.kind == EbnfNode::Kind::text) {
    is_of_characters_ |= trimmed(node.text).empty();
    if (character_length(node.text) == node.text.size()) {
      add_characters_of(node.text);
    } else {
      whole_.insert(node.text);
    }
  }
  for (const EbnfNode& part : node.parts) collect(part);
}

void EbnfAlphabet::add_characters_of(std::string_view text) {
  while (!text.empty()) {
    const char32_t code = take_code_point(text);
    singles_.push_back({code, code});
    cuts_.insert({code, code + 1});
  }
}

bool EbnfAlphabet::is_single(char32_t code) const {
  const auto range = std::ranges::lower_bound(singles_, code, {}, &CodeRange::second);
  return range != singles_.end() && range->first <= code;
}

// Can two or more terminals spell the text, or something that starts with it?
bool EbnfAlphabet::can_be_misread(std::string_view text) const {
  // The text \n would have the name of the line end.
  if (text.size() > longest_whole_text || text.starts_with('\\')) return true;
  for (std::set<std::size_t> reached{0}; !reached.empty();) {
    const std::size_t at = reached.extract(reached.begin()).value();
    const std::string_view rest = text.substr(at);
    const auto longer = whole_.lower_bound(rest);
    if (at > 0 && (rest.empty() || (longer != whole_.end() && longer->starts_with(rest)))) {
      return true;
    }
    std::string_view after = rest;
    if (is_single(take_code_point(after))) reached.insert(text.size() - after.size());
    for (std::size_t length = 2; length < rest.size(); ++length) {
      if (whole_.contains(rest.substr(0, length))) reached.insert(at + length);
    }
  }
  return false;
}

// The characters of a split text may spell another one.
void EbnfAlphabet::split_texts(Budget& budget) {
  for (;;) {
    budget.spend(100 * whole_.size() + 10 * singles_.size());
    std::vector<std::string> misread;
    std::ranges::copy_if(whole_, std::back_inserter(misread),
                         [&](const std::string& text) { return can_be_misread(text); });
    if (misread.empty()) return;
    for (const std::string& text : misread) {
      add_characters_of(text);
      whole_.erase(text);
    }
    singles_ = normalized(std::move(singles_));
  }
}

Ebnf EbnfAlphabet::terminal(CodeRange range) {
  const std::string name = name_of(range);
  ranges_.emplace(name, range);
  return {Ebnf::Kind::terminal, name};
}

Ebnf EbnfAlphabet::text(const std::string& text) {
  if (whole_.contains(text)) return {Ebnf::Kind::terminal, text};
  Ebnf sequence;
  for (std::string_view rest = text; !rest.empty();) {
    const char32_t code = take_code_point(rest);
    sequence.parts.push_back(terminal({code, code}));
  }
  return sequence;
}

Ebnf EbnfAlphabet::set(const CodePoints& characters) {
  Ebnf choice{Ebnf::Kind::choice};
  for (auto [first, last] : normalized(characters)) {
    for (auto cut = cuts_.upper_bound(first); first <= last; first = *cut++) {
      choice.parts.push_back(terminal({first, *cut - 1}));
    }
  }
  return choice;
}

Lexicon EbnfAlphabet::lexicon(const Grammar& grammar) const {
  Lexicon lexicon;
  const auto add = [&](Regex pattern, std::optional<Symbol> terminal) {
    lexicon.scanner.rules.push_back({std::move(pattern)});
    lexicon.actions.push_back({terminal});
  };
  for (const Symbol terminal : grammar.terminals()) {
    const std::string& name = grammar.names[terminal];
    if (const auto range = ranges_.find(name); range != ranges_.end()) {
      add(utf8_regex({range->second}), terminal);
    } else if (whole_.contains(name)) {
      add(literal_regex(name), terminal);
    }
  }
  // An editor ends a file with a line end, even if the grammar has none.
  add({Regex::Kind::sequence, {literal_regex("\n"), {Regex::Kind::text_end}}}, std::nullopt);
  return lexicon;
}

}  // namespace parsecheck
