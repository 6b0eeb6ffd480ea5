#include "formats/ebnf/case.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <nlohmann/json.hpp>

#include "formats/answers/grammar_text.hpp"
#include "formats/ebnf/rules.hpp"
#include "formats/expression/json.hpp"
#include "formats/expression/text.hpp"
#include "formats/json/grammar.hpp"

namespace parsecheck {
namespace {

void collect_operators(const Expression& node, const Expression* parent, OperatorNames& names) {
  if (const std::string_view name = operator_of(node, parent); !name.empty()) names.insert(name);
  for (const Expression& part : node.parts) collect_operators(part, &node, names);
}

bool has_only_ebnf_nodes(const Expression& node) {
  using Kind = Expression::Kind;
  return (node.kind == Kind::symbol || node.kind == Kind::repeat ||
          Expression::arity(node.kind) == 2) &&
         std::ranges::all_of(node.parts, has_only_ebnf_nodes);
}

class WrittenRuleReader {
 public:
  explicit WrittenRuleReader(const GrammarFile& file) : file_(file) {}

  std::optional<ExpressionGrammar> run() && {
    for (const EbnfAlternative& alternative : *file_.as_written) {
      if (rules_.emplace(alternative.lhs, rules_.size()).second) {
        grammar_.names.push_back(alternative.lhs);
      }
    }
    const auto start = rules_.find(file_.grammar.names[file_.grammar.start]);
    if (start == rules_.end()) return std::nullopt;
    grammar_.start = start->second;
    for (const Symbol terminal : file_.grammar.terminals()) {
      terminals_.emplace(file_.grammar.names[terminal], grammar_.names.size());
      grammar_.names.push_back(file_.grammar.names[terminal]);
    }
    grammar_.bodies.resize(rules_.size(), {.kind = Kind::choice});
    for (const EbnfAlternative& alternative : *file_.as_written) {
      grammar_.bodies[rules_.at(alternative.lhs)].parts.push_back(converted(alternative.body));
    }
    return is_whole_ ? std::optional(std::move(grammar_)) : std::nullopt;
  }

 private:
  using Kind = Expression::Kind;
  using Shape = Ebnf::Kind;

  Expression repeat_of(const Ebnf& part, std::uint32_t min, std::uint32_t max) {
    return {.kind = Kind::repeat, .parts = {converted(part)}, .min = min, .max = max};
  }

  Expression converted(const Ebnf& ebnf) {
    if (!ebnf.counted.empty()) return repeat_of(ebnf.counted[0], ebnf.min, ebnf.max);
    if (ebnf.kind == Shape::optional) return repeat_of(ebnf.parts[0], 0, 1);
    if (ebnf.kind == Shape::star) return repeat_of(ebnf.parts[0], 0, Expression::unbounded);
    if (ebnf.kind == Shape::plus) return repeat_of(ebnf.parts[0], 1, Expression::unbounded);
    if (ebnf.kind == Shape::terminal || ebnf.kind == Shape::nonterminal) {
      const auto& numbers = ebnf.kind == Shape::terminal ? terminals_ : rules_;
      const auto found = numbers.find(ebnf.name);
      if (found != numbers.end()) return {.kind = Kind::symbol, .number = found->second};
      // The only terminal that the plain grammar lacks is a mark for the end of the input.
      is_whole_ = is_whole_ && ebnf.kind == Shape::terminal;
      return {};
    }
    Expression list{.kind = ebnf.kind == Shape::choice ? Kind::choice : Kind::sequence};
    for (const Ebnf& part : ebnf.parts) {
      const bool is_end = part.kind == Shape::terminal && !terminals_.contains(part.name);
      if (!is_end || list.kind == Kind::choice) list.parts.push_back(converted(part));
    }
    if (list.kind == Kind::choice && list.parts.empty()) is_whole_ = false;
    return list;
  }

