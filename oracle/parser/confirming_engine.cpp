#include "oracle/parser/engine.hpp"

#include <algorithm>
#include <memory>

#include "reference/parse/parse.hpp"

namespace parsecheck {
namespace {

ParseResult witnessed(const Grammar& grammar, const Word& word, std::size_t max_trees,
                      Budget& budget) {
  ParseResult result = optimized_grammar_engine().parser(grammar, budget)(word, max_trees, budget);
  const auto proves = [&](const Tree& tree) { return reference::yield(grammar, tree) == word; };
  if (result.trees.empty() || !std::ranges::all_of(result.trees, proves)) throw OutOfBudget();
  return result;
}

WordParser confirming_parser(const Grammar& grammar, Budget& budget) {
  const GrammarEngine& reference = reference_grammar_engine();
  // Built at most once, and only if a word needs it.
  const auto by_table = std::make_shared<std::optional<WordParser>>();
  const WordParser by_definition = reference.parser(grammar, budget);
  return [=, &grammar, &reference, &budget](const Word& word, std::size_t max_trees, Budget& left) {
    const auto attempt = [&](const WordParser& parser) {
      return within(left.left() / 2, [&](Budget& share) { return parser(word, max_trees, share); });
    };
    if (auto result = attempt(by_definition)) return *result;
    if (!*by_table && optimized_grammar_engine().is_lr(grammar, LrMethod::lr, 1, budget)) {
      *by_table = within(budget.left(), [&](Budget& share) {
        return reference.table_parser(grammar, LrMethod::lr, share);
      });
    }
    if (auto result = *by_table ? attempt(**by_table) : std::nullopt) return *result;
    return witnessed(grammar, word, max_trees, left);
  };
}

}  // namespace

const GrammarEngine& confirming_engine() {
  static const GrammarEngine engine = [] {
    GrammarEngine reference = reference_grammar_engine();
    reference.parser = confirming_parser;
    return reference;
  }();
  return engine;
}

}  // namespace parsecheck
