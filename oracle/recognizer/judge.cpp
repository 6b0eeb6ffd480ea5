#include "oracle/recognizer/judge.hpp"

#include <nlohmann/json.hpp>

#include "formats/text/text.hpp"
#include "oracle/adapter/replies.hpp"

namespace parsecheck {
namespace {

Outcome outcome_of_text(Expectation expectation, const TextAnswer& answer) {
  const bool is_sentence = expectation != Expectation::reject;
  const char* expected = expectation == Expectation::accept ? "accept"
                         : is_sentence                      ? "an answer"
                                                            : "reject";
  if (!std::holds_alternative<Agree>(answer.trouble)) {
    Outcome trouble = answer.trouble;
    if (auto* failure = std::get_if<Mismatch>(&trouble)) failure->expected = expected;
    return trouble;
  }
  if (expectation == Expectation::unknown) return Skip{"the grammar does not decide the text"};
  if (answer.accepts == is_sentence) return Agree{};
  if (expectation == Expectation::may_reject) return Skip{"rejected, but not made of the samples"};
  return Mismatch{.expected = expected,
                  .got = is_sentence ? "reject" + answer.remark : "accept",
                  .kind = is_sentence ? Defect::rejects_sentence : Defect::accepts_non_sentence};
}

}  // namespace

std::vector<TextAnswer> answers_from(Adapter& adapter, const std::vector<std::string>& texts) {
  if (texts.empty()) return {};
  Json list = Json::array();
  for (const std::string& text : texts) list.push_back(bytes_to_json(text));
  const Reply reply = adapter.ask({{"op", "recognize"}, {"texts", std::move(list)}});
  const TextAnswer at_limit{.trouble = Skip{past_a_limit}};
  if (const auto status = reply.root().find("status"); status && status->text() == "limit") {
    return {texts.size(), at_limit};
  }
  std::vector<TextAnswer> answers;
  for (const JsonField& result : results_of(reply.root(), texts.size(), "text")) {
    if (is_past_a_limit(result)) {
      answers.push_back(at_limit);
      continue;
    }
    const auto message = result.find("message");
    answers.push_back(
        {result["accept"].boolean(), message ? ": " + clipped(trimmed(message->text()), 200) : ""});
  }
  return answers;
}

void judge_answers(const std::vector<Expectation>& expectations,
                   const std::vector<TextAnswer>& answers, Examination& examination) {
  std::size_t skips = 0;
  for (std::size_t input = 0; input < answers.size(); ++input) {
    Outcome outcome = outcome_of_text(expectations[input], answers[input]);
    auto& counts = examination.counts["tests"];
    if (const auto* skip = std::get_if<Skip>(&outcome)) {
      ++counts["skipped: " + skip->reason];
      if (++skips < answers.size()) continue;
    } else {
      ++counts[expectations[input] == Expectation::reject ? "near misses" : "sentences"];
    }
    examination.record(std::move(outcome), input);
  }
}

}  // namespace parsecheck
