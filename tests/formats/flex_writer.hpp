#pragma once

#include "formats/regex/pattern.hpp"
#include "formats/scanner/flex/flex.hpp"

namespace parsecheck::tests {

// A rule's start conditions and pattern.
inline std::string show_flex_rule(const Scanner& scanner, const ScannerRule& rule) {
  std::string text;
  if (rule.conditions != std::vector<Condition>{0}) {
    for (const Condition condition : rule.conditions) {
      text += (text.empty() ? '<' : ',') + scanner.conditions[condition];
    }
    text += text.empty() ? "<>" : ">";
  }
  if (rule.line_start) text += '^';
  text += show_flex_pattern(rule.pattern);
  if (rule.trailing == Regex{.kind = Regex::Kind::bytes, .bytes = ByteSet::of('\n')}) {
    return text + '$';
  }
  return rule.trailing ? text + '/' + show_flex_pattern(*rule.trailing) : text;
}

// The declarations and rules of a flex file, whose only actions are BEGIN.
inline std::string write_flex(const Scanner& scanner) {
  std::string text;
  for (std::size_t i = 1; i < scanner.conditions.size(); ++i) {
    text += "%x " + scanner.conditions[i] + '\n';
  }
  text += "%%\n";
  for (const ScannerRule& rule : scanner.rules) {
    text += show_flex_rule(scanner, rule);
    text += rule.switch_to ? "  BEGIN(" + scanner.conditions[*rule.switch_to] + ");\n" : "  ;\n";
  }
  return text;
}

}  // namespace parsecheck::tests
