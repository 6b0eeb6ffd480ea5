#pragma once

#include <optional>
#include <string>
#include <vector>

#include "model/regex.hpp"
#include "oracle/proved/proofs.hpp"

// Questions to the proved program that several kinds of case ask
// (docs/contributing/protocol-proved.md).
namespace parsecheck {

struct ProvedVerdict {
  bool accept = false;
  // On rejection, as in a ParseResult. The empty language has no error position.
  std::optional<std::size_t> error_at{};
  std::vector<Symbol> expected{};
};

// The proved recognizer takes cubic time.
inline constexpr std::size_t longest_recognized = 80;
// The longest word that it is asked about in this grammar. It makes a rule for each part of a body
// and each round of a count, so high counts leave time only for shorter words. A grammar with too
// many parts throws NoReply, with a skip.
std::size_t longest_recognized_by(const ExpressionGrammar& grammar);

// Asks about the grammar that the prover was last given, which has the terminals of `grammar`.
std::vector<ProvedVerdict> proved_verdicts(Prover& prover, const Grammar& grammar,
                                           const std::vector<Word>& words);
Difference compare_rejections(const Grammar& grammar, const ProvedVerdict& proved,
                              const ParseResult& got);
// Confirms an answer that gives an error position. Returns nothing for other answers.
std::optional<Confirmation> confirm_error(const Grammar& grammar, const ProvedVerdict& proved,
                                          std::string_view expected);

struct Completeness {
  std::string gap{};              // a move that the table lacks, if it lacks one
  std::optional<Word> lost{};     // a sentence that it rejects for that reason
  bool is_deterministic = false;  // asked only of a table without a gap
};
// Asks whether the table finds every parse tree. The prover must have loaded `grammar`.
Completeness completeness_of(Prover& prover, const Grammar& grammar, Json table);

// Nothing if the DFA has exactly the regex's language, and otherwise why not.
std::optional<std::string> language_fault(Prover& prover, const Dfa& dfa, const Regex& regex,
                                          Budget& budget);

// Each is defined beside the other judges of its kind.
Proofs decoder_proofs();
Proofs dialect_proofs();
Proofs ebnf_proofs();
Proofs peg_proofs();

}  // namespace parsecheck
