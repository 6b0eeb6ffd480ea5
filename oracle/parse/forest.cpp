#include "oracle/parse/properties.hpp"

#include <fmt/core.h>

#include "formats/answers/grammar_text.hpp"
#include "oracle/difference.hpp"
#include "reference/parse/parse.hpp"

namespace parsecheck {
namespace {

constexpr std::size_t most_unfolded_trees = 16;

bool spells_span(const Grammar& grammar, const Word& word, const SharedForest& forest,
                 const SharedForest::Node& node, const SharedForest::Alternative& alternative) {
  const Rule& rule = grammar.rules.at(alternative.rule);
  std::size_t at = node.begin;
  auto next_child = alternative.children.begin();
  for (const Symbol symbol : rule.rhs) {
    if (grammar.is_terminal(symbol)) {
      if (at >= word.size() || word[at++] != symbol) return false;
      continue;
    }
    if (next_child == alternative.children.end()) return false;
    const SharedForest::Node& child = forest.nodes.at(*next_child++);
    if (child.symbol != symbol || child.begin != at) return false;
    at = child.end;
  }
  return rule.lhs == node.symbol && at == node.end && next_child == alternative.children.end();
}

Difference find_bad_node(const Grammar& grammar, const Word& word, const SharedForest& forest) {
  const auto& nodes = forest.nodes;
  if (nodes.empty() || nodes[0].symbol != grammar.start || nodes[0].begin != 0 ||
      nodes[0].end != word.size()) {
    return Mismatch{"a forest whose root spans the word", "another root, or none"};
  }
  for (const SharedForest::Node& node : nodes) {
    const auto fits = [&](const auto& way) {
      return spells_span(grammar, word, forest, node, way);
    };
    if (!node.alternatives.empty() && std::ranges::all_of(node.alternatives, fits)) continue;
    return Mismatch{fmt::format("derivations of [{}, {}) from {}", node.begin, node.end,
                                show_symbol(grammar, node.symbol)),
                    "a wrong alternative, or none"};
  }
  return std::nullopt;
}

// Adds each tree that starts with `prefix` and goes on with trees of the pending nodes, the last
// node first. No correct tree has more than `longest` rules, so a longer one is cut off there and
// will fail the comparison.
void unfold(const SharedForest& forest, const Tree& prefix, std::vector<std::uint32_t> pending,
            std::size_t longest, std::vector<Tree>& trees) {
  if (pending.empty() || prefix.rules.size() > longest) return trees.push_back(prefix);
  const SharedForest::Node& node = forest.nodes[pending.back()];
  pending.pop_back();
  for (const auto& [rule, children] : node.alternatives) {
    if (trees.size() > most_unfolded_trees) return;
    Tree longer = prefix;
    longer.rules.push_back(rule);
    std::vector<std::uint32_t> rest = pending;
    rest.insert(rest.end(), children.rbegin(), children.rend());
    unfold(forest, longer, std::move(rest), longest, trees);
  }
}

Difference compare_unfolded(std::vector<Tree> expected, const SharedForest& forest) {
  std::size_t longest = 0;
  for (const Tree& tree : expected) longest = std::max(longest, tree.rules.size());
  std::vector<Tree> got;
  unfold(forest, {}, {0}, longest, got);
  std::ranges::sort(expected);
  std::ranges::sort(got);
  if (expected == got) return std::nullopt;
  return Mismatch{fmt::format("a forest of the word's {} trees", expected.size()),
                  "a forest of others"};
}

}  // namespace

Outcome forests_agree(const GrammarCase& sample, const ForestEngine& engine, Budget& budget) {
  Grammar grammar = sample.grammar;
  grammar.precedence.clear();
  const WordParser parser = reference::chart_parser(grammar, budget);
  for (std::size_t input = 0; input < sample.inputs.size(); ++input) {
    const Word& word = sample.inputs[input];
    const ParseResult expected = parser(word, most_unfolded_trees, budget);
    if (!expected.accept) continue;
    for (const ParseMethod method : {ParseMethod::earley, ParseMethod::glr, ParseMethod::cyk}) {
      const ParseRequest request{.method = method, .max_trees = 0, .wants_forest = true};
      const SharedForest forest = engine.parse(grammar, word, request, budget).forest;
      Difference found = find_bad_node(grammar, word, forest);
      if (!found && expected.count == std::to_string(expected.trees.size())) {
        found = compare_unfolded(expected.trees, forest);
      }
      if (!found) continue;
      found->input = input;
      found->got += ", by " + parse_method_names()[static_cast<std::size_t>(method)];
      return between_engines(found);
    }
  }
  return Agree{};
}

}  // namespace parsecheck
