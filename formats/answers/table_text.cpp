#include "formats/answers/table_text.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "formats/answers/dot.hpp"
#include "formats/answers/grammar_text.hpp"
#include "formats/bnf/tokens.hpp"
#include "formats/text/input_error.hpp"
#include "formats/text/text.hpp"

namespace parsecheck {
namespace {

constexpr std::size_t most_bytes = 200'000'000;
// A larger automaton shows only kernel items.
constexpr std::size_t most_states_with_closure = 100;
constexpr std::size_t label_width = 30;

void append(std::string& text, std::string_view more) {
  if (text.size() + more.size() > most_bytes) {
    throw InputError("the table is too large to show: the limit is " + counted(most_bytes, "byte"));
  }
  text += more;
}

bool is_conflict(const LrActions& actions) {
  return actions.reductions.size() + (actions.shift ? 1 : 0) + (actions.accept ? 1 : 0) > 1;
}

// Spells each name and item once, since a large table repeats them a million times.
class Speller {
 public:
  Speller(const Grammar& grammar, std::size_t k)
      : grammar_(grammar), k_(k), names_(bnf_spellings(grammar)) {}

  const std::string& name(Symbol symbol) const { return names_[symbol]; }

  std::string lookahead(const Word& word) const {
    std::string text;
    for (const Symbol symbol : word) append(text, (text.empty() ? "" : " ") + names_[symbol]);
    if (k_ == 0) return "<any>";
    return word.size() == k_ ? text : text + (text.empty() ? "<end>" : " <end>");
  }

  const std::string& item(Item item) {
    std::string& text = items_[item];
    if (text.empty()) text = show_item(grammar_, item);
    return text;
  }

  const std::string& rule(RuleId rule) {
    std::string& text = rules_[rule];
    if (text.empty()) text = show_rule(grammar_, rule);
    return text;
  }

