#include "oracle/scanner/claims.hpp"

#include <algorithm>

namespace parsecheck {
namespace {

bool matches_empty(const Regex& regex) {
  switch (regex.kind) {
    case Regex::Kind::bytes:
      return false;
    case Regex::Kind::choice:
      return std::ranges::any_of(regex.parts, matches_empty);
    case Regex::Kind::repeat:
      return regex.min == 0 || matches_empty(regex.parts[0]);
    default:
      return std::ranges::all_of(regex.parts, matches_empty);
  }
}

// Backtracking engines differ on what follows a round that matches nothing.
bool repeats_an_empty_match(const Regex& regex) {
  return (regex.kind == Regex::Kind::repeat && matches_empty(regex.parts[0])) ||
         std::ranges::any_of(regex.parts, repeats_an_empty_match);
}

}  // namespace

ScannerClaims ScannerClaims::from(const JsonField& hello) {
  ScannerClaims claims;
  if (const auto count = hello.find("max_count")) claims.patterns.max_count = count->number();
  if (const auto match = hello.find("match"); match && match->text() != "longest") {
    if (match->text() != "first") throw match->error("expected longest or first");
    claims.first_match = true;
    claims.trailing_context = claims.empty_matches = false;
  }
  const auto unsupported = hello.find("unsupported");
  if (!unsupported) return claims;
  for (const JsonField& name : unsupported->items()) {
    if (name.text() == "trailing-context") {
      claims.trailing_context = false;
    } else if (name.text() == "line-starts") {
      claims.line_starts = false;
    } else if (name.text() == "conditions") {
      claims.conditions = false;
    } else if (name.text() == "empty-matches") {
      claims.empty_matches = false;
    } else {
      claims.patterns.disclaim(name);
    }
  }
  return claims;
}

bool ScannerClaims::takes(const ScannerRule& rule) const {
  if (!patterns.takes(rule.pattern) || rule.conditions.empty()) return false;
  if (rule.line_start && !line_starts) return false;
  if (first_match && repeats_an_empty_match(rule.pattern)) return false;
  // With trailing context an empty token can be the longest match, and tools differ on what happens
  // then.
  if (matches_empty(rule.pattern)) return empty_matches && !rule.trailing;
  return !rule.trailing || (trailing_context && patterns.takes(*rule.trailing));
}

bool ScannerClaims::takes(const Scanner& scanner) const {
  return !scanner.rules.empty() && (conditions || scanner.conditions.size() == 1) &&
         std::ranges::all_of(scanner.rules, [&](const ScannerRule& rule) { return takes(rule); });
}

}  // namespace parsecheck
