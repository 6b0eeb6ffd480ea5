#include "formats/answers/table_text.hpp"

#include <fmt/core.h>

#include "formats/answers/grammar_text.hpp"

namespace parsecheck {
namespace {

std::string one_of(const std::vector<std::string>& choices) {
  constexpr std::size_t most = 4;
  std::string text;
  for (const std::string& choice : choices | std::views::take(most))
    text += (text.empty() ? "" : " or ") + choice;
  return choices.size() > most ? fmt::format("{} or {} more", text, choices.size() - most) : text;
}

}  // namespace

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
  rules.reserve(conflict.rules.size());
  for (const RuleId rule : conflict.rules) rules.push_back(show_rule(grammar, rule));
  return fmt::format("on {}, expand {}", show_word(grammar, conflict.lookahead), one_of(rules));
}

}  // namespace parsecheck
