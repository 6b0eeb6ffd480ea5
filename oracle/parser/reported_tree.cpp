#include "oracle/parser/reported_tree.hpp"

#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "formats/answers/grammar_text.hpp"
#include "formats/text/text.hpp"
#include "reference/parse/parse.hpp"

namespace parsecheck {
namespace {

struct Malformed {
  std::string why;
};

RuleId rule_numbered(const Grammar& grammar, const Json& number, Symbol expected) {
  if (!number.is_number_unsigned() || number.get<std::uint64_t>() >= grammar.rule_count()) {
    throw Malformed{fmt::format("there is no rule {}", clipped(to_line(number), 40))};
  }
  const auto rule = number.get<RuleId>();
  if (grammar.rules[rule].lhs != expected) {
    throw Malformed{fmt::format("{} stands where {} belongs", show_rule(grammar, rule),
                                show_symbol(grammar, expected))};
  }
  return rule;
}

// [rule, child...], where a leaf is the name of a terminal.
Tree from_nested(const Grammar& grammar, const Json& root) {
  Tree tree;
  std::vector<std::pair<const Json*, Symbol>> pending{{&root, grammar.start}};
  while (!pending.empty()) {
    const auto [node, symbol] = pending.back();
    pending.pop_back();
    if (grammar.is_terminal(symbol) && *node == grammar.names[symbol]) continue;
    if (grammar.is_terminal(symbol) || !node->is_array() || node->empty()) {
      throw Malformed{fmt::format("{} stands where {} belongs", clipped(to_line(*node), 40),
                                  show_symbol(grammar, symbol))};
    }
    tree.rules.push_back(rule_numbered(grammar, node->front(), symbol));
    const Word& rhs = grammar.rules[tree.rules.back()].rhs;
    if (node->size() != rhs.size() + 1) {
      throw Malformed{fmt::format("{} has {}", show_rule(grammar, tree.rules.back()),
                                  counted(node->size() - 1, "child", "children"))};
    }
    for (std::size_t i = rhs.size(); i > 0; --i) pending.emplace_back(&(*node)[i], rhs[i - 1]);
  }
  return tree;
}

// Read backwards, the reductions of an LR parser are a rightmost derivation.
Tree from_reductions(const Grammar& grammar, const Json& reductions) {
  std::vector<RuleId> rules(reductions.size());
  Word pending{grammar.start};  // the nonterminals of the sentential form
  for (std::size_t step = reductions.size(); step-- > 0;) {
    if (pending.empty()) throw Malformed{"there are too many reductions"};
    rules[step] = rule_numbered(grammar, reductions[step], pending.back());
    pending.pop_back();
    for (const Symbol symbol : grammar.rules[rules[step]].rhs) {
      if (!grammar.is_terminal(symbol)) pending.push_back(symbol);
    }
  }
  if (!pending.empty()) throw Malformed{show_symbol(grammar, pending.back()) + " is never reduced"};
  return reference::tree_of_reductions(grammar, rules).value();
}

ReportedTree check(const Grammar& grammar, const Word& word, const Json& offered,
                   Tree (*read)(const Grammar&, const Json&), std::string_view form) {
  try {
    Tree tree = read(grammar, offered);
    const Word leaves = reference::yield(grammar, tree).value();
    if (leaves == word) return {std::move(tree), {}};
    return {{},
            fmt::format("{}, a tree of {}", clipped(show_tree(grammar, tree), 300),
                        clipped(show_word(grammar, leaves), 200))};
  } catch (const Malformed& malformed) {
    return {{}, fmt::format("{}{}: {}", form, clipped(to_line(offered), 300), malformed.why)};
  }
}

}  // namespace

std::vector<ReportedTree> reported_trees(const Grammar& grammar, const Word& word,
                                         const JsonField& result) {
  std::vector<ReportedTree> reported;
  if (const auto trees = result.find("trees")) {
    for (const JsonField& tree : trees->items()) {
      reported.push_back(check(grammar, word, tree.value(), from_nested, ""));
    }
  } else if (const auto reductions = result.find("reductions")) {
    if (!reductions->value().is_array()) throw reductions->error("expected a list of numbers");
    reported.push_back(check(grammar, word, reductions->value(), from_reductions, "reductions "));
  }
  return reported;
}

}  // namespace parsecheck
