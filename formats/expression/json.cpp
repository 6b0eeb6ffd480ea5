#include "formats/expression/json.hpp"

#include <array>
#include <map>
#include <nlohmann/json.hpp>

#include "formats/regex/regex_parts.hpp"
#include "formats/text/unicode.hpp"

namespace parsecheck {
namespace {

using Kind = Expression::Kind;
using SymbolNumbers = std::map<std::string, std::uint32_t>;

constexpr std::size_t deepest_expression = 1000;
constexpr std::uint64_t largest_count = 1'000'000;

// In the order of Kind.
constexpr std::array kind_names{"bytes",  "sequence",  "choice",        "repeat",
                                "start",  "end",       "symbol",        "text",
                                "set",    "and",       "behind",        "group",
                                "atomic", "modifiers", "backreference", "word-boundary"};

std::uint32_t number_up_to(const JsonField& field, std::uint64_t most) {
  if (field.number() > most) throw field.error("expected at most " + std::to_string(most));
  return static_cast<std::uint32_t>(field.number());
}

std::uint32_t symbol_named(const JsonField& name, const SymbolNumbers& numbers) {
  const auto found = numbers.find(name.text());
  if (found == numbers.end()) throw name.error("no rule or terminal has this name");
  return found->second;
}

Expression read_set(const JsonField& field) {
  Expression set{.kind = Kind::set};
  if (const auto negated = field.find("negated")) set.negated = negated->boolean();
  for (const JsonField& range : field["ranges"].items()) {
    const std::vector<JsonField> ends = range.items();
    if (ends.size() != 2 || ends[0].number() > ends[1].number()) {
      throw range.error("expected [first, last]");
    }
    set.ranges.push_back(
        {number_up_to(ends[0], last_code_point), number_up_to(ends[1], last_code_point)});
  }
  return set;
}

Expression read_body(const JsonField& field, const SymbolNumbers& numbers, std::size_t depth) {
  if (depth > deepest_expression) throw field.error("the expression is nested too deeply");
  const std::string& kind = field["kind"].text();
  if (kind == "symbol")
    return {.kind = Kind::symbol, .number = symbol_named(field["name"], numbers)};
  if (kind == "set") return read_set(field);
  if (kind == "text") {
    if (field["text"].text().empty()) throw field["text"].error("expected some characters");
    return {.kind = Kind::text, .text = field["text"].text()};
  }

  Expression node;
  if (kind == "choice") {
    node.kind = Kind::choice;
  } else if (kind == "and" || kind == "not") {
    node = {.kind = Kind::ahead, .negated = kind == "not"};
  } else if (kind == "repeat") {
    const auto max = field.find("max");
    node = {.kind = Kind::repeat,
            .min = number_up_to(field["min"], largest_count),
            .max = max ? number_up_to(*max, largest_count) : Expression::unbounded};
    if (node.max < node.min) throw max->error("expected at least \"min\"");
  } else if (kind != "sequence") {
    throw field["kind"].error("expected symbol, text, set, sequence, choice, repeat, and or not");
  }
  for (const JsonField& part : field["parts"].items()) {
    node.parts.push_back(read_body(part, numbers, depth + 1));
  }
  if (Expression::arity(node.kind) == 1 && node.parts.size() != 1) {
    throw field["parts"].error("expected just one part");
  }
  if (node.kind == Kind::choice && node.parts.empty())
    throw field["parts"].error("expected a part");
  return node;
}

}  // namespace

Json expression_tree(const Expression& expression, std::span<const std::string> names) {
  const Kind kind = expression.kind;
  Json node = object_with_room(5);
  node["kind"] = kind_names.at(static_cast<std::size_t>(kind));
  if (kind == Kind::ahead && expression.negated) node["kind"] = "not";
  if (kind != Kind::ahead && expression.negated) node["negated"] = true;
  if (kind == Kind::bytes) node["ranges"] = byte_ranges(expression.bytes);
  if (kind == Kind::symbol) node["name"] = names[expression.number];
  if (kind == Kind::text) node["text"] = expression.text;
  if (kind == Kind::backreference) node["group"] = expression.number;
  if (kind == Kind::set) {
    Json& ranges = node["ranges"] = Json::array();
    for (const auto [first, last] : expression.ranges) {
      ranges.push_back(std::array<std::uint32_t, 2>{first, last});
    }
  }
  if (kind == Kind::repeat) {
    node["min"] = expression.min;
    node["max"] = expression.max == Expression::unbounded ? Json() : Json(expression.max);
    if (expression.greed != Expression::Greed::greedy) {
      node[expression.greed == Expression::Greed::lazy ? "lazy" : "possessive"] = true;
    }
  }
  if (Expression::arity(kind) > 0) {
    Json& parts = node["parts"] = Json::array();
    for (const Expression& part : expression.parts) parts.push_back(expression_tree(part, names));
  }
  return node;
}

Json expression_grammar_to_json(const ExpressionGrammar& grammar) {
  Json json = {{"start", grammar.names[grammar.start]}};
  const auto terminals = grammar.names.begin() + std::ssize(grammar.bodies);
  if (terminals != grammar.names.end()) {
    json["terminals"] = std::vector(terminals, grammar.names.end());
    json["nonterminals"] = std::vector(grammar.names.begin(), terminals);
  }
  for (std::size_t rule = 0; rule < grammar.bodies.size(); ++rule) {
    json["rules"].push_back({{"lhs", grammar.names[rule]},
                             {"body", expression_tree(grammar.bodies[rule], grammar.names)}});
  }
  return json;
}

ExpressionGrammar expression_grammar_from_json(const JsonField& field) {
  ExpressionGrammar grammar;
  SymbolNumbers numbers;
  const auto declare = [&](const JsonField& name) {
    if (!numbers.emplace(name.text(), grammar.names.size()).second) {
      throw name.error("another rule or terminal has this name");
    }
    grammar.names.push_back(name.text());
  };
  const std::vector<JsonField> rules = field["rules"].items();
  for (const JsonField& rule : rules) declare(rule["lhs"]);
  grammar.start = symbol_named(field["start"], numbers);
  if (const auto terminals = field.find("terminals"))
    std::ranges::for_each(terminals->items(), declare);
  for (const JsonField& rule : rules) grammar.bodies.push_back(read_body(rule["body"], numbers, 0));
  return grammar;
}

}  // namespace parsecheck
