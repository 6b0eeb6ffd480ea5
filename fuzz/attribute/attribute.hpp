#pragma once

#include <functional>

#include "fuzz/nodes.hpp"
#include "fuzz/parser/parser.hpp"
#include "fuzz/random.hpp"
#include "fuzz/shrink_step.hpp"
#include "model/attribute_grammar.hpp"

// Makes and shrinks attribute grammars. Every case made here is complete and well typed.
namespace parsecheck {

Formula plain_constant(ValueType type);
// The formula c + x + 2 * y + 3 * z + …. The weights differ, so that mixing up two reads changes
// its value.
Formula weighted_sum(std::size_t constant, const std::vector<Occurrence>& reads);

// The nodes of the formulas in all the grammar's equations.
std::vector<Formula*> formulas_in(AttributeGrammar& grammar);

// Every attribute at every position of the rule.
std::vector<Occurrence> occurrences_in(const AttributeGrammar& grammar, RuleId rule);

// The attribute gets the first free name of s1, s2, … or i1, i2, …
void add_attribute(AttributeGrammar& grammar, bool inherited, ValueType type, Word owners);
// These renumber the positions in the rule's equations. Call `mend` afterwards.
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

// The equations follow one of a few styles, so that every class occurs.
AttributeCase random_attribute_case(Random& random, std::uint32_t scale);
AttributeCase mutated_attribute_case(const AttributeCase& subject, Random& random);
// The host with a rule of the donor and its equations, in the host's symbols and attributes.
AttributeCase crossed_case(const AttributeCase& host, const AttributeCase& donor, Random& random);

// Every choice of attribute dependencies for every reduced grammar. All attributes are numbers. The
// start symbol has one synthesized attribute. Any other nonterminal has one or two, and up to two
// inherited ones. An equation is a weighted sum of attributes that other rules define.
class AttributeEnumerator : public Enumerator {
 public:
  AttributeEnumerator();

  void advance() override;
  Case current() const override;
  std::size_t size() const override { return size_; }

 private:
  struct Edge {
    RuleId rule;
    Occurrence from;
    Occurrence to;
  };

  void next_frame();
  // Sets up the attributes and the possible dependencies. Returns false if no choice of these
  // dependencies gives the current size.
  bool lay_out();

  std::size_t size_ = 0;
  std::uint64_t count_ = 0;
  GrammarEnumerator grammars_;
  std::vector<Grammar> skeletons_;  // the reduced grammars listed so far
  std::size_t skeleton_ = 0;
  std::size_t shapes_ = 0;  // a digit of base 6 for each nonterminal but the start
  AttributeGrammar frame_;  // without equations
  std::vector<Edge> edges_;
  std::vector<char> chosen_;  // by edge
};

// The size by which the enumerator goes. Each rule and each symbol of a right side counts 3, so
// that the dependencies grow faster than the grammar. Each attribute of a symbol and each read
// counts 1.
std::size_t size_of(const AttributeGrammar& grammar);

std::vector<ShrinkStep> shrink_steps(const AttributeCase&);
std::vector<std::size_t> complexity(const AttributeCase& subject);
AttributeCase with_fresh_inputs(AttributeCase candidate, const AttributeCase& parent);

}  // namespace parsecheck
