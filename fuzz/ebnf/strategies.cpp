// The ways of making a grammar with operators for a tool. A conflict is not judged, so most
// grammars are drawn until the tool is likely to build them. The others test that a tool which
// reports no conflict takes the whole language.

#include <algorithm>
#include <array>
#include <memory>

#include "fuzz/ebnf/ebnf.hpp"
#include "fuzz/parser/parser.hpp"
#include "fuzz/parser/sentences.hpp"
#include "optimized/ebnf/expansion.hpp"

namespace parsecheck {
namespace {

// Some tools multiply out every choice and count, and are rightly slow beyond this.
constexpr std::uint64_t usual_multiplied_size = 600;

class EbnfStrategies {
 public:
  explicit EbnfStrategies(EbnfClaims claims) : claims_(std::move(claims)) {
    deterministic_.parser.grammar_class = claims_.parser.grammar_class.is_general()
                                              ? GrammarClass{.lr = LrMethod::lalr}
                                              : claims_.parser.grammar_class;
  }

  // Tools differ on the smallest grammars with conflicts too, so one in four may have some.
  EbnfCase tiny(Turn& turn) {
    const bool is_any = turn.rank % 4 == 3;
    const auto is_wanted = [&](const EbnfEnumerator& at) {
      const ExpressionGrammar grammar = fitted(at.grammar());
      // The walk must end even for a tool that takes next to nothing.
      return at.size() > 6 ||
             (!operators_in(grammar).empty() && is_in(is_any ? sent : built, grammar));
    };
    const std::uint64_t rank = is_any ? turn.rank / 4 : turn.rank - turn.rank / 4;
    ExpressionGrammar grammar = fitted(tiny_[is_any ? 1 : 0].at(rank, is_wanted).grammar());
    if (!is_in(is_any ? sent : built, grammar)) return nested(turn);
    return with_covering_words(std::move(grammar), turn.random);
  }

  EbnfCase nested(Turn& turn) {
    Random& random = turn.random;
    ExpressionGrammar grammar = draw(built, [&] { return any(random); });
    for (std::uint32_t left = random.below(12); left > 0; --left) {
      ExpressionGrammar next = fitted(mutated_ebnf(grammar, claims_.operators, random));
      if (!operators_in(next).empty() && is_in(built, next)) grammar = std::move(next);
    }
    return with_covering_words(std::move(grammar), random);
  }

  // Tools share the helper rules of equal parts, and may mistake one operator for another.
  EbnfCase with_shared_parts(Turn& turn) {
    Random& random = turn.random;
    const auto make = [&] {
      ExpressionGrammar grammar =
          random_ebnf(claims_.operators, random.between(1, 2), 2, 2, random);
      grammar.names.emplace_back();
      const Expression mark = ebnf_nodes().letter(grammar.names.size() - 1);
      const Expression shared = small_part(grammar, random);
      std::vector<Expression> parts;
      for (std::uint32_t left = random.between(2, 3); left > 0; --left) {
        // A part that differs a little must not be taken for the same one.
        Expression part = shared;
        if (random.percent(25)) std::ranges::reverse(part.parts);
        if (part.parts.size() > 1 && random.percent(20)) part.kind = any_list(random);
        parts.push_back(under_a_repeat(std::move(part), random));
        if (left > 1 || random.percent(50)) parts.push_back(mark);
      }
      grammar.bodies[0] = joined(Expression::Kind::sequence, std::move(parts));
      return grammar;
    };
    return with_covering_words(draw(built, make), random);
  }

  EbnfCase with_nullable_parts(Turn& turn) {
    Random& random = turn.random;
    const auto make = [&] {
      ExpressionGrammar grammar = any(random);
      Expression& node = any_node(grammar, random);
      node = under_a_repeat(random.percent(70) ? under_a_repeat(node, random)
                                               : joined(Expression::Kind::choice, {node, {}}),
                            random);
      return grammar;
    };
    return with_covering_words(draw(turn.rank % 2 == 0 ? built : sent, make), random);
  }

