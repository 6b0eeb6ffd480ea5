#include "oracle/parse/compare.hpp"

#include <fmt/format.h>

#include <set>

#include "formats/answers/grammar_text.hpp"
#include "reference/parse/parse.hpp"

namespace parsecheck {
namespace {

std::string show_derivation(const Tree& tree) {
  return fmt::format("the rules [{}]", fmt::join(tree.rules, " "));
}

// Duplicate rules give distinct trees that look the same, so the numbers are shown too.
std::string describe(const Grammar& grammar, const Tree& tree) {
  return fmt::format("{} by {}", show_tree(grammar, tree), show_derivation(tree));
}

Mismatch wrong_tree(std::string expected, std::string got) {
  return {.expected = std::move(expected), .got = std::move(got), .kind = Defect::wrong_tree};
}

Difference check_tree(const Grammar& grammar, const Word& word, const Tree& tree, bool infinite) {
  const std::optional<Word> leaves = reference::yield(grammar, tree);
  if (leaves != word) {
    return wrong_tree("a tree of " + show_word(grammar, word),
                      leaves ? fmt::format("a tree of {}: {}", show_word(grammar, *leaves),
                                           show_tree(grammar, tree))
                             : show_derivation(tree) + ", which form no tree");
  }
  if (infinite && reference::repeats_on_a_path(grammar, tree)) {
    return wrong_tree("trees that repeat no symbol and span on a path", describe(grammar, tree));
  }
  return std::nullopt;
}

Difference compare_errors(const Grammar& grammar, const ParseResult& expected,
                          const ParseResult& got) {
  if (expected.error_at == got.error_at && expected.expected == got.expected) return std::nullopt;
  return Mismatch{.expected = show_parse_error(grammar, expected.error_at, expected.expected),
                  .got = show_parse_error(grammar, got.error_at, got.expected),
                  .kind = Defect::wrong_error_position};
}

Difference compare_trees(const Grammar& grammar, const Word& word, const ParseResult& expected,
                         bool lists_all, const std::vector<Tree>& got, std::size_t max_trees) {
  const std::set<Tree> known(expected.trees.begin(), expected.trees.end());
  std::set<Tree> seen;
  for (const Tree& tree : got) {
    if (auto fault = check_tree(grammar, word, tree, expected.count == infinitely_many))
      return fault;
    if (lists_all && !known.contains(tree)) {
      return wrong_tree("only trees that precedence allows", describe(grammar, tree));
    }
    if (!seen.insert(tree).second)
      return wrong_tree("distinct trees", describe(grammar, tree) + " twice");
  }
  if (got.size() > max_trees) {
    return wrong_tree(fmt::format("at most {} trees", max_trees),
                      fmt::format("{} trees", got.size()));
  }
  const std::size_t due = std::min(known.size(), max_trees);
  if (got.size() >= due) return std::nullopt;
  const Tree& lost =
      *std::ranges::find_if(known, [&](const Tree& tree) { return !seen.contains(tree); });
  return Mismatch{.expected = fmt::format("{} trees, such as {}", due, describe(grammar, lost)),
                  .got = fmt::format("{} trees, without that one", got.size()),
                  .kind = Defect::lost_tree};
}

}  // namespace

std::string show_parse_error(const Grammar& grammar, std::size_t at, const Word& expected) {
  return fmt::format("an error at {}, expecting {}", at,
                     expected.empty() ? "nothing" : show_word(grammar, expected));
}

Difference compare_membership(bool expected, bool got) {
  if (expected == got) return std::nullopt;
  return Mismatch{.expected = expected ? "accept" : "reject",
                  .got = got ? "accept" : "reject",
                  .kind = expected ? Defect::rejects_sentence : Defect::accepts_non_sentence};
}

Difference compare_parses(const Grammar& grammar, const Word& word, const ParseResult& expected,
                          bool lists_all, const ParseResult& got, std::size_t max_trees) {
  if (auto membership = compare_membership(expected.accept, got.accept)) return membership;
  if (expected.count != got.count) {
    return wrong_tree("the tree count " + expected.count, "the tree count " + got.count);
  }
  if (auto trees = compare_trees(grammar, word, expected, lists_all, got.trees, max_trees))
    return trees;
  return expected.accept ? std::nullopt : compare_errors(grammar, expected, got);
}

}  // namespace parsecheck
