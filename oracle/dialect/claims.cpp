#include <nlohmann/json.hpp>

#include "oracle/dialect/dialect.hpp"

namespace parsecheck::dialect {
namespace {

std::uint32_t feature_named(const std::string& name) {
  for (std::uint32_t bit = 1; bit < feature::all; bit *= 2) {
    if (feature_name(bit) == name) return bit;
  }
  return 0;
}

const Expression& without_parentheses(const Expression& node) {
  const bool wraps = node.kind == Kind::group || node.kind == Kind::modifiers;
  return wraps ? without_parentheses(node.parts[0]) : node;
}

bool takes_characters(const DialectClaims& claims, CodeRange range) {
  if (range.last > 255 &&
      (!claims.has(feature::unicode) || claims.plain.unsupported_bytes.contains(255))) {
    return false;
  }
  for (char32_t each = range.first; each <= range.last && each < 256; ++each) {
    if (claims.plain.unsupported_bytes.contains(static_cast<std::uint8_t>(each))) return false;
  }
  return true;
}

// What "unsupported" and "max_count" say of one node.
bool takes_itself(const DialectClaims& claims, const Expression& node, bool in_repeat) {
  using enum RegexClaims::Construct;
  const auto allows = [&](auto construct) { return !claims.plain.unsupported.contains(construct); };
  switch (node.kind) {
    case Kind::set: {
      // [^\w\W] and [^\D\w] are empty too.
      const auto classes = classes_of(node);
      const bool may_be_empty = node.negated ? classes.size() > 1 && !claims.dialect->is_posix()
                                             : classes.empty() && node.ranges.empty();
      return (!may_be_empty || allows(empty_sets)) &&
             std::ranges::all_of(node.ranges,
                                 [&](CodeRange range) { return takes_characters(claims, range); });
    }
    case Kind::sequence:
      return !node.parts.empty() || allows(empty);
    case Kind::repeat:
      return (node.max == Expression::unbounded ? node.min : node.max) <= claims.plain.max_count &&
             (node.max > 0 || allows(zero_repeats)) &&
             (without_parentheses(node.parts[0]).kind != Kind::repeat || allows(stacked_repeats));
    case Kind::text_start:
    case Kind::text_end:
      return allows(anchors) && (!in_repeat || allows(repeated_anchors));
    case Kind::word_boundary:
      return !in_repeat || allows(repeated_anchors);
    case Kind::group:
      return claims.has(feature::groups | feature::backreferences) || claims.dialect->is_posix();
    default:
      return true;
  }
}

bool takes_all_of(const DialectClaims& claims, const Expression& node, bool in_repeat) {
  return takes_itself(claims, node, in_repeat) &&
         std::ranges::all_of(node.parts, [&](const Expression& part) {
           return takes_all_of(claims, part, in_repeat || node.kind == Kind::repeat);
         });
}

// Writes [^\n] as a dot, for which engines have optimizations of their own.
void spell_dots(Expression& node) {
  const bool is_dot = node.kind == Kind::set && node.negated && node.ranges.size() == 1 &&
                      node.ranges[0] == CodeRange{'\n', '\n'};
  if (is_dot) node = {.kind = Kind::set, .text = "."};
  for (Expression& part : node.parts) spell_dots(part);
}

}  // namespace

DialectClaims DialectClaims::from(const JsonField& hello) {
  DialectClaims claims{RegexClaims::from(hello), &dialect_from_json(hello["dialect"])};
  const auto names = [&](std::string_view key) {
    return hello.find(key) ? hello[key].items() : std::vector<JsonField>{};
  };
  for (const JsonField& name : names("supports")) {
    if (feature_named(name.text()) == 0) throw name.error("no such feature of a pattern is known");
    claims.features |= feature_named(name.text());
  }
  if (claims.has(feature::variable_lookbehind)) claims.features |= feature::lookbehind;
  if (claims.has(feature::backreferences)) claims.features |= feature::forward_references;
  if (claims.has(feature::classes) && claims.has(feature::multiline | feature::modifiers)) {
    claims.features |= feature::dotall;
  }
  if (!claims.has(feature::unicode)) claims.features &= ~feature::properties;
  for (const JsonField& name : names("unsupported")) claims.features &= ~feature_named(name.text());
  claims.features &= ~claims.dialect->lacks;
  if (claims.dialect->is_posix()) {  // POSIX leaves these undefined, or cannot write them
    using enum RegexClaims::Construct;
    claims.plain.unsupported.insert({empty, empty_sets});
    claims.plain.unsupported_bytes.insert(0);
  }
  return claims;
}

Goal DialectClaims::goal() const {
  if (dialect->is_posix()) return has(feature::groups) ? Goal::posix : Goal::longest;
  return plain.search == RegexClaims::Search::longest ? Goal::longest : Goal::first;
}

RegexClaims DialectClaims::for_bytes() const {
  RegexClaims claims = plain;
  claims.wants_offsets = has(feature::offsets);
  claims.in_dialect = [*this](const Regex& regex) {
    Pattern ours = translated(regex, *dialect, mode(), has(feature::groups));
    if (has(feature::classes) && dialect->line_ends == U"\n") spell_dots(ours.tree);
    const auto [pattern, flags] = written(ours);
    return Json{{"pattern", pattern}, {"flags", flags}};
  };
  return claims;
}

bool DialectClaims::takes(const Pattern& pattern) const {
  return pattern.dialect == dialect && (pattern.flags & flag::unicode) == mode() &&
         (features_of(pattern) & ~features) == 0 && takes_all_of(*this, pattern.tree, false);
}

bool DialectClaims::takes(const Input& input) const {
  return (input.from == 0 || has(feature::offsets)) &&
         std::ranges::all_of(input.text,
                             [&](char32_t it) { return takes_characters(*this, {it, it}); });
}

}  // namespace parsecheck::dialect
