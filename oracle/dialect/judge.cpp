// Judges an engine that has a dialect. The reference answers whatever the screen leaves. It
// backtracks as most tools do, so a text on which it runs out of steps is one on which a tool may
// fairly be slow.

#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "oracle/adapter/replies.hpp"
#include "oracle/dialect/dialect.hpp"
#include "oracle/regex/regex.hpp"

namespace parsecheck::dialect {
namespace {

using Search = RegexClaims::Search;

constexpr std::uint64_t steps_to_backtrack = 50'000;

std::uint64_t steps_for_a_text(const DialectClaims& claims) {
  return steps_to_backtrack * (claims.goal() == Goal::posix ? 10 : 1);
}

// The reference spends the steps of the case, and no more than its share on one text.
std::variant<Truth, Skip> truth_of(const Pattern& pattern, const Input& input,
                                   const DialectClaims& claims, const Latitude& latitude,
                                   Budget& for_the_case, std::optional<Truth> quick = {}) {
  if (!claims.takes(input)) return Skip{"the tool does not take such texts"};
  if (quick) return *std::move(quick);
  const auto [problem, doubt] = posed(pattern, input);
  if (latitude.everything || !doubt.empty()) {
    return Skip{fmt::format("the dialect leaves open {}", doubt.empty() ? latitude.doubt : doubt)};
  }
  const std::uint64_t share = std::min(for_the_case.left(), steps_for_a_text(claims));
  Budget budget(share);
  std::variant<Truth, Skip> truth;
  try {
    truth = Truth{by_reference(problem, claims.goal(), budget),
                  by_reference(problem, Goal::whole, budget).has_value()};
  } catch (const OutOfBudget&) {
    truth = Skip{"too much backtracking"};
  }
  for_the_case.spend(share - budget.left());
  return truth;
}

Latitude latitude_for(const Pattern& pattern, const DialectClaims& claims) {
  Latitude latitude = latitude_of(pattern);
  // No order of trying paths changes the longest match. POSIX defines no other match.
  if (claims.plain.search == Search::longest) latitude.end = false;
  if (claims.plain.search == Search::first && claims.dialect->is_posix()) latitude.end = true;
  if (latitude.end || claims.goal() == Goal::longest || !claims.has(feature::groups)) {
    latitude.groups.assign(latitude.groups.size(), true);
  }
  return latitude;
}

// Answers that are wrong in different ways seldom have one cause, so their signatures differ.
Mismatch wrong_answer(const char* signature, std::string expected, std::string got) {
  return {.expected = std::move(expected),
          .got = std::move(got),
          .kind = Defect::wrong_match,
          .signature = signature};
}

std::string search_finds(const std::optional<Span>& span) {
  return "a search finds " + (span ? show_offsets(span) : "no match");
}

Outcome judge_span(const std::optional<Match>& right, const std::optional<Span>& got,
                   std::size_t length, bool is_end_open) {
  if (!right) {
    return got ? wrong_answer("invented", search_finds({}), search_finds(got)) : Outcome(Agree{});
  }
  const Span span = right->span;
  const bool starts_right = got && got->start == span.start;
  if (got == span ||
      (starts_right && is_end_open && got->start <= got->end && got->end <= length)) {
    return Agree{};
  }
  const bool is_more = got && (got->start < span.start || (starts_right && got->end > span.end));
  return wrong_answer(is_more ? "invented" : "lost",
                      is_end_open
                          ? fmt::format("a search finds a match that starts at {}", span.start)
                          : search_finds(span),
                      search_finds(got));
}

const char* sort_of_wrong_group(const std::optional<Span>& right, const std::optional<Span>& got) {
  if (!right) return "group set";
  if (!got) return "group unset";
  if (got->end - got->start >= right->end - right->start) return "groups";
  return got->start == got->end ? "group empty" : "group shorter";
}

Outcome judge_groups(const Match& right, const JsonField& result, const Latitude& latitude) {
  if (std::ranges::count(latitude.groups, false) == 0) return Agree{};
  const std::vector<JsonField> groups = result["groups"].items();
  if (groups.size() != right.groups.size()) {
    return wrong_answer("groups", "the match has " + counted(right.groups.size(), "group"),
                        "it has " + counted(groups.size(), "group"));
  }
  for (std::size_t i = 0; i < groups.size(); ++i) {
    std::optional<Span> got;
    if (!groups[i].value().is_null()) {
      const std::vector<JsonField> ends = groups[i].items();
      if (ends.size() != 2) throw groups[i].error("expected [start, end] or null");
      got = Span{ends[0].number(), ends[1].number()};
    }
    if (latitude.groups[i] || got == right.groups[i]) continue;
    return wrong_answer(sort_of_wrong_group(right.groups[i], got),
                        fmt::format("in the match {}, group {} is {}", show_offsets(right.span),
                                    i + 1, show_offsets(right.groups[i])),
                        fmt::format("group {} is {}", i + 1, show_offsets(got)));
  }
  return Agree{};
}

Outcome judge_result(const Input& input, const Truth& truth, const JsonField& result,
                     const DialectClaims& claims, const Latitude& latitude) {
  if (is_past_a_limit(result)) return Skip{past_a_limit};
  const bool searches = claims.plain.search != Search::none;
  if (searches) {
    Outcome outcome =
        judge_span(truth.search, reported_span(result), input.text.size(), latitude.end);
    if (truth.search && std::holds_alternative<Agree>(outcome)) {
      outcome = judge_groups(*truth.search, result, latitude);
    }
    if (std::holds_alternative<Mismatch>(outcome)) return outcome;
  }
  if (input.from > 0) return searches ? Outcome(Agree{}) : Skip{"the tool does not search"};
  if ((searches && !result.find("full")) || result["full"].boolean() == truth.full) return Agree{};
  const auto whole = [](bool matches) {
    return matches ? "the whole text matches" : "the whole text does not match";
  };
  return wrong_answer(truth.full ? "lost" : "invented", whole(truth.full), whole(!truth.full));
}

struct Question {
  std::size_t input;
  Truth truth;
};

void append_span(std::string& line, const std::optional<Span>& span) {
  if (!span) {
    line += "null";
    return;
  }
  (line += '[') += std::to_string(span->start);
  ((line += ',') += std::to_string(span->end)) += ']';
}

// The right reply, as the shipped adapters would write it.
std::string usual_reply(const DialectCase& subject, const std::vector<Question>& asked) {
  std::string line = R"({"results":[)";
  for (const auto& [input, truth] : asked) {
    line += R"({"search":)";
    append_span(line, truth.search ? std::optional(truth.search->span) : std::nullopt);
    if (truth.search) {
      line += R"(,"groups":[)";
      for (const auto& group : truth.search->groups) {
        if (line.back() != '[') line += ',';
        append_span(line, group);
      }
      line += ']';
    }
    if (subject.inputs[input].from == 0)
      line += truth.full ? R"(,"full":true)" : R"(,"full":false)";
    line += "},";
  }
  line.back() = ']';
  return line + '}';
}

// True if any input was judged.
bool judge_inputs(const DialectCase& subject, Adapter& adapter, const DialectClaims& claims,
                  Rigor rigor, Examination& examination) {
  auto& tally = examination.counts["words"];
  const Latitude latitude = latitude_for(subject.pattern, claims);
  const bool screens = rigor == Rigor::fast && !latitude.everything;
  auto quick = screens ? quick_truths(subject, claims.goal())
                       : std::vector<std::optional<Truth>>(subject.inputs.size());
  Budget budget(2 * steps_for_a_text(claims));
  std::vector<Question> asked;
  asked.reserve(quick.size());
  Json::array_t texts;
  Json::array_t starts;
  for (std::size_t i = 0; i < subject.inputs.size(); ++i) {
    const Input& input = subject.inputs[i];
    auto truth = truth_of(subject.pattern, input, claims, latitude, budget, std::move(quick[i]));
    if (const auto* skip = std::get_if<Skip>(&truth)) {
      ++tally["skipped: " + skip->reason];
      continue;
    }
    asked.push_back({i, std::get<Truth>(std::move(truth))});
    texts.emplace_back(encoded(input.text));
    starts.emplace_back(input.from);
  }
  if (asked.empty()) return false;
  Json request = request_for("match");
  request["texts"] = std::move(texts);
  if (claims.has(feature::offsets)) request["from"] = std::move(starts);

  const bool searches = claims.plain.search != Search::none;
  const auto reply = adapter.ask_expecting(request, searches ? usual_reply(subject, asked) : "");
  std::vector<JsonField> results;
  if (reply) results = results_of(reply->root(), asked.size(), "text");
  std::map<const char*, std::uint64_t> judged;
  for (std::size_t i = 0; i < asked.size(); ++i) {
    const auto& [input, truth] = asked[i];
    Outcome outcome = Agree{};
    if (reply) outcome = judge_result(subject.inputs[input], truth, results[i], claims, latitude);
    if (const auto* skip = std::get_if<Skip>(&outcome)) {
      ++tally["skipped: " + skip->reason];
      continue;
    }
    ++judged[truth.full ? "whole matches" : truth.search ? "inner matches" : "non-matches"];
    examination.record(std::move(outcome), input);
  }
  for (const auto& [sort, count] : judged) tally[sort] += count;
  if (!latitude.doubt.empty()) {
    ++examination.counts["patterns"][fmt::format("judged in part: {}", latitude.doubt)];
  }
  return !judged.empty();
}

}  // namespace

void judge_tool(const DialectCase& subject, Adapter& adapter, const DialectClaims& claims,
                Rigor rigor, Examination& examination) {
  if (!claims.takes(subject.pattern)) {
    examination.record(Skip{"the tool does not take such patterns"});
    return;
  }
  Json request = request_for("regex");
  add_request_fields(subject.pattern, request);
  const Reply reply = adapter.ask(request);
  const bool compiled = has_compiled(reply.root(), "the pattern is compiled", examination);
  ++examination.counts["patterns"][compiled ? "compiled" : reply.root()["status"].text()];
  if (compiled && !subject.inputs.empty() &&
      !judge_inputs(subject, adapter, claims, rigor, examination)) {
    examination.record(Skip{"none of the texts could be judged"});
  }
}

Json right_answer(const DialectCase& subject, const DialectClaims& claims) {
  if (subject.inputs.size() != 1) return Json::object();
  const Latitude latitude = latitude_for(subject.pattern, claims);
  Budget budget(steps_for_a_text(claims));
  const auto answer = truth_of(subject.pattern, subject.inputs[0], claims, latitude, budget);
  const auto* truth = std::get_if<Truth>(&answer);
  if (truth == nullptr) return Json::object();
  Json right = match_to_json(truth->search);
  if (subject.inputs[0].from == 0) right["full"] = truth->full;
  right["spans"] = Json::array();
  if (!truth->search) return right;
  const auto [start, end] = truth->search->span;
  for (std::size_t each = start; each <= subject.inputs[0].text.size(); ++each) {
    if (latitude.end || each == end) right["spans"].push_back({start, each});
  }
  if (latitude.end) right["open_end"] = true;
  if (std::ranges::count(latitude.groups, false) == 0) right.erase("groups");
  for (std::size_t i = 0; i < latitude.groups.size(); ++i) {
    if (latitude.groups[i]) right["open_groups"].push_back(i + 1);
  }
  return right;
}

}  // namespace parsecheck::dialect
