// Decides, where it can, whether a grammar is ambiguous. Two trees of one sentence have LR parses
// that agree up to some conflict of the LALR(1) table, so only the conflicts need examining. Each
// group of conflicts with one cause is a suspect: we search for a sentence that shows it to be an
// ambiguity, and try to prove that there is none. The question is undecidable, so both are tried in
// rounds with more and more steps, and a suspect may stay open.

#include "optimized/ambiguity/ambiguity.hpp"

#include "optimized/ambiguity/inquiry.hpp"
#include "optimized/lr/lr.hpp"

namespace parsecheck::optimized {
namespace {

class AmbiguityHunt {
 public:
  AmbiguityHunt(const RuleIndex& rules, const AmbiguityLimits& limits)
      : grammar_(rules.grammar()), limits_(limits), inquiry_(rules, limits) {
    for (std::vector<Fork>& forks : inquiry_.causes()) suspects_.push_back({std::move(forks)});
    anywhere_.at_least = inquiry_.distances().length(grammar_.start);
  }

  AmbiguityReport run() {
    for (const std::uint64_t steps : ForkInquiry::rounds) {
      const bool is_long = steps > usual_steps;
      if (is_long && !limits_.thorough && !found().empty()) break;
      const Distance shortest = shortest_length();
      for (Suspect& suspect : suspects_) examine(suspect, shortest, steps);
      if (missed_prefix_ && !is_shortest_known()) search(anywhere_, steps);
      if (found().empty()) {
        if (std::string proof = prove(std::min(steps, proving_steps)); !proof.empty()) {
          return {.proof = std::move(proof)};
        }
      }
      if (is_long && is_past_limit(at_least())) break;
    }
    return report();
  }

 private:
  static constexpr std::uint64_t usual_steps = 3'000'000;
  static constexpr std::uint64_t proving_steps = 25'000'000;
  static constexpr std::uint64_t polishing_steps = 1'000'000;
  static constexpr std::size_t largest_k = 4;

  struct Suspect {
    std::vector<Fork> forks{};
    std::optional<ForkedSentence> sentence{};
    Distance length = no_way;
    Distance at_least = 0;

    bool is_open() const { return !sentence && at_least != no_way; }
  };

  bool is_past_limit(Distance length) const {
    return limits_.max_length && length > *limits_.max_length;
  }

  void search(Suspect& suspect, std::uint64_t steps) {
    if (inquiry_.is_spent() || is_past_limit(suspect.at_least)) return;
    ForkSearchResult result = inquiry_.search(suspect.forks, steps, polishing_steps);
    suspect.at_least = std::max(suspect.at_least, result.at_least);
    missed_prefix_ = missed_prefix_ || result.missed_prefix;
    if (result.length >= suspect.length) return;
    suspect.sentence = std::move(result.found);
    suspect.length = result.length;
  }

  void examine(Suspect& suspect, Distance shortest, std::uint64_t steps) {
    const bool may_shrink = steps <= usual_steps && suspect.at_least < shortest;
    if (suspect.is_open() || may_shrink) search(suspect, steps);
    if (!suspect.is_open() || inquiry_.is_spent()) return;
    if (inquiry_.rules_out(suspect.forks, std::min(steps, proving_steps))) {
      suspect.at_least = no_way;
    }
  }

  // A lower bound on the length of every ambiguous sentence.
  Distance at_least() const {
    const Distance by_cause =
        std::ranges::min(suspects_ | std::views::transform(&Suspect::at_least));
    return std::max(by_cause, anywhere_.at_least);
  }

  Distance shortest_length() const { return shortest_by_cause(anywhere_.length); }
  Distance shortest_by_cause(Distance least) const {
    for (const Suspect& suspect : suspects_) least = std::min(least, suspect.length);
    return least;
  }
  bool is_shortest_known() const { return at_least() >= shortest_length(); }

  // The suspects that have an ambiguous sentence, the shortest first.
  std::vector<const Suspect*> found() const {
    std::vector<const Suspect*> guilty;
    const bool anywhere_is_best = anywhere_.length < shortest_by_cause(no_way);
    if (anywhere_is_best) guilty.push_back(&anywhere_);
    for (const Suspect& suspect : suspects_) {
      if (!suspect.sentence) continue;
      if (anywhere_is_best && suspect.sentence->moves == anywhere_.sentence->moves) continue;
      guilty.push_back(&suspect);
    }
    std::ranges::stable_sort(guilty, {}, &Suspect::length);
    return guilty;
  }

  // The reason why the grammar is unambiguous, or "" if none is found.
  std::string prove(std::uint64_t steps) {
    for (std::size_t k = 1; k <= largest_k && !inquiry_.is_spent(); ++k) {
      const auto holds = inquiry_.attempt(
          steps, [&](Budget& share) { return is_lr(grammar_, LrMethod::lr, k, share); });
      if (!holds) break;
      if (*holds) return "the grammar is LR(" + std::to_string(k) + ")";
    }
    return at_least() == no_way ? "no two parses that part at a conflict can both accept" : "";
  }

  AmbiguityReport report() const {
    AmbiguityReport report;
    const Distance least = at_least();
    for (const Suspect* suspect : found()) {
      const bool has_error_token = suspect->length != suspect->sentence->word.size();
      report.ambiguities.push_back(
          {*suspect->sentence, !has_error_token && suspect->length <= least});
    }
    if (least > 0) {
      report.checked_up_to = std::min<std::size_t>(least - 1, limits_.max_length.value_or(least));
    }
    for (const Suspect& suspect : suspects_) {
      if (suspect.is_open()) report.open_causes.push_back(suspect.forks.front().moves);
    }
    return report;
  }

  const Grammar& grammar_;
  const AmbiguityLimits& limits_;
  ForkInquiry inquiry_;
  std::vector<Suspect> suspects_;  // one for each cause
  // A search from the first token, for when a fork's prefix was missed.
  Suspect anywhere_;
  bool missed_prefix_ = false;
};

}  // namespace

AmbiguityReport ambiguities(const Grammar& grammar, const AmbiguityLimits& limits) {
  const RuleIndex rules(grammar);
  if (rules.empty_language()) return {.proof = "the language is empty"};
  try {
    Budget budget(std::min(limits.steps, limits.table_steps));
    const LrSummary summary = lr_summary(grammar, LrMethod::lalr, 1, budget);
    if (summary.has_conflicts()) return AmbiguityHunt(rules, limits).run();
    return {.proof = summary.resolved == 0 ? "the grammar is LALR(1)"
                                           : "precedence settles every LALR(1) conflict"};
  } catch (const OutOfBudget&) {
    return {};
  }
}

}  // namespace parsecheck::optimized
