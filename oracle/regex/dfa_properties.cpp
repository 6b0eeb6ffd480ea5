#include "formats/regex/pattern.hpp"
#include "formats/text/text.hpp"
#include "oracle/regex/compare.hpp"
#include "oracle/regex/properties.hpp"
#include "reference/regex/regex.hpp"

namespace parsecheck {
namespace {

using optimized::SetOperation;

Regex mirrored(Regex regex) {
  std::ranges::reverse(regex.parts);
  for (Regex& part : regex.parts) part = mirrored(std::move(part));
  if (regex.kind == Regex::Kind::text_start) return {Regex::Kind::text_end};
  if (regex.kind == Regex::Kind::text_end) return {Regex::Kind::text_start};
  return regex;
}

// The case's second pattern, or else the first one reversed. That has the same letters, and
// sometimes the same language.
Regex other_of(const RegexCase& sample) {
  return sample.other ? *sample.other : mirrored(sample.pattern);
}

// Not minimized, so it has equivalent states and states that lead nowhere.
Dfa rough_dfa(const Regex& regex, Budget& budget) {
  return reference::subset_dfa(reference::thompson_nfa(regex, budget), budget);
}

Dfa with_unreachable_state(Dfa dfa) {
  dfa.targets.resize(dfa.targets.size() + dfa.class_count, 0);
  dfa.labels.push_back(1);
  return dfa;
}

// r | ∅a{n} has the language of r, and n more positions.
Regex padded(const Regex& regex, std::uint32_t positions) {
  const Regex letter{.kind = Regex::Kind::bytes, .bytes = ByteSet::of('a')};
  const Regex run{
      .kind = Regex::Kind::repeat, .parts = {letter}, .min = positions, .max = positions};
  return {.kind = Regex::Kind::choice, .parts = {regex, {.parts = {{Regex::Kind::bytes}, run}}}};
}

struct Operands {
  Dfa left;
  Dfa right;

