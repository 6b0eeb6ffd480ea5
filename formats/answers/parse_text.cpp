#include "formats/answers/parse_text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "formats/answers/as_written.hpp"
#include "formats/answers/grammar_text.hpp"
#include "formats/answers/table_text.hpp"
#include "formats/text/text.hpp"
#include "formats/text/unicode.hpp"

namespace parsecheck {
namespace {

constexpr std::size_t drawn_levels = 32;  // a deeper node starts again at the margin
constexpr std::size_t shown_symbols = 8;  // of a stack or the input

using Names = std::vector<std::string>;

Names labels_of(const Grammar& grammar) {
  Names labels = show_symbols(grammar);
  for (std::string& label : labels) label = printable(label);
  return labels;
}

std::string joined(const Names& names, std::span<const Symbol> symbols) {
  std::string text;
  for (const Symbol symbol : symbols) (text += text.empty() ? "" : " ") += names[symbol];
  return text;
}

std::string head_of(const Names& names, std::span<const Symbol> symbols) {
  if (symbols.size() <= shown_symbols) return joined(names, symbols);
  return joined(names, symbols.first(shown_symbols)) + " …";
}

std::string tail_of(const Names& names, std::span<const Symbol> symbols) {
  if (symbols.size() <= shown_symbols) return joined(names, symbols);
  return "… " + joined(names, symbols.last(shown_symbols));
}

class MoveTable {
 public:
  MoveTable(const Grammar& grammar, const Word& word, const LineSink& sink)
      : labels_(labels_of(grammar)), word_(word), sink_(sink) {
    write("stack, top last", "input", "move");
  }

  void add(const Word& stack, std::size_t position, std::string_view move) const {
    add(labels_, stack, position, move);
  }

  void add(const Names& names, const Word& stack, std::size_t position,
           std::string_view move) const {
    write(tail_of(names, stack), head_of(labels_, std::span(word_).subspan(position)), move);
  }

 private:
  void write(std::string_view stack, std::string_view input, std::string_view move) const {
    sink_(fmt::format("{:<30}  {:>24}  {}", stack, input, move));
  }

