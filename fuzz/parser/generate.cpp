#include "fuzz/parser/parser.hpp"

#include <algorithm>
#include <array>

#include "fuzz/parser/sentences.hpp"

namespace parsecheck {
namespace {

// Up to this size the reference judges a grammar quickly.
constexpr std::size_t max_grammar_size = 40;

// These names expose tables that are keyed by strings. They are prefixes of each other, or equal
// when concatenated. With `by_case` they are long, and differ only in case and only near the end.
void give_confusable_names(Grammar& grammar, bool by_case) {
  for (Symbol symbol = 0; symbol < grammar.symbol_count(); ++symbol) {
    const bool terminal = grammar.is_terminal(symbol);
    const std::size_t index = terminal ? symbol : symbol - grammar.terminal_count;
    const char letter = terminal ? 'x' : 'X';
    const char other = !by_case ? '1' : terminal ? 'X' : 'x';
    std::string name(by_case ? 33 : 1, letter);
    for (std::size_t bits = index + 1; bits > 1; bits /= 2) name += bits % 2 == 0 ? letter : other;
    grammar.names[symbol] = name;
  }
}

// Precedence lets A → A, or A → B A a with B → ε, win over every shift. The table may then have no
// conflict, and yet reduce for ever.
void add_endless_reduction(Grammar& grammar, Random& random) {
  const Symbol looping = random.between(grammar.terminal_count, grammar.symbol_count() - 1);
  const Symbol terminal = random.below(grammar.terminal_count);
  if (random.percent(50)) {
    grammar.rules.push_back({looping, {looping}, terminal});
  } else {
    const Symbol empty = add_nonterminal(grammar);
    grammar.rules.push_back({looping, {empty, looping, terminal}});
    grammar.rules.push_back({empty, {}, terminal});
  }
  const Word all(grammar.terminals().begin(), grammar.terminals().end());
  grammar.precedence = {{Associativity::left, all}};
}

}  // namespace

Grammar uniform_grammar(Random& random, std::uint32_t size) {
  const Symbol nonterminals = random.between(1, 1 + size / 2);
  const Symbol terminals = random.between(1, 2 + size / 4);
  Grammar grammar = blank_grammar(terminals, nonterminals);

  // The proportions are drawn anew for each grammar, so that extreme ones occur too.
  const std::uint32_t empty_percent = std::array{0U, 0U, 10U, 20U, 45U}[random.below(5)];
  const std::uint32_t terminal_percent = random.between(30, 75);
  const std::uint32_t longest = random.percent(10) ? 6 : random.between(2, 4);
  const bool mostly_downward = random.percent(50);

  const std::uint32_t rules = random.between(nonterminals, std::max(nonterminals, size));
  for (std::uint32_t i = 0; i < rules; ++i) {
    Rule rule{terminals + (i < nonterminals ? i : random.below(nonterminals))};
    const std::uint32_t length = random.percent(empty_percent) ? 0 : random.between(1, longest);
    while (rule.rhs.size() < length) {
      const Symbol lowest = mostly_downward && random.percent(80) ? rule.lhs + 1 : terminals;
      const bool terminal = lowest == grammar.symbol_count() || random.percent(terminal_percent);
      rule.rhs.push_back(terminal ? random.below(terminals)
                                  : random.between(lowest, grammar.symbol_count() - 1));
    }
    grammar.rules.push_back(std::move(rule));
  }
  std::ranges::stable_sort(grammar.rules, {}, &Rule::lhs);
  return grammar;
}

Grammar shuffled(const Grammar& grammar, Random& random) {
  Word order(grammar.terminals().begin(), grammar.terminals().end());
  Word nonterminals(grammar.nonterminals().begin(), grammar.nonterminals().end());
  random.shuffle(order);
  random.shuffle(nonterminals);
  order.insert(order.end(), nonterminals.begin(), nonterminals.end());
  Grammar result = with_symbols({.grammar = grammar}, order).grammar;
  if (random.percent(25)) {
    give_confusable_names(result, grammar.rules.size() < 20 && random.percent(25));
  } else {
    give_plain_names(result);
  }
  if (random.percent(60)) {
    random.shuffle(result.rules);
  } else if (random.percent(50)) {
    std::ranges::reverse(result.rules);
  }
  return result;
}

GrammarCase random_grammar_case(Random& random, std::uint32_t scale) {
  const std::uint32_t size = 2 + scale / 11;
  const bool operators = random.percent(6);
  Grammar grammar = operators ? operator_grammar(random) : uniform_grammar(random, size);
  // Reduction removes half the rules of most random grammars. Growing the rest back by mutation
  // gives a grammar in which every rule is useful.
  if (random.percent(70)) {
    for (int retry = 0; retry < 8 && reduced(grammar).rules.empty(); ++retry) {
      grammar = uniform_grammar(random, size);
    }
    for (std::uint32_t turn = random.below(size); turn > 0; --turn) {
      Grammar grown = reduced(mutated(grammar, random));
      if (!grown.rules.empty() && size_of(grown) <= std::size_t{3} * size)
        grammar = std::move(grown);
    }
  }
  if (random.percent(operators ? 90 : 10)) {
    add_precedence(grammar, random);
    if (!grammar.precedence.empty() && random.percent(20)) {
      random.pick(grammar.precedence).associativity = Associativity::none;
    }
  }
  if (grammar.terminal_count > 0 && random.percent(4)) add_endless_reduction(grammar, random);
  if (random.percent(3))
    grammar.rules.erase(grammar.rules.begin() + random.below(grammar.rules.size()));
  // Unused terminals give the others numbers beyond the first 64-bit word of a bit set.
  if (random.percent(2)) {
    for (std::uint32_t extra = random.between(55, 135); extra > 0; --extra) add_terminal(grammar);
    grammar = shuffled(grammar, random);
  }
  // Likewise, unused nonterminals give the others numbers that need more than a byte.
  if (random.below(300) == 0) {
    for (std::uint32_t extra = random.between(255, 400); extra > 0; --extra)
      add_nonterminal(grammar);
    grammar = shuffled(grammar, random);
  }
  return with_campaign_inputs(random.percent(40) ? shuffled(grammar, random) : grammar, random);
}

GrammarCase mutated_grammar_case(const GrammarCase& subject, Random& random) {
  GrammarCase result = subject;
  if (!subject.inputs.empty() && random.percent(20)) {
    Word& word = random.pick(result.inputs);
    word = near_miss(word, subject.grammar.terminal_count, random);
    word.resize(std::min<std::size_t>(word.size(), 8));
    return result;
  }
  Grammar grammar = mutated(subject.grammar, random);
  if (random.percent(5)) add_precedence(grammar, random);
  if (random.percent(30) || size_of(grammar) > max_grammar_size) grammar = reduced(grammar);
  return with_campaign_inputs(size_of(grammar) > max_grammar_size ? subject.grammar : grammar,
                              random);
}

GrammarCase with_campaign_inputs(Grammar grammar, Random& random) {
  const std::size_t k = std::array{1U, 1U, 1U, 1U, 1U, 2U, 2U, 3U}[random.below(8)];
  std::vector<Word> words = test_words(grammar, random, 8, random.between(3, 7));
  return {std::move(grammar), std::move(words), k};
}

GrammarCase crossed_case(const GrammarCase& host, const GrammarCase& donor, Random& random) {
  if (host.grammar.rules.empty() || donor.grammar.rules.empty()) return host;
  Grammar grammar = reduced(crossed(host.grammar, donor.grammar, random));
  if (size_of(grammar) > max_grammar_size) return host;
  return with_campaign_inputs(std::move(grammar), random);
}

}  // namespace parsecheck
