// Removes left recursion in polynomial size, where the textbook's substitution can be exponential.
// First, recursion that hides behind nullable symbols is brought to the front of its rules. Then
// the left-corner transform turns each recursive group of nonterminals into right recursion. Other
// nonterminals keep their rules.

#include <algorithm>
#include <map>

#include "optimized/components.hpp"
#include "optimized/transform/draft.hpp"
#include "optimized/transform/transform.hpp"

namespace parsecheck::optimized {
namespace {

// How many symbols at the front of a body have only nullable ones before them.
std::size_t corner_count(const Word& body, const std::vector<bool>& nullable) {
  const auto solid = std::ranges::find_if(body, [&](Symbol symbol) { return !nullable[symbol]; });
  return solid == body.end() ? body.size() : solid - body.begin() + 1;
}

// Groups the nonterminals that can begin with each other. A left recursion stays within a group.
Components corner_components(const Draft& draft, const std::vector<bool>& nullable) {
  std::vector<Graph::Entry> edges;
  for (const Symbol lhs : draft.nonterminals()) {
    for (const Word& body : draft.bodies(lhs)) {
      for (std::size_t i = corner_count(body, nullable); i-- > 0;) edges.emplace_back(lhs, body[i]);
    }
  }
  return strongly_connected_components(Graph(draft.symbol_count(), edges), draft.budget());
}

// Rewrites the components in which nullable symbols hide a recursion or may close a cycle.
// Afterwards they recurse only through first symbols, and their cycles have only unit rules. Other
// ε rules stay.
class HiddenRecursionExposer {
 public:
  explicit HiddenRecursionExposer(Draft& draft) : draft_(draft), nullable_(draft.nullable()) {}

  void run() {
    const Components components = corner_components(draft_, nullable_);
    std::vector<bool> hiding(components.members.size());
    for (const Symbol lhs : draft_.nonterminals()) {
      for (const Word& body : draft_.bodies(lhs)) {
        if (hides(lhs, body, components)) hiding[components.of_node[lhs]] = true;
      }
    }
    for (const Symbol lhs : draft_.nonterminals()) {
      if (!hiding[components.of_node[lhs]]) continue;
      if (!nullable_[lhs]) {
        pending_.emplace_back(lhs, draft_.take(lhs));
        continue;
      }
      const Symbol rest = nonempty(lhs);
      draft_.take(lhs);
      draft_.add(lhs, {rest});
      draft_.add(lhs, {});
    }
    while (!pending_.empty()) {
      const auto [lhs, bodies] = std::move(pending_.back());
      pending_.pop_back();
      for (const Word& body : bodies) expose(lhs, body);
    }
  }

 private:
  bool hides(Symbol lhs, const Word& body, const Components& components) const {
    for (std::size_t i = corner_count(body, nullable_); i-- > 0;) {
      if (components.of_node[body[i]] != components.of_node[lhs]) continue;
      return i > 0 || (body.size() > 1 && nullable_from(body) <= 1);
    }
    return false;
  }

  std::size_t nullable_from(const Word& body) const {
    std::size_t from = body.size();
    while (from > 0 && nullable_[body[from - 1]]) --from;
    return from;
  }

  // A symbol for L(X) \ {ε}.
  Symbol nonempty(Symbol symbol) {
    if (!nullable_[symbol]) return symbol;
    const auto [entry, is_new] = nonempty_.try_emplace(symbol);
    if (is_new) {
      entry->second = draft_.fresh(symbol, "_nonempty");
      pending_.emplace_back(entry->second, draft_.bodies(symbol));
    }
    return entry->second;
  }

  // Adds a body for each choice of the first symbol that derives a non-empty word. If all that
  // follows it is nullable, the second such symbol is chosen too.
  void expose(Symbol lhs, const Word& body) {
    const std::size_t corners = corner_count(body, nullable_);
    const std::size_t tail = nullable_from(body);
    for (std::size_t i = 0; i < corners; ++i) {
      const Symbol first = nonempty(body[i]);
      if (i + 1 < tail) {
        draft_.add(lhs, joined({first}, body, i + 1));
        continue;
      }
      for (std::size_t j = i + 1; j < body.size(); ++j) {
        draft_.add(lhs, joined({first, nonempty(body[j])}, body, j + 1));
      }
      draft_.add(lhs, {first});
    }
  }

  Draft& draft_;
  std::vector<bool> nullable_;
  std::map<Symbol, Symbol> nonempty_;
  std::vector<std::pair<Symbol, Bodies>> pending_;
};

bool recurses(const Rule& rule, const Components& components) {
  return !rule.rhs.empty() && components.of_node[rule.rhs[0]] == components.of_node[rule.lhs];
}

// The left-corner transform within one component. A'B derives the rest of an A that began with a B:
//   A → β A'B for B → β that does not recurse;   A'B → γ A'C for C → B γ;   A'A → ε.
void climb_to(Draft& draft, Symbol goal, const std::vector<Rule>& rules,
              const Components& components) {
  std::map<Symbol, Symbol> after{{goal, draft.fresh(goal, "'")}};
  for (const Rule& rule : rules) {
    if (!after.contains(rule.lhs)) after[rule.lhs] = draft.fresh(goal, "'" + draft.name(rule.lhs));
  }
  for (const Rule& rule : rules) {
    const bool climbs = recurses(rule, components);
    Word body = joined({}, rule.rhs, climbs ? 1 : 0);
    body.push_back(after.at(rule.lhs));
    draft.add(climbs ? after.at(rule.rhs[0]) : goal, std::move(body));
  }
  draft.add(after.at(goal), {});
}

void remove_exposed_recursion(Draft& draft) {
  const Components components = corner_components(draft, draft.nullable());
  std::vector<std::vector<Rule>> rules(components.members.size());
  std::vector<bool> recursive(components.members.size());
  std::vector<bool> is_goal(draft.symbol_count());  // used other than by the recursion itself
  is_goal[draft.start()] = true;
  for (const Symbol lhs : draft.nonterminals()) {
    const auto component = components.of_node[lhs];
    for (const Word& body : draft.bodies(lhs)) {
      const bool climbs = recurses(rules[component].emplace_back(Rule{lhs, body}), components);
      if (climbs) recursive[component] = true;
      for (std::size_t i = climbs ? 1 : 0; i < body.size(); ++i) is_goal[body[i]] = true;
    }
  }
  for (const Symbol lhs : draft.nonterminals()) {
    const auto component = components.of_node[lhs];
    if (!recursive[component]) continue;
    draft.take(lhs);
    if (is_goal[lhs]) climb_to(draft, lhs, rules[component], components);
  }
}

}  // namespace

Grammar without_left_recursion(const Grammar& grammar, Budget& budget) {
  Draft draft(grammar, budget);
  HiddenRecursionExposer(draft).run();
  merge_unit_cycles(draft);
  draft.trim();
  remove_exposed_recursion(draft);
  return draft.finish();
}

}  // namespace parsecheck::optimized
