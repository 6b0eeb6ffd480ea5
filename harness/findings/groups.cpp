#include "harness/findings/groups.hpp"

#include <algorithm>
#include <nlohmann/json.hpp>

#include "formats/json/field.hpp"
#include "fuzz/kind.hpp"
#include "fuzz/shrinker.hpp"

namespace parsecheck {
namespace {

bool comes_first(const Group& left, const Group& right) {
  const Case& mine = left.finding.subject;
  const Case& theirs = right.finding.subject;
  return mine == theirs ? left.finding.name() < right.finding.name() : comes_before(mine, theirs);
}

bool stands_for(const Group& left, const Group& right) {
  return left.cause.explains(right.cause) &&
         (!right.cause.explains(left.cause) || !comes_first(right, left));
}

void absorb(Group& group, const Group& other) {
  group.count += other.count;
  const auto brief = kind_of(group.finding.subject).brief;
  if (brief == nullptr || other.finding.subject.type() != group.finding.subject.type()) return;
  std::vector<std::string> texts{brief(other.finding.subject)};
  texts.insert(texts.end(), other.also.begin(), other.also.end());
  for (const std::string& text : texts) {
    if (text != brief(group.finding.subject) && std::ranges::count(group.also, text) == 0) {
      group.also.push_back(text);
    }
  }
}

}  // namespace

Json group_to_json(const Group& group) {
  Json json = finding_to_json(group.finding);
  for (const std::string& text : group.also) json["also"].push_back(bytes_to_json(text));
  return json;
}

bool merge_group(std::vector<Group>& groups, Group added) {
  for (Group& group : groups) {
    if (!stands_for(group, added)) continue;
    absorb(group, added);
    return false;
  }
  std::erase_if(groups, [&](const Group& group) {
    const bool absorbed = stands_for(added, group);
    if (absorbed) absorb(added, group);
    return absorbed;
  });
  groups.insert(std::ranges::upper_bound(groups, added, comes_first), std::move(added));
  return true;
}

}  // namespace parsecheck