 private:
  const Grammar& grammar_;
  std::size_t k_;
  std::vector<std::string> names_;
  std::map<Item, std::string> items_;
  std::map<RuleId, std::string> rules_;
};

// Consecutive entries with the same text share a line, as long as their labels fit.
void add_entry(std::vector<Field>& entries, const std::string& label, const std::string& text) {
  if (!entries.empty() && entries.back().text == text &&
      entries.back().label.size() + label.size() < label_width) {
    entries.back().label += ", " + label;
  } else {
    entries.push_back({label, text});
  }
}

std::vector<Item> items_of(const Grammar& grammar, const LrTable& table, const LrState& state) {
  std::vector<Item> items = state.kernel;
  if (table.states.size() > most_states_with_closure) return items;
  for (const RuleId id : grammar.rule_ids()) {
    const Rule& rule = grammar.rules[id];
    if (!state.transitions.contains(rule.lhs)) continue;
    // A useless rule is in no state.
    const auto next =
        rule.rhs.empty() ? state.transitions.end() : state.transitions.find(rule.rhs[0]);
    const bool goes_on = next != state.transitions.end() &&
                         std::ranges::binary_search(table.states[next->second].kernel, Item{id, 1});
    if (rule.rhs.empty() || goes_on) items.push_back({id, 0});
  }
  return items;
}

std::string show_entry(Speller& spell, const LrState& state, const Word& lookahead,
                       const LrActions& actions) {
  if (actions.forbidden) return "error, by %nonassoc";
  std::string text;
  const auto add = [&](const std::string& move) {
    append(text, (text.empty() ? "" : " or ") + move);
  };
  if (actions.shift)
    add(lookahead.empty() ? "shift"
                          : fmt::format("shift to {}", state.transitions.at(lookahead[0])));
  if (actions.accept) add("accept");
  for (const RuleId rule : actions.reductions) add("reduce " + spell.rule(rule));
  return is_conflict(actions) ? "conflict: " + text : text;
}

std::string one_of(const std::vector<std::string>& choices) {
  constexpr std::size_t most = 4;
  const std::string text = fmt::to_string(fmt::join(choices | std::views::take(most), " or "));
  return choices.size() > most ? fmt::format("{} or {} more", text, choices.size() - most) : text;
}

}  // namespace

std::string show_table(const Grammar& grammar, const LlTable& table) {
  Speller spell(grammar, table.k);
  std::string text;
  for (const LlRow& row : table.rows) {
    append(text,
           printable((text.empty() ? "" : "\n") + spell.name(row.nonterminal) + ", followed by"));
    for (const Word& word : row.context) {
      append(text,
             printable((&word == &*row.context.begin() ? " " : ", ") + spell.lookahead(word)));
    }
    std::vector<Field> entries;
    for (const auto& [lookahead, rules] : row.predictions) {
      std::string choice;
      for (const RuleId rule : rules)
        append(choice, (choice.empty() ? "" : " or ") + spell.rule(rule));
      add_entry(entries, spell.lookahead(lookahead),
                rules.size() > 1 ? "conflict: " + choice : choice);
    }
    append(text, "\n" + show_fields(entries));
  }
  return text;
}

std::string show_table(const Grammar& grammar, const LrTable& table) {
  Speller spell(grammar, table.k);
  std::string text;
  for (StateId id = 0; id < table.states.size(); ++id) {
    const LrState& state = table.states[id];
    append(text, fmt::format("{}State {}\n", id == 0 ? "" : "\n", id));
    for (const Item item : items_of(grammar, table, state))
      append(text, printable("  " + spell.item(item) + "\n"));
    std::vector<Field> entries;
    for (const auto& [lookahead, actions] : state.actions) {
      add_entry(entries, spell.lookahead(lookahead), show_entry(spell, state, lookahead, actions));
    }
    for (const auto& [symbol, target] : state.transitions) {
      if (table.k == 0 || !grammar.is_terminal(symbol))
        entries.push_back({spell.name(symbol), fmt::format("go to {}", target)});
    }
    append(text, show_fields(entries, "    "));
  }
  return text;
}

std::string to_dot(const Grammar& grammar, const LrTable& table) {
  check_drawing_limit(table.states.size(), max_drawn_states, "state");
  Speller spell(grammar, table.k);
  std::string dot = "digraph automaton {\n  rankdir=LR;\n  node [shape=box];\n";
  std::size_t edge_count = 0;
  for (StateId id = 0; id < table.states.size(); ++id) {
    const LrState& state = table.states[id];
    check_drawing_limit(edge_count += state.transitions.size(), max_drawn_edges, "edge");
    std::map<RuleId, std::string> reduced_on;
    bool has_conflict = false;
    for (const auto& [lookahead, actions] : state.actions) {
      has_conflict |= is_conflict(actions);
      if (table.k == 0 || actions.forbidden) continue;
      for (const RuleId rule : actions.reductions) {
        append(reduced_on[rule],
               (reduced_on[rule].empty() ? "  on " : ", ") + spell.lookahead(lookahead));
      }
    }
    append(dot, fmt::format("  {0} [{1}label=\"{0}\\n", id, has_conflict ? "color=red, " : ""));
    for (const Item item : items_of(grammar, table, state)) {
      const bool reduces =
          item.rule < grammar.rule_count() && item.dot == grammar.rules[item.rule].rhs.size();
      const std::string lookaheads = reduces ? clipped(reduced_on[item.rule], 80) : "";
      append(dot, dot_escaped(spell.item(item) + lookaheads) + "\\l");
    }
    dot += "\"];\n";
    for (const auto& [symbol, target] : state.transitions) {
      append(dot, fmt::format("  {} -> {} [label=\"{}\"];\n", id, target,
                              dot_escaped(spell.name(symbol))));
    }
  }
  return dot + "}\n";
}

std::vector<std::string> show_moves(const Grammar& grammar, const LrActions& actions) {
  std::vector<std::string> moves;
  if (actions.shift) moves.emplace_back("shift");
  if (actions.accept) moves.emplace_back("accept");
  for (const RuleId rule : actions.reductions)
    moves.push_back("reduce " + show_rule(grammar, rule));
  return moves;
}

std::string show_conflict(const Grammar& grammar, const LrConflict& conflict, std::size_t k) {
  const auto& [state, prefix, lookahead, actions, items] = conflict;
  const std::string next = lookahead.empty() ? "at the end" : "on " + show_word(grammar, lookahead);
  return fmt::format("{}: {}{}",
                     prefix.empty() ? "at the start" : "after " + show_word(grammar, prefix),
                     k == 0 ? "" : next + ", ", one_of(show_moves(grammar, actions)));
}

std::string show_conflict(const Grammar& grammar, const LlConflict& conflict) {
  std::vector<std::string> rules;
  for (const RuleId rule : conflict.rules) rules.push_back(show_rule(grammar, rule));
  return fmt::format("on {}, expand {}", show_word(grammar, conflict.lookahead), one_of(rules));
}

}  // namespace parsecheck
