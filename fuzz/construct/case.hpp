#pragma once

#include <string>
#include <vector>

#include "fuzz/kind.hpp"

namespace parsecheck {

// A construct of a user's grammar file, and the sentences that show what is wrong with it. It is
// only saved and reported: the file itself is what gets examined again.
struct ConstructCase {
  std::string construct{};
  std::vector<std::string> inputs{};
  FilePlace place{};

  auto operator<=>(const ConstructCase&) const = default;
};

}  // namespace parsecheck
