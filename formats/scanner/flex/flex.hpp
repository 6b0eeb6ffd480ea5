#pragma once

#include <string>
#include <vector>

#include "formats/text/source.hpp"
#include "model/scanner.hpp"

namespace parsecheck {

struct FlexRule {
  std::size_t line = 0;
  std::string text{};      // the start conditions and the pattern, as written
  std::size_t action = 0;  // an index into FlexFile::actions, shared by rules that | joins
};

struct FlexEndRule {
  std::size_t line = 0;
  std::vector<Condition> conditions{};  // empty for all that have no such rule of their own
  Span action{};
};

// As in flex, an <<EOF>> rule has no number, so it is kept apart.
struct FlexFile {
  Scanner scanner{};
  std::vector<FlexRule> rules{};  // beside scanner.rules
  std::vector<std::string> actions{};
  std::vector<std::string> warnings{};  // "file:line: …", for code that changes what is scanned
  std::string text{};                   // with plain line ends, and in UTF-8 if it was UTF-16
  std::vector<Span> action_spans{};     // beside `actions`, in the text
  std::vector<FlexEndRule> end_rules{};
  std::vector<Span> entry_code{};          // before the first rule, which each call of yylex runs
  std::vector<std::size_t> other_calls{};  // the places of BEGIN and the like outside the actions
  std::vector<std::size_t> compat_options{};  // the places of lex-compat and posix-compat
};

// Takes the file's raw bytes, since flex's patterns match bytes. Only UTF-16 is converted, to
// UTF-8.
FlexFile read_flex(Source source);

}  // namespace parsecheck
