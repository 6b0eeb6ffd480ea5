#pragma once

#include <functional>

#include "fuzz/nodes.hpp"
#include "fuzz/random.hpp"
#include "model/attribute_grammar.hpp"

// What the generator, the enumerator and the shrinker of attribute grammars share.
namespace parsecheck {

Formula plain_constant(ValueType type);
// c + x + 2 * y + 3 * z + …, so that a mix-up of the numbers x, y and z shows.
Formula weighted_sum(std::size_t constant, const std::vector<Occurrence>& reads);

// The nodes of all its equations.
std::vector<Formula*> formulas_in(AttributeGrammar& grammar);

// Every attribute at every position of the rule.
std::vector<Occurrence> occurrences_in(const AttributeGrammar& grammar, RuleId rule);

// The attribute gets the first free name of s1, s2, … or i1, i2, …
void add_attribute(AttributeGrammar& grammar, bool inherited, ValueType type, Word owners);
// These move the positions in the rule's equations along, and leave the rest to `mend`.
void insert_symbol(AttributeGrammar& grammar, RuleId rule, std::uint32_t position, Symbol symbol);
void erase_symbol(AttributeGrammar& grammar, RuleId rule, std::uint32_t position);

// Makes the equations fit the rules and attributes again. An equation whose target is gone is
// removed. A formula that has the wrong type, or reads something that is gone, becomes a constant.
// A missing equation gets its formula from `supply`, or else a constant.
void mend(AttributeGrammar& grammar,
          const std::function<Formula(RuleId, Occurrence)>& supply = nullptr);

// Drops these rules, and then whatever cannot be written down without them: nonterminals without a
// rule, the rules and trees that use those, unused terminals and attributes that nobody has. Rules
// end up in the order of their left sides. Nothing if the start symbol would have no rule.
std::optional<AttributeCase> without_rules(const AttributeCase& subject,
                                           const std::function<bool(RuleId)>& drop);
AttributeCase tidied(const AttributeCase& subject);

// Up to `count` different trees, of which the first is a lowest one.
std::vector<Tree> sample_trees(const Grammar& syntax, Random& random, std::size_t count);

}  // namespace parsecheck
