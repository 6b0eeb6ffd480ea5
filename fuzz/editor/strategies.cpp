// The ways of making a case of real text. What tokens look like is drawn anew for each case, so
// that a defect with one sort of token hides no other.

#include <memory>

#include "fuzz/ebnf/ebnf.hpp"
#include "fuzz/editor/editor.hpp"
#include "fuzz/parser/parser.hpp"
#include "fuzz/peg/peg.hpp"

namespace parsecheck {
namespace {

// The starts differ in their last character, and no tail has a character of a start.
std::vector<Spelling> random_spellings(std::size_t terminals, Random& random) {
  const std::uint32_t long_percent = 40 * random.below(3);
  const std::uint32_t wide_percent = random.percent(40) ? 50 : 0;
  std::vector<Spelling> spellings;
  for (char32_t number = 0; number < terminals; ++number) {
    constexpr std::u32string_view wide = U"à丰😀";
    const bool is_wide = random.percent(wide_percent);
    Spelling& spelling = spellings.emplace_back();
    spelling.start = {(is_wide ? random.pick(wide) : U'a') + number};
    if (!random.percent(long_percent)) continue;
    const std::uint32_t shape = random.below(3);
    if (shape == 0) spelling.start.insert(0, random.between(1, 3), U'x');
    if (shape == 1) spelling.tail = is_wide ? U"0ü𝟘" : U"01";
    if (shape == 2) spelling.end = is_wide ? U"»" : U";";
  }
  const std::uint32_t skip_percent = 35 * random.below(3);
  for (const Spelling& skipped : {Spelling{U" "}, {U"\n"}, {U"#", U"", U"\n"}, {U"{", U"", U"}"}}) {
    if (random.percent(skip_percent)) spellings.push_back(skipped);
  }
  return spellings;
}

class EditorStrategies {
 public:
  explicit EditorStrategies(EditorClaims claims) : claims_(std::move(claims)) {}

  EditorCase tiny(Turn& turn) {
    // The walk must end even for a tool that takes next to nothing.
    const auto is_wanted = [&](const EbnfEnumerator& at) {
      return at.size() > 6 || is_taken(fitted(at.grammar()));
    };
    const ExpressionGrammar grammar = fitted(tiny_.at(turn.rank, is_wanted).grammar());
    return is_taken(grammar) ? with_texts(grammar, 40, turn.random) : short_texts(turn);
  }

  EditorCase short_texts(Turn& turn) {
    return with_texts(drawn([&] { return any(turn.random); }), 8, turn.random);
  }

  // Reuse happens in lists. With few terminals, one token can belong to several of them.
  EditorCase lists(Turn& turn) {
    return with_texts(drawn([&] { return row_of_lists(turn.random); }), 120, turn.random);
  }

  EditorCase trees(Turn& turn) {
    return with_texts(drawn([&] { return any(turn.random); }), 120, turn.random);
  }

  // For tools that reuse nothing in a short text.
  EditorCase long_texts(Turn& turn) {
    const auto make = [&] {
      return turn.rank % 2 == 0 ? row_of_lists(turn.random) : any(turn.random);
    };
    return with_texts(drawn(make), turn.rank % 4 < 2 ? 600 : 5000, turn.random);
  }

 private:
  using Kind = Expression::Kind;

  ExpressionGrammar fitted(ExpressionGrammar grammar) const {
    return without_unused_terminals(
               EbnfCase{with_only(claims_.rules.operators, std::move(grammar))})
        .grammar;
  }

  bool is_taken(const ExpressionGrammar& grammar) const {
    const auto test = [&](Budget& budget) {
      return deterministic_rules(grammar, budget) && !claims_.rules.why_not_sent(grammar, budget) &&
             claims_.rules.is_likely_built(grammar, budget);
    };
    return grammar.names.size() > grammar.bodies.size() && multiplied_size(grammar) <= 300 &&
           within(steps_to_classify, test).value_or(false);
  }

  // The first draw that will do, or else S -> a.
  ExpressionGrammar drawn(const std::function<ExpressionGrammar()>& make) const {
    for (int tries = 0; tries < 300; ++tries) {
      if (ExpressionGrammar grammar = fitted(make()); is_taken(grammar)) return grammar;
    }
    return {{"S", "a"}, {ebnf_nodes().letter(1)}};
  }

  static ExpressionGrammar any(Random& random) {
    const std::size_t rules = random.between(2, 4);
    const std::uint32_t size = random.between(3, 6);
    ExpressionGrammar grammar = random_ebnf({"optional", "star", "plus", "groups"}, rules, size,
                                            random.between(2, 6), random);
    if (random.percent(40))
      grammar.bodies[0] = repeated(grammar.bodies[0], 1, Expression::unbounded);
    return grammar;
  }

