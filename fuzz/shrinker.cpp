// Shrinks a failing case to a normal form, so that one defect ends in the same case, or in one with
// the same traits, wherever the search first met it.
//
// It starts with a greedy descent. Each kind of case offers steps that make a case simpler; the
// first candidate that still fails replaces the case, until no step helps. Where that ends is
// partly luck, so leaps follow: to the tiniest cases that would explain this one, and to rewrites
// that lack one of its features. A leap that fails too is shrunk in turn, and is kept if it ends
// lower. The rank falls each time, so this ends.

#include "fuzz/shrinker.hpp"

#include <algorithm>
#include <set>
#include <utility>

#include "fuzz/kind.hpp"

namespace parsecheck {
namespace {

std::vector<std::size_t> complexity_of(const Case& subject) {
  return kind_of(subject).complexity(subject);
}

// Among short cases, the one with fewer features is lower even if it is larger. So a feature that
// is left is one that the defect seems to need.
std::vector<std::size_t> rank_of(const Case& subject, const Description& description) {
  std::vector<std::size_t> rank = complexity_of(subject);
  rank.insert(rank.begin(), description.is_short ? description.features.size() : SIZE_MAX);
  return rank;
}

// Tiny cases with another cause than this one's, but no trait that it lacks. A defect that they
// show would stand for this one in any case, so leaping there hides nothing more.
std::vector<Case> tiny_explanations(const Case& subject) {
  constexpr std::size_t most = 100;
  std::vector<Case> cases;
  const auto tiniest = kind_of(subject).tiniest;
  if (tiniest == nullptr) return cases;
  const Description own = description_of(subject);
  const Traits traits = own.all();
  const Traits own_cause = description_of(subject.keeping_inputs(0, 0)).cause();
  const std::vector<std::size_t> rank = rank_of(subject, own);
  for (const Case& tiny : tiniest(subject)) {
    const Case bare = tiny.keeping_inputs(0, 0);
    const Description description = description_of(bare);
    const Traits cause = description.cause();
    if (cause == own_cause || !std::ranges::includes(traits, cause)) continue;
    if (rank_of(bare, description) < rank) cases.push_back(tiny);
    if (cases.size() == most) break;
  }
  return cases;
}

std::vector<Candidate> drop_inputs(const Case& subject) {
  std::vector<Candidate> candidates;
  const std::size_t count = subject.input_count();
  if (count > 0) candidates.emplace_back([&] { return subject.keeping_inputs(0, 0); });
  for (const Slice slice : slices_of(count)) {
    candidates.emplace_back([&, slice] { return subject.keeping_inputs(slice.from, slice.to); });
  }
  return candidates;
}

std::vector<ShrinkStep> steps_for(const Case& subject) {
  auto steps = kind_of(subject).shrink_steps(subject);
  steps.insert(steps.begin(), drop_inputs);
  return steps;
}

class Shrinker {
 public:
  Shrinker(const StillFails& still_fails, const std::function<bool()>& should_stop)
      : still_fails_(still_fails), should_stop_(should_stop) {}

  std::vector<Case> run(const Case& failing, const Mismatch& mismatch) {
    accept(focused(failing, mismatch));
    descend_warily();
    while (leap()) {
    }
    return std::move(trail_);
  }

 private:
  enum class Boldness : std::uint8_t { same_input, same_traits, any };

  // Shrinking may slip from one defect to another, and so hide the first. So the bolder edits,
  // which try other inputs or bring in a new trait, come last. If they end in a case that is
  // unrelated to the cautious result, they are undone, and tried again without that case's traits.
  void descend_warily() {
    barred_.clear();
    descend(Boldness::same_input);
    descend(Boldness::same_traits);
    const std::size_t cautious = trail_.size();
    descend(Boldness::any);
    while (has_slipped_since(cautious)) {
      barred_.push_back(latest_);
      go_back_to(cautious);
      if (barred_.size() < 3) descend(Boldness::any);
    }
  }

  bool leap() {
    const Case origin = trail_.back();
    if (latest_.is_large()) return false;
    const auto lands_on_tiny = [&](const Case& tiny) { return lands_lower(tiny, false); };
    const auto lands_on_rewrite = [&](const Case& rewrite) { return lands_lower(rewrite, true); };
    const auto rewrites = kind_of(origin).rewrites;
    return std::ranges::any_of(tiny_explanations(origin), lands_on_tiny) ||
           (rewrites != nullptr && !latest_.features.empty() &&
            std::ranges::any_of(rewrites(origin), lands_on_rewrite));
  }

