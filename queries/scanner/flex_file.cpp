// If neither part of a rule r/s has a fixed length, flex ends the token at the last place of the
// match where r ends, without asking whether s matches the rest. Its manual calls a rule dangerous
// if r can go on into s.

#include "queries/scanner/flex_file.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>
#include <utility>
#include <vector>

#include "optimized/regex/automata.hpp"
#include "queries/output.hpp"

namespace parsecheck::queries {
namespace {

constexpr std::uint64_t steps_for_contexts = 50'000'000;  // in a file

// flex goes by the operators, and not by the lengths of the matches.
bool varies_in_length(const Regex& regex) {
  return regex.kind == Regex::Kind::choice || regex.kind == Regex::Kind::repeat ||
         std::ranges::any_of(regex.parts, varies_in_length);
}

// Are there words u and uv of r such that v starts a word of s, and the rest of that word may not
// be one of s itself?
bool runs_into_context(const ScannerRule& rule, Budget& budget) {
  const Dfa head = optimized::minimal_dfa(rule.pattern, budget);
  const Dfa tail = optimized::minimal_dfa(*rule.trailing, budget);
  std::vector<std::pair<StateId, StateId>> open;
  for (StateId state = 0; state < head.state_count(); ++state) {
    if (head.label(state) != rejecting) open.emplace_back(state, tail.start());
  }
  std::set<std::pair<StateId, StateId>> seen(open.begin(), open.end());
  while (!open.empty()) {
    const auto [in_head, in_tail] = open.back();
    open.pop_back();
    budget.spend(1'000);
    for (unsigned byte = 0; byte <= 0xFF; ++byte) {
      const std::pair next{head.next(in_head, byte), tail.next(in_tail, byte)};
      if (next.first == Dfa::dead || next.second == Dfa::dead) continue;
      if (head.label(next.first) != rejecting && next.second != tail.start()) return true;
      if (seen.insert(next).second) open.push_back(next);
    }
  }
  return false;
}

}  // namespace

std::map<std::size_t, std::string> dangerous_contexts(const FlexFile& file,
                                                      const std::string& name) {
  std::map<std::size_t, std::string> warnings;
  Budget budget(steps_for_contexts);
  for (std::size_t i = 0; i < file.rules.size(); ++i) {
    const ScannerRule& rule = file.scanner.rules[i];
    if (!rule.trailing) continue;
    // A rule that shares the action of the one before it cannot have its length fixed.
    const bool shares_action = i > 0 && file.rules[i - 1].action == file.rules[i].action;
    if (!shares_action && !(varies_in_length(rule.pattern) && varies_in_length(*rule.trailing))) {
      continue;
    }
    const char* doubt = "dangerous trailing context: the token can run on into it";
    try {
      if (!runs_into_context(rule, budget)) continue;
    } catch (const OutOfBudget&) {
      doubt = "the rules are too large to tell whether this trailing context is dangerous";
    }
    warnings[i] =
        fmt::format("{}:{}: {}, so flex may scan differently", name, file.rules[i].line, doubt);
  }
  return warnings;
}

FlexFile flex_file_with_warnings(const Source& bytes) {
  FlexFile file = read_flex(bytes);
  for (const std::string& warning : file.warnings) warn(warning);
  for (const auto& [rule, warning] : dangerous_contexts(file, bytes.name)) warn(warning);
  return file;
}

}  // namespace parsecheck::queries
