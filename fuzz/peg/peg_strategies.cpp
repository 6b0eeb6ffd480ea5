// The ways of making a grammar. A PEG tool goes wrong where it has to undo something: after a
// predicate, a failed alternative or a last round, and where it remembers what a rule did. Most
// recipes aim at one of these places. None of them heeds what is well-formed: a grammar that the
// tool does not take is drawn again.

#include <algorithm>
#include <array>
#include <memory>

#include "formats/text/unicode.hpp"
#include "fuzz/peg/peg.hpp"

namespace parsecheck {
namespace {

constexpr PegClaims every_peg_feature{
    .supports = {
        .counts = true, .unicode = true, .nullable_repeats = true, .left_recursion = true}};

char32_t highest_character(const PegClaims& claims) {
  return claims.supports.unicode ? last_code_point : 127;
}

// Just below, at or just above a power of two, from 8 to 256.
std::uint32_t peg_threshold(Random& random) {
  return (8U << random.below(6)) + random.below(3) - 1;
}

// One grammar in the making. Its letters, and how often each sort of leaf occurs, are drawn anew
// for each grammar, so that some are full of a feature and others are free of it.
class PegDraft {
 public:
  using Recipe = Expression (PegDraft::*)();

  PegDraft(const PegClaims& claims, Random& random)
      : random_(random),
        highest_(highest_character(claims)),
        style_{allowed_in_pegs(claims.supports.counts), [this](Random&) { return leaf(); },
               claims.supports.counts && random.percent(40) ? 50U : 0U} {
    if (random.percent(25)) letters_ += 'c';
    for (char32_t& letter : letters_) {
      if (random.percent(8)) letter = unusual_character();
    }
  }
  PegDraft(const PegDraft&) = delete;
  PegDraft& operator=(const PegDraft&) = delete;

  const ExpressionStyle& style() const { return style_; }

  ExpressionGrammar made_by(Recipe recipe) {
    Expression start = (this->*recipe)();
    bodies_[0] = std::move(start);
    return peg_of(bodies_);
  }

  Expression at_random() {
    const std::uint32_t rules = random_.between(1, 4);
    bodies_ = random_expression_grammar(style_, rules, random_.between(3, 8), random_).bodies;
    return bodies_[0];
  }

  // Every operator is as likely as any other, so each way of nesting them comes up soon.
  Expression nested_operators() {
    Expression whole = random_.percent(60) ? leaf() : row({leaf(), leaf()});
    for (std::uint32_t left = random_.between(2, 4); left > 0; --left) whole = wrapped(whole);
    return in_context(whole);
  }

  // The alternatives start alike, so all but one consume something before they fail.
  Expression shared_prefixes() {
    std::vector<Expression> prefix{small()};
    if (random_.percent(50)) prefix[0] = rule(prefix[0]);
    std::vector<Expression> alternatives(random_.between(2, 4));
    for (Expression& alternative : alternatives) {
      std::vector<Expression> parts = prefix;
      if (random_.percent(20)) parts[0] = wrapped(parts[0]);
      if (random_.percent(80)) parts.push_back(small());
      if (random_.percent(30)) prefix = parts;
      alternative = random_.percent(20) ? peg_literal(word(random_.between(1, 3))) : row(parts);
    }
    const Expression whole = joined(Kind::choice, alternatives);
    return in_context(random_.percent(35) ? wrapped(whole) : whole);
  }

  // Most leaves call one of a few rules, so a rule is often reached twice at one place.
  Expression repeated_calls() {
    std::vector<Expression> calls{rule(random_expression(style_, random_.between(1, 5), random_))};
    const ExpressionStyle calling{
        style_.allowed, [&](Random&) { return random_.percent(60) ? random_.pick(calls) : leaf(); },
        style_.counted_percent};
    while (calls.size() < 3 && random_.percent(40)) {
      calls.push_back(rule(random_expression(calling, random_.between(1, 4), random_)));
    }
    return in_context(random_expression(calling, random_.between(4, 10), random_));
  }

  Expression recursion() { return cycle(false); }
  Expression left_recursion() { return cycle(true); }

