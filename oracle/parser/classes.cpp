#include "oracle/parser/classes.hpp"

#include <fmt/core.h>
#include <algorithm>
#include <array>

#include "formats/answers/grammar_text.hpp"

namespace parsecheck {
namespace {

constexpr std::array<std::string_view, 9> feature_names = {"useless-symbols",
                                                           "unused-terminals",
                                                           "empty-rules",
                                                           "duplicate-rules",
                                                           "cycles",
                                                           "left-recursion",
                                                           "indirect-left-recursion",
                                                           "hidden-left-recursion",
                                                           "ambiguous"};

bool has_duplicate_rules(const Grammar& grammar) {
  std::set<std::pair<Symbol, Word>> seen;
  return std::ranges::any_of(
      grammar.rules, [&](const Rule& rule) { return !seen.emplace(rule.lhs, rule.rhs).second; });
}

bool has_useless(const Grammar& grammar, const auto& symbols, const GrammarEngine& engine) {
  const std::vector<bool> useful = engine.symbol_facts(grammar).useful;
  return std::ranges::any_of(symbols, [&](Symbol symbol) { return !useful[symbol]; });
}

}  // namespace

bool GrammarClass::contains(const Grammar& grammar, std::size_t k, const GrammarEngine& engine,
                            Budget& budget) const {
  if (ll) return engine.is_ll(grammar, *ll, k, budget);
  return !lr || engine.is_lr(grammar, *lr, k, budget);
}

std::string GrammarClass::title(std::size_t k) const {
  if (ll) return fmt::format("{}LL({})", ll == LlMethod::strong ? "strong " : "", k);
  return lr ? show_class(*lr, k) : "context-free";
}

std::optional<GrammarClass> class_named(std::string_view name) {
  for (const GrammarClass& candidate : grammar_classes) {
    if (candidate.name == name) return candidate;
  }
  return name == GrammarClass().name ? std::optional(GrammarClass()) : std::nullopt;
}

std::optional<Feature> feature_named(std::string_view name) {
  const auto* found = std::ranges::find(feature_names, name);
  if (found == feature_names.end()) return std::nullopt;
  return static_cast<Feature>(found - feature_names.begin());
}

bool has_feature(const Grammar& grammar, Feature feature, const GrammarEngine& engine,
                 Budget& budget) {
  switch (feature) {
    case Feature::useless_symbols:
      return has_useless(grammar, grammar.nonterminals(), engine);
    case Feature::unused_terminals:
      return has_useless(grammar, grammar.terminals(), engine);
    case Feature::empty_rules:
      return std::ranges::any_of(grammar.rules, [](const Rule& rule) { return rule.rhs.empty(); });
    case Feature::duplicate_rules:
      return has_duplicate_rules(grammar);
    case Feature::cycles:
      return engine.left_recursion(grammar, budget).cycle.has_value();
    case Feature::left_recursion: {
      const LeftRecursion found = engine.left_recursion(grammar, budget);
      return found.direct || found.indirect || found.hidden;
    }
    case Feature::indirect_left_recursion:
      return engine.left_recursion(grammar, budget).indirect.has_value();
    case Feature::hidden_left_recursion:
      return engine.left_recursion(grammar, budget).hidden.has_value();
    case Feature::ambiguous:
      return !engine.is_lr(grammar, LrMethod::lr, 1, budget) &&
             !engine.is_lr(grammar, LrMethod::lr, 2, budget);
  }
  return true;
}

}  // namespace parsecheck
