#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "formats/answers/ambiguity.hpp"
#include "formats/answers/grammar_text.hpp"
#include "formats/text/text.hpp"

namespace parsecheck {
namespace {

constexpr std::size_t most_causes = 1000;
constexpr std::size_t most_tokens_a_side = 40;
constexpr std::size_t most_nodes = 16;
constexpr std::size_t most_listed = 6;

std::string line_note(const GrammarFile& file, RuleId rule) {
  return rule < file.rule_lines.size() ? fmt::format("  (line {})", file.rule_lines[rule]) : "";
}

std::string rule_and_line(const GrammarFile& file, RuleId rule) {
  return clipped(show_rule(file.grammar, rule), 200) + line_note(file, rule);
}

// The sentence, with · at the place where the parser has to choose.
std::string marked_sentence(const Grammar& grammar, const ForkedSentence& sentence) {
  const std::size_t from = sentence.position - std::min(sentence.position, most_tokens_a_side);
  const std::size_t to = std::min(sentence.word.size(), sentence.position + most_tokens_a_side);
  std::vector<std::string> parts;
  if (from > 0) parts.emplace_back("…");
  for (std::size_t at = from; at <= to; ++at) {
    if (at == sentence.position) parts.emplace_back("·");
    if (at < to) parts.push_back(show_symbol(grammar, sentence.word[at]));
  }
  if (to < sentence.word.size()) parts.emplace_back("…");
  return sentence.word.empty() ? "ε" : fmt::to_string(fmt::join(parts, " "));
}

std::string move_text(const GrammarFile& file, LrMove move, bool at_end) {
  if (move != shift_move) return "reduce " + rule_and_line(file, move);
  return at_end ? "accept" : "shift";
}

// Draws one rule on each line, with the tokens that it covers. Long chains of unit rules are cut.
std::string drawn_nodes(const GrammarFile& file, const Word& word,
                        const std::vector<PlacedNode>& nodes) {
  const auto is_link = [&](std::size_t i) {
    return i + 1 < nodes.size() && nodes[i + 1].depth > nodes[i].depth &&
           file.grammar.rules[nodes[i].rule].rhs.size() == 1;
  };
  std::vector<std::string> lines;
  std::vector<std::size_t> path;  // the depths of the drawn ancestors
  for (std::size_t i = 0; i < nodes.size(); ++i) {
    const auto [rule, depth, start, end] = nodes[i];
    while (!path.empty() && path.back() >= depth) path.pop_back();
    const std::string indent(2 * path.size(), ' ');
    path.push_back(depth);
    if (lines.size() == most_nodes) return fmt::format("{}\n{}…", fmt::join(lines, "\n"), indent);
    std::size_t last = i;
    while (is_link(last)) ++last;
    if (i > 0 && last - i > 2) {
      const Symbol lhs = file.grammar.rules[rule].lhs;
      lines.push_back(
          fmt::format("{}{} -> … {} unit rules", indent, show_symbol(file.grammar, lhs), last - i));
      i = last - 1;
      continue;
    }
    const Word tokens(word.data() + start, word.data() + end);
    const bool adds_nothing = tokens == file.grammar.rules[rule].rhs;
    lines.push_back(indent + rule_and_line(file, rule) +
                    (adds_nothing ? "" : "  over " + clipped(show_word(file.grammar, tokens), 60)));
  }
  return fmt::to_string(fmt::join(lines, "\n"));
}

std::vector<Field> tree_fields(const GrammarFile& file, const ForkedSentence& sentence) {
  const auto nodes = contrast(file.grammar, sentence.trees.at(0), sentence.trees.at(1));
  return {{"tree 1", drawn_nodes(file, sentence.word, nodes[0])},
          {"tree 2", drawn_nodes(file, sentence.word, nodes[1])}};
}

std::string caveats(const GrammarFile& file) {
  if (file.unmodelled.empty()) return "";
  return fmt::format("The file's own parser may drop a tree, by what is not modelled: {}.\n",
                     clipped(fmt::to_string(fmt::join(file.unmodelled, "; ")), 400));
}

std::string sentence_note(const GrammarFile& file, const ForkedSentence& sentence) {
  const bool has_error_token = std::ranges::count(sentence.word, file.error_token) > 0;
  return marked_sentence(file.grammar, sentence) +
         (has_error_token ? "\n(only error recovery makes the error token)" : "");
}

std::string ambiguity_text(const GrammarFile& file, const Ambiguity& ambiguity) {
  const ForkedSentence& sentence = ambiguity.sentence;
  const bool at_end = sentence.position == sentence.word.size();
  std::vector<Field> fields{
      {ambiguity.shortest ? "shortest" : "sentence", sentence_note(file, sentence)},
      {"parting", fmt::format("tree 1: {}\ntree 2: {}", move_text(file, sentence.moves[0], at_end),
                              move_text(file, sentence.moves[1], at_end))}};
  std::ranges::move(tree_fields(file, sentence), std::back_inserter(fields));
  return show_fields(fields);
}

template <class Values, class Show>
std::string some_of(const Values& values, const char* separator, const Show& show) {
  std::vector<std::string> texts;
  for (const auto& value : values | std::views::take(most_listed)) texts.push_back(show(value));
  if (values.size() > most_listed) {
    texts.push_back(fmt::format("and {} more", values.size() - most_listed));
  }
  return fmt::to_string(fmt::join(texts, separator));
}

std::string cause_text(const GrammarFile& file, const ConflictCause& cause) {
  constexpr std::array headings{
      "Ambiguity: one sentence has a tree for each move",
      "Lack of lookahead: no sentence allows both moves, but one token does not tell which",
      "LALR's merging: canonical LR(1) has no such conflict",
      "Dead end: precedence leaves no sentence for one of the moves",
      "Undecided: no ambiguity was found here, and none was ruled out"};
  const Grammar& grammar = file.grammar;
  const Fork& first = cause.forks.front();
  std::set<StateId> states;
  std::set<std::array<LrMove, 2>> pairs;
  std::set<std::optional<Symbol>> tokens;
  for (const Fork& fork : cause.forks) {
    states.insert(fork.state);
    pairs.insert(fork.moves);
    tokens.insert(fork.token);
  }
  const auto token_text = [&](std::optional<Symbol> token) {
    return token ? show_symbol(grammar, *token) : "the end";
  };
  const auto item_text = [&](Item item) {
    return "shift in " + clipped(show_item(grammar, item), 200) + line_note(file, item.rule);
  };
  std::vector<Field> fields{
      {states.size() == 1 ? "state" : "states",
       some_of(states, ", ", [](StateId state) { return std::to_string(state); })},
      {"on", some_of(tokens, ", ", token_text)},
      {"move 1", move_text(file, first.moves[0], false)},
      {"move 2", first.continued.empty() ? move_text(file, first.moves[1], !first.token)
                                         : some_of(first.continued, "\n", item_text)}};
  if (pairs.size() > 1) {
    fields.push_back(
        {"likewise", counted(pairs.size() - 1, "more pair") +
                         " of moves, with other one-token rules of these nonterminals"});
  }
  if (cause.kind == ConflictKind::ambiguity) {
    fields.push_back({"sentence", sentence_note(file, cause.examples.front())});
    std::ranges::move(tree_fields(file, cause.examples.front()), std::back_inserter(fields));
  } else {
    for (const ForkedSentence& example : cause.examples) {
      fields.push_back({example.moves.front() == first.moves[0] ? "needs 1" : "needs 2",
                        sentence_note(file, example)});
    }
  }
  return fmt::format("{}\n{}", headings.at(static_cast<std::size_t>(cause.kind)),
                     show_fields(fields));
}

std::string rest_in_json(std::size_t count) {
  return count <= most_causes ? "" : fmt::format("\n--json has {} more.\n", count - most_causes);
}

// Shows each cause after an empty line.
template <class Cause>
std::string paragraphs(const GrammarFile& file, const std::vector<Cause>& causes,
                       std::string (*show)(const GrammarFile&, const Cause&)) {
  std::string text;
  for (const Cause& cause : causes | std::views::take(most_causes))
    text += "\n" + show(file, cause);
  return text + rest_in_json(causes.size());
}

std::string conflict_totals(const Grammar& grammar, const ConflictReport& report) {
  if (report.causes.empty()) {
    return fmt::format("No {} conflict is left after precedence.\n", grammar.table_name());
  }
  constexpr std::array kinds{"ambiguous", "lacking lookahead", "from merging", "with a dead end",
                             "undecided"};
  std::vector<std::string> counts;
  for (std::size_t kind = 0; kind < kinds.size(); ++kind) {
    const auto count =
        std::ranges::count(report.causes, static_cast<ConflictKind>(kind), &ConflictCause::kind);
    if (count > 0) counts.push_back(fmt::format("{} {}", count, kinds.at(kind)));
  }
  return fmt::format("{} shift/reduce and {} reduce/reduce conflicts, from {}: {}.\n",
                     report.summary.shift_reduce, report.summary.reduce_reduce,
                     counted(report.causes.size(), "cause"), fmt::join(counts, ", "));
}

}  // namespace

std::string show_ambiguities(const GrammarFile& file, const AmbiguityReport& report) {
  if (!report.proof.empty()) return fmt::format("unambiguous: {}\n", report.proof);
  if (report.ambiguities.empty()) {
    if (!report.checked_up_to) return "undecided: the search ended before any length was checked\n";
    return fmt::format("undecided: no sentence of up to {} is ambiguous, and no proof was found\n",
                       counted(*report.checked_up_to, "token"));
  }
  std::string text = fmt::format(
      "{}: {}\n{}{}",
      file.unmodelled.empty() ? "ambiguous" : "undecided, but ambiguous by its rules alone",
      counted(report.ambiguities.size(), "cause"), caveats(file),
      paragraphs(file, report.ambiguities, ambiguity_text));
  if (report.open_causes > 0) {
    text += fmt::format("\nLeft undecided: {} of conflicts. See `analyze --conflicts`.\n",
                        counted(report.open_causes, "more cause"));
  }
  return printable(text);
}

std::string show_conflicts(const GrammarFile& file, const ConflictReport& report) {
  constexpr std::array reasons{"no sentence is derived with it", "precedence rules it out",
                               "it loses every conflict, so only a GLR parser tries it"};
  std::string text = conflict_totals(file.grammar, report) +
                     (report.causes.empty() ? "" : caveats(file)) +
                     paragraphs(file, report.causes, cause_text);
  if (!report.unreduced.empty()) text += "\nNever reduced:\n";
  for (const auto [rule, reason] : report.unreduced | std::views::take(most_causes)) {
    text += fmt::format("  {}: {}\n", rule_and_line(file, rule),
                        reasons.at(static_cast<std::size_t>(reason)));
  }
  return printable(text + rest_in_json(report.unreduced.size()));
}

}  // namespace parsecheck
