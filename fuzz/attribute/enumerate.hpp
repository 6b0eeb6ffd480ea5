#pragma once

#include "fuzz/parser/enumerate.hpp"

namespace parsecheck {

// Every way to lay dependencies over a reduced grammar. The start symbol has one synthesized
// number, and any other nonterminal one or two, and up to two inherited ones. An equation is a
// weighted sum of attributes that other rules define.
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
  // False if the attributes leave no way to reach the size.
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

// What that order counts: 3 for each rule and each symbol of a right side, so that dependencies
// grow faster than the grammar, and 1 for each attribute of a symbol and each read.
std::size_t size_of(const AttributeGrammar& grammar);

}  // namespace parsecheck
