#include <algorithm>
#include <map>

#include "formats/ebnf/ebnf.hpp"
#include "formats/regex/regex_parts.hpp"
#include "queries/compare/compare.hpp"

namespace parsecheck {
namespace {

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

constexpr Seconds time_to_avoid_error{1};

Aliases aliases_of(const GrammarFile& file) {
  Aliases aliases = file.lexicon ? literal_texts(*file.lexicon) : Aliases{};
  aliases.resize(file.grammar.terminal_count);
  for (const TerminalAlias& alias : file.aliases) aliases[alias.terminal].push_back(alias.text);
  return aliases;
}

// The files' error tokens. Unless `all` is set, only those that the other file's rules do not use.
Word error_tokens(const FilePair& pair, bool all) {
  Word tokens;
  for (const std::size_t side : {0, 1}) {
    if (!pair.files[side].error_token) continue;
    const Symbol token = pair.shared.numbers[side][*pair.files[side].error_token];
    const auto uses = [&](const Rule& rule) { return std::ranges::count(rule.rhs, token) > 0; };
    if (all || std::ranges::none_of(pair.shared.grammars[1 - side].rules, uses)) {
      tokens.push_back(token);
    }
  }
  return tokens;
}

}  // namespace

Aliases literal_texts(const Lexicon& lexicon) {
  std::map<Symbol, std::vector<const Regex*>> patterns;
  for (std::size_t rule = 0; rule < lexicon.actions.size(); ++rule) {
    if (const auto terminal = lexicon.actions[rule].terminal) {
      patterns[*terminal].push_back(&lexicon.pattern(rule));
    }
  }
  Aliases aliases;
  for (const auto& [terminal, all] : patterns) {
    aliases.resize(terminal + 1);
    if (const auto text = sole_text(*all[0]); text && all.size() == 1) {
      aliases[terminal].push_back(*text);
    }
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

FilePair::FilePair(std::array<std::string, 2> file_paths, std::array<GrammarFile, 2> grammar_files)
    : paths(std::move(file_paths)),
      files(with_shared_characters(std::move(grammar_files))),
      shared(over_one_alphabet(files[0].grammar, files[1].grammar,
                               {aliases_of(files[0]), aliases_of(files[1])})) {}

Comparison FilePair::compare(ComparisonLimits limits, const GrammarEngine& engine) const {
  const auto without = [&](const Word& barred) {
    return find_difference(Language(shared.grammars[0], barred, engine),
                           Language(shared.grammars[1], barred, engine), limits);
  };
  Comparison result = without(error_tokens(*this, false));
  if (!holds_error(result)) return result;
  limits.deadline = Deadline(std::min(limits.deadline.left(), time_to_avoid_error));
  try {
    if (Comparison of_inputs = without(error_tokens(*this, true)); of_inputs.word) return of_inputs;
    return result;
  } catch (const OutOfBudget&) {
    return result;
  }
}

bool FilePair::holds_error(const Comparison& result) const {
  return result.word &&
         std::ranges::find_first_of(*result.word, error_tokens(*this, true)) != result.word->end();
}

std::vector<std::string> FilePair::doubts_about(const Comparison& result) const {
  std::vector<std::string> doubts;
  for (const std::size_t side : {0, 1}) {
    // Prose may make a witness a sentence of both files. Equal prose is taken to mean the same.
    std::vector<ProseRule> prose = rules_in_prose(files[side]);
    std::erase_if(prose, [&](const ProseRule& rule) {
      if (result.word) {
        const Symbol terminal = shared.numbers[side][rule.terminal.value()];
        return result.accepted_by == side && std::ranges::count(*result.word, terminal) == 0;
      }
      return !result.because || std::ranges::any_of(files[1 - side].prose, [&](const auto& other) {
        return other.name == rule.name && other.words == rule.words;
      });
    });
    if (!prose.empty()) doubts.push_back(paths[side] + ": the prose of " + show_prose(prose));
    if (!result.because && !(result.word && result.accepted_by == side)) continue;
    for (const std::string& gap : files[side].unmodelled)
      doubts.push_back(paths[side] + ": " + gap);
  }
  return doubts;
}

}  // namespace parsecheck
