#include "oracle/transform/transform.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <set>

#include "formats/answers/grammar_text.hpp"
#include "formats/bnf/bnf.hpp"
#include "formats/bnf/tokens.hpp"
#include "optimized/parse/parse.hpp"
#include "oracle/difference.hpp"
#include "reference/parse/parse.hpp"
#include "reference/transform/transform.hpp"

namespace parsecheck {
namespace {

constexpr std::size_t longest_word = 5;
constexpr std::uint64_t steps_per_length = 8'000;
constexpr std::uint64_t steps_per_textbook_form = 10'000;

Mismatch verdicts(const Grammar& grammar, const Word& word, bool is_sentence) {
  return {fmt::format("{} is {}a sentence", show_word(grammar, word), is_sentence ? "" : "not "),
          is_sentence ? "the result does not derive it" : "the result derives it"};
}

Difference compare_shapes(const Grammar& grammar, const Grammar& result, const Form& form,
                          Budget& budget) {
  const auto terminal_names = [](const Grammar& of) {
    return of.names | std::views::take(of.terminal_count);
  };
  if (!std::ranges::equal(terminal_names(grammar), terminal_names(result))) {
    return Mismatch{"the same terminals", "others"};
  }
  if (const auto rule = reference::useless_rule(result, budget)) {
    return Mismatch{"no useless rule", show_rule(result, *rule)};
  }
  if (const auto rule = form.breach(result, budget)) {
    return Mismatch{fmt::format("the form {}", form.name), show_rule(result, *rule)};
  }
  return std::nullopt;
}

// Compares ever longer words, until a length has been costly.
Difference compare_short_words(const Grammar& grammar, const Grammar& result, Budget& budget) {
  for (std::size_t length = 2; length <= longest_word; ++length) {
    const std::uint64_t before = budget.left();
    const WordSet expected = reference::words_up_to(grammar, length, budget);
    const WordSet got = reference::words_up_to(result, length, budget);
    std::vector<Word> odd;
    std::ranges::set_symmetric_difference(expected, got, std::back_inserter(odd));
    if (!odd.empty()) return verdicts(grammar, odd.front(), expected.contains(odd.front()));
    if (before - budget.left() > steps_per_length) break;
  }
  return std::nullopt;
}

// Earley's parser screens the inputs, and the reference confirms a difference.
Difference compare_inputs(const GrammarCase& sample, const Grammar& result, Budget& budget) {
  const WordParser before = optimized::chart_parser(sample.grammar, budget);
  const WordParser after = optimized::chart_parser(result, budget);
  for (std::size_t i = 0; i < sample.inputs.size(); ++i) {
    const Word& word = sample.inputs[i];
    if (before(word, 0, budget).accept == after(word, 0, budget).accept) continue;
    const bool expected = reference::chart_parser(sample.grammar, budget)(word, 0, budget).accept;
    if (expected == reference::chart_parser(result, budget)(word, 0, budget).accept) continue;
    Mismatch mismatch = verdicts(sample.grammar, word, expected);
    mismatch.input = i;
    return mismatch;
  }
  return std::nullopt;
}

Difference compare_result(const Grammar& grammar, const Grammar& result, const Form& form,
                          Budget& budget) {
  if (auto shapes = compare_shapes(grammar, result, form, budget)) return shapes;
  return compare_short_words(grammar, result, budget);
}

bool same_grammar(const Grammar& one, const Grammar& other) {
  return one.names[one.start] == other.names[other.start] && named_rules(one) == named_rules(other);
}

// Checks that new names avoid the existing ones. It adds each name that the result made up to the
// grammar, as a useless symbol, and transforms it again.
Difference compare_names(Grammar grammar, const Grammar& result, const Form& form, Budget& budget) {
  std::set<std::string> names(grammar.names.begin(), grammar.names.end());
  std::set<std::string> taken;
  for (const Symbol symbol : result.nonterminals()) {
    if (!names.contains(result.names[symbol])) taken.insert(result.names[symbol]);
  }
  if (taken.empty()) return std::nullopt;
  grammar.names.insert(grammar.names.end(), taken.begin(), taken.end());
  const Grammar again = form.optimized(grammar, budget);
  for (const Symbol symbol : again.nonterminals()) {
    if (!taken.insert(again.names[symbol]).second) {
      return Mismatch{"a fresh name", again.names[symbol] + ", which is in use"};
    }
  }
  return std::nullopt;
}

// A made-up name needs no quoting, unless one of the grammar's own nonterminals does.
Difference compare_spellings(const Grammar& grammar, const Grammar& result) {
  const auto first_quoted = [](const Grammar& of) -> std::optional<std::string> {
    const std::vector<std::string> spellings = bnf_spellings(of);
    for (const Symbol symbol : of.nonterminals()) {
      if (spellings[symbol] != of.names[symbol]) return spellings[symbol];
    }
    return std::nullopt;
  };
  const std::optional<std::string> quoted = first_quoted(result);
  if (!quoted || first_quoted(grammar)) return std::nullopt;
  return Mismatch{"a bare name", *quoted};
}

Difference compare_tidiness(const Grammar& grammar, const Form& form, Budget& budget) {
  const Grammar result = form.optimized(grammar, budget);
  const std::string text = write_bnf(result);
  if (!same_grammar(result, read_bnf({"the result", text}))) {
    return Mismatch{"a text that reads back", text};
  }
  if (const Grammar again = form.optimized(result, budget); !same_grammar(result, again)) {
    return Mismatch{"no change to " + text, write_bnf(again)};
  }
  if (auto wrong = compare_spellings(grammar, result)) return wrong;
  return compare_names(grammar, result, form, budget);
}

// Gives the terminals names that would need quoting if they became part of a new nonterminal's
// name.
Grammar with_awkward_terminals(Grammar grammar) {
  constexpr std::array endings{" b", "|", "_", "#", "'", "->", ";"};
  for (const Symbol terminal : grammar.terminals()) {
    grammar.names[terminal] += endings[terminal % endings.size()];
  }
  return grammar;
}

Outcome blaming(const Form& form, Mismatch mismatch) {
  mismatch.expected = fmt::format("{}: {}", form.name, mismatch.expected);
  return mismatch;
}

}  // namespace

Outcome form_holds(const GrammarCase& sample, const Form& form, Budget& budget) {
  const Grammar result = form.optimized(sample.grammar, budget);
  if (auto wrong = compare_result(sample.grammar, result, form, budget)) return *wrong;
  // The reduced grammar is unique, duplicate rules and precedence included.
  if (form.name == "reduced") {
    const Grammar expected = form.reference(sample.grammar, budget);
    if (expected == result) return Agree{};
    return Mismatch{write_bnf(expected), write_bnf(result)};
  }
  return between_engines(compare_inputs(sample, result, budget));
}

Outcome textbook_forms_hold(const GrammarCase& sample, const std::vector<Form>& forms,
                            Budget& budget) {
  Outcome outcome = Agree{};
  for (const Form& form : forms) {
    Grammar part = sample.grammar;
    const auto transform = [&](Budget& steps) { return form.reference(part, steps); };
    std::optional<Grammar> result;
    while (!(result = within(steps_per_textbook_form, transform))) {
      if (part.rules.size() <= 1) return Skip{"out of budget"};
      part.rules.resize(part.rules.size() * 2 / 3);
      outcome = Skip{"out of budget for the whole grammar", true};
    }
    if (auto wrong = compare_result(part, *result, form, budget)) {
      wrong->expected += fmt::format(", from the first {} rules", part.rules.size());
      return blaming(form, *wrong);
    }
  }
  return outcome;
}

Outcome results_are_tidy(const GrammarCase& sample, const std::vector<Form>& forms,
                         Budget& budget) {
  // This check needs no lookahead, so k is used to pick the cases that get awkward names.
  const Grammar grammar = sample.k == 2 ? with_awkward_terminals(sample.grammar) : sample.grammar;
  for (const Form& form : forms) {
    if (auto wrong = compare_tidiness(grammar, form, budget)) return blaming(form, *wrong);
  }
  return Agree{};
}

}  // namespace parsecheck
