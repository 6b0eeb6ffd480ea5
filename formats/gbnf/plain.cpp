#include "formats/ebnf/ebnf.hpp"
#include "formats/gbnf/gbnf.hpp"
#include "formats/text/cursor.hpp"

namespace parsecheck {
namespace {

EbnfNode gbnf_as_ebnf(const Expression& node, const ExpressionGrammar& grammar) {
  using Kind = Expression::Kind;
  EbnfNode result;
  for (const Expression& part : node.parts) result.parts.push_back(gbnf_as_ebnf(part, grammar));
  if (node.kind == Kind::symbol) {
    result.kind = EbnfNode::Kind::name;
    result.text = grammar.names[node.number];
  } else if (node.kind == Kind::text) {
    result.kind = EbnfNode::Kind::text;
    result.text = node.text;
  } else if (node.kind == Kind::set) {
    result.kind = EbnfNode::Kind::set;
    for (const auto [first, last] : node.ranges) result.characters.emplace_back(first, last);
    if (node.negated) result.characters = complement(std::move(result.characters));
  } else if (node.kind == Kind::repeat) {
    result.kind = EbnfNode::Kind::times;
    result.least = node.min;
    if (node.max != Expression::unbounded) result.most = node.max;
  } else if (node.kind == Kind::choice) {
    result.shape = Ebnf::Kind::choice;
  }
  return result;
}

}  // namespace

GrammarFile read_gbnf(const Source& source) {
  std::vector<std::size_t> offsets;
  const ExpressionGrammar grammar = read_gbnf_rules(source, {}, &offsets);
  EbnfSyntax syntax{.terminals = EbnfSyntax::Terminals::single_characters};
  LineCounter lines(source.text);
  for (std::size_t rule = 0; rule < grammar.bodies.size(); ++rule) {
    EbnfNode body = gbnf_as_ebnf(grammar.bodies[rule], grammar);
    place_at(body, offsets[rule], lines.line_of(offsets[rule]));
    // The first rule is the start.
    const auto place =
        rule == grammar.start ? syntax.alternatives.begin() : syntax.alternatives.end();
    syntax.alternatives.insert(place, {grammar.names[rule], std::move(body)});
  }
  return grammar_of_specification(source, std::move(syntax));
}

}  // namespace parsecheck
