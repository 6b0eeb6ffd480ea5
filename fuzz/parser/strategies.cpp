#include "fuzz/parser/parser.hpp"

#include <algorithm>
#include <array>

#include "fuzz/parser/sentences.hpp"

namespace parsecheck {
namespace {

Niche by_claims(const ParserClaims& claims,
                bool (ParserClaims::*test)(const Grammar&, const GrammarEngine&, Budget&) const) {
  return budgeted_niche(std::bind_front(test, claims));
}

GrammarCase finished(const Grammar& grammar, Random& random) {
  return with_words(random.percent(40) ? shuffled(grammar, random) : grammar, random);
}

// Narrows the niche to grammars without some randomly chosen features, so that a defect which one
// feature triggers cannot hide all other defects.
Niche without_some_features(const Niche& niche, Random& random) {
  const bool any = random.percent(60);
  const bool no_empty = any && random.percent(70);
  const bool no_unit = any && random.percent(50);
  const bool no_left = any && random.percent(50);
  const bool no_right = any && random.percent(30);
  const std::size_t longest = any && random.percent(40) ? 2 : ~std::size_t{0};
  return [=](const Grammar& grammar) {
    const auto has_such_feature = [&](const Rule& rule) {
      const Word& rhs = rule.rhs;
      if (rhs.empty()) return no_empty;
      return (no_unit && rhs.size() == 1 && !grammar.is_terminal(rhs[0])) || rhs.size() > longest ||
             (no_left && rhs[0] == rule.lhs) || (no_right && rhs.back() == rule.lhs);
    };
    return std::ranges::none_of(grammar.rules, has_such_feature) && niche(grammar);
  };
}

// The sizes are used in turn, so that even a short run tries each of them.
template <std::size_t count>
std::uint32_t size_for(Turn& turn, const std::array<std::uint32_t, count>& sizes) {
  const std::uint32_t size = sizes[turn.rank % count];
  return size + turn.random.below(size / 8 + 2);
}

class GrammarStrategies {
 public:
  GrammarStrategies(const ParserClaims& claims, std::uint64_t seed)
      : claims_(claims),
        taken_(by_claims(claims_, &ParserClaims::takes)),
        built_(both(taken_, by_claims(claims_, &ParserClaims::builds))),
        built_and_deterministic_(claims.grammar_class.is_general()
                                     ? both(built_, class_niche({.lr = LrMethod::lalr}, 1))
                                     : built_),
        boundaries_(claims, taken_, seed) {}

  GrammarCase tiny(Turn& turn) {
    const auto is_wanted = [&](const GrammarEnumerator& at) {
      const Grammar grammar = at.grammar();
      return reduced(grammar) == grammar && taken_(grammar);
    };
    return with_words(tiny_.at(turn.rank, is_wanted).grammar(), turn.random);
  }

  GrammarCase in_class(Turn& turn) {
    const Niche niche = turn.rank % 3 == 0 ? without_some_features(built_, turn.random) : built_;
    return finished(member_of(niche, turn.random.between(8, 36), turn.random), turn.random);
  }

  GrammarCase on_boundary(Turn& turn) {
    const std::optional<Grammar> bred = boundaries_.bred(turn.rank, turn.random);
    return bred ? finished(*bred, turn.random) : in_class(turn);
  }

  // Tools get lookaheads wrong where a nonterminal ends a rule, and where rules share a state.
  GrammarCase tight(Turn& turn) {
    Random& random = turn.random;
    Grammar grammar = member_of(built_, random.between(8, 20), random);
    for (const auto edit : {layered, with_rival_rule}) {
      for (std::uint32_t left = random.between(1, 4); left > 0; --left) {
        if (Grammar next = edit(grammar, random); built_(next)) grammar = std::move(next);
      }
    }
    return finished(tightened(std::move(grammar), claims_.table_method(), built_, random), random);
  }

  GrammarCase outside_class(Turn& turn) { return finished(just_outside(turn.random), turn.random); }

  // A tool of the class `some` may build far more than its LL grammars.
  GrammarCase bottom_up(Turn& turn) {
    const Niche niche = both(taken_, class_niche({.lr = LrMethod::lr}, 1));
    return finished(member_of(niche, turn.random.between(6, 24), turn.random), turn.random);
  }

  GrammarCase with_chains(Turn& turn) {
    Random& random = turn.random;
    const auto make = [&] {
      Grammar grammar = member_of(built_, random.between(4, 16), random);
      for (std::uint32_t left = random.between(1, 2); left > 0; --left) {
        grammar = random.percent(60)
                      ? with_chain(grammar, random.between(1, random.percent(25) ? 20 : 6), random)
                      : with_optional_row(grammar, random.between(1, 5), random);
      }
      return grammar;
    };
    return finished(wander(draw(built_, random, make), built_, random.below(4), 80, random),
                    random);
  }

