#include "formats/answers/grammar_text.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "formats/answers/tree_walk.hpp"
#include "formats/bnf/tokens.hpp"
#include "formats/regex/pattern.hpp"
#include "formats/text/text.hpp"
#include "formats/text/unicode.hpp"

namespace parsecheck {
namespace {

// The added rule S' -> S has the number after the last.
std::pair<std::string, Word> sides_of(const Grammar& grammar, RuleId rule) {
  if (rule == grammar.rule_count())
    return {show_symbol(grammar, grammar.start) + "'", {grammar.start}};
  return {show_symbol(grammar, grammar.rules.at(rule).lhs), grammar.rules[rule].rhs};
}

// A helper that is named as its construct, such as (a | b)*, needs no quotes.
bool is_named_as_construct(const Grammar& grammar, Symbol symbol) {
  const std::string& name = grammar.names[symbol];
  return !grammar.is_terminal(symbol) && name.starts_with('(') && name.size() > 2;
}

}  // namespace

std::string show_symbol(const Grammar& grammar, Symbol symbol) {
  return is_named_as_construct(grammar, symbol) ? grammar.names[symbol]
                                                : bnf_spelling(grammar, symbol);
}

std::vector<std::string> show_symbols(const Grammar& grammar) {
  std::vector<std::string> names = bnf_spellings(grammar);
  for (const Symbol symbol : grammar.nonterminals()) {
    if (is_named_as_construct(grammar, symbol)) names[symbol] = grammar.names[symbol];
  }
  return names;
}

std::string show_word(const Grammar& grammar, const Word& word) {
  std::string text;
  // Spelling one symbol takes a pass over all the grammar's names. For a long word it is faster to
  // spell all symbols at once.
  const auto spellings = word.size() > 100 ? show_symbols(grammar) : std::vector<std::string>();
  for (const Symbol symbol : word) {
    if (!text.empty()) text += ' ';
    text += spellings.empty() ? show_symbol(grammar, symbol) : spellings[symbol];
  }
  return word.empty() ? "ε" : text;
}

std::string show_words(const Grammar& grammar, const WordSet& words) {
  std::string text;
  for (const Word& word : words) text += (text.empty() ? "" : ", ") + show_word(grammar, word);
  return "{" + text + "}";
}

std::string show_rule(const Grammar& grammar, RuleId rule) {
  const auto [lhs, rhs] = sides_of(grammar, rule);
  return lhs + " -> " + show_word(grammar, rhs);
}

std::string show_item(const Grammar& grammar, Item item) {
  const auto [lhs, rhs] = sides_of(grammar, item.rule);
  std::string text = lhs + " ->";
  for (std::size_t position = 0; position <= rhs.size(); ++position) {
    if (position == item.dot) text += " ·";
    if (position < rhs.size()) text += " " + show_symbol(grammar, rhs[position]);
  }
  return text;
}

std::string show_tree(const Grammar& grammar, const Tree& tree) {
  return show_tree(grammar, tree, {});
}

std::string show_tree(const Grammar& grammar, const Tree& tree, const std::vector<bool>& hidden) {
  std::vector<std::string> labels = show_symbols(grammar);
  for (const Symbol terminal : grammar.terminals()) {
    // A bare parenthesis would look like a part of the tree.
    if (labels[terminal] == "(" || labels[terminal] == ")")
      labels[terminal] = "'" + labels[terminal] + "'";
  }
  std::string text;
  const auto write = [&](Symbol symbol) {
    if (!text.empty() && text.back() != '(') text += ' ';
    text += labels[symbol];
  };
  std::vector<bool> is_shown;  // for each open node
  const auto enter = [&](RuleId rule) {
    const Symbol symbol = grammar.rules.at(rule).lhs;
    is_shown.push_back(symbol >= hidden.size() || !hidden[symbol]);
    if (!is_shown.back()) return;
    write(symbol);
    text += '(';
  };
  const auto leave = [&] {
    if (is_shown.back()) text += ')';
    is_shown.pop_back();
  };
  walk_tree(grammar, tree, enter, write, leave);
  return text;
}

std::string pasteable(const std::string& text) {
  const bool is_plain = !text.empty() && trimmed(text) == text && printable(text) == text &&
                        std::ranges::none_of(text, is_control);
  return clipped(is_plain ? text : show_text(text), 400);
}

std::string show_class(LrMethod method, std::size_t k) {
  if (method == LrMethod::lr0) return "LR(0)";
  const char* const family = method == LrMethod::slr    ? "SLR"
                             : method == LrMethod::lalr ? "LALR"
                                                        : "LR";
  return fmt::format("{}({})", family, k);
}

}  // namespace parsecheck
