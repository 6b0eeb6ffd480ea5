// POSIX submatches are found from the top down: once a node's span is known, its first part takes
// the longest span after which the rest still fits.

#include "optimized/dialect/machine.hpp"

namespace parsecheck::optimized {
namespace {

class SpanDivider {
 public:
  SpanDivider(const dialect::Problem& problem, Budget& budget, dialect::Groups& groups)
      : problem_(problem), budget_(budget), groups_(groups) {}

  // The node matches the span.
  void divide(const Expression& node, Span span) {
    if (!has_group(node)) return;
    if (node.kind == Kind::group) {
      groups_[node.number - 1] = span;
      divide(node.parts[0], span);
    } else if (node.kind == Kind::choice) {
      const auto fits = [&](const Expression& part) { return matches(part, span); };
      divide(*std::ranges::find_if(node.parts, fits), span);
    } else if (node.kind == Kind::repeat) {
      divide_repeat(node, span);
    } else {
      Expression rest = node;
      for (const Expression& part : node.parts) {
        rest.parts.erase(rest.parts.begin());
        divide(part, take(part, rest, span));
      }
    }
  }

 private:
  using Kind = Expression::Kind;

  static bool has_group(const Expression& node) {
    return node.kind == Kind::group || std::ranges::any_of(node.parts, has_group);
  }

  // Only the last round sets groups.
  void divide_repeat(const Expression& node, Span span) {
    const Expression& part = node.parts[0];
    std::optional<Span> last;
    for (Expression rest = node; span.start < span.end || rest.min > 0;) {
      if (rest.min > 0) --rest.min;
      if (rest.max != Expression::unbounded) --rest.max;
      last = take(part, rest, span);
    }
    if (!last && node.max > 0 && matches(part, span)) last = span;
    if (last) divide(part, *last);
  }

  // Takes the part's share off the front of the span.
  Span take(const Expression& part, const Expression& rest, Span& span) {
    const auto ends = RegexMachine(part, problem_, budget_).ends(span.start);
    const Span taken{span.start, *std::ranges::find_if(ends, [&](std::size_t end) {
                       return end <= span.end && matches(rest, {end, span.end});
                     })};
    span.start = taken.end;
    return taken;
  }

  bool matches(const Expression& node, Span span) {
    return std::ranges::count(RegexMachine(node, problem_, budget_).ends(span.start), span.end) > 0;
  }

  const dialect::Problem& problem_;
  Budget& budget_;
  dialect::Groups& groups_;
};

}  // namespace

dialect::Groups posix_groups(const dialect::Problem& problem, Span match, Budget& budget) {
  dialect::Groups groups(problem.group_count);
  SpanDivider(problem, budget, groups).divide(problem.tree, match);
  return groups;
}

}  // namespace parsecheck::optimized
