#include "harness/run/pacing.hpp"

#include <algorithm>

namespace parsecheck {

// A strategy that has had a tenth of the turns may use up to 1.5 tenths of the time. These limits
// add up to more than the whole time, so they can never make all strategies rest at once.
bool Pacing::should_rest(std::string_view strategy) {
  Account& account = accounts_[strategy];
  const double share = 1.5 * static_cast<double>(++account.turns) / static_cast<double>(++turns_);
  return account.time > Seconds(0.2) && account.time > std::max(share, 0.05) * searching_;
}

void Pacing::spent_on(std::string_view strategy, Seconds time) {
  accounts_[strategy].time += time;
  searching_ += time;
}

bool Pacing::is_worth_shrinking(const Case& failing, const Mismatch& mismatch) {
  const bool has_clue = !mismatch.clue.empty() && mismatch.input;
  const auto cause_so_far = [&] {
    return Cause(has_clue ? failing.keeping_inputs(*mismatch.input, *mismatch.input + 1) : failing,
                 mismatch);
  };
  // A clue is followed once: at once if it points to a new cause, and otherwise when there is time.
  if (has_clue) {
    const auto [clue, is_new] = is_followed_.try_emplace({mismatch.kind, mismatch.clue});
    const bool is_urgent = is_new && causes_.emplace(mismatch.kind, cause_so_far().traits).second;
    if (!clue->second && (is_urgent || shrinking_ < searching_)) return clue->second = true;
  }
  const auto is_like = [&](const Cause& cause) { return cause.mismatch.is_like(mismatch); };
  if (std::ranges::none_of(known_, is_like) || shrinking_ < searching_ / 2) return true;
  if (shrinking_ > 2 * searching_) return false;
  const Cause unshrunk = cause_so_far();
  return std::ranges::none_of(known_, [&](const Cause& cause) { return cause.explains(unshrunk); });
}

void Pacing::found(const Finding& finding, const Mismatch& first_seen) {
  const Cause added(finding.subject, first_seen);
  if (std::ranges::none_of(known_, [&](const Cause& cause) { return cause.explains(added); })) {
    known_.push_back(added);
  }
}

}  // namespace parsecheck
