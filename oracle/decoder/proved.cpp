// Compares the masks of both engines with the proved ones.

#include <algorithm>
#include <nlohmann/json.hpp>

#include "formats/decoder/decoder.hpp"
#include "formats/regex/pattern.hpp"
#include "formats/text/text.hpp"
#include "oracle/adapter/replies.hpp"
#include "oracle/decoder/decoder.hpp"
#include "oracle/proved/questions.hpp"

namespace parsecheck {
namespace {

// Nothing stands for a prefix that starts no sentence.
std::vector<std::optional<TokenMask>> proved_masks(Prover& prover, const DecoderCase& subject,
                                                   const std::vector<std::size_t>& places) {
  prover.ask("decoder", decoder_fields(subject.grammar, subject.vocabulary));
  Json request = {{"prefixes", Json::array()}};
  for (const std::size_t place : places)
    request["prefixes"].push_back(subject.inputs[place].tokens);
  const Reply reply = prover.ask("masks", std::move(request));
  std::vector<std::optional<TokenMask>> masks;
  for (const JsonField& result : results_of(reply.root(), places.size(), "prefix")) {
    if (is_past_a_limit(result)) throw NoReply(Skip{"past a limit of the proved program"});
    std::optional<TokenMask>& mask = masks.emplace_back();
    if (result.find("refused_at")) continue;
    mask = TokenMask{.end = result["end"].boolean()};
    for (const JsonField& token : result["allowed"].items()) {
      mask->allowed.push_back(static_cast<std::uint32_t>(token.number()));
    }
  }
  return masks;
}

void judge_decoder_by_proofs(const Case& any, Prover& prover, Comparisons& comparisons) {
  const auto& subject = as<DecoderCase>(any);
  std::size_t longest_token = 0;
  for (const std::string& token : subject.vocabulary) {
    longest_token = std::max(longest_token, token.size());
  }
  const std::size_t longest = longest_recognized_by(subject.grammar);
  if (longest_token > longest) return comparisons.skip("a token is too long to recompute");
  const Inputs<std::string> texts =
      comparisons.up_to(longest - longest_token, prefix_texts(subject));
  if (texts.values.empty()) return;
  const auto proved = proved_masks(prover, subject, texts.places);
  for (const auto& named : both_engines(optimized_decoder_engine(), reference_decoder_engine())) {
    const auto differs = [&](std::size_t i, Budget& budget) {
      const auto got =
          named.second->masks(subject.grammar, subject.vocabulary, {texts.values[i]}, budget);
      return mask_difference(proved[i], got[0], subject.vocabulary);
    };
    comparisons.make_each("masks", named.first, texts, differs);
  }
}

Confirmation confirm_about_decoder(const Case& any, const Mismatch& mismatch, std::size_t /*k*/,
                                   Prover& prover) {
  const auto& subject = as<DecoderCase>(any);
  if (subject.inputs.size() != 1) return {};
  const std::string& expected = mismatch.expected;
  const std::optional<TokenMask> mask = proved_masks(prover, subject, {0})[0];
  const std::string viability = says_of_the_prefix(mask.has_value());
  if (expected.starts_with("the prefix starts ")) {
    return Confirmation::settled(expected == viability, viability);
  }
  if (expected.ends_with(" is taken") && subject.inputs[0].undone.empty()) {
    return Confirmation::settled(mask.has_value(), viability);
  }
  if (!mask) return {};

  // Long tokens are clipped, so one answer may fit several.
  Confirmation result;
  const auto weigh = [&](const std::string& what, bool is_allowed) {
    const std::string truth = what + (is_allowed ? " is allowed" : " is masked");
    if (result.status != Confirmation::Status::confirmed && expected.starts_with(what + " is ")) {
      result = Confirmation::settled(expected == truth, truth);
    }
  };
  weigh("the end", mask->end);
  for (std::uint32_t token = 0; token < subject.vocabulary.size(); ++token) {
    weigh("the token " + clipped(show_text(subject.vocabulary[token]), shown_width),
          std::ranges::binary_search(mask->allowed, token));
  }
  return result;
}

}  // namespace

Proofs decoder_proofs() {
  return {judge_decoder_by_proofs, confirm_about_decoder, {"decoder/masks"}};
}

}  // namespace parsecheck
