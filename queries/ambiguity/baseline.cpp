// A cause is known if the earlier grammar had the same rules in conflict, wherever they stood in
// the file. It is known too if its sentence had at least as many trees there, which holds up when
// rules are renamed or rewritten.

#include "queries/ambiguity/baseline.hpp"

#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "formats/answers/grammar_text.hpp"
#include "formats/json/grammar.hpp"
#include "fuzz/construct/case.hpp"
#include "harness/run/folder.hpp"
#include "oracle/parser/language.hpp"
#include "queries/compare/compare.hpp"
#include "system/output_file.hpp"

namespace parsecheck::queries {
namespace {

constexpr const char* baseline_format = "parsecheck-ambiguities";
constexpr const char* baseline_file = "ambiguities.json";

std::string conflict_name(const AsWritten& written, std::span<const LrMove> moves) {
  std::multiset<std::string> rules;
  for (const LrMove move : moves) {
    if (move != shift_move) rules.insert(show_rule(written.grammar, move));
  }
  return fmt::to_string(fmt::join(rules, " against "));
}

std::string cause_name(const AsWritten& written, const PlacedAmbiguity& cause) {
  return conflict_name(written, cause.found.sentence.moves) +
         (cause.shifted_in.empty() ? "" : " against a shift in " + cause.shifted_in);
}

// Orders the decimal numbers of trees. "infinite" comes last.
auto rank_of_count(const std::string& count) {
  return std::tuple(count == infinitely_many, count.size(), count);
}

Group group_of_place(const std::string& path, const AsWritten& written,
                     const CausesOfPlace& causes) {
  const Construct& place = causes.front()->place();
  ConstructCase subject{place.text};
  subject.place =
      place.line == 0 ? FilePlace{path} : FilePlace{place.path, place.line, place.column};
  for (const PlacedAmbiguity* cause : causes) {
    subject.inputs.push_back(cause->text ? pasteable(*cause->text)
                                         : show_word(written.grammar, cause->found.sentence.word));
  }
  std::vector<Field> trees = ambiguity_fields(written, *causes.front());
  trees.erase(trees.begin(), trees.end() - 2);
  Group group(Finding{subject,
                      {.expected = "one tree",
                       .got = std::string(trimmed(show_fields(trees, ""))),
                       .kind = Defect::ambiguity},
                      {.name = path}});
  group.count = causes.size();
  return group;
}

}  // namespace

AmbiguityBaseline::AmbiguityBaseline(const std::string& folder) {
  const std::filesystem::path file = std::filesystem::path(folder) / baseline_file;
  if (!exists(file)) {
    throw InputError(folder + ": no run of `ambiguity --out` has left its result in this folder");
  }
  const Source source = read_text(file);
  const Json json = parse_json(source);
  const JsonField document(json, source);
  expect_format(document, baseline_format, 1);
  grammar_ = grammar_from_json(document["grammar"]);
  for (const JsonField& name : document["causes"].items()) causes_.insert(name.text());
  for (const JsonField& name : document["conflicts"].items()) conflicts_.insert(name.text());
}

void AmbiguityBaseline::mark_known(const AsWritten& written, AmbiguityAnswer& answer) const try {
  for (PlacedAmbiguity& cause : answer.causes) {
    cause.is_known = causes_.contains(cause_name(written, cause));
  }
  if (std::ranges::all_of(answer.causes, &PlacedAmbiguity::is_known)) return;
  // The first grammar keeps the numbers of its terminals.
  const auto [ours, earlier] = over_one_alphabet(written.file.grammar, grammar_).grammars;
  const Language now(ours, {}, optimized_grammar_engine());
  const Language then(earlier, {}, optimized_grammar_engine());
  for (PlacedAmbiguity& cause : answer.causes) {
    if (cause.is_known) continue;
    const Word& word = cause.found.sentence.word;
    const std::string count = now.parse(word, 1).count;
    cause.is_known = count != infinitely_many &&
                     rank_of_count(then.parse(word, 1).count) >= rank_of_count(count);
  }
} catch (const OutOfBudget&) {
  return;  // the causes that are left count as new
}

std::size_t AmbiguityBaseline::newly_open(const AsWritten& written,
                                          const AmbiguityReport& report) const {
  return std::ranges::count_if(report.open_causes, [&](const auto& moves) {
    return !conflicts_.contains(conflict_name(written, moves));
  });
}

void save_ambiguities(const AmbiguityQuery& query, const AsWritten& written,
                      const AmbiguityAnswer& answer, const std::string& doubt) {
  const std::string& path = query.path;
  RunResult result{.accused = {.name = path}, .tally = {.cases = 1}, .finished = true};
  result.options.out = query.out.value();
  result.options.baseline = query.baseline;
  result.options.is_one_sided = true;
  if (!doubt.empty()) result.tally.skipped = result.tally.counts["skips"][doubt] = 1;
  for (const CausesOfPlace& causes : by_place(answer)) {
    if (causes.front()->doubts.empty())
      result.groups.push_back(group_of_place(path, written, causes));
  }
  for (const CausesOfPlace& causes : by_place(answer, true)) {
    result.known.push_back(group_of_place(path, written, causes));
  }
  RunFolder(result.options).save(result);

  std::set<std::string> causes;
  std::set<std::string> conflicts;
  for (const PlacedAmbiguity& cause : answer.causes) {
    causes.insert(cause_name(written, cause));
    conflicts.insert(conflict_name(written, cause.found.sentence.moves));
  }
  for (const auto& moves : answer.report.open_causes)
    conflicts.insert(conflict_name(written, moves));
  write_atomically(std::filesystem::path(*query.out) / baseline_file,
                   to_document({{"format", baseline_format},
                                {"version", 1},
                                {"causes", causes},
                                {"conflicts", conflicts},
                                {"grammar", grammar_to_json(written.file.grammar)}}));
}

}  // namespace parsecheck::queries