  // A rewrite means what the case meant, so it shows the same defect whatever its traits are.
  bool lands_lower(const Case& target, bool is_rewrite) {
    if (should_stop_() || !leapt_to_.insert(target).second) return false;
    const std::optional<Mismatch> mismatch = still_fails_(target);
    if (!mismatch) return false;
    const std::size_t before = trail_.size();
    const std::vector<std::size_t> rank = best_;
    accept(focused(target, *mismatch));
    descend_warily();
    const Case end = trail_.back();
    const bool is_kept = best_ < rank && (is_rewrite || !has_slipped_since(before));
    go_back_to(before);
    if (is_kept) accept(end);
    return is_kept;
  }

  bool has_slipped_since(std::size_t length) const {
    return trail_.size() > length && latest_.is_unrelated_to(description_of(trail_[length - 1]));
  }

  void go_back_to(std::size_t length) {
    trail_.resize(length);
    latest_ = description_of(trail_.back());
    best_ = rank_of(trail_.back(), latest_);
  }

  void descend(Boldness boldness) {
    boldness_ = boldness;
    tried_.clear();
    const std::vector<ShrinkStep> steps = steps_for(trail_.back());
    for (std::size_t before = 0; before != trail_.size();) {
      before = trail_.size();
      for (const ShrinkStep& step : steps) exhaust(step);
    }
  }

  // After a success the step offers new candidates. We go on from the same place in the list, since
  // the earlier ones are mostly those that have just failed.
  void exhaust(const ShrinkStep& step) {
    std::size_t next = 0;
    for (bool improved = true; std::exchange(improved, false);) {
      const Case parent = trail_.back();
      const std::vector<Candidate> candidates = step(parent);
      while (next < candidates.size() && !improved && !should_stop_()) {
        improved = attempt(candidates[next](), parent);
        if (!improved) ++next;
      }
    }
  }

  bool attempt(const Case& candidate, const Case& parent) {
    const auto is_progress = [&](const Case& next) {
      const Description description = description_of(next);
      const auto leads_to = [&](const Description& barred) {
        return !barred.gains_a_trait_over(description);
      };
      return (boldness_ == Boldness::any || !description.gains_a_trait_over(latest_)) &&
             std::ranges::none_of(barred_, leads_to) && rank_of(next, description) < best_;
    };
    if (!is_progress(candidate) || !tried_.insert(candidate).second) return false;
    const Case offered = boldness_ == Boldness::same_input ? candidate : widened(candidate, parent);
    const std::optional<Mismatch> mismatch = still_fails_(offered);
    if (!mismatch) return false;
    Case smaller = focused(offered, *mismatch);
    if (!is_progress(smaller)) return false;
    accept(std::move(smaller));
    return true;
  }

  // Keeps only the input that shows the mismatch. A crash or a hang names none, so there we look
  // for it by bisection.
  Case focused(Case subject, const Mismatch& mismatch) {
    if (mismatch.input) return subject.keeping_inputs(*mismatch.input, *mismatch.input + 1);
    for (std::size_t count = 0; (count = subject.input_count()) > 1 && !should_stop_();) {
      bool narrowed = false;
      for (const Slice part :
           {Slice{}, Slice{0, 1}, Slice{0, count / 2}, Slice{count / 2, count}}) {
        if (narrowed || (part.to == 0 && !trail_.empty())) continue;
        Case fewer = subject.keeping_inputs(part.from, part.to);
        narrowed = still_fails_(fewer).has_value();
        if (narrowed) subject = std::move(fewer);
      }
      if (!narrowed) break;
    }
    return subject;
  }

  void accept(Case subject) {
    latest_ = description_of(subject);
    best_ = rank_of(subject, latest_);
    trail_.push_back(std::move(subject));
  }

  const StillFails& still_fails_;
  const std::function<bool()>& should_stop_;
  std::vector<Case> trail_;
  Description latest_;  // of the end of the trail
  std::vector<std::size_t> best_;
  std::set<Case> tried_;
  std::set<Case> leapt_to_;
  std::vector<Description> barred_;
  Boldness boldness_ = Boldness::same_input;
};

}  // namespace

std::vector<Case> shrink(const Case& failing, const Mismatch& mismatch,
                         const StillFails& still_fails, const std::function<bool()>& should_stop) {
  return Shrinker(still_fails, should_stop).run(failing, mismatch);
}

std::vector<Case> smaller_cases(const Case& subject) {
  std::vector<Case> smaller;
  for (const ShrinkStep& step : steps_for(subject)) {
    for (const Candidate& build : step(subject)) {
      if (Case candidate = build(); is_simpler(candidate, subject))
        smaller.push_back(std::move(candidate));
    }
  }
  return smaller;
}

Case widened(const Case& candidate, const Case& parent) {
  return kind_of(candidate).with_fresh_inputs(candidate, parent);
}

bool is_simpler(const Case& left, const Case& right) {
  return complexity_of(left) < complexity_of(right);
}

bool comes_before(const Case& left, const Case& right) {
  return is_simpler(left, right) || (!is_simpler(right, left) && left < right);
}

}  // namespace parsecheck
