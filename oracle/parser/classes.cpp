#include "oracle/parser/classes.hpp"

#include <fmt/core.h>

#include "formats/answers/grammar_text.hpp"

namespace parsecheck {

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

}  // namespace parsecheck
