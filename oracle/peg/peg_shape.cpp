// Finds what a grammar asks of a tool, and whether tools agree about its meaning.
//
// A call is a left call if its rule may get there without having consumed anything. Left recursion
// is a cycle of left calls, and rules that are on a cycle together form a group. Tools that grow a
// seed differ in which rule they grow, and in what they remember of the others. That makes no
// difference if a group has one head: the only rule by which it is entered, and one that is on all
// of its cycles. Anything else is nested left recursion. A cycle through a predicate is disputed
// too, since the rule may then match only if it does not.

#include <algorithm>
#include <set>
#include <utility>

#include "oracle/peg/peg.hpp"

namespace parsecheck {
namespace {

class PegShapeFinder {
 public:
  explicit PegShapeFinder(const ExpressionGrammar& grammar)
      : grammar_(grammar), is_nullable_(grammar.bodies.size()), calls_(grammar.bodies.size()) {}

  PegShape run() {
    const std::size_t rules = grammar_.bodies.size();
    for (bool grew = true; std::exchange(grew, false);) {
      for (std::size_t rule = rules; rule-- > 0;) {
        if (!is_nullable_[rule] && nullable(grammar_.bodies[rule]))
          is_nullable_[rule] = grew = true;
      }
    }
    for (std::size_t rule = 0; rule < rules; ++rule) visit(grammar_.bodies[rule], {}, calls_[rule]);
    for (std::size_t rule = 0; rule < rules; ++rule) reach_.push_back(left_reach(rule, rules));
    for (std::size_t rule = 0; rule < rules; ++rule) {
      if (reach_[rule][rule]) examine_group_of(rule);
    }
    return shape_;
  }

 private:
  using Kind = Expression::Kind;

  struct RuleCall {
    std::size_t rule = 0;
    bool may_be_left = true;
    bool is_surely_left = true;
    bool is_in_predicate = false;
  };

  bool nullable(const Expression& node) const {
    const auto is = [&](const Expression& part) { return nullable(part); };
    if (node.kind == Kind::symbol) return is_nullable_[node.number];
    if (node.kind == Kind::sequence) return std::ranges::all_of(node.parts, is);
    if (node.kind == Kind::ahead || (node.kind == Kind::repeat && node.min == 0)) return true;
    return std::ranges::any_of(node.parts, is);
  }

  void visit(const Expression& node, RuleCall place, std::vector<RuleCall>& calls) {
    shape_.unicode |=
        std::ranges::any_of(node.text, [](char byte) { return (byte & 0x80) != 0; }) ||
        std::ranges::any_of(node.ranges, is_beyond_ascii);
    if (node.kind == Kind::symbol) {
      place.rule = node.number;
      calls.push_back(place);
    } else if (node.kind == Kind::repeat) {
      const bool is_open = node.max == Expression::unbounded;
      shape_.counts |= is_open ? node.min > 1 : node.min != 0 || node.max != 1;
      const bool repeats_nothing = nullable(node.parts[0]);
      shape_.nullable_repeats |= repeats_nothing;
      // An empty round ends the repeat. Some tools then lack rounds, and others make them up.
      shape_.is_disputed |= repeats_nothing && node.min > 1;
      place.is_surely_left &= node.max <= 1;
    }
    place.is_in_predicate |= node.kind == Kind::ahead;
    for (const Expression& part : node.parts) {
      visit(part, place, calls);
      if (node.kind == Kind::choice) shape_.nullable_alternatives |= nullable(part);
      if (node.kind != Kind::sequence) continue;
      place.may_be_left = place.may_be_left && nullable(part);
      place.is_surely_left = false;
    }
  }

  static bool is_beyond_ascii(CodeRange range) { return range.last > 127; }

  // The rules that one or more left calls lead to, on paths that do not enter `avoided`.
  std::vector<bool> left_reach(std::size_t from, std::size_t avoided) const {
    std::vector<bool> reached(calls_.size());
    for (std::vector<std::size_t> pending{from}; !pending.empty();) {
      const std::size_t rule = pending.back();
      pending.pop_back();
      for (const RuleCall& call : calls_[rule]) {
        if (!call.may_be_left || call.rule == avoided || reached[call.rule]) continue;
        reached[call.rule] = true;
        pending.push_back(call.rule);
      }
    }
    return reached;
  }

  void examine_group_of(std::size_t member) {
    const auto is_inside = [&](std::size_t it) { return reach_[member][it] && reach_[it][member]; };
    shape_.left_recursion = true;
    std::set<std::size_t> entries;
    if (is_inside(grammar_.start)) entries.insert(grammar_.start);
    for (std::size_t caller = 0; caller < calls_.size(); ++caller) {
      for (const RuleCall& call : calls_[caller]) {
        if (!is_inside(call.rule)) continue;
        if (!is_inside(caller) || !call.is_surely_left) entries.insert(call.rule);
        shape_.indirect_left_recursion |= call.rule != member;
        shape_.is_disputed |= is_inside(caller) && call.may_be_left && call.is_in_predicate;
      }
    }
    shape_.is_disputed |= entries.size() != 1 || left_reach(member, *entries.begin())[member];
  }

  const ExpressionGrammar& grammar_;
  std::vector<bool> is_nullable_;
  std::vector<std::vector<RuleCall>> calls_;  // by the rule that makes them
  std::vector<std::vector<bool>> reach_;
  PegShape shape_;
};

}  // namespace

PegShape peg_shape(const ExpressionGrammar& grammar) { return PegShapeFinder(grammar).run(); }

}  // namespace parsecheck
