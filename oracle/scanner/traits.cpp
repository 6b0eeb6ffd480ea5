#include "oracle/scanner/scanner.hpp"

#include "oracle/regex/regex.hpp"

namespace parsecheck {

Description describe(const ScannerCase& subject) {
  std::vector<Regex> patterns;
  Traits traits;
  for (const ScannerRule& rule : subject.scanner.rules) {
    patterns.insert(patterns.end(), {rule.pattern, rule.trailing.value_or(Regex{})});
    if (rule.trailing) traits.insert({"trailing context"});
    if (rule.line_start) traits.insert({"line start"});
  }
  if (subject.scanner.conditions.size() > 1) traits.insert({"conditions"});
  Description description = describe_patterns(std::move(patterns), subject.inputs);
  description.shapes.merge(traits);
  description.features = description.shapes;
  if (subject.scanner.rules.size() > 1) description.commonplace.insert({"several rules"});
  return description;
}

}  // namespace parsecheck
