#include <algorithm>

#include "cli/commands.hpp"
#include "formats/text/text.hpp"

namespace parsecheck::cli {
namespace {

Regex pattern_of(const Arguments& arguments) {
  const auto typed = arguments.text("PATTERN");
  const auto path = arguments.text("--file");
  if (typed && !path) return read_pattern({"pattern", *typed});
  if (typed || !path) throw InputError("give one PATTERN, or else --file FILE");
  Source source = read_text(*path);
  std::string& text = source.text;
  // Blank lines before and after the pattern are dropped.
  text.erase(std::min(text.find('\n', text.find_last_not_of(" \t\n") + 1), text.size()));
  text.erase(0, text.rfind('\n', text.find_first_not_of(" \t\n")) + 1);  // npos + 1 is 0
  if (text.find('\n') != std::string::npos || trimmed(text) != text) {
    warn(source.name + ": line breaks inside the pattern, and blanks around it, are part of it");
  }
  return read_pattern(source);
}

Exit regex(const Arguments& arguments) {
  const queries::Settings settings = settings_of(arguments);
  const Regex pattern = pattern_of(arguments);
  if (const auto automaton = arguments.text("--dot")) {
    if (arguments.has("--equal") || arguments.has("--match")) {
      throw InputError("--dot goes with neither --equal nor --match");
    }
    return queries::draw_pattern(pattern, *automaton, settings);
  }
  std::optional<Regex> other;
  if (const auto typed = arguments.text("--equal")) other = read_pattern({"--equal", *typed});
  return queries::examine_pattern(pattern, other, arguments.texts("--match"), settings);
}

}  // namespace

Command regex_command() {
  return {"regex",
          "Count a pattern's minimal DFA, compare two patterns, or match texts",
          "regex '(a|b)*abb' --equal '(a*b)*a+bb' --match xaabb",
          {{"PATTERN", "", "POSIX extended syntax, over bytes"},
           {"--file", "FILE", "Read the pattern from a file; - is standard input"},
           {"--equal", "PATTERN", "Find a shortest word that only one of the two matches"},
           {"--match", "TEXT", "Match a text, in full and by search", Option::Times::any},
           {"--dot", "[minimal|dfa|nfa|glushkov|closed-before|closed-after]",
            "Print an automaton for Graphviz; the minimal DFA unless one is named"},
           engine_option(),
           budget_option()},
          regex};
}

}  // namespace parsecheck::cli
