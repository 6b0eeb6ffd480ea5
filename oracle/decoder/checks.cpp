#include <algorithm>
#include <iterator>

#include "formats/decoder/decoder.hpp"
#include "formats/gbnf/gbnf.hpp"
#include "formats/regex/pattern.hpp"
#include "optimized/decoder/masks.hpp"
#include "oracle/decoder/decoder.hpp"
#include "oracle/difference.hpp"
#include "reference/decoder/masks.hpp"

namespace parsecheck {
namespace {

using MaybeMasks = std::vector<std::optional<TokenMask>>;

Difference compare_mask_lists(const MaybeMasks& right, const MaybeMasks& got,
                              const TokenList& vocabulary) {
  for (std::size_t input = 0; input < right.size(); ++input) {
    if (Difference difference = mask_difference(right[input], got[input], vocabulary)) {
      difference->input = input;
      return difference;
    }
  }
  return std::nullopt;
}

}  // namespace

const DecoderEngine& reference_decoder_engine() {
  static constexpr DecoderEngine engine{reference::masks_after};
  return engine;
}

const DecoderEngine& optimized_decoder_engine() {
  static constexpr DecoderEngine engine{optimized::masks_after};
  return engine;
}

std::vector<WrongMask> compare_masks(const TokenMask& right, const TokenMask& got,
                                     const TokenList& vocabulary) {
  std::vector<WrongMask> wrong;
  const auto add = [&](std::optional<std::uint32_t> token, bool is_allowed, Defect kind) {
    const std::string what =
        token ? "the token " + clipped(show_text(vocabulary[*token]), shown_width) : "the end";
    const auto verdict = [&](bool allows) {
      return what + (allows ? " is allowed" : " is masked");
    };
    wrong.push_back({{verdict(is_allowed), verdict(!is_allowed), {}, kind}, token});
  };
  TokenIds extra;
  std::ranges::set_difference(got.allowed, right.allowed, std::back_inserter(extra));
  if (!extra.empty()) add(extra[0], false, Defect::allows_wrong_token);
  TokenIds missing;
  std::ranges::set_difference(right.allowed, got.allowed, std::back_inserter(missing));
  if (!missing.empty()) add(missing[0], true, Defect::masks_right_token);
  if (right.end != got.end) add({}, right.end, Defect::wrong_end);
  return wrong;
}

std::string says_of_the_prefix(bool is_viable) {
  return is_viable ? "the prefix starts a sentence" : "the prefix starts no sentence";
}

Difference mask_difference(const std::optional<TokenMask>& right,
                           const std::optional<TokenMask>& got, const TokenList& vocabulary) {
  if (got == right) return std::nullopt;
  if (!got || !right) {
    return Mismatch{says_of_the_prefix(right.has_value()), says_of_the_prefix(got.has_value())};
  }
  const std::vector<WrongMask> wrong = compare_masks(*right, *got, vocabulary);
  return wrong.empty() ? Mismatch{"ascending tokens", "others"} : wrong[0].mismatch;
}

std::vector<std::string> prefix_texts(const DecoderCase& subject) {
  std::vector<std::string> texts;
  texts.reserve(subject.inputs.size());
  for (const TokenPrefix& prefix : subject.inputs) texts.push_back(subject.text_of(prefix.tokens));
  return texts;
}

Outcome masks_agree(const DecoderCase& subject, const DecoderEngine& engine, Budget& budget) {
  const auto& [grammar, vocabulary, inputs] = subject;
  const std::vector<std::string> texts = prefix_texts(subject);
  const MaybeMasks got = engine.masks(grammar, vocabulary, texts, budget);
  const MaybeMasks right = reference::masks_after(grammar, vocabulary, texts, budget);
  return between_engines(compare_mask_lists(right, got, vocabulary));
}

Outcome gbnf_reads_back(const DecoderCase& subject, const DecoderEngine& engine, Budget& budget) {
  const auto& [grammar, vocabulary, inputs] = subject;
  const std::vector<std::string> texts = prefix_texts(subject);
  const ExpressionGrammar read = read_gbnf_rules({"the grammar as GBNF", gbnf_of(grammar)});
  const MaybeMasks got = engine.masks(read, vocabulary, texts, budget);
  const MaybeMasks right = optimized::masks_after(grammar, vocabulary, texts, budget);
  return between_engines(compare_mask_lists(right, got, vocabulary));
}

std::vector<Check> decoder_checks() {
  return {
      make_check("decoder/masks", "next-token masks", masks_agree, optimized_decoder_engine()),
      make_check("decoder/gbnf", "GBNF reads back with the same masks", gbnf_reads_back,
                 optimized_decoder_engine()),
  };
}

}  // namespace parsecheck