  Expression long_literals() {
    std::u32string text = word(peg_threshold(random_));
    const Expression first = peg_literal(text);
    random_.pick(text) = random_.pick(letters_);
    text.resize(text.size() + random_.below(3) - 1, letters_[0]);
    return in_context(joined(Kind::choice, {first, peg_literal(text)}));
  }

  Expression long_list() {
    letters_ += std::u32string_view(U"defghijklmnopqrstuvwxyz").substr(0, random_.below(24));
    const bool are_rules = random_.percent(50);
    std::vector<Expression> parts(peg_threshold(random_));
    for (Expression& part : parts) {
      part = peg_literal(word(random_.between(1, 3)));
      if (are_rules) part = rule(part);
    }
    return in_context(joined(random_.percent(70) ? Kind::choice : Kind::sequence, parts));
  }

  // Some generators take exponential time in the depth, so it stays modest.
  Expression deep_nesting() {
    Expression whole = peg_literal(word(1));
    for (std::uint32_t left = random_.between(8, 34); left > 0; --left) {
      std::vector<Expression> parts{whole, peg_literal(word(random_.between(1, 2)))};
      random_.shuffle(parts);
      whole = joined(left % 2 == 0 ? Kind::choice : Kind::sequence, parts);
      if (random_.percent(40)) whole = rule(whole);
    }
    return whole;
  }

  Expression large_count() {
    const std::uint32_t count = peg_threshold(random_);
    const std::array<std::uint32_t, 4> least{0, 1, count - 1, count};
    const std::uint32_t min = random_.pick(least);
    const bool is_open = min > 1 && random_.percent(30);
    return in_context(repeated(leaf(), min, is_open ? Expression::unbounded : count));
  }

 private:
  using Kind = Expression::Kind;

  // What a notation has to escape, and the ends of the lengths of UTF-8 and UTF-16.
  char32_t unusual_character() {
    using namespace std::string_view_literals;
    constexpr auto marks = U"AZ0 \n\t\r\"'\\[]^-./*{$%\x7F\0"sv;
    constexpr auto wide =
        U"\x80é\xFF\x100\x7FF\x800\x2028\xD7FF\xE000\xFFFD\x10000\x1F600\x10FFFF"sv;
    return highest_ > 127 && random_.percent(60) ? random_.pick(wide) : random_.pick(marks);
  }

  std::u32string word(std::size_t length) {
    std::u32string text;
    while (text.size() < length) text += random_.pick(letters_);
    return text;
  }

  Expression any_character() const { return {.kind = Kind::set, .ranges = {{0, highest_}}}; }
  Expression end_of_text() const {
    return {.kind = Kind::ahead, .parts = {any_character()}, .negated = true};
  }

  // The ranges ascend, and do not overlap.
  Expression set() {
    std::u32string ends = word(random_.between(1, 3));
    if (random_.percent(30)) ends += random_.percent(70) ? U'e' : unusual_character();
    std::ranges::sort(ends);
    Expression node{.kind = Kind::set, .negated = random_.percent(30)};
    for (const char32_t code : ends) {
      if (!node.ranges.empty() && (node.ranges.back().last == code || random_.percent(50))) {
        node.ranges.back().last = code;
      } else {
        node.ranges.push_back({code, code});
      }
    }
    return node;
  }

  Expression leaf() {
    if (random_.percent(set_percent_)) return random_.percent(30) ? any_character() : set();
    if (random_.percent(empty_percent_)) return random_.percent(60) ? Expression{} : end_of_text();
    return peg_literal(word(random_.percent(80) ? 1 : random_.between(2, 3)));
  }

  Expression small() {
    return random_expression(style_, random_.percent(50) ? 1 : random_.between(2, 4), random_);
  }

  static Expression row(std::vector<Expression> parts) {
    return joined(Kind::sequence, std::move(parts));
  }

  // A call of a new rule.
  Expression rule(Expression body) {
    bodies_.push_back(std::move(body));
    return peg_call(bodies_.size() - 1);
  }

