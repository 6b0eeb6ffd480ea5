#pragma once

#include <filesystem>
#include <set>
#include <string>
#include <vector>

#include "harness/findings/cause.hpp"

namespace parsecheck {

// The findings that share a cause, shown by the smallest.
struct Group {
  Group(Finding shown) : finding(std::move(shown)), cause(finding) {}

  Finding finding;
  Cause cause;
  std::uint64_t count = 1;
  std::string file{};
  // The other shapes, each as a line of JSON: a string for a kind that has `brief`, and otherwise a
  // finding. They are ordered by their length.
  std::set<std::pair<std::size_t, std::string>> also{};

  void add_shape(const Json& shape);
  // For people: the texts of the shapes that are strings.
  std::vector<std::string> brief_shapes() const;
};

// The bug report (.md) and the reproducer (.sh) lie beside the finding's file.
inline std::string beside(std::filesystem::path file, const char* suffix) {
  return file.replace_extension(suffix);
}

// The finding's document, with `also`.
Json group_to_json(const Group& group);

// Adds a group to others, merging those that it explains or that explain it. Which findings end
// up being shown does not depend on the order in which they are added. True if it is now shown.
bool merge_group(std::vector<Group>& groups, Group added);

// A search meets a defect in any number of shapes. This keeps the shortest few, but all strings.
void trim_shapes(Group& group);

}  // namespace parsecheck
