#pragma once

#include "fuzz/recognizer/suite.hpp"
#include "harness/run/tally.hpp"
#include "oracle/adapter/parser_command.hpp"

namespace parsecheck {

// The disagreements that seem to share a cause, shown by the smallest. It has failed twice, and the
// reference has confirmed what was expected.
struct Disagreement {
  SuiteTest test{};
  Mismatch mismatch{};
  std::vector<std::string> other_texts{};  // shrunk too
  std::uint64_t count = 0;                 // of the failures that shrank to these
};

struct Trial {
  Tally tally{};
  std::vector<Disagreement> disagreements{};
  bool finished = true;
};

// Gives each test to the command, and shrinks those that it answers wrongly.
Trial try_suite(const SuiteSource& source, const std::vector<SuiteTest>& tests,
                const ParserCommand& command);

}  // namespace parsecheck
