#include <fmt/core.h>

#include "fuzz/dialect/dialect.hpp"
#include "fuzz/regex/regex.hpp"
#include "fuzz/typed_kind.hpp"
#include "oracle/proved/questions.hpp"
#include "oracle/regex/regex.hpp"

namespace parsecheck::dialect {
namespace {

// Every pattern that both PCRE and ECMAScript have, in each of them in turn.
class DialectEnumerator : public ExpressionEnumerator {
 public:
  DialectEnumerator() : ExpressionEnumerator(common_nodes(), 1) {}

  void advance() override {
    do {
      ExpressionEnumerator::advance();
    } while (!is_right_leaning(expressions()[0]));
  }

  Case current() const override {
    Random random(rank());
    const Pattern pattern = normalized({&all_dialects()[rank() % 2], 0, expressions()[0]}).value();
    return DialectCase{pattern, inputs_for(pattern, true, random)};
  }

 private:
  static const AllowedNodes& common_nodes() {
    static const AllowedNodes nodes =
        nodes_for({.features = feature::groups | feature::lazy | feature::lookahead |
                               feature::word_boundaries});
    return nodes;
  }
};

// ECMAScript has no flags inside a pattern, so here they may be given in front of it, as in (?i).
Case given_case(const Given& given, const DialectClaims& claims) {
  Source source{"pattern", given.language};
  std::uint32_t flags = claims.mode();
  const std::size_t end = source.text.find_first_not_of("ims", 2);
  if (claims.dialect->syntax == Dialect::Syntax::ecmascript && source.text.starts_with("(?") &&
      end > 2 && end < source.text.size() && source.text[end] == ')') {
    flags |= flags_named(source.text.substr(2, end - 2));
    source.text.erase(0, end + 1);
  }
  // Without `unicode`, each byte that the user gave is a character.
  const auto characters = [&](const std::string& text) {
    return claims.has(feature::unicode) ? text : bytes_to_json(text).get<std::string>();
  };
  source.text = characters(source.text);
  DialectCase subject{read(source, *claims.dialect, flags)};
  if (const std::uint32_t lacking = features_of(subject.pattern) & ~claims.features; lacking != 0) {
    throw InputError(
        fmt::format("the pattern needs '{}', which the tool does not list as supported",
                    feature_name(lacking)));
  }
  for (const std::string& text : texts_in(given))
    subject.inputs.push_back({decoded(characters(text))});
  return subject;
}

// The tool also takes patterns over bytes, written in its dialect. Their strategies make the large
// cases, and findings that were saved before it had a dialect are of this type.
Promise promise_for_bytes(const DialectClaims& claims) {
  Promise promise = typed_promise<RegexCase>(claims.for_bytes());
  promise.strategies = [all = promise.strategies](std::uint64_t seed) {
    std::vector<Strategy> strategies = all(seed);
    for (Strategy& strategy : strategies) strategy.turns = (strategy.turns + 2) / 3;
    return strategies;
  };
  promise.read_given = [claims](const Given& given) { return given_case(given, claims); };
  return promise;
}

}  // namespace
}  // namespace parsecheck::dialect

namespace parsecheck {

CaseKind dialect_kind() {
  using dialect::DialectCase;
  using dialect::DialectClaims;
  CaseKind kind = typed_kind<DialectCase, dialect::dialect_case_from_json>("dialect pattern",
                                                                           {"pattern", "dialect"});
  add_campaign<dialect::DialectEnumerator>(
      kind, dialect::dialect_checks, dialect::random_dialect_case, dialect::mutated_dialect_case);
  kind.size = [](const Case& subject) { return size_of(as<DialectCase>(subject).pattern.tree); };
  kind.promises = [](const JsonField& hello) -> std::vector<Promise> {
    if (hello["kind"].text() != "regex" || !hello.find("dialect")) return {};
    const DialectClaims claims = DialectClaims::from(hello);
    return {typed_promise<DialectCase>(claims), dialect::promise_for_bytes(claims)};
  };
  kind.prepare_reproducer = [](const Case& subject, Json& request) {
    const Source source{"the reply to hello", ""};
    const DialectClaims claims = DialectClaims::from(JsonField(request["hello"], source));
    add_request_fields(as<DialectCase>(subject).pattern, request);
    request["right"] = right_answer(as<DialectCase>(subject), claims);
  };
  kind.proofs = dialect_proofs();
  return kind;
}

}  // namespace parsecheck
