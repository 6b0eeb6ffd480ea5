#include "formats/scanner/case.hpp"
#include "formats/scanner/flex/flex.hpp"
#include "fuzz/scanner/checks.hpp"
#include "fuzz/scanner/scanner.hpp"
#include "fuzz/typed_kind.hpp"
#include "oracle/scanner/engine.hpp"
#include "oracle/scanner/scanner.hpp"
#include "reference/scanner/first_match.hpp"

namespace parsecheck {
namespace {

Json right_scan(const ScannerCase& subject, const ScannerClaims& claims) {
  Json right = Json::object();
  if (subject.inputs.size() != 1) return right;
  Budget budget(100'000'000);
  const auto scan =
      claims.first_match ? reference::scan_by_first_match : reference_scanner_engine().scan;
  const ScanResult truth = scan(subject.scanner, subject.inputs[0], budget);
  right["tokens"] = Json::array();
  for (const auto& [rule, start, end] : truth.tokens) right["tokens"].push_back({rule, start, end});
  if (truth.error_at) right["error_at"] = *truth.error_at;
  return right;
}

}  // namespace

CaseKind scanner_kind() {
  CaseKind kind = typed_kind<ScannerCase, scanner_case_from_json>("scanner", {"scanner"});
  add_campaign<ScannerEnumerator>(kind, lexer_checks, random_scanner_case, mutated_scanner_case);
  kind.size = [](const Case& subject) {
    std::size_t size = 0;
    for (const auto& rule : as<ScannerCase>(subject).scanner.rules) size += size_of(rule.pattern);
    return size;
  };
  kind.tool = "scanner";
  kind.tool_title = "a scanner generator";
  kind.given = {"--spec", "FILE", "The flex file on which a scanner generator fails"};
  kind.promises = [](const JsonField& hello) -> std::vector<Promise> {
    if (hello["kind"].text() != "scanner") return {};
    Promise promise = typed_promise<ScannerCase>(ScannerClaims::from(hello));
    promise.read_given = [](const Given& given) {
      return ScannerCase{read_flex(read_bytes(given.language)).scanner, texts_in(given)};
    };
    return {promise};
  };
  kind.prepare_reproducer = [](const Case& subject, Json& request) {
    request["scanner"] = scanner_trees(as<ScannerCase>(subject).scanner);
    const Source source{"hello", {}};
    request["right"] =
        right_scan(as<ScannerCase>(subject), ScannerClaims::from({request["hello"], source}));
  };
  kind.proofs = scanner_proofs();
  return kind;
}

}  // namespace parsecheck
