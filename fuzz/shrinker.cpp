#include "fuzz/shrinker.hpp"

#include <set>
#include <utility>

#include "fuzz/attribute/shrink.hpp"
#include "fuzz/parser/shrink.hpp"
#include "fuzz/regex/shrink.hpp"
#include "fuzz/scanner/shrink.hpp"
#include "fuzz/translate/shrink.hpp"
#include "oracle/traits.hpp"

namespace parsecheck {
namespace {

std::vector<std::size_t> complexity_of(const Case& subject) {
  return std::visit([](const auto& typed) { return complexity(typed); }, subject);
}

std::size_t input_count(const Case& subject) {
  return std::visit([](const auto& typed) { return typed.inputs.size(); }, subject);
}

Case keeping_inputs(Case subject, Slice kept) {
  std::visit(
      [&](auto& typed) {
        Slice{kept.to, typed.inputs.size()}.erase_from(typed.inputs);
        Slice{0, kept.from}.erase_from(typed.inputs);
      },
      subject);
  return subject;
}

std::vector<Candidate> drop_inputs(const Case& subject) {
  std::vector<Candidate> candidates;
  const std::size_t count = input_count(subject);
  if (count > 0) candidates.emplace_back([&] { return keeping_inputs(subject, {}); });
  for (const Slice slice : slices_of(count)) {
    candidates.emplace_back([&, slice] { return keeping_inputs(subject, slice); });
  }
  return candidates;
}

std::vector<ShrinkStep> steps_for(const Case& subject) {
  auto steps = std::visit([](const auto& typed) { return shrink_steps(typed); }, subject);
  steps.insert(steps.begin(), drop_inputs);
  return steps;
}

class Shrinker {
 public:
  Shrinker(const StillFails& still_fails, const std::function<bool()>& should_stop)
      : still_fails_(still_fails), should_stop_(should_stop) {}

  // Shrinking may slip from one defect to another, and so hide the first. The bolder edits, which
  // try other inputs or bring in a new trait, come last. Those that lead to something unrelated
  // are undone, and that way is barred.
  std::vector<Case> run(const Case& failing, const Mismatch& mismatch) {
    accept(focused(failing, mismatch));
    descend(Boldness::same_input);
    descend(Boldness::same_traits);
    const std::size_t cautious = trail_.size();
    descend(Boldness::any);
    while (are_unrelated(trail_[cautious - 1], trail_.back())) {
      barred_.push_back(trail_.back());
      trail_.resize(cautious);
      best_ = complexity_of(trail_.back());
      if (barred_.size() < 3) descend(Boldness::any);
    }
    return std::move(trail_);
  }

 private:
  enum class Boldness : std::uint8_t { same_input, same_traits, any };

  void descend(Boldness boldness) {
    boldness_ = boldness;
    tried_.clear();
    const std::vector<ShrinkStep> steps = steps_for(trail_.back());
    for (std::size_t before = 0; before != trail_.size();) {
      before = trail_.size();
      for (const ShrinkStep& step : steps) exhaust(step);
    }
  }

  // After a success the candidates are new, but those before the winner have mostly been seen.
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
      const auto leads_to = [&](const Case& barred) { return !gains_a_trait(next, barred); };
      return complexity_of(next) < best_ && std::ranges::none_of(barred_, leads_to) &&
             (boldness_ == Boldness::any || !gains_a_trait(parent, next));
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

  // A crash or a hang names no input: find one by bisection, if one is enough.
  Case focused(Case subject, const Mismatch& mismatch) {
    if (mismatch.input) return keeping_inputs(subject, {*mismatch.input, *mismatch.input + 1});
    for (std::size_t count = 0; (count = input_count(subject)) > 1 && !should_stop_();) {
      bool narrowed = false;
      for (const Slice part :
           {Slice{}, Slice{0, 1}, Slice{0, count / 2}, Slice{count / 2, count}}) {
        if (narrowed || (part.to == 0 && !trail_.empty())) continue;
        Case fewer = keeping_inputs(subject, part);
        narrowed = still_fails_(fewer).has_value();
        if (narrowed) subject = std::move(fewer);
      }
      if (!narrowed) break;
    }
    return subject;
  }

  void accept(Case subject) {
    best_ = complexity_of(subject);
    trail_.push_back(std::move(subject));
  }

  const StillFails& still_fails_;
  const std::function<bool()>& should_stop_;
  std::vector<Case> trail_;
  std::vector<std::size_t> best_;
  std::set<Case> tried_;
  std::vector<Case> barred_;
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
  return std::visit(
      [&]<class Typed>(const Typed& typed) {
        return Case(with_fresh_inputs(typed, std::get<Typed>(parent)));
      },
      candidate);
}

bool is_simpler(const Case& left, const Case& right) {
  return complexity_of(left) < complexity_of(right);
}

}  // namespace parsecheck
