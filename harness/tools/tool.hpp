#pragma once

#include <variant>

#include "harness/findings/finding.hpp"
#include "oracle/adapter/adapter.hpp"
#include "oracle/parser/claims.hpp"
#include "oracle/regex/claims.hpp"
#include "oracle/scanner/claims.hpp"

namespace parsecheck {

// What a tool promises. Each kind names its `Subject`, the type of case that it takes, and has
// overloads of `judge_tool` and `strategies_for`.
using Claims = std::variant<ParserClaims, RegexClaims, ScannerClaims>;

// An outside tool whose adapter has answered "hello".
struct Tool {
  AdapterOptions adapter;
  Accused accused;
  Claims claims;
  bool reproduces = false;

  // Starts the adapter just to ask. Throws InputError if it is missing or broken. `shipped` is
  // the tool's name in the catalogue, or empty.
  static Tool greet(const AdapterOptions& adapter, const std::string& shipped = {},
                    const Deadline& deadline = {});
};

}  // namespace parsecheck
