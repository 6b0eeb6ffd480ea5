#include "fuzz/attribute/attribute.hpp"

#include "formats/attribute/formula.hpp"

namespace parsecheck {
namespace {

using AttributeEdits = Edits<AttributeCase>;

// The index after the subtree at `node`.
std::size_t subtree_end(const Grammar& syntax, const Tree& tree, std::size_t node) {
  for (std::size_t awaited = 1; awaited > 0; --awaited) {
    for (const Symbol symbol : syntax.rules[tree.rules[node++]].rhs) {
      if (!syntax.is_terminal(symbol)) ++awaited;
    }
  }
  return node;
}

void drop_attributed_rules(AttributeEdits& edits) {
  const AttributeGrammar& grammar = edits.subject.grammar;
  for (const Slice slice : slices_of(grammar.syntax.rule_count())) {
    edits.add([slice](AttributeCase& subject) {
      subject =
          without_rules(subject, [&](RuleId id) { return slice.contains(id); }).value_or(subject);
    });
  }
}

// Replaces every use of one nonterminal, also as the start symbol, by another, and drops its rules.
void bypass_nonterminals(AttributeEdits& edits) {
  const AttributeGrammar& grammar = edits.subject.grammar;
  for (const Symbol old : grammar.syntax.nonterminals()) {
    for (const Symbol other : grammar.syntax.nonterminals()) {
      if (other == old) continue;
      edits.add([old, other](AttributeCase& subject) {
        AttributeCase edited{subject.grammar};
        Grammar& syntax = edited.grammar.syntax;
        for (Rule& rule : syntax.rules) std::ranges::replace(rule.rhs, old, other);
        if (syntax.start == old) syntax.start = other;
        for (Attribute& attribute : edited.grammar.attributes) {
          if (attribute.inherited) std::erase(attribute.owners, syntax.start);
        }
        mend(edited.grammar);
        const auto is_old = [&](RuleId id) { return syntax.rules[id].lhs == old; };
        subject = without_rules(edited, is_old).value_or(subject);
      });
    }
  }
}

void drop_attributed_symbols(AttributeEdits& edits) {
  const AttributeGrammar& grammar = edits.subject.grammar;
  for (const RuleId rule : grammar.syntax.rule_ids()) {
    const Word& symbols = grammar.syntax.rules[rule].rhs;
    for (std::uint32_t position = 1; position <= symbols.size(); ++position) {
      const bool is_leaf = grammar.syntax.is_terminal(symbols[position - 1]);
      edits.add([=](AttributeCase& subject) {
        erase_symbol(subject.grammar, rule, position);
        std::erase_if(subject.inputs, [&](const Tree& tree) {
          return !is_leaf && std::ranges::count(tree.rules, rule) > 0;
        });
      });
    }
  }
}

void drop_attributes(AttributeEdits& edits) {
  const AttributeGrammar& grammar = edits.subject.grammar;
  for (const AttributeId id : grammar.attribute_ids()) {
    edits.add([id](AttributeCase& subject) { subject.grammar.attributes[id].owners.clear(); });
    for (const Symbol owner : grammar.attributes[id].owners) {
      edits.add([=](AttributeCase& subject) {
        std::erase(subject.grammar.attributes[id].owners, owner);
      });
    }
  }
}

// Turns every formula into a sum of what it reads. That keeps the dependencies, which may be all
// that the failure needs.
void use_sums(AttributeEdits& edits) {
  edits.add([](AttributeCase& subject) {
    for (Attribute& attribute : subject.grammar.attributes) attribute.type = ValueType::number;
    for (std::vector<AttributeEquation>& equations : subject.grammar.equations) {
      for (auto& [target, formula] : equations) {
        std::vector<Occurrence> reads;
        for (const Formula* part : nodes_of(formula)) {
          if (part->kind == Formula::Kind::read) reads.push_back(part->occurrence);
        }
        formula = weighted_sum(0, reads);
      }
    }
  });
}

// Replaces a formula by a constant or by one of its subformulas. If it was a whole right side, the
// attribute takes the new type.
void simplify_formulas(AttributeEdits& edits) {
  const AttributeGrammar& grammar = edits.subject.grammar;
  AttributeGrammar copy = grammar;
  const std::vector<Formula*> formulas = formulas_in(copy);
  for (std::size_t index = 0; index < formulas.size(); ++index) {
    const ValueType type = type_of(grammar, *formulas[index]);
    std::vector<Formula> simpler{plain_constant(type)};
    if (type == ValueType::number)
      simpler.insert(simpler.end(), {weighted_sum(1, {}), weighted_sum(2, {})});
    if (type == ValueType::boolean) simpler.push_back({Formula::Kind::boolean, {}, "true"});
    for (const Formula* inner : nodes_of(*formulas[index])) simpler.push_back(*inner);
    for (Formula& replacement : simpler) {
      edits.add([index, replacement = std::move(replacement)](AttributeCase& subject) {
        AttributeGrammar& edited = subject.grammar;
        Formula* const place = formulas_in(edited)[index];
        *place = replacement;
        for (const std::vector<AttributeEquation>& equations : edited.equations) {
          for (const auto& [target, formula] : equations) {
            if (&formula == place)
              edited.attributes[target.attribute].type = type_of(edited, formula);
          }
        }
      });
    }
  }
}

// Replaces a subtree by a smaller one with the same root symbol, from anywhere in the tree.
void prune_tree(AttributeEdits& edits) {
  const AttributeGrammar& grammar = edits.subject.grammar;
  if (edits.subject.inputs.empty()) return;
  const Grammar& syntax = grammar.syntax;
  const Tree& tree = edits.subject.inputs[0];
  std::vector<Slice> subtrees;
  for (std::size_t node = 0; node < std::min<std::size_t>(tree.rules.size(), 100); ++node) {
    subtrees.push_back({node, subtree_end(syntax, tree, node)});
  }
  for (const Slice old : subtrees) {
    for (const Slice other : subtrees) {
      if (other.to - other.from >= old.to - old.from ||
          syntax.rules[tree.rules[old.from]].lhs != syntax.rules[tree.rules[other.from]].lhs) {
        continue;
      }
      edits.add([old, other, given = tree.rules.data()](AttributeCase& subject) {
        std::vector<RuleId>& rules = subject.inputs[0].rules;
        old.erase_from(rules);
        rules.insert(rules.begin() + std::ptrdiff_t(old.from), given + other.from,
                     given + other.to);
      });
    }
  }
}

}  // namespace

std::vector<ShrinkStep> shrink_steps(const AttributeCase&) {
  return editing_steps<AttributeCase>(
      {drop_attributed_rules, use_sums, drop_attributes, drop_attributed_symbols,
       bypass_nonterminals, prune_tree, simplify_formulas},
      [](AttributeCase& edited, const AttributeCase&) {
        mend(edited.grammar);
        edited = tidied(edited);
      });
}

std::vector<std::size_t> complexity(const AttributeCase& subject) {
  AttributeGrammar grammar = subject.grammar;
  std::size_t owners = 0;
  std::size_t other_types = 0;
  for (const Attribute& attribute : grammar.attributes) {
    owners += attribute.owners.size();
    if (attribute.type != ValueType::number) ++other_types;
  }
  const std::vector<Formula*> formulas = formulas_in(grammar);
  std::size_t weight = 0;
  for (const Formula* formula : formulas) {
    if (formula->kind == Formula::Kind::read) weight += 1'000;
    for (const unsigned char byte : formula->text) weight += byte;
  }
  std::size_t nodes = 0;
  for (const Tree& tree : subject.inputs) nodes += tree.rules.size();
  return {size_of(grammar.syntax), owners, formulas.size(), other_types, nodes, weight};
}

AttributeCase with_fresh_inputs(AttributeCase candidate, const AttributeCase&) {
  Random random(size_of(candidate.grammar.syntax));
  for (Tree& tree : sample_trees(candidate.grammar.syntax, random, 6)) {
    if (std::ranges::count(candidate.inputs, tree) == 0)
      candidate.inputs.push_back(std::move(tree));
  }
  return candidate;
}

}  // namespace parsecheck
