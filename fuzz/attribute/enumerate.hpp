#pragma once

#include "fuzz/parser/enumerate.hpp"

namespace parsecheck {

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
  std::vector<Grammar> skeletons_;  // the reduced ones so far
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

}  // namespace parsecheck