  // These grammars test the order of the rules, so the rules are not shuffled.
  GrammarCase with_long_chains(Turn& turn) {
    Random& random = turn.random;
    const bool is_row = turn.rank % 4 == 3;
    const std::uint32_t length = is_row ? size_for(turn, std::array{17U, 5U, 9U})
                                        : size_for(turn, std::array{12U, 34U, 6U, 22U, 66U});
    const auto make = [&] { return (is_row ? row_grammar : chain_grammar)(length, random); };
    return with_words(draw(built_, random, make), random);
  }

  GrammarCase with_wide_choices(Turn& turn) {
    const std::uint32_t width = size_for(turn, std::array{66U, 130U, 66U, 258U});
    const auto make = [&] { return choice_grammar(width, turn.random); };
    return finished(draw(built_, turn.random, make), turn.random);
  }

  GrammarCase with_precedence(Turn& turn) {
    Random& random = turn.random;
    const auto make = [&] {
      Grammar grammar = wander(operator_grammar(random), taken_, random.below(3), 36, random);
      add_precedence(grammar, random);
      return grammar;
    };
    return finished(draw(random.percent(85) ? built_ : taken_, random, make), random);
  }

  // Precedence must not silence a conflict between two reductions.
  GrammarCase with_precedence_beside_a_conflict(Turn& turn) {
    Random& random = turn.random;
    const Niche has_rival_reductions =
        budgeted_niche([&](const Grammar& grammar, const GrammarEngine& engine, Budget& budget) {
          return engine.lr_summary(grammar, claims_.table_method(), 1, budget).reduce_reduce > 0;
        });
    const Niche niche = both(taken_, has_rival_reductions);
    Grammar ranked = operator_grammar(random);
    add_precedence(ranked, random);
    for (int tries = 0; tries < 60; ++tries) {
      Grammar grammar = wander(ranked, taken_, random.between(1, 4), 36, random);
      if (!grammar.precedence.empty() && niche(grammar)) return finished(grammar, random);
    }
    return with_precedence(turn);
  }

  GrammarCase with_useless_symbols(Turn& turn) {
    Random& random = turn.random;
    const Grammar plain = member_of(built_, random.between(6, 20), random);
    const auto make = [&] {
      if (turn.rank % 2 == 0) return with_useless_symbol(plain, random);
      Grammar grammar = plain;
      for (std::uint32_t left = random.between(1, 3); left > 0; --left) add_terminal(grammar);
      return grammar;
    };
    return with_words(shuffled(draw(built_, random, make), random), random);
  }

  GrammarCase with_long_rules(Turn& turn) {
    Random& random = turn.random;
    const std::uint32_t length = size_for(turn, std::array{17U, 9U, 65U, 33U, 9U, 257U});
    const auto make = [&] {
      return with_long_rule(
          member_of(without_some_features(built_and_deterministic_, random), 10, random), length,
          random);
    };
    return finished(draw(built_and_deterministic_, random, make), random);
  }

  // The grammars are deterministic, because a general parser may take cubic time on others.
  GrammarCase with_deep_words(Turn& turn) {
    Random& random = turn.random;
    const std::uint32_t length = size_for(turn, std::array{300U, 600U, 40U, 1100U, 140U});
    const bool is_plain = turn.rank % 2 == 1;
    GrammarCase subject;
    const auto is_deep = [&](const Word& word) { return word.size() > length / 2; };
    for (int tries = 0; tries < 20 && std::ranges::none_of(subject.inputs, is_deep); ++tries) {
      subject.grammar =
          is_plain ? draw(built_, random, [&] { return nesting_grammar(random); })
                   : member_of(without_some_features(built_and_deterministic_, random), 14, random);
      subject.inputs = deep_words(subject.grammar, random, 2, length);
    }
    // A buffer may fail only when it is exactly full.
    for (std::size_t full = 16; is_plain && full < length; full *= 2) {
      std::ranges::move(deep_words(subject.grammar, random, 1, full),
                        std::back_inserter(subject.inputs));
    }
    return subject.inputs.empty() ? in_class(turn) : subject;
  }

  GrammarCase medium(Turn& turn) {
    const std::uint32_t size = size_for(turn, std::array{66U, 34U, 18U});
    return finished(of_parts(size, size, turn.random), turn.random);
  }

  GrammarCase large(Turn& turn) {
    const std::uint32_t size = size_for(turn, std::array{258U, 130U, 258U});
    // The first seven stay as they were, so that a stored run goes on with the same cases.
    if (turn.rank >= 7 && turn.rank % 3 == 1) {
      return finished(draw(built_, turn.random, [&] { return branching_grammar(2 * size); }),
                      turn.random);
    }
    return finished(of_parts(size, turn.rank % 3 == 2 ? 0 : size, turn.random), turn.random);
  }

  // The conflict is in the last part, among the highest numbers of rules, terminals and states.
  GrammarCase large_outside_class(Turn& turn) {
    const std::uint32_t size = size_for(turn, std::array{66U, 34U, 130U, 66U, 258U});
    std::vector<Grammar> parts = parts_for(size, size, turn.random);
    parts.push_back(just_outside(turn.random));
    Grammar grammar = united(parts, true);
    return taken_(grammar) ? finished(grammar, turn.random) : outside_class(turn);
  }

