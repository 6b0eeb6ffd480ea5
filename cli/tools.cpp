#include "cli/tools.hpp"

#include "cli/grammar_input.hpp"
#include "cli/output.hpp"
#include "formats/text/input_error.hpp"
#include "formats/text/text.hpp"
#include "fuzz/parser/given.hpp"
#include "fuzz/parser/sentences.hpp"
#include "harness/tools/catalogue.hpp"

namespace parsecheck::cli {

std::vector<Option> with_adapter_options(std::vector<Option> own) {
  own.insert(own.end(), {{"--adapter", "CMD", "Your own adapter, started with sh -c"},
                         {"--timeout", "T", "The wait for each reply (default: 5s)"},
                         {"--log", "FILE", "Append the conversation with the adapter"}});
  return own;
}

InputError no_tool_given() {
  return InputError("give either a TOOL from `parsecheck list tools`, or --adapter 'CMD'");
}

Seconds timeout_of(const Arguments& arguments) {
  const Seconds timeout = arguments.duration("--timeout").value_or(AdapterOptions().timeout);
  if (timeout <= Seconds(0)) throw InputError("--timeout: expected more than 0s");
  return timeout;
}

Tool greet(const std::string& tool, const Arguments& arguments, const Deadline& deadline) {
  const auto own = arguments.text("--adapter");
  AdapterOptions options = own ? AdapterOptions{*own} : shipped_tool(tool).adapter();
  options.timeout = timeout_of(arguments);
  options.log = arguments.text("--log").value_or("");
  return Tool::greet(options, own ? "" : tool, deadline);
}

const ParserClaims& parser_claims_of(const Tool& tool) {
  const auto* claims = std::get_if<ParserClaims>(&tool.claims);
  if (claims == nullptr) throw InputError(tool.accused.title() + " is not a parser generator");
  return *claims;
}

GrammarFile given_grammar(const Arguments& arguments, const ParserClaims& claims) {
  GrammarFile file = grammar_file_at(*arguments.text("--grammar"), arguments);
  if (!file.grammar.precedence.empty() && !claims.takes_precedence()) {
    warn("the tool takes no precedence declarations, so they are left out");
  }
  return file;
}

void check_word_lengths(const Grammar& grammar, const Arguments& arguments) {
  const Sentences sentences(grammar);
  std::size_t useful = 0;
  std::size_t too_long = 0;
  for (const RuleId rule : grammar.rule_ids()) {
    if (!sentences.is_useful(rule)) continue;
    ++useful;
    if (!sentences.using_rule(rule, longest_given_word)) ++too_long;
  }
  if (too_long == 0) return;
  const std::string limit = "more than " + counted(longest_given_word, "token");
  if (too_long == useful) {
    throw InputError(*arguments.text("--grammar") + ": every sentence has " + limit +
                     ", so none can be derived; give one to `parsecheck shrink`");
  }
  warn("no word covers " + counted(too_long, "rule") + " whose sentences have " + limit);
}

}  // namespace parsecheck::cli