  // With few terminals, it is often unclear where one part or one round ends and the next starts.
  EbnfCase with_overlaps(Turn& turn) {
    Random& random = turn.random;
    const auto make = [&] {
      const std::uint32_t terminals = random.between(1, 2);
      ExpressionGrammar grammar = random_ebnf(claims_.operators, 1, 6, terminals, random);
      std::vector<Expression> parts(random.between(1, 2));
      for (Expression& part : parts) {
        part = turn.rank % 4 == 3 ? grammar.bodies[0] : few_short_words(terminals, random);
        if (parts.size() == 1 || random.percent(50)) part = under_a_repeat(part, random);
      }
      grammar.bodies[0] = joined(Expression::Kind::sequence, std::move(parts));
      return grammar;
    };
    return with_covering_words(draw(sent, make), random);
  }

  // Tools change their method at some count. The sizes are used in turn, so a short run has each.
  EbnfCase with_high_counts(Turn& turn) {
    Random& random = turn.random;
    constexpr std::array sizes{64U, 12U, 130U, 33U, 50U, 258U, 20U, 100U};
    const std::uint32_t size = sizes[turn.rank % sizes.size()];
    const auto make = [&] {
      ExpressionGrammar grammar =
          random_ebnf(claims_.operators, random.between(1, 2), random.between(1, 3), 3, random);
      Expression& node = any_node(grammar, random);
      const std::uint32_t max = size + random.below(size / 4);
      const std::array least{max, 0U, 1U, random.below(max), max - random.between(1, 4)};
      const std::uint32_t min = random.pick(least);
      node = repeated(node, min, min == max && random.percent(30) ? Expression::unbounded : max);
      return grammar;
    };
    return with_covering_words(draw(deterministic, make, std::uint64_t{4} * size * size), random);
  }

  EbnfCase with_many_rounds(Turn& turn) {
    ExpressionGrammar grammar = draw(deterministic, [&] { return any(turn.random); });
    EbnfCase subject = with_covering_words(grammar, turn.random);
    Budget budget(steps_to_classify);
    const Grammar plain = optimized::expanded(grammar, ListRecursion::left, budget);
    constexpr std::array lengths{40U, 140U, 300U};
    std::ranges::move(deep_words(plain, turn.random, 2, lengths[turn.rank % lengths.size()]),
                      std::back_inserter(subject.inputs));
    return subject;
  }

  // A mutant that is built if the original is, or else the original.
  EbnfCase near(const ExpressionGrammar& given, Random& random) const {
    const std::uint64_t limit = 2 * multiplied_size(given) + usual_multiplied_size;
    ExpressionGrammar grammar = given;
    for (std::uint32_t left = random.between(2, 8); left > 0; --left) {
      ExpressionGrammar next = fitted(mutated_ebnf(grammar, claims_.operators, random));
      if (is_in(built, next, limit)) grammar = std::move(next);
    }
    return with_covering_words(std::move(grammar), random);
  }

 private:
  enum Standing : std::uint8_t { sent, built, deterministic };

  bool is_in(Standing wanted, const ExpressionGrammar& grammar,
             std::uint64_t limit = usual_multiplied_size) const {
    const auto test = [&](Budget& budget) {
      return !claims_.why_not_sent(grammar, budget) &&
             (wanted == sent ||
              (wanted == built ? claims_ : deterministic_).is_likely_built(grammar, budget));
    };
    return multiplied_size(grammar) <= limit && within(steps_to_classify, test).value_or(false);
  }

  ExpressionGrammar fitted(ExpressionGrammar grammar) const {
    return in_normal_form(with_only(claims_.operators, std::move(grammar)));
  }

  // The first draw that will do, or else S -> a.
  ExpressionGrammar draw(Standing wanted, const std::function<ExpressionGrammar()>& make,
                         std::uint64_t limit = usual_multiplied_size) const {
    for (int tries = 0; tries < 300; ++tries) {
      ExpressionGrammar grammar = make();
      if (multiplied_size(grammar) > limit) continue;
      grammar = without_unused_terminals(EbnfCase{fitted(std::move(grammar))}).grammar;
      if (!operators_in(grammar).empty() && is_in(wanted, grammar, limit)) return grammar;
    }
    return {{"S", "a"}, {ebnf_nodes().letter(1)}};
  }

  ExpressionGrammar any(Random& random) const {
    const std::size_t rules = random.between(1, 3);
    const std::uint32_t size = random.between(3, 8);
    return random_ebnf(claims_.operators, rules, size, random.between(2, 5), random);
  }

