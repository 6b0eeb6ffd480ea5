#pragma once

#include <map>
#include <set>

#include "fuzz/recognizer/case.hpp"
#include "harness/run/plan.hpp"
#include "oracle/recognizer/command.hpp"

namespace parsecheck {

// Judges a parser that answers by exit status.
class CommandExaminer : public Examiner {
 public:
  explicit CommandExaminer(const ParserCommand& command) : command_(command) {}

  Examination screen(const Case& subject, bool guarded) override;
  Examination probe(const Case& subject, const Mismatch& wanted) override;
  Examination confirm(const Case& subject, const Mismatch& wanted) override;
  bool takes(const Finding& finding) const override {
    return finding.subject.type() == typeid(RecognizerCase);
  }
  Seconds patience() const override { return command_.timeout(); }

 private:
  Examination examine(const Case& subject, Rigor rigor);

  const ParserCommand& command_;
  std::map<std::string, TextAnswer> answers_;  // by text
  std::size_t hangs_in_a_row_ = 0;
  std::size_t runs_to_shrink_ = 0;  // since the last test
};

// What our model of the language leaves out, so that a parser may be right to disagree with it.
struct SuiteDoubts {
  // Why the parser may reject this sentence.
  std::function<std::vector<std::string>(const std::string&)> of_grammar{};
  std::vector<std::string> of_lexer{};  // it may also accept a near miss
  void (*warn)(std::string_view message) = nullptr;
};

// Wraps the examiner of a command or an adapter. It tells failures apart by their clues, and
// excuses those that may be due to the doubts.
class SuiteExaminer : public Examiner {
 public:
  SuiteExaminer(std::unique_ptr<Examiner> parser, SuiteDoubts doubts)
      : parser_(std::move(parser)), doubts_(std::move(doubts)) {}

  Examination screen(const Case& subject, bool guarded) override;
  Examination probe(const Case& subject, const Mismatch& wanted) override;
  Examination confirm(const Case& subject, const Mismatch& wanted) override {
    return confirm_after({}, subject, wanted);
  }
  Examination confirm_after(std::span<const Case> history, const Case& subject,
                            const Mismatch& wanted) override;
  std::size_t age() const override { return parser_->age(); }
  void forget() override { parser_->forget(); }
  bool takes(const Finding& finding) const override { return parser_->takes(finding); }
  std::optional<Reproducer> reproduce(const Finding& finding) override {
    return parser_->reproduce(finding);
  }
  Seconds patience() const override { return parser_->patience(); }

 private:
  std::optional<Skip> excuse_for(const std::string& text, const Mismatch& mismatch);

  std::unique_ptr<Examiner> parser_;
  SuiteDoubts doubts_;
  std::set<std::string> warned_of_;
};

}  // namespace parsecheck
