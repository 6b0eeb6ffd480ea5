#include <utility>

#include <fmt/core.h>
#include <nlohmann/json.hpp>

#include "formats/answers/analysis.hpp"
#include "formats/json/grammar.hpp"
#include "formats/json/json.hpp"

namespace parsecheck {
namespace {

Json automaton_to_json(const AutomatonFacts& automaton) {
  if (!automaton.summary) return nullptr;
  if (automaton.method == LrMethod::lr0) return {{"states", automaton.summary->states}};
  return summary_to_json(*automaton.summary);
}

// Each name is quoted only once, and only one set at a time is held as text.
template <class Symbols>
void write_sets(std::FILE* file, const Grammar& grammar, const std::optional<WordSets>& sets,
                const Symbols& nonterminals) {
  if (!sets) return fmt::print(file, "null");
  std::vector<std::string> quoted;
  for (const std::string& name : grammar.names) quoted.push_back(to_line(name));
  fmt::print(file, "{{");
  for (const char* separator = ""; const Symbol symbol : nonterminals) {
    std::string words;
    for (const Word& word : (*sets)[symbol]) {
      words += words.empty() ? "[" : ",[";
      for (const Symbol token : word) (words += words.back() == '[' ? "" : ",") += quoted[token];
      words += ']';
    }
    fmt::print(file, "{}{}:[{}]", std::exchange(separator, ","), quoted[symbol], words);
  }
  fmt::print(file, "}}");
}

}  // namespace

void write_analysis_json(std::FILE* file, const Grammar& grammar, const Analysis& analysis,
                         std::string_view more) {
  const char* separator = "";
  // Starts the member if its key was asked for.
  const auto open = [&](const std::string& key) {
    if (analysis.keys.contains(key))
      fmt::print(file, "{}\"{}\":", std::exchange(separator, ","), key);
    return analysis.keys.contains(key);
  };
  const auto put = [&](const Json& value) { fmt::print(file, "{}", to_line(value)); };
  fmt::print(file, "{{");
  if (open("rules")) put(grammar.rule_count());
  if (open("nullable")) put(word_to_json(grammar, analysis.nullable));
  if (open("useless")) put(word_to_json(grammar, analysis.useless));
  if (open("first")) write_sets(file, grammar, analysis.first, grammar.nonterminals());
  if (open("follow")) write_sets(file, grammar, analysis.follow, analysis.useful);
  // Both stay null for an empty language.
  Json classes;
  Json automata;
  for (const ClassVerdict& each : analysis.classes)
    classes[each.name] = each.holds ? Json(*each.holds) : Json();
  for (const AutomatonFacts& each : analysis.automata)
    automata[each.name] = automaton_to_json(each);
  if (open("classes")) put(classes);
  if (open("automata")) put(automata);
  if (!analysis.undecided.empty())
    fmt::print(file, ",\"undecided\":{}", to_line(analysis.undecided));
  fmt::print(file, "{}}}\n", more);
}

Json summary_to_json(const LrSummary& summary) {
  return {{"states", summary.states},
          {"shift_reduce", summary.shift_reduce},
          {"reduce_reduce", summary.reduce_reduce},
          {"resolved", summary.resolved}};
}

}  // namespace parsecheck
