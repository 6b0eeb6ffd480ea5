#include "formats/expression/json.hpp"
#include "formats/regex/case.hpp"
#include "formats/regex/pattern.hpp"
#include "fuzz/regex/regex.hpp"
#include "fuzz/typed_kind.hpp"
#include "oracle/regex/regex.hpp"

namespace parsecheck {

CaseKind regex_kind() {
  CaseKind kind = typed_kind<RegexCase, regex_case_from_json>("regex", {"pattern"});
  add_campaign<RegexEnumerator>(kind, regex_checks, random_regex_case, mutated_regex_case);
  kind.size = [](const Case& subject) { return size_of(as<RegexCase>(subject).pattern); };
  kind.tool = "regex";
  kind.tool_title = "a regex engine";
  kind.given = {"--pattern", "PATTERN", "The pattern on which a regex engine fails"};
  kind.promises = [](const JsonField& hello) -> std::vector<Promise> {
    if (hello["kind"].text() != "regex") return {};
    Promise promise = typed_promise<RegexCase>(RegexClaims::from(hello));
    promise.read_given = [](const Given& given) {
      return RegexCase{read_pattern({"pattern", given.language}), texts_in(given)};
    };
    return {promise};
  };
  kind.prepare_reproducer = [](const Case& subject, Json& request) {
    request["tree"] = expression_tree(as<RegexCase>(subject).pattern);
  };
  kind.proofs = regex_proofs();
  return kind;
}

}  // namespace parsecheck
