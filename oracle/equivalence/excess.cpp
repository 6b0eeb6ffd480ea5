#include <set>

#include "formats/answers/as_written.hpp"
#include "oracle/equivalence/equivalence.hpp"

namespace parsecheck {
namespace {

constexpr std::size_t most_compared_trees = 64;

// In preorder, each node's label with its number of children, and each leaf's terminal.
using LabelledTree = std::vector<std::pair<std::string, std::uint32_t>>;

LabelledTree labelled(const Grammar& grammar, const Tree& tree, const NodeLabels& labels) {
  std::vector<bool> hidden;
  for (const std::string& label : labels) hidden.push_back(label.empty());
  LabelledTree result;
  for (const auto [symbol, children] : outline_of(grammar, tree, hidden)) {
    const bool is_leaf = grammar.is_terminal(symbol);
    result.emplace_back(is_leaf ? "" : labels[symbol], is_leaf ? symbol : children);
  }
  return result;
}

}  // namespace

std::optional<Excess> excess_in(const std::array<const Language*, 2>& sides,
                                const std::array<std::optional<Word>, 2>& words,
                                const Question& question, bool surely) {
  const std::size_t listed = question.trees ? most_compared_trees : 0;
  std::array<ParseResult, 2> parses;
  for (const std::size_t side : {0, 1}) {
    if (!words[side]) continue;
    parses[side] = surely ? sides[side]->surely_parse(*words[side], listed)
                          : sides[side]->parse(*words[side], listed);
  }
  for (const std::size_t side : {0, 1}) {
    const std::size_t other = 1 - side;
    if (question.only == other || !parses[side].accept) continue;
    if (!parses[other].accept) return Excess{side};
    if (!question.trees) continue;
    // Only a complete list shows that a tree is missing.
    if (parses[other].count != std::to_string(parses[other].trees.size())) throw OutOfBudget();
    std::set<LabelledTree> theirs;
    for (const Tree& tree : parses[other].trees) {
      theirs.insert(labelled(sides[other]->grammar(), tree, (*question.trees)[other]));
    }
    for (const Tree& tree : parses[side].trees) {
      if (theirs.contains(labelled(sides[side]->grammar(), tree, (*question.trees)[side])))
        continue;
      Excess excess{side, std::array{tree, tree}};
      (*excess.trees)[other] = parses[other].trees.front();
      return excess;
    }
    if (parses[side].count != std::to_string(parses[side].trees.size())) throw OutOfBudget();
  }
  return std::nullopt;
}

}  // namespace parsecheck
