// Applies what the user says about a specification to its rules, and makes its grammar.

#include <fmt/core.h>

#include <algorithm>

#include "formats/ebnf/ebnf.hpp"
#include "formats/ebnf/lowering.hpp"
#include "formats/grammar/reader_limits.hpp"

namespace parsecheck {
namespace {

void add_used_names(const EbnfNode& node, std::set<std::string>& names) {
  if (node.kind == EbnfNode::Kind::name) names.insert(node.text);
  for (const EbnfNode& part : node.parts) add_used_names(part, names);
}

// An expression in the W3C's style, or \p{…}.
std::vector<EbnfSyntax::Alternative> defined_alternatives(const std::string& expression) {
  if (!expression.starts_with("\\p{") || !expression.ends_with('}')) {
    return read_ebnf_syntax({"--define", "rule ::= " + expression}).alternatives;
  }
  const auto characters = unicode_property(expression.substr(3, expression.size() - 4));
  if (!characters) throw InputError("--define: Unicode has no " + clipped(expression, 60));
  return {{"", {.kind = EbnfNode::Kind::set, .characters = *characters}}};
}

// The definition takes the place of the name's rules, so the start stays the same.
void apply_definition(const Source& source, EbnfSyntax& syntax, const std::string& definition) {
  const std::size_t equals = definition.find('=');
  if (equals == std::string::npos) throw InputError("--define: expected NAME=EXPRESSION");
  const std::string name(trimmed(definition.substr(0, equals)));
  std::set<std::string> names;
  for (const auto& [lhs, body] : syntax.alternatives) {
    names.insert(lhs);
    add_used_names(body, names);
  }
  if (!names.contains(name)) {
    throw InputError(fmt::format("--define: {} has no name {}.{}", source.name, clipped(name, 60),
                                 suggestion(name, {names.begin(), names.end()})));
  }
  auto& rules = syntax.alternatives;
  const auto old = std::ranges::find(rules, name, &EbnfSyntax::Alternative::lhs);
  const EbnfNode& place = (old == rules.end() ? rules.front() : *old).body;
  auto added = defined_alternatives(std::string(trimmed(definition.substr(equals + 1))));
  for (auto& [lhs, body] : added) {
    lhs = name;
    place_at(body, place.offset, place.line);
  }
  const auto index = old - rules.begin();
  std::erase_if(rules, [&](const auto& rule) { return rule.lhs == name; });
  rules.insert(rules.begin() + index, added.begin(), added.end());
}

// A document brings up its rules in the order that suits its prose, so the first may be a small
// part. The start is then the first of the rules that lead to the most others.
void choose_start(const Source& source, EbnfSyntax& syntax, Budget& budget) {
  const EbnfUses uses = uses_of(syntax);
  auto best = syntax.alternatives.begin();
  std::size_t most = 0;
  std::set<std::string> passed;  // each leads to no more than a rule that was tried
  for (auto rule = best; rule != syntax.alternatives.end(); ++rule) {
    if (passed.contains(rule->lhs)) continue;
    std::set<std::string> reached = names_reached(uses, {rule->lhs}, {}, budget);
    if (reached.size() > most) {
      most = reached.size();
      best = rule;
    }
    passed.merge(reached);
  }
  if (best == syntax.alternatives.begin()) return;
  const std::string start = best->lhs;
  const std::string note =
      fmt::format("the start is {}, which leads to the most rules; --start names another", start);
  syntax.warnings.emplace_back(source.error_at(best->body.offset, note).what());
  std::ranges::stable_partition(syntax.alternatives,
                                [&](const auto& rule) { return rule.lhs == start; });
}

// In ISO's style, the spaces in a name do not count. Each name gets the spelling of its first rule.
void unify_spellings(EbnfSyntax& syntax) {
  const auto key = [](std::string name) { return std::erase(name, ' '), name; };
  std::map<std::string, std::string> spellings;
  for (auto& [lhs, body] : syntax.alternatives)
    lhs = spellings.emplace(key(lhs), lhs).first->second;
  const auto respell = [&](const auto& self, EbnfNode& node) -> void {
    for (EbnfNode& part : node.parts) self(self, part);
    if (node.kind != EbnfNode::Kind::name) return;
    if (const auto found = spellings.find(key(node.text)); found != spellings.end()) {
      node.text = found->second;
    }
  };
  for (auto& [lhs, body] : syntax.alternatives) respell(respell, body);
}

}  // namespace

void place_at(EbnfNode& node, std::size_t offset, std::size_t line) {
  node.offset = offset;
  node.line = line;
  for (EbnfNode& part : node.parts) place_at(part, offset, line);
}

EbnfUses uses_of(const EbnfSyntax& syntax) {
  EbnfUses uses;
  for (const auto& [lhs, body] : syntax.alternatives) add_used_names(body, uses[lhs]);
  return uses;
}

std::set<std::string> names_reached(const EbnfUses& uses, const std::set<std::string>& from,
                                    const std::set<std::string>& stops, Budget& budget) {
  std::set<std::string> reached = from;
  for (std::vector<std::string> open(from.begin(), from.end()); !open.empty();) {
    const auto rule = uses.find(open.back());
    open.pop_back();
    if (rule == uses.end() || stops.contains(rule->first)) continue;
    for (const std::string& name : rule->second) {
      budget.spend(20 + name.size() / 8);
      if (reached.insert(name).second) open.push_back(name);
    }
  }
  return reached;
}

GrammarFile grammar_of_specification(const Source& source, EbnfSyntax syntax, TokenLevel level,
                                     const std::optional<std::string>& start) {
  for (const std::string& each : level.definitions) apply_definition(source, syntax, each);
  unify_spellings(syntax);
  if (level.tokens.empty()) level.tokens = syntax.level.tokens;
  if (level.skipped.empty()) level.skipped = syntax.level.skipped;
  return read_within_limit(source, [&](Budget& budget) {
    if (syntax.is_among_prose && !start) choose_start(source, syntax, budget);
    GrammarFile file = level.is_given() ? two_level_grammar(source, syntax, level, start, budget)
                                        : one_level_grammar(source, syntax, budget);
    file.warnings.insert(file.warnings.begin(), syntax.warnings.begin(), syntax.warnings.end());
    const bool may_have_two =
        file.is_of_characters && syntax.terminals == EbnfSyntax::Terminals::any;
    if (const auto sign = may_have_two ? sign_of_two_levels(syntax) : std::nullopt) {
      const char* doubt =
          "no white space may follow this keyword, since the rules are read as rules of "
          "characters. If some describe tokens, name those with --token-rules";
      file.warnings.emplace_back(source.error_at(*sign, doubt).what());
    }
    return file;
  });
}

}  // namespace parsecheck
