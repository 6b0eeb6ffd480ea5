#pragma once

#include "cli/command.hpp"
#include "queries/queries.hpp"

// The commands, each defined in the file of its name, and the options that several of them share.
namespace parsecheck::cli {

Command ambiguity_command();
Command analyze_command();
Command attributes_command();
Command campaign_command();
Command certify_command();
Command compare_command();
Command list_command();
Command next_command();
Command parse_command();
Command regex_command();
Command replay_command();
Command report_command();
Command scan_command();
Command shrink_command();
Command suite_command();
Command transform_command();
Command translate_command();
Command validate_command();

Option engine_option();
Option budget_option();

// Reads --json, --engine and --budget.
queries::Settings settings_of(const Arguments& arguments);
const GrammarEngine& grammar_engine_of(const Arguments& arguments);
std::uint64_t steps_of(const Arguments& arguments, std::uint64_t otherwise);
// Reads --budget and --time. The time starts with this call.
AmbiguityLimits search_limits_of(const Arguments& arguments, std::uint64_t usual_steps);

Option grammar_option();
Option start_option();
Option lexer_option();
Option as_modelled_option();
Option conflicts_option();
Conflicts conflicts_of(const Arguments& arguments);
// Adds --token-rules, --skip and --define, which grammar_file_at reads, to the commands that take a
// grammar.
std::vector<Command> with_specification_options(std::vector<Command> commands);

// Reads the file, with the start symbol of --start, and prints its warnings on standard error.
GrammarFile grammar_file_at(const std::string& path, const Arguments& arguments);
// The same with another lexer than that of --lexer.
GrammarFile grammar_file_at(const std::string& path, const std::optional<std::string>& lexer,
                            const Arguments& arguments);
Grammar grammar_of(const Arguments& arguments);

// Asks the system to back the next 128 MiB of the heap with 2 MiB pages. A short run that fills
// megabytes otherwise spends a third of its time on page faults. Do not call it in a process
// that forks.
void prefer_large_pages();

}  // namespace parsecheck::cli
