#pragma once

#include "fuzz/rotation.hpp"
#include "queries/suite/examiner.hpp"
#include "queries/suite/suite.hpp"

namespace parsecheck {

struct CampaignOptions {
  std::size_t batch = 1;             // texts in a case
  bool is_endless = false;           // it goes on past the covering tests
  std::size_t depth = 130;           // of nesting, and the length of lists
  std::vector<std::string> seeds{};  // the user's own texts
};

// The cases that a parser is given: first the covering tests, and then the search. The suite must
// outlive it.
class SuiteCampaign {
 public:
  SuiteCampaign(const Suite& suite, CampaignOptions options, SuiteDoubts doubts);

  std::uint64_t covering_cases() const;
  // A hash of the grammar and the options that decide which cases are made.
  std::string digest() const;

  // Wraps the examiner of an adapter or a command in a SuiteExaminer with this campaign's doubts.
  Target::MakeExaminer examining(Target::MakeExaminer parser) const;
  // Gives the target this campaign's cases. The campaign must outlive the result.
  Target completed(Target parser) const;

 private:
  class Cases;

  std::vector<Strategy> strategies() const;

  const Suite& suite_;
  CampaignOptions options_;
  SuiteDoubts doubts_;
  std::vector<std::string> covering_;
  RandomTexts random_;
};

// The command that starts a shipped adapter for a function. `language` is "python" or "javascript".
std::string function_adapter(const std::string& language, const std::string& function);

}  // namespace parsecheck
