#include "formats/json/grammar.hpp"

#include <unordered_map>
#include <unordered_set>

#include <fmt/core.h>
#include <nlohmann/json.hpp>

#include "formats/answers/tree_walk.hpp"
#include "formats/grammar/associativity.hpp"
#include "formats/json/json.hpp"

namespace parsecheck {
namespace {

InputError name_error(const JsonField& name, std::string_view problem) {
  return name.error(fmt::format("{} {}", to_line(name.value()), problem));
}

class GrammarReader {
 public:
  Grammar read(const JsonField& field) && {
    declare(field["terminals"]);
    grammar_.terminal_count = grammar_.symbol_count();
    declare(field["nonterminals"]);
    grammar_.start = nonterminal(field["start"]);
    for (const JsonField& rule : field["rules"].items()) add_rule(rule);
    if (const auto levels = field.find("precedence")) {
      for (const JsonField& level : levels->items()) add_level(level);
    }
    return std::move(grammar_);
  }

 private:
  void declare(const JsonField& names) {
    for (const JsonField& name : names.items()) {
      if (name.text().empty()) throw name.error("a symbol's name cannot be empty");
      if (!symbols_.emplace(name.text(), grammar_.symbol_count()).second) {
        throw name_error(name, "is declared twice");
      }
      grammar_.names.push_back(name.text());
    }
  }

  Symbol symbol(const JsonField& name) const {
    const auto found = symbols_.find(name.text());
    if (found == symbols_.end())
      throw name_error(name, "is not among the terminals or nonterminals");
    return found->second;
  }

  Symbol terminal(const JsonField& name) const {
    if (!grammar_.is_terminal(symbol(name))) throw name_error(name, "is not a terminal");
    return symbol(name);
  }

  Symbol nonterminal(const JsonField& name) const {
    if (grammar_.is_terminal(symbol(name))) throw name_error(name, "is not a nonterminal");
    return symbol(name);
  }

  void add_rule(const JsonField& field) {
    Rule rule{nonterminal(field["lhs"])};
    for (const JsonField& name : field["rhs"].items()) rule.rhs.push_back(symbol(name));
    if (const auto prec = field.find("prec")) rule.prec = terminal(*prec);
    grammar_.rules.push_back(std::move(rule));
  }

  void add_level(const JsonField& field) {
    const auto associativity = associativity_named(field["assoc"].text());
    if (!associativity)
      throw name_error(field["assoc"], "is not left, right, nonassoc or precedence");
    PrecedenceLevel level{*associativity};
    for (const JsonField& name : field["terminals"].items()) {
      if (!ranked_.insert(terminal(name)).second)
        throw name_error(name, "already has a precedence");
      level.terminals.push_back(terminal(name));
    }
    grammar_.precedence.push_back(std::move(level));
  }

  Grammar grammar_;
  std::unordered_map<std::string_view, Symbol> symbols_;
  std::unordered_set<Symbol> ranked_;
};

std::vector<std::string> distinct_names(const Grammar& grammar) {
  std::vector<std::string> names = grammar.names;
  std::unordered_set<std::string> taken(names.begin(), names.end());
  if (taken.size() == names.size()) return names;
  std::unordered_set<std::string> seen;
  for (std::string& name : names) {
    if (seen.insert(name).second) continue;
    int suffix = 1;
    while (!taken.insert(name + std::to_string(suffix)).second) ++suffix;
    name += std::to_string(suffix);
  }
  return names;
}

template <class Symbols>
Json name_list(const std::vector<std::string>& names, const Symbols& symbols) {
  Json list = Json::array();
  for (const Symbol symbol : symbols) list.push_back(names[symbol]);
  return list;
}

}  // namespace

Grammar grammar_from_json(const JsonField& field) { return GrammarReader().read(field); }

Json grammar_to_json(const Grammar& grammar) {
  const std::vector<std::string> names = distinct_names(grammar);
  Json json;
  json["start"] = names[grammar.start];
  json["terminals"] = name_list(names, grammar.terminals());
  json["nonterminals"] = name_list(names, grammar.nonterminals());
  json["rules"] = Json::array();
  for (const Rule& rule : grammar.rules) {
    Json& entry = json["rules"].emplace_back();
    entry["lhs"] = names[rule.lhs];
    entry["rhs"] = name_list(names, rule.rhs);
    if (rule.prec) entry["prec"] = names[*rule.prec];
  }
  for (const PrecedenceLevel& level : grammar.precedence) {
    Json& entry = json["precedence"].emplace_back();
    entry["assoc"] = name_of(level.associativity);
    entry["terminals"] = name_list(names, level.terminals);
  }
  return json;
}

Word word_from_json(const Grammar& grammar, const JsonField& field) {
  std::unordered_map<std::string_view, Symbol> terminals;
  for (const Symbol terminal : grammar.terminals())
    terminals.emplace(grammar.names[terminal], terminal);
  Word word;
  for (const JsonField& name : field.items()) {
    const auto found = terminals.find(name.text());
    if (found == terminals.end()) throw name_error(name, "is not a terminal of the grammar");
    word.push_back(found->second);
  }
  return word;
}

Json word_to_json(const Grammar& grammar, const Word& word) {
  return name_list(grammar.names, word);
}

std::string tree_to_json_text(const Grammar& grammar, const Tree& tree) {
  std::vector<std::string> heads(grammar.rule_count());
  std::vector<std::string> leaves(grammar.symbol_count());
  std::string text;
  std::size_t size = 0;
  // The pieces are a few bytes each, and so are copied faster by a loop than by a call.
  const auto put = [&](std::string_view piece) __attribute__((always_inline)) {
    if (size + piece.size() > text.size()) text.resize(size + piece.size() + 4096);
    char* out = text.data() + size;
    for (const char byte : piece) *out++ = byte;
    size += piece.size();
  };
  const auto enter = [&](RuleId rule) {
    if (heads.at(rule).empty()) heads[rule] = ",[" + std::to_string(rule);
    put(size == 0 ? heads[rule].c_str() + 1 : std::string_view(heads[rule]));
  };
  const auto leaf = [&](Symbol symbol) {
    if (leaves[symbol].empty()) leaves[symbol] = "," + to_line(grammar.names[symbol]);
    put(leaves[symbol]);
  };
  text.reserve(16 * tree.rules.size());
  walk_tree(grammar, tree, enter, leaf, [&] { put("]"); });
  text.resize(size);
  return text;
}

}  // namespace parsecheck
