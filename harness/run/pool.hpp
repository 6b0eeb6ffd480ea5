#pragma once

#include <deque>
#include <list>
#include <vector>

#include "harness/run/messages.hpp"
#include "harness/run/result.hpp"
#include "system/channel.hpp"

namespace parsecheck {

// The worker processes of a run. It hands out positions in ascending order, and gives what a dead
// worker left to a new one. When it is destroyed, nothing that it started is still running.
class Pool {
 public:
  Pool(const Target& target, const RunResult& start, const Deadline& deadline);
  Pool(const Pool&) = delete;
  Pool& operator=(const Pool&) = delete;
  ~Pool();

  bool is_finished() const;
  // The reports that arrive within a moment.
  std::vector<Report> collect();
  // No further positions are handed out.
  void wind_down() { end_ = next_; }
  // How many failures were left unsettled at the end: those that a worker is still shrinking, and
  // ranges of cases that killed a worker and could not be examined again.
  std::size_t loose_ends() const;

 private:
  struct Member {
    pid_t process = 0;
    Descriptor assignments{};
    Channel reports{};
    Assignment left{};         // what it has not reported on yet
    std::uint64_t stride = 1;  // how many cases it gets at a time
    Clock::time_point assigned_at{};
    bool has_failure_in_hand = false;
  };

  void hire();
  void assign(Member& member);
  void hear(Member& member, std::vector<Report>& heard);
  void bury(Member& member);
  bool has_work() const;

  const Target& target_;
  const RunResult& start_;
  const RunOptions& options_;
  const Deadline& deadline_;
  std::uint64_t next_;
  std::uint64_t end_;
  std::deque<Assignment> orphaned_;
  std::list<Member> members_;
};

}  // namespace parsecheck
