#include <fmt/format.h>

#include <nlohmann/json.hpp>
#include <set>

#include "cli/commands.hpp"
#include "cli/runs.hpp"
#include "cli/tools.hpp"
#include "fuzz/kind.hpp"
#include "harness/run/targets.hpp"
#include "queries/suite/campaign.hpp"

namespace parsecheck::cli {
namespace {

constexpr std::size_t usual_batch = 32;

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
          .foreign = arguments.texts("--foreign"),
          .samples = arguments.text("--samples"),
          .conflicts = conflicts_of(arguments)};
}

// The files of --input, and those in its folders.
std::vector<std::string> given_texts(const Arguments& arguments) {
  std::vector<std::string> texts;
  for (const std::string& path : arguments.texts("--input")) {
    std::set<std::string> files{path};
    if (std::filesystem::is_directory(path)) {
      files.clear();
      for (const auto& entry : std::filesystem::recursive_directory_iterator(path)) {
        if (entry.is_regular_file()) files.insert(entry.path());
      }
    }
    if (files.empty()) throw InputError(path + ": the folder has no files");
    for (const std::string& file : files) texts.push_back(read_bytes(file).text);
  }
  return texts;
}

bool is_endless(const Arguments& arguments) {
  return arguments.has("--time") || arguments.has("--cases");
}

bool names_a_parser(const Arguments& arguments) {
  const auto given = [&](std::initializer_list<const char*> options) {
    return std::ranges::count_if(options, [&](const char* each) { return arguments.has(each); });
  };
  const auto parsers = given({"--run", "--adapter", "--python", "--javascript"});
  if (parsers > 1) throw InputError("give only one of --run, --adapter, --python and --javascript");
  if (given({"--against-run", "--against-adapter"}) > 1) {
    throw InputError("give only one of --against-run and --against-adapter");
  }
  for (const std::string option :
       {"--time", "--cases", "--max-findings", "--jobs", "--shard", "--baseline", "--input",
        "--batch", "--depth", "--against-run", "--against-adapter"}) {
    if (parsers > 0 || !arguments.has(option)) continue;
    throw InputError(option + " needs a parser: give --run, --adapter, --python or --javascript");
  }
  return parsers > 0;
}

// The parser that one of these two options names. A command is kept in `command`.
Target parser_named(const Arguments& arguments, const std::string& run, const std::string& adapter,
                    std::optional<ParserCommand>& command) {
  if (const auto line = arguments.text(run)) {
    command.emplace(*line, timeout_of(arguments), suffix_of(arguments));
    const auto examiner = [&](const Deadline&) {
      return std::make_unique<CommandExaminer>(*command);
    };
    return {.accused = Accused::command(), .examiner = examiner, .cases = {}, .setup = *line};
  }
  const Tool tool = greet("", arguments, adapter);
  if (tool.family != "recognizer") {
    throw InputError(fmt::format(R"({}: expected "kind":"recognizer" from {}; `validate` tests )"
                                 "the other kinds",
                                 adapter, tool.accused.title()));
  }
  return tool_target(tool, Search::random);
}

