// Lists attribute grammars by size, in three nested loops: over the reduced grammars ("skeletons"),
// over the attributes that each nonterminal has (its "shape"), and over the sets of dependencies
// that make up the rest of the size. A skeleton with its attributes is a "frame".

#include "fuzz/attribute/attribute.hpp"

#include "formats/attribute/formula.hpp"

namespace parsecheck {
namespace {

constexpr std::size_t syntax_weight = 3;
constexpr std::size_t shapes_of_a_symbol = 6;

}  // namespace

std::size_t size_of(const AttributeGrammar& grammar) {
  std::size_t size = syntax_weight * size_of(grammar.syntax);
  for (const Attribute& attribute : grammar.attributes) size += attribute.owners.size();
  for (const std::vector<AttributeEquation>& equations : grammar.equations) {
    for (const AttributeEquation& equation : equations) {
      size += std::ranges::count(nodes_of(equation.formula), Formula::Kind::read, &Formula::kind);
    }
  }
  return size;
}

AttributeEnumerator::AttributeEnumerator() : skeletons_{grammars_.grammar()} {
  grammars_.advance();
  while (!lay_out()) next_frame();
}

void AttributeEnumerator::advance() {
  ++count_;
  if (std::prev_permutation(chosen_.begin(), chosen_.end())) return;
  do next_frame();
  while (!lay_out());
}

void AttributeEnumerator::next_frame() {
  const Grammar& syntax = skeletons_[skeleton_];
  std::size_t shape_count = 1;
  for (Symbol other = syntax.start + 1; other < syntax.symbol_count(); ++other) {
    shape_count *= shapes_of_a_symbol;
  }
  if (++shapes_ < shape_count) return;
  shapes_ = 0;
  if (++skeleton_ < skeletons_.size()) return;
  skeleton_ = 0;
  for (++size_; syntax_weight * grammars_.size() < size_; grammars_.advance()) {
    Grammar next = grammars_.grammar();
    if (reduced(next).rules.size() == next.rules.size()) skeletons_.push_back(std::move(next));
  }
}

bool AttributeEnumerator::lay_out() {
  const Grammar& syntax = skeletons_[skeleton_];
  Word owners[] = {{syntax.start}, {}, {}, {}};  // of s1, s2, i1 and i2
  std::size_t digits = shapes_;
  for (Symbol other = syntax.start + 1; other < syntax.symbol_count(); ++other) {
    const std::size_t shape = digits % shapes_of_a_symbol;
    digits /= shapes_of_a_symbol;
    owners[0].push_back(other);
    if (shape % 2 == 1) owners[1].push_back(other);
    if (shape >= 2) owners[2].push_back(other);
    if (shape >= 4) owners[3].push_back(other);
  }
  std::size_t used = syntax_weight * size_of(syntax);
  for (const Word& some : owners) used += some.size();
  if (used > size_) return false;

  frame_ = {syntax};
  for (std::size_t i = 0; i < std::size(owners); ++i) {
    if (!owners[i].empty()) add_attribute(frame_, i >= 2, ValueType::number, owners[i]);
  }
  edges_.clear();
  for (const RuleId rule : syntax.rule_ids()) {
    const std::vector<Occurrence> present = occurrences_in(frame_, rule);
    for (const Occurrence to : present) {
      for (const Occurrence from : present) {
        if (is_defined_here(frame_, to) && !is_defined_here(frame_, from)) {
          edges_.push_back({rule, from, to});
        }
      }
    }
  }
  if (size_ - used > edges_.size()) return false;
  chosen_.assign(size_ - used, 1);
  chosen_.resize(edges_.size());
  return true;
}

Case AttributeEnumerator::current() const {
  AttributeCase subject{frame_};
  std::size_t equations = 0;
  mend(subject.grammar, [&](RuleId rule, Occurrence target) {
    std::vector<Occurrence> reads;
    for (std::size_t i = 0; i < edges_.size(); ++i) {
      const Edge& edge = edges_[i];
      if (chosen_[i] != 0 && edge.rule == rule && edge.to == target) reads.push_back(edge.from);
    }
    return weighted_sum(++equations, reads);
  });
  Random random(count_);
  subject.inputs = sample_trees(frame_.syntax, random, 2);
  return subject;
}

}  // namespace parsecheck