  const GrammarFile& file_;
  ExpressionGrammar grammar_;
  std::map<std::string, std::uint32_t> rules_;
  std::map<std::string, std::uint32_t> terminals_;
  bool is_whole_ = true;
};

}  // namespace

std::string_view operator_of(const Expression& node, const Expression* parent) {
  if (node.kind == Expression::Kind::repeat) {
    if (node.min == 0 && node.max == 1) return "optional";
    if (node.min > 1 || node.max != Expression::unbounded) return "counts";
    return node.min == 0 ? "star" : "plus";
  }
  const bool is_inside = parent != nullptr && parent->kind != Expression::Kind::choice;
  return is_inside && Expression::arity(node.kind) == 2 ? "groups" : "";
}

OperatorNames operators_in(const ExpressionGrammar& grammar) {
  OperatorNames names;
  for (const Expression& body : grammar.bodies) collect_operators(body, nullptr, names);
  return names;
}

Grammar terminals_alone(const ExpressionGrammar& grammar) {
  Grammar plain{.names = {grammar.names.begin() + std::ssize(grammar.bodies), grammar.names.end()}};
  plain.terminal_count = plain.symbol_count();
  return plain;
}

Json ebnf_grammar_to_json(const ExpressionGrammar& grammar) {
  Json json = expression_grammar_to_json(grammar);
  if (!json.contains("terminals")) {
    json["terminals"] = Json::array();
    json["nonterminals"] = grammar.names;
  }
  return json;
}

Json ebnf_word_to_json(const ExpressionGrammar& grammar, const Word& word) {
  Json json = Json::array();
  for (const Symbol token : word) json.push_back(grammar.names[grammar.bodies.size() + token]);
  return json;
}

Json ebnf_tree_to_json(const ExpressionGrammar& grammar, const EbnfTree& tree) {
  if (grammar.is_terminal(tree.symbol)) return grammar.names[tree.symbol];
  Json json = Json::array({tree.symbol});
  for (const EbnfTree& part : tree.parts) json.push_back(ebnf_tree_to_json(grammar, part));
  return json;
}

std::optional<EbnfTree> ebnf_tree_from_json(const ExpressionGrammar& grammar, const Json& json) {
  if (json.is_string()) {
    const auto found = std::find(grammar.names.begin() + std::ssize(grammar.bodies),
                                 grammar.names.end(), json.get_ref<const std::string&>());
    if (found == grammar.names.end()) return std::nullopt;
    return EbnfTree{static_cast<std::uint32_t>(found - grammar.names.begin())};
  }
  if (!json.is_array() || json.empty() || !json[0].is_number_unsigned() ||
      json[0].get<std::uint64_t>() >= grammar.bodies.size()) {
    return std::nullopt;
  }
  EbnfTree tree{json[0].get<std::uint32_t>()};
  for (std::size_t child = 1; child < json.size(); ++child) {
    std::optional<EbnfTree> part = ebnf_tree_from_json(grammar, json[child]);
    if (!part) return std::nullopt;
    tree.parts.push_back(std::move(*part));
  }
  return tree;
}

std::string show_ebnf_tree(const ExpressionGrammar& grammar, const EbnfTree& tree) {
  if (grammar.is_terminal(tree.symbol)) return grammar.names[tree.symbol];
  std::vector<std::string> parts;
  parts.reserve(tree.parts.size());
  for (const EbnfTree& part : tree.parts) parts.push_back(show_ebnf_tree(grammar, part));
  return fmt::format("{}({})", grammar.names[tree.symbol], fmt::join(parts, " "));
}

EbnfCase ebnf_case_from_json(const JsonField& field) {
  EbnfCase subject{expression_grammar_from_json(field["grammar"])};
  if (!std::ranges::all_of(subject.grammar.bodies, has_only_ebnf_nodes)) {
    throw field["grammar"]["rules"].error("expected only symbol, sequence, choice and repeat");
  }
  const Grammar terminals = terminals_alone(subject.grammar);
  if (const auto word = field.find("word")) {
    subject.inputs.push_back(word_from_json(terminals, *word));
  }
  if (const auto words = field.find("words")) {
    for (const JsonField& word : words->items()) {
      subject.inputs.push_back(word_from_json(terminals, word));
    }
  }
  return subject;
}

// The key "operators" tells such a case from one with plain rules.
Json json_of(const EbnfCase& subject) {
  Json json = {{"grammar", ebnf_grammar_to_json(subject.grammar)}};
  json["operators"] = operators_in(subject.grammar);
  for (const Word& word : subject.inputs) {
    (subject.inputs.size() == 1 ? json["word"] : json["words"].emplace_back()) =
        ebnf_word_to_json(subject.grammar, word);
  }
  return json;
}

std::vector<Field> fields_of(const EbnfCase& subject) {
  const std::string whole = show_rules(subject.grammar, ebnf_notation);
  std::string rules;
  std::size_t lines = 0;
  for (const std::string_view line : lines_of(whole)) {
    if (lines++ < shown_lines) rules += clipped(line, shown_width) + '\n';
  }
  if (subject.grammar.bodies.size() > shown_lines) {
    rules += fmt::format("… {} in all", counted(subject.grammar.bodies.size(), "rule"));
  }
  std::vector<Field> fields{{"grammar", rules}};
  for (std::size_t i = 0; i < std::min(subject.inputs.size(), shown_lines); ++i) {
    const Word& word = subject.inputs[i];
    std::string shown = clipped(show_word(terminals_alone(subject.grammar), word), shown_width);
    if (word.size() > 16) shown += fmt::format(" ({})", counted(word.size(), "token"));
    fields.push_back({"word", shown});
  }
  return fields;
}

std::optional<ExpressionGrammar> grammar_as_written(const GrammarFile& file) {
  return file.as_written ? WrittenRuleReader(file).run() : std::nullopt;
}

}  // namespace parsecheck