  Names labels_;
  const Word& word_;
  const LineSink& sink_;
};

std::string show_lookahead(const Grammar& grammar, const Word& lookahead, std::size_t k) {
  if (k == 0) return "";
  if (lookahead.empty()) return " at the end of the input";
  return " before " + show_word(grammar, lookahead) + (lookahead.size() < k ? " and the end" : "");
}

}  // namespace

void draw_tree(const AsWritten& written, const Tree& tree, const LineSink& sink) {
  const Grammar& grammar = written.grammar;
  const Names labels = labels_of(grammar);
  std::vector<std::size_t> children_left;  // for each open node
  std::string line;
  const auto draw = [&](std::string_view label) {
    line.clear();
    if (!children_left.empty()) {
      const std::size_t parent = children_left.size() - 1;
      const std::size_t hidden = parent - parent % drawn_levels;
      if (hidden > 0) line = fmt::format("+{} ", hidden);
      for (std::size_t level = hidden; level < parent; ++level)
        line += children_left[level] > 0 ? "│ " : "  ";
      line += --children_left[parent] > 0 ? "├ " : "└ ";
    }
    sink(line += label);
  };
  for (const auto [symbol, children] : outline_of(grammar, tree, written.hidden)) {
    draw(labels[symbol]);
    if (!grammar.is_terminal(symbol)) {
      children_left.push_back(std::max<std::size_t>(children, 1));
      if (children == 0) draw("ε");
    }
    while (!children_left.empty() && children_left.back() == 0) children_left.pop_back();
  }
}

std::string mark_token(const Grammar& grammar, const Word& word, std::size_t position) {
  const Names labels = labels_of(grammar);
  const std::string before =
      tail_of(labels, std::span(word).first(position)) + (position > 0 ? " " : "");
  return fmt::format("  {}{}\n  {}^", before, head_of(labels, std::span(word).subspan(position)),
                     std::string(character_count(before), ' '));
}

void trace_top_down(const Grammar& grammar, const Word& word, const ParserRun& run,
                    const LineSink& sink) {
  const MoveTable table(grammar, word, sink);
  Word stack{grammar.start};
  std::size_t position = 0;
  const auto match_until = [&](std::size_t end) {
    for (; position < end; stack.pop_back()) table.add(stack, position++, "match");
  };
  for (const RuleStep& step : run.steps) {
    match_until(step.position);
    table.add(stack, position, "expand " + show_rule(grammar, step.rule));
    const Word& rhs = grammar.rules[step.rule].rhs;
    stack.pop_back();
    stack.insert(stack.end(), rhs.rbegin(), rhs.rend());
  }
  match_until(run.read);
  table.add(stack, position, run.tree ? "accept" : "error");
}

void trace_bottom_up(const Grammar& grammar, const Word& word, const ParserRun& run,
                     const LineSink& sink) {
  const MoveTable table(grammar, word, sink);
  Word stack;
  std::size_t position = 0;
  const auto shift_until = [&](std::size_t end) {
    for (; position < end; stack.push_back(word[position++])) table.add(stack, position, "shift");
  };
  for (const RuleStep& step : run.steps) {
    shift_until(step.position);
    table.add(stack, position, "reduce " + show_rule(grammar, step.rule));
    stack.resize(stack.size() - grammar.rules[step.rule].rhs.size());
    stack.push_back(grammar.rules[step.rule].lhs);
  }
  shift_until(run.read);
  table.add(stack, position, run.tree ? "accept" : "error");
}

void trace_pda(const Grammar& grammar, const Word& word, const Pda& pda, const PdaRun& run,
               const LineSink& sink) {
  const MoveTable table(grammar, word, sink);
  for (std::size_t at = 0; at < run.configurations.size(); ++at) {
    std::string move = "accept";
    if (at < run.moves.size()) {
      const PdaTransition& taken = pda.transitions[run.moves[at]];
      move = taken.rule ? show_rule(grammar, *taken.rule) : taken.letter ? "read" : "ε";
    }
    table.add(pda.names, run.configurations[at].stack, run.configurations[at].position, move);
  }
}

void trace_items(const Grammar& grammar, const Word& word, const std::vector<SpannedItem>& items,
                 const LineSink& sink) {
  auto next = items.begin();
  for (std::size_t end = 0; next != items.end(); ++end) {
    sink(end == 0 ? "at 0"
                  : fmt::format("at {}, after {}", end, show_symbol(grammar, word[end - 1])));
    for (std::set<SpannedItem> shown; next != items.end() && next->end == end; ++next) {
      if (!shown.insert(*next).second) continue;
      sink(fmt::format("  {:<30}  from {}", show_item(grammar, next->item), next->begin));
    }
  }
}

std::string name_a_conflict(const Grammar& grammar, const LlTable& table) {
  for (const LlRow& row : table.rows) {
    for (const auto& [lookahead, rules] : row.predictions) {
      if (rules.size() < 2) continue;
      return fmt::format("a conflict{}:\n  expand {}\n  expand {}",
                         show_lookahead(grammar, lookahead, table.k), show_rule(grammar, rules[0]),
                         show_rule(grammar, rules[1]));
    }
  }
  return "";
}

std::string name_a_conflict(const Grammar& grammar, const LrTable& table) {
  for (const LrState& state : table.states) {
    for (const auto& [lookahead, actions] : state.actions) {
      const Names moves = show_moves(grammar, actions);
      if (moves.size() < 2) continue;
      return fmt::format("a conflict in the state of {}{}{}:\n  {}",
                         show_item(grammar, state.kernel.front()), table.k > 0 ? "," : "",
                         show_lookahead(grammar, lookahead, table.k), fmt::join(moves, "\n  "));
    }
  }
  return "";
}

}  // namespace parsecheck
