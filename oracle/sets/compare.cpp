#include "oracle/sets/sets.hpp"

#include <fmt/core.h>

#include <array>
#include <iterator>

#include "formats/answers/grammar_text.hpp"
#include "reference/sets/sets.hpp"

namespace parsecheck {
namespace {

constexpr std::size_t max_words_shown = 8;

Mismatch wrong_set(std::string expected, std::string got) {
  return {.expected = std::move(expected), .got = std::move(got), .kind = Defect::wrong_set};
}

Difference compare_sizes(std::string_view what, std::size_t expected, std::size_t got) {
  if (expected == got) return std::nullopt;
  const auto show = [&](std::size_t size) { return fmt::format("{} for {} symbols", what, size); };
  return wrong_set(show(expected), show(got));
}

// Each step rewrites the nonterminal that the step before has brought to the front.
bool is_left_cycle(const Grammar& grammar, const std::vector<bool>& nullable,
                   const LeftCycle& cycle) {
  const auto exists = [&](LeftStep step) {
    return step.rule < grammar.rule_count() && step.position < grammar.rules[step.rule].rhs.size();
  };
  if (cycle.empty() || !std::ranges::all_of(cycle, exists)) return false;
  for (std::size_t at = 0; at < cycle.size(); ++at) {
    const Word& rhs = grammar.rules[cycle[at].rule].rhs;
    const auto front = rhs.begin() + cycle[at].position;
    if (*front != grammar.rules[cycle[(at + 1) % cycle.size()].rule].lhs) return false;
    if (!std::all_of(rhs.begin(), front, [&](Symbol symbol) { return nullable[symbol]; })) {
      return false;
    }
  }
  return true;
}

using CycleKind = std::optional<LeftCycle> LeftRecursion::*;

bool is_witness(const Grammar& grammar, CycleKind kind, const LeftCycle& cycle) {
  const std::vector<bool> nullable = reference::symbol_facts(grammar).nullable;
  if (!is_left_cycle(grammar, nullable, cycle)) return false;

  const auto is_hidden = [](LeftStep step) { return step.position > 0; };
  const auto leaves_its_nonterminal = [&](LeftStep step) {
    return grammar.rules[step.rule].rhs[step.position] != grammar.rules[step.rule].lhs;
  };
  const auto rest_is_nullable = [&](LeftStep step) {
    const Word& rhs = grammar.rules[step.rule].rhs;
    return std::all_of(rhs.begin() + step.position + 1, rhs.end(),
                       [&](Symbol symbol) { return nullable[symbol]; });
  };
  if (kind == &LeftRecursion::direct) return cycle.size() == 1 && !is_hidden(cycle.front());
  if (kind == &LeftRecursion::indirect) return std::ranges::any_of(cycle, leaves_its_nonterminal);
  if (kind == &LeftRecursion::hidden) return std::ranges::any_of(cycle, is_hidden);
  return std::ranges::all_of(cycle, rest_is_nullable);
}

std::string show_cycle(const Grammar& grammar, std::string_view kind,
                       const std::optional<LeftCycle>& cycle) {
  if (!cycle) return fmt::format("no {}", kind);
  std::string text = fmt::format("{} by", kind);
  for (const auto& [rule, position] : *cycle) {
    const bool exists = rule < grammar.rule_count() && position <= grammar.rules[rule].rhs.size();
    text += exists ? fmt::format(" [{}]", show_item(grammar, {rule, position}))
                   : fmt::format(" [rule {} at {}]", rule, position);
  }
  return text;
}

}  // namespace

Difference compare_symbol_facts(const Grammar& grammar, const SymbolFacts& expected,
                                const SymbolFacts& got) {
  const std::array facts = {std::pair{"nullable", &SymbolFacts::nullable},
                            std::pair{"productive", &SymbolFacts::productive},
                            std::pair{"reachable", &SymbolFacts::reachable},
                            std::pair{"useful", &SymbolFacts::useful}};
  for (const auto& [name, fact] : facts) {
    if (auto sizes = compare_sizes(name, (expected.*fact).size(), (got.*fact).size())) return sizes;
    for (Symbol symbol = 0; symbol < grammar.symbol_count(); ++symbol) {
      const bool holds = (expected.*fact)[symbol];
      if (holds == (got.*fact)[symbol]) continue;
      const std::string is = fmt::format("{} is {}", show_symbol(grammar, symbol), name);
      const std::string is_not = fmt::format("{} is not {}", show_symbol(grammar, symbol), name);
      return holds ? wrong_set(is, is_not) : wrong_set(is_not, is);
    }
  }
  return std::nullopt;
}

Difference compare_words(const Grammar& grammar, const std::string& name, const WordSet& expected,
                         const WordSet& got) {
  if (expected == got) return std::nullopt;
  std::vector<Word> in_just_one;
  std::ranges::set_symmetric_difference(expected, got, std::back_inserter(in_just_one));
  const Word& witness = in_just_one.front();
  const bool small = std::max(expected.size(), got.size()) <= max_words_shown;
  const auto show = [&](const WordSet& words) {
    if (small) return fmt::format("{} = {}", name, show_words(grammar, words));
    return fmt::format("{} {} {}", name, words.contains(witness) ? "has" : "lacks",
                       show_word(grammar, witness));
  };
  return wrong_set(show(expected), show(got));
}

Difference compare_word_sets(const Grammar& grammar, std::string_view function, std::size_t k,
                             const WordSets& expected, const WordSets& got) {
  if (auto sizes = compare_sizes(function, expected.size(), got.size())) return sizes;
  for (Symbol symbol = 0; symbol < expected.size(); ++symbol) {
    if (expected[symbol] == got[symbol]) continue;
    const std::string name = fmt::format("{}_{}({})", function, k, show_symbol(grammar, symbol));
    return compare_words(grammar, name, expected[symbol], got[symbol]);
  }
  return std::nullopt;
}

Difference compare_left_recursion(const Grammar& grammar, const LeftRecursion& expected,
                                  const LeftRecursion& got) {
  const std::array kinds = {std::pair{"direct left recursion", &LeftRecursion::direct},
                            std::pair{"indirect left recursion", &LeftRecursion::indirect},
                            std::pair{"hidden left recursion", &LeftRecursion::hidden},
                            std::pair{"cycle", &LeftRecursion::cycle}};
  for (const auto& [name, kind] : kinds) {
    const bool invalid = got.*kind && !is_witness(grammar, kind, *(got.*kind));
    if (!invalid && (expected.*kind).has_value() == (got.*kind).has_value()) continue;
    return wrong_set(show_cycle(grammar, name, expected.*kind),
                     show_cycle(grammar, name, got.*kind) + (invalid ? ", which is none" : ""));
  }
  return std::nullopt;
}

Difference compare_verdicts(const std::string& grammar_class, bool expected, bool got) {
  if (expected == got) return std::nullopt;
  const auto show = [&](bool is_member) {
    return (is_member ? "the grammar is " : "the grammar is not ") + grammar_class;
  };
  return Mismatch{.expected = show(expected),
                  .got = show(got),
                  .kind = expected ? Defect::spurious_conflict : Defect::missed_conflict};
}

}  // namespace parsecheck
