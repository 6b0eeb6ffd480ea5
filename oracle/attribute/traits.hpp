#pragma once

#include "model/attribute_grammar.hpp"
#include "oracle/examination.hpp"
#include "oracle/traits.hpp"

namespace parsecheck {

Description describe(const AttributeCase& subject);

// Counts the grammar's narrowest class, and the parsers that can evaluate it in one pass.
void take_census(const AttributeCase& subject, Counts& counts);

}  // namespace parsecheck
