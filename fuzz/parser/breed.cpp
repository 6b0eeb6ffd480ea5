// Makes grammars on the boundary between two classes. A tool that builds a slightly weaker or
// stronger parser than it claims is wrong only on such grammars, and random ones seldom land there.
// So we search for one, and then mutate it for as long as it stays on the boundary.

#include <utility>

#include "fuzz/parser/parser.hpp"

namespace parsecheck {
namespace {

struct Rung {
  GrammarClass grammar_class;
  std::size_t k;
};

// A chain of classes from the smallest up, which includes the tool's own.
std::vector<Rung> ladder_for(const ParserClaims& claims) {
  const std::size_t k = claims.k;
  if (claims.grammar_class.ll) {
    const GrammarClass strong{.ll = LlMethod::strong};
    const GrammarClass full{.ll = LlMethod::full};
    if (k == 1) return {{claims.grammar_class, 1}, {full, 2}};
    return {{strong, k - 1}, {strong, k}, {full, k}, {full, k + 1}};
  }
  std::vector<Rung> ladder{{{.lr = LrMethod::lr0}, 1}};
  if (k > 1) ladder.push_back({{.lr = LrMethod::slr}, k - 1});
  for (const LrMethod method : {LrMethod::slr, LrMethod::lalr, LrMethod::lr}) {
    ladder.push_back({{.lr = method}, k});
  }
  ladder.push_back({{.lr = LrMethod::lr}, k + 1});
  return ladder;
}

}  // namespace

Grammar wander(Grammar grammar, const Niche& niche, std::uint32_t steps, std::size_t max_size,
               Random& random) {
  while (steps-- > 0) {
    Grammar next = reduced(mutated(grammar, random));
    const bool fits = size_of(next) <= std::max(max_size, size_of(grammar));
    if (fits && !next.rules.empty() && niche(next)) grammar = std::move(next);
  }
  return grammar;
}

Grammar member_of(const Niche& niche, std::size_t max_size, Random& random) {
  Grammar grammar = blank_grammar(1, 1);
  grammar.rules.push_back({grammar.start, {0}});
  for (int tries = 0; tries < 10; ++tries) {
    Grammar drawn = reduced(uniform_grammar(random, random.between(2, 7)));
    if (drawn.rules.size() < 2 || size_of(drawn) > max_size || !niche(drawn)) continue;
    grammar = std::move(drawn);
    break;
  }
  return wander(std::move(grammar), niche, random.below(max_size), max_size, random);
}

std::optional<Grammar> between(const Niche& inner, const Niche& outer, Random& random) {
  for (int walk = 0; walk < 40; ++walk) {
    Grammar grammar = member_of(outer, 12, random);
    for (int step = 0; step < 40 && inner(grammar); ++step) {
      grammar = wander(std::move(grammar), outer, 1, 36, random);
    }
    if (!inner(grammar)) return grammar;
  }
  return std::nullopt;
}

Niche budgeted_niche(std::function<bool(const Grammar&, const GrammarEngine&, Budget&)> test) {
  return [test = std::move(test)](const Grammar& grammar) {
    const auto run = [&](Budget& budget) {
      return test(grammar, optimized_grammar_engine(), budget);
    };
    return within(steps_to_classify, run).value_or(false);
  };
}

Niche class_niche(const GrammarClass& grammar_class, std::size_t k) {
  return budgeted_niche([=](const Grammar& grammar, const GrammarEngine& engine, Budget& budget) {
    return grammar_class.contains(grammar, k, engine, budget);
  });
}

Niche both(Niche first, Niche second) {
  return [first = std::move(first), second = std::move(second)](const Grammar& grammar) {
    return first(grammar) && second(grammar);
  };
}

Boundaries::Boundaries(const ParserClaims& claims, const Niche& taken, std::uint64_t seed)
    : seed_(seed) {
  const std::vector<Rung> ladder = ladder_for(claims);
  const auto is_own = [&](const Rung& rung) {
    return rung.k == claims.k && rung.grammar_class.ll == claims.grammar_class.ll &&
           rung.grammar_class.lr == claims.grammar_class.lr;
  };
  for (std::size_t i = 0; i + 1 < ladder.size(); ++i) {
    const auto& [inner, outer] = std::tie(ladder[i], ladder[i + 1]);
    boundaries_.push_back({class_niche(inner.grammar_class, inner.k),
                           both(class_niche(outer.grammar_class, outer.k), taken)});
    // The boundary just inside the tool's class gets more turns, because its grammars need all that
    // the tool can do.
    turns_.insert(turns_.end(), is_own(outer) ? 3 : 1, i);
    if (is_own(inner)) break;
  }
}

std::optional<Grammar> Boundaries::bred(std::uint64_t rank, Random& random) {
  constexpr std::uint64_t ranks_per_founder = 8;
  const std::size_t chosen = turns_[rank % turns_.size()];
  Boundary& boundary = boundaries_[chosen];
  const std::uint64_t generation = rank / ranks_per_founder;
  if (std::exchange(boundary.generation, generation) != generation) {
    Random own(~seed_, generation * boundaries_.size() + chosen);
    boundary.founder = between(boundary.inner, boundary.outer, own);
  }
  // If no boundary lies inside the tool's class, half of the turns are left to ordinary members of
  // the class.
  if (!boundary.founder || (turns_.size() == 1 && rank % 2 == 1)) return std::nullopt;
  const Niche niche = both(boundary.outer, std::not_fn(boundary.inner));
  Grammar grammar = wander(*boundary.founder, niche, random.below(30), 44, random);
  for (std::uint32_t left = random.below(2) * random.between(2, 10); left > 0; --left) {
    if (Grammar next = layered(grammar, random); niche(next)) grammar = std::move(next);
  }
  return grammar;
}

}  // namespace parsecheck
