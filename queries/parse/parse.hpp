#pragma once

#include "formats/grammar/grammar_file.hpp"
#include "oracle/parse/methods.hpp"
#include "queries/settings.hpp"

namespace parsecheck::queries {

struct ParseQuery {
  ParseRequest request;
  bool as_dot = false;
  // The word comes from the text if there is one, or else the token file, or else the tokens.
  std::optional<std::string> text_path;
  std::optional<std::string> lexer_path;
  std::optional<Source> token_file;
  std::vector<std::string> tokens;
};

Exit print_parse(GrammarFile file, const ParseQuery& query, const Settings& settings);

}  // namespace parsecheck::queries
