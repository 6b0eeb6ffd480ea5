#pragma once

#include "model/attribute_grammar.hpp"
#include "oracle/attribute/engine.hpp"
#include "oracle/outcome.hpp"

namespace parsecheck {

// Small, so that values stay cheap and the limits are met too.
inline constexpr ValueLimits limits_in_checks{.bits = 96, .bytes = 120};

// S-attributed, L-attributed and strongly non-circular.
Outcome attribute_classes_agree(const AttributeCase&, const AttributeEngine&, Budget&);
// The verdict, and that a witness is a tree of the start symbol with a cycle.
Outcome circularity_agrees(const AttributeCase&, const AttributeEngine&, Budget&);
// Law: S-attributed ⇒ L-attributed ⇒ strongly non-circular ⇒ non-circular ⇒ no tree has a cycle.
Outcome attribute_classes_nest(const AttributeCase&, const AttributeEngine&, Budget&);

Outcome dependencies_agree(const AttributeCase&, const AttributeEngine&, Budget&);
// The values of every node, or that the tree is circular.
Outcome decorations_agree(const AttributeCase&, const AttributeEngine&, Budget&);

// Whether the method applies, and what it gives for the words of the trees and for near misses.
Outcome lr_pass_agrees(const AttributeCase&, const AttributeEngine&, Budget&);
Outcome ll_pass_agrees(const AttributeCase&, const AttributeEngine&, Budget&);

}  // namespace parsecheck
