// Explains each conflict of the LALR(1) table as one of the kinds in ConflictKind. A sentence that
// both moves can finish shows an ambiguity. Otherwise each move gets a sentence of its own, and the
// canonical LR(1) table tells whether merging states caused the conflict.

#include "optimized/ambiguity/ambiguity.hpp"
#include "optimized/ambiguity/fork_search.hpp"
#include "optimized/ambiguity/inquiry.hpp"

namespace parsecheck::optimized {
namespace {

struct JudgedFork {
  std::size_t cause = 0;
  Fork fork{};
  ConflictKind kind = ConflictKind::undecided;
  std::optional<bool> is_canonical{};
  bool is_ruled_out = false;
  ForkSearchResult both{};
  std::array<ForkSearchResult, 2> each{};

  bool has_each() const { return each[0].found && each[1].found; }
  bool is_open() const {
    return kind == ConflictKind::undecided || (kind == ConflictKind::merging && !has_each());
  }
  // Orders the forks of a cause: short examples come first, and missing ones last.
  Distance rank() const { return both.found ? both.length : plus(each[0].length, each[1].length); }
};

void judge_fork(JudgedFork& judged, ForkInquiry& inquiry, std::uint64_t steps) {
  const std::span<const Fork> fork(&judged.fork, 1);
  if (!judged.is_ruled_out) {
    judged.both = inquiry.search(fork, steps, 0);
    if (judged.both.found) {
      judged.kind = ConflictKind::ambiguity;
      return;
    }
    judged.is_ruled_out = judged.both.at_least == no_way || inquiry.rules_out(fork, steps / 2);
  }
  for (const std::size_t i : {0, 1}) {
    if (judged.each[i].found || judged.each[i].at_least == no_way) continue;
    Fork one_way = judged.fork;
    one_way.moves.fill(judged.fork.moves[i]);
    judged.each[i] = inquiry.search({&one_way, 1}, steps, 0);
  }
  if (judged.kind == ConflictKind::merging) return;
  if (judged.each[0].at_least == no_way || judged.each[1].at_least == no_way) {
    judged.kind = ConflictKind::dead_end;
  } else if (judged.is_ruled_out && judged.has_each() && judged.is_canonical) {
    judged.kind = ConflictKind::lookahead;
  }
}

std::vector<JudgedFork> forks_to_judge(ForkInquiry& inquiry) {
  std::vector<JudgedFork> all;
  std::vector<Fork> forks;
  for (std::size_t cause = 0; const std::vector<Fork>& group : inquiry.causes()) {
    for (const Fork& fork : group) all.push_back({cause, forks.emplace_back(fork)});
    ++cause;
  }
  const auto canonical = inquiry.attempt(ForkInquiry::rounds.back(), [&](Budget& share) {
    return in_canonical_table(inquiry.table().rules(), forks, share);
  });
  for (std::size_t i = 0; i < all.size(); ++i) {
    if (!canonical && forks[i].moves[1] != shift_move) continue;
    all[i].is_canonical = !canonical || (*canonical)[i];
    if (all[i].is_canonical == true) continue;
    all[i].kind = ConflictKind::merging;
    all[i].is_ruled_out = true;
  }
  return all;
}

std::vector<ConflictCause> grouped_by_cause(std::vector<JudgedFork> all) {
  const auto key = [](const JudgedFork& judged) { return std::pair(judged.kind, judged.cause); };
  std::ranges::stable_sort(
      all, {}, [&](const JudgedFork& judged) { return std::pair(key(judged), judged.rank()); });
  std::vector<ConflictCause> causes;
  for (std::size_t i = 0; i < all.size(); ++i) {
    const JudgedFork& judged = all[i];
    if (i == 0 || key(judged) != key(all[i - 1])) {
      auto& examples = causes.emplace_back(ConflictCause{judged.kind}).examples;
      for (const ForkSearchResult& one : judged.each) {
        if (one.found && !judged.both.found) examples.push_back(*one.found);
      }
    }
    causes.back().forks.push_back(judged.fork);
    if (judged.both.found) causes.back().examples.push_back(*judged.both.found);
  }
  return causes;
}

// By rule, why it is never reduced. The entry is empty if some state does reduce by it.
using WhyUnreduced = std::vector<std::optional<UnreducedRule::Reason>>;

void note_reductions(ResolvedTable& table, const Distances& distances, WhyUnreduced& reasons) {
  for (const RuleId rule : table.rules().rules()) reasons[rule] = UnreducedRule::Reason::precedence;
  for (StateId state = 0; state < table.cores().size(); ++state) {
    const auto choices = table.choices(state);
    if (choices.empty() || !distances.is_reachable(state)) continue;
    BitSet taken = choices.back().move == shift_move ? table.members(choices.back().on) : BitSet();
    for (const auto& [move, on] : choices) {
      if (move == shift_move) continue;
      if (reasons[move]) reasons[move] = UnreducedRule::Reason::conflicts;
      const std::size_t before = taken.size();
      taken |= table.members(on);
      if (taken.size() > before) reasons[move].reset();
    }
  }
}

// A rule is never reduced if its right side has a nonterminal none of whose rules is ever reduced.
void spread_reasons(const RuleIndex& rules, WhyUnreduced& reasons) {
  const Grammar& grammar = rules.grammar();
  std::vector<std::vector<RuleId>> uses(grammar.symbol_count());
  std::vector<std::size_t> live_rules(grammar.symbol_count());
  std::vector<RuleId> lost;
  for (const RuleId rule : rules.rules()) {
    for (const Symbol symbol : grammar.rules[rule].rhs) uses[symbol].push_back(rule);
    ++live_rules[rules.lhs(rule)];
    if (reasons[rule]) lost.push_back(rule);
  }
  for (std::size_t i = 0; i < lost.size(); ++i) {
    const Symbol symbol = rules.lhs(lost[i]);
    if (--live_rules[symbol] > 0) continue;
    std::optional<UnreducedRule::Reason> weakest;
    for (const RuleId rule : rules.rules_of(symbol)) weakest = std::max(weakest, reasons[rule]);
    for (const RuleId user : uses[symbol]) {
      if (reasons[user]) continue;
      reasons[user] = weakest;
      lost.push_back(user);
    }
  }
}

}  // namespace

ConflictReport explain_conflicts(const Grammar& grammar, const AmbiguityLimits& limits) {
  const RuleIndex rules(grammar);
  ConflictReport report;
  WhyUnreduced reasons(grammar.rule_count(), UnreducedRule::Reason::useless);
  if (!rules.empty_language()) {
    ForkInquiry inquiry(rules, limits);
    note_reductions(inquiry.table(), inquiry.distances(), reasons);
    spread_reasons(rules, reasons);
    std::vector<JudgedFork> all = forks_to_judge(inquiry);
    for (const std::uint64_t steps : ForkInquiry::rounds) {
      for (JudgedFork& judged : all) {
        if (judged.is_open() && !inquiry.is_spent()) judge_fork(judged, inquiry, steps);
      }
    }
    report = {inquiry.table().summary(), grouped_by_cause(std::move(all))};
  }
  for (const RuleId rule : grammar.rule_ids()) {
    if (reasons[rule]) report.unreduced.push_back({rule, *reasons[rule]});
  }
  return report;
}

}  // namespace parsecheck::optimized
