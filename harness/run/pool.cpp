#include "harness/run/pool.hpp"

#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <csignal>

#include "harness/run/worker.hpp"
#include "oracle/guard.hpp"

namespace parsecheck {
namespace {

// Long enough that handing out work costs nothing, short enough that workers end together.
constexpr Seconds assignment_time{0.1};

bool is_open(const Assignment& assignment) { return assignment.from < assignment.to; }

}  // namespace

Pool::Pool(const Target& target, const RunResult& start, const Deadline& deadline)
    : target_(target),
      start_(start),
      options_(start.options),
      deadline_(deadline),
      next_(start.position),
      end_(options_.cases ? options_.shard.share_of(*options_.cases) : ~std::uint64_t{0}) {
  std::signal(SIGPIPE, SIG_IGN);
  // The adapters of a killed worker become our children, so that we can wait for them.
  prctl(PR_SET_CHILD_SUBREAPER, 1);
}

Pool::~Pool() {
  for (const Member& member : members_) kill(member.process, SIGKILL);
  while (wait(nullptr) > 0 || errno == EINTR) {
  }
  prctl(PR_SET_CHILD_SUBREAPER, 0);
}

bool Pool::is_finished() const {
  return deadline_.passed(Deadline::last_grace) || (members_.empty() && !has_work());
}

std::vector<Report> Pool::collect() {
  while (members_.size() < options_.jobs && has_work()) hire();
  std::vector<Channel*> channels;
  for (Member& member : members_) {
    if (interrupted()) kill(member.process, SIGTERM);
    channels.push_back(&member.reports);
  }
  transfer(channels, Seconds(0.05));

  std::vector<Report> heard;
  members_.remove_if([&](Member& member) {
    hear(member, heard);
    if (member.reports.pipe.is_open()) return false;
    bury(member);
    return true;
  });
  return heard;
}

std::size_t Pool::loose_ends() const {
  const auto is_stuck = [](const Member& member) {
    return member.has_failure_in_hand || (member.left.guarded && is_open(member.left));
  };
  return orphaned_.size() + static_cast<std::size_t>(std::ranges::count_if(members_, is_stuck));
}

void Pool::hire() {
  Pipe assignments;
  Pipe reports;
  const pid_t process = fork_tied(SIGKILL);
  if (process == 0) {
    members_.clear();
    assignments.write_end = Descriptor();
    if (target_.accused.is_own_engine()) contain_this_process();
    work(target_, start_, deadline_, assignments.read_end, reports.write_end);
    leave_child();
  }
  members_.push_back({process, std::move(assignments.write_end), {std::move(reports.read_end)}});
  assign(members_.back());
}

void Pool::assign(Member& member) {
  if (!has_work()) {
    member.assignments = Descriptor();
    return;
  }
  if (orphaned_.empty()) {
    const bool was_quick = Clock::now() - member.assigned_at < assignment_time;
    member.stride = was_quick ? 2 * member.stride : (member.stride + 1) / 2;
    member.left = {next_, next_ + std::min(member.stride, end_ - next_)};
    next_ = member.left.to;
  } else {
    member.left = orphaned_.front();
    orphaned_.pop_front();
  }
  member.assigned_at = Clock::now();
  member.assignments.write_all(encoded(member.left));
}

void Pool::hear(Member& member, std::vector<Report>& heard) {
  while (auto line = member.reports.take_line()) {
    member.has_failure_in_hand = *line == failure_in_hand;
    if (member.has_failure_in_hand) continue;
    heard.push_back(decode_report(std::move(*line)));
    if (!heard.back().error.empty()) break;
    member.left.from = heard.back().to;
    if (!is_open(member.left)) assign(member);
  }
}

void Pool::bury(Member& member) {
  const int status = wait_for(member.process);
  if (status == 0) {
    if (member.left.guarded && is_open(member.left)) orphaned_.push_back(member.left);
    return;
  }
  if (member.left.guarded || !is_open(member.left)) {
    throw InputError("a worker died with " + describe_status(status));
  }
  orphaned_.push_back({member.left.from, member.left.to, true});
}

bool Pool::has_work() const { return !deadline_.passed() && (next_ < end_ || !orphaned_.empty()); }

}  // namespace parsecheck
