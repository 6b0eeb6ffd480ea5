// The textbook grammar transformations. Each is a sequence of small rewriting steps, and every step
// keeps the language.

#include "reference/transform/transform.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "reference/sets/sets.hpp"

namespace parsecheck::reference {
namespace {

Word operator+(Word left, const Word& right) {
  left.insert(left.end(), right.begin(), right.end());
  return left;
}

Word after(const Word& word, std::size_t count) {
  return {word.begin() + static_cast<std::ptrdiff_t>(count), word.end()};
}

bool starts_with(const Word& word, const Word& prefix) {
  return std::ranges::mismatch(prefix, word).in1 == prefix.end();
}

// A grammar as a set of right sides for each symbol, with the textbook's steps on it.
class Rewriter {
 public:
  Rewriter(const Grammar& grammar, Budget& budget)
      : symbols_{grammar.names, grammar.terminal_count, grammar.start}, budget_(budget) {
    for (const Rule& rule : grammar.rules) add(rule.lhs, rule.rhs);
    drop_useless_rules();
  }

  Grammar grammar() const {
    Grammar result = symbols_;
    for (const auto& [lhs, sides] : rules_) {
      for (const Word& rhs : sides) result.rules.push_back({lhs, rhs});
    }
    std::ranges::sort(result.rules, {},
                      [&](const Rule& rule) { return std::pair(rule.lhs != result.start, rule); });
    return result;
  }

  // Each rule with each choice of its nullable symbols left out; S' → S | ε if S is nullable.
  void remove_empty_rules() {
    const Grammar old = grammar();
    const std::vector<bool> nullable = symbol_facts(old).nullable;
    rules_.clear();
    for (const Rule& rule : old.rules) {
      WordSet choices{{}};
      for (const Symbol symbol : rule.rhs) {
        budget_.spend(choices.size() * (20 + rule.rhs.size()));
        WordSet longer = nullable[symbol] ? choices : WordSet{};
        for (const Word& choice : choices) longer.insert(choice + Word{symbol});
        choices = longer;
      }
      choices.erase(Word{});
      for (const Word& choice : choices) add(rule.lhs, choice);
    }
    if (nullable[old.start]) {
      symbols_.start = fresh(old.names[old.start]);
      add(symbols_.start, {old.start});
      add(symbols_.start, {});
    }
    drop_useless_rules();
  }

  // With A → B and B → α, add A → α until nothing is new. Then drop each A → B.
  void remove_unit_rules() {
    for (bool grew = true; grew;) {
      grew = false;
      for (const Rule& rule : grammar().rules) {
        if (!is_unit(rule.rhs)) continue;
        for (const Word& rhs : WordSet(rules_[rule.rhs[0]])) grew |= add(rule.lhs, rhs);
      }
    }
    for (auto& [lhs, sides] : rules_) {
      std::erase_if(sides, [&](const Word& rhs) { return is_unit(rhs); });
    }
    drop_useless_rules();
  }

  // Paull: in A_i, substitute each leading A_j with j < i, then remove the direct recursion.
  void remove_left_recursion() {
    const LeftRecursion found = left_recursion(grammar(), budget_);
    if (!found.direct && !found.indirect && !found.hidden) return;
    remove_empty_rules();
    if (left_recursion(grammar(), budget_).cycle) remove_unit_rules();
    for (const Symbol lhs : symbols_.nonterminals()) {
      for (Symbol earlier = symbols_.terminal_count; earlier < lhs; ++earlier) {
        substitute(lhs, earlier);
      }
      remove_direct_recursion(lhs);
    }
    drop_useless_rules();
  }

  // A → αβ | αγ, with α as long as can be, becomes A → αA' and A' → β | γ.
  void factor() {
    for (const Symbol lhs : symbols_.nonterminals()) {
      for (Word prefix; !(prefix = longest_shared_prefix(rules_[lhs])).empty();) {
        const Symbol rest = fresh(symbols_.names[lhs]);
        for (const Word& tail : take_tails(lhs, prefix)) add(rest, tail);
        add(lhs, prefix + Word{rest});
      }
    }
  }

  // The grammar must have no left recursion, or this would not end.
  void substitute_leading_nonterminals() {
    for (bool changed = true; changed;) {
      changed = false;
      for (const Rule& rule : grammar().rules) {
        if (rule.rhs.empty() || symbols_.is_terminal(rule.rhs[0])) continue;
        substitute(rule.lhs, rule.rhs[0]);
        changed = true;
      }
      drop_useless_rules();
    }
  }

  // In right sides of two symbols or more, from this position on, a becomes T with T → a.
  void wrap_terminals(std::size_t from) {
    std::map<Symbol, Symbol> wrappers;
    for (Rule rule : grammar().rules) {
      if (rule.rhs.size() < 2) continue;
      rules_[rule.lhs].erase(rule.rhs);
      for (Symbol& symbol : rule.rhs | std::views::drop(from)) {
        if (!symbols_.is_terminal(symbol)) continue;
        if (!wrappers.contains(symbol)) wrappers[symbol] = fresh("T");
        add(wrappers[symbol], {symbol});
        symbol = wrappers[symbol];
      }
      add(rule.lhs, rule.rhs);
    }
  }

  // A → X α with |α| ≥ 2 becomes A → X A' and A' → α.
  void binarize() {
    for (const Rule& rule : grammar().rules) {
      rules_[rule.lhs].erase(rule.rhs);
      Rule rest = rule;
      while (rest.rhs.size() > 2) {
        const Symbol next = fresh(symbols_.names[rule.lhs]);
        add(rest.lhs, {rest.rhs[0], next});
        rest = {next, after(rest.rhs, 1)};
      }
      add(rest.lhs, rest.rhs);
    }
  }

