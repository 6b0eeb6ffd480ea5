#include "queries/suite/examiner.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "fuzz/recognizer/blame.hpp"
#include "harness/findings/hangs.hpp"

namespace parsecheck {
namespace {

// Each hang costs the whole timeout, and again for each step of its shrinking.
constexpr std::size_t most_hangs = 3;
constexpr std::size_t most_runs_to_shrink = 300;
constexpr std::size_t most_kept_answers = 200'000;
constexpr std::size_t most_warnings = 20;

Skip doubtful(std::string reason) { return {.reason = std::move(reason), .forbids_pass = true}; }

// The clue of an accepted non-sentence starts with this. Shrinking keeps it, so that two texts that
// are accepted for different reasons stay two findings.
std::string start_of_clue(std::string_view offender) { return fmt::format("{}\n\n", offender); }

std::string clue_in(const Phrasebook& book, const std::string& text, Defect defect) {
  if (defect == Defect::rejects_sentence) return blamed_rule(book, text).name;
  if (defect != Defect::accepts_non_sentence) return "";
  const TextReading reading = book.specification.read(text);
  return fmt::format("{}{}", start_of_clue(offender_in(book, text, reading)),
                     fmt::join(reading.expected, " "));
}

// The parser is not asked about a text that cannot fail in the wanted way.
bool may_fail_like(const Phrasebook& book, const std::string& text, const Mismatch& wanted) {
  if (wanted.kind == Defect::rejects_sentence) {
    return book.specification.expectation_of(text, Rigor::fast) == Expectation::accept;
  }
  if (wanted.kind != Defect::accepts_non_sentence) return true;
  const TextReading reading = book.specification.read(text);
  const std::string offender = offender_in(book, text, reading);
  return reading.is_sentence == false &&
         (offender == std::string{any_junk} || wanted.clue.starts_with(start_of_clue(offender)));
}

}  // namespace

Examination CommandExaminer::screen(const Case& subject, bool /*guarded*/) {
  if (hangs_in_a_row_ >= most_hangs) return {.skipped = doubtful("not run")};
  if (answers_.size() > most_kept_answers) answers_.clear();
  Examination examination = examine(subject, Rigor::fast);
  const bool hangs = std::ranges::any_of(examination.mismatches, is_timeout);
  hangs_in_a_row_ = hangs ? hangs_in_a_row_ + 1 : 0;
  runs_to_shrink_ = 0;
  return examination;
}

Examination CommandExaminer::probe(const Case& subject, const Mismatch& /*wanted*/) {
  for (const auto& input : as<RecognizerCase>(subject).inputs) {
    if (!answers_.contains(input.text) && ++runs_to_shrink_ > most_runs_to_shrink) return {};
  }
  return examine(subject, Rigor::fast);
}

Examination CommandExaminer::confirm(const Case& subject, const Mismatch& /*wanted*/) try {
  Examination examination = examine(subject, Rigor::confirming);
  excuse_slowness(subject, examination);
  return examination;
} catch (const OutOfBudget&) {
  return {.skipped = Skip{"out of budget"}};
}

// Starting the command is slow, so its answers are kept, and asked for again only to confirm them.
Examination CommandExaminer::examine(const Case& subject, Rigor rigor) {
  const RecognizerCase& typed = as<RecognizerCase>(subject);
  std::vector<TextAnswer> answers;
  for (const auto& input : typed.inputs) {
    const auto [known, is_new] = answers_.try_emplace(input.text);
    if (is_new) known->second = command_.answer_to(input.text);
    const bool asks_again = !is_new && rigor == Rigor::confirming;
    answers.push_back(asks_again ? command_.answer_to(input.text) : known->second);
  }
  Examination examination;
  judge_answers(typed.expectations(rigor), answers, examination);
  return examination;
}

Examination SuiteExaminer::screen(const Case& subject, bool guarded) {
  const RecognizerCase& typed = as<RecognizerCase>(subject);
  Examination examination = parser_->screen(subject, guarded);
  for (Mismatch& mismatch : examination.mismatches) {
    if (!mismatch.input) continue;
    mismatch.clue = clue_in(*typed.book, typed.inputs[*mismatch.input].text, mismatch.kind);
  }
  return examination;
}

Examination SuiteExaminer::probe(const Case& subject, const Mismatch& wanted) {
  const RecognizerCase& typed = as<RecognizerCase>(subject);
  const auto may_fail = [&](const RecognizerCase::Input& input) {
    return may_fail_like(*typed.book, input.text, wanted);
  };
  if (std::ranges::any_of(typed.inputs, may_fail)) return parser_->probe(subject, wanted);
  return {.skipped = Skip{"not asked"}};
}

Examination SuiteExaminer::confirm_after(std::span<const Case> history, const Case& subject,
                                         const Mismatch& wanted) {
  Examination examination = parser_->confirm_after(history, subject, wanted);
  const Mismatch* found = examination.find_like(wanted);
  if (found != nullptr && found->input) {
    const std::string& text = as<RecognizerCase>(subject).inputs[*found->input].text;
    if (auto excuse = excuse_for(text, *found)) return {.skipped = std::move(excuse)};
  }
  if (examination.skipped && examination.skipped->reason == "out of budget") {
    examination.skipped = doubtful("failed, but could not be confirmed");
  }
  return examination;
}

std::optional<Skip> SuiteExaminer::excuse_for(const std::string& text, const Mismatch& mismatch) {
  const bool rejects = mismatch.kind == Defect::rejects_sentence;
  if (!rejects && mismatch.kind != Defect::accepts_non_sentence) return std::nullopt;
  const auto of_grammar = rejects ? doubts_.of_grammar(text) : std::vector<std::string>{};
  const bool by_grammar = !of_grammar.empty();
  if (!by_grammar && doubts_.of_lexer.empty()) return std::nullopt;
  if (warned_of_.size() < most_warnings && warned_of_.insert(text).second) {
    doubts_.warn(fmt::format("the parser {} `{}`, which may be due to {}",
                             rejects ? "rejects" : "accepts", clipped(text, 200),
                             by_grammar ? of_grammar[0] : "its lexer (see --trust-lexer)"));
  }
  return doubtful(rejects ? "rejected, perhaps rightly" : "accepted, perhaps rightly");
}

}  // namespace parsecheck
