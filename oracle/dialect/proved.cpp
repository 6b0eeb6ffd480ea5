// Compares both matchers with the proved one. All three get the same Problem, so the working out of
// classes and flags is not checked here.

#include <fmt/core.h>

#include <array>
#include <nlohmann/json.hpp>

#include "formats/expression/json.hpp"
#include "oracle/adapter/replies.hpp"
#include "oracle/dialect/dialect.hpp"
#include "oracle/proved/questions.hpp"
#include "oracle/regex/regex.hpp"

namespace parsecheck::dialect {
namespace {

struct BothAnswers {
  std::optional<Match> search{};
  bool full = false;

  bool operator==(const BothAnswers&) const = default;
};

BothAnswers both_answers(Engine engine, const Problem& problem, Budget& budget) {
  return {engine(problem, Goal::first, budget), engine(problem, Goal::whole, budget).has_value()};
}

// The proved matcher tries the same ways as the reference, and has no budget of its own.
bool is_quick_to_prove(const Problem& problem) {
  constexpr std::size_t longest = 1000;  // it finds each character from the start of the text
  const auto solve = [&](Budget& budget) { return both_answers(by_reference, problem, budget); };
  return problem.text.size() <= longest && within(100'000, solve).has_value();
}

Json problem_tree(const Expression& node) {
  constexpr std::array reaches{"nowhere", "final-line-end", "every-line",
                               "every-line-but-at-the-end"};
  Json json = expression_tree({.kind = node.kind,
                               .min = node.min,
                               .max = node.max,
                               .number = node.number,
                               .greed = node.greed,
                               .negated = node.negated && node.kind != Kind::backreference});
  for (const Expression& part : node.parts) json["parts"].push_back(problem_tree(part));
  if (node.kind == Kind::group) json["group"] = node.number;
  if (node.kind == Kind::backreference) {
    json["caseless"] = node.negated;
  } else if (Expression::arity(node.kind) == 0) {
    json["ranges"] = expression_tree({.kind = Kind::set, .ranges = node.ranges})["ranges"];
  }
  if (node.kind == Kind::text_start || node.kind == Kind::text_end) {
    json["reach"] = reaches.at(node.number);
  }
  return json;
}

BothAnswers proved_answers_in(const JsonField& result) {
  BothAnswers answers{.full = result["full"].boolean()};
  const std::optional<Span> span = reported_span(result);
  if (!span) return answers;
  Match& match = answers.search.emplace(Match{*span});
  for (const JsonField& group : result["groups"].items()) {
    std::optional<Span>& captured = match.groups.emplace_back();
    if (group.value().is_null()) continue;
    captured = Span{group.items().at(0).number(), group.items().at(1).number()};
  }
  return answers;
}

std::vector<BothAnswers> proved_answers(Prover& prover, const Rules& rules,
                                        const std::vector<Problem>& problems) {
  constexpr std::array loops{"ecmascript", "perl", "pcre", "python", "java", "re2"};
  constexpr std::array lookbehinds{"backward", "longest-first", "shortest-first"};
  Json request = {{"loops", loops.at(static_cast<std::size_t>(rules.empty_round))},
                  {"lookbehind", lookbehinds.at(static_cast<std::size_t>(rules.lookbehind))},
                  {"resets_groups", rules.resets_groups},
                  {"unset_matches", rules.unset_matches},
                  {"problems", Json::array()}};
  for (const Problem& problem : problems) {
    Json& entry = request["problems"].emplace_back(Json{{"text", encoded(problem.text)},
                                                        {"folded", encoded(problem.folded)},
                                                        {"from", problem.from},
                                                        {"groups", problem.group_count}});
    entry["tree"] = problem_tree(problem.tree);
  }
  const Reply reply = prover.ask("backtrack", std::move(request));
  std::vector<BothAnswers> answers;
  for (const JsonField& result : results_of(reply.root(), problems.size(), "text")) {
    if (is_past_a_limit(result)) throw NoReply(Skip{"past a limit of the proved program"});
    answers.push_back(proved_answers_in(result));
  }
  return answers;
}

std::string says_of_the_whole(bool matches) {
  return matches ? "the whole text matches" : "the whole text does not match";
}

Difference compare_both_answers(const BothAnswers& right, const BothAnswers& got) {
  if (got == right) return std::nullopt;
  if (got.search == right.search) {
    return Mismatch{says_of_the_whole(right.full), says_of_the_whole(got.full)};
  }
  return Mismatch{to_line(match_to_json(right.search)), to_line(match_to_json(got.search))};
}

constexpr const char* posix_is_unproved = "no theorem is about the matches of POSIX";

void judge_dialect_by_proofs(const Case& any, Prover& prover, Comparisons& comparisons) {
  const auto& [pattern, inputs] = as<DialectCase>(any);
  if (pattern.dialect->is_posix()) return comparisons.skip(posix_is_unproved);
  const char* topic = "first matches";
  Inputs<Problem> problems;
  for (std::size_t place = 0; place < inputs.size(); ++place) {
    Problem problem = posed(pattern, inputs[place]).problem;
    if (is_quick_to_prove(problem)) {
      problems.add(std::move(problem), place);
    } else {
      comparisons.leave_out(topic, "all", "too much backtracking");
    }
  }
  const auto proved = proved_answers(prover, pattern.dialect->rules, problems.values);
  const Engine machine = by_machine;
  const Engine definition = by_reference;
  for (std::size_t i = 0; i < proved.size(); ++i) {
    for (const auto& named : both_engines(machine, definition)) {
      const auto differs = [&](Budget& budget) {
        return compare_both_answers(proved[i],
                                    both_answers(*named.second, problems.values[i], budget));
      };
      comparisons.make(topic, named.first, differs, problems.places[i]);
    }
  }
}

// Whether this is one of the ways in which a finding says that a search gives this match.
bool describes_match(const std::string& expected, const std::optional<Match>& match) {
  if (expected == to_line(match_to_json(match))) return true;
  if (!match) return expected == "a search finds no match";
  const std::string span = show_offsets(match->span);
  for (std::size_t i = 0; i < match->groups.size(); ++i) {
    const std::string group = show_offsets(match->groups[i]);
    if (expected == fmt::format("in the match {}, group {} is {}", span, i + 1, group)) return true;
  }
  return expected == "a search finds " + span ||
         expected == fmt::format("a search finds a match that starts at {}", match->span.start);
}

Confirmation confirm_about_dialect(const Case& any, const Mismatch& mismatch, std::size_t /*k*/,
                                   Prover& prover) {
  const auto& [pattern, inputs] = as<DialectCase>(any);
  const std::string& expected = mismatch.expected;
  const bool is_of_the_whole = expected.starts_with("the whole text ");
  const bool is_of_a_search = expected.starts_with("a search finds ") ||
                              expected.starts_with("in the match ") || expected.starts_with('{');
  if (inputs.size() != 1 || (!is_of_the_whole && !is_of_a_search)) return {};
  if (pattern.dialect->is_posix()) return Confirmation::uncovered(posix_is_unproved);
  const Problem problem = posed(pattern, inputs[0]).problem;
  if (!is_quick_to_prove(problem)) throw OutOfBudget();
  const BothAnswers proved = proved_answers(prover, problem.rules, {problem})[0];
  if (is_of_the_whole) {
    const std::string truth = says_of_the_whole(proved.full);
    return Confirmation::settled(expected == truth, truth);
  }
  const bool agrees = describes_match(expected, proved.search);
  // A finding does not say whether its tool claims the first match or the longest.
  Budget budget(steps_per_answer);
  if (!agrees && expected.starts_with("a search finds ") &&
      describes_match(expected, by_reference(problem, Goal::longest, budget))) {
    return Confirmation::uncovered("that is the longest match, and the theorem is about the first");
  }
  if (!proved.search) return Confirmation::settled(agrees, "a search finds no match");
  std::string truth = "the first match is " + show_offsets(proved.search->span);
  for (std::size_t i = 0; i < proved.search->groups.size(); ++i) {
    truth += fmt::format(", group {} is {}", i + 1, show_offsets(proved.search->groups[i]));
  }
  return Confirmation::settled(agrees, truth);
}

}  // namespace
}  // namespace parsecheck::dialect

namespace parsecheck {

Proofs dialect_proofs() {
  return {
      dialect::judge_dialect_by_proofs, dialect::confirm_about_dialect, {"regular/dialect-groups"}};
}

}  // namespace parsecheck
