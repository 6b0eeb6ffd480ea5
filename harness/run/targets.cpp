#include "harness/run/targets.hpp"

#include "fuzz/parser/relatives.hpp"
#include "fuzz/parser/strategies.hpp"
#include "fuzz/regex/strategies.hpp"
#include "fuzz/scanner/strategies.hpp"
#include "harness/examiners/checks.hpp"

namespace parsecheck {
namespace {

Target examining(const Tool& tool,
                 std::function<std::unique_ptr<CaseSource>(std::uint64_t)> cases) {
  return {tool.accused,
          [tool](const Deadline& end) { return std::make_unique<ToolExaminer>(tool, end); },
          std::move(cases)};
}

}  // namespace

Target engine_target(const std::vector<Check>& checks, const RunOptions& options) {
  return {{},
          [=](const Deadline&) { return std::make_unique<CheckExaminer>(checks); },
          [=](std::uint64_t seed) { return campaign_cases(checks, options.search, seed); }};
}

Target tool_target(const Tool& tool, const RunOptions& options) {
  return examining(tool, [=](std::uint64_t seed) {
    const auto for_kind = [&](const auto& claims) { return strategies_for(claims, seed); };
    std::vector<Strategy> strategies = std::visit(for_kind, tool.claims);
    const auto* parser = std::get_if<ParserClaims>(&tool.claims);
    if (parser != nullptr && parser->proved) {
      std::ranges::move(for_kind(RegexClaims{}), std::back_inserter(strategies));
      std::ranges::move(for_kind(ScannerClaims{}), std::back_inserter(strategies));
    }
    return in_rotation(std::move(strategies), options.search, seed);
  });
}

Target grammar_target(const Tool& tool, const Grammar& grammar) {
  return examining(tool, [=](std::uint64_t seed) {
    return in_rotation(strategies_around(grammar, std::get<ParserClaims>(tool.claims)),
                       Search::random, seed);
  });
}

Target tool_target(const Tool& tool, const Case& subject) {
  return examining(tool, [=](std::uint64_t seed) {
    return in_rotation({{"given", 1, [=](Turn&) { return subject; }}}, Search::random, seed);
  });
}

}  // namespace parsecheck
