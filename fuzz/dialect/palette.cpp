#include <array>

#include "fuzz/dialect/dialect.hpp"

namespace parsecheck::dialect {
namespace {

using Greed = Expression::Greed;

Expression class_named(std::string name) { return {.kind = Kind::set, .text = std::move(name)}; }

std::vector<std::string> classes_for(const DialectClaims& claims) {
  if (!claims.has(feature::classes)) return {};
  if (claims.dialect->is_posix()) return {"[:alpha:]", "[:digit:]", "[:space:]", "[:upper:]"};
  std::vector<std::string> classes{"\\w", "\\W", "\\d", "\\D", "\\s", "\\S"};
  if (claims.has(feature::properties)) {
    classes.insert(classes.end(), {"\\p{L}", "\\P{L}", "\\p{Lu}", "\\P{Ll}", "\\p{Nd}"});
  }
  return classes;
}

std::uint32_t flags_for(const DialectClaims& claims) {
  return (claims.has(feature::caseless) ? flag::caseless : 0) |
         (claims.has(feature::multiline) ? flag::multiline : 0) |
         (claims.has(feature::dotall) ? flag::dotall : 0);
}

void add_repeats(const DialectClaims& claims, std::vector<Expression>& operators) {
  constexpr std::uint32_t any = Expression::unbounded;
  const std::vector<std::pair<std::uint32_t, std::uint32_t>> counts{
      {0, any}, {1, any}, {0, 1}, {2, 2}, {0, 2}, {1, 1}, {0, 0}};
  for (const Greed greed : {Greed::greedy, Greed::lazy, Greed::possessive}) {
    if (greed == Greed::lazy && !claims.has(feature::lazy)) continue;
    if (greed == Greed::possessive && !claims.has(feature::possessive)) continue;
    for (std::size_t i = 0; i < (greed == Greed::greedy ? counts.size() : 4); ++i) {
      operators.push_back(repeat_operator(counts[i].first, counts[i].second));
      operators.back().greed = greed;
    }
  }
}

// Characters that differ in how they fold, how long their encodings are, and which classes have
// them.
std::u32string_view odd_characters(bool unicode, Random& random) {
  constexpr std::array<std::u32string_view, 8> narrow{
      U"A", U"AB", U"\n", U"\n ", U"1_ -", U"\r\t", U"]^\\.", {U"\0\xe9\xff", 3}};
  constexpr std::array<std::u32string_view, 7> wide{
      U"éÉ", U"kK\u212a", U"sSſß", U"σςΣ", U"€٣\u2028", U"\U00010428\U00010400", U"\U0001F600中"};
  return unicode && random.percent(45) ? random.pick(wide) : random.pick(narrow);
}

// Keeps a random share of the sorts of node, and of each sort all its variants.
void thin_out(std::vector<Expression>& nodes, Random& random) {
  const std::uint64_t seed = random.next();
  const std::uint32_t share = random.between(40, 100);
  std::erase_if(nodes, [&](const Expression& node) {
    const auto sort =
        4 * static_cast<std::uint64_t>(node.kind) + static_cast<std::uint8_t>(node.greed);
    return !Random(seed, sort).percent(share);
  });
}

}  // namespace

Expression character(char32_t code) { return {.kind = Kind::set, .ranges = {{code, code}}}; }

AllowedNodes nodes_for(const DialectClaims& claims) {
  AllowedNodes nodes{[](std::size_t n) { return character(static_cast<char32_t>('a' + n)); },
                     {{}, {Kind::text_start}, {Kind::text_end}, character('\n')},
                     {{Kind::sequence}, {Kind::choice}},
                     true};
  const auto add = [&](std::uint32_t features, const Expression& node) {
    if (!claims.has(features)) return;
    (Expression::arity(node.kind) == 0 ? nodes.leaves : nodes.operators).push_back(node);
  };
  add(feature::classes, class_named("."));
  add(feature::backreferences, {.kind = Kind::backreference, .number = 1});
  add(feature::groups | feature::backreferences, {Kind::group});
  add(feature::atomic, {Kind::atomic});
  for (const bool negated : {false, true}) {
    add(feature::word_boundaries, {.kind = Kind::word_boundary, .negated = negated});
    add(feature::lookahead, {.kind = Kind::ahead, .negated = negated});
    add(feature::lookbehind, {.kind = Kind::behind, .negated = negated});
  }
  for (const std::uint32_t one : {flag::caseless, flag::multiline, flag::dotall}) {
    if ((flags_for(claims) & one) != 0)
      add(feature::modifiers, {.kind = Kind::modifiers, .min = one});
  }
  add_repeats(claims, nodes.operators);
  return nodes;
}

DialectClaims full_claims(const Dialect& dialect, bool unicode) {
  const std::uint32_t left_out = unicode ? 0 : feature::unicode | feature::properties;
  return {{}, &dialect, feature::all & ~dialect.lacks & ~left_out};
}

bool is_right_leaning(const Expression& tree) {
  if (tree.parts.size() == 2 && tree.parts[0].kind == tree.kind) return false;
  if (tree.kind == Kind::sequence && std::ranges::count(tree.parts, Expression{}) > 0) return false;
  return std::ranges::all_of(tree.parts, is_right_leaning);
}

Palette Palette::drawn(const DialectClaims& claims, Random& random) {
  Palette palette{random.percent(70) ? U"aab" : U"abc",
                  classes_for(claims),
                  nodes_for(claims),
                  claims.mode(),
                  random.between(40, 90),
                  random.below(3) * 15};
  if (random.percent(50)) palette.letters += odd_characters(claims.has(feature::unicode), random);
  std::erase_if(palette.letters, [&](char32_t it) { return !claims.takes(Input{{it}}); });
  if (random.percent(30)) palette.flags |= flags_for(claims) & random.below(8);
  if (random.percent(30)) palette.classes.clear();
  AllowedNodes& nodes = palette.nodes;
  thin_out(nodes.leaves, random);
  thin_out(nodes.operators, random);
  nodes.operators.push_back({Kind::modifiers});
  for (Expression& node : nodes.operators) {
    if ((node.min & palette.flags) != 0 && node.kind == Kind::modifiers)
      std::swap(node.min, node.max);
  }
  if (claims.dialect->syntax == Dialect::Syntax::ecmascript || claims.dialect->is_posix()) {
    return palette;
  }
  for (Expression& leaf : nodes.leaves) {
    if (leaf.kind == Kind::text_start && random.percent(20)) leaf.text = "A";
    if (leaf.kind != Kind::text_end || !random.percent(25)) continue;
    leaf.text = claims.dialect->dollar_before_newline && random.percent(40) ? "Z" : "z";
  }
  return palette;
}

Expression Palette::set(Random& random) const {
  if (!classes.empty() && random.percent(35)) return class_named(random.pick(classes));
  Expression set{.kind = Kind::set, .number = 1, .negated = random.percent(30)};
  for (std::uint32_t left = random.between(1, 3); left > 0; --left) {
    if (!classes.empty() && random.percent(40)) {
      set.text += (set.text.empty() ? "" : " ") + random.pick(classes);
      continue;
    }
    const char32_t first = random.pick(letters);
    const bool is_range = first != 0xFF && random.percent(30);
    set.ranges.push_back({first, first + (is_range ? random.between(1, 2) : 0)});
  }
  return set;
}

Expression Palette::leaf(Random& random) const {
  if (random.percent(set_percent)) return set(random);
  if (nodes.leaves.empty() || random.percent(letter_percent))
    return character(random.pick(letters));
  return random.pick(nodes.leaves);
}

// The kind is drawn first, so that the many sorts of repeat do not crowd out the other operators.
Expression Palette::wrapped(Expression part, Random& random) const {
  const bool wants_repeat = random.percent(45);
  std::vector<Expression> fitting = nodes.operators;
  std::erase_if(fitting, [&](const Expression& node) {
    return Expression::arity(node.kind) != 1 || (node.kind == Kind::repeat) != wants_repeat;
  });
  if (fitting.empty()) return part;
  Expression node = random.pick(fitting);
  if (wants_repeat && random.percent(20)) {
    node.min = random.below(4);
    node.max = random.percent(25) ? Expression::unbounded : node.min + random.below(3);
  }
  node.parts.push_back(std::move(part));
  return node;
}

Expression Palette::tree(std::uint32_t size, Random& random) const {
  if (size <= 1) return leaf(random);
  if (size == 2 || random.percent(45)) return wrapped(tree(size - 1, random), random);
  const bool is_choice = nodes.allows_operator({Kind::choice}) && random.percent(40);
  const std::uint32_t first = random.between(1, size - 2);
  return {is_choice ? Kind::choice : Kind::sequence,
          {tree(first, random), tree(size - 1 - first, random)}};
}

Expression Palette::mutated(Expression tree, Random& random) const {
  const ExpressionStyle style{nodes, [this](Random& source) { return leaf(source); }, 30};
  return parsecheck::mutated(std::move(tree), style, random);
}

std::optional<Pattern> finished(Pattern pattern, const DialectClaims& claims, Random& random) {
  const std::vector<Expression*> nodes = nodes_of(pattern.tree);
  const auto all = std::ranges::count(nodes, Kind::group, &Expression::kind);
  std::ptrdiff_t earlier = 0;
  for (Expression* node : nodes) {
    if (node->kind == Kind::group) ++earlier;
    if (node->kind != Kind::backreference) continue;
    const auto groups =
        std::min<std::ptrdiff_t>(9, earlier > 0 && random.percent(85) ? earlier : all);
    if (groups == 0) return std::nullopt;
    node->number = 1 + random.below(static_cast<std::size_t>(groups));
  }
  auto result = normalized(pattern);
  return result && claims.takes(*result) ? result : std::nullopt;
}

}  // namespace parsecheck::dialect
