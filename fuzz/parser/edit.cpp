#include "fuzz/parser/parser.hpp"

#include <algorithm>

#include "reference/sets/sets.hpp"

namespace parsecheck {
namespace {

constexpr Symbol dropped = ~Symbol{0};

std::string terminal_name(std::size_t index) {
  return index < 26 ? std::string(1, static_cast<char>('a' + index)) : "t" + std::to_string(index);
}

std::string nonterminal_name(std::size_t index) {
  constexpr std::string_view letters = "SABCDEFGHIJKLM";
  return index < letters.size() ? std::string(1, letters[index]) : "N" + std::to_string(index);
}

std::string unused_name(const Grammar& grammar, std::string (*name)(std::size_t),
                        std::size_t from) {
  while (std::ranges::count(grammar.names, name(from)) > 0) ++from;
  return name(from);
}

Word renumbered(const Word& word, const std::vector<Symbol>& numbers) {
  Word result;
  for (const Symbol symbol : word) {
    if (numbers[symbol] != dropped) result.push_back(numbers[symbol]);
  }
  return result;
}

}  // namespace

Grammar blank_grammar(Symbol terminals, Symbol nonterminals) {
  Grammar grammar{.names = std::vector<std::string>(terminals + nonterminals),
                  .terminal_count = terminals,
                  .start = terminals};
  give_plain_names(grammar);
  return grammar;
}

void give_plain_names(Grammar& grammar) {
  for (const Symbol symbol : grammar.terminals()) grammar.names[symbol] = terminal_name(symbol);
  std::size_t next = 1;
  for (const Symbol symbol : grammar.nonterminals()) {
    grammar.names[symbol] = nonterminal_name(symbol == grammar.start ? 0 : next++);
  }
}

Symbol add_terminal(Grammar& grammar) {
  const Symbol added = grammar.terminal_count++;
  grammar.names.insert(grammar.names.begin() + added, unused_name(grammar, terminal_name, added));
  ++grammar.start;
  for (Rule& rule : grammar.rules) {
    ++rule.lhs;
    for (Symbol& symbol : rule.rhs) symbol += symbol >= added ? 1 : 0;
  }
  return added;
}

Symbol add_nonterminal(Grammar& grammar) {
  grammar.names.push_back(unused_name(grammar, nonterminal_name, grammar.nonterminals().size()));
  return grammar.symbol_count() - 1;
}

GrammarCase with_symbols(const GrammarCase& subject, const std::vector<Symbol>& order) {
  const Grammar& old = subject.grammar;
  GrammarCase result{.k = subject.k};
  Grammar& grammar = result.grammar;
  std::vector<Symbol> numbers(old.symbol_count(), dropped);
  for (const Symbol symbol : order) {
    numbers[symbol] = grammar.symbol_count();
    grammar.names.push_back(old.names[symbol]);
    if (old.is_terminal(symbol)) ++grammar.terminal_count;
  }
  grammar.start = numbers[old.start];
  for (const Rule& rule : old.rules) {
    Rule copy{numbers[rule.lhs], renumbered(rule.rhs, numbers)};
    if (rule.prec && numbers[*rule.prec] != dropped) copy.prec = numbers[*rule.prec];
    if (copy.lhs != dropped && copy.rhs.size() == rule.rhs.size()) {
      grammar.rules.push_back(std::move(copy));
    }
  }
  for (const PrecedenceLevel& level : old.precedence) {
    const Word terminals = renumbered(level.terminals, numbers);
    if (!terminals.empty()) grammar.precedence.push_back({level.associativity, terminals});
  }
  for (const Word& word : subject.inputs) result.inputs.push_back(renumbered(word, numbers));
  return result;
}

GrammarCase without_symbols(const GrammarCase& subject, const std::function<bool(Symbol)>& drop) {
  std::vector<Symbol> kept;
  for (Symbol symbol = 0; symbol < subject.grammar.symbol_count(); ++symbol) {
    if (symbol == subject.grammar.start || !drop(symbol)) kept.push_back(symbol);
  }
  return with_symbols(subject, kept);
}

GrammarCase without_useless_nonterminals(const GrammarCase& subject) {
  const std::vector<bool> useful = reference::symbol_facts(subject.grammar).useful;
  return without_symbols(subject, [&](Symbol symbol) {
    return !subject.grammar.is_terminal(symbol) && !useful[symbol];
  });
}

GrammarCase without_undefined_nonterminals(GrammarCase subject) {
  for (Symbol before = 0; before != subject.grammar.symbol_count();) {
    before = subject.grammar.symbol_count();
    std::vector<bool> defined(before);
    for (const Rule& rule : subject.grammar.rules) defined[rule.lhs] = true;
    subject = without_symbols(subject, [&](Symbol symbol) {
      return !subject.grammar.is_terminal(symbol) && !defined[symbol];
    });
  }
  return subject;
}

GrammarCase without_unused_terminals(const GrammarCase& subject) {
  std::vector<bool> used(subject.grammar.symbol_count());
  for (const Rule& rule : subject.grammar.rules) {
    for (const Symbol symbol : rule.rhs) used[symbol] = true;
    if (rule.prec) used[*rule.prec] = true;
  }
  return without_symbols(
      subject, [&](Symbol symbol) { return subject.grammar.is_terminal(symbol) && !used[symbol]; });
}

Grammar reduced(const Grammar& grammar) {
  return without_unused_terminals(without_useless_nonterminals({.grammar = grammar})).grammar;
}

GrammarCase in_reading_order(const GrammarCase& subject) {
  const Grammar& grammar = subject.grammar;
  std::vector<Symbol> order;
  std::vector<bool> met(grammar.symbol_count());
  const auto meet = [&](Symbol symbol) {
    if (!met[symbol]) order.push_back(symbol);
    met[symbol] = true;
  };
  meet(grammar.start);
  for (std::size_t i = 0; i < order.size(); ++i) {
    for (const Rule& rule : grammar.rules) {
      if (rule.lhs == order[i]) std::ranges::for_each(rule.rhs, meet);
    }
  }
  for (Symbol symbol = 0; symbol < grammar.symbol_count(); ++symbol) meet(symbol);
  std::ranges::stable_partition(order, [&](Symbol symbol) { return grammar.is_terminal(symbol); });
  GrammarCase result = with_symbols(subject, order);
  std::ranges::stable_sort(result.grammar.rules, {}, &Rule::lhs);
  return result;
}

std::size_t size_of(const Grammar& grammar) {
  std::size_t size = grammar.rules.size();
  for (const Rule& rule : grammar.rules) size += rule.rhs.size();
  return size;
}

}  // namespace parsecheck
