#include "fuzz/scanner/scanner.hpp"

#include <set>
#include <utility>

#include "fuzz/regex/regex.hpp"
#include "fuzz/regex/shrink_patterns.hpp"
#include "reference/regex/regex.hpp"

namespace parsecheck {
namespace {

void drop_last_condition(Scanner& scanner) {
  scanner.conditions.pop_back();
  const auto gone = static_cast<Condition>(scanner.conditions.size());
  for (ScannerRule& rule : scanner.rules) {
    std::erase(rule.conditions, gone);
    if (rule.conditions.empty()) rule.conditions = {gone - 1};
    if (rule.switch_to == gone) rule.switch_to = gone > 1 ? std::optional(gone - 1) : std::nullopt;
  }
}

void simplify_rules(Edits<ScannerCase>& edits) {
  const Scanner& scanner = edits.subject.scanner;
  for (const Slice slice : slices_of(scanner.rules.size() > 1 ? scanner.rules.size() : 0)) {
    edits.add([=](ScannerCase& it) { slice.erase_from(it.scanner.rules); });
  }
  if (scanner.conditions.size() > 1) {
    edits.add([](ScannerCase& it) { drop_last_condition(it.scanner); });
  }
  for (std::size_t i = 0; i < scanner.rules.size(); ++i) {
    edits.add([=](ScannerCase& it) { it.scanner.rules[i].trailing.reset(); });
    edits.add([=](ScannerCase& it) { it.scanner.rules[i].line_start = false; });
    edits.add([=](ScannerCase& it) { it.scanner.rules[i].switch_to.reset(); });
    for (const Condition only : scanner.rules[i].conditions) {
      edits.add([=](ScannerCase& it) { it.scanner.rules[i].conditions = {only}; });
    }
  }
}

// The parts of the text that the pattern matches, and a few of its other words.
std::set<std::string> words_of(const Regex& pattern, const std::string& text) {
  Random random(1);
  std::set<std::string> words;
  for (int draw = 0; draw < 4; ++draw) words.insert(sample_of(pattern, random));
  Budget budget(UINT64_MAX);  // the text is short, and the pattern is not large
  reference::Spans spans(text, budget);
  for (std::size_t start = 0; start < text.size(); ++start) {
    for (const std::size_t end : spans.ends(pattern, start)) {
      words.insert(text.substr(start, end - start));
    }
  }
  words.erase("");
  return words;
}

// Each rule becomes one rule for each of those words.
ScannerCase spelled_out(ScannerCase subject) {
  for (const ScannerRule& rule : std::exchange(subject.scanner.rules, {})) {
    for (const std::string& word : words_of(rule.pattern, subject.inputs[0])) {
      subject.scanner.rules.emplace_back(rule).pattern = literal(word);
    }
  }
  return subject;
}

}  // namespace

std::vector<Case> rewrites_of(const ScannerCase& subject) {
  std::vector<Case> rewrites = with_equivalent_patterns(subject);
  if (subject.inputs.size() != 1 || subject.inputs[0].size() > 10) return rewrites;
  if (const ScannerCase words = spelled_out(subject); !words.scanner.rules.empty()) {
    rewrites.insert(rewrites.begin(), with_fresh_inputs(words, subject));
  }
  return rewrites;
}

std::vector<ShrinkStep> shrink_steps(const ScannerCase&) {
  return editing_steps<ScannerCase>(
      {simplify_rules, simplify_input_text, simplify_patterns, rename_bytes});
}

std::vector<std::size_t> complexity(ScannerCase subject) {
  std::size_t extras = subject.scanner.conditions.size();
  for (const ScannerRule& rule : subject.scanner.rules) {
    extras += rule.conditions.size() + (rule.line_start ? 1 : 0) + (rule.switch_to ? 1 : 0);
  }
  return pattern_complexity(pattern_nodes(subject), subject.inputs, extras);
}

ScannerCase with_fresh_inputs(ScannerCase candidate, const ScannerCase& parent) {
  if (candidate.scanner == parent.scanner || candidate.inputs.empty()) return candidate;
  Random random(candidate.scanner.rules.size());
  const auto texts = test_texts(candidate.scanner, random, 24, candidate.inputs[0].size() + 3);
  candidate.inputs.insert(candidate.inputs.end(), texts.begin(), texts.end());
  return candidate;
}

std::vector<Regex*> pattern_nodes(ScannerCase& subject) {
  std::vector<Regex*> nodes;
  for (ScannerRule& rule : subject.scanner.rules) {
    append_nodes(rule.pattern, nodes);
    if (rule.trailing) append_nodes(*rule.trailing, nodes);
  }
  return nodes;
}

}  // namespace parsecheck
