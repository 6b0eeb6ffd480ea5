#include "queries/queries.hpp"

#include <nlohmann/json.hpp>

#include "formats/answers/ambiguity.hpp"
#include "oracle/ambiguity/ambiguity.hpp"

namespace parsecheck::queries {

Exit print_ambiguities(const GrammarFile& file, AmbiguityLimits limits, const Settings& settings) {
  limits.error_token = file.error_token;
  AmbiguityReport report = confirmed_ambiguities(file.grammar, limits, settings.by_reference);
  if (const std::string doubt = show_prose(rules_in_prose(file));
      !doubt.empty() && !report.proof.empty()) {
    warn("the rules alone are unambiguous, but the answer depends on " + doubt);
    report.proof.clear();
    report.checked_up_to.reset();
  }
  if (settings.json) {
    print_json(ambiguities_to_json(file, report));
  } else {
    write(show_ambiguities(file, report));
  }
  if (!report.ambiguities.empty() && file.unmodelled.empty()) return Exit::finding;
  return report.proof.empty() ? Exit::undecided : Exit::holds;
}

}  // namespace parsecheck::queries
