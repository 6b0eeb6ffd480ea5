// Greibach normal form in polynomial size, after Rosenkrantz. A word of A is derived from its first
// terminal upwards. The new nonterminal A'B derives the non-empty words that complete an A which
// has begun with a B:
//   A → a β A'B for B → a β;   A'B → γ A'C for C → D γ, where D derives B by unit rules.
// A final A'C may be left out if A derives C by unit rules. The new bodies of A start with
// terminals, so one substitution at the front of γ is enough. Only reachable rules are built.

#include <deque>
#include <map>
#include <optional>
#include <set>

#include "optimized/transform/draft.hpp"
#include "optimized/transform/transform.hpp"

namespace parsecheck::optimized {
namespace {

class GreibachBuilder {
 public:
  explicit GreibachBuilder(Draft& draft)
      : draft_(draft), old_(draft.symbol_count()), started_by_(draft.symbol_count()) {
    for (const Symbol lhs : draft.nonterminals()) {
      old_[lhs] = draft.take(lhs);
      for (const Word& body : old_[lhs]) {
        if (!body.empty()) started_by_[body[0]].push_back({lhs, &body});
      }
    }
  }

  void run() {
    for (need(draft_.start()); !pending_.empty(); pending_.pop_front()) {
      const auto& [lhs, goal, steps] = pending_.front();
      if (lhs == goal) {
        for (const Word& body : bodies_of(goal)) add(lhs, body);
      }
      for (const auto& [parent, body] : steps) {
        for (const Word& rest : endings(joined({}, *body, 2), goal, parent)) {
          for (const Word& front : bodies_of((*body)[1])) add(lhs, joined(front, rest));
        }
      }
    }
  }

 private:
  struct Step {
    Symbol parent;
    const Word* body;
  };
  struct Task {
    Symbol lhs;
    Symbol goal;
    std::vector<Step> steps;
  };
  struct Goal {
    std::set<Symbol> corners;
    std::set<Symbol> by_units;
    std::map<Symbol, std::optional<Symbol>> after;
    std::optional<Bodies> bodies;
  };

  std::set<Symbol> corners_of(Symbol top, bool units_only) const {
    std::set<Symbol> found{top};
    for (std::vector<Symbol> stack{top}; !stack.empty();) {
      const Bodies& bodies = old_[stack.back()];
      stack.pop_back();
      draft_.budget().spend(20 + 5 * bodies.size());
      for (const Word& body : bodies) {
        if (body.empty() || draft_.is_terminal(body[0]) || (units_only && body.size() > 1))
          continue;
        if (found.insert(body[0]).second) stack.push_back(body[0]);
      }
    }
    return found;
  }

  Goal& facts(Symbol goal) {
    const auto [entry, is_new] = goals_.try_emplace(goal);
    if (is_new) entry->second = {corners_of(goal, false), corners_of(goal, true), {}, {}};
    return entry->second;
  }

  // The rules C → D γ that give the bodies of A'B, where A is `goal` and B is `corner`.
  std::vector<Step> steps_up(Symbol goal, Symbol corner) {
    const std::set<Symbol>& corners = facts(goal).corners;
    std::vector<Step> steps;
    std::set<Symbol> seen{corner};
    for (std::vector<Symbol> stack{corner}; !stack.empty();) {
      const std::vector<Step>& above = started_by_[stack.back()];
      stack.pop_back();
      draft_.budget().spend(20 + 5 * above.size());
      for (const Step& step : above) {
        if (!corners.contains(step.parent)) continue;
        if (step.body->size() > 1) {
          steps.push_back(step);
        } else if (seen.insert(step.parent).second) {
          stack.push_back(step.parent);
        }
      }
    }
    return steps;
  }

  // The ways to finish `goal` once `word` has finished `corner`.
  Bodies endings(const Word& word, Symbol goal, Symbol corner) {
    const auto [after, is_new] = facts(goal).after.try_emplace(corner);
    if (std::vector<Step> steps; is_new && !(steps = steps_up(goal, corner)).empty()) {
      after->second = draft_.fresh(goal, corner == goal ? "'" : "'" + draft_.name(corner));
      pending_.push_back({*after->second, goal, std::move(steps)});
    }
    draft_.budget().spend(20 + word.size());
    Bodies all;
    if (facts(goal).by_units.contains(corner)) all.push_back(word);
    if (after->second) all.push_back(joined(word, {*after->second}));
    return all;
  }

  // The new bodies of one of the old symbols.
  const Bodies& bodies_of(Symbol goal) {
    Goal& known = facts(goal);
    if (known.bodies) return *known.bodies;
    Bodies& bodies = known.bodies.emplace();
    if (draft_.is_terminal(goal)) bodies.push_back({goal});
    for (const Symbol corner : known.corners) {
      for (const Word& body : old_[corner]) {
        if (body.empty()) {
          bodies.emplace_back();
        } else if (draft_.is_terminal(body[0])) {
          for (Word& ended : endings(body, goal, corner)) bodies.push_back(std::move(ended));
        }
      }
    }
    return bodies;
  }

  void need(Symbol symbol) {
    if (draft_.is_terminal(symbol) || symbol >= old_.size()) return;
    if (needed_.insert(symbol).second) pending_.push_back({symbol, symbol, {}});
  }

  void add(Symbol lhs, Word body) {
    for (const Symbol symbol : body) need(symbol);
    draft_.add(lhs, std::move(body));
  }

  Draft& draft_;
  std::vector<Bodies> old_;
  std::vector<std::vector<Step>> started_by_;
  std::map<Symbol, Goal> goals_;
  std::set<Symbol> needed_;
  std::deque<Task> pending_;
};

}  // namespace

Grammar greibach_form(const Grammar& grammar, Budget& budget) {
  Draft draft(grammar, budget);
  remove_empty_rules(draft);
  merge_unit_cycles(draft);
  draft.trim();
  GreibachBuilder(draft).run();
  wrap_terminals(draft, 1);
  return draft.finish();
}

}  // namespace parsecheck::optimized
