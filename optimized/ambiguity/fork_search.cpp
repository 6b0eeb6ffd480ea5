// Finds a short sentence with two parses, by an A* search over pairs of LR parsers that read the
// same tokens. The pair starts at a conflict, knowing only the top state of its stack. It guesses
// the states below as reductions need them, and tokens as shifts need them, until both parsers
// accept. The estimate of a sentence's length never exceeds the true length, so the least estimate
// that is left unexplored is a lower bound for all sentences that were not found.

#include "optimized/ambiguity/fork_search.hpp"

#include "optimized/ambiguity/parser_pair.hpp"
#include "optimized/parse/lr.hpp"

namespace parsecheck::optimized {
namespace {

class ForkSearch {
 public:
  ForkSearch(ResolvedTable& table, const Distances& distances, const ForkSearchLimits& limits,
             Budget& budget)
      : table_(table),
        distances_(distances),
        limits_(limits),
        budget_(budget),
        moves_(table, distances, budget) {}

  ForkSearchResult run(std::span<const Fork> forks) {
    try {
      if (forks.empty()) add(no_parent, 0, {{}, moves_.at_start()});
      for (const Fork& fork : forks) {
        auto first = moves_.at_fork(fork);
        if (!first) continue;
        first->first.value = fork.state;
        add(no_parent, 0, *first);
      }
      explore();
    } catch (const OutOfBudget&) {
      cap_lower_bound(current_estimate_);
    }
    for (const Waiting& waiting : open_) {
      if (!is_stale(visits_[waiting.visit])) cap_lower_bound(visits_[waiting.visit].estimate);
    }
    cap_lower_bound(result_.length);
    return std::move(result_);
  }

 private:
  static constexpr std::uint32_t no_parent = ~0U;

  struct Visit {
    std::uint32_t parent;
    std::uint32_t pair;
    PairStep step;
    Distance spent;     // the length of the tokens read and the symbols uncovered so far
    Distance estimate;  // no sentence through here is shorter
  };

  struct Waiting {
    std::uint64_t rank;
    std::uint32_t visit;

    bool operator<(const Waiting& other) const {
      return rank != other.rank ? rank > other.rank : visit < other.visit;
    }
  };

  bool is_stale(const Visit& visit) const { return visit.spent > least_spent_[visit.pair]; }
  void cap_lower_bound(Distance estimate) {
    result_.at_least = std::min(result_.at_least, estimate);
  }

  void add(std::uint32_t parent, Distance spent, const PairMoves::Successor& successor) {
    const auto& [step, pair] = successor;
    const Interned found = pairs_.intern(pair, budget_);
    if (found.is_new) least_spent_.push_back(no_way);
    if (spent >= least_spent_[found.id]) return;
    least_spent_[found.id] = spent;

    Distance missing = 0;
    std::uint64_t repeats = 0;
    for (const auto& [stack, chosen] : pair.parsers) {
      missing = std::max(missing, moves_.stacks.missing(stack, chosen));
      repeats = std::max<std::uint64_t>(repeats, moves_.stacks[stack].repeats);
    }
    const Distance estimate = std::max(plus(spent, missing), current_estimate_);
    if (estimate > limits_.max_length || estimate >= result_.length)
      return cap_lower_bound(estimate);
    // A stack with repeated states is explored later. Otherwise empty rules could grow it for ever
    // without making the sentence any longer.
    const std::uint64_t rank = 2 * std::uint64_t{estimate} + repeats + (pair.in_step() ? 0 : 2);
    budget_.spend(16);
    open_.push_back({rank << 30 | (estimate - spent), static_cast<std::uint32_t>(visits_.size())});
    std::push_heap(open_.begin(), open_.end());
    visits_.push_back({parent, found.id, step, spent, estimate});
  }

  void explore() {
    for (std::uint32_t turn = 1; !open_.empty() && budget_.left() >= stop_at_; ++turn) {
      if (turn % 1024 == 0 && limits_.out_of_time()) return;
      const std::uint32_t id = open_.front().visit;
      std::pop_heap(open_.begin(), open_.end());
      open_.pop_back();
      const Visit visit = visits_[id];
      if (is_stale(visit) || visit.estimate >= result_.length) continue;
      current_estimate_ = visit.estimate;
      const ParserPair pair = pairs_[visit.pair];
      if (moves_.accepts(pair)) {
        finish(id);
        continue;
      }
      for (const PairMoves::Successor& next : moves_.successors(pair)) {
        add(id, plus(visit.spent, price_of(next.first, pair)), next);
      }
    }
  }

