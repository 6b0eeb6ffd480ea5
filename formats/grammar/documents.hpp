#pragma once

#include <optional>
#include <string>

#include "formats/text/source.hpp"

namespace parsecheck {

struct EmbeddedGrammar {
  Source source;       // only the rules, each on the line that it has in the document
  std::string suffix;  // of the format that the document names, if it names one
};

// The rules in the code blocks of a Markdown or HTML file. Nothing for a file with another suffix.
std::optional<EmbeddedGrammar> grammar_in_document(const Source& source);

}  // namespace parsecheck
