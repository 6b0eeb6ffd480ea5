#include <algorithm>

#include "cli/commands.hpp"
#include "formats/dialect/dialect.hpp"
#include "formats/text/text.hpp"
#include "queries/regex/dialects.hpp"

namespace parsecheck::cli {
namespace {

Source pattern_of(const Arguments& arguments) {
  const auto typed = arguments.text("PATTERN");
  const auto path = arguments.text("--file");
  if (typed && !path) return {"pattern", *typed};
  if (typed || !path) throw InputError("give one PATTERN, or else --file FILE");
  Source source = read_text(*path);
  std::string& text = source.text;
  // Blank lines before and after the pattern are dropped.
  text.erase(std::min(text.find('\n', text.find_last_not_of(" \t\n") + 1), text.size()));
  text.erase(0, text.rfind('\n', text.find_first_not_of(" \t\n")) + 1);  // npos + 1 is 0
  if (text.find('\n') != std::string::npos || trimmed(text) != text) {
    warn(source.name + ": line breaks inside the pattern, and blanks around it, are part of it");
  }
  return source;
}

// Each dialect once, in the order given.
std::vector<std::string> dialects_of(const Arguments& arguments) {
  std::vector<std::string> names;
  for (const std::string& name : arguments.texts("--dialect")) {
    position_among(dialect::dialect_names(), "--dialect", name);
    if (std::ranges::count(names, name) == 0) names.push_back(name);
  }
  return names;
}

Exit regex(const Arguments& arguments) {
  const queries::Settings settings = settings_of(arguments);
  const Source source = pattern_of(arguments);
  if (arguments.has("--dialect")) {
    if (arguments.has("--equal") || arguments.has("--dot")) {
      throw InputError("--dialect goes with neither --equal nor --dot");
    }
    return queries::match_in_dialects(source, dialects_of(arguments),
                                      arguments.text("--flags").value_or(""),
                                      arguments.texts("--match"), settings);
  }
  if (arguments.has("--flags")) throw InputError("--flags needs --dialect");
  const Regex pattern = read_pattern(source);
  queries::warn_of_repeated_byte(source.text);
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
  return {
      "regex",
      "Count a pattern's minimal DFA, compare two patterns, or match texts",
      "regex '(a|b)*abb' --equal '(a*b)*a+bb' --match xaabb",
      {{"PATTERN", "", "POSIX extended syntax over bytes, or that of --dialect"},
       {"--file", "FILE", "Read the pattern from a file; - is standard input"},
       {"--equal", "PATTERN", "Find a shortest word that only one of the two matches"},
       {"--match", "TEXT", "Match a text, in full and by search", Option::Times::any},
       {"--dialect", "NAME", "Read and match as this family of engines does; several are compared",
        Option::Times::any, dialect::dialect_names()},
       {"--flags", "LETTERS", "With --dialect: any of i, m, s and u"},
       {"--dot", "[minimal|dfa|nfa|glushkov|closed-before|closed-after]",
        "Print an automaton for Graphviz; the minimal DFA unless one is named"},
       engine_option(),
       budget_option()},
      regex};
}

}  // namespace parsecheck::cli
