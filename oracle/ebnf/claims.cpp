// Which grammars a tool is sent. Its unsupported features are those of plain rules, and each tool
// expands operators in its own way. So a grammar counts as having a feature if a usual expansion
// has it: one with a helper for each operator, or one that multiplies out.

#include <algorithm>
#include <array>
#include <set>

#include "optimized/ebnf/expansion.hpp"
#include "oracle/ebnf/ebnf.hpp"

namespace parsecheck {
namespace {

constexpr std::array<std::string_view, 5> known_operators{"optional", "star", "plus", "counts",
                                                          "groups"};

using MultipliedRules = std::set<std::vector<Expression>>;

// The next two functions return false if a rule comes twice, or if there are too many to tell.
bool add_distinct(MultipliedRules& rules, MultipliedRules more) {
  rules.merge(more);
  return more.empty() && rules.size() <= 1000;
}

// Extends each of the rules in each way that the node offers. A list counts as one symbol.
bool multiply_out(const Expression& node, MultipliedRules& rules) {
  const auto appended = [&](const Expression& symbol) {
    MultipliedRules longer;
    for (std::vector<Expression> rule : rules) {
      rule.push_back(symbol);
      longer.insert(std::move(rule));
    }
    return longer;
  };
  if (node.kind == Expression::Kind::sequence) {
    return std::ranges::all_of(node.parts,
                               [&](const Expression& part) { return multiply_out(part, rules); });
  }
  MultipliedRules all;
  if (node.kind == Expression::Kind::symbol) {
    all = appended(node);
  } else if (node.kind == Expression::Kind::choice) {
    for (const Expression& part : node.parts) {
      MultipliedRules own = rules;
      if (!multiply_out(part, own) || !add_distinct(all, own)) return false;
    }
  } else if (node.max > 8) {
    all = appended({.kind = node.kind, .parts = node.parts});
    MultipliedRules inner{{}};
    if (!multiply_out(node.parts[0], inner) || (node.min == 0 && !add_distinct(all, rules))) {
      return false;
    }
  } else {
    for (std::uint32_t rounds = 0; rounds <= node.max; ++rounds) {
      if (rounds > 0 && !multiply_out(node.parts[0], rules)) return false;
      if (rounds >= node.min && !add_distinct(all, rules)) return false;
    }
  }
  rules = std::move(all);
  return true;
}

bool repeats_a_rule(const Expression& body) {
  MultipliedRules rules{{}};
  return !multiply_out(body, rules);
}

// An optional part does not count, since it can be multiplied out.
bool has_empty_inner_part(const Expression& node, const std::vector<bool>& nullable) {
  return std::ranges::any_of(node.parts, [&](const Expression& part) {
    const bool needs_a_rule = node.kind == Expression::Kind::repeat || part == Expression{};
    return (needs_a_rule && may_be_empty(part, nullable)) || has_empty_inner_part(part, nullable);
  });
}

// A tool may expand the part of x{0} although it never uses it.
void use_unused_parts(Expression& node) {
  if (node.kind == Expression::Kind::repeat && node.max == 0) node.max = 1;
  for (Expression& part : node.parts) use_unused_parts(part);
}

bool counts_as_having(ExpressionGrammar grammar, Feature feature, Budget& budget) {
  if (feature != Feature::unused_terminals && feature != Feature::useless_symbols) {
    for (Expression& body : grammar.bodies) use_unused_parts(body);
  }
  if (feature == Feature::duplicate_rules)
    return std::ranges::any_of(grammar.bodies, repeats_a_rule);
  if (feature == Feature::empty_rules) {
    const std::vector<bool> nullable = nullable_rules(grammar);
    return std::ranges::any_of(grammar.bodies, [&](const Expression& body) {
      return may_be_empty(body, nullable) || has_empty_inner_part(body, nullable);
    });
  }
  return has_feature(optimized::expanded(grammar, ListRecursion::right, budget), feature,
                     optimized_grammar_engine(), budget);
}

}  // namespace

std::optional<EbnfClaims> EbnfClaims::from(const JsonField& hello) {
  const auto listed = hello.find("operators");
  if (!listed || listed->items().empty()) return std::nullopt;
  EbnfClaims claims{ParserClaims::from(hello)};
  for (const JsonField& name : listed->items()) {
    const auto* known = std::ranges::find(known_operators, name.text());
    if (known == known_operators.end()) {
      throw name.error("expected optional, star, plus, counts or groups");
    }
    claims.operators.insert(*known);
  }
  if (!claims.parser.parses) throw listed->error("operators are judged only by a running parser");
  return claims;
}

std::optional<std::string_view> EbnfClaims::why_not_sent(const ExpressionGrammar& grammar,
                                                         Budget& budget) const {
  if (!std::ranges::includes(operators, operators_in(grammar))) {
    return "the tool does not take such operators";
  }
  const auto has = [&](Feature feature) { return counts_as_having(grammar, feature, budget); };
  if (has(Feature::useless_symbols)) {
    return "parsecheck holds back a grammar with operators if it has a useless nonterminal";
  }
  if (std::ranges::any_of(parser.unsupported, has)) return "the tool does not take such grammars";
  return std::nullopt;
}

bool EbnfClaims::is_likely_built(const ExpressionGrammar& grammar, Budget& budget) const {
  const auto builds = [&](ListRecursion lists) {
    return parser.builds(optimized::expanded(grammar, lists, budget), optimized_grammar_engine(),
                         budget);
  };
  // No LL parser takes a left-recursive list, and no LR(0) parser a right-recursive one.
  return (parser.grammar_class.ll || builds(ListRecursion::left)) &&
         (parser.grammar_class.lr == LrMethod::lr0 || builds(ListRecursion::right));
}

}  // namespace parsecheck
