#pragma once

#include <functional>
#include <string_view>

#include "model/automaton.hpp"
#include "model/budget.hpp"
#include "model/scanner.hpp"

namespace parsecheck::optimized {

// The minimal DFA of the rules that are active in a condition, canonical as by `minimize`. A word's
// label is the first rule whose pattern, followed by its trailing context, matches it with a
// non-empty token; so the empty word has none. Rules with `line_start` count if `at_line_start`.
Dfa scanner_dfa(const Scanner& scanner, Condition condition, bool at_line_start, Budget& budget);

enum class ScanMethod {
  backing_up,  // runs until the DFA dies, then returns to the last match; may be quadratic
  memoized,    // Reps: never enters a state at a place from which it has failed before
  fastest,     // runs from token to token without stopping, and memoizes where it must back up
};

struct ScanOptions {
  ScanMethod method = ScanMethod::fastest;
  bool count_only = false;
  // The DFA is built as the text needs it, and forgotten when it outgrows this.
  std::size_t cache_bytes = std::size_t{64} << 20;
  // If set, it gets the tokens batch by batch, and the result keeps none.
  std::function<void(const std::vector<Token>&)> sink{};
};

// A line starts at offset 0 and after each '\n'. With the memo, a scan costs about a step for each
// byte. There are two exceptions: trailing context is read again for each token, and a DFA that
// outgrows its cache loses the memo.
ScanResult scan(const Scanner& scanner, std::string_view text, const ScanOptions& options,
                Budget& budget);

}  // namespace parsecheck::optimized
