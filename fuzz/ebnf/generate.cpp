#include <algorithm>
#include <set>

#include "fuzz/ebnf/ebnf.hpp"
#include "fuzz/parser/parser.hpp"
#include "fuzz/parser/sentences.hpp"

namespace parsecheck {
namespace {

Expression ebnf_symbol(std::size_t number) {
  return {.kind = Expression::Kind::symbol, .number = static_cast<std::uint32_t>(number)};
}

std::uint32_t terminals_in(const ExpressionGrammar& grammar) {
  return static_cast<std::uint32_t>(grammar.names.size() - grammar.bodies.size());
}

// Groups are always allowed here, and `with_only` moves them into rules for a tool that has none.
AllowedNodes nodes_among(const OperatorNames& operators) {
  AllowedNodes allowed = ebnf_nodes();
  allowed.any_counts = operators.contains("counts");
  std::erase_if(allowed.operators, [&](const Expression& node) {
    return node.kind == Expression::Kind::repeat && !operators.contains(operator_of(node, nullptr));
  });
  return allowed;
}

ExpressionStyle ebnf_style(const AllowedNodes& allowed, std::uint32_t terminals) {
  const auto leaf = [=](Random& random) {
    return terminals == 0 || random.percent(4) ? Expression{}
                                               : ebnf_symbol(random.below(terminals));
  };
  return {allowed, leaf, allowed.any_counts ? 30U : 0U};
}

const OperatorNames& every_operator() {
  static const OperatorNames names{"optional", "star", "plus", "counts", "groups"};
  return names;
}

void flatten_lists(Expression& node) {
  if (Expression::arity(node.kind) == 0) return;
  std::vector<Expression> parts;
  for (Expression& part : node.parts) {
    flatten_lists(part);
    if (node.kind == Expression::Kind::choice && part.kind == node.kind) {
      std::ranges::move(part.parts, std::back_inserter(parts));
    } else {
      parts.push_back(std::move(part));
    }
  }
  node.parts = std::move(parts);
  if (node.kind != Expression::Kind::repeat) node = joined(node.kind, node.parts);
}

// The call of a new last rule, whose body is ε.
Expression call_of_new_rule(ExpressionGrammar& grammar) {
  const std::size_t rule = grammar.bodies.size();
  for (Expression& body : grammar.bodies) {
    for (Expression* node : nodes_of(body)) {
      if (node->kind == Expression::Kind::symbol && node->number >= rule) ++node->number;
    }
  }
  std::string name = "R" + std::to_string(rule);
  while (std::ranges::count(grammar.names, name) > 0) name += 'x';
  grammar.names.insert(grammar.names.begin() + std::ssize(grammar.bodies), name);
  grammar.bodies.emplace_back();
  return ebnf_symbol(rule);
}

// The outermost node that is an operator outside the list.
Expression* first_unlisted(Expression& node, const Expression* parent,
                           const OperatorNames& listed) {
  const std::string_view name = operator_of(node, parent);
  if (!name.empty() && !listed.contains(name)) return &node;
  for (Expression& part : node.parts) {
    if (Expression* found = first_unlisted(part, &node, listed)) return found;
  }
  return nullptr;
}

// The body of a rule `self` that means what the repeat means, and has one round fewer to say.
Expression unrolled_once(const Expression& repeat, const Expression& self) {
  const Expression& part = repeat.parts[0];
  if (repeat.max == 0) return {};
  const bool is_open = repeat.max == Expression::unbounded;
  std::vector<Expression> rounds(std::max(repeat.min, 1U), part);
  if (is_open && repeat.min == 0) {
    rounds.push_back(self);
  } else if (repeat.max > rounds.size()) {
    const auto more = static_cast<std::uint32_t>(repeat.max - rounds.size());
    rounds.push_back(repeated(part, 0, is_open ? repeat.max : more));
  }
  Expression some = joined(Expression::Kind::sequence, std::move(rounds));
  return repeat.min > 0 ? some : joined(Expression::Kind::choice, {std::move(some), {}});
}

std::optional<Word> derived_word(const ExpressionGrammar& grammar, std::size_t longest,
                                 Random& random) {
  const auto leaves = random_derivation(grammar, longest, random);
  if (!leaves) return std::nullopt;
  Word word;
  for (const Expression* leaf : *leaves) {
    word.push_back(static_cast<Symbol>(leaf->number - grammar.bodies.size()));
  }
  return word;
}

// Pins one repeat at a time to a number of rounds at or beside its bounds, or between them.
void add_words_at_bounds(ExpressionGrammar grammar, std::size_t count, std::set<Word>& words,
                         Random& random) {
  std::vector<Expression*> repeats;
  for (Expression& body : grammar.bodies) append_nodes(body, repeats);
  std::erase_if(repeats, [](Expression* node) { return node->kind != Expression::Kind::repeat; });
  random.shuffle(repeats);
  std::ranges::stable_sort(repeats, std::greater(), [](Expression* node) {
    return node->min > 1 || (node->max > 1 && node->max != Expression::unbounded);
  });
  repeats.resize(std::min(repeats.size(), count / 8 + 1));
  for (Expression* node : repeats) {
    const auto [min, max] = std::pair(node->min, node->max);
    const std::uint32_t top = max == Expression::unbounded ? min + 3 : max;
    for (const std::uint32_t rounds : {std::max(min, 1U) - 1, min, min + 1, top, top + 1,
                                       random.between(min, top), random.between(min, top)}) {
      node->min = node->max = rounds;
      // A derivation may miss the repeat, so a short one is drawn again.
      for (int tries = 0; tries < 6; ++tries) {
        const auto word = derived_word(grammar, rounds > 8 ? 3 * rounds + 8 : rounds + 8, random);
        if (word && word->size() >= rounds && words.insert(*word).second) break;
      }
    }
    node->min = min;
    node->max = max;
  }
}

EbnfCase with_campaign_words(ExpressionGrammar grammar, Random& random) {
  std::vector<Word> words = ebnf_words(grammar, 8, random);
  std::erase_if(words, [](const Word& word) { return word.size() > 12; });
  return {std::move(grammar), std::move(words)};
}

bool is_within_reach(const ExpressionGrammar& grammar) {
  return std::ranges::all_of(grammar.bodies,
                             [](const Expression& body) { return unrolled_size(body) <= 200; });
}

}  // namespace

const AllowedNodes& ebnf_nodes() {
  constexpr std::uint32_t open = Expression::unbounded;
  static const AllowedNodes allowed{.letter = ebnf_symbol,
                                    .leaves = {Expression{}},
                                    .operators = {repeat_operator(1, open),
                                                  repeat_operator(0, open),
                                                  repeat_operator(0, 1),
                                                  repeat_operator(2, 3),
                                                  {.kind = Expression::Kind::sequence},
                                                  {.kind = Expression::Kind::choice}},
                                    .any_counts = true};
  return allowed;
}

ExpressionGrammar in_normal_form(ExpressionGrammar grammar) {
  for (Expression& body : grammar.bodies) flatten_lists(body);
  grammar = tidied(grammar);
  const Symbol terminals = terminals_in(grammar);
  grammar.names = blank_grammar(terminals, static_cast<Symbol>(grammar.bodies.size())).names;
  std::ranges::rotate(grammar.names, grammar.names.begin() + terminals);
  return grammar;
}

ExpressionGrammar with_only(const OperatorNames& operators, ExpressionGrammar grammar) {
  for (std::size_t rule = 0; rule < grammar.bodies.size(); ++rule) {
    flatten_lists(grammar.bodies[rule]);
    while (first_unlisted(grammar.bodies[rule], nullptr, operators) != nullptr) {
      const Expression call = call_of_new_rule(grammar);
      Expression& node = *first_unlisted(grammar.bodies[rule], nullptr, operators);
      grammar.bodies.back() =
          node.kind == Expression::Kind::repeat ? unrolled_once(node, call) : node;
      node = call;
    }
  }
  return grammar;
}

ExpressionGrammar random_ebnf(const OperatorNames& operators, std::size_t rules, std::uint32_t size,
                              std::uint32_t terminals, Random& random) {
  const AllowedNodes allowed = nodes_among(operators);
  return in_normal_form(random_expression_grammar(ebnf_style(allowed, terminals), rules, size,
                                                  random, std::vector<std::string>(terminals)));
}

ExpressionGrammar mutated_ebnf(const ExpressionGrammar& grammar, const OperatorNames& operators,
                               Random& random) {
  const AllowedNodes allowed = nodes_among(operators);
  return in_normal_form(mutated(grammar, ebnf_style(allowed, terminals_in(grammar)), random));
}

std::vector<Word> ebnf_words(const ExpressionGrammar& grammar, std::size_t count, Random& random) {
  const std::uint32_t terminals = terminals_in(grammar);
  std::set<Word> words{{}};
  for (std::size_t turn = 0; turn < count; ++turn) {
    if (const auto word = derived_word(grammar, 9, random)) words.insert(*word);
  }
  add_words_at_bounds(grammar, count, words, random);
  const std::vector<Word> seeds(words.begin(), words.end());
  for (std::size_t turn = 0; turn < count / 3; ++turn) {
    words.insert(near_miss(random.pick(seeds), terminals, random));
  }
  std::vector<Word> shortest{{}};
  for (std::size_t next = 0; next < shortest.size() && shortest.size() < count / 3; ++next) {
    for (Symbol token = 0; token < std::min(terminals, 8U); ++token) {
      Word longer = shortest[next];
      longer.push_back(token);
      shortest.push_back(std::move(longer));
    }
  }
  words.insert(shortest.begin(), shortest.end());
  std::vector<Word> sorted(words.begin(), words.end());
  std::ranges::stable_sort(sorted, {}, &Word::size);
  return sorted;
}

EbnfCase random_ebnf_case(Random& random, std::uint32_t scale) {
  const std::size_t rules = random.between(1, 3);
  const std::uint32_t terminals = random.between(1, 3);
  ExpressionGrammar grammar;
  do {
    grammar = random_ebnf(every_operator(), rules, 4 + scale / 16, terminals, random);
  } while (!is_within_reach(grammar));
  return with_campaign_words(std::move(grammar), random);
}

EbnfCase mutated_ebnf_case(const EbnfCase& subject, Random& random) {
  ExpressionGrammar grammar = mutated_ebnf(subject.grammar, every_operator(), random);
  return is_within_reach(grammar) ? with_campaign_words(std::move(grammar), random) : subject;
}

EbnfCase crossed_case(const EbnfCase& host, const EbnfCase& donor, Random& random) {
  Expression graft = random.pick(donor.grammar.bodies);
  for (Expression* node : nodes_of(graft)) {
    node->number %= static_cast<std::uint32_t>(host.grammar.names.size());
  }
  ExpressionGrammar grammar = host.grammar;
  Expression& body = random.pick(grammar.bodies);
  body = grafted(body, graft, random);
  return is_within_reach(grammar) ? with_campaign_words(in_normal_form(grammar), random) : host;
}

ExpressionGrammar EbnfEnumerator::grammar() const {
  ExpressionGrammar grammar{.bodies = expressions()};
  std::uint32_t terminals = 1;
  for (Expression* node : nodes_of(grammar.bodies[0])) {
    if (node->kind == Expression::Kind::symbol) terminals = std::max(terminals, ++node->number);
  }
  grammar.names = blank_grammar(terminals, 1).names;
  std::ranges::rotate(grammar.names, grammar.names.begin() + terminals);
  return grammar;
}

Case EbnfEnumerator::current() const {
  Random random(rank());
  return with_campaign_words(grammar(), random);
}

}  // namespace parsecheck
