#pragma once

#include <optional>
#include <string>
#include <vector>

#include "model/automaton.hpp"
#include "model/lr_table.hpp"
#include "model/sets.hpp"
#include "model/tree.hpp"
#include "oracle/adapter/adapter.hpp"

namespace parsecheck {

struct ProvedSets {
  std::vector<bool> nullable;  // by symbol
  WordSets first;
  WordSets follow;
};

// The claim that these are distinct parse trees of the word.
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

  // Each of these makes the grammar the subject of the three questions below. It must outlive them.
  void load(const Grammar& grammar);
  ProvedSets load_with_sets(const Grammar& grammar, std::size_t k);

  std::vector<bool> are_sentences(const std::vector<Word>& words);
  std::vector<bool> are_trees(const std::vector<TreeClaim>& claims);
  // Nothing if the table returns only parse trees of its input, and otherwise where it fails.
  std::optional<std::string> table_fault(Json table);

  bool are_equivalent(const Dfa& left, const Dfa& right, Budget& budget);
  bool is_minimal(const Dfa& dfa, Budget& budget);

  // `ask` sends any other request. `ask_about` sends one about texts, and calls `read` on the
  // result for each.
  using ResultReader = std::function<void(const JsonField& result)>;
  Reply ask(const char* op, Json request);
  void ask_about(const char* op, const std::vector<std::string>& texts, const ResultReader& read);

 private:
  void ask_each(const char* op, const char* key, Json inputs, const ResultReader& read);
  std::vector<bool> ask_whether(const char* op, const char* key, Json inputs, const char* answer);

  Adapter& adapter_;
  const Grammar* grammar_ = nullptr;
};

std::string why_unanswered(const NoReply& silence);

}  // namespace parsecheck
