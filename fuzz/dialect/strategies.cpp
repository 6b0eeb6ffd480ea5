// The ways of making a pattern for an engine with a dialect. They depend only on what the tool
// claims, and not on any known defect.

#include <array>

#include "fuzz/dialect/dialect.hpp"

namespace parsecheck::dialect {
namespace {

using Recipe = Expression (*)(const Palette&, Random&);

Expression with_neighbours(Expression core, const Palette& palette, Random& random) {
  const auto side = [&] {
    return random.percent(35) ? palette.tree(random.between(1, 2), random) : Expression{};
  };
  return {Kind::sequence, {side(), std::move(core), side()}};
}

Expression any_tree(const Palette& palette, Random& random) {
  return palette.tree(random.between(3, random.percent(80) ? 9 : 18), random);
}

// Two nodes of any sorts, one inside the other or side by side. Every pair soon comes up.
Expression pair_of_features(const Palette& palette, Random& random) {
  const auto around = [&](Expression inner) {
    const std::size_t leaves = palette.nodes.leaves.size();
    Expression other = palette.tree(random.between(1, 2), random);
    if (random.below(leaves + 10) < leaves) {
      other = random.pick(palette.nodes.leaves);
    } else if (random.percent(75)) {
      return palette.wrapped(std::move(inner), random);
    }
    Expression both{random.percent(60) ? Kind::sequence : Kind::choice, {inner, other}};
    random.shuffle(both.parts);
    return both;
  };
  Expression first = around(palette.tree(random.between(1, 3), random));
  if (random.percent(60)) return with_neighbours(around(std::move(first)), palette, random);
  return {Kind::sequence, {std::move(first), around(palette.leaf(random))}};
}

// Optimizers work out which characters can start a match or follow a repeat.
Expression row_of_pieces(const Palette& palette, Random& random) {
  Expression row;
  for (std::uint32_t left = random.between(2, 4); left > 0; --left) {
    Expression piece = palette.leaf(random);
    for (std::uint32_t layers = random.below(3); layers > 0; --layers) {
      piece = palette.wrapped(std::move(piece), random);
    }
    row.parts.push_back(std::move(piece));
  }
  return row;
}

// A letter, a set or a word in parentheses, which is often repeated.
Expression everyday_piece(const Palette& palette, Random& random) {
  const auto letter = [&] { return character(random.pick(palette.letters)); };
  Expression piece = random.percent(25) ? palette.set(random) : letter();
  if (random.percent(25)) {
    if (random.percent(50)) {
      piece = {random.percent(50) ? Kind::sequence : Kind::choice, {piece, letter()}};
    }
    if (palette.nodes.allows_operator({Kind::group})) piece = {Kind::group, {piece}};
  }
  std::vector<Expression> repeats = palette.nodes.operators;
  std::erase_if(repeats, [](const Expression& node) { return node.kind != Kind::repeat; });
  if (repeats.empty() || random.percent(40)) return piece;
  const std::uint32_t min = random.percent(60) ? 0 : random.between(1, 2);
  piece = repeated(std::move(piece), min,
                   random.percent(40) ? Expression::unbounded : min + random.between(1, 2));
  piece.greed = random.pick(repeats).greed;
  return piece;
}

// Most patterns that people write are such rows, so optimizers have most of their rules for them.
Expression everyday_row(const Palette& palette, Random& random) {
  Expression row;
  for (std::uint32_t left = random.between(3, 4); left > 0; --left) {
    row.parts.push_back(everyday_piece(palette, random));
  }
  return row;
}

// Optimizers merge alternatives that are alike, and single characters into sets.
Expression alike_alternatives(const Palette& palette, Random& random) {
  const Expression model = palette.tree(random.between(1, 3), random);
  Expression choice{Kind::choice};
  for (std::uint32_t left = random.between(2, 3); left > 0; --left) {
    const std::uint32_t sort = random.below(4);
    choice.parts.push_back(sort == 0   ? model
                           : sort == 1 ? palette.leaf(random)
                           : sort == 2 ? Expression{Kind::sequence, {model, palette.leaf(random)}}
                                       : palette.mutated(model, random));
  }
  for (std::uint32_t layers = random.between(1, 3); layers > 0; --layers) {
    choice = palette.wrapped(std::move(choice), random);
  }
  return with_neighbours(std::move(choice), palette, random);
}

// Something captured under a few operators, and then read back if the tool can.
Expression captured_part(const Palette& palette, Random& random) {
  const bool refers =
      std::ranges::count(palette.nodes.leaves, Kind::backreference, &Expression::kind) > 0;
  Expression whole{Kind::group, {palette.tree(random.between(1, 4), random)}};
  if (random.percent(50)) {
    whole = {random.percent(60) ? Kind::choice : Kind::sequence, {whole, palette.leaf(random)}};
    random.shuffle(whole.parts);
  }
  whole = palette.wrapped(std::move(whole), random);
  if (refers) whole = {Kind::sequence, {whole, {Kind::backreference}}};
  if (random.percent(30)) whole = palette.wrapped(std::move(whole), random);
  return with_neighbours(std::move(whole), palette, random);
}

Expression one_set(const Palette& palette, Random& random) {
  Expression set = palette.set(random);
  if (random.percent(40)) set = palette.wrapped(std::move(set), random);
  return with_neighbours(std::move(set), palette, random);
}

// Writes one node in another way, since optimizers go by spelling.
void respell(Expression& tree, Random& random) {
  const std::vector<Expression*> nodes = nodes_of(tree);
  Expression& node = *random.pick(nodes);
  if (node.text == "\\w" && node.ranges.empty() && random.percent(50)) {
    node.text.clear();
    node.ranges = {{'0', '9'}, {'A', 'Z'}, {'_', '_'}, {'a', 'z'}};
  } else if (node.kind == Kind::set && random.percent(70)) {
    node.number = 1;
  } else if (random.percent(40)) {
    restate(node, random);
  } else {
    node = random.percent(50) ? repeated(node, 1, 1) : Expression{Kind::modifiers, {node}};
  }
}

DialectCase with_inputs_for(Pattern pattern, const DialectClaims& claims, Random& random,
                            std::size_t draws) {
  std::vector<Input> inputs = inputs_for(pattern, claims.has(feature::offsets), random, draws);
  std::erase_if(inputs, [&](const Input& input) { return !claims.takes(input); });
  return {std::move(pattern), std::move(inputs)};
}

DialectCase by_recipe(Recipe recipe, const DialectClaims& claims, Random& random,
                      std::size_t draws) {
  for (int tries = 0; tries < 100; ++tries) {
    const Palette palette = Palette::drawn(claims, random);
    Pattern draft{claims.dialect, palette.flags, recipe(palette, random)};
    while (random.percent(25)) respell(draft.tree, random);
    if (auto pattern = finished(std::move(draft), claims, random)) {
      return with_inputs_for(*std::move(pattern), claims, random, draws);
    }
  }
  return with_inputs_for({claims.dialect, claims.mode(), character('a')}, claims, random, draws);
}

// Every pattern that the tool takes, by its number of nodes.
class TinyPatterns {
 public:
  explicit TinyPatterns(DialectClaims claims) : claims_(std::move(claims)) {}

