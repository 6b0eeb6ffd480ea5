#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "cli/commands.hpp"
#include "cli/runs.hpp"
#include "cli/tools.hpp"
#include "queries/suite/examiner.hpp"
#include "queries/suite/suite.hpp"

namespace parsecheck::cli {
namespace {

void print_tests(const char* label, const std::vector<SuiteTest>& tests) {
  for (const SuiteTest& test : tests) {
    std::string line;
    for (const char byte : printable(test.text))
      line += byte == '\n' ? std::string("\\n") : std::string(1, byte);
    fmt::print("{}  {}\n", label, line);
  }
}

SuiteOptions suite_options(const Arguments& arguments) {
  const SuiteOptions usual;
  return {.k = arguments.number("--k", 1, 20).value_or(usual.k),
          .length = arguments.number("--length", 0, 10'000).value_or(usual.length),
          .near_misses = arguments.number("--near-misses", 0, 100'000).value_or(usual.near_misses),
          .seed = arguments.number("--seed").value_or(usual.seed),
          .blanks = !arguments.has("--no-blanks"),
          .tokens = arguments.text("--tokens"),
          .foreign = arguments.texts("--foreign")};
}

Exit run_suite(const Suite& suite, std::uint64_t seed, const SuiteDoubts& doubts,
               const Arguments& arguments) {
  const std::vector<SuiteTest> tests = suite.tests();
  RunOptions options{.cases = tests.size(), .seed = seed, .is_one_sided = suite.misses().empty()};
  options.out = arguments.text("--out").value_or(options.out);
  const ParserCommand command = command_of(arguments);
  const auto blank = suite.blank_case();
  const Target target = suite_target(blank, tests, command, doubts);
  const Json more{{"coverage", suite.coverage()}};
  return conclude(run_in_view(target, options, start_clock(options)), arguments, &more);
}

Exit suite(const Arguments& arguments) {
  const SuiteOptions options = suite_options(arguments);
  const std::string suffix = suffix_of(arguments);
  GrammarFile file = grammar_file_at(arguments.text("GRAMMAR").value_or("-"), arguments);
  const LexerFile lexer = queries::lexer_for(file, arguments.text("--lexer"));
  const Suite suite(file, lexer.lexicon, grammar_engine_of(arguments), options);
  if (const auto out = arguments.text("--out")) suite.write_to(*out, suffix);

  Exit exit = suite.sentences().empty() ? Exit::undecided : Exit::holds;
  if (arguments.has("--run")) {
    SuiteDoubts doubts{.of_grammar = file.unmodelled, .warn = warn};
    if (!arguments.has("--trust-lexer")) doubts.of_lexer = lexer.warnings;
    exit = run_suite(suite, options.seed, doubts, arguments);
  } else if (arguments.has("--json")) {
    print_json(suite.to_json());
  } else {
    if (!arguments.has("--out")) {
      print_tests("accept", suite.sentences());
      print_tests("reject", suite.misses());
    }
    fmt::print("{} and {}\n", counted(suite.sentences().size(), "sentence"),
               counted(suite.misses().size(), "near miss", "near misses"));
  }
  if (!arguments.has("--json")) write(show_coverage(suite.coverage()));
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
       verbose_option(),
       start_option(),
       engine_option()},
      suite};
}

}  // namespace parsecheck::cli
