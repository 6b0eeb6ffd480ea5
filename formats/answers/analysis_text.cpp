#include <fmt/core.h>

#include "formats/answers/analysis.hpp"
#include "formats/answers/grammar_text.hpp"
#include "formats/answers/table_text.hpp"
#include "formats/text/text.hpp"

namespace parsecheck {
namespace {

constexpr std::size_t most_rows = 40;
constexpr std::size_t most_items = 6;
constexpr std::size_t list_width = 70;
constexpr std::size_t longest_line = 400;

std::string and_more(std::size_t count) { return fmt::format("… {} more", grouped(count)); }

// Lists as many values as fit on a line, and counts the rest.
template <class Range, class Show>
std::string listed(const Range& range, const Show& show) {
  std::string text;
  std::size_t left = range.size();
  for (const auto& each : range) {
    if (!text.empty()) text += ", ";
    if (text.size() > list_width) return text + and_more(left);
    text += clipped(show(each), longest_line);
    --left;
  }
  return text;
}

std::string show_set(const Grammar& grammar, const WordSet& words) {
  return "{" + listed(words, [&](const Word& word) { return show_word(grammar, word); }) + "}";
}

std::string show_items(const Grammar& grammar, const std::vector<Item>& items) {
  std::string text;
  for (const Item item : items | std::views::take(most_items)) {
    text += "\n  " + clipped(show_item(grammar, item), longest_line);
  }
  return items.size() > most_items ? text + "\n  " + and_more(items.size() - most_items) : text;
}

std::string why_not(const Grammar& grammar, const ClassVerdict& verdict, std::size_t k) {
  if (verdict.recursion) {
    std::vector<Item> steps;
    for (const auto [rule, position] : *verdict.recursion) steps.push_back({rule, position});
    const Symbol recursive = grammar.rules[steps.front().rule].lhs;
    return show_symbol(grammar, recursive) + " is left-recursive" + show_items(grammar, steps);
  }
  if (const auto& conflict = verdict.ll_conflict) {
    return fmt::format("{}\n  where {} is followed by {}",
                       clipped(show_conflict(grammar, *conflict), longest_line),
                       show_symbol(grammar, conflict->nonterminal),
                       show_set(grammar, conflict->context));
  }
  if (const auto& conflict = verdict.lr_conflict) {
    const std::string choice = show_conflict(grammar, *conflict, verdict.name == "lr0" ? 0 : k);
    return fmt::format("state {}, {}{}", conflict->state, clipped(choice, longest_line),
                       show_items(grammar, conflict->items));
  }
  return "finding a conflict to show passes the step budget";
}

std::vector<Field> symbol_fields(const Grammar& grammar, const Analysis& analysis) {
  const auto names = [&](const std::vector<Symbol>& symbols) {
    return symbols.empty()
               ? "none"
               : listed(symbols, [&](Symbol symbol) { return show_symbol(grammar, symbol); });
  };
  std::vector<Field> fields{{"rules", grouped(grammar.rule_count())},
                            {"nullable", names(analysis.nullable)},
                            {"useless", names(analysis.useless)}};
  std::erase_if(fields, [&](const Field& field) { return !analysis.keys.contains(field.label); });
  return fields;
}

template <class Symbols>
std::vector<Field> set_fields(const Grammar& grammar, const std::optional<WordSets>& sets,
                              const Symbols& nonterminals) {
  std::vector<Field> fields;
  if (!sets) return fields;
  for (const Symbol symbol : nonterminals) {
    if (fields.size() == most_rows) {
      fields.push_back(
          {"", and_more(nonterminals.size() - most_rows) + "; --json prints them all"});
      break;
    }
    fields.push_back(
        {clipped(show_symbol(grammar, symbol), list_width), show_set(grammar, (*sets)[symbol])});
  }
  return fields;
}

std::vector<Field> class_fields(const Grammar& grammar, const Analysis& analysis) {
  std::vector<Field> fields;
  std::string last_reason;
  for (const ClassVerdict& verdict : analysis.classes) {
    const bool missed = !verdict.holds.value_or(true);
    const std::string reason = missed ? why_not(grammar, verdict, analysis.k) : "";
    fields.push_back({verdict.title, !missed                 ? (verdict.holds ? "yes" : "undecided")
                                     : reason == last_reason ? "no, likewise"
                                                             : "no: " + reason});
    last_reason = reason;
  }
  return fields;
}

std::string show_counts(const AutomatonFacts& automaton) {
  if (!automaton.summary) return "undecided";
  const auto [states, shift_reduce, reduce_reduce, resolved] = *automaton.summary;
  std::string text = counted(states, "state");
  if (automaton.method == LrMethod::lr0) return text;
  if (shift_reduce > 0) text += ", " + counted(shift_reduce, "shift/reduce conflict");
  if (reduce_reduce > 0) text += ", " + counted(reduce_reduce, "reduce/reduce conflict");
  if (shift_reduce + reduce_reduce == 0) text += ", no conflict";
  return resolved > 0 ? fmt::format("{}, {} resolved by precedence", text, grouped(resolved))
                      : text;
}

}  // namespace

std::string show_analysis(const Grammar& grammar, const Analysis& analysis) {
  std::string text;
  const auto section = [&](const std::string& title, const std::vector<Field>& fields) {
    if (!fields.empty()) text += (text.empty() ? "" : "\n") + title + "\n" + show_fields(fields);
  };
  section("Grammar", symbol_fields(grammar, analysis));
  section(fmt::format("First_{}", analysis.k),
          set_fields(grammar, analysis.first, grammar.nonterminals()));
  section(fmt::format("Follow_{}", analysis.k),
          set_fields(grammar, analysis.follow, analysis.useful));
  section(grammar.precedence.empty() ? "Classes" : "Classes, without precedence",
          class_fields(grammar, analysis));
  std::vector<Field> automata;
  for (const AutomatonFacts& each : analysis.automata)
    automata.push_back({show_class(each.method, analysis.k), show_counts(each)});
  section("Automata", automata);
  std::vector<Field> undecided;
  for (const auto& [key, reason] : analysis.undecided) undecided.push_back({key, reason});
  section("Undecided", undecided);
  return text;
}

}  // namespace parsecheck
