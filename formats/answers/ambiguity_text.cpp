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

// The report stops drawing causes at this length, unless there are only a few.
constexpr std::ptrdiff_t most_lines = 240;
constexpr std::size_t few_causes = 10;

std::string line_note(const Construct& construct) {
  return construct.line > 0 ? fmt::format("  (line {})", construct.line) : "";
}

std::string rule_and_line(const AsWritten& written, RuleId rule,
                          std::optional<RuleId> around = {}) {
  return clipped(show_rule(written.grammar, rule), 200) +
         line_note(written.construct(rule, around));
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

std::string move_text(const AsWritten& written, LrMove move, bool at_end) {
  if (move != shift_move) return "reduce " + rule_and_line(written, move);
  return at_end ? "accept" : "shift";
}

// Draws one rule on each line, with the tokens that it covers. Long chains of unit rules are cut.
std::string drawn_nodes(const AsWritten& written, const Word& word,
                        const std::vector<PlacedNode>& nodes) {
  const auto is_link = [&](std::size_t i) {
    return i + 1 < nodes.size() && nodes[i + 1].depth > nodes[i].depth &&
           written.grammar.rules[nodes[i].rule].rhs.size() == 1;
  };
  std::vector<std::string> lines;
  std::vector<std::size_t> path;  // the depths of the drawn ancestors
  for (std::size_t i = 0; i < nodes.size(); ++i) {
    const auto [rule, depth, start, end, around] = nodes[i];
    if (i > 0 && written.is_link(rule)) continue;
    while (!path.empty() && path.back() >= depth) path.pop_back();
    const std::string indent(2 * path.size(), ' ');
    path.push_back(depth);
    if (lines.size() == most_nodes) return fmt::format("{}\n{}…", fmt::join(lines, "\n"), indent);
    std::size_t last = i;
    while (is_link(last)) ++last;
    if (i > 0 && last - i > 2) {
      const Symbol lhs = written.grammar.rules[rule].lhs;
      lines.push_back(fmt::format("{}{} -> … {} unit rules", indent,
                                  show_symbol(written.grammar, lhs), last - i));
      i = last - 1;
      continue;
    }
    const Word tokens(word.data() + start, word.data() + end);
    const bool adds_nothing = tokens == written.grammar.rules[rule].rhs;
    lines.push_back(
        indent + rule_and_line(written, rule, around) +
        (adds_nothing ? "" : "  over " + clipped(show_word(written.grammar, tokens), 60)));
  }
  return fmt::to_string(fmt::join(lines, "\n"));
}

std::vector<Field> tree_fields(const AsWritten& written, const ForkedSentence& sentence) {
  const auto nodes = contrast(written, sentence.trees.at(0), sentence.trees.at(1));
  return {{"tree 1", drawn_nodes(written, sentence.word, nodes[0])},
          {"tree 2", drawn_nodes(written, sentence.word, nodes[1])}};
}

std::string caveats(const std::vector<std::string>& unmodelled) {
  if (unmodelled.empty()) return "";
  return fmt::format("The file's own parser may drop a tree, by what is not modelled: {}.\n",
                     clipped(fmt::to_string(fmt::join(unmodelled, "; ")), 400));
}

std::string sentence_note(const AsWritten& written, const ForkedSentence& sentence) {
  const bool has_error_token = std::ranges::count(sentence.word, written.file.error_token) > 0;
  return marked_sentence(written.grammar, sentence) +
         (has_error_token ? "\n(only error recovery makes the error token)" : "");
}

// "if.y:3:8  stmt -> IF stmt  (2 causes, also at line 5)".
std::string place_line(const CausesOfPlace& causes) {
  const Construct& place = causes.front()->place();
  std::set<std::size_t> lines;
  for (const PlacedAmbiguity* cause : causes) lines.insert(cause->reduced.back().line);
  lines.erase(place.line);
  std::string notes = counted(causes.size(), "cause");
  if (!lines.empty()) {
    notes += fmt::format(", with line{} {}", lines.size() > 1 ? "s" : "", fmt::join(lines, ", "));
  }
  if (!causes.front()->doubts.empty()) notes += ", undecided";
  return fmt::format("  {}  ({})\n", trimmed(place.place() + "  " + clipped(place.text, 70)),
                     notes);
}

// Draws each cause, or else the first of each place for as long as the report is short.
void draw_causes(std::string& text, const AsWritten& written,
                 const std::vector<CausesOfPlace>& places, bool each) {
  std::size_t drawn = 0;
  std::size_t count = 0;
  for (const CausesOfPlace& causes : places) {
    count += causes.size();
    for (const PlacedAmbiguity* cause : causes | std::views::take(each ? causes.size() : 1)) {
      if (drawn > 0 &&
          (each ? drawn == most_causes : std::ranges::count(text, '\n') > most_lines)) {
        break;
      }
      text += '\n' + show_fields(ambiguity_fields(written, *cause));
      ++drawn;
    }
  }
  if (drawn == count) return;
  text += fmt::format("\n{} has {} more.\n", each ? "--json" : "--verbose", count - drawn);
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

std::string cause_text(const AsWritten& written, const ConflictCause& cause) {
  constexpr std::array headings{
      "Ambiguity: one sentence has a tree for each move",
      "Lack of lookahead: no sentence allows both moves, but one token does not tell which",
      "LALR's merging: canonical LR(1) has no such conflict",
      "Dead end: precedence leaves no sentence for one of the moves",
      "Undecided: no ambiguity was found here, and none was ruled out"};
  const Grammar& grammar = written.grammar;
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
    return "shift in " + clipped(show_item(grammar, item), 200) +
           line_note(written.construct(item.rule));
  };
  std::vector<Field> fields{
      {states.size() == 1 ? "state" : "states",
       some_of(states, ", ", [](StateId state) { return std::to_string(state); })},
      {"on", some_of(tokens, ", ", token_text)},
      {"move 1", move_text(written, first.moves[0], false)},
      {"move 2", first.continued.empty() ? move_text(written, first.moves[1], !first.token)
                                         : some_of(first.continued, "\n", item_text)}};
  if (pairs.size() > 1) {
    fields.push_back(
        {"likewise", counted(pairs.size() - 1, "more pair") +
                         " of moves, with other one-token rules of these nonterminals"});
  }
  if (cause.kind == ConflictKind::ambiguity) {
    fields.push_back({"sentence", sentence_note(written, cause.examples.front())});
    std::ranges::move(tree_fields(written, cause.examples.front()), std::back_inserter(fields));
  } else {
    for (const ForkedSentence& example : cause.examples) {
      fields.push_back({example.moves.front() == first.moves[0] ? "needs 1" : "needs 2",
                        sentence_note(written, example)});
    }
  }
  return fmt::format("{}\n{}", headings.at(static_cast<std::size_t>(cause.kind)),
                     show_fields(fields));
}

std::string rest_in_json(std::size_t count) {
  return count <= most_causes ? "" : fmt::format("\n--json has {} more.\n", count - most_causes);
}

std::string conflict_totals(const ConflictReport& report) {
  if (report.causes.empty()) return "No LALR(1) conflict is left after precedence.\n";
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

std::vector<Field> ambiguity_fields(const AsWritten& written, const PlacedAmbiguity& cause) {
  const ForkedSentence& sentence = cause.found.sentence;
  const auto move = [&](std::size_t i) {
    if (sentence.moves[i] == shift_move) {
      return move_text(written, shift_move, sentence.position == sentence.word.size());
    }
    return "reduce " + clipped(show_rule(written.grammar, sentence.moves[i]), 200) +
           line_note(i == 0 ? cause.reduced.front() : cause.reduced.back());
  };
  std::vector<Field> fields;
  if (cause.place().line > 0) fields.push_back({"at", cause.place().place()});
  fields.push_back(
      {cause.found.shortest ? "shortest" : "sentence", sentence_note(written, sentence)});
  if (cause.text) fields.push_back({"text", pasteable(*cause.text)});
  fields.push_back({"parting", fmt::format("tree 1: {}\ntree 2: {}", move(0), move(1))});
  std::ranges::move(tree_fields(written, sentence), std::back_inserter(fields));
  return fields;
}

std::string show_ambiguities(const AsWritten& written, const AmbiguityAnswer& answer,
                             bool in_full) {
  const auto& [report, causes] = answer;
  if (!report.proof.empty()) return fmt::format("unambiguous: {}\n", report.proof);
  if (causes.empty()) {
    if (!report.checked_up_to) return "undecided: the search ended before any length was checked\n";
    return fmt::format("undecided: no sentence of up to {} is ambiguous, and no proof was found\n",
                       counted(*report.checked_up_to, "token"));
  }
  const std::size_t known = std::ranges::count(causes, true, &PlacedAmbiguity::is_known);
  std::string text = fmt::format(
      "{}: {}{}\n{}",
      causes.front().doubts.empty() ? "ambiguous" : "undecided, but ambiguous by its rules alone",
      counted(causes.size(), "cause"),
      known == 0 ? "" : fmt::format(", {} of them in the baseline", grouped(known)),
      caveats(causes.back().doubts));
  const std::vector<CausesOfPlace> places = by_place(answer);
  if (causes.size() - known > 1) {
    text += '\n';
    for (const CausesOfPlace& place : places) text += place_line(place);
  }
  draw_causes(text, written, places, in_full || causes.size() - known <= few_causes);
  if (!report.open_causes.empty()) {
    text += fmt::format("\nLeft undecided: {} of conflicts. See `analyze --conflicts`.\n",
                        counted(report.open_causes.size(), "more cause"));
  }
  return printable(text);
}

std::string show_conflicts(const AsWritten& written, const ConflictReport& report) {
  constexpr std::array reasons{"no sentence is derived with it", "precedence rules it out",
                               "it loses every conflict, so only a GLR parser tries it"};
  std::string text = conflict_totals(report);
  if (!report.causes.empty()) text += caveats(written.file.unmodelled);
  for (const ConflictCause& cause : report.causes | std::views::take(most_causes)) {
    text += '\n' + cause_text(written, cause);
  }
  text += rest_in_json(report.causes.size());
  if (!report.unreduced.empty()) text += "\nNever reduced:\n";
  for (const auto [rule, reason] : report.unreduced | std::views::take(most_causes)) {
    text += fmt::format("  {}: {}\n", rule_and_line(written, rule),
                        reasons.at(static_cast<std::size_t>(reason)));
  }
  return printable(text + rest_in_json(report.unreduced.size()));
}

}  // namespace parsecheck
