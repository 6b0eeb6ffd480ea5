// Removes EOF from an ANTLR grammar. In any derivation, some symbol of a rule is the first to read
// the end. The symbols before it must avoid the end, and those after it can derive nothing but more
// ends. So each rule gets a copy that is cut off after each symbol that can be that first one.

#include "formats/antlr/end_of_input.hpp"

#include <algorithm>
#include <set>
#include <span>
#include <unordered_set>
#include <utility>

namespace parsecheck {
namespace {

using Marks = std::vector<bool>;  // by symbol

// Adds to the marks until the left side of every rule that `qualifies` is marked.
template <class Qualifies>
Marks closed(const Grammar& grammar, Marks marks, Budget& budget, const Qualifies& qualifies) {
  std::vector<std::vector<RuleId>> users(grammar.symbol_count());
  std::vector<RuleId> pending;
  for (const RuleId id : grammar.rule_ids()) {
    for (const Symbol symbol : grammar.rules[id].rhs) {
      if (users[symbol].empty() || users[symbol].back() != id) users[symbol].push_back(id);
    }
    pending.push_back(id);
  }
  while (!pending.empty()) {
    const Rule& rule = grammar.rules[pending.back()];
    pending.pop_back();
    if (marks[rule.lhs]) continue;
    budget.spend(1 + rule.rhs.size() / 2);
    if (!qualifies(rule.rhs, marks)) continue;
    marks[rule.lhs] = true;
    pending.insert(pending.end(), users[rule.lhs].begin(), users[rule.lhs].end());
  }
  return marks;
}

bool all_marked(std::span<const Symbol> symbols, const Marks& marks) {
  return std::ranges::all_of(symbols, [&](Symbol symbol) { return marks[symbol]; });
}

bool any_marked(std::span<const Symbol> symbols, const Marks& marks) {
  return std::ranges::any_of(symbols, [&](Symbol symbol) { return marks[symbol]; });
}

class Remover {
 public:
  Remover(GrammarFile& file, Budget& budget)
      : file_(file),
        budget_(budget),
        grammar_(file.grammar),
        names_(grammar_.names.begin(), grammar_.names.end()),
        end_(grammar_.terminal_count - 1) {
    Marks just_end(grammar_.symbol_count());
    just_end[end_] = true;
    Marks far_from_end = closed(grammar_, just_end, budget, any_marked);
    far_from_end.flip();
    avoids_end_ = closed(grammar_, far_from_end, budget, all_marked);
    vanishes_ = closed(grammar_, just_end, budget, all_marked);
    reads_end_ = closed(grammar_, just_end, budget, [&](const Word& rhs, const Marks& marks) {
      return !first_readers(rhs, marks).empty();
    });
  }

  void remove() {
    std::vector<Symbol> at_end;
    for (Symbol symbol = 0; symbol < avoids_end_.size(); ++symbol) {
      const bool is_split = avoids_end_[symbol] && reads_end_[symbol];
      at_end.push_back(is_split ? new_version(symbol, "_at_end") : symbol);
    }
    const std::vector<Rule> rules = std::exchange(grammar_.rules, {});
    const std::vector<RuleOrigin> origins = std::exchange(file_.origins, {});
    std::set<Rule> ending_rules;
    for (std::size_t i = 0; i < rules.size(); ++i) {
      const auto& [lhs, rhs, prec] = rules[i];
      if (all_marked(rhs, avoids_end_)) add(rules[i], origins[i]);
      for (const std::size_t reader : first_readers(rhs, reads_end_)) {
        budget_.spend(20 + 8 * reader);
        Rule rule{at_end[lhs], {rhs.begin(), rhs.begin() + std::ptrdiff_t(reader)}, prec};
        if (rhs[reader] != end_) rule.rhs.push_back(at_end[rhs[reader]]);
        if (rule.rhs != Word{rule.lhs} && ending_rules.insert(rule).second) add(rule, origins[i]);
      }
    }
    if (const Symbol start = grammar_.start; at_end[start] != start) {
      RuleOrigin origin = origins[std::ranges::find(rules, start, &Rule::lhs) - rules.begin()];
      origin.guard = {};
      grammar_.start = new_version(start, "_input");
      file_.helpers[grammar_.names.back()].is_node = false;
      for (const Symbol version : {start, at_end[start]}) add({grammar_.start, {version}}, origin);
    }
    renumber();
  }

 private:
  // The positions of the symbols that may be the first to read the end.
  std::vector<std::size_t> first_readers(const Word& rhs, const Marks& reads_end) const {
    std::vector<std::size_t> positions;
    std::size_t vanishing = rhs.size();  // where the longest tail starts that may vanish
    while (vanishing > 0 && vanishes_[rhs[vanishing - 1]]) --vanishing;
    for (std::size_t i = 0; i < rhs.size(); ++i) {
      if (reads_end[rhs[i]] && i + 1 >= vanishing) positions.push_back(i);
      if (!avoids_end_[rhs[i]]) break;
    }
    return positions;
  }

  // A new symbol, which is shown as the given one is.
  Symbol new_version(Symbol symbol, const char* suffix) {
    const std::string& old = grammar_.names[symbol];
    std::string name = old + suffix;
    while (!names_.insert(name).second) name += '_';
    file_.helpers[name] = file_.helpers.contains(old) ? file_.helpers[old] : Helper{old, true};
    grammar_.names.push_back(std::move(name));
    return grammar_.symbol_count() - 1;
  }

  void add(const Rule& rule, const RuleOrigin& origin) {
    grammar_.rules.push_back(rule);
    file_.origins.push_back(origin);
  }

  void renumber() {
    grammar_.names.erase(grammar_.names.begin() + end_);
    --grammar_.terminal_count;
    --grammar_.start;
    for (Rule& rule : grammar_.rules) {
      --rule.lhs;
      for (Symbol& symbol : rule.rhs) symbol -= symbol > end_ ? 1 : 0;
    }
  }

  GrammarFile& file_;
  Budget& budget_;
  Grammar& grammar_;
  std::unordered_set<std::string> names_;
  Symbol end_;
  Marks avoids_end_;  // has a derivation without the end
  Marks reads_end_;   // derives w end^k with k ≥ 1
  Marks vanishes_;    // derives end^k with k ≥ 0
};

}  // namespace

void remove_end_of_input(GrammarFile& file, Budget& budget) { Remover(file, budget).remove(); }

}  // namespace parsecheck
