#include "system/guardian.hpp"

#include <gtest/gtest.h>

#include <csignal>

namespace parsecheck {
namespace {

TEST(Guardian, CountsTheMemoryOfADistantDescendant) {
  constexpr std::size_t held = 20'000'000;
  // An orphan in a session of its own, whose child fills a variable and then waits.
  const std::string holder = "x=$(yes | head -c " + std::to_string(held) + "); echo; sleep 60";
  Pipe input;
  Pipe output;
  const Descriptor* out = &output.write_end;
  const pid_t guardian = start_guarded("(setsid sh -c '(" + holder + "; :); :' &); sleep 60",
                                       {&input.read_end, out, out, out});
  std::string said;
  output.read_end.read_into(said);
  const std::size_t counted = memory_below(guardian);
  kill(guardian, SIGTERM);
  wait_for(guardian);

  EXPECT_EQ(said, "\n");
  EXPECT_GT(counted, held);
  EXPECT_EQ(memory_below(guardian), 0U);
}

}  // namespace
}  // namespace parsecheck
