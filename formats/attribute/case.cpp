
#include <nlohmann/json.hpp>

#include "formats/answers/grammar_text.hpp"
#include "formats/attribute/file.hpp"

namespace parsecheck {
namespace {

Tree derivation_from_json(const Grammar& syntax, const JsonField& field) {
  Tree tree;
  Word awaited{syntax.start};  // the leftmost last
  for (const JsonField& item : field.items()) {
    if (awaited.empty() || item.number() >= syntax.rule_count() ||
        syntax.rules[item.number()].lhs != awaited.back()) {
      throw item.error("expected a rule for the leftmost nonterminal");
    }
    tree.rules.push_back(static_cast<RuleId>(item.number()));
    const Word& symbols = syntax.rules[item.number()].rhs;
    awaited.pop_back();
    std::copy_if(symbols.rbegin(), symbols.rend(), std::back_inserter(awaited),
                 [&](Symbol symbol) { return !syntax.is_terminal(symbol); });
  }
  if (!awaited.empty()) throw field.error("the tree is incomplete");
  return tree;
}

}  // namespace

AttributeCase attribute_case_from_json(const JsonField& field) {
  Source source{"attribute_grammar", ""};
  for (const JsonField& line : field[source.name].items()) source.text += line.text() + '\n';
  AttributeCase subject;
  try {
    subject.grammar = read_attribute_grammar(source);
  } catch (const InputError& error) {
    throw field[source.name].error(lines_of(error.what()).front());
  }
  for (const JsonField& tree : field["trees"].items()) {
    subject.inputs.push_back(derivation_from_json(subject.grammar.syntax, tree));
  }
  return subject;
}

Json json_of(const AttributeCase& subject) {
  Json json;
  const std::string text = write_attribute_grammar(subject.grammar);
  for (const std::string_view line : lines_of(text)) {
    json["attribute_grammar"].push_back(std::string(line));
  }
  Json& trees = json["trees"] = Json::array();
  for (const Tree& tree : subject.inputs) trees.push_back(tree.rules);
  return json;
}

std::vector<Field> fields_of(const AttributeCase& subject) {
  std::vector<Field> fields{{"grammar", clipped(write_attribute_grammar(subject.grammar), 2'000)}};
  for (const Tree& tree : subject.inputs) {
    fields.push_back({"tree", clipped(show_tree(subject.grammar.syntax, tree), 160)});
  }
  return fields;
}

}  // namespace parsecheck
