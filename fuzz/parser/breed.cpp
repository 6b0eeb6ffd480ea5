#include "fuzz/parser/parser.hpp"

namespace parsecheck {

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

}  // namespace parsecheck