  // The right one is minimal, so that the DFA without states takes part.
  Operands(const RegexCase& sample, Budget& budget)
      : left(rough_dfa(sample.pattern, budget)),
        right(reference::minimal_dfa(other_of(sample), budget)) {}
};

bool holds(SetOperation operation, bool in_left, bool in_right) {
  switch (operation) {
    case SetOperation::intersection:
      return in_left && in_right;
    case SetOperation::union_:
      return in_left || in_right;
    case SetOperation::difference:
      return in_left && !in_right;
    case SetOperation::symmetric_difference:
      break;
  }
  return in_left != in_right;
}

Dfa combined(const Dfa& left, const Dfa& right, SetOperation operation, Budget& budget) {
  const auto combine = [&](Label one, Label other) {
    return holds(operation, one != rejecting, other != rejecting) ? Label{0} : rejecting;
  };
  return reference::product(left, right, combine, budget);
}

// The first difference that `compare` finds with the operands in either order.
template <class Operand, class Compare>
Outcome both_ways(const Operand& pattern, const Operand& other, const Compare& compare) {
  Difference difference = compare(pattern, other);
  if (!difference) difference = in_context("operands swapped", compare(other, pattern));
  return between_engines(difference);
}

}  // namespace

Outcome subset_agrees(const RegexCase& sample, const RegularConstructions& engine, Budget& budget) {
  const Nfa nfa = reference::thompson_nfa(sample.pattern, budget);
  const Dfa expected = reference::subset_dfa(nfa, budget);
  const Dfa got = engine.determinize(nfa, budget);
  if (Difference wrong = compare_languages(expected, got, budget)) return between_engines(wrong);
  if (got.state_count() > expected.state_count()) {
    return Mismatch{"at most " + counted(expected.state_count(), "state"),
                    counted(got.state_count(), "state")};
  }
  // This one may have several starts and several final states.
  const Nfa plain = engine.without_epsilon(nfa, optimized::Closure::after_letter, budget);
  return between_engines(in_context(
      "without ε moves", compare_languages(expected, engine.determinize(plain, budget), budget)));
}

Outcome hopcroft_agrees(const RegexCase& sample, const RegularConstructions& engine,
                        Budget& budget) {
  const auto [left, right] = Operands(sample, budget);
  const auto left_alone = [](Label one, Label /*other*/) { return one; };
  const auto first_of_two = [](Label one, Label other) {
    return one == rejecting && other != rejecting ? Label{1} : one;
  };
  const std::pair<std::string_view, Dfa> routes[] = {
      {"the subset DFA", left},
      {"with needless states and classes", reference::product(left, right, left_alone, budget)},
      {"with the other pattern as label 1", reference::product(left, right, first_of_two, budget)},
      {"with an unreachable state", with_unreachable_state(left)},
  };
  for (const auto& [route, dfa] : routes) {
    const Dfa expected = reference::minimize(dfa, budget);
    if (Difference wrong = compare_minimal_dfas(expected, engine.minimize(dfa, budget), budget)) {
      return between_engines(in_context(route, wrong));
    }
  }
  return Agree{};
}

Outcome minimal_dfas_agree(const RegexCase& sample, const RegularEngine& engine, Budget& budget) {
  const Dfa expected = reference::minimal_dfa(sample.pattern, budget);
  const Dfa got = engine.minimal_dfa(sample.pattern, budget);
  if (Difference wrong = compare_minimal_dfas(expected, got, budget)) return between_engines(wrong);
  // An engine may use another algorithm once the positions no longer fit in a machine word.
  const Dfa wide = engine.minimal_dfa(padded(sample.pattern, 58), budget);
  return between_engines(
      in_context("with 58 idle positions", compare_minimal_dfas(expected, wide, budget)));
}

Outcome packed_table_agrees(const RegexCase& sample, const RegularConstructions& engine,
                            Budget& budget) {
  const Dfa dfa = rough_dfa(sample.pattern, budget);
  const optimized::PackedTable table = engine.pack_table(dfa, budget);
  const auto fits = [&, last_class = std::ranges::max(table.class_of)](std::size_t displacement) {
    return displacement + last_class < table.entries.size();
  };
  if (table.displacements.size() != dfa.state_count() ||
      !std::ranges::all_of(table.displacements, fits)) {
    return Mismatch{"a row for each state", "a row outside the table"};
  }
  if (table.next(Dfa::dead, 0) != Dfa::dead) return Mismatch{"no move from the dead state", "one"};
  for (StateId state = 0; state < dfa.state_count(); ++state) {
    budget.spend(256);
    for (unsigned number = 0; number < 256; ++number) {
      const auto byte = static_cast<std::uint8_t>(number);
      if (table.next(state, byte) == dfa.next(state, byte)) continue;
      const auto show = [&](StateId target) {
        return "state " + std::to_string(state) + " on " + show_bytes(ByteSet::of(byte)) +
               (target == Dfa::dead ? " dies" : " goes to " + std::to_string(target));
      };
      return Mismatch{show(dfa.next(state, byte)), show(table.next(state, byte))};
    }
  }
  return Agree{};
}

Outcome products_agree(const RegexCase& sample, const RegularConstructions& engine,
                       Budget& budget) {
  constexpr std::pair<std::string_view, SetOperation> operations[] = {
      {"intersection", SetOperation::intersection},
      {"union", SetOperation::union_},
      {"difference", SetOperation::difference},
      {"symmetric difference", SetOperation::symmetric_difference},
  };
  const auto [left, right] = Operands(sample, budget);
  for (const auto& [name, operation] : operations) {
    const Dfa expected = combined(left, right, operation, budget);
    const Dfa got = engine.product(left, right, operation, budget);
    if (Difference wrong = compare_languages(expected, got, budget)) {
      return between_engines(in_context(name, wrong));
    }
  }
  return Agree{};
}

Outcome complement_agrees(const RegexCase& sample, const RegularConstructions& engine,
                          Budget& budget) {
  const Dfa everything{.targets = {0}, .labels = {0}};
  const Dfa dfa = reference::minimal_dfa(sample.pattern, budget);
  const Dfa expected = combined(everything, dfa, SetOperation::difference, budget);
  return between_engines(compare_languages(expected, engine.complement(dfa, budget), budget));
}

Outcome emptiness_agrees(const RegexCase& sample, const RegularConstructions& engine,
                         Budget& budget) {
  const auto compare = [&](const Dfa& dfa) {
    const std::optional<std::string> expected = reference::shortest_word(dfa, budget);
    return compare_witnesses(expected, engine.shortest_word(dfa, budget));
  };
  const auto [left, right] = Operands(sample, budget);
  if (Difference wrong = compare(left)) return between_engines(wrong);
  const Dfa both = combined(left, right, SetOperation::intersection, budget);
  return between_engines(in_context("intersection", compare(both)));
}

Outcome inclusion_agrees(const RegexCase& sample, const RegularConstructions& engine,
                         Budget& budget) {
  const auto [left, right] = Operands(sample, budget);
  return both_ways(left, right, [&](const Dfa& part, const Dfa& whole) {
    const Dfa outside = combined(part, whole, SetOperation::difference, budget);
    const std::optional<std::string> expected = reference::shortest_word(outside, budget);
    return compare_witnesses(expected, engine.inclusion_witness(part, whole, budget));
  });
}

Outcome equivalence_agrees(const RegexCase& sample, const RegularConstructions& engine,
                           Budget& budget) {
  const auto [left, right] = Operands(sample, budget);
  const std::optional<std::string> expected = reference::shortest_difference(left, right, budget);
  return both_ways(left, right, [&](const Dfa& one, const Dfa& other) {
    return compare_witnesses(expected, engine.equivalence_witness(one, other, budget));
  });
}

Outcome differences_agree(const RegexCase& sample, const RegularEngine& engine, Budget& budget) {
  const auto [left, right] = Operands(sample, budget);
  const std::optional<std::string> expected = reference::shortest_difference(left, right, budget);
  return both_ways(sample.pattern, other_of(sample), [&](const Regex& one, const Regex& other) {
    return compare_witnesses(expected, engine.difference(one, other, budget));
  });
}

}  // namespace parsecheck
