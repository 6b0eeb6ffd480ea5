#include "oracle/laws/properties.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "formats/answers/grammar_text.hpp"
#include "oracle/parser/classes.hpp"
#include "reference/regex/regex.hpp"

namespace parsecheck {
namespace {

Grammar without_precedence(Grammar grammar) {
  grammar.precedence.clear();
  for (Rule& rule : grammar.rules) rule.prec.reset();
  return grammar;
}

Word renumbered(Word word, const Word& numbers) {
  for (Symbol& symbol : word) symbol = numbers[symbol];
  return word;
}

// Everything that an engine says about a case, as sorted lines that do not depend on how symbols
// and rules are numbered.
std::vector<std::string> answers(const GrammarCase& sample, const GrammarEngine& engine,
                                 Budget& budget) {
  const auto& [grammar, inputs, k] = sample;
  const auto show_set = [&](const WordSet& words) {
    std::set<std::string> shown;
    for (const Word& word : words) shown.insert(show_word(sample.grammar, word));
    return fmt::format("{{{}}}", fmt::join(shown, ", "));
  };
  std::vector<std::string> lines;
  const WordSets first = engine.first_sets(grammar, k, budget);
  const WordSets follow = engine.follow_sets(grammar, k, budget);
  for (const Symbol symbol : grammar.nonterminals()) {
    lines.push_back(fmt::format("First({}) = {}", grammar.names[symbol], show_set(first[symbol])));
    lines.push_back(
        fmt::format("Follow({}) = {}", grammar.names[symbol], show_set(follow[symbol])));
  }
  for (const GrammarClass& each : grammar_classes) {
    lines.push_back(
        fmt::format("{}: {}", each.title(k), each.contains(grammar, k, engine, budget)));
    if (!each.lr) continue;
    const LrSummary table = engine.lr_summary(grammar, *each.lr, 1, budget);
    lines.push_back(fmt::format("{} has {} states and {} + {} conflicts", each.title(1),
                                table.states, table.shift_reduce, table.reduce_reduce));
  }
  const WordParser parse = engine.parser(grammar, budget);
  for (const Word& word : inputs) {
    const ParseResult result = parse(word, 0, budget);
    lines.push_back(fmt::format("{} has {} trees and stops at {}", show_word(grammar, word),
                                result.count, result.accept ? word.size() : result.error_at));
  }
  std::ranges::sort(lines);
  return lines;
}

// Terminals, nonterminals and rules each in the opposite order.
GrammarCase reversed(GrammarCase sample) {
  Grammar& grammar = sample.grammar;
  Word numbers(grammar.symbol_count());
  for (const Symbol symbol : grammar.terminals()) {
    numbers[symbol] = grammar.terminal_count - 1 - symbol;
  }
  for (const Symbol symbol : grammar.nonterminals()) {
    numbers[symbol] = grammar.symbol_count() - 1 - (symbol - grammar.terminal_count);
  }
  std::reverse(grammar.names.begin(), grammar.names.begin() + grammar.terminal_count);
  std::reverse(grammar.names.begin() + grammar.terminal_count, grammar.names.end());
  std::ranges::reverse(grammar.rules);
  grammar.start = numbers[grammar.start];
  for (Rule& rule : grammar.rules) rule = {numbers[rule.lhs], renumbered(rule.rhs, numbers)};
  for (Word& word : sample.inputs) word = renumbered(word, numbers);
  return sample;
}

// Each rule keeps its terminals, and a nonterminal only at its end.
Grammar right_linear_part(Grammar grammar) {
  for (Rule& rule : grammar.rules) {
    if (rule.rhs.empty()) continue;
    const Symbol last = rule.rhs.back();
    rule.rhs.pop_back();
    std::erase_if(rule.rhs, [&](Symbol symbol) { return !grammar.is_terminal(symbol); });
    rule.rhs.push_back(last);
  }
  return grammar;
}

// A → a1…an B is a path from the state A to the state B; without a B it ends in a final state.
Nfa automaton_of(const Grammar& grammar) {
  Nfa nfa{std::vector<NfaState>(grammar.symbol_count()), {grammar.start}};
  for (const Rule& rule : grammar.rules) {
    StateId state = rule.lhs;
    for (const Symbol symbol : rule.rhs) {
      if (!grammar.is_terminal(symbol)) break;
      const auto next = static_cast<StateId>(nfa.states.size());
      nfa.states[state].edges.push_back(
          {NfaEdge::Kind::bytes, next, ByteSet::of(static_cast<std::uint8_t>(symbol))});
      nfa.states.emplace_back();
      state = next;
    }
    if (rule.rhs.empty() || grammar.is_terminal(rule.rhs.back())) {
      nfa.states[state].label = 0;
    } else {
      nfa.states[state].edges.push_back({NfaEdge::Kind::epsilon, rule.rhs.back()});
    }
  }
  return nfa;
}

}  // namespace

Outcome classes_nest(const GrammarCase& sample, const GrammarEngine& engine, Budget& budget) {
  using Class = std::pair<std::string_view, std::size_t>;
  const std::size_t k = sample.k;
  std::vector<std::pair<Class, Class>> inclusions{
      {{"strong_ll", k}, {"ll", k}}, {{"ll", k}, {"lr", k}},   {{"lr0", k}, {"slr", k}},
      {{"slr", k}, {"lalr", k}},     {{"lalr", k}, {"lr", k}}, {{"ll", 1}, {"strong_ll", 1}}};
  for (const GrammarClass& each : grammar_classes) {
    if (k > 1) inclusions.push_back({{each.name, k - 1}, {each.name, k}});
  }
  const auto holds = [&](const Class& each) {
    return class_named(each.first)->contains(sample.grammar, each.second, engine, budget);
  };
  const auto title = [](const Class& each) { return class_named(each.first)->title(each.second); };
  for (const auto& [inner, outer] : inclusions) {
    if (holds(inner) && !holds(outer)) {
      return Mismatch{fmt::format("{}, since it is {}", title(outer), title(inner)),
                      "not " + title(outer)};
    }
  }
  return Agree{};
}

Outcome deterministic_is_unambiguous(const GrammarCase& sample, const GrammarEngine& engine,
                                     Budget& budget) {
  const auto member = std::ranges::find_if(grammar_classes, [&](const GrammarClass& each) {
    return each.contains(sample.grammar, sample.k, engine, budget);
  });
  if (member == grammar_classes.end()) return Agree{};
  const WordParser parse = engine.chart_parser(sample.grammar, budget);
  for (std::size_t input = 0; input < sample.inputs.size(); ++input) {
    const std::string count = parse(sample.inputs[input], 0, budget).count;
    if (count == "0" || count == "1") continue;
    return Mismatch{"one tree, since the grammar is " + member->title(sample.k),
                    "the tree count " + count, input};
  }
  return Agree{};
}

Outcome order_is_immaterial(const GrammarCase& sample, const GrammarEngine& engine,
                            Budget& budget) {
  const GrammarCase plain{without_precedence(sample.grammar), sample.inputs, sample.k};
  const std::vector<std::string> before = answers(plain, engine, budget);
  const std::vector<std::string> after = answers(reversed(plain), engine, budget);
  const auto [expected, got] = std::ranges::mismatch(before, after);
  if (expected == before.end()) return Agree{};
  return Mismatch{*expected, *got + ", with symbols and rules in the opposite order"};
}

Outcome right_linear_is_regular(const GrammarCase& sample, const GrammarEngine& engine,
                                Budget& budget) {
  if (sample.grammar.terminal_count > 256) return Skip{"more terminals than bytes"};
  const Grammar grammar = right_linear_part(without_precedence(sample.grammar));
  const Nfa nfa = automaton_of(grammar);
  const WordParser parse = engine.parser(grammar, budget);
  for (std::size_t input = 0; input < sample.inputs.size(); ++input) {
    for (Word word = sample.inputs[input];; word.pop_back()) {
      const bool accepts =
          reference::label_of(nfa, std::string(word.begin(), word.end()), budget) == 0;
      if (parse(word, 0, budget).accept != accepts) {
        return Mismatch{fmt::format("the right-linear part {} {}, as its automaton does",
                                    accepts ? "accepts" : "rejects", show_word(grammar, word)),
                        accepts ? "reject" : "accept", input};
      }
      if (word.empty()) break;
    }
  }
  return Agree{};
}

}  // namespace parsecheck