 private:
  // The first of a few draws that is in the niche, or else a plain member of the class.
  Grammar draw(const Niche& niche, Random& random, const std::function<Grammar()>& make) const {
    for (int tries = 0; tries < 12; ++tries) {
      if (Grammar grammar = make(); niche(grammar)) return grammar;
    }
    return member_of(built_, 20, random);
  }

  // One mutation away from the class, a grammar tends to have a single conflict. A tool that
  // overlooks that conflict then has no other to report.
  Grammar just_outside(Random& random) const {
    const Grammar inside = member_of(built_and_deterministic_, random.between(6, 24), random);
    const auto outside = [&](const Grammar& next) {
      return taken_(next) && !built_and_deterministic_(next);
    };
    return draw(outside, random, [&] { return reduced(mutated(inside, random)); });
  }

  // Small members of the class that together have at least this many rules and terminals.
  std::vector<Grammar> parts_for(std::size_t rules, std::size_t terminals, Random& random) const {
    const Niche niche = without_some_features(built_and_deterministic_, random);
    std::vector<Grammar> parts;
    for (std::size_t has_rules = 0, has_terminals = 0;
         has_rules < rules || has_terminals < terminals;) {
      parts.push_back(member_of(niche, 16, random));
      has_rules += parts.back().rules.size() + 1;
      has_terminals += parts.back().terminal_count + 1;
    }
    return parts;
  }

  // If `terminals` is 0, the parts share their terminals.
  Grammar of_parts(std::size_t rules, std::size_t terminals, Random& random) const {
    return draw(built_, random,
                [&] { return united(parts_for(rules, terminals, random), terminals > 0); });
  }

  ParserClaims claims_;
  Niche taken_;  // the grammars that the tool may be sent
  Niche built_;  // those of them for which it must build a parser
  Niche built_and_deterministic_;
  Boundaries boundaries_;
  FilteredEnumerator<GrammarEnumerator> tiny_;
};

}  // namespace

GrammarCase with_words(Grammar grammar, Random& random, std::optional<std::size_t> longest) {
  const std::size_t max_length =
      word_length_for(grammar, longest.value_or(2 * grammar.rules.size()));
  // Precedence has an effect only where two rules meet, so testing it takes more words.
  const std::size_t per_rule = grammar.precedence.empty() || grammar.rules.size() > 20 ? 2 : 8;
  auto words = test_words(grammar, random, 20 + per_rule * grammar.rules.size(), max_length);
  for (Word& word : table_words(grammar, random, 8 + 2 * grammar.rules.size(), max_length)) {
    if (std::ranges::count(words, word) == 0) words.push_back(std::move(word));
  }
  std::ranges::stable_sort(words, {}, &Word::size);
  return {std::move(grammar), std::move(words)};
}

std::vector<Strategy> strategies_for(const ParserClaims& claims, std::uint64_t seed) {
  const auto maker = std::make_shared<GrammarStrategies>(claims, seed);
  const auto by = [&](GrammarCase (GrammarStrategies::*make)(Turn&)) {
    return [maker, make](Turn& turn) { return Case((*maker.*make)(turn)); };
  };
  const bool has_lookaheads = claims.has_tables() && claims.table_method() != LrMethod::lr0;
  // Outside its class, nothing is judged of a tool that builds only some grammars.
  const bool some = claims.builds_some;
  return {
      {"tiny", some ? 4U : 7U, by(&GrammarStrategies::tiny)},
      {"in the class", some ? 20U : 10U, by(&GrammarStrategies::in_class)},
      {"bottom-up grammars", some ? 3U : 0U, by(&GrammarStrategies::bottom_up)},
      {"class boundaries", 10, by(&GrammarStrategies::on_boundary)},
      {"tight lookaheads", has_lookaheads ? 10U : 0U, by(&GrammarStrategies::tight)},
      {"just outside the class", 3, by(&GrammarStrategies::outside_class)},
      {"empty rules and chains", 3, by(&GrammarStrategies::with_chains)},
      {"long chains and rows", 3, by(&GrammarStrategies::with_long_chains)},
      {"precedence", claims.takes_precedence() ? 7U : 0U, by(&GrammarStrategies::with_precedence)},
      {"precedence beside a conflict", claims.takes_precedence() ? 1U : 0U,
       by(&GrammarStrategies::with_precedence_beside_a_conflict)},
      {"useless symbols", 2, by(&GrammarStrategies::with_useless_symbols)},
      {"long rules", 1, by(&GrammarStrategies::with_long_rules)},
      {"deep words", 2, by(&GrammarStrategies::with_deep_words)},
      {"wide choices", 1, by(&GrammarStrategies::with_wide_choices)},
      {"medium grammars", 1, by(&GrammarStrategies::medium)},
      {"large grammars", 1, by(&GrammarStrategies::large)},
      {"one conflict in a large grammar", 1, by(&GrammarStrategies::large_outside_class)}};
}

}  // namespace parsecheck
