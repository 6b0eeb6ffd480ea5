#pragma once

#include <algorithm>
#include <cctype>
#include <map>
#include <set>
#include <string>
#include <vector>

#include <fmt/core.h>

#include "formats/ebnf/sets.hpp"
#include "formats/ebnf/syntax.hpp"
#include "formats/grammar/notation.hpp"
#include "formats/text/ascii.hpp"
#include "formats/text/text.hpp"
#include "formats/text/unicode.hpp"
#include "model/budget.hpp"

namespace parsecheck {

inline constexpr std::size_t longest_whole_text = 64;

inline constexpr char32_t ascii_count = 128;

inline std::string name_of_range(CodePair range) {
  const auto [first, last] = range;
  if (first < last) {
    return fmt::format("[#x{:X}-#x{:X}]", std::uint32_t{first}, std::uint32_t{last});
  }
  std::string text;
  append_utf8(text, first);
  return typable(text);
}

// Chooses the terminals of an EBNF file. In a grammar of tokens, each quoted text is a terminal. In
// a grammar of characters, the terminals must be such that the longest match splits every text as
// the file intends. They are then each ASCII character, each range of other characters that the
// file never tells apart, and each quoted text that other terminals cannot spell.
class EbnfAlphabet {
 public:
  EbnfAlphabet(const EbnfSyntax& syntax, Budget& budget) : budget_(budget) {
    for (const auto& alternative : syntax.alternatives) collect(alternative.body);
    singles_ = normalized(std::move(singles_));
    int letters_and_digits = 0;
    for (char32_t code = 0; code < ascii_count; ++code) {
      cuts_.insert(code + 1);
      if (is_single(code) && std::isalnum(static_cast<int>(code)) != 0) ++letters_and_digits;
    }
    is_of_characters_ |= letters_and_digits >= 10;
    if (syntax.terminals != EbnfSyntax::Terminals::any) {
      is_of_characters_ = syntax.terminals == EbnfSyntax::Terminals::single_characters;
      splits_all_ = true;
    }
    if (is_of_characters_) split_texts(budget);
  }

  // True if the file has a set, a #xN, quoted white space, or ten quoted letters or digits.
  bool is_of_characters() const { return is_of_characters_; }

  // A text becomes a sequence of terminals.
  Ebnf text(const std::string& text, bool ignores_case) {
    if (whole_.contains(text)) return {Ebnf::Kind::terminal, text};
    Ebnf sequence;
    for (std::string_view rest = text; !rest.empty();) {
      const bool has_cases = ignores_case && ascii::is_letter(rest.front());
      const char32_t code = take_code_point(rest);
      const char32_t other = has_cases ? code ^ 0x20 : code;
      sequence.parts.push_back(has_cases ? set({{code, code}, {other, other}})
                                         : Ebnf{Ebnf::Kind::terminal, terminal({code, code})});
    }
    return sequence;
  }

  // A set becomes one symbol.
  Ebnf set(const CodePoints& characters) {
    if (const auto known = symbols_.find(characters); known != symbols_.end()) return known->second;
    std::map<CodePoints, std::string> terminals;
    for (auto [first, last] : normalized(characters)) {
      for (auto cut = cuts_.upper_bound(first); first <= last; first = *cut++) {
        budget_.spend(100);
        terminals[{{first, *cut - 1}}] = terminal({first, *cut - 1});
      }
    }
    return symbols_[characters] = sets_.symbol_for(terminals);
  }

  // Any one of the terminals. In a grammar of characters, those that are characters become a set.
  Ebnf any_of(const std::vector<std::string>& names) {
    Ebnf choice{Ebnf::Kind::choice};
    std::map<CodePoints, std::string> members;
    for (const std::string& name : names) {
      if (is_of_characters_ && characters_.contains(name)) {
        members[characters_[name]] = name;
      } else {
        choice.parts.push_back({Ebnf::Kind::terminal, name});
      }
    }
    if (!members.empty()) choice.parts.push_back(sets_.symbol_for(members));
    return choice;
  }

  EbnfSets& sets() { return sets_; }
  const std::map<std::string, CodePoints>& characters() const { return characters_; }
  std::set<std::string> whole_texts() const { return {whole_.begin(), whole_.end()}; }

 private:
  void collect(const EbnfNode& node) {
    // Prose may stand for the first half of what would be read as one text.
    splits_all_ |= node.kind == EbnfNode::Kind::prose;
    if (node.kind == EbnfNode::Kind::set) {
      is_of_characters_ = true;
      for (const CodePair& range : normalized(node.characters)) {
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

  void add_characters_of(std::string_view text) {
    while (!text.empty()) {
      const char32_t code = take_code_point(text);
      singles_.push_back({code, code});
      cuts_.insert({code, code + 1});
    }
  }

  bool is_single(char32_t code) const {
    const auto range = std::ranges::lower_bound(singles_, code, {}, &CodePair::second);
    return range != singles_.end() && range->first <= code;
  }

  // Can two or more terminals spell the text, or something that starts with it?
  bool can_be_misread(std::string_view text) const {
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

  // Splits each text that can be misread into its characters. This repeats, because those
  // characters may now spell another text.
  void split_texts(Budget& budget) {
    for (;;) {
      budget.spend(100 * whole_.size() + 10 * singles_.size());
      std::vector<std::string> misread;
      std::ranges::copy_if(whole_, std::back_inserter(misread), [&](const std::string& text) {
        return splits_all_ || can_be_misread(text);
      });
      if (misread.empty()) return;
      for (const std::string& text : misread) {
        add_characters_of(text);
        whole_.erase(text);
      }
      singles_ = normalized(std::move(singles_));
    }
  }

  std::string terminal(CodePair range) {
    std::string name = name_of_range(range);
    characters_.try_emplace(name, CodePoints{range});
    return name;
  }

  Budget& budget_;
  bool is_of_characters_ = false;
  bool splits_all_ = false;
  EbnfSets sets_;
  std::map<CodePoints, Ebnf> symbols_;        // of the sets seen so far
  CodePoints singles_;                        // the characters that are read one by one
  std::set<char32_t> cuts_;                   // where a run of them starts
  std::set<std::string, std::less<>> whole_;  // the texts of several characters that are terminals
  std::map<std::string, CodePoints> characters_;  // by the terminal's name
};

}  // namespace parsecheck
