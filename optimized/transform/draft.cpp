#include "optimized/transform/draft.hpp"

#include <algorithm>
#include <boost/container_hash/hash.hpp>
#include <cctype>
#include <numeric>
#include <unordered_set>

#include "optimized/sets/symbols.hpp"
#include "optimized/transform/transform.hpp"

namespace parsecheck::optimized {
namespace {

constexpr std::size_t longest_stem = 200;

std::vector<bool> useful_symbols(const Grammar& grammar) {
  const SymbolAnalysis analysis(grammar);
  return analysis.reached(analysis.productive());
}

// Keeps all terminals, the start symbol and the useful nonterminals, renumbered as in `order`.
Grammar restricted(const Grammar& grammar, const std::vector<Symbol>& order) {
  const std::vector<bool> useful = useful_symbols(grammar);
  Grammar result{{grammar.names.begin(), grammar.names.begin() + grammar.terminal_count},
                 grammar.terminal_count};
  std::vector<Symbol> number(grammar.symbol_count());
  std::iota(number.begin(), number.end(), 0);
  for (const Symbol symbol : order) {
    if (!useful[symbol] && symbol != grammar.start) continue;
    number[symbol] = result.symbol_count();
    result.names.push_back(grammar.names[symbol]);
  }
  for (Rule rule : grammar.rules) {
    if (!useful[rule.lhs] || !all_marked(rule.rhs, useful)) continue;
    rule.lhs = number[rule.lhs];
    for (Symbol& symbol : rule.rhs) symbol = number[symbol];
    result.rules.push_back(std::move(rule));
  }
  result.start = number[grammar.start];
  result.precedence = grammar.precedence;
  return result;
}

// Whether a terminal's name can be part of a bare name in any reader of .bnf.
bool is_plain(const std::string& name) {
  if (name.size() == 1 && name.find_first_of("+-*/=()[]{}<>,.!^&") == 0) return true;
  return std::ranges::all_of(name, [](unsigned char c) { return std::isalnum(c) || c == '_'; });
}

}  // namespace

Grammar reduced(const Grammar& grammar, Budget& budget) {
  for (const Rule& rule : grammar.rules) budget.spend(8 + rule.rhs.size());
  const auto order = grammar.nonterminals();
  return restricted(grammar, {order.begin(), order.end()});
}

Draft::Draft(const Grammar& grammar, Budget& budget)
    : budget_(budget),
      symbols_{grammar.names, grammar.terminal_count, grammar.start},
      bodies_(grammar.symbol_count()),
      owners_(grammar.symbol_count()) {
  std::iota(owners_.begin(), owners_.end(), 0);
  for (const std::string& used : grammar.names) name_requests_[used] = 1;
  for (const Rule& rule : grammar.rules) add(rule.lhs, rule.rhs);
  trim();
}

void Draft::add(Symbol lhs, Word body) {
  budget_.spend(40 + 2 * body.size());
  bodies_[lhs].push_back(std::move(body));
}

Symbol Draft::fresh(Symbol owner, const std::string& suffix) {
  std::string stem = name(owners_[owner]);
  if (is_terminal(owner)) stem = "T_" + (is_plain(stem) ? stem : std::to_string(owner));
  stem += suffix;
  if (stem.size() > longest_stem) stem = "N'";
  budget_.spend(60 + stem.size());
  std::string chosen = stem;
  while (!name_requests_.emplace(chosen, 1).second)
    chosen = stem + std::to_string(++name_requests_[stem]);
  symbols_.names.push_back(std::move(chosen));
  bodies_.emplace_back();
  owners_.push_back(owners_[owner]);
  return symbol_count() - 1;
}

Grammar Draft::flat() const {
  Grammar grammar = symbols_;
  for (const Symbol lhs : nonterminals()) {
    for (const Word& body : bodies_[lhs]) grammar.rules.push_back({lhs, body});
  }
  return grammar;
}

std::vector<bool> Draft::nullable() const {
  const Grammar grammar = flat();
  return SymbolAnalysis(grammar).nullable();
}

void Draft::trim() {
  const std::vector<bool> useful = useful_symbols(flat());
  for (const Symbol lhs : nonterminals()) {
    std::unordered_set<Word, boost::hash<Word>> seen;
    for (Word& body : take(lhs)) {
      if (useful[lhs] && all_marked(body, useful) && seen.insert(body).second) {
        bodies_[lhs].push_back(std::move(body));
      }
    }
  }
}

Grammar Draft::finish() {
  trim();
  // The start comes first, and the stand-ins of terminals last.
  const auto place = [&](Symbol symbol) {
    const Symbol owner = owners_[symbol];
    return std::tuple(symbol != start(), is_terminal(owner), owner, symbol);
  };
  const auto all = nonterminals();
  std::vector<Symbol> order(all.begin(), all.end());
  std::ranges::sort(order, {}, place);
  Grammar grammar = symbols_;
  for (const Symbol lhs : order) {
    for (Word& body : take(lhs)) grammar.rules.push_back({lhs, std::move(body)});
  }
  return restricted(grammar, order);
}

}  // namespace parsecheck::optimized
