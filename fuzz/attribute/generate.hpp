#pragma once

#include "fuzz/random.hpp"
#include "model/attribute_grammar.hpp"

namespace parsecheck {

// Complete and well typed. The equations follow one of a few styles, so that every class occurs.
AttributeCase random_attribute_case(Random& random, std::uint32_t scale);
AttributeCase mutated_attribute_case(const AttributeCase& subject, Random& random);
// The host with a rule of the donor and its equations, in the host's symbols and attributes.
AttributeCase crossed_case(const AttributeCase& host, const AttributeCase& donor, Random& random);

}  // namespace parsecheck
