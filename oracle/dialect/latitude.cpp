// Finds the parts of an answer that a dialect does not settle, from the shape of the pattern alone.
//
// Where a match starts does not depend on the order in which paths are tried, nor on what groups
// hold. So it is still judged when those are open, unless an atomic part cuts paths off or a
// backreference reads a group.

#include <set>

#include "oracle/dialect/dialect.hpp"

namespace parsecheck::dialect {
namespace {

class LatitudeFinder {
 public:
  explicit LatitudeFinder(const Dialect& dialect) : dialect_(dialect) {}

  Latitude of(const Pattern& pattern) {
    walk(pattern.tree, {}, false);
    for (const std::uint32_t number : referred_to_) {
      result_.everything = result_.everything || result_.groups[number - 1];
    }
    if (!result_.end) return result_;
    result_.doubt = "a loop whose round may be empty";
    result_.groups.assign(result_.groups.size(), true);
    const auto need_order = feature::atomic | feature::possessive | feature::backreferences;
    result_.everything = (features_of(pattern) & need_order) != 0;
    return result_;
  }

 private:
  bool is_open(std::uint32_t what) const { return (dialect_.open & what) != 0; }

  // `doubt` says why a group here would be open.
  void walk(const Expression& node, std::string_view doubt, bool in_loop) {
    if (node.kind == Kind::backreference) referred_to_.insert(node.number);
    if (node.kind == Kind::group) {
      result_.groups.push_back(!doubt.empty());
      if (!doubt.empty()) result_.doubt = doubt;
    }
    const bool is_loop = node.kind == Kind::repeat && node.max > 1;
    if (is_loop && is_open(unsettled::empty_rounds) && lengths_of(node.parts[0]).start == 0) {
      result_.end = true;
    }
    if (doubt.empty()) doubt = doubt_inside(node, in_loop);
    for (const Expression& part : node.parts) walk(part, doubt, in_loop || is_loop);
  }

  std::string_view doubt_inside(const Expression& node, bool in_loop) const {
    const bool looks = node.kind == Kind::ahead || node.kind == Kind::behind;
    const bool is_repeat = node.kind == Kind::repeat;
    if (looks && node.negated && is_open(unsettled::negated_groups)) {
      return "a group in a negative lookaround";
    }
    if ((looks || node.kind == Kind::atomic || node.greed == Expression::Greed::possessive) &&
        is_open(unsettled::sealed_groups)) {
      return "a group in a part that is not backtracked into";
    }
    if (is_repeat && is_open(unsettled::repeated_groups)) return "a group in a repeat";
    if (in_loop && (node.kind == Kind::choice || (is_repeat && node.min == 0)) &&
        is_open(unsettled::skipped_groups)) {
      return "a group that a later round may pass by";
    }
    if (node.kind != Kind::behind || dialect_.rules.lookbehind == Rules::Lookbehind::backward) {
      return {};
    }
    const Span lengths = lengths_of(node.parts[0]);
    return lengths.start == lengths.end ? "" : "a group in a lookbehind of varying length";
  }

  const Dialect& dialect_;
  Latitude result_;
  std::set<std::uint32_t> referred_to_;
};

}  // namespace

Latitude latitude_of(const Pattern& pattern) {
  return LatitudeFinder(*pattern.dialect).of(pattern);
}

}  // namespace parsecheck::dialect