  DialectCase at(Turn& turn) {
    if (turn.rank + 1 < passed_) {
      trees_ = Trees(nodes_, 1);
      passed_ = 0;
    }
    for (; passed_ <= turn.rank; trees_.advance()) {
      Expression tree = std::move(trees_.expressions()[0]);
      if (!is_right_leaning(tree)) continue;
      Random random(trees_.rank());
      auto pattern = finished({claims_.dialect, claims_.mode(), std::move(tree)}, claims_, random);
      if (!pattern) continue;
      latest_ = *std::move(pattern);
      ++passed_;
    }
    return with_inputs_for(latest_, claims_, turn.random, draws_for_a_tool);
  }

 private:
  struct Trees : ExpressionEnumerator {
    using ExpressionEnumerator::ExpressionEnumerator;
    Case current() const override { return DialectCase{{.tree = expressions()[0]}}; }
  };

  DialectClaims claims_;
  AllowedNodes nodes_ = nodes_for(claims_);
  Trees trees_{nodes_, 1};
  std::uint64_t passed_ = 0;
  Pattern latest_;
};

DialectClaims claims_behind(const Pattern& pattern) {
  return full_claims(*pattern.dialect, (pattern.flags & flag::unicode) != 0);
}

// The subject with another tree, unless that is too large or is no pattern of its dialect.
DialectCase with_tree(const DialectCase& subject, Expression tree, Random& random) {
  if (unrolled_size(tree) > 80) return subject;
  const DialectClaims claims = claims_behind(subject.pattern);
  const auto pattern =
      finished({claims.dialect, subject.pattern.flags, std::move(tree)}, claims, random);
  return pattern ? with_inputs_for(*pattern, claims, random, usual_draws) : subject;
}

}  // namespace

std::vector<Strategy> strategies_for(const DialectClaims& claims, std::uint64_t /*seed*/) {
  const auto tiny = std::make_shared<TinyPatterns>(claims);
  const auto by = [&](Recipe recipe) {
    return
        [=](Turn& turn) { return Case(by_recipe(recipe, claims, turn.random, draws_for_a_tool)); };
  };
  std::vector<Strategy> strategies{
      {"tiny, in the dialect", 20, [=](Turn& turn) { return Case(tiny->at(turn)); }},
      {"pairs of features", 24, by(pair_of_features)},
      {"random, in the dialect", 16, by(any_tree)},
      {"rows, in the dialect", 20, by(row_of_pieces)},
      {"everyday rows", 24, by(everyday_row)},
      {"alike alternatives", 14, by(alike_alternatives)},
      {"sets", 6, by(one_set)}};
  if (claims.has(feature::groups | feature::backreferences)) {
    strategies.push_back({"captures", 12, by(captured_part)});
  }
  return strategies;
}

DialectCase random_dialect_case(Random& random, std::uint32_t scale) {
  const auto dialects = all_dialects();
  const Dialect& dialect = random.pick(dialects);
  const DialectClaims claims = full_claims(dialect, random.percent(30));
  const std::array<Recipe, 5> recipes{row_of_pieces, pair_of_features, captured_part,
                                      alike_alternatives, any_tree};
  return by_recipe(recipes.at(random.below(scale < 10 ? 2 : recipes.size())), claims, random,
                   usual_draws);
}

DialectCase mutated_dialect_case(const DialectCase& subject, Random& random) {
  const Palette palette = Palette::drawn(claims_behind(subject.pattern), random);
  return with_tree(subject, palette.mutated(subject.pattern.tree, random), random);
}

DialectCase crossed_case(const DialectCase& host, const DialectCase& donor, Random& random) {
  return with_tree(host, grafted(host.pattern.tree, donor.pattern.tree, random), random);
}

}  // namespace parsecheck::dialect