 private:
  bool is_unit(const Word& rhs) const { return rhs.size() == 1 && !symbols_.is_terminal(rhs[0]); }

  bool add(Symbol lhs, const Word& rhs) {
    budget_.spend(40 + 2 * rhs.size());
    return rules_[lhs].insert(rhs).second;
  }

  // Adds a symbol with the first free name among A', A'2, A'3, …. If the name A is very long, N is
  // used in its place.
  Symbol fresh(const std::string& name) {
    const std::string stem = name.size() > 200 ? "N'" : name + "'";
    std::string chosen = stem;
    for (int number = 2; std::ranges::count(symbols_.names, chosen) > 0; ++number) {
      budget_.spend(symbols_.symbol_count());
      chosen = stem + std::to_string(number);
    }
    budget_.spend(symbols_.symbol_count());
    symbols_.names.push_back(chosen);
    return symbols_.symbol_count() - 1;
  }

  void drop_useless_rules() {
    const Grammar old = grammar();
    rules_.clear();
    for (const RuleId id : useful_rules(old)) add(old.rules[id].lhs, old.rules[id].rhs);
  }

  // Removes each A → prefix β, and gives the β.
  WordSet take_tails(Symbol lhs, const Word& prefix) {
    budget_.spend(1 + rules_[lhs].size());
    WordSet tails;
    for (const Word& rhs : rules_[lhs]) {
      if (starts_with(rhs, prefix)) tails.insert(after(rhs, prefix.size()));
    }
    for (const Word& tail : tails) rules_[lhs].erase(prefix + tail);
    return tails;
  }

  // A → B γ becomes A → β γ for each B → β.
  void substitute(Symbol lhs, Symbol first) {
    for (const Word& tail : take_tails(lhs, {first})) {
      for (const Word& head : rules_[first]) add(lhs, head + tail);
    }
  }

  // A → A α | β becomes A → β A' and A' → α A' | ε.
  void remove_direct_recursion(Symbol lhs) {
    const WordSet tails = take_tails(lhs, {lhs});
    if (tails.empty()) return;
    const Symbol rest = fresh(symbols_.names[lhs]);
    for (const Word& head : take_tails(lhs, {})) add(lhs, head + Word{rest});
    for (const Word& tail : tails) add(rest, tail + Word{rest});
    add(rest, {});
  }

  Word longest_shared_prefix(const WordSet& sides) {
    Word longest;
    for (const Word& one : sides) {
      budget_.spend(sides.size() * (1 + one.size()));
      for (const Word& other : sides) {
        const Word shared(one.begin(), std::ranges::mismatch(one, other).in1);
        if (one != other && shared.size() > longest.size()) longest = shared;
      }
    }
    return longest;
  }

  Grammar symbols_;  // without rules
  std::map<Symbol, WordSet> rules_;
  Budget& budget_;
};

}  // namespace

Grammar reduced(const Grammar& grammar, Budget& budget) {
  const std::vector<bool> useful = symbol_facts(grammar).useful;
  Grammar result{{}, grammar.terminal_count, 0, {}, grammar.precedence};
  std::map<Symbol, Symbol> number;
  for (Symbol symbol = 0; symbol < grammar.symbol_count(); ++symbol) {
    if (!grammar.is_terminal(symbol) && !useful[symbol] && symbol != grammar.start) continue;
    number[symbol] = result.symbol_count();
    result.names.push_back(grammar.names[symbol]);
  }
  result.start = number.at(grammar.start);
  for (const RuleId id : useful_rules(grammar)) {
    Rule& rule = result.rules.emplace_back(grammar.rules[id]);
    budget.spend(8 + rule.rhs.size());
    rule.lhs = number.at(rule.lhs);
    for (Symbol& symbol : rule.rhs) symbol = number.at(symbol);
  }
  return result;
}

Grammar without_empty_rules(const Grammar& grammar, Budget& budget) {
  Rewriter rewriter(grammar, budget);
  rewriter.remove_empty_rules();
  return reduced(rewriter.grammar(), budget);
}

Grammar without_unit_rules(const Grammar& grammar, Budget& budget) {
  Rewriter rewriter(grammar, budget);
  rewriter.remove_unit_rules();
  return reduced(rewriter.grammar(), budget);
}

Grammar without_left_recursion(const Grammar& grammar, Budget& budget) {
  Rewriter rewriter(grammar, budget);
  rewriter.remove_left_recursion();
  return reduced(rewriter.grammar(), budget);
}

Grammar left_factored(const Grammar& grammar, Budget& budget) {
  Rewriter rewriter(grammar, budget);
  rewriter.factor();
  return reduced(rewriter.grammar(), budget);
}

Grammar chomsky_form(const Grammar& grammar, Budget& budget) {
  Rewriter rewriter(grammar, budget);
  rewriter.remove_empty_rules();
  rewriter.remove_unit_rules();
  rewriter.wrap_terminals(0);
  rewriter.binarize();
  return reduced(rewriter.grammar(), budget);
}

Grammar greibach_form(const Grammar& grammar, Budget& budget) {
  Rewriter rewriter(grammar, budget);
  rewriter.remove_left_recursion();
  rewriter.remove_empty_rules();
  rewriter.substitute_leading_nonterminals();
  rewriter.wrap_terminals(1);
  return reduced(rewriter.grammar(), budget);
}

}  // namespace parsecheck::reference
