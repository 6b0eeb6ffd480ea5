// Computes the answers of `analyze`, each within a step budget. The grammar classes nest, so one
// verdict often settles others: an SLR grammar is LALR too, and one that is not LR is in no class.

#include "oracle/parser/analysis.hpp"

#include <algorithm>

#include "oracle/parser/classes.hpp"

namespace parsecheck {
namespace {

// If k is far too large, every value would use up a whole budget. So once this many values have
// run out of steps, each of the others gets only a small share of the budget.
constexpr std::size_t most_full_failures = 3;
constexpr std::uint64_t small_share = 8;

// Finds left recursion among the useful rules. So that rules keep their numbers, a useless rule is
// not removed but replaced by U → ε, for a new nonterminal U.
LeftRecursion useful_left_recursion(const Grammar& grammar, const GrammarEngine& engine,
                                    std::uint64_t steps) {
  const std::vector<bool> useful = engine.symbol_facts(grammar).useful;
  const auto is_useful = [&](Symbol symbol) { return useful[symbol]; };
  Grammar reduced = grammar;
  reduced.names.emplace_back();
  for (Rule& rule : reduced.rules) {
    if (!useful[rule.lhs] || !std::ranges::all_of(rule.rhs, is_useful))
      rule = {.lhs = grammar.symbol_count()};
  }
  const auto find = [&](Budget& budget) { return engine.left_recursion(reduced, budget); };
  return within(steps, find).value_or(LeftRecursion{});
}

// A left-recursive grammar is not LL(k) for any k. If the recursion is hidden behind nullable
// symbols or is a cycle, it is not LR(k) either.
std::optional<LeftCycle> obstacle(const LeftRecursion& recursion, const GrammarClass& wanted) {
  if (wanted.ll && recursion.direct) return recursion.direct;
  if (wanted.ll && recursion.indirect) return recursion.indirect;
  return recursion.cycle ? recursion.cycle : recursion.hidden;
}

bool is_within(const GrammarClass& inner, const GrammarClass& outer, std::size_t k) {
  if (inner.ll && outer.ll) return *inner.ll <= *outer.ll || k <= 1;
  if (inner.lr && outer.lr) return *inner.lr <= *outer.lr || k == 0;
  return outer.lr == LrMethod::lr;
}

class Analyzer {
 public:
  Analyzer(const Grammar& grammar, const AnalysisRequest& request, const GrammarEngine& engine)
      : grammar_(grammar), request_(request), engine_(engine), k_(request.k), result_{.k = k_} {}

  Analysis run() {
    for (const std::string& key : analysis_keys()) {
      if (wants(key)) result_.keys.insert(key.substr(0, key.find('.')));
    }
    sort_symbols();
    if (wants("first")) result_.first = sets("first", "First", engine_.first_sets);
    if (wants("follow")) result_.follow = sets("follow", "Follow", engine_.follow_sets);
    if (result_.empty_language) return std::move(result_);
    // The automata come first, because building one also decides its class.
    if (result_.keys.contains("automata")) count_automata();
    if (result_.keys.contains("classes")) classify();
    return std::move(result_);
  }

 private:
  bool wants(const std::string& key) const {
    const auto& only = request_.only;
    return only.empty() || only.contains(key) || only.contains(key.substr(0, key.find('.')));
  }

  template <class Compute>
  auto attempt(const std::string& key, const std::string& work, std::uint64_t steps,
               const Compute& compute) {
    const bool in_full = result_.undecided.size() < most_full_failures;
    auto value = within(in_full ? steps : steps / small_share, compute);
    if (!value) {
      result_.undecided[key] =
          work + (in_full ? " passes the step budget (see --budget)"
                          : " passes its share of the step budget (see --only and --budget)");
    }
    return value;
  }

  void sort_symbols() {
    const SymbolFacts facts = engine_.symbol_facts(grammar_);
    result_.empty_language = !facts.useful[grammar_.start];
    for (const Symbol symbol : grammar_.nonterminals()) {
      if (facts.nullable[symbol]) result_.nullable.push_back(symbol);
      (facts.useful[symbol] ? result_.useful : result_.useless).push_back(symbol);
    }
  }

  // First and Follow both stay in memory, so each gets half of the budget.
  std::optional<WordSets> sets(const std::string& key, const std::string& title,
                               WordSets (*compute)(const Grammar&, std::size_t, Budget&)) {
    return attempt(key, "computing " + title + "_" + std::to_string(k_), request_.steps / 2,
                   [&](Budget& budget) { return compute(grammar_, k_, budget); });
  }