  Distance price_of(const PairStep& step, const ParserPair& before) const {
    if (step.kind == PairStep::Kind::choose) return 0;
    if (step.kind == PairStep::Kind::read) return distances_.length(step.value);
    return distances_.length(table_.entered_by(moves_.stacks.bottom(before.parsers[0].stack)));
  }

  void finish(std::uint32_t last) {
    std::optional<ForkedSentence> sentence = spell(last);
    Distance length = sentence ? 0 : no_way;
    if (sentence) {
      for (const Symbol token : sentence->word) length = plus(length, distances_.length(token));
    }
    cap_lower_bound(current_estimate_);
    result_.missed_prefix = result_.missed_prefix || length > current_estimate_;
    if (length >= result_.length || length > limits_.max_length) return;
    if (!result_.found)
      stop_at_ = budget_.left() - std::min(budget_.left(), limits_.polishing_steps);
    result_.found = std::move(sentence);
    result_.length = length;
  }

  std::optional<ForkedSentence> spell(std::uint32_t last) {
    std::vector<PairStep> steps;
    std::vector<StateId> stack;  // at the first step, bottom first
    for (std::uint32_t id = last; id != no_parent; id = visits_[id].parent) {
      const Visit& visit = visits_[id];
      steps.push_back(visit.step);
      if (visit.step.kind == PairStep::Kind::uncover || visit.parent == no_parent) {
        stack.push_back(visit.step.value);
      }
    }
    // The parsers can accept without having uncovered state 0, which is under every stack.
    if (stack.front() != 0) stack.insert(stack.begin(), 0);
    std::ranges::reverse(steps);
    const auto read = std::ranges::find(steps, PairStep::Kind::read, &PairStep::kind);
    const WordId lookahead = read == steps.end() ? empty_word : lookahead_of(read->value);
    const auto prefix = prefix_for(table_, distances_, stack, lookahead, budget_);
    return prefix ? std::optional(complete_sentence(*prefix, steps)) : std::nullopt;
  }

  ForkedSentence complete_sentence(const ParsedPrefix& prefix,
                                   const std::vector<PairStep>& steps) const {
    ForkedSentence sentence{.word = prefix.word, .position = prefix.word.size()};
    std::array reductions{prefix.reductions, prefix.reductions};
    for (const auto& [kind, moves, value] : steps) {
      if (kind == PairStep::Kind::read) sentence.word.push_back(value);
      if (sentence.moves.empty() && moves[0] && moves[1] && moves[0] != moves[1]) {
        sentence.moves = {*moves[0], *moves[1]};
        sentence.position = sentence.word.size();
      }
      for (const std::size_t i : {0, 1}) {
        if (moves[i].value_or(shift_move) != shift_move) reductions[i].push_back(*moves[i]);
      }
    }
    if (sentence.moves.empty()) sentence.moves = {steps.front().moves[0].value_or(shift_move)};
    for (std::size_t i = 0; i < sentence.moves.size(); ++i) {
      sentence.trees.push_back(tree_of(table_.rules().grammar(), reductions[i]));
    }
    return sentence;
  }

  ResolvedTable& table_;
  const Distances& distances_;
  const ForkSearchLimits& limits_;
  Budget& budget_;
  PairMoves moves_;
  PairIndex pairs_;
  std::vector<Distance> least_spent_;  // by pair
  std::deque<Visit> visits_;
  std::vector<Waiting> open_;      // a heap
  Distance current_estimate_ = 0;  // the estimate of the visit that is being expanded
  std::uint64_t stop_at_ = 0;
  ForkSearchResult result_{.at_least = no_way};
};

}  // namespace

ForkSearchResult search_forks(ResolvedTable& table, const Distances& distances,
                              std::span<const Fork> forks, const ForkSearchLimits& limits,
                              Budget& budget) {
  return ForkSearch(table, distances, limits, budget).run(forks);
}

}  // namespace parsecheck::optimized
