#include "queries/compare/compare.hpp"

#include <algorithm>
#include <map>

namespace parsecheck {
namespace {

// False unless the pattern is a sequence of single bytes.
bool append_literal(const Regex& pattern, std::string& text) {
  if (pattern.kind == Regex::Kind::sequence) {
    return std::ranges::all_of(pattern.parts,
                               [&](const Regex& part) { return append_literal(part, text); });
  }
  if (pattern.kind != Regex::Kind::bytes || pattern.bytes.size() != 1) return false;
  std::uint8_t byte = 0;
  while (!pattern.bytes.contains(byte)) ++byte;
  text += static_cast<char>(byte);
  return true;
}

// For each terminal of `second`, the one of `first` that is the same token.
std::vector<std::optional<Symbol>> partners_of(const Grammar& first, const Grammar& second,
                                               const std::array<Aliases, 2>& aliases) {
  std::vector<std::optional<Symbol>> partners(second.terminal_count);
  std::vector<bool> taken(first.terminal_count);
  for (const bool by_alias : {false, true}) {
    const auto names_of = [&](std::size_t side, Symbol terminal) {
      std::vector<std::string> names{(side == 0 ? first : second).names[terminal]};
      if (by_alias && terminal < aliases[side].size()) {
        names.insert(names.end(), aliases[side][terminal].begin(), aliases[side][terminal].end());
      }
      return names;
    };
    std::map<std::string, Symbol> unpaired;
    for (const Symbol terminal : first.terminals()) {
      if (taken[terminal]) continue;
      for (const std::string& name : names_of(0, terminal)) unpaired.emplace(name, terminal);
    }
    for (const Symbol terminal : second.terminals()) {
      for (const std::string& name : names_of(1, terminal)) {
        const auto found = unpaired.find(name);
        if (partners[terminal] || found == unpaired.end() || taken[found->second]) continue;
        partners[terminal] = found->second;
        taken[found->second] = true;
      }
    }
  }
  return partners;
}

// `numbers` comes with the new numbers of the terminals. Those of the nonterminals are added.
Grammar renumbered(Grammar grammar, const std::vector<std::string>& terminals,
                   std::vector<Symbol>& numbers) {
  std::vector<std::string> names = terminals;
  for (const Symbol symbol : grammar.terminals()) names[numbers[symbol]] = grammar.names[symbol];
  for (const Symbol symbol : grammar.nonterminals()) {
    numbers.push_back(names.size());
    names.push_back(grammar.names[symbol]);
  }
  grammar.names = std::move(names);
  grammar.terminal_count = terminals.size();
  grammar.start = numbers[grammar.start];
  for (Rule& rule : grammar.rules) {
    rule.lhs = numbers[rule.lhs];
    for (Symbol& symbol : rule.rhs) symbol = numbers[symbol];
    if (rule.prec) rule.prec = numbers[*rule.prec];
  }
  for (PrecedenceLevel& level : grammar.precedence) {
    for (Symbol& terminal : level.terminals) terminal = numbers[terminal];
  }
  return grammar;
}

}  // namespace

Aliases literal_texts(const Lexicon& lexicon) {
  std::map<Symbol, std::vector<const Regex*>> patterns;
  for (std::size_t rule = 0; rule < lexicon.actions.size(); ++rule) {
    if (const auto terminal = lexicon.actions[rule].terminal) {
      patterns[*terminal].push_back(&lexicon.scanner.rules[rule].pattern);
    }
  }
  Aliases aliases;
  for (const auto& [terminal, all] : patterns) {
    aliases.resize(terminal + 1);
    std::string text;
    if (all.size() == 1 && append_literal(*all[0], text)) aliases[terminal].push_back(text);
  }
  return aliases;
}

SharedAlphabet over_one_alphabet(const Grammar& first, const Grammar& second,
                                 const std::array<Aliases, 2>& aliases) {
  SharedAlphabet shared;
  std::vector<std::string> terminals;
  for (const Symbol terminal : first.terminals()) {
    shared.numbers[0].push_back(terminal);
    terminals.push_back(first.names[terminal]);
  }
  const auto partners = partners_of(first, second, aliases);
  for (const Symbol terminal : second.terminals()) {
    shared.numbers[1].push_back(partners[terminal].value_or(terminals.size()));
    if (!partners[terminal]) terminals.push_back(second.names[terminal]);
  }
  shared.grammars = {renumbered(first, terminals, shared.numbers[0]),
                     renumbered(second, terminals, shared.numbers[1])};
  return shared;
}

}  // namespace parsecheck
