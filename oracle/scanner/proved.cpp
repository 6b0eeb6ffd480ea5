#include "oracle/scanner/scanner.hpp"

#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "formats/scanner/case.hpp"
#include "oracle/scanner/engine.hpp"

namespace parsecheck {
namespace {

constexpr std::size_t longest_scanned = 10'000;

std::vector<ScanResult> proved_scans(Prover& prover, const Scanner& scanner,
                                     const std::vector<std::string>& texts) {
  prover.ask("scanner", {{"scanner", scanner_trees(scanner)}});
  std::vector<ScanResult> scans;
  prover.ask_about("scan", texts,
                   [&](const JsonField& result) { scans.push_back(reported_scan(result)); });
  return scans;
}

void judge_scanner_by_proofs(const Case& any, Prover& prover, Comparisons& comparisons) {
  const auto& subject = as<ScannerCase>(any);
  const Scanner& scanner = subject.scanner;
  const Inputs<std::string> texts = comparisons.up_to(longest_scanned, subject.inputs);
  const std::vector<ScanResult> proved = proved_scans(prover, scanner, texts.values);
  for (const auto& named : both_engines(optimized_scanner_engine(), reference_scanner_engine())) {
    comparisons.make_each("scans", named.first, texts, [&](std::size_t i, Budget& budget) {
      return compare_scans(proved[i], named.second->scan(scanner, texts.values[i], budget));
    });
  }
  comparisons.make("minimal DFAs", "optimized", [&](Budget& budget) {
    const Dfa minimal = optimized_scanner_engine().dfa(scanner, 0, true, budget);
    return unless_accepted(prover.is_minimal(minimal, budget), "a minimal DFA");
  });
}

Confirmation confirm_about_scanner(const Case& any, const Mismatch& mismatch, std::size_t /*k*/,
                                   Prover& prover) {
  const auto& subject = as<ScannerCase>(any);
  const std::string& expected = mismatch.expected;
  if (subject.inputs.size() != 1 || mismatch.kind == Defect::wrong_table ||
      !(expected.starts_with("rule ") || expected.starts_with("an error at ") ||
        expected.starts_with("the end"))) {
    return {};
  }
  const ScanResult scan = proved_scans(prover, subject.scanner, subject.inputs)[0];
  std::vector<std::string> steps;
  for (const auto& [rule, start, end] : scan.tokens) {
    steps.push_back(fmt::format("rule {} at {}-{}", rule, start, end));
  }
  steps.push_back(scan.error_at ? fmt::format("an error at {}", *scan.error_at) : "the end");
  return Confirmation::settled(
      std::ranges::count(steps, expected) > 0,
      clipped(fmt::format("the scan gives {}", fmt::join(steps, ", ")), 300));
}

}  // namespace

Proofs scanner_proofs() {
  return {judge_scanner_by_proofs,
          confirm_about_scanner,
          {"scanner/default", "scanner/backing-up", "scanner/reps", "scanner/small-cache"}};
}

}  // namespace parsecheck
