#include <algorithm>
#include <map>
#include <set>
#include <utility>

#include "optimized/equivalence/proofs.hpp"
#include "optimized/parse/parse.hpp"

namespace parsecheck::optimized {
namespace {

// Whether `host` derives each rule of `guest`, and so has its whole language.
bool derives_rules_of(const Grammar& host, const Grammar& guest, Budget& budget) {
  std::map<std::string, Symbol> namesakes;
  for (const Symbol symbol : host.nonterminals()) namesakes[host.names[symbol]] = symbol;
  namesakes[guest.names[guest.start]] = host.start;

  // A parser decides X ⇒* α, with a grammar in which every symbol X of the host is a terminal. It
  // has the host's rules over copies X', and also X' → X and Start → X X'. So it accepts the word X
  // α exactly if X ⇒* α.
  const Symbol count = host.symbol_count();
  Grammar forms{.names = std::vector<std::string>(2 * count + 1),
                .terminal_count = count,
                .start = 2 * count};
  for (Symbol symbol = 0; symbol < count; ++symbol) {
    forms.rules.push_back({count + symbol, {symbol}});
    forms.rules.push_back({forms.start, {symbol, count + symbol}});
  }
  for (const Rule& rule : host.rules) {
    forms.rules.push_back({count + rule.lhs, rule.rhs});
    for (Symbol& symbol : forms.rules.back().rhs) symbol += count;
  }
  const WordParser parser = chart_parser(forms, budget);
  return std::ranges::all_of(guest.rules, [&](const Rule& rule) {
    Word question = rule.rhs;
    question.insert(question.begin(), rule.lhs);
    for (Symbol& symbol : question) {
      if (guest.is_terminal(symbol)) continue;
      if (!namesakes.contains(guest.names[symbol])) return false;
      symbol = namesakes[guest.names[symbol]];
    }
    return parser(question, 0, budget).accept;
  });
}

}  // namespace

bool have_same_rules(const Grammar& first, const Grammar& second, Budget& budget) {
  const std::array grammars{&first, &second};
  std::array<std::vector<Symbol>, 2> classes;
  for (const std::size_t side : {0, 1}) {
    for (Symbol symbol = 0; symbol < grammars[side]->symbol_count(); ++symbol) {
      classes[side].push_back(std::min(symbol, first.terminal_count));
    }
  }
  for (std::size_t class_count = 1; classes[0][first.start] == classes[1][second.start];) {
    std::map<std::set<Word>, Symbol> numbers;
    for (const std::size_t side : {0, 1}) {
      const Grammar& grammar = *grammars[side];
      budget.spend(10 * grammar.names.size());
      std::vector<std::set<Word>> right_sides(grammar.symbol_count());
      for (Rule rule : grammar.rules) {
        budget.spend(30 + rule.rhs.size());
        for (Symbol& symbol : rule.rhs) symbol = classes[side][symbol];
        right_sides[rule.lhs].insert(std::move(rule.rhs));
      }
      for (const Symbol symbol : grammar.nonterminals()) {
        const Symbol fresh = first.terminal_count + numbers.size();
        classes[side][symbol] = numbers.emplace(right_sides[symbol], fresh).first->second;
      }
    }
    if (std::exchange(class_count, numbers.size()) == numbers.size()) return true;
  }
  return false;
}

bool derive_each_others_rules(const Grammar& first, const Grammar& second, Relation relation,
                              Budget& budget) {
  return derives_rules_of(second, first, budget) &&
         (relation == Relation::included || derives_rules_of(first, second, budget));
}

}  // namespace parsecheck::optimized
