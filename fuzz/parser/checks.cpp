#include "fuzz/parser/checks.hpp"

#include "fuzz/derived_check.hpp"
#include "fuzz/parser/parser.hpp"
#include "fuzz/parser/sentences.hpp"
#include "fuzz/recognizer/properties.hpp"
#include "oracle/ambiguity/ambiguity.hpp"
#include "oracle/parse/properties.hpp"
#include "oracle/parser/parser.hpp"
#include "oracle/transform/transform.hpp"

namespace parsecheck {
namespace {

constexpr std::size_t longest_sample = 24;
constexpr std::size_t padding_length = 3;

// A shortest sentence through each rule, and `count` random ones of up to `length` tokens.
void add_sentences(std::vector<Word>& words, const Grammar& grammar, std::size_t count,
                   std::size_t length, Random& random) {
  const Sentences sentences(grammar);
  const auto add = [&](const std::optional<Word>& word) {
    if (word && std::ranges::count(words, *word) == 0) words.push_back(*word);
  };
  for (const RuleId rule : grammar.rule_ids()) add(sentences.using_rule(rule, longest_sample));
  for (std::size_t i = 1; i <= count; ++i) {
    const std::size_t bound = length * i / count;
    add(i % 2 == 0 ? sentences.bushy(random, bound) : sentences.deep(random, bound));
  }
  std::ranges::stable_sort(words, {}, &Word::size);
}

// Padding in front of each token also puts the token that settles a conflict beyond a short
// lookahead.
GrammarCase padded(GrammarCase subject, bool in_front) {
  Grammar& grammar = subject.grammar;
  const Symbol padding = add_terminal(grammar);
  const auto pad = [&](Word& word) {
    Word longer;
    for (const Symbol symbol : word) {
      if (!in_front) longer.push_back(symbol);
      if (grammar.is_terminal(symbol)) longer.insert(longer.end(), padding_length, padding);
      if (in_front) longer.push_back(symbol);
    }
    word = std::move(longer);
  };
  for (Rule& rule : grammar.rules) pad(rule.rhs);
  for (Word& word : subject.inputs) pad(word);
  std::erase_if(subject.inputs, [](const Word& word) { return word.size() > longest_sample; });
  return subject;
}

// The same language by other rules, unless precedence or the empty word make a difference.
Grammar rewritten(Grammar grammar, Random& random) {
  if (random.percent(50)) {
    random.shuffle(grammar.rules);
    return grammar;
  }
  if (random.percent(50)) return layered(std::move(grammar), random);
  const Form& form = random.pick(all_forms());
  const auto result = within(5'000, [&](Budget& steps) { return form.reference(grammar, steps); });
  return result && size_of(*result) <= 2 * size_of(grammar) + 10 ? *result : grammar;
}

}  // namespace

std::vector<GrammarCase> with_long_sentences(const GrammarCase& subject, Random& random) {
  GrammarCase plain = subject;
  GrammarCase brief{subject.grammar};
  add_sentences(plain.inputs, subject.grammar, 4, 14, random);
  add_sentences(brief.inputs, subject.grammar, 4, longest_sample / (1 + padding_length), random);
  return {plain, padded(brief, random.percent(50))};
}

std::vector<GrammarCase> with_many_trees(const GrammarCase& subject, Random& random) {
  GrammarCase result = subject;
  Grammar& grammar = result.grammar;
  if (grammar.rules.empty()) return {};
  // Each level has n^5 trees of the empty word if the one below has n, so the third has over 2^64.
  const std::size_t hosts = grammar.rules.size();
  Word levels{add_nonterminal(grammar)};
  grammar.rules.insert(grammar.rules.end(), random.between(7, 9), {levels[0]});
  while (levels.size() < 3) {
    const Word copies(5, levels.back());
    grammar.rules.push_back({levels.emplace_back(add_nonterminal(grammar)), copies});
  }
  for (int left = 3; left > 0; --left) {
    insert_anywhere(grammar.rules[random.below(hosts)].rhs, {levels[random.between(1, 2)]}, random);
  }
  return {result};
}

std::vector<GrammarPair> with_near_equals(const GrammarCase& subject, Random& random) {
  if (subject.grammar.rules.empty()) return {{subject.grammar, subject.grammar}};
  std::vector<GrammarPair> pairs(4, {subject.grammar, subject.grammar});
  for (auto& [first, second, words] : pairs) {
    second = rewritten(std::move(second), random);
    if (!second.rules.empty() && random.percent(85)) second = mutated(std::move(second), random);
    if (!second.precedence.empty() && random.percent(50)) {
      random.pick(second.precedence).associativity = static_cast<Associativity>(random.below(4));
    }
    while (first.terminal_count < second.terminal_count) add_terminal(first);
    while (second.terminal_count < first.terminal_count) add_terminal(second);
    if (random.percent(50)) std::swap(first, second);
    add_sentences(words, first, 2, 10, random);
    add_sentences(words, second, 2, 10, random);
  }
  return pairs;
}

std::vector<Check> grammar_checks() {
  std::vector<Check> checks = parser_checks();
  checks.insert(
      checks.end(),
      {derived_check("parse/long-ambiguity", "proofs of `ambiguity`, against long sentences",
                     with_long_sentences, no_input_refutes_a_proof, optimized_ambiguity_engine()),
       derived_check("lr/long-conflicts", "kinds of conflict, against long sentences",
                     with_long_sentences, no_input_refutes_a_kind, optimized_ambiguity_engine()),
       derived_check("parse/large-counts", "counts of trees beyond 64 bits", with_many_trees,
                     tree_counts_agree, optimized_grammar_engine()),
       derived_check("parse/provers", "each proof of equality, on near-equal grammars",
                     with_near_equals, equality_proofs_hold, EqualityProvers{}),
       make_check("parse/suite", "sentences, near misses and coverage of `suite`", suites_hold,
                  SuiteEngine{})});
  return checks;
}

}  // namespace parsecheck
