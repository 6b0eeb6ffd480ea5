#pragma once

#include <map>
#include <set>

#include "fuzz/recognizer/recognizer.hpp"
#include "harness/run/plan.hpp"
#include "oracle/recognizer/command.hpp"

namespace parsecheck {

// What our model of the language leaves out, so that a parser may be right to disagree with it.
struct SuiteDoubts {
  std::vector<std::string> of_grammar{};  // the parser may reject a sentence
  std::vector<std::string> of_lexer{};    // it may also accept a near miss
  void (*warn)(std::string_view message) = nullptr;
};

// Judges a parser that answers by exit status.
class CommandExaminer : public Examiner {
 public:
  explicit CommandExaminer(const ParserCommand& command, std::vector<SuiteTest> tests = {},
                           SuiteDoubts doubts = {})
      : command_(command), tests_(std::move(tests)), doubts_(std::move(doubts)) {}

  Examination screen(const Case& subject, bool guarded) override;
  Examination probe(const Case& subject, const Mismatch& wanted) override;
  Examination confirm(const Case& subject, const Mismatch& wanted) override;
  bool takes(const Finding& finding) const override {
    return finding.subject.type() == typeid(RecognizerCase);
  }
  Seconds patience() const override { return command_.timeout(); }

 private:
  const Outcome& answer_to(const SuiteTest& test, bool is_sentence);
  std::string clue_in(const RecognizerCase& subject);
  std::optional<Skip> excuse_for(const SuiteTest& test, const Mismatch& mismatch);

  const ParserCommand& command_;
  std::vector<SuiteTest> tests_;
  SuiteDoubts doubts_;
  std::map<std::string, Outcome> answers_;  // by text
  std::set<std::string> warned_of_;
  std::size_t hangs_ = 0;
  std::size_t answers_at_last_test_ = 0;
};

// A run of these tests, one a case. All the arguments must outlive it.
Target suite_target(const RecognizerCase& blank, const std::vector<SuiteTest>& tests,
                    const ParserCommand& command, const SuiteDoubts& doubts);

}  // namespace parsecheck
