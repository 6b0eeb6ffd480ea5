#pragma once

#include "cli/command.hpp"
#include "formats/grammar/grammar_file.hpp"
#include "harness/tools/tool.hpp"

// What the commands that drive an outside tool have in common.
namespace parsecheck::cli {

// The command's own options, followed by --adapter, --timeout and --log.
std::vector<Option> with_adapter_options(std::vector<Option> own);

InputError no_tool_given();

Seconds timeout_of(const Arguments& arguments);

// The adapter given with --adapter, or else the shipped tool of this name.
Tool greet(const std::string& tool, const Arguments& arguments, const Deadline& deadline);

// An InputError for a tool of another kind.
const ParserClaims& parser_claims_of(const Tool& tool);

// The file of --grammar, with a warning for what the tool cannot be sent.
GrammarFile given_grammar(const Arguments& arguments, const ParserClaims& claims);

// Warns of rules that no derived word will use, and refuses a grammar that has no others.
void check_word_lengths(const Grammar& grammar, const Arguments& arguments);

}  // namespace parsecheck::cli
