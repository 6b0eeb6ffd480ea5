#pragma once

#include <map>
#include <set>
#include <string_view>
#include <vector>

#include "harness/findings/cause.hpp"
#include "system/deadline.hpp"

namespace parsecheck {

// Keeps a timed run from spending itself on one costly strategy or one frequent defect.
class Pacing {
 public:
  // Asked at each turn of a strategy: has it had more than its share of the time so far?
  bool should_rest(std::string_view strategy);
  void spent_on(std::string_view strategy, Seconds time);

  // A failure that looks new is always worth shrinking. One that looks like an earlier failure is
  // only counted if shrinking has already taken much of the time.
  bool is_worth_shrinking(const Case& failing, const Mismatch& mismatch);
  void spent_on_shrinking(Seconds time) { shrinking_ += time; }
  // `first_seen` is the mismatch that led to the finding, which may be of another kind.
  void found(const Finding& finding, const Mismatch& first_seen);

 private:
  struct Account {
    std::uint64_t turns = 0;
    Seconds time{};
  };

  std::map<std::string_view, Account> accounts_;
  std::uint64_t turns_ = 0;
  Seconds searching_{};
  Seconds shrinking_{};
  std::vector<Cause> known_;
  std::map<std::pair<Defect, std::string>, bool> is_followed_;  // by clue
  std::set<std::pair<Defect, Traits>> causes_;                  // of the failures with those clues
};

}  // namespace parsecheck
