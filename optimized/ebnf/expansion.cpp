// Turns operators into plain rules, so that every algorithm for plain grammars applies. Nothing is
// multiplied out, so the size is linear in the nodes and the counts, and each way to match a body
// is exactly one derivation.

#include "optimized/ebnf/expansion.hpp"

namespace parsecheck::optimized {
namespace {

class OperatorExpander {
 public:
  OperatorExpander(const ExpressionGrammar& grammar, ListRecursion lists, Budget& budget)
      : grammar_(grammar), lists_(lists), budget_(budget) {}

  Grammar run() && {
    const auto terminals = grammar_.names.begin() + std::ssize(grammar_.bodies);
    plain_.names.assign(terminals, grammar_.names.end());
    plain_.terminal_count = plain_.symbol_count();
    plain_.names.insert(plain_.names.end(), grammar_.names.begin(), terminals);
    plain_.start = plain_.terminal_count + grammar_.start;
    for (Symbol rule = 0; rule < grammar_.bodies.size(); ++rule) {
      define(plain_.terminal_count + rule, grammar_.bodies[rule]);
    }
    return std::move(plain_);
  }

 private:
  using Kind = Expression::Kind;

  Symbol new_helper() {
    plain_.names.push_back(std::to_string(plain_.names.size()));
    return plain_.symbol_count() - 1;
  }

  void add(Symbol lhs, Word rhs) {
    budget_.spend(20 + rhs.size());
    plain_.rules.push_back({lhs, std::move(rhs)});
  }

  void define(Symbol lhs, const Expression& body) {
    if (body.kind != Kind::choice) return add(lhs, symbols_of(body));
    for (const Expression& part : body.parts) add(lhs, symbols_of(part));
  }

  Word symbols_of(const Expression& node) {
    if (node.kind != Kind::sequence) return {symbol_for(node)};
    Word symbols;
    for (const Expression& part : node.parts) symbols.push_back(symbol_for(part));
    return symbols;
  }

  Symbol symbol_for(const Expression& node) {
    if (node.kind == Kind::symbol) {
      const auto rules = static_cast<Symbol>(grammar_.bodies.size());
      return node.number < rules ? plain_.terminal_count + node.number : node.number - rules;
    }
    const Symbol helper = new_helper();
    if (node.kind != Kind::repeat) {
      define(helper, node);
    } else if (node.max == 0) {
      add(helper, {});
    } else {
      define_repeat(helper, symbol_for(node.parts[0]), node.min, node.max);
    }
    return helper;
  }

  void define_repeat(Symbol lhs, Symbol part, std::uint32_t min, std::uint32_t max) {
    const bool is_open = max == Expression::unbounded;
    Word required(min, part);
    if (is_open && lists_ == ListRecursion::left) {
      add(lhs, std::move(required));
      return add(lhs, {lhs, part});
    }
    if (min == max) return add(lhs, std::move(required));
    Symbol rest = lhs;
    if (min > 0) {
      required.push_back(rest = new_helper());
      add(lhs, std::move(required));
    }
    // Up to n more is nothing, or one and up to n - 1 more.
    for (std::uint32_t more = max - min; !is_open && more > 1; --more) {
      const Symbol fewer = new_helper();
      add(rest, {});
      add(rest, {part, fewer});
      rest = fewer;
    }
    add(rest, {});
    add(rest, is_open ? Word{part, rest} : Word{part});
  }

  const ExpressionGrammar& grammar_;
  ListRecursion lists_;
  Budget& budget_;
  Grammar plain_;
};

// Reads one subtree from the rules at `next`, and appends what it stands for to `siblings`.
void append_subtree(std::size_t rules, const Grammar& plain, const RuleId*& next,
                    std::vector<EbnfTree>& siblings) {
  const Rule& rule = plain.rules[*next++];
  const Symbol own = rule.lhs - plain.terminal_count;
  std::vector<EbnfTree>& parts =
      own < rules ? siblings.emplace_back(EbnfTree{own}).parts : siblings;
  for (const Symbol symbol : rule.rhs) {
    if (plain.is_terminal(symbol)) {
      parts.push_back({static_cast<std::uint32_t>(rules + symbol)});
    } else {
      append_subtree(rules, plain, next, parts);
    }
  }
}

}  // namespace

Grammar expanded(const ExpressionGrammar& grammar, ListRecursion lists, Budget& budget) {
  return OperatorExpander(grammar, lists, budget).run();
}

EbnfTree without_helpers(const ExpressionGrammar& grammar, const Grammar& plain, const Tree& tree) {
  std::vector<EbnfTree> roots;
  const RuleId* next = tree.rules.data();
  append_subtree(grammar.bodies.size(), plain, next, roots);
  return std::move(roots[0]);
}

}  // namespace parsecheck::optimized
