#include "oracle/regex/regex.hpp"

#include <fmt/core.h>

#include <nlohmann/json.hpp>
#include <numeric>

#include "formats/expression/json.hpp"
#include "formats/json/field.hpp"
#include "formats/regex/pattern.hpp"
#include "formats/text/text.hpp"
#include "oracle/adapter/replies.hpp"
#include "oracle/regex/engine.hpp"
#include "oracle/regex/reported_dfa.hpp"
#include "reference/regex/regex.hpp"

namespace parsecheck {
namespace {

using Search = RegexClaims::Search;

constexpr std::uint64_t steps_per_pattern = 100'000'000;
constexpr std::uint64_t steps_per_text = 50'000'000;

// A missed match and a false match seldom have the same cause, so they get different signatures.
Mismatch wrong(bool invented, std::string expected, std::string got) {
  return {.expected = std::move(expected),
          .got = std::move(got),
          .kind = Defect::wrong_match,
          .signature = invented ? "invented" : "lost"};
}

std::string show_whole(bool matches, std::string_view subject = "the whole text") {
  return fmt::format("{} {}", subject, matches ? "matches" : "does not match");
}

std::string show_search(const std::optional<Span>& span) {
  if (!span) return "a search finds no match";
  return fmt::format("a search finds [{},{})", span->start, span->end);
}

Outcome judge_search(const Regex& pattern, std::string_view text, const std::optional<Span>& right,
                     const std::optional<Span>& got, Search promise) {
  if (got == right) return Agree{};
  if (!right) return wrong(true, show_search(right), show_search(got));
  const std::string expected =
      promise == Search::longest
          ? show_search(right) + ", the leftmost longest match"
          : fmt::format("a search finds a match that starts at {0}, such as [{0},{1})",
                        right->start, right->end);
  if (!got) return wrong(false, expected, show_search(got));
  const auto is_match = within(steps_per_text, [&](Budget& budget) {
    return got->start <= text.size() &&
           reference::Spans(text, budget).ends(pattern, got->start).contains(got->end);
  });
  if (!is_match) return Skip{"out of budget"};
  if (!*is_match) return wrong(true, expected, show_search(got) + ", which is no match");
  if (promise == Search::first && got->start == right->start) return Agree{};
  return wrong(false, expected, show_search(got));
}

class RegexJudge {
 public:
  RegexJudge(const RegexCase& subject, Adapter& adapter, const RegexClaims& claims,
             const RegularEngine& engine, Examination& examination)
      : pattern_(subject.pattern),
        texts_(subject.inputs),
        adapter_(adapter),
        claims_(claims),
        engine_(engine),
        examination_(examination) {}

  void run() {
    if (!claims_.takes(pattern_)) {
      examination_.record(Skip{"the tool does not take such patterns"});
      return;
    }
    Json request = request_for("regex");
    if (claims_.in_dialect) {
      request.update(claims_.in_dialect(pattern_));
    } else {
      request["pattern"] = show_pattern(pattern_);
    }
    request["tree"] = expression_tree(pattern_);
    const Reply reply = adapter_.ask(request);
    const bool compiled = has_compiled(reply.root(), "the pattern is compiled", examination_);
    ++examination_.counts["patterns"][compiled ? "compiled" : reply.root()["status"].text()];
    if (!compiled) return;
    if (!texts_.empty() && !judge_texts()) {
      examination_.record(Skip{"none of the texts could be judged"});
    }
    // A text that the tool gets wrong is better evidence than its automaton, so that is judged only
    // if no text has failed.
    const auto dfa = reply.root().find("dfa");
    if (dfa && examination_.mismatches.empty()) judge_dfa(*dfa);
  }

 private:
  struct Question {
    std::size_t input;
    TextMatch truth;
  };

  // Bytes that the tool does not support are removed from both automata first.
  void judge_dfa(const JsonField& field) {
    const Dfa theirs = without_disclaimed(reported_dfa(field, budget_));
    const Dfa ours = without_disclaimed(engine_.minimal_dfa(pattern_, budget_));
    const auto word = first_difference(ours, theirs, budget_);
    ++examination_.counts["patterns"]["automata compared"];
    if (!word) return;
    const bool matches = reference::label_of(ours, *word) != rejecting;
    const std::string shown = clipped(show_text(*word), 300);
    examination_.record(wrong(!matches, show_whole(matches, shown),
                              show_whole(!matches, "in the tool's automaton, " + shown)));
    examination_.witnesses[Defect::wrong_match] = RegexCase{pattern_, {*word}};
  }

