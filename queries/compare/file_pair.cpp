#include <algorithm>
#include <map>

#include "formats/answers/as_written.hpp"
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

// The text of each terminal whose lexer rule matches just one text.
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

// Equal patterns get equal numbers.
using PatternNumbers = std::map<Regex, std::size_t>;

// When texts are compared, a token that was only renamed is found by its pattern.
Aliases aliases_of(const GrammarFile& file, PatternNumbers* patterns) {
  Aliases aliases = file.lexicon ? literal_texts(*file.lexicon) : Aliases{};
  aliases.resize(file.grammar.terminal_count);
  for (const TerminalAlias& alias : file.aliases) aliases[alias.terminal].push_back(alias.text);
  if (patterns == nullptr || !file.lexicon) return aliases;
  for (std::size_t rule = 0; rule < file.lexicon->actions.size(); ++rule) {
    const std::size_t number =
        patterns->emplace(file.lexicon->pattern(rule), patterns->size()).first->second;
    if (const auto terminal = file.lexicon->actions[rule].terminal) {
      aliases[*terminal].push_back('\n' + std::to_string(number));
    }
  }
  return aliases;
}

SharedAlphabet alphabet_of(const std::array<GrammarFile, 2>& files, const ComparisonQuery& query) {
  PatternNumbers numbers;
  PatternNumbers* const patterns = query.of_texts ? &numbers : nullptr;
  SharedAlphabet shared =
      over_one_alphabet(files[0].grammar, files[1].grammar,
                        {aliases_of(files[0], patterns), aliases_of(files[1], patterns)});
  const bool keeps_precedence = query.of_trees || query.conflicts == Conflicts::as_yacc;
  for (const std::size_t side : {0, 1}) {
    if (keeps_precedence || !files[side].precedence_keeps_words) continue;
    shared.grammars[side].precedence.clear();
  }
  return shared;
}

// A name that only one file has may be the new name of a rule, so such names are all alike.
std::array<NodeLabels, 2> labels_for_trees(const FilePair& pair) {
  std::array<NodeLabels, 2> labels;
  for (const std::size_t side : {0, 1}) {
    const AsWritten written(pair.files[side]);
    labels[side].resize(pair.shared.grammars[side].symbol_count());
    for (const Symbol symbol : written.grammar.nonterminals()) {
      const std::string& name = written.grammar.names[symbol];
      // The node of an action in the middle of a yacc rule is no part of the language's tree.
      if (written.hidden[symbol] || written.file.sets.contains(name) || name.starts_with("$@")) {
        continue;
      }
      labels[side][pair.shared.numbers[side][symbol]] = name;
    }
  }
  const std::array names{std::set(labels[0].begin(), labels[0].end()),
                         std::set(labels[1].begin(), labels[1].end())};
  for (const std::size_t side : {0, 1}) {
    for (std::string& label : labels[side]) {
      if (!label.empty() && !names[1 - side].contains(label)) label = "\n";
    }
  }
  return labels;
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

FilePair::FilePair(std::array<std::string, 2> file_paths, std::array<GrammarFile, 2> grammar_files,
                   const std::array<std::optional<LexerFile>, 2>& given_lexers,
                   const ComparisonQuery& query)
    : paths(std::move(file_paths)),
      files(with_shared_characters(std::move(grammar_files))),
      shared(alphabet_of(files, query)),
      has_lexers(given_lexers[0] && given_lexers[1] &&
                 !(files[0].is_of_characters && files[1].is_of_characters)) {
  if (!has_lexers && !query.of_texts) return;
  for (const std::size_t side : {0, 1}) {
    // The terminals of a grammar of characters may have been cut anew.
    lexers[side] = files[side].is_of_characters ? LexerFile{files[side].lexicon.value()}
                   : given_lexers[side]         ? *given_lexers[side]
                                                : LexerFile{literal_lexicon(files[side])};
    for (TokenAction& action : lexers[side].lexicon.actions) {
      if (action.terminal) action.terminal = shared.numbers[side][*action.terminal];
    }
  }
}

Language FilePair::language(std::size_t side, const ComparisonQuery& query,
                            const GrammarEngine& engine, bool bars_error) const {
  return {shared.grammars[side], error_tokens(*this, bars_error), engine, query.conflicts};
}

Question FilePair::question(const ComparisonQuery& query) const {
  Question asked{query.only};
  if (query.of_trees) asked.trees = labels_for_trees(*this);
  return asked;
}

bool FilePair::holds_error(const Comparison& result) const {
  return result.word &&
         std::ranges::find_first_of(*result.word, error_tokens(*this, true)) != result.word->end();
}

}  // namespace parsecheck
