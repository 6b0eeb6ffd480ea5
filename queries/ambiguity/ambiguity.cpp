#include "queries/queries.hpp"

#include <nlohmann/json.hpp>

#include "formats/answers/ambiguity.hpp"
#include "formats/text/text.hpp"
#include "oracle/ambiguity/ambiguity.hpp"

namespace parsecheck::queries {

Exit print_ambiguities(const GrammarFile& file, AmbiguityLimits limits, const Settings& settings) {
  limits.error_token = file.error_token;
  const AmbiguityReport report = confirmed_ambiguities(file.grammar, limits, settings.by_reference);
  const std::string prose = show_prose(rules_in_prose(file));
  if (!report.proof.empty() && !prose.empty()) {
    if (settings.json) {
      print_json({{"verdict", "undecided"},
                  {"checked_up_to", nullptr},
                  {"as_modelled", ambiguities_to_json(file, report)},
                  {"unmodelled", Json::array({"the prose of " + prose})}});
    } else {
      write("undecided: the rules alone are unambiguous, but the answer depends on the prose of " +
            printable(prose) + "\n");
    }
    return Exit::undecided;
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
