// Proves two grammars equal by reading their rules as equations between languages, X = R, where R
// is a regular set of sentential forms. Substituting one equation into the others keeps the least
// solution, and so does turning left and right recursion into repetition. If the equations that are
// left are the same up to renaming, so are the languages. If the start symbols come to depend on no
// nonterminal, both languages are regular, and comparing their automata is exact. For an inclusion
// it is enough that each right side is a part of its counterpart, since solutions grow with them.

#include <algorithm>
#include <map>

#include "optimized/equivalence/proofs.hpp"
#include "optimized/equivalence/symbol_dfa.hpp"

namespace parsecheck::optimized {
namespace {

// One equation X = R for each nonterminal X.
class Equations {
 public:
  // `shift` is added to the number of each nonterminal, to keep two systems apart.
  Equations(const Grammar& grammar, Symbol shift, Budget& budget)
      : start_(grammar.start + shift), budget_(budget) {
    std::map<Symbol, std::vector<Word>> forms{{start_, {}}};
    for (Rule rule : grammar.rules) {
      for (Symbol& symbol : rule.rhs) {
        if (!grammar.is_terminal(symbol)) forms.try_emplace(symbol += shift);
      }
      forms[rule.lhs + shift].push_back(rule.rhs);
    }
    for (const auto& [symbol, right_sides] : forms) {
      sides_.emplace(symbol, SymbolDfa(right_sides, budget).solved_for(symbol, budget));
    }
  }

  Symbol start() const { return start_; }
  const SymbolDfa& operator[](Symbol symbol) const { return sides_.at(symbol); }
  bool has(Symbol symbol) const { return sides_.contains(symbol); }
  Word unknowns() const {
    const auto keys = std::views::keys(sides_);
    return {keys.begin(), keys.end()};
  }
  bool is_regular() const {
    return std::ranges::none_of(sides_.at(start_).symbols(), [&](Symbol s) { return has(s); });
  }
  bool can_eliminate(Symbol symbol) const {
    return symbol != start_ && !sides_.at(symbol).symbols().contains(symbol);
  }

  // Starts with the last nonterminal, since grammars are mostly written from the top down.
  void eliminate_all_but(const auto& kept) {
    const Word all = unknowns();
    for (const Symbol symbol : all | std::views::reverse) {
      if (kept(symbol) || !can_eliminate(symbol)) continue;
      const SymbolDfa forms = std::move(sides_.extract(symbol).mapped());
      budget_.spend(10 * sides_.size());
      for (auto& [user, side] : sides_) {
        if (!side.symbols().contains(symbol)) continue;
        side = side.substituted(symbol, forms, budget_).solved_for(user, budget_);
      }
    }
  }

 private:
  Symbol start_;
  Budget& budget_;
  std::map<Symbol, SymbolDfa> sides_;
};

// A guess at which unknowns mean the same, from the second system to the first. Any guess is sound,
// since the equations of each pair are then compared.
class Pairs {
 public:
  void add(Symbol ours, Symbol theirs) {
    if (has(ours) || has(theirs)) return;
    renaming_[theirs] = ours;
    members_.insert({ours, theirs});
  }
  void remove(Symbol theirs) {
    members_.erase(renaming_.extract(theirs).mapped());
    members_.erase(theirs);
  }
  bool has(Symbol symbol) const { return members_.contains(symbol); }
  const SymbolDfa::Renaming& renaming() const { return renaming_; }

  // Pairs the rest in the order in which they were written.
  void complete(Word ours, Word theirs) {
    for (Word* rest : {&ours, &theirs}) std::erase_if(*rest, [&](Symbol s) { return has(s); });
    for (std::size_t i = 0; i < std::min(ours.size(), theirs.size()); ++i) add(ours[i], theirs[i]);
  }

 private:
  SymbolDfa::Renaming renaming_;
  std::set<Symbol> members_;
};

}  // namespace

EquationsCompared compare_equations(const Grammar& first, const Grammar& second, Relation relation,
                                    Budget& budget) {
  const bool only_ours = relation == Relation::included;
  const Symbol shift = first.symbol_count();
  Equations ours(first, 0, budget);
  Equations theirs(second, shift, budget);
  Pairs pairs;
  pairs.add(ours.start(), theirs.start());
  std::map<std::string, Symbol> namesakes;
  for (const Symbol symbol : ours.unknowns()) namesakes[first.names[symbol]] = symbol;
  for (const Symbol symbol : theirs.unknowns()) {
    const auto namesake = namesakes.find(second.names[symbol - shift]);
    if (namesake != namesakes.end()) pairs.add(namesake->second, symbol);
  }

  while (true) {
    for (Equations* system : {&ours, &theirs}) {
      system->eliminate_all_but([&](Symbol symbol) { return pairs.has(symbol); });
    }
    if (ours.is_regular() && theirs.is_regular()) {
      const auto word =
          ours[ours.start()].difference(theirs[theirs.start()], {}, only_ours, budget);
      return {.holds = !word, .regular = true, .word = word};
    }
    pairs.complete(ours.unknowns(), theirs.unknowns());

    // A pair that is dropped is eliminated in the next round. Pairs whose equations differ are
    // dropped first. If none of those can be eliminated, the others are dropped.
    bool are_alike = true;
    std::array<Word, 2> removable;
    for (const auto& [their, our] : pairs.renaming()) {
      const bool differs =
          ours[our].difference(theirs[their], pairs.renaming(), only_ours, budget).has_value();
      are_alike &= !differs;
      if (ours.can_eliminate(our) && theirs.can_eliminate(their)) {
        removable[differs ? 0 : 1].push_back(their);
      }
    }
    const Word& removed = removable[removable[0].empty() ? 1 : 0];
    if (are_alike || removed.empty()) return {.holds = are_alike};
    for (const Symbol their : removed) pairs.remove(their);
  }
}

}  // namespace parsecheck::optimized
