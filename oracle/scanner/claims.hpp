#pragma once

#include "model/scanner.hpp"
#include "oracle/regex/claims.hpp"

namespace parsecheck {

// What a scanner generator promises in its reply to "hello". It is judged on nothing else.
struct ScannerClaims {
  RegexClaims patterns{};
  bool trailing_context = true;
  bool line_starts = true;
  bool conditions = true;
  bool empty_matches = true;
  bool first_match = false;  // the first rule that matches wins, even if another matches more

  static ScannerClaims from(const JsonField& hello);

  // May the tool be sent this at all?
  bool takes(const ScannerRule& rule) const;
  bool takes(const Scanner& scanner) const;
};

}  // namespace parsecheck
