#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "model/decoder.hpp"
#include "oracle/adapter/adapter.hpp"
#include "oracle/check.hpp"
#include "oracle/difference.hpp"
#include "oracle/examination.hpp"
#include "oracle/traits.hpp"

namespace parsecheck {

struct DecoderEngine {
  // The mask after each text, or nothing for a text that starts no sentence.
  std::vector<std::optional<TokenMask>> (*masks)(const ExpressionGrammar&, const TokenList&,
                                                 const std::vector<std::string>& texts, Budget&);
};

const DecoderEngine& reference_decoder_engine();
const DecoderEngine& optimized_decoder_engine();

// The engine has the reference's mask after each prefix.
Outcome masks_agree(const DecoderCase& subject, const DecoderEngine& engine, Budget& budget);
// The GBNF that a tool is sent reads back as a grammar with the same masks.
Outcome gbnf_reads_back(const DecoderCase& subject, const DecoderEngine& engine, Budget& budget);
std::vector<Check> decoder_checks();

// One mismatch for each way in which `got` is wrong. If several tokens are wrong in the same
// way, it names the first.
struct WrongMask {
  Mismatch mismatch;
  std::optional<std::uint32_t> token{};
};
std::vector<WrongMask> compare_masks(const TokenMask& right, const TokenMask& got,
                                     const TokenList& vocabulary);

// The first such mismatch. A prefix that starts no sentence has no mask.
Difference mask_difference(const std::optional<TokenMask>& right,
                           const std::optional<TokenMask>& got, const TokenList& vocabulary);
// How a mismatch says whether the prefix starts a sentence.
std::string says_of_the_prefix(bool is_viable);
std::vector<std::string> prefix_texts(const DecoderCase& subject);

// What a tool promises in its reply to "hello".
struct DecoderClaims {
  bool left_recursion = true;
  bool nullable_repeats = true;
  bool zero_repeats = true;
  bool unicode = true;
  bool partial_characters = true;
  bool single_bytes = false;
  bool rollback = false;

  static DecoderClaims from(const JsonField& hello);
  // Why the tool is not to be sent this grammar, or else nothing.
  std::optional<std::string> objection_to(const ExpressionGrammar& grammar) const;
  bool takes(std::string_view token) const;
};

bool set_has(const Expression& set, char32_t code);
bool is_whole_characters(std::string_view bytes);
// Whether the bytes occur in the UTF-8 of some text.
bool is_slice_of_utf8(std::string_view bytes);
bool is_all_ascii(std::string_view bytes);
// Whether a rule can come to call itself: anywhere, or with `leftmost` before any character.
bool has_recursion(const ExpressionGrammar& grammar, bool leftmost);

// The tokens that a tool is sent: those of the case that it takes, and then the single bytes that
// it still needs. Only those of the case are judged, so that shrinking can narrow a case to one
// token.
struct SentVocabulary {
  SentVocabulary(const TokenList& own, const DecoderClaims& claims);
  // The same tokens by their places here, or nothing if the tool does not take one.
  std::optional<TokenIds> renumbered(const TokenIds& ids) const;

  TokenList tokens;
  std::size_t judged = 0;
  std::vector<std::optional<std::uint32_t>> places;
};

void judge_tool(const DecoderCase& subject, Adapter& adapter, const DecoderClaims& claims,
                Rigor rigor, Examination& examination);

Description describe(const DecoderCase& subject);
// The traits of a shrunk case that tell its defect from others.
Traits cause_of(const DecoderCase& subject);

}  // namespace parsecheck
