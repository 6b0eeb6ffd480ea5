#pragma once

#include "model/attribute_grammar.hpp"
#include "model/decoration.hpp"
#include "oracle/check.hpp"
#include "oracle/examination.hpp"
#include "oracle/outcome.hpp"
#include "oracle/traits.hpp"

namespace parsecheck {

// The questions about attribute grammars that both engines answer.
struct AttributeEngine {
  bool (*is_s_attributed)(const AttributeGrammar&, Budget&);
  bool (*is_l_attributed)(const AttributeGrammar&, Budget&);
  bool (*is_strongly_non_circular)(const AttributeGrammar&, Budget&);
  std::optional<Tree> (*circular_tree)(const AttributeGrammar&, Budget&);

  // Ascending.
  std::vector<Dependency> (*dependencies)(const AttributeGrammar&, const Tree&, Budget&);
  // Nothing for a circular tree.
  std::optional<Decoration> (*evaluate)(const AttributeGrammar&, const Tree&, Wanted, ValueLimits,
                                        Budget&);
  OnePass (*lr_pass)(const AttributeGrammar&, Budget&);
  OnePass (*ll_pass)(const AttributeGrammar&, Budget&);
};

const AttributeEngine& reference_attribute_engine();
const AttributeEngine& optimized_attribute_engine();

// Tests each of the four classes directly, without inferring one from another.
AttributeClasses classes_of(const AttributeGrammar& grammar, const AttributeEngine& engine,
                            Budget& budget);

// The attribute instances on some cycle, starting with the least. Empty if there is no cycle.
std::vector<AttributeInstance> cycle_in(const std::vector<Dependency>& graph, Budget& budget);

// These limits are small, so that values stay cheap to compute and checks do run into the limits.
inline constexpr ValueLimits limits_in_checks{.bits = 96, .bytes = 120};

// S-attributed, L-attributed and strongly non-circular.
Outcome attribute_classes_agree(const AttributeCase&, const AttributeEngine&, Budget&);
// The verdict is the reference's, and a tree that is called circular does have a cycle.
Outcome circularity_agrees(const AttributeCase&, const AttributeEngine&, Budget&);
// Law: S-attributed ⇒ L-attributed ⇒ strongly non-circular ⇒ non-circular ⇒ no tree has a cycle.
Outcome attribute_classes_nest(const AttributeCase&, const AttributeEngine&, Budget&);

Outcome dependencies_agree(const AttributeCase&, const AttributeEngine&, Budget&);
// The values of every node, or that the tree is circular.
Outcome decorations_agree(const AttributeCase&, const AttributeEngine&, Budget&);

// The one-pass evaluator applies to the same grammars as the reference's. It gives the same values
// on the words of the case's trees, and on slightly changed words.
Outcome lr_pass_agrees(const AttributeCase&, const AttributeEngine&, Budget&);
Outcome ll_pass_agrees(const AttributeCase&, const AttributeEngine&, Budget&);

std::vector<Check> attribute_checks();

Description describe(const AttributeCase& subject);

// Counts the grammar's narrowest class, and the parsers that can evaluate it in one pass.
void take_census(const AttributeCase& subject, Counts& counts);

}  // namespace parsecheck
