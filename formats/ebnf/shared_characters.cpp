// Each file cuts the characters into terminals only as finely as its own rules need, and may keep a
// keyword whole. Two files can be compared by their terminals only once both use the finer cuts.

#include <algorithm>
#include <set>

#include "formats/ebnf/alphabet.hpp"
#include "formats/ebnf/ebnf.hpp"

namespace parsecheck {
namespace {

// For each terminal, the characters at each of its places. Prose has no places.
using TerminalPlaces = std::vector<std::vector<CodePair>>;

TerminalPlaces places_of(const GrammarFile& file) {
  TerminalPlaces places(file.grammar.terminal_count);
  for (const TokenAction& action : file.lexicon.value().actions) {
    const Symbol terminal = action.terminal.value();
    places[terminal] = file.characters[terminal];
    if (!places[terminal].empty()) continue;
    for (std::string_view rest = file.grammar.names[terminal]; !rest.empty();) {
      const char32_t code = take_code_point(rest);
      places[terminal].emplace_back(code, code);
    }
  }
  return places;
}

// A range that is cut becomes a nonterminal, and a whole text a row of its characters.
void cut_terminals(GrammarFile& file, const TerminalPlaces& places,
                   const std::set<char32_t>& cuts) {
  const Grammar old = std::exchange(file.grammar, {});
  Grammar& grammar = file.grammar;
  file.as_written.reset();
  file.lexicon.emplace();
  file.characters.clear();
  std::map<char32_t, Symbol> by_first;
  std::vector<Word> pieces(old.symbol_count());
  for (const Symbol terminal : old.terminals()) {
    if (places[terminal].empty()) {
      pieces[terminal] = {grammar.symbol_count()};
      grammar.names.push_back(old.names[terminal]);
      file.characters.emplace_back();
    }
    for (auto [first, last] : places[terminal]) {
      for (auto cut = cuts.upper_bound(first); first <= last; first = *cut++) {
        const auto [entry, is_new] = by_first.emplace(first, grammar.symbol_count());
        pieces[terminal].push_back(entry->second);
        if (!is_new) continue;
        const CodePair range{first, *cut - 1};
        grammar.names.push_back(name_of_range(range));
        file.characters.push_back({range});
        file.lexicon->add({utf8_regex({range})}, {entry->second});
      }
    }
  }
  grammar.terminal_count = grammar.symbol_count();
  for (ProseRule& rule : file.prose) rule.terminal = pieces[rule.terminal.value()].front();
  for (const Symbol nonterminal : old.nonterminals()) {
    pieces[nonterminal] = {grammar.symbol_count()};
    grammar.names.push_back(old.names[nonterminal]);
  }
  grammar.start = pieces[old.start].front();
  grammar.rules.resize(old.rules.size());
  std::vector<bool> is_choice(old.symbol_count());
  for (const Symbol terminal : old.terminals()) {
    is_choice[terminal] = places[terminal].size() == 1 && pieces[terminal].size() > 1;
  }
  for (const RuleId id : old.rule_ids()) {
    grammar.rules[id].lhs = pieces[old.rules[id].lhs].front();
    for (const Symbol symbol : old.rules[id].rhs) {
      if (is_choice[symbol]) {
        is_choice[symbol] = false;
        for (const Symbol piece : std::exchange(pieces[symbol], {grammar.symbol_count()})) {
          grammar.rules.push_back({grammar.symbol_count(), {piece}});
          file.origins.emplace_back(RuleOrigin(file.origins[id])).guard = {};
        }
        grammar.names.push_back(old.names[symbol]);
        file.sets[old.names[symbol]] = places[symbol];
      }
      std::ranges::copy(pieces[symbol], std::back_inserter(grammar.rules[id].rhs));
    }
  }
}

}  // namespace

std::array<GrammarFile, 2> with_shared_characters(std::array<GrammarFile, 2> files) {
  if (!files[0].is_of_characters || !files[1].is_of_characters) return files;
  const std::array places{places_of(files[0]), places_of(files[1])};
  if (std::set(places[0].begin(), places[0].end()) ==
      std::set(places[1].begin(), places[1].end())) {
    return files;
  }
  std::set<char32_t> cuts;
  for (const auto& [first, last] : places | std::views::join | std::views::join) {
    cuts.insert({first, last + 1});
  }
  for (const std::size_t side : {0, 1}) cut_terminals(files[side], places[side], cuts);
  return files;
}

}  // namespace parsecheck