  Expression wrapped(const Expression& part) {
    if (random_.percent(12)) return rule(part);
    Expression outer = random_.pick(style_.allowed.operators);
    if (outer.kind == Kind::repeat && random_.percent(style_.counted_percent)) {
      outer.min = random_.below(4);
      outer.max = random_.percent(25) ? Expression::unbounded : outer.min + random_.below(3);
    }
    outer.parts = {part};
    // A predicate mostly guards something, and only then can it be repeated.
    if (outer.kind == Kind::ahead && random_.percent(60)) return row({outer, leaf()});
    if (Expression::arity(outer.kind) == 2) outer.parts.push_back(small());
    random_.shuffle(outer.parts);
    return outer;
  }

  Expression in_context(const Expression& core) {
    std::vector<Expression> parts;
    if (random_.percent(25)) parts.push_back(small());
    parts.push_back(core);
    if (random_.percent(45)) parts.push_back(small());
    if (random_.percent(20)) parts.push_back(end_of_text());
    return row(parts);
  }

  // Rules that call each other in a ring. Each may have other alternatives, and the first has one.
  Expression cycle(bool is_left) {
    const std::size_t first = bodies_.size();
    const std::size_t length = random_.percent(45) ? 1 : random_.between(2, 3);
    bodies_.resize(first + length);
    const auto other = [&] {
      if (random_.percent(12)) return peg_call(first + random_.below(length));
      return is_left && bodies_.size() < 6 && random_.percent(8) ? cycle(true) : small();
    };
    for (std::size_t i = 0; i < length; ++i) {
      std::vector<Expression> parts{peg_call(first + (i + 1) % length)};
      if (random_.percent(12)) parts[0] = wrapped(parts[0]);
      if (random_.percent(is_left ? 5 : 85)) parts.insert(parts.begin(), small());
      while (random_.percent(parts.size() == 1 ? 70 : 25)) parts.push_back(other());
      std::vector<Expression> alternatives{row(parts)};
      if (random_.percent(20)) alternatives.push_back(row({parts[0], other()}));
      if (i == 0 || random_.percent(30)) alternatives.push_back(other());
      if (random_.percent(20)) random_.shuffle(alternatives);
      bodies_[first + i] = joined(Kind::choice, alternatives);
    }
    return in_context(peg_call(first));
  }

