#include "fuzz/expression/grammar.hpp"

#include <algorithm>

#include "formats/text/unicode.hpp"

namespace parsecheck {
namespace {

using Kind = Expression::Kind;

Expression call_of(std::size_t rule) {
  return {.kind = Kind::symbol, .number = static_cast<std::uint32_t>(rule)};
}

template <class Renumber>
void renumber(Expression& body, Renumber number_for) {
  for (Expression* node : nodes_of(body)) {
    if (node->kind == Kind::symbol)
      node->number = static_cast<std::uint32_t>(number_for(node->number));
  }
}

// Terminals come after the rules in a grammar, but first in the leaves that a kind of case
// supplies. So a body is turned into that numbering to be edited, and turned back afterwards.
template <class Edit>
void edit_body(ExpressionGrammar& grammar, std::size_t rule, Edit edit) {
  const std::size_t symbols = grammar.names.size();
  const std::size_t rules = grammar.bodies.size();
  Expression& body = grammar.bodies[rule];
  renumber(body, [&](std::size_t number) { return (number + symbols - rules) % symbols; });
  edit(body);
  renumber(body, [&](std::size_t number) { return (number + rules) % symbols; });
}

ExpressionStyle with_calls(const ExpressionStyle& style, const ExpressionGrammar& grammar) {
  const std::size_t rules = grammar.bodies.size();
  const std::size_t terminals = grammar.names.size() - rules;
  const auto leaf = [=](Random& random) {
    const bool calls = random.percent(rules > 1 ? 35 : 10);
    return calls ? call_of(terminals + random.below(rules)) : style.random_leaf(random);
  };
  return {style.allowed, leaf, style.counted_percent};
}

ExpressionGrammar with_rule_inlined(ExpressionGrammar grammar, std::size_t rule) {
  const Expression inlined = grammar.bodies[rule];
  for (Expression& body : grammar.bodies) {
    for (Expression* node : nodes_of(body)) {
      if (*node == call_of(rule)) *node = inlined;
    }
  }
  return grammar;
}

// Edits inside a leaf: half of a text, or a set with fewer ranges or narrower ones.
std::vector<ExpressionEdit> leaf_simplifications(const Expression& leaf) {
  std::vector<ExpressionEdit> edits;
  if (leaf.kind == Kind::text && character_count(leaf.text) > 1) {
    std::string_view rest = leaf.text;
    for (std::size_t half = character_count(rest) / 2; half > 0; --half) take_code_point(rest);
    const std::size_t middle = leaf.text.size() - rest.size();
    edits.emplace_back([=](Expression& it) { it.text.erase(middle); });
    edits.emplace_back([=](Expression& it) { it.text.erase(0, middle); });
  }
  for (std::size_t i = 0; i < leaf.ranges.size(); ++i) {
    if (leaf.ranges.size() > 1) {
      edits.emplace_back([=](Expression& it) {
        it.ranges.erase(it.ranges.begin() + static_cast<std::ptrdiff_t>(i));
      });
    }
    edits.emplace_back([=](Expression& it) { it.ranges[i].last = it.ranges[i].first; });
    edits.emplace_back([=](Expression& it) { it.ranges[i].first = it.ranges[i].last; });
  }
  if (leaf.negated && !leaf.ranges.empty())
    edits.emplace_back([](Expression& it) { it.negated = false; });
  return edits;
}

}  // namespace

ExpressionGrammar random_expression_grammar(const ExpressionStyle& style, std::size_t rules,
                                            std::uint32_t size, Random& random,
                                            const std::vector<std::string>& terminals) {
  constexpr std::string_view letters = "SABCDEFGH";
  ExpressionGrammar grammar{.bodies = std::vector<Expression>(rules)};
  for (std::size_t rule = 0; rule < rules; ++rule) {
    grammar.names.push_back(rule < letters.size() ? std::string(1, letters[rule])
                                                  : "N" + std::to_string(rule));
  }
  grammar.names.insert(grammar.names.end(), terminals.begin(), terminals.end());
  for (std::size_t rule = 0; rule < rules; ++rule) {
    edit_body(grammar, rule, [&](Expression& body) {
      body = random_expression(with_calls(style, grammar),
                               random.between((size + 1) / 2, size + size / 2), random);
    });
  }
  return grammar;
}

ExpressionGrammar mutated(ExpressionGrammar grammar, const ExpressionStyle& style, Random& random) {
  edit_body(grammar, random.below(grammar.bodies.size()),
            [&](Expression& body) { body = mutated(body, with_calls(style, grammar), random); });
  return grammar;
}

ExpressionGrammar tidied(const ExpressionGrammar& grammar) {
  constexpr std::size_t unreached = ~std::size_t{0};
  std::vector<std::size_t> places(grammar.bodies.size(), unreached);
  places[grammar.start] = 0;
  ExpressionGrammar tidy{.bodies = {grammar.bodies[grammar.start]}};
  std::vector<std::uint32_t> order{grammar.start};
  for (std::size_t next = 0; next < order.size(); ++next) {
    for (const Expression* node : nodes_of(grammar.bodies[order[next]])) {
      if (node->kind != Kind::symbol || grammar.is_terminal(node->number) ||
          places[node->number] != unreached) {
        continue;
      }
      places[node->number] = order.size();
      order.push_back(node->number);
      tidy.bodies.push_back(grammar.bodies[node->number]);
    }
  }
  const std::size_t dropped = grammar.bodies.size() - order.size();
  for (Expression& body : tidy.bodies) {
    renumber(body, [&](std::uint32_t old) {
      return grammar.is_terminal(old) ? old - dropped : places[old];
    });
  }
  tidy.names = grammar.names;
  std::swap(tidy.names[0], tidy.names[grammar.start]);
  tidy.names.erase(tidy.names.begin() + std::ssize(order),
                   tidy.names.begin() + std::ssize(grammar.bodies));
  return tidy;
}

std::vector<ExpressionGrammar> simpler_grammars(const ExpressionGrammar& grammar,
                                                const AllowedNodes& allowed) {
  const std::vector<std::size_t> limit = complexity(grammar);
  std::vector<ExpressionGrammar> simpler;
  const auto offer = [&](const ExpressionGrammar& candidate) {
    ExpressionGrammar tidy = tidied(candidate);
    if (complexity(tidy) < limit) simpler.push_back(std::move(tidy));
  };
  offer(grammar);
  for (std::size_t rule = 0; rule < grammar.bodies.size(); ++rule) {
    if (rule == grammar.start) continue;
    ExpressionGrammar restarted = grammar;
    restarted.bodies[grammar.start] = grammar.bodies[rule];
    offer(restarted);
    offer(with_rule_inlined(grammar, rule));
  }
  for (std::size_t rule = 0; rule < grammar.bodies.size(); ++rule) {
    const std::vector<const Expression*> nodes = nodes_of(grammar.bodies[rule]);
    // Each candidate is a whole copy, so in a large grammar only the outer nodes are edited.
    for (std::size_t place = 0; place < nodes.size() && simpler.size() * limit[0] < 1'000'000;
         ++place) {
      std::vector<ExpressionEdit> edits = simplifications(*nodes[place], allowed);
      std::ranges::move(leaf_simplifications(*nodes[place]), std::back_inserter(edits));
      for (const ExpressionEdit& edit : edits) {
        if (simpler.size() * limit[0] > 1'000'000) break;
        ExpressionGrammar edited = grammar;
        edit_body(edited, rule, [&](Expression& body) { edit(*nodes_of(body)[place]); });
        offer(edited);
      }
    }
  }
  return simpler;
}

std::vector<std::size_t> complexity(const ExpressionGrammar& grammar) {
  std::size_t nodes = 0;
  std::size_t content = 0;  // of the leaves and the counts
  std::vector<std::size_t> spelling;
  for (const Expression& body : grammar.bodies) {
    for (const Expression* node : nodes_of(body)) {
      ++nodes;
      const bool is_open = node->max == Expression::unbounded;
      content += node->text.size() + 2 * node->ranges.size() + (node->negated ? 1 : 0) + node->min +
                 (is_open ? 2 : node->max);
      for (const auto [first, last] : node->ranges) content += first == last ? 0 : 1;
      spelling.push_back(static_cast<std::size_t>(node->kind));
      if (node->kind == Kind::symbol) {
        spelling.push_back((node->number + grammar.names.size() - grammar.bodies.size()) %
                           grammar.names.size());
      }
      for (const char byte : node->text) spelling.push_back(static_cast<std::uint8_t>(byte - 'a'));
    }
  }
  spelling.insert(spelling.begin(), {nodes + grammar.bodies.size(), content});
  return spelling;
}

std::optional<std::vector<const Expression*>> random_derivation(const ExpressionGrammar& grammar,
                                                                std::size_t most_leaves,
                                                                Random& random) {
  std::vector<const Expression*> leaves;
  std::vector<const Expression*> pending{&grammar.bodies[grammar.start]};
  // A derivation may also run on without leaves, through rules that are empty or cyclic.
  for (std::size_t steps = 20 * most_leaves + 100; !pending.empty(); --steps) {
    if (steps == 0 || pending.size() > steps) return std::nullopt;
    const Expression& node = *pending.back();
    pending.pop_back();
    if (node.kind == Kind::sequence) {
      for (std::size_t i = node.parts.size(); i-- > 0;) pending.push_back(&node.parts[i]);
    } else if (node.kind == Kind::choice) {
      pending.push_back(&random.pick(node.parts));
    } else if (node.kind == Kind::repeat) {
      const bool takes_most = node.max != Expression::unbounded && random.percent(30);
      const std::uint32_t rounds =
          takes_most ? node.max : std::min(node.max, node.min + random.below(3));
      pending.insert(pending.end(), rounds, node.parts.data());
    } else if (node.kind == Kind::symbol && !grammar.is_terminal(node.number)) {
      pending.push_back(&grammar.bodies[node.number]);
    } else if (node.kind != Kind::ahead) {
      leaves.push_back(&node);
    }
    if (leaves.size() > most_leaves) return std::nullopt;
  }
  return leaves;
}

}  // namespace parsecheck
