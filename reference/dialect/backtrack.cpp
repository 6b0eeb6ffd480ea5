// Matches as ECMA-262, section 22.2.2, defines it. A node is given a state and a continuation,
// which stands for the rest of the pattern. It calls the continuation on each state that it can
// reach, in order of preference, until one call succeeds. Other dialects differ only in `Rules`.

#include <functional>

#include "reference/dialect/dialect.hpp"

namespace parsecheck::reference {
namespace {

class Backtracker {
 public:
  struct State {
    std::size_t at;
    dialect::Groups groups;
  };
  using Next = std::function<bool(const State&)>;
  enum class Way : std::uint8_t { forward, backward };

  Backtracker(const dialect::Problem& problem, Budget& budget)
      : problem_(problem), text_(problem.text), budget_(budget) {}

  bool match(const Expression& node, Way way, const State& state, const Next& next) {
    budget_.spend(1 + state.groups.size() / 4);
    if (++depth_ > deepest) throw OutOfBudget();
    const bool matched = by_kind(node, way, state, next);
    --depth_;
    return matched;
  }

 private:
  using Kind = Expression::Kind;
  static constexpr std::size_t deepest = 2'000;  // so that the stack holds

  bool by_kind(const Expression& node, Way way, const State& state, const Next& next) {
    switch (node.kind) {
      case Kind::set:
        return is_listed(node, way == Way::forward ? state.at : state.at - 1) &&
               next({way == Way::forward ? state.at + 1 : state.at - 1, state.groups});
      case Kind::choice:
        return std::ranges::any_of(
            node.parts, [&](const Expression& part) { return match(part, way, state, next); });
      case Kind::repeat:
        if (node.greed != Expression::Greed::possessive) return repeat(node, 0, way, state, next);
        return once([&](const Next& keep) { return repeat(node, 0, way, state, keep); }, next);
      case Kind::atomic:
        return once([&](const Next& keep) { return match(node.parts[0], way, state, keep); }, next);
      case Kind::group:
        return match(node.parts[0], way, state, [&](State after) {
          after.groups[node.number - 1] = {std::min(state.at, after.at),
                                           std::max(state.at, after.at)};
          return next(after);
        });
      case Kind::backreference:
        return backreference(node, way, state, next);
      case Kind::ahead:
      case Kind::behind:
        return lookaround(node, state, next);
      case Kind::text_start:
      case Kind::text_end:
      case Kind::word_boundary:
        return holds(node, state.at) && next(state);
      default:
        return sequence(node, 0, way, state, next);
    }
  }

  // MatchSequence. Backward, the last part comes first.
  bool sequence(const Expression& node, std::size_t done, Way way, const State& state,
                const Next& next) {
    if (done == node.parts.size()) return next(state);
    const Expression& part = node.parts[way == Way::forward ? done : node.parts.size() - 1 - done];
    return match(part, way, state,
                 [&](const State& after) { return sequence(node, done + 1, way, after, next); });
  }

  // RepeatMatcher, after `done` rounds.
  bool repeat(const Expression& node, std::uint32_t done, Way way, const State& state,
              const Next& next) {
    if (done == node.max) return next(state);
    const auto another_round = [&] {
      State start = state;
      if (problem_.rules.resets_groups) reset(node, start.groups);
      return match(node.parts[0], way, start, [&](const State& after) {
        using enum dialect::AfterEmptyRound;
        const auto step = after.at == state.at ? problem_.rules.after_empty(node, done + 1) : go_on;
        return step == go_on ? repeat(node, done + 1, way, after, next)
                             : step == leave && next(after);
      });
    };
    if (done < node.min) return another_round();
    if (node.greed == Expression::Greed::lazy) return next(state) || another_round();
    return another_round() || next(state);
  }

  void reset(const Expression& node, dialect::Groups& groups) {
    budget_.spend();
    if (node.kind == Kind::group) groups[node.number - 1].reset();
    for (const Expression& part : node.parts) reset(part, groups);
  }

