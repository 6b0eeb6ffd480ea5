#include "optimized/scanner/rules.hpp"

#include <utility>

namespace parsecheck::optimized {
namespace {

using Address = Program::Address;

LazyDfa context_dfa(const Scanner& scanner, std::size_t cache_bytes, Budget& budget) {
  Program program;
  std::vector<LazyDfa::Entry> entries(2 * scanner.rules.size());
  for (std::size_t i = 0; i < scanner.rules.size(); ++i) {
    const ScannerRule& rule = scanner.rules[i];
    if (!rule.trailing) continue;
    entries[2 * i].seeds = {program.add_whole(rule.pattern, Direction::forward, budget)};
    entries[2 * i + 1].seeds = {program.add_whole(*rule.trailing, Direction::backward, budget)};
  }
  return {Subsets(std::move(program)), std::move(entries), cache_bytes};
}

}  // namespace

RuleProgram compile_rules(const Scanner& scanner, Budget& budget) {
  struct Pattern {
    Address lowest;  // lower addresses belong to what follows the pattern
    Address entry;
  };
  std::vector<Pattern> patterns;
  Program program;
  program.distinguish(ByteSet::of('\n'), budget);
  for (const ScannerRule& rule : scanner.rules) {
    Address next = program.add_accept(patterns.size(), budget);
    if (rule.trailing) next = program.add_regex(*rule.trailing, next, Direction::forward, budget);
    const Address lowest = program.size();
    patterns.push_back({lowest, program.add_regex(rule.pattern, next, Direction::forward, budget)});
  }

  // A rule is entered at the first reads of its pattern, so its token cannot be empty.
  RuleProgram result{Subsets(std::move(program)), {}};
  result.entries.resize(2 * scanner.conditions.size());
  for (std::size_t i = 0; i < patterns.size(); ++i) {
    const ScannerRule& rule = scanner.rules[i];
    const Subset first = result.subsets.closure({&patterns[i].entry, 1}, false, budget);
    budget.spend(2 * first.reads.size() * rule.conditions.size());
    for (const Address read : first.reads) {
      if (read < patterns[i].lowest) continue;
      for (const Condition condition : rule.conditions) {
        result.entries[entry_of(condition, true)].seeds.push_back(read);
        if (!rule.line_start) result.entries[entry_of(condition, false)].seeds.push_back(read);
      }
    }
  }
  return result;
}

TrailingContexts::TrailingContexts(const Scanner& scanner, std::size_t cache_bytes, Budget& budget)
    : dfa_(context_dfa(scanner, cache_bytes, budget)) {}

std::size_t TrailingContexts::token_length(std::uint32_t rule, std::string_view match,
                                           Budget& budget) {
  budget.spend(2 * match.size());
  ends_token_.assign(match.size() + 1, false);
  StateId state = dfa_.start(std::size_t{2} * rule, budget);
  for (std::size_t at = 0; at < match.size() && state != Dfa::dead; ++at) {
    state = dfa_.next(state, match[at], budget);
    ends_token_[at + 1] = dfa_.label(state) != rejecting;
  }
  // The rule has matched, so some split exists.
  std::size_t length = match.size();
  state = dfa_.start(std::size_t{2} * rule + 1, budget);
  while (!ends_token_[length] || dfa_.label(state) == rejecting) {
    state = dfa_.next(state, match.at(--length), budget);
  }
  return length;
}

}  // namespace parsecheck::optimized
