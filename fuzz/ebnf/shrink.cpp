#include <algorithm>

#include "fuzz/ebnf/ebnf.hpp"
#include "fuzz/parser/parser.hpp"
#include "optimized/ebnf/expansion.hpp"

namespace parsecheck {
namespace {

void simplify_ebnf_rules(Edits<EbnfCase>& edits) {
  // The shrinker brings in the first two terminals, so there must be two.
  ExpressionGrammar padded = edits.subject.grammar;
  padded.names.resize(std::max(padded.names.size(), padded.bodies.size() + 2));
  // Inlining a choice into a count could make a correct tool take exponential time.
  const std::uint64_t limit = 2 * multiplied_size(padded) + 100;
  for (const ExpressionGrammar& simpler : simpler_grammars(padded, ebnf_nodes())) {
    if (multiplied_size(simpler) > limit) continue;
    edits.add([simpler](EbnfCase& it) { it.grammar = simpler; });
  }
}

void simplify_ebnf_word(Edits<EbnfCase>& edits) {
  if (edits.subject.inputs.size() != 1) return;
  const Word& word = edits.subject.inputs[0];
  for (const Slice slice : slices_of(word.size())) {
    edits.add([=](EbnfCase& it) { slice.erase_from(it.inputs[0]); });
  }
  for (std::size_t i = 0; i < word.size() && word.size() <= 16; ++i) {
    edits.add([=](EbnfCase& it) { it.inputs[0][i] = 0; });
  }
}

// Gives the terminal `from` the number of `to`, and with `swaps` also the other way round.
void rename_ebnf_terminal(EbnfCase& subject, Symbol from, Symbol to, bool swaps) {
  const auto rename = [&](std::uint32_t& number, std::uint32_t first) {
    if (number == first + from) {
      number = first + to;
    } else if (swaps && number == first + to) {
      number = first + from;
    }
  };
  for (Expression& body : subject.grammar.bodies) {
    for (Expression* node : nodes_of(body)) {
      if (node->kind != Expression::Kind::symbol) continue;
      rename(node->number, static_cast<std::uint32_t>(subject.grammar.bodies.size()));
    }
  }
  for (Word& word : subject.inputs) {
    for (Symbol& token : word) rename(token, 0);
  }
}

void simplify_ebnf_terminals(Edits<EbnfCase>& edits) {
  edits.add([](EbnfCase&) {});  // the repair alone may help
  const ExpressionGrammar& grammar = edits.subject.grammar;
  for (Symbol from = 1; from < grammar.names.size() - grammar.bodies.size(); ++from) {
    for (Symbol to = 0; to < std::min(from, 3U); ++to) {
      edits.add([=](EbnfCase& it) { rename_ebnf_terminal(it, from, to, false); });
      edits.add([=](EbnfCase& it) { rename_ebnf_terminal(it, from, to, true); });
    }
  }
}

}  // namespace

EbnfCase without_unused_terminals(EbnfCase subject) {
  subject.grammar = in_normal_form(std::move(subject.grammar));
  ExpressionGrammar& grammar = subject.grammar;
  const std::size_t rules = grammar.bodies.size();
  std::vector<bool> is_used(grammar.names.size());
  for (const Expression& body : grammar.bodies) {
    for (const Expression* node : nodes_of(body)) is_used[node->number] = true;
  }
  for (const Word& word : subject.inputs) {
    for (const Symbol token : word) is_used[rules + token] = true;
  }
  Symbol kept = 0;
  for (Symbol terminal = 0; rules + terminal < is_used.size(); ++terminal) {
    if (!is_used[rules + terminal]) continue;
    if (terminal != kept) rename_ebnf_terminal(subject, terminal, kept, false);
    ++kept;
  }
  grammar.names.resize(rules + kept);
  return subject;
}

std::vector<ShrinkStep> shrink_steps(const EbnfCase&) {
  return editing_steps<EbnfCase>(
      {simplify_ebnf_rules, simplify_ebnf_word, simplify_ebnf_terminals},
      [](EbnfCase& edited, const EbnfCase&) { edited = without_unused_terminals(edited); });
}

// The first number puts every such case above those with plain rules.
std::vector<std::size_t> complexity(const EbnfCase& subject) {
  std::vector<std::size_t> numbers = complexity(subject.grammar);
  std::size_t tokens = 0;
  for (const Word& word : subject.inputs) {
    tokens += 1 + word.size();
    numbers.insert(numbers.end(), word.begin(), word.end());
  }
  const std::size_t terminals = subject.grammar.names.size() - subject.grammar.bodies.size();
  numbers.insert(numbers.begin() + 2, {tokens, terminals});
  numbers.insert(numbers.begin(), SIZE_MAX);
  return numbers;
}

EbnfCase with_fresh_inputs(EbnfCase candidate, const EbnfCase& parent) {
  if (candidate.grammar == parent.grammar || candidate.inputs.empty()) return candidate;
  Random random(1);
  std::ranges::move(ebnf_words(candidate.grammar, 16, random),
                    std::back_inserter(candidate.inputs));
  return candidate;
}

std::vector<Case> rewrites_of(const EbnfCase& subject) {
  std::vector<Case> rewrites;
  for (const ListRecursion lists : {ListRecursion::left, ListRecursion::right}) {
    Budget budget(steps_to_classify);
    Grammar plain = optimized::expanded(subject.grammar, lists, budget);
    give_plain_names(plain);
    rewrites.emplace_back(GrammarCase{std::move(plain), subject.inputs});
  }
  return rewrites;
}

}  // namespace parsecheck
