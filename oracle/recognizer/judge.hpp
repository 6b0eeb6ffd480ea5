#pragma once

#include <string>
#include <vector>

#include "oracle/adapter/adapter.hpp"
#include "oracle/examination.hpp"

// Judges a parser that was written for one fixed grammar.
namespace parsecheck {

enum class Expectation : std::uint8_t {
  unknown,
  accept,
  reject,
  may_reject,  // a sentence in which some rule has another text than its samples
};

struct TextAnswer {
  bool accepts = false;
  std::string remark{};       // follows the word "reject" in a finding
  Outcome trouble = Agree{};  // a skip, a crash or a hang, if there is no answer
};

// One "recognize" request.
std::vector<TextAnswer> answers_from(Adapter& adapter, const std::vector<std::string>& texts);

// A case counts as skipped only if none of its texts is judged.
void judge_answers(const std::vector<Expectation>& expectations,
                   const std::vector<TextAnswer>& answers, Examination& examination);

}  // namespace parsecheck
