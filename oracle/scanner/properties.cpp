#include "oracle/scanner/properties.hpp"

#include <map>
#include <numeric>

#include "formats/text/text.hpp"
#include "oracle/regex/compare.hpp"
#include "oracle/scanner/scanner.hpp"
#include "reference/scanner/scanner.hpp"

namespace parsecheck {
namespace {

using optimized::ScanMethod;

Difference compare_on_inputs(const Scanner& scanner, const std::vector<std::string>& inputs,
                             const ScannerEngine& engine, Budget& budget) {
  return on_each_input(inputs, [&](const std::string& text) {
    const ScanResult expected = reference::scan(scanner, text, budget);
    return compare_scans(expected, engine.scan(scanner, text, budget));
  });
}

// Adds two rules that make the scanner back up far and often. The first, ([\x00-\xff]{3})*r, reads
// far ahead before it fails. The second then takes one byte, and the first reads the same text
// again in other states than those remembered as failures.
Scanner backing_up_often(Scanner scanner) {
  const Regex any{.kind = Regex::Kind::bytes, .bytes = ~ByteSet{}};
  const Regex triples{.kind = Regex::Kind::repeat,
                      .parts = {Regex{.parts = {any, any, any}}},
                      .max = Regex::unbounded};
  std::vector<Condition> everywhere(scanner.conditions.size());
  std::iota(everywhere.begin(), everywhere.end(), 0);
  if (!scanner.rules.empty()) {
    const Regex late{.parts = {triples, scanner.rules.front().pattern}};
    scanner.rules.push_back({.pattern = late, .conditions = everywhere});
  }
  scanner.rules.push_back({.pattern = any, .conditions = everywhere});
  return scanner;
}

// Calls `compare(scanner, text, expected)` on each input. Then does so again with a scanner that
// backs up often, where remembering failures matters.
template <class Compare>
Outcome with_and_without_backing_up(const ScannerCase& sample, Budget& budget,
                                    const Compare& compare) {
  const auto compare_with = [&](const Scanner& scanner) {
    return on_each_input(sample.inputs, [&](const std::string& text) {
      return compare(scanner, text, reference::scan(scanner, text, budget));
    });
  };
  if (Difference wrong = compare_with(sample.scanner)) return between_engines(wrong);
  return between_engines(
      in_context(R"(with the rules ([\x00-\xff]{3})*{rule 0} and [\x00-\xff] added)",
                 compare_with(backing_up_often(sample.scanner))));
}

// The same scanner, with `start` and condition 0 exchanged.
Scanner starting_in(Condition start, Scanner scanner) {
  const auto exchange = [&](Condition& condition) {
    if (condition == 0 || condition == start) condition = start - condition;
  };
  std::swap(scanner.conditions[0], scanner.conditions[start]);
  for (ScannerRule& rule : scanner.rules) {
    std::ranges::for_each(rule.conditions, exchange);
    std::ranges::sort(rule.conditions);
    if (rule.switch_to) exchange(*rule.switch_to);
  }
  return scanner;
}

// Each rule gets a copy in a second condition, and every token switches to the other one.
Scanner alternating(const Scanner& scanner) {
  Scanner result{.conditions = {"EVEN", "ODD"}};
  for (const Condition condition : {0, 1}) {
    for (ScannerRule rule : scanner.rules) {
      rule.conditions = {condition};
      rule.switch_to = 1 - condition;
      result.rules.push_back(std::move(rule));
    }
  }
  return result;
}

// The end of the returned token includes any trailing context.
std::optional<Token> longest_match(const Dfa& dfa, std::string_view text, std::size_t start) {
  std::optional<Token> longest;
  StateId state = dfa.start();
  for (std::size_t end = start + 1; end <= text.size(); ++end) {
    state = dfa.next(state, static_cast<std::uint8_t>(text[end - 1]));
    if (dfa.label(state) != rejecting) longest = Token{dfa.label(state), start, end};
  }
  return longest;
}

}  // namespace

Outcome priorities_agree(const ScannerCase& sample, const ScannerEngine& engine, Budget& budget) {
  const Scanner& scanner = sample.scanner;
  for (Condition condition = 0; condition < scanner.conditions.size(); ++condition) {
    for (const bool at_line_start : {false, true}) {
      const Dfa expected = reference::scanner_dfa(scanner, condition, at_line_start, budget);
      const Dfa got = engine.dfa(scanner, condition, at_line_start, budget);
      if (Difference wrong = compare_minimal_dfas(expected, got, budget)) {
        const std::string place = at_line_start ? " at a line's start" : "";
        return between_engines(in_context("in " + scanner.conditions[condition] + place, wrong));
      }
    }
  }
  return Agree{};
}

Outcome scans_agree(const ScannerCase& sample, const ScannerEngine& engine, Budget& budget) {
  return between_engines(compare_on_inputs(sample.scanner, sample.inputs, engine, budget));
}

Outcome counts_agree(const ScannerCase& sample, const ScannerEngine& engine, Budget& budget) {
  return between_engines(on_each_input(sample.inputs, [&](const std::string& text) {
    ScanResult expected = reference::scan(sample.scanner, text, budget);
    expected.tokens.clear();
    return compare_scans(expected, engine.count(sample.scanner, text, budget));
  }));
}

Outcome conditions_agree(const ScannerCase& sample, const ScannerEngine& engine, Budget& budget) {
  const Scanner& scanner = sample.scanner;
  if (scanner.conditions.size() == 1) {
    return between_engines(
        in_context("with the rules copied into two conditions that take turns",
                   compare_on_inputs(alternating(scanner), sample.inputs, engine, budget)));
  }
  for (Condition start = 0; start < scanner.conditions.size(); ++start) {
    const Scanner started = starting_in(start, scanner);
    if (Difference wrong = compare_on_inputs(started, sample.inputs, engine, budget)) {
      return between_engines(in_context("starting in " + scanner.conditions[start], wrong));
    }
  }
  return Agree{};
}

Outcome tokens_follow_dfas(const ScannerCase& sample, const ScannerEngine& engine, Budget& budget) {
  const Scanner& scanner = sample.scanner;
  std::map<std::pair<Condition, bool>, Dfa> dfas;
  const auto dfa_for = [&](Condition condition, bool at_line_start) -> const Dfa& {
    const auto [entry, is_new] = dfas.try_emplace({condition, at_line_start});
    if (is_new) entry->second = engine.dfa(scanner, condition, at_line_start, budget);
    return entry->second;
  };
  return between_engines(on_each_input(sample.inputs, [&](const std::string& text) {
    const ScanResult got = engine.scan(scanner, text, budget);
    ScanResult expected;
    Condition condition = 0;
    for (std::size_t start = 0; start < text.size(); ++expected.count) {
      budget.spend(text.size());
      const Dfa& dfa = dfa_for(condition, start == 0 || text[start - 1] == '\n');
      std::optional<Token> token = longest_match(dfa, text, start);
      if (!token) {
        expected.error_at = start;
        break;
      }
      // A DFA does not say where trailing context begins, so any end within the match will do.
      const ScannerRule& rule = scanner.rules.at(token->rule);
      if (rule.trailing && expected.count < got.tokens.size()) {
        token->end = std::clamp(got.tokens[expected.count].end, start + 1, token->end);
      }
      expected.tokens.push_back(*token);
      condition = rule.switch_to.value_or(condition);
      start = token->end;
    }
    return compare_scans(expected, got);
  }));
}

Outcome backing_up_agrees(const ScannerCase& sample, const ScanMethods& engine, Budget& budget) {
  return between_engines(on_each_input(sample.inputs, [&](const std::string& text) {
    const ScanResult expected = reference::scan(sample.scanner, text, budget);
    return compare_scans(
        expected, engine.scan(sample.scanner, text, {.method = ScanMethod::backing_up}, budget));
  }));
}

Outcome memoized_scans_agree(const ScannerCase& sample, const ScanMethods& engine, Budget& budget) {
  const auto compare = [&](const Scanner& scanner, std::string_view text,
                           const ScanResult& expected) {
    return compare_scans(expected,
                         engine.scan(scanner, text, {.method = ScanMethod::memoized}, budget));
  };
  return with_and_without_backing_up(sample, budget, compare);
}

Outcome forgetful_scans_agree(const ScannerCase& sample, const ScanMethods& engine,
                              Budget& budget) {
  constexpr std::pair<std::string_view, ScanMethod> methods[] = {
      {"backing up", ScanMethod::backing_up},
      {"memoized", ScanMethod::memoized},
      {"fastest", ScanMethod::fastest},
  };
  const auto compare = [&](const Scanner& scanner, std::string_view text,
                           const ScanResult& expected) -> Difference {
    for (const auto& [name, method] : methods) {
      for (const std::size_t cache_bytes : {0, 500, 1000}) {
        const ScanResult got =
            engine.scan(scanner, text, {.method = method, .cache_bytes = cache_bytes}, budget);
        if (Difference wrong = compare_scans(expected, got)) {
          return in_context(std::string(name) + ", a cache of " + counted(cache_bytes, "byte"),
                            wrong);
        }
      }
    }
    return std::nullopt;
  };
  return with_and_without_backing_up(sample, budget, compare);
}

}  // namespace parsecheck
