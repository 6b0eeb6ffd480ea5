#include <fmt/core.h>

#include <algorithm>
#include <nlohmann/json.hpp>

#include "formats/decoder/decoder.hpp"
#include "formats/regex/pattern.hpp"
#include "oracle/adapter/replies.hpp"
#include "oracle/decoder/decoder.hpp"

namespace parsecheck {
namespace {

class DecoderJudge {
 public:
  DecoderJudge(const DecoderCase& subject, const DecoderClaims& claims, Rigor rigor,
               Examination& examination)
      : subject_(subject),
        claims_(claims),
        rigor_(rigor),
        examination_(examination),
        sent_(subject.vocabulary, claims) {}

  void run(Adapter& adapter) {
    if (auto objection = claims_.objection_to(subject_.grammar)) {
      return examination_.record(Skip{std::move(*objection)});
    }
    const std::vector<Question> questions = questions_to_ask();
    const Skip nothing_judged{"none of the prefixes could be judged"};
    if (questions.empty() && !subject_.inputs.empty()) return examination_.record(nothing_judged);

    Json request{{"op", "decoder"}};
    request.update(decoder_fields(subject_.grammar, sent_.tokens));
    const Reply built = adapter.ask(request);
    if (!has_compiled(built.root(), "a decoder", examination_) || questions.empty()) return;

    const Reply reply = adapter.ask(masks_request(questions));
    if (const auto status = reply.root().find("status"); status && status->text() == "limit") {
      return examination_.record(Skip{past_a_limit});
    }
    const std::vector<JsonField> results = results_of(reply.root(), questions.size(), "prefix");
    for (std::size_t i = 0; i < questions.size(); ++i) judge(questions[i], results[i]);
    if (std::ranges::all_of(results, is_past_a_limit)) examination_.record(Skip{past_a_limit});
  }

 private:
  static constexpr std::uint64_t steps = 300'000'000;

  struct Question {
    std::size_t input;
    TokenPrefix prefix;  // by the places of the tokens that are sent
    TokenMask right;
  };

  // A prefix stands for one input with each token, and one with the end.
  void count_as_skipped(std::string_view reason) {
    examination_.counts["words"][fmt::format("skipped: {}", reason)] += sent_.judged + 1;
  }

  std::vector<Question> questions_to_ask() {
    std::vector<std::string> texts;  // of each prefix, and then with its undone tokens
    for (const auto& [tokens, undone] : subject_.inputs) {
      texts.push_back(subject_.text_of(tokens));
      if (!undone.empty()) texts.push_back(texts.back() + subject_.text_of(undone));
    }
    Budget budget(steps);
    auto masks = optimized_decoder_engine().masks(subject_.grammar, sent_.tokens, texts, budget);
    std::vector<Question> questions;
    for (std::size_t input = 0, text = 0; input < subject_.inputs.size(); ++input) {
      const TokenPrefix& prefix = subject_.inputs[input];
      std::optional<TokenMask>& right = masks[text++];
      const bool can_be_undone = prefix.undone.empty() || masks[text++];
      const auto tokens = sent_.renumbered(prefix.tokens);
      const auto undone = sent_.renumbered(prefix.undone);
      if (!right || !can_be_undone) {
        count_as_skipped("the prefix starts no sentence");
      } else if (!tokens || !undone || !(undone->empty() || claims_.rollback)) {
        count_as_skipped("the tool does not take such prefixes");
      } else {
        questions.push_back({input, {*tokens, *undone}, judged_part(std::move(*right))});
      }
    }
    return questions;
  }

  Json masks_request(const std::vector<Question>& questions) const {
    Json request{{"op", "masks"}};
    for (const Question& question : questions) {
      request["prefixes"].push_back(question.prefix.tokens);
      if (claims_.rollback) request["undone"].push_back(question.prefix.undone);
    }
    return request;
  }

  TokenMask judged_part(TokenMask mask) const {
    std::erase_if(mask.allowed, [&](std::uint32_t token) { return token >= sent_.judged; });
    return mask;
  }

  TokenMask reported_mask(const JsonField& result) const {
    TokenMask mask{.end = result["end"].boolean()};
    for (const JsonField& token : result["allowed"].items()) {
      if (token.number() >= sent_.tokens.size()) throw token.error("there is no such token");
      mask.allowed.push_back(static_cast<std::uint32_t>(token.number()));
    }
    std::ranges::sort(mask.allowed);
    mask.allowed.erase(std::ranges::unique(mask.allowed).begin(), mask.allowed.end());
    return judged_part(std::move(mask));
  }

  WrongMask refusal(const TokenPrefix& prefix, const JsonField& field) const {
    TokenIds all = prefix.tokens;
    all.insert(all.end(), prefix.undone.begin(), prefix.undone.end());
    if (field.number() >= all.size()) throw field.error("the prefix has no such token");
    const std::string token = fmt::format("token {} of the prefix, {},", field.number(),
                                          show_text(sent_.tokens[all[field.number()]]));
    return {{token + " is taken", token + " is refused", {}, Defect::masks_right_token}};
  }

  void judge(const Question& question, const JsonField& result) {
    if (is_past_a_limit(result)) return count_as_skipped(past_a_limit);
    const TokenMask& right = question.right;
    auto& tally = examination_.counts["words"];
    const std::size_t allowed = right.allowed.size() + (right.end ? 1 : 0);
    if (allowed > 0) tally["viable continuations"] += allowed;
    if (allowed <= sent_.judged) tally["non-viable continuations"] += sent_.judged + 1 - allowed;

    const auto refused_at = result.find("refused_at");
    const std::vector<WrongMask> wrong =
        refused_at ? std::vector{refusal(question.prefix, *refused_at)}
                   : compare_masks(right, reported_mask(result), sent_.tokens);
    if (wrong.empty()) examination_.record(Agree{}, question.input);
    for (const auto& [mismatch, token] : wrong) {
      if (rigor_ == Rigor::fast || reference_confirms(question, token)) {
        examination_.record(mismatch, question.input);
      } else {
        examination_.record(Skip{.reason = "our own engines disagree", .forbids_pass = true});
      }
    }
  }

  // The reference is asked only about the token in dispute, since a vocabulary may be large.
  bool reference_confirms(const Question& question, std::optional<std::uint32_t> token) const {
    const auto mask_after = [&](const std::string& text) {
      Budget budget(steps);
      return reference_decoder_engine().masks(subject_.grammar, {}, {text}, budget)[0];
    };
    const TokenPrefix& prefix = subject_.inputs[question.input];
    const std::string text = subject_.text_of(prefix.tokens);
    if (mask_after(text) != TokenMask{.end = question.right.end}) return false;
    if (!prefix.undone.empty() && !mask_after(text + subject_.text_of(prefix.undone))) return false;
    return !token || mask_after(text + sent_.tokens[*token]).has_value() ==
                         std::ranges::binary_search(question.right.allowed, *token);
  }

  const DecoderCase& subject_;
  const DecoderClaims& claims_;
  Rigor rigor_;
  Examination& examination_;
  SentVocabulary sent_;
};

}  // namespace

void judge_tool(const DecoderCase& subject, Adapter& adapter, const DecoderClaims& claims,
                Rigor rigor, Examination& examination) {
  DecoderJudge(subject, claims, rigor, examination).run(adapter);
}

}  // namespace parsecheck
