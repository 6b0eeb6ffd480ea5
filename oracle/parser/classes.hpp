#pragma once

#include <array>
#include <optional>
#include <string>
#include <string_view>

#include "oracle/parser/engine.hpp"

namespace parsecheck {

// A class of grammars, as adapters and `analyze` name it. With neither method it is every grammar.
struct GrammarClass {
  std::string_view name = "general";
  std::optional<LlMethod> ll{};
  std::optional<LrMethod> lr{};

  bool is_general() const { return !ll && !lr; }
  // Ignores precedence declarations.
  bool contains(const Grammar& grammar, std::size_t k, const GrammarEngine& engine,
                Budget& budget) const;
  // "LALR(1)", "strong LL(2)".
  std::string title(std::size_t k) const;
};

inline constexpr std::array<GrammarClass, 6> grammar_classes{{
    {.name = "strong_ll", .ll = LlMethod::strong},
    {.name = "ll", .ll = LlMethod::full},
    {.name = "lr0", .lr = LrMethod::lr0},
    {.name = "slr", .lr = LrMethod::slr},
    {.name = "lalr", .lr = LrMethod::lalr},
    {.name = "lr", .lr = LrMethod::lr},
}};

std::optional<GrammarClass> class_named(std::string_view name);

// Features of grammars that a tool may declare as unsupported.
enum class Feature : std::uint8_t {
  useless_symbols,
  unused_terminals,
  empty_rules,
  duplicate_rules,
  cycles,
  left_recursion,
  indirect_left_recursion,
  hidden_left_recursion,
  ambiguous,
};

std::optional<Feature> feature_named(std::string_view name);

// Ambiguity is undecidable, so a grammar counts as ambiguous unless it is LR(1) or LR(2).
bool has_feature(const Grammar& grammar, Feature feature, const GrammarEngine& engine,
                 Budget& budget);

}  // namespace parsecheck
