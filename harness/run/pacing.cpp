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

bool Pacing::is_worth_shrinking(const Case& failing, const Mismatch& mismatch) const {
  const auto is_like = [&](const Cause& cause) { return cause.mismatch.is_like(mismatch); };
  if (std::ranges::none_of(known_, is_like) || shrinking_ < searching_ / 2) return true;
  if (shrinking_ > 2 * searching_) return false;
  const Cause unshrunk(failing, mismatch);
  return std::ranges::none_of(known_, [&](const Cause& cause) { return cause.explains(unshrunk); });
}

void Pacing::found(const Finding& finding, const Mismatch& first_seen) {
  const Cause added(finding.subject, first_seen);
  if (std::ranges::none_of(known_, [&](const Cause& cause) { return cause.explains(added); })) {
    known_.push_back(added);
  }
}

}  // namespace parsecheck
