#include <fmt/format.h>

#include <filesystem>
#include <nlohmann/json.hpp>

#include "cli/commands.hpp"
#include "cli/engine_options.hpp"
#include "cli/grammar_input.hpp"
#include "cli/output.hpp"
#include "cli/suite_run.hpp"
#include "formats/answers/grammar_text.hpp"
#include "formats/case/text_case.hpp"
#include "formats/json/grammar.hpp"
#include "fuzz/parser/edit.hpp"
#include "queries/parse/lexer.hpp"
#include "queries/suite/missed.hpp"
#include "system/output_file.hpp"

namespace parsecheck::cli {
namespace {

constexpr std::size_t default_length = 20;
constexpr std::size_t default_near_misses = 300;
constexpr std::size_t shown_rules = 10;

TokenTexts token_texts_of(const GrammarFile& file, const Arguments& arguments) {
  const auto path = arguments.text("--tokens");
  if (!path) return {};
  const Source source = read_text(*path);
  const Json document = parse_json(source);
  const JsonField map(document, source);
  const auto names = std::vector(file.grammar.names.begin(),
                                 file.grammar.names.begin() + file.grammar.terminal_count);
  TokenTexts texts;
  for (const std::string& name : map.keys()) {
    const auto found = std::ranges::find(names, name);
    if (found == names.end()) {
      throw map[name].error("the grammar has no such terminal." + suggestion(name, names));
    }
    if (map[name].text().empty()) throw map[name].error("expected a text that is not empty");
    texts[found - names.begin()] = map[name].text();
  }
  return texts;
}

// Each becomes a terminal that no rule has.
TokenTexts add_foreign_tokens(Grammar& grammar, const Arguments& arguments) {
  TokenTexts texts;
  for (const std::string& text : arguments.texts("--foreign")) {
    if (text.empty()) throw InputError("--foreign: expected a text that is not empty");
    std::string name = text;
    while (std::ranges::count(grammar.names, name) > 0) name += '\'';
    const Symbol terminal = add_terminal(grammar);
    grammar.names[terminal] = name;
    texts[terminal] = text;
  }
  return texts;
}

Json coverage_of(const SuiteSource& source, const Cover& cover, std::size_t k,
                 const std::vector<std::size_t>& lines) {
  const Grammar& grammar = source.language.grammar();
  const std::vector<std::string> reasons = why_missed(source, cover);
  Json missed = Json::array();
  for (const RuleId rule : cover.missed_rules) {
    Json& entry = missed.emplace_back(Json{
        {"rule", rule}, {"shown", show_rule(grammar, rule)}, {"because", reasons[missed.size()]}});
    if (!lines.empty()) entry["line"] = lines[rule];
  }
  return {{"rules", grammar.rules.size()},
          {"covered_rules", grammar.rules.size() - missed.size()},
          {"k", k},
          {"paths", cover.paths},
          {"covered_paths", cover.covered_paths},
          {"missed", missed}};
}

std::string show_coverage(const Json& coverage) {
  const auto number = [&](const char* key) { return grouped(coverage[key]); };
  std::string text = fmt::format("{} of {} rules", number("covered_rules"), number("rules"));
  if (coverage["k"] > 1) {
    text += fmt::format("; {} of {} paths of {} rules", number("covered_paths"), number("paths"),
                        number("k"));
  }
  std::vector<Field> fields{{"covered", text}};
  const Json& missed = coverage["missed"];
  for (std::size_t i = 0; i < std::min(missed.size(), shown_rules); ++i) {
    const std::string line =
        missed[i].contains("line") ? " (line " + missed[i]["line"].dump() + ")" : "";
    fields.push_back({i == 0 ? "missed" : "",
                      fmt::format("{}{}: {}", clipped(missed[i]["shown"].get<std::string>(), 100),
                                  line, missed[i]["because"].get<std::string>())});
  }
  if (missed.size() > shown_rules) {
    fields.push_back(
        {"", fmt::format("and {} more, which --json lists", missed.size() - shown_rules)});
  }
  return show_fields(fields);
}

// The numbered files of an earlier suite go, or they would pass for tests of this grammar.
void write_tests(const std::filesystem::path& folder, const std::vector<SuiteTest>& tests,
                 const std::string& suffix) {
  std::error_code ignored;
  for (const auto& entry : std::filesystem::directory_iterator(folder, ignored)) {
    const std::string name = entry.path().filename();
    if (name.starts_with("test-") && name.ends_with(suffix) &&
        std::min(name.find_first_not_of("0123456789", 5), name.size()) + suffix.size() ==
            name.size()) {
      std::filesystem::remove(entry.path());
    }
  }
  for (std::size_t i = 0; i < tests.size(); ++i) {
    write_atomically(folder / fmt::format("test-{:04}{}", i + 1, suffix), tests[i].text);
  }
}

Json tests_to_json(const Grammar& grammar, const std::vector<SuiteTest>& tests) {
  Json list = Json::array();
  for (const SuiteTest& test : tests) {
    Json& entry = list.emplace_back(
        Json{{"word", word_to_json(grammar, test.word)}, {"text", bytes_to_json(test.text)}});
    if (!test.edit.empty()) entry["edit"] = test.edit;
  }
  return list;
}

void print_tests(const char* label, const std::vector<SuiteTest>& tests) {
  for (const SuiteTest& test : tests) {
    std::string line;
    for (const char byte : printable(test.text))
      line += byte == '\n' ? std::string("\\n") : std::string(1, byte);
    fmt::print("{}  {}\n", label, line);
  }
}

Exit suite(const Arguments& arguments) {
  const std::size_t k = arguments.number("--k", 1, 20).value_or(1);
  const std::size_t length = arguments.number("--length", 0, 10'000).value_or(default_length);
  const std::size_t misses_wanted =
      arguments.number("--near-misses", 0, 100'000).value_or(default_near_misses);
  const std::string suffix = suffix_of(arguments);
  GrammarFile file = grammar_file_at(arguments.text("GRAMMAR").value_or("-"), arguments);
  const LexerFile lexer = queries::lexer_for(file, arguments.text("--lexer"));
  const Lexicon lexicon = with_texts(lexer.lexicon, token_texts_of(file, arguments));
  const TokenTexts foreign = add_foreign_tokens(file.grammar, arguments);

  const Language language(file.grammar, file.error_token ? Word{*file.error_token} : Word{},
                          grammar_engine_of(arguments));
  TextWriter writer(language, lexicon, foreign, !arguments.has("--no-blanks"));
  const Sentences sentences(language.grammar(), writer.unwritable());
  const SuiteSource source{language, sentences, writer, arguments.number("--seed").value_or(1)};
  const Cover cover = covering_sentences(source, k, length);
  const std::vector<SuiteTest> misses = near_misses(source, misses_wanted);
  const Json coverage = coverage_of(source, cover, k, file.rule_lines);

  if (const auto out = arguments.text("--out")) {
    write_tests(std::filesystem::path(*out) / "accept", cover.sentences, suffix);
    write_tests(std::filesystem::path(*out) / "reject", misses, suffix);
  }
  Exit exit = cover.sentences.empty() ? Exit::undecided : Exit::holds;
  if (arguments.has("--run")) {
    std::vector<SuiteTest> tests = cover.sentences;
    if (!tests.empty()) tests.insert(tests.end(), misses.begin(), misses.end());
    SuiteDoubts doubts{.of_grammar = file.unmodelled};
    if (!arguments.has("--trust-lexer")) doubts.of_lexer = lexer.warnings;
    exit = run_suite(source, tests, doubts, coverage, arguments);
  } else if (arguments.has("--json")) {
    print_json({{"sentences", tests_to_json(file.grammar, cover.sentences)},
                {"near_misses", tests_to_json(file.grammar, misses)},
                {"coverage", coverage},
                {"unmodelled", file.unmodelled}});
  } else {
    if (!arguments.has("--out")) {
      print_tests("accept", cover.sentences);
      print_tests("reject", misses);
    }
    fmt::print("{} and {}\n", counted(cover.sentences.size(), "sentence"),
               counted(misses.size(), "near miss", "near misses"));
  }
  if (!arguments.has("--json")) fmt::print("{}", show_coverage(coverage));
  return exit;
}

}  // namespace

Command suite_command() {
  return {
      "suite",
      "Write tests that cover a grammar, or run them on a parser",
      "suite json.g4 --run 'python3 -m json.tool'",
      {grammar_option(),
       {"--k", "N", "Cover every path of N rules; 1 by default"},
       {"--length", "N", "Fill a sentence with other rules up to N tokens (default: 20)"},
       {"--near-misses", "N", "The most texts to reject (default: 300)"},
       lexer_option(),
       {"--tokens", "FILE", R"(Texts for terminals, as JSON: {"NUMBER": "42"})"},
       {"--foreign", "TEXT", "No token of the language: put it in near misses", Option::Times::any},
       {"--no-blanks", "", "Write nothing between tokens"},
       {"--out", "DIR", "Write a file for each test. Findings go here too"},
       suffix_option(),
       run_option(),
       {"--trust-lexer", "",
        "Report wrong answers though some of the lexer's code is not followed"},
       {"--timeout", "T", "The wait for each run of CMD (default: 5s)"},
       {"--seed", "N", "Choose other near misses; 1 by default"},
       start_option(),
       engine_option()},
      suite};
}

}  // namespace parsecheck::cli
