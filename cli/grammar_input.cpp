#include "cli/grammar_input.hpp"

#include "cli/output.hpp"

namespace parsecheck::cli {

Option grammar_option() {
  return {"GRAMMAR", "", "A grammar file; - is standard input", Option::Times::once};
}

Option start_option() { return {"--start", "SYMBOL", "Use another start symbol"}; }

Option lexer_option() {
  return {"--lexer", "FILE", "The grammar's lexer: a flex file, or an ANTLR lexer grammar"};
}

GrammarFile grammar_file_at(const std::string& path, const Arguments& arguments) {
  GrammarFile file = read_grammar(path, arguments.text("--start"), arguments.text("--lexer"));
  for (const std::string& warning : file.warnings) warn(warning);
  return file;
}

Grammar grammar_of(const Arguments& arguments) {
  return grammar_file_at(arguments.text("GRAMMAR").value_or("-"), arguments).grammar;
}

}  // namespace parsecheck::cli
