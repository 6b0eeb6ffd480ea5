#pragma once

#include <map>
#include <string>

#include "model/conflict.hpp"

namespace parsecheck {

struct ClassVerdict {
  std::string name{};   // "lalr"
  std::string title{};  // "LALR(1)"
  std::optional<bool> holds{};
  // If the grammar is not in the class, at most one of these says why.
  std::optional<LeftCycle> recursion{};
  std::optional<LlConflict> ll_conflict{};
  std::optional<LrConflict> lr_conflict{};
};

struct AutomatonFacts {
  std::string name{};
  LrMethod method = LrMethod::lr0;
  std::optional<LrSummary> summary{};
};

// The answers of `analyze`. A value is missing if it was not asked for, or is undecided.
struct Analysis {
  std::size_t k = 1;
  std::set<std::string> keys{};  // the top-level keys that were asked for
  bool empty_language = false;
  std::vector<Symbol> nullable{};  // nonterminals, like the next two
  std::vector<Symbol> useful{};
  std::vector<Symbol> useless{};
  std::optional<WordSets> first{};
  std::optional<WordSets> follow{};
  std::vector<ClassVerdict> classes{};
  std::vector<AutomatonFacts> automata{};
  std::map<std::string, std::string> undecided{};  // the reason, by key: "automata.lr"
};

}  // namespace parsecheck
