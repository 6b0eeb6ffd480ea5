#include <algorithm>
#include <array>
#include <memory>
#include <numeric>
#include <set>

#include "formats/decoder/decoder.hpp"
#include "formats/text/unicode.hpp"
#include "fuzz/decoder/decoder.hpp"

namespace parsecheck {
namespace {

using GrammarMaker = ExpressionGrammar (*)(Random&);

Expression gbnf_letter(std::size_t n) { return character_text(static_cast<char32_t>('a' + n)); }

char32_t random_ascii(Random& random) {
  constexpr std::string_view marks = " \t\n\"\\[]^-()#|.0Az";
  return static_cast<char32_t>(random.percent(88) ? 'a' + random.below(3) : random.pick(marks));
}

// Near a boundary of UTF-8, or anywhere. It may be a surrogate.
char32_t random_code_point(Random& random) {
  constexpr std::array<std::uint32_t, 10> starts{0,      0x80,    0x100,   0x800,    0xD800,
                                                 0xE000, 0x10000, 0x40000, 0x100000, 0x110000};
  const std::uint32_t block = random.below(starts.size() - 1);
  std::uint32_t code = random.between(starts[block], starts[block + 1] - 1);
  if (random.percent(45)) {
    code = random.percent(50) ? starts[block] + random.below(2)
                              : starts[block + 1] - random.between(1, 2);
  } else if (random.percent(40)) {
    const std::uint32_t low = random.percent(50) ? 0x3F : 0xFFF;
    code = random.percent(50) ? code | low : code & ~low;
  }
  return code;
}

char32_t random_wide(Random& random) {
  return random.percent(25) ? random_ascii(random) : random_code_point(random);
}

template <char32_t (*random_code)(Random&), std::uint32_t set_percent>
Expression random_gbnf_leaf(Random& random) {
  if (random.percent(6)) return {};
  if (random.percent(set_percent)) {
    Expression set{.kind = Expression::Kind::set, .negated = random.percent(30)};
    do {
      const char32_t one = random_code(random);
      const auto [first, last] = std::minmax({one, random.percent(35) ? one : random_code(random)});
      set.ranges.push_back({first, last});
    } while (random.percent(30));
    return set;
  }
  Expression text{.kind = Expression::Kind::text};
  while (text.text.empty() || random.percent(25)) {
    const char32_t code = random_code(random);
    if (code < 0xD800 || code > 0xDFFF) append_utf8(text.text, code);
  }
  return text;
}

ExpressionStyle ascii_gbnf_style(std::uint32_t counted_percent = 20) {
  return {allowed_in_gbnf(), random_gbnf_leaf<random_ascii, 20>, counted_percent};
}
ExpressionStyle wide_gbnf_style() {
  return {allowed_in_gbnf(), random_gbnf_leaf<random_wide, 65>, 15};
}

ExpressionGrammar gbnf_in_style(const ExpressionStyle& style, std::uint32_t rules,
                                std::uint32_t size, Random& random) {
  const std::uint32_t count = random.between(1, rules);
  return with_plain_names(
      tidied(random_expression_grammar(style, count, random.between(1, size), random)));
}

ExpressionGrammar small_gbnf(Random& random) {
  return gbnf_in_style(ascii_gbnf_style(), 4, 8, random);
}
ExpressionGrammar tiny_gbnf(Random& random) {
  return gbnf_in_style(ascii_gbnf_style(), 3, 4, random);
}
ExpressionGrammar wide_gbnf(Random& random) {
  return gbnf_in_style(wide_gbnf_style(), 2, 4, random);
}

// Each rule has a way out and some alternatives that call rules, so recursion is the usual case.
ExpressionGrammar recursive_gbnf(Random& random) {
  const ExpressionStyle style = ascii_gbnf_style();
  const std::size_t rules = random.between(1, 3);
  ExpressionGrammar grammar{std::vector<std::string>(rules)};
  while (grammar.bodies.size() < rules) {
    std::vector alternatives{random.percent(40) ? Expression{} : style.random_leaf(random)};
    do {
      std::vector<Expression> items{
          {.kind = Expression::Kind::symbol, .number = random.below(rules)}};
      for (std::uint32_t more = random.between(1, 3); more > 0; --more) {
        items.push_back(random_expression(style, random.between(1, 2), random));
      }
      random.shuffle(items);
      alternatives.push_back(joined(Expression::Kind::sequence, std::move(items)));
    } while (random.percent(35));
    random.shuffle(alternatives);
    grammar.bodies.push_back(joined(Expression::Kind::choice, std::move(alternatives)));
  }
  return with_plain_names(tidied(grammar));
}

// Engines treat counts otherwise past some threshold, which is often a power of two.
ExpressionGrammar counted_gbnf(Random& random) {
  ExpressionGrammar grammar = gbnf_in_style(ascii_gbnf_style(90), 2, 4, random);
  const std::vector<Expression*> nodes = nodes_of(random.pick(grammar.bodies));
  Expression& node = *random.pick(nodes);
  if (random.percent(55) || has_recursion(grammar, false)) {
    for (std::uint32_t depth = random.between(1, 2); depth > 0; --depth) {
      const std::uint32_t min = random.below(4);
      node = repeated(node, min, min + random.below(3));
    }
    return grammar;
  }
  const std::uint32_t max = (1U << random.between(2, 8)) + random.below(4) - 1;
  const std::uint32_t min = random.percent(40) ? max : random.percent(50) ? 0 : random.below(max);
  node = repeated(node, min, min > 0 && random.percent(20) ? Expression::unbounded : max);
  return grammar;
}

ExpressionGrammar long_choice_gbnf(Random& random) {
  const std::size_t count = (std::size_t{1} << random.between(4, 11)) + random.between(1, 200);
  const std::uint32_t letters = random.between(4, 26);
  std::set<std::string> words;
  while (words.size() < count) {
    std::string word;
    do word += static_cast<char>('a' + random.below(letters));
    while (word.size() < 2 || (word.size() < 9 && random.percent(65)));
    words.insert(word);
  }
  Expression choice{Expression::Kind::choice};
  for (const std::string& word : words)
    choice.parts.push_back({.kind = Expression::Kind::text, .text = word});
  random.shuffle(choice.parts);
  if (random.percent(50)) return {{"root"}, {choice}};
  const Expression call{.kind = Expression::Kind::symbol, .number = 1};
  const Expression item{.parts = {call, ascii_gbnf_style().random_leaf(random)}};
  return {{"root", "r1"}, {random.percent(50) ? item : repeated(item, 1, 3), choice}};
}

// The same grammar but for one node, or for one detail of a node.
ExpressionGrammar related_gbnf(ExpressionGrammar grammar, Random& random) {
  const std::vector<Expression*> nodes = nodes_of(random.pick(grammar.bodies));
  Expression& node = *random.pick(nodes);
  if (node.kind == Expression::Kind::repeat) {
    node.min = random.below(3);
    node.max = random.percent(25) ? Expression::unbounded : node.min + random.below(3);
  } else if (node.kind == Expression::Kind::set && random.percent(50)) {
    node.negated = !node.negated;
  } else if (node.parts.empty() && random.percent(70)) {
    node = ascii_gbnf_style().random_leaf(random);
  } else {
    return mutated(std::move(grammar), ascii_gbnf_style(), random);
  }
  return grammar;
}

ExpressionGrammar gbnf_taken_by(const DecoderClaims& claims, const auto& make, Random& random) {
  for (;;) {
    ExpressionGrammar grammar = make(random);
    if (!claims.objection_to(grammar)) return grammar;
  }
}

// Shrinking keeps the first wrong token of a mask, so the order decides which defect shows.
void shuffle_tokens(DecoderCase& subject, Random& random) {
  TokenIds order(subject.vocabulary.size());
  std::iota(order.begin(), order.end(), 0);
  random.shuffle(order);
  keep_tokens(subject, order);
}

TokenStyle random_token_style(DecoderClaims claims, Random& random) {
  claims.partial_characters = claims.partial_characters && random.percent(55);
  claims.rollback = claims.rollback && random.percent(50);
  return {claims, random.percent(40)};
}

DecoderCase decoder_case_for(ExpressionGrammar grammar, const DecoderClaims& claims,
                             std::size_t sentences, Random& random) {
  DecoderCase subject{std::move(grammar)};
  const TokenStyle style = random_token_style(claims, random);
  const bool has_all_bytes = sentences > 2 && style.has_invalid_bytes && random.percent(40);
  for (unsigned byte = 0; has_all_bytes && byte < 256; ++byte) {
    const std::string token(1, static_cast<char>(byte));
    if (style.allows(token)) subject.vocabulary.push_back(token);
  }
  add_prefixes(subject, style, sentences, random);
  shuffle_tokens(subject, random);
  return subject;
}

// The relatives share one vocabulary, since an engine keeps a cache for each.
DecoderCase related_decoder_case(const DecoderClaims& claims, std::size_t member,
                                 std::size_t members, Random random) {
  const GrammarMaker first = random.percent(30) ? counted_gbnf : tiny_gbnf;
  std::vector family{gbnf_taken_by(claims, first, random)};
  const auto relative = [&](Random& source) { return related_gbnf(source.pick(family), source); };
  while (family.size() < members) family.push_back(gbnf_taken_by(claims, relative, random));
  const TokenStyle style = random_token_style(claims, random);
  DecoderCase all;
  std::vector<TokenPrefix> own;
  for (std::size_t i = 0; i < members; ++i) {
    all = {family[i], std::move(all.vocabulary)};
    add_prefixes(all, style, 2, random);
    if (i == member) own = all.inputs;
  }
  return {family[member], std::move(all.vocabulary), std::move(own)};
}

const AllowedNodes& enumerated_in_gbnf() {
  static const AllowedNodes allowed = [] {
    AllowedNodes nodes = allowed_in_gbnf();
    nodes.leaves.insert(nodes.leaves.end(),
                        {{.kind = Expression::Kind::symbol},
                         {.kind = Expression::Kind::set, .negated = true, .ranges = {{'a', 'a'}}}});
    nodes.operators.push_back(repeat_operator(2, 2));
    return nodes;
  }();
  return allowed;
}

}  // namespace

const AllowedNodes& allowed_in_gbnf() {
  static const AllowedNodes allowed{
      gbnf_letter,
      {Expression{}},
      {Expression{}, Expression{Expression::Kind::choice},
       repeat_operator(0, Expression::unbounded), repeat_operator(1, Expression::unbounded),
       repeat_operator(0, 1)},
      true};
  return allowed;
}

// Our own engines also get the grammars that no tool is sent, and prefixes that start no sentence.
DecoderCase random_decoder_case(Random& random, std::uint32_t scale) {
  constexpr std::array<GrammarMaker, 4> makers{small_gbnf, wide_gbnf, wide_gbnf, recursive_gbnf};
  const GrammarMaker make = scale > 90 ? counted_gbnf : random.pick(makers);
  DecoderCase subject = decoder_case_for(make(random), {}, 1, random);
  std::erase_if(subject.inputs, [](const TokenPrefix& prefix) { return prefix.tokens.size() > 8; });
  subject.inputs.push_back({{random.below(subject.vocabulary.size())}});
  return subject;
}

DecoderCase mutated_decoder_case(const DecoderCase& subject, Random& random) {
  const ExpressionStyle style = random.percent(50) ? ascii_gbnf_style() : wide_gbnf_style();
  return decoder_case_for(mutated(subject.grammar, style, random), {}, 1, random);
}

DecoderCase crossed_case(const DecoderCase& host, const DecoderCase& donor, Random& random) {
  ExpressionGrammar grammar = host.grammar;
  Expression& body = random.pick(grammar.bodies);
  body = grafted(body, random.pick(donor.grammar.bodies), random);
  for (Expression* node : nodes_of(body)) node->number %= grammar.bodies.size();
  return decoder_case_for(std::move(grammar), {}, 1, random);
}

DecoderEnumerator::DecoderEnumerator() : ExpressionEnumerator(enumerated_in_gbnf(), 1) {}

Case DecoderEnumerator::current() const {
  Random random(rank());
  return decoder_case_for(grammar(), {}, 1, random);
}

std::vector<Strategy> strategies_for(const DecoderClaims& claims, std::uint64_t seed) {
  constexpr std::size_t sentences = 5;
  const auto smallest =
      [=, all = std::make_shared<FilteredEnumerator<DecoderEnumerator>>()](Turn& turn) {
        const auto is_taken = [&](const DecoderEnumerator& it) {
          return !claims.objection_to(it.grammar());
        };
        Random random(turn.rank);
        return Case(
            decoder_case_for(all->at(turn.rank, is_taken).grammar(), claims, sentences, random));
      };
  const auto from = [=](GrammarMaker make) {
    return [=](Turn& turn) {
      return Case(decoder_case_for(gbnf_taken_by(claims, make, turn.random), claims, sentences,
                                   turn.random));
    };
  };
  // It has the most turns, so the first of each round follow each other.
  constexpr std::size_t relatives = 8;
  const auto related = [=](Turn& turn) {
    return Case(related_decoder_case(claims, turn.rank % relatives, relatives,
                                     Random(~seed, turn.rank / relatives)));
  };
  std::vector<Strategy> strategies{
      {"smallest", 4, smallest},         {"related", relatives, related},
      {"small", 5, from(small_gbnf)},    {"recursive", 5, from(recursive_gbnf)},
      {"counts", 5, from(counted_gbnf)}, {"long choices", 1, from(long_choice_gbnf)}};
  if (claims.unicode) strategies.push_back({"characters", 5, from(wide_gbnf)});
  return strategies;
}

std::vector<Strategy> strategies_around(const DecoderCase& given, const DecoderClaims& claims) {
  const auto shared = std::make_shared<const DecoderCase>(given);
  return {{"given", 1, [=](Turn& turn) {
             if (shared->vocabulary.empty()) {
               return Case(decoder_case_for(shared->grammar, claims, 8, turn.random));
             }
             DecoderCase subject = *shared;
             add_prefixes_of_own_tokens(subject, claims, turn.random);
             return Case(std::move(subject));
           }}};
}

}  // namespace parsecheck
