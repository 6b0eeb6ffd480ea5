#pragma once

#include <optional>
#include <string>
#include <vector>

#include "model/lr_table.hpp"
#include "model/scanner.hpp"
#include "model/sets.hpp"
#include "model/tree.hpp"
#include "oracle/adapter/adapter.hpp"
#include "oracle/regex/engine.hpp"

namespace parsecheck {

struct ProvedSets {
  std::vector<bool> nullable;  // by symbol
  WordSets first;
  WordSets follow;
};

// That these are distinct parse trees of the word.
struct TreeClaim {
  Word word;
  std::vector<Tree> trees;
};

// Larger trees are not sent, since JSON is written recursively.
inline constexpr std::size_t max_claimed_nodes = 10'000;

// Questions to the program that is extracted from proofs/. Precedence is ignored. A question that
// passes one of the program's limits throws NoReply, with a skip.
class Prover {
 public:
  explicit Prover(Adapter& adapter) : adapter_(adapter) {}

  // Either makes the grammar, which must outlive them, the subject of the next three questions.
  void load(const Grammar& grammar);
  ProvedSets load_with_sets(const Grammar& grammar, std::size_t k);

  std::vector<bool> are_sentences(const std::vector<Word>& words);
  std::vector<bool> are_trees(const std::vector<TreeClaim>& claims);
  // Nothing if the table returns only parse trees of its input, and otherwise where it fails.
  std::optional<std::string> table_fault(Json table);

  std::vector<TextMatch> matches(const Regex& regex, const std::vector<std::string>& texts);
  std::vector<ScanResult> scans(const Scanner& scanner, const std::vector<std::string>& texts);

  bool are_equivalent(const Dfa& left, const Dfa& right, Budget& budget);
  bool is_minimal(const Dfa& dfa, Budget& budget);

 private:
  Reply ask(const char* op, Json request);
  template <class Read>
  auto ask_each(const char* op, const char* key, Json inputs, const Read& read);

  Adapter& adapter_;
  const Grammar* grammar_ = nullptr;
};

std::string why_unanswered(const NoReply& silence);

}  // namespace parsecheck
