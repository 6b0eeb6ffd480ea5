// Chomsky normal form, and the passes that other transformations share with it. The textbook's
// removal of ε rules is exponential in the length of a body, so long bodies are split first.

#include <algorithm>
#include <map>
#include <set>

#include "optimized/components.hpp"
#include "optimized/transform/draft.hpp"
#include "optimized/transform/transform.hpp"

namespace parsecheck::optimized {
namespace {

// A body with n nullable symbols has 2^n variants, so one with more than this is cut up first.
constexpr std::size_t most_nullable = 3;

void cut_nullable_bodies(Draft& draft) {
  const std::vector<bool> nullable = draft.nullable();
  for (const Symbol owner : draft.nonterminals()) {
    for (const Word& body : draft.take(owner)) {
      std::size_t left = std::ranges::count_if(body, [&](Symbol s) { return nullable[s]; });
      Symbol lhs = owner;
      Word piece;
      for (const Symbol symbol : body) {
        piece.push_back(symbol);
        if (!nullable[symbol] || left <= most_nullable) continue;
        --left;
        const Symbol rest = draft.fresh(owner, "_");
        piece.push_back(rest);
        draft.add(std::exchange(lhs, rest), std::exchange(piece, {}));
      }
      draft.add(lhs, std::move(piece));
    }
  }
}

Bodies variants(const Word& body, const std::vector<bool>& nullable) {
  Bodies all(1);
  for (const Symbol symbol : body) {
    const std::size_t count = all.size();
    for (std::size_t i = 0; i < count; ++i) {
      if (nullable[symbol]) all.push_back(Word(all[i]));
      all[i].push_back(symbol);
    }
  }
  return all;
}

Components unit_components(const Draft& draft) {
  std::vector<Graph::Entry> edges;
  for (const Symbol lhs : draft.nonterminals()) {
    for (const Word& body : draft.bodies(lhs)) {
      if (is_unit(draft, body)) edges.emplace_back(lhs, body[0]);
    }
  }
  return strongly_connected_components(Graph(draft.symbol_count(), edges), draft.budget());
}

// Once cycles are merged, a bottom-up pass can replace each A → B by the finished bodies of B.
void remove_unit_rules(Draft& draft) {
  merge_unit_cycles(draft);
  const Components components = unit_components(draft);
  for (std::uint32_t component = 0; component < components.members.size(); ++component) {
    const Symbol lhs = components.members[component][0];
    std::set<Word> seen;
    const auto add = [&](const Word& body) {
      draft.budget().spend(10 + body.size());
      if (seen.insert(body).second) draft.add(lhs, body);
    };
    for (const Word& body : draft.take(lhs)) {
      if (is_unit(draft, body)) {
        std::ranges::for_each(draft.bodies(body[0]), add);
      } else {
        add(body);
      }
    }
  }
}

// Splits long bodies into pairs. Bodies with a common suffix share the nonterminals for it.
void binarize(Draft& draft) {
  std::map<Word, Symbol> pairs;
  for (const Symbol lhs : draft.nonterminals()) {
    for (Word& body : draft.take(lhs)) {
      while (body.size() > 2) {
        const auto [pair, is_new] = pairs.try_emplace(Word(body.end() - 2, body.end()));
        if (is_new) {
          pair->second = draft.fresh(lhs, "_");
          draft.add(pair->second, pair->first);
        }
        body.pop_back();
        body.back() = pair->second;
      }
      draft.add(lhs, std::move(body));
    }
  }
}

}  // namespace

void remove_empty_rules(Draft& draft) {
  cut_nullable_bodies(draft);
  const std::vector<bool> nullable = draft.nullable();
  const Symbol start = draft.start();
  bool start_is_used = false;
  for (const Symbol lhs : draft.nonterminals()) {
    for (const Word& body : draft.take(lhs)) {
      for (Word& variant : variants(body, nullable)) {
        if (variant.empty() || variant == Word{lhs}) continue;
        start_is_used = start_is_used || std::ranges::count(variant, start) > 0;
        draft.add(lhs, std::move(variant));
      }
    }
  }
  if (nullable[start]) {
    if (start_is_used) {
      draft.set_start(draft.fresh(start, "'"));
      draft.add(draft.start(), {start});
    }
    draft.add(draft.start(), {});
  }
  draft.trim();
}

void merge_unit_cycles(Draft& draft) {
  const Components components = unit_components(draft);
  std::vector<Symbol> leaders;
  for (std::uint32_t component = 0; component < components.members.size(); ++component) {
    leaders.push_back(std::ranges::min(components.members[component]));
  }
  leaders[components.of_node[draft.start()]] = draft.start();
  const auto leader = [&](Symbol symbol) { return leaders[components.of_node[symbol]]; };
  for (const Symbol lhs : draft.nonterminals()) {
    for (Word& body : draft.take(lhs)) {
      std::ranges::transform(body, body.begin(), leader);
      if (body != Word{leader(lhs)}) draft.add(leader(lhs), std::move(body));
    }
  }
}

void wrap_terminals(Draft& draft, std::size_t from) {
  std::map<Symbol, Symbol> wrappers;
  for (const Symbol lhs : draft.nonterminals()) {
    for (Word& body : draft.take(lhs)) {
      for (std::size_t i = from; body.size() > 1 && i < body.size(); ++i) {
        if (!draft.is_terminal(body[i])) continue;
        const auto [wrapper, is_new] = wrappers.try_emplace(body[i]);
        if (is_new) {
          wrapper->second = draft.fresh(body[i], "");
          draft.add(wrapper->second, {body[i]});
        }
        body[i] = wrapper->second;
      }
      draft.add(lhs, std::move(body));
    }
  }
}

Grammar without_empty_rules(const Grammar& grammar, Budget& budget) {
  Draft draft(grammar, budget);
  remove_empty_rules(draft);
  return draft.finish();
}

Grammar without_unit_rules(const Grammar& grammar, Budget& budget) {
  Draft draft(grammar, budget);
  remove_unit_rules(draft);
  return draft.finish();
}

// Binarizing before ε rules go keeps the result quadratic (Lange and Leiß).
Grammar chomsky_form(const Grammar& grammar, Budget& budget) {
  Draft draft(grammar, budget);
  wrap_terminals(draft, 0);
  binarize(draft);
  remove_empty_rules(draft);
  remove_unit_rules(draft);
  return draft.finish();
}

}  // namespace parsecheck::optimized
