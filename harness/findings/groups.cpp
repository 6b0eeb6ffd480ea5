#include "harness/findings/groups.hpp"

#include <algorithm>

#include "fuzz/shrinker.hpp"

namespace parsecheck {
namespace {

bool comes_first(const Group& left, const Group& right) {
  const Case& mine = left.finding.subject;
  const Case& theirs = right.finding.subject;
  if (mine == theirs) return left.finding.name() < right.finding.name();
  return is_simpler(mine, theirs) || (!is_simpler(theirs, mine) && mine < theirs);
}

bool stands_for(const Group& left, const Group& right) {
  return left.cause.explains(right.cause) &&
         (!right.cause.explains(left.cause) || !comes_first(right, left));
}

}  // namespace

bool merge_group(std::vector<Group>& groups, Group added) {
  for (Group& group : groups) {
    if (!stands_for(group, added)) continue;
    group.count += added.count;
    return false;
  }
  std::erase_if(groups, [&](const Group& group) {
    const bool absorbed = stands_for(added, group);
    if (absorbed) added.count += group.count;
    return absorbed;
  });
  groups.insert(std::ranges::upper_bound(groups, added, comes_first), std::move(added));
  return true;
}

}  // namespace parsecheck
