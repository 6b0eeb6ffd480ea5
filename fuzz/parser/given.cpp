#include "fuzz/parser/parser.hpp"

#include <algorithm>
#include <cctype>

#include "fuzz/parser/sentences.hpp"

namespace parsecheck {
namespace {

std::string plain_part(std::string name) {
  std::erase_if(name, [](unsigned char byte) { return byte > 127 || std::isalnum(byte) == 0; });
  return name.empty() || std::isdigit(static_cast<unsigned char>(name[0])) != 0 ? 't' + name : name;
}

std::vector<bool> ranked_terminals(const Grammar& grammar) {
  std::vector<bool> is_ranked(grammar.symbol_count());
  for (const PrecedenceLevel& level : grammar.precedence) {
    for (const Symbol terminal : level.terminals) is_ranked[terminal] = true;
  }
  return is_ranked;
}

// The terminal from which Bison takes the rule's precedence, if there is one.
std::optional<Symbol> ranking_terminal(const Grammar& grammar, const Rule& rule,
                                       const std::vector<bool>& is_ranked) {
  std::optional<Symbol> terminal;
  for (const Symbol symbol : rule.rhs) {
    if (grammar.is_terminal(symbol)) terminal = symbol;
  }
  if (rule.prec) terminal = rule.prec;
  return terminal && is_ranked[*terminal] ? terminal : std::nullopt;
}

// Gives a %prec to the rules that need one. A rule without a precedence gets a new lowest one, so
// that it loses to a shift, as it does by default.
void pin_precedence(Grammar& grammar, bool of_every_rule) {
  const std::vector<bool> is_ranked = ranked_terminals(grammar);
  std::vector<RuleId> unranked;
  for (const RuleId id : grammar.rule_ids()) {
    Rule& rule = grammar.rules[id];
    const std::optional<Symbol> ranking = ranking_terminal(grammar, rule, is_ranked);
    const auto is_rival = [&](Symbol symbol) { return is_ranked[symbol] && symbol != ranking; };
    if (!of_every_rule && !rule.prec && std::ranges::none_of(rule.rhs, is_rival)) continue;
    rule.prec = ranking;
    if (!ranking) unranked.push_back(id);
  }
  if (unranked.empty()) return;
  const Symbol weakest = add_terminal(grammar);
  grammar.precedence.insert(grammar.precedence.begin(), {Associativity::right, {weakest}});
  for (const RuleId id : unranked) grammar.rules[id].prec = weakest;
}

// Only Bison has %precedence. It leaves a tie as a conflict and then shifts by default, so %right
// gives the same parser.
void shift_on_ties(Grammar& grammar) {
  for (PrecedenceLevel& level : grammar.precedence) {
    if (level.associativity == Associativity::none) level.associativity = Associativity::right;
  }
}

}  // namespace

void make_names_plain(Grammar& grammar) {
  std::set<std::string> taken(grammar.names.begin(), grammar.names.end());
  std::set<std::string> kept;  // a terminal may have a nonterminal's name
  for (std::string& name : grammar.names) {
    const std::string plain = plain_part(name);
    if (plain == name && kept.insert(name).second) continue;
    name = plain;
    for (int number = 2; !taken.insert(name).second; ++number)
      name = plain + std::to_string(number);
  }
}

Grammar with_default_shifts(Grammar grammar) {
  pin_precedence(grammar, true);
  shift_on_ties(grammar);
  const std::vector<bool> is_ranked = ranked_terminals(grammar);
  PrecedenceLevel strongest{Associativity::right};
  std::ranges::copy_if(grammar.terminals(), std::back_inserter(strongest.terminals),
                       [&](Symbol terminal) { return !is_ranked[terminal]; });
  if (!strongest.terminals.empty()) grammar.precedence.push_back(std::move(strongest));
  return grammar;
}

GrammarCase fitted(GrammarCase subject, const ParserClaims& claims) {
  make_names_plain(subject.grammar);
  if (!claims.takes_precedence()) subject.grammar.precedence.clear();
  const bool has_precedence = !subject.grammar.precedence.empty();
  if (has_precedence) {
    pin_precedence(subject.grammar, false);
    shift_on_ties(subject.grammar);
  } else {
    for (Rule& rule : subject.grammar.rules) rule.prec.reset();
  }
  const auto refuses = [&](Feature feature) {
    return std::ranges::count(claims.unsupported, feature) > 0;
  };
  subject = has_precedence || refuses(Feature::useless_symbols)
                ? without_useless_nonterminals(subject)
                : without_undefined_nonterminals(subject);
  return refuses(Feature::unused_terminals) ? without_unused_terminals(subject) : subject;
}

GrammarCase given_case(Grammar grammar, Word word, const ParserClaims& claims) {
  const bool has_word = !word.empty();
  GrammarCase subject = fitted({std::move(grammar), {std::move(word)}}, claims);
  if (has_word) return subject;
  Random random(0);
  const std::size_t rules = subject.grammar.rules.size();
  const std::size_t length =
      std::max(12 + rules / 4, word_length_for(subject.grammar, longest_given_word));
  for (Word& other : test_words(subject.grammar, random, 20 + 2 * rules, length)) {
    if (!other.empty()) subject.inputs.push_back(std::move(other));
  }
  return subject;
}

}  // namespace parsecheck