  // The first state that `attempt` reaches.
  static std::optional<State> first(const std::function<bool(const Next&)>& attempt) {
    std::optional<State> reached;
    attempt([&](const State& state) { return (reached = state).has_value(); });
    return reached;
  }

  static bool once(const std::function<bool(const Next&)>& attempt, const Next& next) {
    const std::optional<State> reached = first(attempt);
    return reached && next(*reached);
  }

  // CompileAssertion. Only a positive lookaround keeps what it has captured.
  bool lookaround(const Expression& node, const State& state, const Next& next) {
    const std::optional<State> reached = first([&](const Next& keep) {
      return node.kind == Kind::ahead ? match(node.parts[0], Way::forward, state, keep)
                                      : look_behind(node.parts[0], state, keep);
    });
    if (node.negated) return !reached && next(state);
    return reached && next({state.at, reached->groups});
  }

  // Most engines step back, and then match forward up to the place that they came from.
  bool look_behind(const Expression& part, const State& state, const Next& keep) {
    using enum dialect::Rules::Lookbehind;
    if (problem_.rules.lookbehind == backward) return match(part, Way::backward, state, keep);
    const Next arrives = [&](const State& after) { return after.at == state.at && keep(after); };
    for (std::size_t i = 0; i <= state.at; ++i) {
      const std::size_t start = problem_.rules.lookbehind == longest_first ? i : state.at - i;
      if (match(part, Way::forward, {start, state.groups}, arrives)) return true;
    }
    return false;
  }

  // BackreferenceMatcher.
  bool backreference(const Expression& node, Way way, const State& state, const Next& next) {
    const std::optional<Span>& group = state.groups[node.number - 1];
    if (!group) return problem_.rules.unset_matches && next(state);
    const std::size_t length = group->end - group->start;
    budget_.spend(length);
    if (length > (way == Way::forward ? text_.size() - state.at : state.at)) return false;
    const std::size_t end = way == Way::forward ? state.at + length : state.at - length;
    const std::u32string_view text = node.negated ? problem_.folded : text_;
    return text.substr(group->start, length) == text.substr(std::min(state.at, end), length) &&
           next({end, state.groups});
  }

  bool holds(const Expression& node, std::size_t at) const {
    const bool before = is_listed(node, at - 1);
    const bool after = is_listed(node, at);
    if (node.kind == Kind::word_boundary) return (before != after) != node.negated;
    const bool is_start = node.kind == Kind::text_start;
    if (at == (is_start ? 0 : text_.size())) return true;
    switch (static_cast<dialect::Reach>(node.number)) {
      case dialect::Reach::final_line_end:
        return after && at + 1 == text_.size();
      case dialect::Reach::every_line:
        return is_start ? before : after;
      case dialect::Reach::every_line_but_at_the_end:
        return before && at < text_.size();
      default:
        return false;
    }
  }

  // False outside the text. The place before its start wraps around to a huge number.
  bool is_listed(const Expression& node, std::size_t place) const {
    return place < text_.size() && set_lists(node, text_[place]);
  }

  const dialect::Problem& problem_;
  const std::u32string& text_;
  Budget& budget_;
  std::size_t depth_ = 0;
};

}  // namespace

// RegExpBuiltinExec tries each start in turn.
std::optional<dialect::Match> backtrack(const dialect::Problem& problem, dialect::Goal goal,
                                        Budget& budget) {
  using dialect::Goal;
  std::optional<dialect::Match> found;
  const std::size_t last = goal == Goal::whole ? problem.from : problem.text.size();
  for (std::size_t start = problem.from; start <= last && !found; ++start) {
    const auto accept = [&](const Backtracker::State& state) {
      if (goal == Goal::whole && state.at != problem.text.size()) return false;
      if (!found || state.at > found->span.end) found = dialect::Match{{start, state.at}};
      if (goal == Goal::first) found->groups = state.groups;
      return goal != Goal::longest;
    };
    Backtracker(problem, budget)
        .match(problem.tree, Backtracker::Way::forward,
               {start, dialect::Groups(problem.group_count)}, accept);
  }
  return found;
}

}  // namespace parsecheck::reference
