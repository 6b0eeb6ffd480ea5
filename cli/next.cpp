#include "queries/decoder/next.hpp"

#include "cli/commands.hpp"
#include "formats/text/input_error.hpp"

namespace parsecheck::cli {
namespace {

Exit next_tokens(const Arguments& arguments) {
  const auto vocabulary = arguments.text("--vocabulary");
  if (!vocabulary) throw InputError("give --vocabulary FILE");
  const queries::NextQuery query{arguments.text("GRAMMAR").value_or("-"), arguments.text("--start"),
                                 *vocabulary, arguments.text("--prefix").value_or(""),
                                 arguments.has("--list") && !arguments.has("--json")};
  if (query.grammar_path == "-" && *vocabulary == "-") {
    throw InputError("GRAMMAR and --vocabulary cannot both be standard input");
  }
  return queries::print_next_tokens(query, settings_of(arguments));
}

}  // namespace

Command next_command() {
  return {"next",
          "Show which tokens of a language model a grammar allows next",
          "next json.gbnf --vocabulary tokenizer.json --prefix '[1,'",
          {{"GRAMMAR", "", "A .gbnf file; - is standard input", Option::Times::once},
           {"--vocabulary", "FILE", "A tokenizer.json, a .tiktoken file or a JSON list of tokens"},
           {"--prefix", "TEXT", "The output so far; empty by default"},
           {"--list", "", "Print each allowed token with its text, in place of JSON"},
           start_option(),
           engine_option(),
           budget_option()},
          next_tokens};
}

}  // namespace parsecheck::cli
