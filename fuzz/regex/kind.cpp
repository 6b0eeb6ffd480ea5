#include "formats/expression/json.hpp"
#include "formats/regex/case.hpp"
#include "formats/regex/pattern.hpp"
#include "fuzz/regex/regex.hpp"
#include "fuzz/typed_kind.hpp"
#include "oracle/dialect/dialect.hpp"
#include "oracle/regex/engine.hpp"
#include "oracle/regex/regex.hpp"
#include "reference/regex/regex.hpp"

namespace parsecheck {
namespace {

// "spans" has every answer to a search that keeps the tool's promise.
Json right_answer(const RegexCase& subject, bool longest) {
  if (subject.inputs.size() != 1) return Json::object();
  const std::string& text = subject.inputs[0];
  Budget budget(150'000'000);
  const TextMatch truth = reference_regular_engine().matcher(subject.pattern, budget)(text, budget);
  Json spans = Json::array();
  if (const auto& found = truth.search) {
    reference::Spans all(text, budget);
    for (const std::size_t end : all.ends(subject.pattern, found->start)) {
      if (!longest || end == found->end) spans.push_back({found->start, end});
    }
  }
  return {{"full", truth.full}, {"spans", spans}};
}

// The case with its patterns in the spelling that an adapter gets.
Json regex_case_as_sent(const Case& subject) {
  const RegexCase& typed = as<RegexCase>(subject);
  Json json = json_of(typed);
  json["pattern"] = show_pattern(typed.pattern);
  if (typed.other) json["other"] = show_pattern(*typed.other);
  return json;
}

}  // namespace

CaseKind regex_kind() {
  CaseKind kind = typed_kind<RegexCase, regex_case_from_json>("regex", {"pattern"});
  add_campaign<RegexEnumerator>(kind, regex_checks, random_regex_case, mutated_regex_case);
  kind.size = [](const Case& subject) { return size_of(as<RegexCase>(subject).pattern); };
  kind.identity = regex_case_as_sent;
  kind.tool = "regex";
  kind.tool_title = "a regex engine";
  kind.given = {"--pattern", "PATTERN", "The pattern on which a regex engine fails"};
  kind.promises = [](const JsonField& hello) -> std::vector<Promise> {
    if (hello["kind"].text() != "regex" || hello.find("dialect")) return {};
    Promise promise = typed_promise<RegexCase>(RegexClaims::from(hello));
    promise.read_given = [](const Given& given) {
      return RegexCase{read_pattern({"pattern", given.language}), texts_in(given)};
    };
    return {promise};
  };
  kind.prepare_reproducer = [](const Case& subject, Json& request) {
    request["case"] = regex_case_as_sent(subject);
    request["tree"] = expression_tree(as<RegexCase>(subject).pattern);
    request["right"] =
        right_answer(as<RegexCase>(subject), request["hello"]["search"] == "longest");
    const Source source{"the reply to hello", ""};
    if (!JsonField(request["hello"], source).find("dialect")) return;
    const auto claims = dialect::DialectClaims::from(JsonField(request["hello"], source));
    request.update(claims.for_bytes().in_dialect(as<RegexCase>(subject).pattern));
  };
  kind.proofs = regex_proofs();
  return kind;
}

}  // namespace parsecheck
