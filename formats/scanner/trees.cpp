#include "formats/scanner/case.hpp"

#include <nlohmann/json.hpp>

#include "formats/expression/json.hpp"
#include "formats/regex/pattern.hpp"

namespace parsecheck {

Json scanner_trees(const Scanner& scanner) {
  Json rules = Json::array();
  for (const ScannerRule& rule : scanner.rules) {
    Json& entry = rules.emplace_back(Json{{"pattern", show_pattern(rule.pattern)},
                                          {"tree", expression_tree(rule.pattern)},
                                          {"conditions", rule.conditions}});
    if (rule.trailing) {
      entry["trailing"] = {{"pattern", show_pattern(*rule.trailing)},
                           {"tree", expression_tree(*rule.trailing)}};
    }
    if (rule.line_start) entry["line_start"] = true;
    if (rule.switch_to) entry["switch_to"] = *rule.switch_to;
  }
  return {{"conditions", scanner.conditions.size()}, {"rules", rules}};
}

}  // namespace parsecheck
