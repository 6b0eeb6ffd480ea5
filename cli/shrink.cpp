#include "cli/commands.hpp"
#include "cli/grammar_input.hpp"
#include "cli/output.hpp"
#include "cli/runs.hpp"
#include "cli/tools.hpp"
#include "formats/grammar/word_reader.hpp"
#include "formats/regex/pattern.hpp"
#include "formats/scanner/flex/flex.hpp"
#include "fuzz/parser/given.hpp"
#include "harness/run/targets.hpp"

namespace parsecheck::cli {
namespace {

constexpr Seconds default_time{120};

GrammarCase grammar_case(const Arguments& arguments, const std::vector<std::string>& tokens,
                         const ParserClaims& claims) {
  const GrammarFile file = given_grammar(arguments, claims);
  const auto input = arguments.text("--input");
  Word word = input ? read_word(file.grammar, read_token_file(*input, file), file.aliases)
                    : word_named(file.grammar, tokens, file.aliases);
  if (word.empty()) check_word_lengths(file.grammar, arguments);
  return given_case(file.grammar, std::move(word), claims);
}

Case case_of(const Arguments& arguments, std::vector<std::string> inputs, const Tool& tool) {
  const auto pattern = arguments.text("--pattern");
  const auto spec = arguments.text("--spec");
  if (arguments.has("--grammar") + pattern.has_value() + spec.has_value() != 1) {
    throw InputError("give one of --grammar FILE, --pattern PATTERN and --spec FILE");
  }
  const auto input = arguments.text("--input");
  if (input && !inputs.empty())
    throw InputError("give the input as arguments or by --input, not both");
  if (arguments.has("--grammar")) return grammar_case(arguments, inputs, parser_claims_of(tool));
  if (inputs.empty()) inputs = {input ? read_bytes(*input).text : ""};
  if (pattern) return RegexCase{read_pattern({"pattern", *pattern}), inputs};
  return ScannerCase{read_flex(read_bytes(*spec)).scanner, inputs};
}

Exit shrink(const Arguments& arguments) {
  // With --adapter there is no TOOL, so the first word is a token.
  std::vector<std::string> inputs = arguments.texts("TOKEN");
  const auto first = arguments.text("TOOL");
  if (first && arguments.has("--adapter")) inputs.insert(inputs.begin(), *first);
  if (!first && !arguments.has("--adapter")) throw no_tool_given();

  RunOptions options{.time = arguments.duration("--time").value_or(default_time), .cases = 1};
  options.out = arguments.text("--out").value_or(options.out);
  const Deadline deadline = start_clock(options);
  const Tool tool = greet(first.value_or(""), arguments, deadline);
  const Target target = tool_target(tool, case_of(arguments, std::move(inputs), tool));
  return conclude(run_in_view(target, options, deadline), arguments);
}

}  // namespace

Command shrink_command() {
  return {"shrink", "Turn a failing input into a minimized finding",
          "shrink lark-earley --grammar sent.bnf a b b",
          with_adapter_options(
              {{"TOOL", "", "A name from `parsecheck list tools`"},
               {"TOKEN", "", "The failing word; for a pattern or scanner, the text",
                Option::Times::any},
               {"--grammar", "FILE", "The grammar on which a parser generator fails"},
               {"--pattern", "PATTERN", "The pattern on which a regex engine fails"},
               {"--spec", "FILE", "The flex file on which a scanner generator fails"},
               {"--input", "FILE", "The word or text, from a file"},
               start_option(),
               {"--time", "T", "Settle for the smallest case so far after this (default: 2m)"},
               {"--out", "DIR", "Where findings go (default: parsecheck-out)"}}),
          shrink};
}

}  // namespace parsecheck::cli
