#include "harness/findings/groups.hpp"

#include <algorithm>
#include <nlohmann/json.hpp>
#include <ranges>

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

Json shape_of(const Group& group) {
  const Finding& finding = group.finding;
  if (const auto brief = kind_of(finding.subject).brief)
    return bytes_to_json(brief(finding.subject));
  Json shape = finding_to_json(finding);
  shape.erase("reproducer");
  return shape;
}

void absorb(Group& group, const Group& other) {
  group.count += other.count;
  group.also.insert(other.also.begin(), other.also.end());
  group.add_shape(shape_of(other));
  const std::string own = to_line(shape_of(group));
  group.also.erase({own.size(), own});
}

bool is_brief(const std::pair<std::size_t, std::string>& shape) {
  return shape.second.starts_with('"');
}

}  // namespace

void Group::add_shape(const Json& shape) {
  std::string line = to_line(shape);
  also.emplace(line.size(), line);
}

std::vector<std::string> Group::brief_shapes() const {
  std::vector<std::string> texts;
  for (const auto& shape : also | std::views::filter(is_brief)) {
    const Source source{"a shape", shape.second};
    const Json json = parse_json(source);
    texts.push_back(bytes_from_json(JsonField(json, source)));
  }
  return texts;
}

Json group_to_json(const Group& group) {
  Json json = finding_to_json(group.finding);
  for (const auto& [length, line] : group.also) json["also"].push_back(Json::parse(line));
  return json;
}

void trim_shapes(Group& group) {
  constexpr std::size_t most_shapes = 8;
  while (group.also.size() > most_shapes && !is_brief(*group.also.rbegin())) {
    group.also.erase(std::prev(group.also.end()));
  }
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