  static ExpressionGrammar row_of_lists(Random& random) {
    ExpressionGrammar grammar{{"S", "A", "a", "b", "c"}, {{}, {}}};
    const std::uint32_t terminals = random.between(2, 3);
    const auto item = [&](std::uint32_t call_percent) {
      std::vector<Expression> symbols(random.between(1, 3));
      for (Expression& symbol : symbols) {
        symbol =
            ebnf_nodes().letter(random.percent(call_percent) ? 1 : 2 + random.below(terminals));
      }
      return joined(random.percent(80) ? Kind::sequence : Kind::choice, std::move(symbols));
    };
    grammar.bodies[1] = joined(Kind::choice, {item(0), item(30)});
    std::vector<Expression> parts(random.between(1, 3));
    for (Expression& part : parts) {
      part = item(15);
      if (random.percent(75)) part = repeated(part, random.below(2), Expression::unbounded);
    }
    grammar.bodies[0] = joined(Kind::sequence, std::move(parts));
    return grammar;
  }

  EditorCase with_texts(ExpressionGrammar grammar, std::size_t length, Random& random) const {
    EditorCase subject{std::move(grammar)};
    subject.spellings = random_spellings(subject.terminal_count(), random);
    const bool edits = claims_.edits && random.percent(length > 8 ? 90 : 40);
    const std::size_t count = length > 200 ? 2 : edits ? 5 : 16;
    subject.inputs = documents_for(subject, count, length, edits, random);
    return subject;
  }

  EditorClaims claims_;
  FilteredEnumerator<EbnfEnumerator> tiny_;
};

// A PEG tool remembers what each rule did at each place, so these rules mostly call each other. A
// reparse is compared with the tool's own fresh one, so any left recursion will do.
ExpressionGrammar peg_of_calls(const PegClaims& claims, Random& random) {
  for (int tries = 0; tries < 100; ++tries) {
    std::vector<Expression> bodies(random.between(2, 3));
    for (Expression& body : bodies) {
      std::vector<Expression> alternatives(random.between(1, 3));
      for (Expression& alternative : alternatives) {
        std::vector<Expression> parts(random.between(1, 2));
        for (Expression& part : parts) {
          part = random.percent(&part == parts.data() ? 60 : 25)
                     ? peg_call(random.below(bodies.size()))
                     : peg_literal(random.percent(60) ? U"a" : U"b");
        }
        alternative = joined(Expression::Kind::sequence, std::move(parts));
      }
      body = joined(Expression::Kind::choice, std::move(alternatives));
    }
    ExpressionGrammar grammar = peg_of(std::move(bodies));
    if (grammar.bodies.size() > 1 && !claims.lack(peg_shape(grammar))) return grammar;
  }
  return peg_of({peg_literal(U"ab")});
}

}  // namespace

std::vector<Strategy> strategies_for(const EditorClaims& claims, std::uint64_t /*seed*/) {
  const auto maker = std::make_shared<EditorStrategies>(claims);
  const auto by = [&](EditorCase (EditorStrategies::*make)(Turn&)) {
    return [maker, make](Turn& turn) { return Case((*maker.*make)(turn)); };
  };
  return {{"tiny, as text", 4, by(&EditorStrategies::tiny)},
          {"short texts", 10, by(&EditorStrategies::short_texts)},
          {"lists in text", claims.edits ? 14U : 3U, by(&EditorStrategies::lists)},
          {"trees in text", claims.edits ? 8U : 3U, by(&EditorStrategies::trees)},
          {"very long texts", 1, by(&EditorStrategies::long_texts)}};
}

// Half of the grammars and texts are those of the tool's other cases, where these are short.
std::vector<Strategy> strategies_for(const EditedPegClaims& claims, std::uint64_t seed) {
  std::vector<Strategy> usual = strategies_for(claims.peg, seed);
  std::erase_if(usual, [](const Strategy& it) { return it.turns == 1 || it.name == "tiny"; });
  const auto edited = [](const PegCase& subject, Random& random) {
    return Case(EditedPegCase{subject.grammar, documents_from(subject.inputs, random)});
  };
  const auto any = [=](Turn& turn) {
    return edited(as<PegCase>(turn.random.pick(usual).make(turn)), turn.random);
  };
  const auto calls = [=](Turn& turn) {
    return edited(with_peg_texts(peg_of_calls(claims.peg, turn.random), turn.random, 127, 6),
                  turn.random);
  };
  return {{"edits", 80, any}, {"edits under many calls", 80, calls}};
}

}  // namespace parsecheck
