#pragma once

#include <optional>
#include <string>
#include <vector>

#include "model/regex.hpp"

namespace parsecheck {

// An index into Scanner::conditions.
using Condition = std::uint32_t;

// The regexes have no anchors: ^ is written as `line_start`, and $ as a trailing newline.
struct ScannerRule {
  Regex pattern{};
  // The s of a rule r/s. The longest match counts both parts, but the token is only the longest
  // non-empty r that is followed by an s.
  std::optional<Regex> trailing{};
  bool line_start = false;
  std::vector<Condition> conditions{0};  // where the rule is active, ascending
  std::optional<Condition> switch_to{};  // the condition after a token of this rule
  auto operator<=>(const ScannerRule&) const = default;
};

// Takes the longest non-empty match, and the first rule among equals. It starts in condition 0.
struct Scanner {
  std::vector<ScannerRule> rules{};
  std::vector<std::string> conditions{"INITIAL"};
  auto operator<=>(const Scanner&) const = default;
};

struct Token {
  std::uint32_t rule = 0;
  std::size_t start = 0;
  std::size_t end = 0;
  auto operator<=>(const Token&) const = default;
};

struct ScanResult {
  std::vector<Token> tokens{};  // empty if only the count was asked for
  std::size_t count = 0;
  std::optional<std::size_t> error_at{};  // the first byte at which no rule matches
  bool operator==(const ScanResult&) const = default;
};

struct ScannerCase {
  Scanner scanner{};
  std::vector<std::string> inputs{};

  auto operator<=>(const ScannerCase&) const = default;
};

}  // namespace parsecheck
