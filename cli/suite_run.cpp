#include "cli/suite_run.hpp"

#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "cli/output.hpp"
#include "cli/runs.hpp"
#include "cli/tools.hpp"
#include "formats/answers/grammar_text.hpp"
#include "formats/case/text_case.hpp"
#include "harness/report/bug_report.hpp"
#include "harness/run/folder.hpp"
#include "harness/run/summary.hpp"
#include "system/output_file.hpp"

namespace parsecheck::cli {
namespace {

constexpr std::size_t shown_texts = 8;

ParserCommand command_of(const Arguments& arguments) {
  return {arguments.text("--run").value_or(""), timeout_of(arguments), suffix_of(arguments)};
}

// The text goes beside the word, since the file has no lexer rules.
Json with_text(Json finding, const Disagreement& disagreement) {
  finding["case"]["text"] = bytes_to_json(disagreement.test.text);
  for (const std::string& text : disagreement.other_texts)
    finding["also"].push_back(bytes_to_json(text));
  return finding;
}

RunResult saved_result(const Trial& trial, const SuiteSource& source, Seconds elapsed,
                       const Arguments& arguments) {
  RunResult result{.accused = parser_under_test(),
                   .options = {.seed = source.seed},
                   .tally = trial.tally,
                   .elapsed = elapsed,
                   .finished = trial.finished};
  result.options.out = arguments.text("--out").value_or(result.options.out);
  for (const Disagreement& each : trial.disagreements) {
    const Finding finding{GrammarCase{source.language.grammar(), {each.test.word}}, each.mismatch,
                          result.accused};
    result.groups.push_back({finding, Cause(finding.subject, finding.mismatch), each.count});
  }
  RunFolder(result.options).save(result);
  for (std::size_t i = 0; i < result.groups.size(); ++i) {
    const Group& group = result.groups[i];
    write_atomically(
        group.file, to_document(with_text(finding_to_json(group.finding), trial.disagreements[i])));
    write_atomically(beside(group.file, ".md"),
                     bug_report(group.finding, {{"text", trial.disagreements[i].test.text}}));
  }
  return result;
}

void print(const Group& group, const Disagreement& disagreement, const Grammar& grammar,
           const Arguments& arguments) {
  std::vector<Field> fields{{"text", clipped(disagreement.test.text, 400)},
                            {"word", clipped(show_word(grammar, disagreement.test.word), 400)},
                            {"expected", disagreement.mismatch.expected},
                            {"got", disagreement.mismatch.got}};
  for (const std::string& text : disagreement.other_texts | std::views::take(shown_texts)) {
    fields.push_back({&text == disagreement.other_texts.data() ? "also" : "", clipped(text, 80)});
  }
  std::string replay = replay_line(group, arguments.text("--run").value_or(""));
  for (const std::string option : {"--suffix", "--timeout"}) {
    if (const auto value = arguments.text(option))
      replay += ' ' + option + ' ' + shell_quoted(*value);
  }
  fields.push_back({"replay", replay});
  print_group(group, fields);
}

}  // namespace

Option run_option() {
  return {"--run", "CMD", "A parser that answers by exit status; it reads standard input, or {}"};
}

Option suffix_option() {
  return {"--suffix", "TEXT", "Ends the name of a test's file (default: .txt)"};
}

std::string suffix_of(const Arguments& arguments) {
  std::string suffix = arguments.text("--suffix").value_or(".txt");
  if (suffix.find('/') != std::string::npos) throw InputError("--suffix: expected no '/'");
  return suffix;
}

Exit run_suite(const SuiteSource& source, const std::vector<SuiteTest>& tests,
               const SuiteDoubts& doubts, const Json& coverage, const Arguments& arguments) {
  catch_interrupts();
  const auto start = Clock::now();
  const ParserCommand command = command_of(arguments);
  Trial trial = try_suite(source, tests, command);
  for (const std::string& warning : excuse(trial, doubts)) warn(warning);
  const RunResult result = saved_result(trial, source, Clock::now() - start, arguments);
  const Verdict verdict = result.verdict();
  const std::string doubt = result.finished && result.tally.unconfirmed > 0
                                ? "a test failed, and that could not be confirmed as a defect"
                                : result.doubt();
  if (arguments.has("--json")) {
    Json json = result_to_json(result);
    if (verdict == Verdict::undecided) json["undecided"] = doubt;
    for (std::size_t i = 0; i < result.groups.size(); ++i) {
      json["findings"][i] = with_text(json["findings"][i], trial.disagreements[i]);
    }
    json["coverage"] = coverage;
    print_json(json);
    return exit_for(verdict);
  }
  for (std::size_t i = 0; i < result.groups.size(); ++i) {
    print(result.groups[i], trial.disagreements[i], source.language.grammar(), arguments);
  }
  fmt::print("{}: {}\n{}", coloured(verdict), show_totals(result), show_counts(result.tally));
  if (verdict == Verdict::undecided) fmt::print("Undecided, because {}.\n", doubt);
  return exit_for(verdict);
}

bool is_from_suite(const Finding& finding) { return finding.accused == parser_under_test(); }

Examination run_text_again(const std::string& file, const Finding& finding,
                           const Arguments& arguments) {
  if (!arguments.has("--run"))
    throw InputError("it was found by `suite --run`: give that --run again");
  const Source source = read_text(file);
  const Json document = parse_json(source);
  const JsonField saved = JsonField(document, source)["case"];
  const auto* subject = std::get_if<GrammarCase>(&finding.subject);
  if (subject == nullptr || subject->inputs.size() != 1)
    throw saved.error("expected a grammar and a word");
  const Language language(subject->grammar, {}, optimized_grammar_engine());

  catch_interrupts();
  const ParserCommand command = command_of(arguments);
  const Difference wrong =
      command.judge(bytes_from_json(saved["text"]), language.surely_contains(subject->inputs[0]));
  Examination examination;
  if (interrupted()) {
    examination.skipped = Skip{"interrupted"};
  } else if (wrong) {
    examination.mismatches.push_back(*wrong);
  }
  return examination;
}

}  // namespace parsecheck::cli
