#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "harness/findings/cause.hpp"

namespace parsecheck {

// The findings that share a cause, shown by the smallest.
struct Group {
  Finding finding;
  Cause cause;
  std::uint64_t count = 1;
  std::string file{};
  std::vector<std::string> also{};  // the texts of the others, for a kind that has `brief`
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

}  // namespace parsecheck