  static Expression& any_node(ExpressionGrammar& grammar, Random& random) {
    const std::vector<Expression*> nodes = nodes_of(random.pick(grammar.bodies));
    return *random.pick(nodes);
  }

  static Expression::Kind any_list(Random& random) {
    return random.percent(60) ? Expression::Kind::sequence : Expression::Kind::choice;
  }

  // One or two symbols, other than the start symbol.
  static Expression small_part(const ExpressionGrammar& grammar, Random& random) {
    std::vector<Expression> parts(random.between(1, 2));
    for (Expression& part : parts) {
      part = ebnf_nodes().letter(1 + random.below(grammar.names.size() - 1));
    }
    return joined(any_list(random), std::move(parts));
  }

  // For a grammar of one rule.
  static Expression few_short_words(std::uint32_t terminals, Random& random) {
    std::vector<Expression> words(random.percent(25) ? 1 : random.between(2, 3));
    for (Expression& word : words) {
      std::vector<Expression> tokens(random.between(1, 3));
      for (Expression& token : tokens) token = ebnf_nodes().letter(random.between(1, terminals));
      word = joined(Expression::Kind::sequence, std::move(tokens));
    }
    return joined(Expression::Kind::choice, std::move(words));
  }

  // A repeat that the tool lacks becomes a rule later.
  Expression under_a_repeat(Expression part, Random& random) const {
    if (claims_.operators.contains("counts") && random.percent(35)) {
      const std::uint32_t min = random.below(4);
      return repeated(std::move(part), min, min + random.below(3));
    }
    const std::uint32_t shape = random.below(3);
    return repeated(std::move(part), shape == 0 ? 1 : 0, shape == 1 ? 1 : Expression::unbounded);
  }

  EbnfClaims claims_;
  EbnfClaims deterministic_ = claims_;  // a general parser may take cubic time on other grammars
  std::array<FilteredEnumerator<EbnfEnumerator>, 2> tiny_;
};

}  // namespace

EbnfCase with_covering_words(ExpressionGrammar grammar, Random& random) {
  std::vector<Word> words = ebnf_words(grammar, 24, random);
  Budget budget(10 * steps_to_classify);
  const Grammar plain = optimized::expanded(grammar, ListRecursion::left, budget);
  const std::size_t rules = grammar.bodies.size();
  const std::size_t length = rules > 8 ? word_length_for(plain, longest_given_word) : 9;
  for (Word& word : test_words(plain, random, 8 + 4 * rules, length)) {
    if (std::ranges::count(words, word) == 0) words.push_back(std::move(word));
  }
  std::ranges::stable_sort(words, {}, &Word::size);
  return {std::move(grammar), std::move(words)};
}

std::vector<Strategy> strategies_for(const EbnfClaims& claims, std::uint64_t) {
  const auto maker = std::make_shared<EbnfStrategies>(claims);
  const auto by = [&](EbnfCase (EbnfStrategies::*make)(Turn&)) {
    return [maker, make](Turn& turn) { return Case((*maker.*make)(turn)); };
  };
  return {{"tiny, with operators", 5, by(&EbnfStrategies::tiny)},
          {"nested operators", 8, by(&EbnfStrategies::nested)},
          {"one part under several operators", 3, by(&EbnfStrategies::with_shared_parts)},
          {"repeats of nullable parts", 2, by(&EbnfStrategies::with_nullable_parts)},
          {"overlapping parts", 4, by(&EbnfStrategies::with_overlaps)},
          {"high counts", claims.operators.contains("counts") ? 2U : 0U,
           by(&EbnfStrategies::with_high_counts)},
          {"many rounds", 1, by(&EbnfStrategies::with_many_rounds)}};
}

std::vector<Strategy> strategies_around(const ExpressionGrammar& grammar,
                                        const EbnfClaims& claims) {
  const auto maker = std::make_shared<const EbnfStrategies>(claims);
  return {{"the grammar with its operators", 1,
           [=](Turn& turn) { return Case(with_covering_words(grammar, turn.random)); }},
          {"mutants with operators", 1,
           [=](Turn& turn) { return Case(maker->near(grammar, turn.random)); }}};
}

}  // namespace parsecheck
