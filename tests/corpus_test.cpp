#include <gtest/gtest.h>

#include <filesystem>
#include <iostream>

#include "fuzz/kind.hpp"
#include "harness/findings/finding.hpp"
#include "tests/support/engines.hpp"

namespace parsecheck::tests {
namespace {

// Whoever got a case wrong, our own engines must agree on it under every check that can decide it.
TEST(Corpus, PassesEveryCheck) {
  std::size_t judged = 0;
  std::size_t skipped = 0;
  std::size_t judged_in_part = 0;
  for (const auto& entry :
       std::filesystem::recursive_directory_iterator(PARSECHECK_SOURCE_DIR "/corpus")) {
    if (entry.path().extension() != ".json") continue;
    const Finding finding = read_finding(entry.path());
    for (const Check& check : all_checks()) {
      if (check.case_type != finding.subject.type()) continue;
      const Outcome outcome = check.run(finding.subject);
      if (const auto* skip = std::get_if<Skip>(&outcome)) {
        ++(skip->in_part ? judged_in_part : skipped);
        std::cout << entry.path().stem() << ", " << check.name << ": " << describe(outcome) << '\n';
      } else {
        ++judged;
        EXPECT_EQ(describe(outcome), "agree") << entry << ", " << check.name;
      }
    }
  }
  EXPECT_GT(judged, 100 * skipped);
  EXPECT_GT(judged, 100 * judged_in_part);
}

}  // namespace
}  // namespace parsecheck::tests
