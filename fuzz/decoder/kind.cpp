#include <algorithm>
#include <unordered_set>

#include "formats/decoder/decoder.hpp"
#include "fuzz/decoder/decoder.hpp"
#include "fuzz/typed_kind.hpp"
#include "oracle/proved/questions.hpp"

namespace parsecheck {
namespace {

// The file of inputs is a vocabulary. Inputs that are typed are the tokens of one prefix and then
// the token in question.
DecoderCase given_decoder_case(const Given& given, const DecoderClaims& claims) {
  DecoderCase subject{with_gbnf_names(read_decoder_grammar(given.language, given.start))};
  if (const auto objection = claims.objection_to(subject.grammar)) {
    throw InputError(given.language + ": this grammar cannot be sent, since " + *objection);
  }
  const TokenList tokens =
      given.input_file ? read_vocabulary(read_bytes(*given.input_file)) : given.inputs;
  std::unordered_set<std::string_view> seen{""};
  for (const std::string& token : tokens) {
    if (seen.insert(token).second) subject.vocabulary.push_back(token);
  }
  if (given.input_file && subject.vocabulary.empty()) {
    throw InputError(*given.input_file + ": the vocabulary has no tokens");
  }
  return subject;
}

TokenPrefix typed_prefix(const std::vector<std::string>& typed, const TokenList& vocabulary) {
  TokenPrefix prefix;
  for (std::size_t i = 0; i + 1 < typed.size(); ++i) {
    const auto token = std::ranges::find(vocabulary, typed[i]);
    if (token == vocabulary.end()) continue;
    prefix.tokens.push_back(static_cast<std::uint32_t>(token - vocabulary.begin()));
  }
  return prefix;
}

// "right" has the vocabulary as the tool gets it, and the mask over the tokens that are judged.
void prepare_decoder_reproducer(const Case& any, Json& request) {
  const auto& subject = as<DecoderCase>(any);
  const Source name{"hello", ""};
  const SentVocabulary sent(subject.vocabulary,
                            DecoderClaims::from(JsonField(request["hello"], name)));
  Json right{{"vocabulary", decoder_fields(subject.grammar, sent.tokens)["vocabulary"]},
             {"judged", sent.judged}};
  if (subject.inputs.size() == 1) {
    const auto& [tokens, undone] = subject.inputs[0];
    const TokenList judged(sent.tokens.data(), sent.tokens.data() + sent.judged);
    Budget budget(300'000'000);
    const auto mask = reference_decoder_engine().masks(subject.grammar, judged,
                                                       {subject.text_of(tokens)}, budget)[0];
    if (mask) {
      right.update({{"prefix", sent.renumbered(tokens).value_or(TokenIds{})},
                    {"undone", sent.renumbered(undone).value_or(TokenIds{})},
                    {"allowed", mask->allowed},
                    {"end", mask->end}});
    }
  }
  request["right"] = std::move(right);
}

}  // namespace

CaseKind decoder_kind() {
  CaseKind kind =
      typed_kind<DecoderCase, decoder_case_from_json>("decoder", {"grammar", "vocabulary"});
  add_campaign<DecoderEnumerator>(kind, decoder_checks, random_decoder_case, mutated_decoder_case);
  kind.cause = [](const Case& subject, Defect) { return cause_of(as<DecoderCase>(subject)); };
  kind.size = [](const Case& subject) {
    std::size_t size = 0;
    for (const Expression& body : as<DecoderCase>(subject).grammar.bodies) size += size_of(body);
    return size;
  };
  kind.tool = "decoder";
  kind.tool_title = "an engine for constrained decoding";
  kind.given = {"--grammar", "FILE", "The grammar on which the tool fails"};
  kind.promises = [](const JsonField& hello) -> std::vector<Promise> {
    if (hello["kind"].text() != "decoder") return {};
    const DecoderClaims claims = DecoderClaims::from(hello);
    Promise promise = typed_promise<DecoderCase>(claims);
    promise.read_given = [=](const Given& given) {
      DecoderCase subject = given_decoder_case(given, claims);
      subject.inputs = {typed_prefix(given.inputs, subject.vocabulary)};
      return subject;
    };
    promise.relatives = [=](const Given& given) {
      const DecoderCase subject = given_decoder_case(given, claims);
      return GivenFamily{subject, strategies_around(subject, claims)};
    };
    return {promise};
  };
  kind.prepare_reproducer = prepare_decoder_reproducer;
  kind.proofs = decoder_proofs();
  return kind;
}

}  // namespace parsecheck
