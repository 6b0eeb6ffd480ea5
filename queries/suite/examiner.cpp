#include "queries/suite/examiner.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "fuzz/rotation.hpp"
#include "harness/findings/hangs.hpp"

namespace parsecheck {
namespace {

// Each hang costs the whole timeout, and again for each step of its shrinking.
constexpr std::size_t most_hangs = 3;
constexpr std::size_t most_runs_to_shrink = 300;

Skip doubtful(std::string reason) { return {.reason = std::move(reason), .forbids_pass = true}; }

}  // namespace

Examination CommandExaminer::screen(const Case& subject, bool /*guarded*/) {
  if (hangs_ >= most_hangs) return {.skipped = doubtful("not run")};
  const RecognizerCase& typed = as<RecognizerCase>(subject);
  const bool is_sentence = typed.inputs[0].edit.empty();
  Examination examination{.counts = {{"tests", {{is_sentence ? "sentences" : "near misses", 1}}}}};
  examination.record(answer_to(typed.inputs[0], is_sentence));
  for (Mismatch& mismatch : examination.mismatches) {
    if (is_timeout(mismatch)) ++hangs_;
    if (mismatch.kind == Defect::accepts_non_sentence) mismatch.clue = clue_in(typed);
  }
  answers_at_last_test_ = answers_.size();
  return examination;
}

// Starting the command is slow, so it is not asked about a text that cannot fail in the wanted way.
Examination CommandExaminer::probe(const Case& subject, const Mismatch& wanted) try {
  const RecognizerCase& typed = as<RecognizerCase>(subject);
  if (typed.inputs.empty()) return {};
  const SuiteTest& test = typed.inputs[0];
  const bool is_sentence = typed.language->contains(test.word);
  if (wanted.kind == Defect::rejects_sentence && !is_sentence) return {};
  if (wanted.kind == Defect::accepts_non_sentence &&
      (is_sentence || clue_in(typed) != wanted.clue)) {
    return {};
  }
  const bool may_run = answers_.size() < answers_at_last_test_ + most_runs_to_shrink;
  Examination examination;
  if (may_run || answers_.contains(test.text)) examination.record(answer_to(test, is_sentence));
  return examination;
} catch (const OutOfBudget&) {
  return {};
}

Examination CommandExaminer::confirm(const Case& subject, const Mismatch& wanted) try {
  const RecognizerCase& typed = as<RecognizerCase>(subject);
  const SuiteTest& test = typed.inputs[0];
  Examination examination;
  examination.record(command_.judge(test.text, typed.language->surely_contains(test.word)));
  const Mismatch* found = examination.find_like(wanted);
  if (found == nullptr && answers_.contains(test.text)) {
    return {.skipped = doubtful("failed, but could not be confirmed")};
  }
  if (const auto excuse = found != nullptr ? excuse_for(test, *found) : std::nullopt) {
    return {.skipped = excuse};
  }
  return examination;
} catch (const OutOfBudget&) {
  return {.skipped = doubtful("failed, but could not be confirmed")};
}

const Outcome& CommandExaminer::answer_to(const SuiteTest& test, bool is_sentence) {
  if (const auto known = answers_.find(test.text); known != answers_.end()) return known->second;
  return answers_[test.text] = command_.judge(test.text, is_sentence);
}

// The token at which a text stops being a sentence. Shrinking keeps it, so that two texts that are
// accepted for different reasons stay two. A command that accepts every near miss has one defect.
std::string CommandExaminer::clue_in(const RecognizerCase& subject) {
  const auto is_not_rejected = [&](const SuiteTest& test) {
    if (test.edit.empty()) return true;
    const auto* wrong = std::get_if<Mismatch>(&answer_to(test, false));
    return wrong != nullptr && wrong->kind == Defect::accepts_non_sentence;
  };
  if (std::ranges::all_of(tests_, is_not_rejected)) return "";
  const Word& word = subject.inputs[0].word;
  const std::size_t at = subject.language->parse(word, 0).error_at;
  return at < word.size() ? subject.language->grammar().names[word[at]] : "";
}

std::optional<Skip> CommandExaminer::excuse_for(const SuiteTest& test, const Mismatch& mismatch) {
  const bool rejects = mismatch.kind == Defect::rejects_sentence;
  if (!rejects && mismatch.kind != Defect::accepts_non_sentence) return std::nullopt;
  const bool by_grammar = rejects && !doubts_.of_grammar.empty();
  if (!by_grammar && doubts_.of_lexer.empty()) return std::nullopt;
  if (warned_of_.insert(test.text).second) {
    doubts_.warn(fmt::format("the parser {} `{}`, which may be due to {}",
                             rejects ? "rejects" : "accepts", clipped(test.text, 200),
                             by_grammar ? doubts_.of_grammar[0] : "its lexer (see --trust-lexer)"));
  }
  return doubtful(rejects ? "rejected, perhaps rightly" : "accepted, perhaps rightly");
}

Target suite_target(const RecognizerCase& blank, const std::vector<SuiteTest>& tests,
                    const ParserCommand& command, const SuiteDoubts& doubts) {
  const auto make = [&](Turn& turn) {
    return RecognizerCase{blank.language, {tests[turn.rank]}, blank.source};
  };
  return {
      Accused::command(),
      [&](const Deadline&) { return std::make_unique<CommandExaminer>(command, tests, doubts); },
      [=](std::uint64_t seed) { return in_rotation({{"suite", 1, make}}, Search::random, seed); }};
}

}  // namespace parsecheck
