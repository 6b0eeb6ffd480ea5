#include "oracle/attribute/attribute.hpp"

#include <fmt/core.h>

#include "formats/answers/grammar_text.hpp"
#include "formats/attribute/decoration.hpp"
#include "formats/text/text.hpp"
#include "oracle/runaway.hpp"
#include "reference/attribute/attribute.hpp"
#include "reference/parse/parse.hpp"

namespace parsecheck {
namespace {

std::string class_verdict(bool holds, std::string_view title) {
  return (holds ? "" : "not ") + std::string(title);
}

// Shows the values that `own` has at the first node where the two differ.
std::string show_first_difference(const AttributeGrammar& grammar, const Tree& tree,
                                  const std::optional<Decoration>& own,
                                  const std::optional<Decoration>& other) {
  if (!own) return "a circular tree";
  if (!other || own->size() != other->size()) return "values at " + counted(own->size(), "node");
  const std::size_t node = std::ranges::mismatch(*own, *other).in1 - own->begin();
  const Symbol symbol = grammar.syntax.rules[tree.rules[node]].lhs;
  return fmt::format("{}#{}: {}", grammar.syntax.names[symbol], node,
                     show_values(grammar, symbol, (*own)[node]));
}

std::string show_edges(const std::vector<Dependency>& graph, const AttributeGrammar& grammar) {
  const auto show = [&](AttributeInstance at) {
    const bool exists = at.attribute < grammar.attributes.size();
    return fmt::format("#{}.{}", at.node, exists ? grammar.attributes[at.attribute].name : "?");
  };
  std::string text;
  for (const auto& [from, to] : graph) {
    text += (text.empty() ? "" : ", ") + show(from) + " → " + show(to);
  }
  return text.empty() ? "no dependency" : text;
}

// The word itself, the word without its last token, and the word with its last token doubled.
std::vector<Word> word_and_near_misses(const Word& word) {
  if (word.empty()) return {word};
  std::vector<Word> words(3, word);
  words[1].pop_back();
  words[2].push_back(word.back());
  return words;
}

Outcome passes_agree(const AttributeCase& subject, const OnePass& wanted, const OnePass& pass,
                     Budget& budget) {
  const Grammar& syntax = subject.grammar.syntax;
  if (!wanted != !pass) {
    return Mismatch{class_verdict(!!wanted, "applicable"), class_verdict(!!pass, "applicable")};
  }
  for (std::size_t i = 0; pass && i < subject.inputs.size(); ++i) {
    for (const Word& word : word_and_near_misses(*reference::yield(syntax, subject.inputs[i]))) {
      const auto expected = wanted(word, limits_in_checks, budget);
      const auto got = pass(word, limits_in_checks, budget);
      if (got == expected) continue;
      const auto show = [&](const std::optional<NodeValues>& values) {
        return fmt::format("{} {}", show_word(syntax, word),
                           values ? "gives " + show_values(subject.grammar, syntax.start, *values)
                                  : "is rejected");
      };
      return Mismatch{show(expected), show(got), i};
    }
  }
  return Agree{};
}

}  // namespace

Outcome attribute_classes_agree(const AttributeCase& subject, const AttributeEngine& engine,
                                Budget& budget) {
  for (const auto& [test, title] :
       {std::pair(&AttributeEngine::is_s_attributed, "S-attributed"),
        std::pair(&AttributeEngine::is_l_attributed, "L-attributed"),
        std::pair(&AttributeEngine::is_strongly_non_circular, "strongly non-circular")}) {
    const bool expected = (reference_attribute_engine().*test)(subject.grammar, budget);
    if ((engine.*test)(subject.grammar, budget) == expected) continue;
    return Mismatch{class_verdict(expected, title), class_verdict(!expected, title)};
  }
  return Agree{};
}

Outcome circularity_agrees(const AttributeCase& subject, const AttributeEngine& engine,
                           Budget& budget) {
  const AttributeGrammar& grammar = subject.grammar;
  const auto circular = [&](const Tree& tree) {
    return "the circular tree " + show_tree(grammar.syntax, tree);
  };
  const std::optional<Tree> got = engine.circular_tree(grammar, budget);
  if (got && !reference::yield(grammar.syntax, *got)) {
    return Mismatch{"a tree of the start symbol, or none", "a witness that is no such tree"};
  }
  if (got && !reference::has_cycle(reference::dependencies(grammar, *got, budget), budget)) {
    return Mismatch{"a tree with a cycle, or none", circular(*got) + ", which has no cycle"};
  }
  const std::optional<Tree> expected = reference_attribute_engine().circular_tree(grammar, budget);
  if (expected.has_value() == got.has_value()) return Agree{};
  return Mismatch{expected ? circular(*expected) : "non-circular",
                  got ? circular(*got) : "non-circular"};
}

Outcome attribute_classes_nest(const AttributeCase& subject, const AttributeEngine& engine,
                               Budget& budget) {
  const AttributeClasses classes = classes_of(subject.grammar, engine, budget);
  const std::pair<bool, const char*> chain[] = {
      {classes.s_attributed, "S-attributed"},
      {classes.l_attributed, "L-attributed"},
      {classes.strongly_non_circular, "strongly non-circular"},
      {classes.non_circular, "non-circular"}};
  for (std::size_t i = 1; i < std::size(chain); ++i) {
    if (!chain[i - 1].first || chain[i].first) continue;
    return Mismatch{fmt::format("{}, being {}", chain[i].second, chain[i - 1].second),
                    class_verdict(false, chain[i].second)};
  }
  for (std::size_t i = 0; classes.non_circular && i < subject.inputs.size(); ++i) {
    if (cycle_in(engine.dependencies(subject.grammar, subject.inputs[i], budget), budget).empty()) {
      continue;
    }
    return Mismatch{"no cycle, the grammar being non-circular", "a circular tree", i};
  }
  return Agree{};
}

Outcome dependencies_agree(const AttributeCase& subject, const AttributeEngine& engine,
                           Budget& budget) {
  const AttributeGrammar& grammar = subject.grammar;
  for (std::size_t i = 0; i < subject.inputs.size(); ++i) {
    const auto expected = reference::dependencies(grammar, subject.inputs[i], budget);
    const auto got = engine.dependencies(grammar, subject.inputs[i], budget);
    if (got != expected)
      return Mismatch{show_edges(expected, grammar), show_edges(got, grammar), i};
  }
  return Agree{};
}

Outcome decorations_agree(const AttributeCase& subject, const AttributeEngine& engine,
                          Budget& budget) {
  const AttributeGrammar& grammar = subject.grammar;
  for (std::size_t i = 0; i < subject.inputs.size(); ++i) {
    const Tree& tree = subject.inputs[i];
    auto expected = reference_attribute_engine().evaluate(grammar, tree, Wanted::every_node,
                                                          limits_in_checks, budget);
    for (const Wanted wanted : {Wanted::every_node, Wanted::root}) {
      if (expected && wanted == Wanted::root) expected->resize(1);
      const auto got = engine.evaluate(grammar, tree, wanted, limits_in_checks, budget);
      if (got == expected) continue;
      return Mismatch{show_first_difference(grammar, tree, expected, got),
                      show_first_difference(grammar, tree, got, expected), i};
    }
  }
  return Agree{};
}

Outcome lr_pass_agrees(const AttributeCase& subject, const AttributeEngine& engine,
                       Budget& budget) {
  const OnePass wanted = reference_attribute_engine().lr_pass(subject.grammar, budget);
  return passes_agree(subject, wanted, engine.lr_pass(subject.grammar, budget), budget);
}

Outcome ll_pass_agrees(const AttributeCase& subject, const AttributeEngine& engine,
                       Budget& budget) {
  const OnePass wanted = reference_attribute_engine().ll_pass(subject.grammar, budget);
  return passes_agree(subject, wanted, engine.ll_pass(subject.grammar, budget), budget);
}

std::vector<Check> attribute_checks() {
  const Rivals<AttributeEngine> attributes{optimized_attribute_engine(),
                                           reference_attribute_engine()};
  return {
      make_check("attribute/reference", "law: the reference's classes nest", attribute_classes_nest,
                 attributes.reference),
      make_check("attribute/classes", "S, L and strong non-circularity", attribute_classes_agree,
                 attributes),
      make_check("attribute/circularity", "Knuth's test and its circular tree", circularity_agrees,
                 attributes),
      make_check("attribute/inclusions", "law: the classes nest", attribute_classes_nest,
                 attributes),
      make_check("attribute/dependencies", "a tree's dependency graph", dependencies_agree,
                 attributes),
      make_check("attribute/topological", "values at every node", decorations_agree, attributes),
      make_check("attribute/lr-pass", "values during LR parsing", lr_pass_agrees, attributes),
      make_check("attribute/ll-pass", "values during LL parsing", ll_pass_agrees, attributes),
  };
}

}  // namespace parsecheck
