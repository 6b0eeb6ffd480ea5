#pragma once

#include <deque>
#include <list>
#include <vector>

#include "harness/run/messages.hpp"
#include "harness/run/result.hpp"
#include "system/posix.hpp"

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
  // Stretches on which a worker died, and that the deadline left unexamined.
  std::size_t unexplained_deaths() const;

 private:
  struct Member {
    pid_t process = 0;
    Descriptor assignments{};
    Descriptor reports{};
    std::string received{};
    Assignment left{};
    std::uint64_t stride = 1;
    Clock::time_point assigned_at{};
  };

  void hire();
  void assign(Member& member);
  bool hear(Member& member, std::vector<Report>& heard);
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