  void count_automata() {
    for (const GrammarClass& each : grammar_classes) {
      const std::string key = "automata." + std::string(each.name);
      if (!each.lr || !wants(key)) continue;
      const auto summary = attempt(
          key, "building the " + each.title(k_) + " automaton", request_.steps,
          [&](Budget& budget) { return engine_.lr_summary(grammar_, *each.lr, k_, budget); });
      result_.automata.push_back({std::string(each.name), *each.lr, summary});
      // Classes ignore precedence, so a conflict that precedence resolved still counts.
      if (summary) learn(each, !summary->has_conflicts() && summary->resolved == 0);
    }
  }

  void classify() {
    const LeftRecursion recursion =
        useful_left_recursion(grammar_, engine_, request_.steps / small_share);
    for (const GrammarClass& each : grammar_classes) {
      if (obstacle(recursion, each)) learn(each, false);
    }
    const auto key_of = [](const GrammarClass& each) {
      return "classes." + std::string(each.name);
    };
    for (const GrammarClass& each : grammar_classes) {
      if (wants(key_of(each)) && !known_.contains(each.name)) decide(each, key_of(each));
    }
    for (const GrammarClass& each : grammar_classes) {
      if (!wants(key_of(each))) continue;
      result_.classes.push_back({std::string(each.name), each.title(k_)});
      if (!known_.contains(each.name)) continue;
      result_.classes.back().holds = known_.at(each.name);
      result_.undecided.erase(key_of(each));  // a later class may have settled it
    }
  }

  void decide(const GrammarClass& wanted, const std::string& key) {
    const auto holds =
        attempt(key, "deciding " + wanted.title(k_), request_.steps, [&](Budget& budget) {
          return holds_with_less_lookahead(wanted) ||
                 wanted.contains(grammar_, k_, engine_, budget);
        });
    if (holds) learn(wanted, *holds);
  }

  // A grammar that is in a class for a small k is in it for every larger k, and is far cheaper to
  // test.
  bool holds_with_less_lookahead(const GrammarClass& wanted) const {
    const auto search = [&](Budget& budget) {
      for (std::size_t k = 1; k < k_; k *= 2) {
        if (wanted.contains(grammar_, k, engine_, budget)) return true;
      }
      return false;
    };
    return wanted.lr != LrMethod::lr0 &&
           within(request_.steps / (2 * small_share), search).value_or(false);
  }

  void learn(const GrammarClass& decided, bool holds) {
    for (const GrammarClass& other : grammar_classes) {
      if (holds ? is_within(decided, other, k_) : is_within(other, decided, k_))
        known_.emplace(other.name, holds);
    }
  }

  const Grammar& grammar_;
  const AnalysisRequest& request_;
  const GrammarEngine& engine_;
  std::size_t k_;
  Analysis result_;
  std::map<std::string_view, bool> known_;  // by the name of the class
};

}  // namespace

std::vector<std::string> analysis_keys() {
  std::vector<std::string> keys{"rules",  "nullable", "useless", "first",
                                "follow", "classes",  "automata"};
  for (const GrammarClass& each : grammar_classes) {
    keys.push_back("classes." + std::string(each.name));
    if (each.lr) keys.push_back("automata." + std::string(each.name));
  }
  return keys;
}

Analysis analyze(const Grammar& grammar, const AnalysisRequest& request,
                 const GrammarEngine& engine) {
  return Analyzer(grammar, request, engine).run();
}

void explain_classes(Analysis& analysis, const Grammar& grammar, const GrammarEngine& engine,
                     const ConflictEngine& conflicts, std::uint64_t steps) {
  if (analysis.classes.empty()) return;
  steps /= small_share;
  const LeftRecursion recursion = useful_left_recursion(grammar, engine, steps);
  for (ClassVerdict& verdict : analysis.classes) {
    if (verdict.holds.value_or(true)) continue;
    const GrammarClass missed = class_named(verdict.name).value_or(GrammarClass{});
    const auto search = [&](auto find, auto method) {
      const auto run = [&](Budget& budget) { return find(grammar, method, analysis.k, budget); };
      return within(steps, run).value_or(std::nullopt);
    };
    if (missed.lr) verdict.lr_conflict = search(conflicts.lr_conflict, *missed.lr);
    if (!verdict.lr_conflict) verdict.recursion = obstacle(recursion, missed);
    if (missed.ll && !verdict.recursion)
      verdict.ll_conflict = search(conflicts.ll_conflict, *missed.ll);
  }
}

}  // namespace parsecheck
