#include "queries/queries.hpp"

#include <algorithm>
#include <nlohmann/json.hpp>
#include <utility>

#include "formats/text/text.hpp"
#include "optimized/scanner/speller.hpp"
#include "oracle/ambiguity/ambiguity.hpp"
#include "queries/ambiguity/baseline.hpp"

namespace parsecheck::queries {
namespace {

constexpr std::uint64_t steps_to_write_texts = 200'000'000;

// A sentence that the lexer cannot write within the budget is shown only as tokens.
void add_texts(AmbiguityAnswer& answer, const Lexicon& lexicon) try {
  Budget budget(steps_to_write_texts);
  optimized::Speller speller(lexicon, budget);
  for (PlacedAmbiguity& cause : answer.causes) {
    cause.text = speller.spell(cause.found.sentence.word, budget).text;
  }
} catch (const OutOfBudget&) {
  return;
}

AmbiguityAnswer answer_to(const AsWritten& written, const AmbiguityQuery& query,
                          const Settings& settings) {
  const GrammarFile& file = written.file;
  std::optional<Lexicon> lexicon;
  if (file.lexicon || query.lexer_path) lexicon = lexer_for(file, query.lexer_path).lexicon;
  AmbiguityLimits limits = query.limits;
  limits.error_token = file.error_token;
  AmbiguityAnswer answer{confirmed_ambiguities(file.grammar, limits, settings.by_reference)};
  for (Ambiguity& ambiguity : std::exchange(answer.report.ambiguities, {})) {
    answer.causes.push_back(placed(written, std::move(ambiguity)));
  }
  std::ranges::stable_partition(answer.causes, [](const auto& it) { return it.doubts.empty(); });
  if (lexicon && !answer.causes.empty()) add_texts(answer, *lexicon);
  return answer;
}

// Why the grammar cannot pass although it has no new cause that is sure, or "" if it can.
std::string doubt_about(const AsWritten& written, const AmbiguityAnswer& answer,
                        const std::optional<AmbiguityBaseline>& baseline) {
  const auto& [report, causes] = answer;
  const std::string prose = show_prose(rules_in_prose(written.file));
  if (!report.proof.empty()) return prose.empty() ? "" : "the prose of " + prose;
  if (!std::ranges::all_of(causes, &PlacedAmbiguity::is_known)) {
    return "a cause passes through what is not modelled";
  }
  if (!baseline || (causes.empty() && report.open_causes.empty())) {
    return "neither an ambiguity nor a proof was found";
  }
  const std::size_t open = baseline->newly_open(written, report);
  return open == 0 ? "" : counted(open, "new cause") + " of conflicts left undecided";
}

}  // namespace

Exit print_ambiguities(const GrammarFile& file, const AmbiguityQuery& query,
                       const Settings& settings) {
  const AsWritten written(file);
  std::optional<AmbiguityBaseline> baseline;
  if (query.baseline) baseline.emplace(*query.baseline);
  AmbiguityAnswer answer = answer_to(written, query, settings);
  if (baseline) baseline->mark_known(written, answer);
  const std::size_t fresh = std::ranges::count_if(
      answer.causes, [](const auto& cause) { return !cause.is_known && cause.doubts.empty(); });
  const std::string doubt = fresh > 0 ? "" : doubt_about(written, answer, baseline);
  if (query.out) save_ambiguities(query, written, answer, doubt);

  const bool rests_on_prose = !answer.report.proof.empty() && !doubt.empty();
  const std::string outcome = fresh > 0 ? "fail" : doubt.empty() ? "pass" : "undecided";
  if (settings.json) {
    Json json = ambiguities_to_json(written, answer);
    if (rests_on_prose) {
      json = {{"verdict", "undecided"},
              {"checked_up_to", nullptr},
              {"as_modelled", json},
              {"unmodelled", Json::array({doubt})}};
    }
    if (baseline) json.update({{"against_baseline", outcome}, {"new_causes", fresh}});
    print_json(json);
  } else if (rests_on_prose) {
    write("undecided: the rules alone are unambiguous, but the answer depends on " +
          printable(doubt) + "\n");
  } else {
    write(show_ambiguities(written, answer, query.in_full));
    if (baseline) {
      write("\n" + outcome + ": " + (doubt.empty() ? counted(fresh, "new cause") : doubt) + "\n");
    }
  }
  return fresh > 0 ? Exit::finding : doubt.empty() ? Exit::holds : Exit::undecided;
}

}  // namespace parsecheck::queries
