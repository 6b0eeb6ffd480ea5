#include "fuzz/parser/parser.hpp"

#include <algorithm>
#include <deque>
#include <span>

namespace parsecheck {
namespace {

constexpr std::uint64_t steps_for_standing = 200'000'000;
// The budget for classifying all the grammars that are tried for one case.
constexpr std::uint64_t steps_for_search = 100'000'000;

// What the tool should do with a grammar, from the most useful for a test to the least.
enum class Standing : std::uint8_t { built, conflict, not_taken, too_large };

Standing standing_of(const Grammar& grammar, const ParserClaims& claims, Budget& budget) {
  try {
    if (!claims.takes(grammar, optimized_grammar_engine(), budget)) return Standing::not_taken;
    return claims.builds(grammar, optimized_grammar_engine(), budget) ? Standing::built
                                                                      : Standing::conflict;
  } catch (const OutOfBudget&) {
    return Standing::too_large;
  }
}

// Marks one rule of each productive nonterminal, such that these rules alone derive a word.
std::vector<bool> ground_rules(const Grammar& grammar, const std::vector<RuleId>& order) {
  std::vector<bool> is_ground(grammar.rules.size());
  std::vector<bool> is_productive(grammar.symbol_count());
  const auto derives = [&](Symbol symbol) {
    return grammar.is_terminal(symbol) || is_productive[symbol];
  };
  for (bool grew = true; std::exchange(grew, false);) {
    for (const RuleId id : order) {
      const Rule& rule = grammar.rules[id];
      if (derives(rule.lhs) || !std::ranges::all_of(rule.rhs, derives)) continue;
      is_ground[id] = is_productive[rule.lhs] = grew = true;
    }
  }
  return is_ground;
}

class Relatives {
 public:
  Relatives(const Grammar& grammar, const ParserClaims& claims)
      : claims_(claims), given_(fitted({.grammar = grammar}, claims).grammar), nearest_(given_) {
    const auto builds = [&](const Grammar& next) {
      Budget budget(steps_for_standing);
      return standing_of(next, claims_, budget) == Standing::built;
    };
    is_built_ = builds(given_);
    if (is_built_ || !claims_.takes_precedence()) return;
    const Grammar shifting = tidied(with_default_shifts(given_));
    is_built_ = builds(shifting);
    if (is_built_ || !given_.precedence.empty()) nearest_ = shifting;
  }

  Grammar given(Random& /*random*/) const { return given_; }

  Grammar nearest(Random& random) const {
    return is_built_ ? nearest_ : built_part(nearest_, 100, random);
  }

  // Most mutants are grammars that the tool must build. The others test whether it sees a new
  // conflict.
  Grammar mutant(Random& random) const {
    const Grammar parent = nearest(random);
    const Standing worst = random.percent(75) ? Standing::built : Standing::conflict;
    Budget budget(steps_for_search);
    for (int tries = 0; tries < 12; ++tries) {
      Grammar child = parent;
      for (std::uint32_t left = random.between(1, 3); left > 0; --left) {
        child = mutated(std::move(child), random);
      }
      child = tidied(child);
      if (standing_of(child, claims_, budget) <= worst) return child;
    }
    return parent;
  }

  // A part of the grammar, small enough for the words of one case to cover it.
  Grammar part(Random& random) const {
    Grammar grammar = tidied(nearest_);
    if (!grammar.rules.empty() && random.percent(70))
      grammar.start = random.pick(grammar.rules).lhs;
    return built_part(tidied(grammar), random.between(30, 100), random);
  }

 private:
  Grammar tidied(const Grammar& grammar) const {
    return fitted({.grammar = reduced(grammar)}, claims_).grammar;
  }

  // Starts from just enough rules to derive a sentence, and tries to add `percent` of all rules. If
  // the tool would not build the result, the batch is split and each half is tried.
  Grammar built_part(const Grammar& whole, std::size_t percent, Random& random) const {
    std::vector<RuleId> order(whole.rule_ids().begin(), whole.rule_ids().end());
    random.shuffle(order);
    const auto with = [&](const std::vector<bool>& is_kept) {
      Grammar grammar = whole;
      grammar.rules.clear();
      for (const RuleId id : whole.rule_ids()) {
        if (is_kept[id]) grammar.rules.push_back(whole.rules[id]);
      }
      return tidied(grammar);
    };
    std::vector<bool> is_kept = ground_rules(whole, order);
    Budget budget(steps_for_search);
    std::deque batches{std::span(order).last(order.size() * percent / 100)};
    for (int tries = 0; tries < 60 && !batches.empty(); ++tries, batches.pop_front()) {
      const std::span<RuleId> batch = batches.front();
      std::vector<bool> more = is_kept;
      for (const RuleId id : batch) more[id] = true;
      if (standing_of(with(more), claims_, budget) == Standing::built) {
        is_kept = std::move(more);
      } else if (batch.size() > 1) {
        batches.push_back(batch.first(batch.size() / 2));
        batches.push_back(batch.subspan(batch.size() / 2));
      }
    }
    return with(is_kept);
  }

  ParserClaims claims_;
  Grammar given_;
  Grammar nearest_;
  bool is_built_ = false;  // whether the tool must build `nearest_`
};

}  // namespace

std::vector<Strategy> strategies_around(const Grammar& grammar, const ParserClaims& claims) {
  const auto relatives = std::make_shared<const Relatives>(grammar, claims);
  const auto by = [&](Grammar (Relatives::*make)(Random&) const) {
    return [relatives, make](Turn& turn) {
      return Case(with_words((*relatives.*make)(turn.random), turn.random, longest_given_word));
    };
  };
  const bool is_built = why_not_built(grammar, claims).empty();
  return {{"the grammar", 1, by(&Relatives::given)},
          {"the grammar without conflicts", is_built ? 0U : 1U, by(&Relatives::nearest)},
          {"mutants", 1, by(&Relatives::mutant)},
          {"parts", 1, by(&Relatives::part)}};
}

std::string why_not_built(const Grammar& grammar, const ParserClaims& claims) {
  Budget budget(steps_for_standing);
  const Grammar sent = fitted({.grammar = grammar}, claims).grammar;
  switch (standing_of(sent, claims, budget)) {
    case Standing::built:
      return "";
    case Standing::conflict:
      return claims.builds_some ? "" : "the tool should report a conflict in this grammar";
    case Standing::not_taken: {
      Budget again(steps_for_standing);
      return std::string(claims.why_not_sent(sent, optimized_grammar_engine(), again).value_or(""));
    }
    case Standing::too_large:
      break;
  }
  return "this grammar is too large to tell whether the tool should take it";
}

}  // namespace parsecheck