Exit run_suite(const Suite& suite, const SuiteDoubts& doubts, const Arguments& arguments) {
  const CampaignOptions usual{.batch = arguments.has("--run") ? 1 : usual_batch};
  const SuiteCampaign campaign(
      suite,
      {arguments.number("--batch", 1, 10'000).value_or(usual.batch), is_endless(arguments),
       arguments.number("--depth", 0, 2'000).value_or(usual.depth), given_texts(arguments)},
      doubts);
  RunOptions options = run_options(arguments);
  options.grammar = campaign.digest();
  if (!is_endless(arguments) || suite.sentences().empty()) {
    options.time.reset();
    options.cases = campaign.covering_cases();
    options.seed = suite_options(arguments).seed;
    options.may_resume = false;
    options.is_one_sided = suite.misses().empty();
  }
  std::optional<ParserCommand> command;
  std::optional<ParserCommand> earlier_command;
  Target target = campaign.completed(parser_named(arguments, "--run", "--adapter", command));
  if (arguments.has("--against-run") || arguments.has("--against-adapter")) {
    const Target earlier =
        parser_named(arguments, "--against-run", "--against-adapter", earlier_command);
    target.against = earlier.accused;
    target.earlier_examiner = campaign.examining(earlier.examiner);
    target.setup += '\n' + earlier.setup;
  }
  const Json more{{"coverage", suite.coverage()}};
  return conclude(run_in_view(target, options, start_clock(options)), arguments, &more);
}

SuiteDoubts doubts_about(const Suite& suite, const GrammarFile& file, const LexerFile& lexer,
                         const Arguments& arguments) {
  const auto of_grammar = [&suite](const std::string& text) { return suite.doubts_about(text); };
  SuiteDoubts doubts{.of_grammar = of_grammar, .warn = warn};
  if (arguments.has("--trust-lexer") || arguments.has("--as-modelled")) return doubts;
  doubts.of_lexer = lexer.warnings;
  for (const ProseRule& prose : file.prose) {
    if (!prose.terminal) doubts.of_lexer.push_back(prose.name);
  }
  return doubts;
}

Exit suite(const Arguments& arguments) {
  const SuiteOptions options = suite_options(arguments);
  const std::string suffix = suffix_of(arguments);
  const bool has_parser = names_a_parser(arguments);
  GrammarFile file = grammar_file_at(arguments.text("GRAMMAR").value_or("-"), arguments);
  const LexerFile lexer = queries::lexer_for(file, arguments.text("--lexer"));
  const bool has_lexer = file.lexicon || arguments.has("--lexer");
  file.is_of_characters = file.is_of_characters && !arguments.has("--lexer");
  const Suite suite(file, has_lexer ? std::optional(lexer.lexicon) : std::nullopt,
                    grammar_engine_of(arguments), options);
  const bool is_just_the_suite = !has_parser || (arguments.has("--run") && !is_endless(arguments));
  if (const auto out = arguments.text("--out"); out && is_just_the_suite) {
    suite.write_to(*out, suffix);
  }

  Exit exit = suite.sentences().empty() ? Exit::undecided : Exit::holds;
  if (has_parser) {
    exit = run_suite(suite, doubts_about(suite, file, lexer, arguments), arguments);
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
  std::vector<Option> options = with_run_options(with_adapter_options(
      {grammar_option(),
       {"--k", "N", "Cover every path of N rules; 1 by default"},
       {"--length", "N", "Fill a sentence with other rules up to N tokens (default: 20)"},
       {"--near-misses", "N", "The most texts to reject (default: 300)"},
       lexer_option(),
       {"--tokens", "FILE", R"(Texts for terminals, as JSON: {"NUMBER": "42"})"},
       {"--samples", "FILE", R"(The texts to use for rules, as JSON: {"month": ["01", "12"]})"},
       {"--foreign", "TEXT", "No token of the language: put it in near misses", Option::Times::any},
       {"--no-blanks", "", "Write nothing between tokens"},
       suffix_option(),
       conflicts_option(),
       as_modelled_option(),
       start_option(),
       engine_option(),
       run_option(),
       python_option(),
       javascript_option(),
       {"--against-run", "CMD", "An earlier build: fail only where it is right"},
       {"--against-adapter", "CMD", "The same, through an adapter"},
       {"--input", "PATH", "A text, or a folder of texts, to test and to vary", Option::Times::any},
       {"--depth", "N", "Nest or repeat a part up to N times (default: 130)"},
       {"--batch", "N", "Texts in one case (default: 32, or 1 with --run)"},
       {"--trust-lexer", "",
        "Report wrong answers though some of the lexer's code is not followed"}}));
  std::erase_if(options, [](const Option& option) { return option.name == "--search"; });
  for (Option& option : options) {
    if (option.name == "--time") option.help = "Search on past the covering tests: 30s, 10m, 2h";
    if (option.name == "--seed")
      option.help = "Choose other texts (default: 1; random in a search)";
    if (option.name == "--out") option.help = "Write a file for each test. Findings go here too";
  }
  return {"suite", "Write tests that cover a grammar, or test a parser against it",
          "suite json.abnf --python json:loads --time 1m", options, suite};
}

}  // namespace parsecheck::cli