  Dfa without_disclaimed(const Dfa& dfa) {
    if (claims_.unsupported_bytes.size() == 0) return dfa;
    budget_.spend(256 * std::uint64_t{dfa.state_count()});
    Dfa result{.class_count = 256, .labels = dfa.labels};
    std::iota(result.class_of.begin(), result.class_of.end(), std::uint8_t{0});
    for (StateId state = 0; state < dfa.state_count(); ++state) {
      for (const std::uint8_t byte : result.class_of) {
        const bool disclaimed = claims_.unsupported_bytes.contains(byte);
        result.targets.push_back(disclaimed ? Dfa::dead : dfa.next(state, byte));
      }
    }
    return result;
  }

  std::vector<Question> questions() {
    const TextMatcher match = engine_.matcher(pattern_, budget_);
    auto& tally = examination_.counts["words"];
    std::vector<Question> asked;
    for (std::size_t input = 0; input < texts_.size(); ++input) {
      const std::string& text = texts_[input];
      if (!claims_.takes(text)) {
        ++tally["skipped: the tool does not take such texts"];
      } else if (claims_.backtracks && !is_quick_to_backtrack(pattern_, text)) {
        ++tally["skipped: too much backtracking"];
      } else if (const auto truth =
                     within(steps_per_text, [&](Budget& budget) { return match(text, budget); })) {
        asked.push_back({input, *truth});
      } else {
        ++tally["skipped: out of budget"];
      }
    }
    return asked;
  }

  // True if any was judged.
  bool judge_texts() {
    const std::vector<Question> asked = questions();
    if (asked.empty()) return false;
    Json texts = Json::array();
    for (const Question& question : asked) texts.push_back(bytes_to_json(texts_[question.input]));
    Json request = request_for("match");
    request["texts"] = std::move(texts);
    if (claims_.wants_offsets) request["from"] = std::vector<int>(asked.size());
    const Reply reply = adapter_.ask(request);
    const std::vector<JsonField> results = results_of(reply.root(), asked.size(), "text");
    bool judged = false;
    auto& tally = examination_.counts["words"];
    for (std::size_t i = 0; i < asked.size(); ++i) {
      const auto& [input, truth] = asked[i];
      Outcome outcome = judge_text(texts_[input], truth, results[i]);
      if (const auto* skip = std::get_if<Skip>(&outcome)) {
        ++tally["skipped: " + skip->reason];
        continue;
      }
      judged = true;
      ++tally[truth.full ? "whole matches" : truth.search ? "inner matches" : "non-matches"];
      examination_.record(std::move(outcome), input);
    }
    return judged;
  }

  Outcome judge_text(const std::string& text, const TextMatch& truth, const JsonField& result) {
    if (is_past_a_limit(result)) return Skip{past_a_limit};
    const bool may_lack_full = claims_.in_dialect && claims_.search != Search::none;
    const bool full = may_lack_full && !result.find("full") ? truth.full : result["full"].boolean();
    Outcome outcome = Agree{};
    if (claims_.search != Search::none) {
      outcome = judge_search(pattern_, text, truth.search, reported_span(result), claims_.search);
    }
    if (full == truth.full || std::holds_alternative<Mismatch>(outcome)) return outcome;
    return wrong(full, show_whole(truth.full), show_whole(full));
  }

  const Regex& pattern_;
  const std::vector<std::string>& texts_;
  Adapter& adapter_;
  const RegexClaims& claims_;
  const RegularEngine& engine_;
  Examination& examination_;
  Budget budget_{steps_per_pattern};
};

}  // namespace

std::optional<Span> reported_span(const JsonField& result) {
  if (!result.value().contains("search")) throw result.error("expected \"search\", or \"limit\"");
  const auto field = result.find("search");
  if (!field) return std::nullopt;
  const std::vector<JsonField> ends = field->items();
  if (ends.size() != 2) throw field->error("expected [start, end] or null");
  return Span{ends[0].number(), ends[1].number()};
}

void judge_tool(const RegexCase& subject, Adapter& adapter, const RegexClaims& claims, Rigor rigor,
                Examination& examination) {
  const RegularEngine& engine =
      rigor == Rigor::fast ? optimized_regular_engine() : reference_regular_engine();
  RegexJudge(subject, adapter, claims, engine, examination).run();
}

}  // namespace parsecheck
