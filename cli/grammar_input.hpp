#pragma once

#include "cli/command.hpp"
#include "formats/grammar/grammar_file.hpp"

namespace parsecheck::cli {

Option grammar_option();
Option start_option();
Option lexer_option();

// Reads the file, with the start symbol of --start, and prints its warnings on standard error.
GrammarFile grammar_file_at(const std::string& path, const Arguments& arguments);
Grammar grammar_of(const Arguments& arguments);

}  // namespace parsecheck::cli
