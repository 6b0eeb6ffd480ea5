#include "system/deadline.hpp"

#include <algorithm>
#include <atomic>
#include <csignal>

namespace parsecheck {
namespace {

std::atomic<double> interrupted_at{0};

Seconds now() { return Clock::now().time_since_epoch(); }

void note_interrupt(int /*signal*/) {
  if (!interrupted()) interrupted_at = now().count();
}

}  // namespace

void catch_interrupts() {
  struct sigaction action{};
  action.sa_handler = note_interrupt;
  action.sa_flags = SA_RESTART;
  for (const int signal : {SIGINT, SIGTERM, SIGHUP}) sigaction(signal, &action, nullptr);
}

bool interrupted() { return interrupted_at != 0; }

Deadline::Deadline(Seconds from_now) : end_(now() + from_now) {}

Seconds Deadline::left(Seconds grace) const {
  Seconds end = end_;
  // Someone who presses Ctrl-C does not want to wait for shrinking.
  if (interrupted()) end = std::min(end, Seconds(interrupted_at) - shrinking_grace);
  return end + grace - now();
}

}  // namespace parsecheck
