#include <algorithm>
#include <cctype>

#include "oracle/peg/peg.hpp"

namespace parsecheck {
namespace {

class PegDescriber {
 public:
  Description run(const PegCase& subject) {
    const ExpressionGrammar& grammar = subject.grammar;
    calls_.resize(grammar.bodies.size());
    calls_[grammar.start] = 1;
    double weight = 0;
    for (const Expression& body : grammar.bodies) weight += visit(body);
    std::size_t length = 0;
    for (const std::u32string& text : subject.inputs) {
      length = std::max(length, text.size());
      for (const char32_t code : text) note(code);
    }
    if (weight > 60) it_.sizes.insert({"large grammar"});
    if (length > 24) it_.sizes.insert({"long text"});
    it_.is_small = weight <= 24 && subject.inputs.size() <= 1 && length <= 6;
    it_.is_short = it_.is_small && weight <= 14;
    if (calls_.size() > 1) it_.commonplace.insert({"several rules"});

    // A tool has code of its own for each of these. A defect in that code has many smallest cases,
    // so the first one that a case has stands for its cause.
    const PegShape shape = peg_shape(grammar);
    outline(shape.indirect_left_recursion, "indirect left recursion");
    outline(shape.left_recursion, "left recursion");
    outline(shape.nullable_repeats, "repeat of a part that can match nothing");
    outline(shape.counts, "counted repeat");
    outline(is_beyond_ascii_, "character beyond ASCII");
    outline(has_marks_, "character that is no letter");
    outline(std::ranges::max(calls_) > 1, "rule called twice");
    outline(shape.nullable_alternatives, "alternative that can match nothing");
    outline(has_predicate_, "predicate");
    it_.features = it_.shapes;
    return it_;
  }

 private:
  using Kind = Expression::Kind;

  void outline(bool is_there, std::string_view name) {
    if (!is_there) return;
    it_.shapes.insert({name});
    if (it_.outline.empty()) it_.outline.insert({name});
  }

  // Shrinking turns characters into letters where it can, so any other one matters to the defect.
  void note(char32_t code) {
    is_beyond_ascii_ |= code > 127;
    has_marks_ |= code <= 127 && std::isalpha(static_cast<int>(code)) == 0;
  }

  // Returns the number of nodes, as if counts and texts were written out.
  double visit(const Expression& node) {
    const std::u32string text = peg_characters(node.text);
    for (const char32_t code : text) note(code);
    for (const auto [first, last] : node.ranges) {
      if (first == 0 && last >= 127) continue;  // any character
      note(first);
      note(last);
    }
    if (node.kind == Kind::symbol) ++calls_[node.number];
    has_predicate_ |= node.kind == Kind::ahead;
    if (node.kind == Kind::set) it_.shapes.insert({"set"});
    if (node.kind == Kind::repeat) it_.commonplace.insert({node.max == 1 ? "option" : "repeat"});
    if (node.kind == Kind::choice) it_.commonplace.insert({"choice"});
    if (node == Expression{}) it_.commonplace.insert({"empty text"});
    double inner = 0;
    for (const Expression& part : node.parts) inner += visit(part);
    const std::uint32_t most = node.max == Expression::unbounded ? 0 : node.max;
    return std::max(1.0, static_cast<double>(text.size())) + inner * std::max({1U, node.min, most});
  }

  Description it_;
  std::vector<std::size_t> calls_;
  bool is_beyond_ascii_ = false;
  bool has_marks_ = false;
  bool has_predicate_ = false;
};

}  // namespace

Description describe(const PegCase& subject) { return PegDescriber().run(subject); }

}  // namespace parsecheck
