// The length of the written pattern comes first in a case's complexity, so shrinking never makes a
// pattern longer.

#include <map>
#include <set>

#include "fuzz/dialect/dialect.hpp"

namespace parsecheck::dialect {
namespace {

// After an edit each backreference follows its group. An edit that leaves no pattern is undone.
void mend_pattern(DialectCase& edited, const DialectCase& original) {
  const std::vector<Expression*> nodes = nodes_of(edited.pattern.tree);
  std::map<std::uint32_t, std::uint32_t> numbers;
  std::uint32_t count = 0;
  for (const Expression* node : nodes) {
    if (node->kind == Kind::group) numbers[node->number] = ++count;
  }
  for (Expression* node : nodes) {
    if (node->kind == Kind::backreference) node->number = std::max(numbers[node->number], 1U);
  }
  edited.pattern = normalized(edited.pattern).value_or(original.pattern);
}

void add_set_edits(const Expression& set, std::vector<ExpressionEdit>& edits) {
  edits.emplace_back([](Expression& it) { it.number = 0; });
  edits.emplace_back([](Expression& it) { it.negated = false; });
  const std::vector<std::string_view> classes = classes_of(set);
  const bool has_several = classes.size() + set.ranges.size() > 1;
  for (std::size_t i = 0; i < set.ranges.size(); ++i) {
    const CodeRange range = set.ranges[i];
    for (const char32_t end : {range.first, range.last}) {
      edits.emplace_back([=](Expression& it) { it.ranges[i] = {end, end}; });
    }
    if (has_several)
      edits.emplace_back([=](Expression& it) { Slice{i, i + 1}.erase_from(it.ranges); });
  }
  for (std::size_t i = 0; i < classes.size() && has_several; ++i) {
    std::string rest;
    for (std::size_t j = 0; j < classes.size(); ++j) {
      if (j != i) rest.append(rest.empty() ? "" : " ").append(classes[j]);
    }
    edits.emplace_back([=](Expression& it) { it.text = rest; });
  }
}

std::vector<ExpressionEdit> node_simplifications(const Expression& node) {
  static const AllowedNodes allowed = nodes_for(full_claims(all_dialects()[0], false));
  std::vector<ExpressionEdit> edits;
  for (const ExpressionEdit& edit : simplifications(node, allowed)) {
    edits.push_back(edit);
    if (node.greed == Expression::Greed::greedy) continue;
    edits.emplace_back([edit](Expression& it) {
      const Expression::Greed greed = it.greed;
      edit(it);
      if (it.kind == Kind::repeat) it.greed = greed;
    });
  }
  if (node.kind == Kind::set) add_set_edits(node, edits);
  if (node.kind == Kind::text_start || node.kind == Kind::text_end) {
    edits.emplace_back([](Expression& it) { it.text.clear(); });
  }
  if (node.kind == Kind::repeat) {
    edits.emplace_back([](Expression& it) { it.greed = Expression::Greed::greedy; });
  }
  if (node.kind == Kind::ahead || node.kind == Kind::behind || node.kind == Kind::word_boundary) {
    edits.emplace_back([](Expression& it) { it.negated = false; });
    for (const Kind anchor : {Kind::text_start, Kind::text_end}) {
      edits.emplace_back([=](Expression& it) { it = {anchor}; });
    }
  }
  if (Expression::arity(node.kind) == 1 && node.kind != Kind::repeat) {
    edits.emplace_back([](Expression& it) { it = {Kind::group, it.parts}; });
  }
  return edits;
}

void simplify_nodes(Edits<DialectCase>& edits) {
  const std::vector<const Expression*> nodes = nodes_of(edits.subject.pattern.tree);
  for (std::size_t i = 0; i < nodes.size(); i += 1 + i / 64) {
    for (const ExpressionEdit& edit : node_simplifications(*nodes[i])) {
      edits.add([=](DialectCase& it) { edit(*nodes_of(it.pattern.tree)[i]); });
    }
  }
  for (const std::uint32_t one : {flag::caseless, flag::multiline, flag::dotall}) {
    edits.add([=](DialectCase& it) { it.pattern.flags &= ~one; });
  }
  // Modifiers may do as flags of the whole pattern.
  for (std::size_t i = 0; i < nodes.size(); ++i) {
    if (nodes[i]->kind != Kind::modifiers || nodes[i]->min == 0) continue;
    edits.add([=](DialectCase& it) {
      Expression& node = *nodes_of(it.pattern.tree)[i];
      it.pattern.flags |= node.min;
      node = Expression(node.parts[0]);
    });
  }
}

void simplify_the_input(Edits<DialectCase>& edits) {
  if (edits.subject.inputs.size() != 1) return;
  const std::size_t length = edits.subject.inputs[0].text.size();
  edits.add([](DialectCase& it) { it.inputs[0].from = 0; });
  for (const Slice slice : slices_of(length)) {
    edits.add([=](DialectCase& it) {
      auto& [text, from] = it.inputs[0];
      slice.erase_from(text);
      from -= std::min(from, slice.to) - std::min(from, slice.from);
    });
  }
  for (std::size_t i = 0; i < length && length <= 16; ++i) {
    for (const char32_t plain : {U'a', U'b', U' '}) {
      edits.add([=](DialectCase& it) { it.inputs[0].text[i] = plain; });
    }
  }
}

// Exchanges two characters, in the pattern and in the texts at once.
void rename_characters(Edits<DialectCase>& edits) {
  std::set<char32_t> listed;
  for (const Expression* node : nodes_of(edits.subject.pattern.tree)) {
    if (!node->ranges.empty() && listed.size() < 12) listed.insert(node->ranges[0].first);
  }
  for (const char32_t odd : listed) {
    for (const char32_t plain : {U'a', U'b', U'c'}) {
      const auto swapped = [=](char32_t it) { return it == odd ? plain : it == plain ? odd : it; };
      edits.add([=](DialectCase& it) {
        for (Input& input : it.inputs)
          std::ranges::transform(input.text, input.text.begin(), swapped);
        for (Expression* node : nodes_of(it.pattern.tree)) {
          for (auto& [first, last] : node->ranges) {
            if (first == last) first = last = swapped(first);
          }
        }
      });
    }
  }
}

// a, b, c… are the plainest characters.
std::size_t distance_from_a(char32_t letter) { return letter < 'a' ? 32 + letter : letter - 'a'; }

}  // namespace

std::vector<ShrinkStep> shrink_steps(const DialectCase&) {
  return editing_steps<DialectCase>({simplify_the_input, simplify_nodes, rename_characters},
                                    mend_pattern);
}

std::vector<std::size_t> complexity(const DialectCase& subject) {
  const auto [pattern, flags] = written(subject.pattern);
  std::size_t shapes = 0;
  std::size_t length = 0;
  std::size_t oddness = 0;
  for (const Expression* node : nodes_of(subject.pattern.tree)) {
    shapes += (node->kind == Kind::set ? node->text.size() : 1) + (node->negated ? 1 : 0);
    if (node->kind == Kind::repeat) {
      shapes += node->min + (node->max == Expression::unbounded ? 0 : node->max);
    }
    for (const CodeRange range : node->ranges) oddness += distance_from_a(range.first);
  }
  for (const auto& [text, from] : subject.inputs) {
    length += 1 + text.size() + from;
    for (const char32_t letter : text) oddness += distance_from_a(letter);
  }
  return {decoded(pattern).size() + flags.size(), shapes, length, oddness};
}

DialectCase with_fresh_inputs(DialectCase candidate, const DialectCase& parent) {
  if (candidate.pattern == parent.pattern || candidate.inputs.empty()) return candidate;
  Random random(size_of(candidate.pattern.tree));
  const auto more = inputs_for(candidate.pattern, candidate.inputs[0].from > 0, random);
  candidate.inputs.insert(candidate.inputs.end(), more.begin(), more.end());
  return candidate;
}

}  // namespace parsecheck::dialect