  Random& random_;
  char32_t highest_;
  ExpressionStyle style_;
  std::uint32_t set_percent_ = 20 * random_.below(3);
  std::uint32_t empty_percent_ = 8 * random_.below(3);
  std::u32string letters_ = U"ab";
  std::vector<Expression> bodies_{Expression{}};
};

// A disputed grammar can show only a crash or a hang, so few of them are kept.
template <class Make>
ExpressionGrammar drawn_for(const PegClaims& claims, Random& random, Make make) {
  const bool may_be_disputed = random.percent(15);
  for (int tries = 0; tries < 100; ++tries) {
    PegDraft draft(claims, random);
    ExpressionGrammar grammar = make(draft);
    const PegShape shape = peg_shape(grammar);
    if (!claims.lack(shape) && (may_be_disputed || !shape.is_disputed)) return grammar;
  }
  return peg_of({peg_literal(U"ab")});
}

// One defect in a feature would spoil every case that has it, so most cases leave it out.
ExpressionGrammar drawn_by(PegDraft::Recipe recipe, PegClaims claims, Random& random) {
  claims.supports.nullable_repeats &= random.percent(40);
  claims.supports.left_recursion &= recipe == &PegDraft::left_recursion || random.percent(30);
  return drawn_for(claims, random, [&](PegDraft& draft) { return draft.made_by(recipe); });
}

PegCase as_campaign_case(const ExpressionGrammar& grammar, const PegCase& parent, Random& random) {
  if (peg_size(grammar) > 60) return parent;
  return with_peg_texts(tidied(grammar), random, last_code_point, 8);
}

}  // namespace

std::vector<Strategy> strategies_for(const PegClaims& claims, std::uint64_t /*seed*/) {
  const char32_t highest = highest_character(claims);
  const auto tiny = [=, all = std::make_shared<FilteredEnumerator<PegEnumerator>>()](Turn& turn) {
    const auto is_taken = [&](const PegEnumerator& at) {
      const PegShape shape = peg_shape(at.grammar());
      return !claims.lack(shape) && !shape.is_disputed;
    };
    return Case(with_peg_texts(all->at(turn.rank, is_taken).grammar(), turn.random, highest));
  };
  const auto by = [&](PegDraft::Recipe recipe, std::size_t longest = 12) {
    return [=](Turn& turn) {
      return Case(
          with_peg_texts(drawn_by(recipe, claims, turn.random), turn.random, highest, longest));
    };
  };
  const auto long_texts = [=](Turn& turn) {
    const std::array recipes{&PegDraft::shared_prefixes, &PegDraft::repeated_calls,
                             &PegDraft::recursion, &PegDraft::at_random};
    ExpressionGrammar grammar = drawn_by(turn.random.pick(recipes), claims, turn.random);
    const std::size_t times = peg_threshold(turn.random);
    return Case(with_pumped_texts(std::move(grammar), turn.random, highest,
                                  turn.random.percent(20) ? 8 * times : times));
  };
  std::vector<Strategy> strategies{{"tiny", 16, tiny},
                                   {"random", 16, by(&PegDraft::at_random)},
                                   {"nested operators", 16, by(&PegDraft::nested_operators)},
                                   {"shared prefixes", 16, by(&PegDraft::shared_prefixes)},
                                   {"repeated calls", 16, by(&PegDraft::repeated_calls)},
                                   {"recursion", 8, by(&PegDraft::recursion)},
                                   {"long literals", 1, by(&PegDraft::long_literals, 600)},
                                   {"long lists", 1, by(&PegDraft::long_list, 900)},
                                   {"deep nesting", 1, by(&PegDraft::deep_nesting, 200)},
                                   {"long texts", 1, long_texts}};
  if (claims.supports.left_recursion) {
    strategies.push_back({"left recursion", 16, by(&PegDraft::left_recursion)});
  }
  if (claims.supports.counts) {
    strategies.push_back({"large counts", 1, by(&PegDraft::large_count, 900)});
  }
  return strategies;
}

std::vector<Strategy> strategies_near(const ExpressionGrammar& grammar, const PegClaims& claims) {
  const char32_t highest = highest_character(claims);
  const auto itself = [=](Turn& turn) {
    return Case(with_peg_texts(grammar, turn.random, highest, 100));
  };
  const auto mutant = [=](Turn& turn) {
    const auto mutate = [&](PegDraft& draft) {
      return tidied(mutated(grammar, draft.style(), turn.random));
    };
    return Case(with_peg_texts(drawn_for(claims, turn.random, mutate), turn.random, highest, 100));
  };
  return {{"given", 2, itself}, {"mutants", 6, mutant}};
}

PegCase random_peg_case(Random& random, std::uint32_t scale) {
  const std::array recipes{&PegDraft::at_random,       &PegDraft::nested_operators,
                           &PegDraft::shared_prefixes, &PegDraft::repeated_calls,
                           &PegDraft::recursion,       &PegDraft::left_recursion};
  ExpressionGrammar grammar = PegDraft(every_peg_feature, random).made_by(random.pick(recipes));
  return with_peg_texts(std::move(grammar), random, last_code_point, 4 + scale / 16);
}

PegCase mutated_peg_case(const PegCase& subject, Random& random) {
  const PegDraft draft(every_peg_feature, random);
  return as_campaign_case(mutated(subject.grammar, draft.style(), random), subject, random);
}

PegCase crossed_case(const PegCase& host, const PegCase& donor, Random& random) {
  ExpressionGrammar grammar = host.grammar;
  Expression& body = random.pick(grammar.bodies);
  body = grafted(body, random.pick(donor.grammar.bodies), random);
  for (Expression* node : nodes_of(body)) {
    node->number = static_cast<std::uint32_t>(node->number % grammar.bodies.size());
  }
  return as_campaign_case(grammar, host, random);
}

}  // namespace parsecheck
