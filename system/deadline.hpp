#pragma once

#include <chrono>

namespace parsecheck {

using Clock = std::chrono::steady_clock;
using Seconds = std::chrono::duration<double>;

// From now on SIGINT, SIGTERM and SIGHUP bring every Deadline forward instead of killing us.
void catch_interrupts();
bool interrupted();

// When a run stops taking new cases. Work in hand may go on for a grace period after it.
class Deadline {
 public:
  // After the deadline there is time, in this order, to shrink the failure in hand, to confirm it,
  // and for workers to hand it over. Each grace period counts from the deadline.
  static constexpr Seconds shrinking_grace{2.0};
  static constexpr Seconds confirming_grace{4.2};
  static constexpr Seconds last_grace{4.6};

  Deadline() = default;  // never, unless interrupted
  explicit Deadline(Seconds from_now);

  // The time until the deadline plus `grace`. It is negative once that has passed.
  Seconds left(Seconds grace = {}) const;
  bool passed(Seconds grace = {}) const { return left(grace) <= Seconds{}; }

 private:
  Seconds end_{1e18};  // on Clock, which forked processes share
};

}  // namespace parsecheck
