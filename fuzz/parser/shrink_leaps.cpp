// Grammars that the shrinker tries when no small step helps. If one of them fails too, then what
// it lacks is not the cause of the defect.

#include "fuzz/parser/parser.hpp"

#include <algorithm>

#include "fuzz/parser/sentences.hpp"

namespace parsecheck {
namespace {

bool reaches(const Grammar& grammar, Symbol from, Symbol to) {
  Word met{from};
  for (std::size_t i = 0; i < met.size(); ++i) {
    for (const Rule& rule : grammar.rules) {
      for (const Symbol symbol : rule.rhs) {
        if (rule.lhs == met[i] && std::ranges::count(met, symbol) == 0) met.push_back(symbol);
      }
    }
  }
  return std::ranges::count(met, to) > 0;
}

// A grammar without recursion for the trees that recurse up to `depth` times, or with `exactly`,
// as often as they can. It is made of depth + 1 copies. Each cycle has a use of a nonterminal that
// is numbered no higher than its user, and that use goes to the next copy.
GrammarCase unrolled(GrammarCase subject, Symbol depth, bool exactly) {
  const Grammar old = subject.grammar;
  const auto width = static_cast<Symbol>(old.nonterminals().size());
  const auto goes_back = [&](const Rule& rule, Symbol used) {
    return used <= rule.lhs && reaches(old, used, rule.lhs);
  };
  const auto recurses = [&](const Rule& rule) {
    return std::ranges::any_of(rule.rhs, [&](Symbol used) { return goes_back(rule, used); });
  };
  const auto is_in_a_cycle = [&](const Rule& rule) {
    return std::ranges::any_of(rule.rhs, [&](Symbol used) { return reaches(old, used, rule.lhs); });
  };
  const auto is_way_out = [&](const Rule& rule) {
    return !is_in_a_cycle(rule) && std::ranges::any_of(old.rules, [&](const Rule& other) {
      return other.lhs == rule.lhs && is_in_a_cycle(other);
    });
  };
  Grammar& grammar = subject.grammar;
  grammar.rules.clear();
  for (Symbol added = 0; added < depth * width; ++added) add_nonterminal(grammar);
  for (Symbol level = 0; level <= depth; ++level) {
    for (const Rule& rule : old.rules) {
      if (level == depth ? recurses(rule) : exactly && is_way_out(rule)) continue;
      Rule& copy = grammar.rules.emplace_back(rule);
      copy.lhs += level * width;
      for (Symbol& used : copy.rhs) {
        if (!old.is_terminal(used)) used += (level + (goes_back(rule, used) ? 1 : 0)) * width;
      }
    }
  }
  return without_unused_terminals(without_useless_nonterminals(subject));
}

std::vector<GrammarCase> list_tiniest() {
  std::vector<GrammarCase> cases;
  for (GrammarEnumerator each; each.size() <= 6; each.advance()) {
    const Grammar grammar = each.grammar();
    if (grammar.terminal_count > 2 || reduced(grammar) != grammar) continue;
    Random random(1);
    cases.push_back({grammar, test_words(grammar, random, 12, 4)});
  }
  std::ranges::stable_sort(cases, {}, [](const GrammarCase& it) { return complexity(it); });
  return cases;
}

}  // namespace

std::vector<Case> rewrites_of(const GrammarCase& subject) {
  std::vector<Case> rewrites;
  for (const Symbol depth : {1U, 2U, 3U}) {
    for (const bool exactly : {true, false}) {
      GrammarCase copy = unrolled(in_reading_order(subject), depth, exactly);
      if (copy.grammar.rules.empty() || size_of(copy.grammar) > 48) continue;
      rewrites.emplace_back(std::move(copy));
    }
  }
  return rewrites;
}

std::vector<Case> tiniest_like(const GrammarCase& subject) {
  static const std::vector<GrammarCase> tiniest = list_tiniest();
  std::vector<Case> cases;
  for (GrammarCase tiny : tiniest) {
    tiny.k = subject.k;
    if (subject.inputs.empty()) tiny.inputs.clear();
    cases.emplace_back(std::move(tiny));
  }
  return cases;
}

}  // namespace parsecheck
