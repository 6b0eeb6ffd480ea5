// The proved program has no cases of its own. It takes those of the other kinds, with the roles
// changed: its answers are theorems, so they judge our engines.

#include <nlohmann/json.hpp>

#include "fuzz/kind.hpp"

namespace parsecheck {
namespace {

bool is_proved(const CaseKind& kind) { return kind.proofs && kind.proofs->judge != nullptr; }

void add_proved_promises(const CaseKind& kind, const JsonField& hello, std::vector<Promise>& all) {
  for (Promise& promise : kind.promises(hello)) {
    promise.judge = [judge = kind.proofs->judge](const Case& subject, Adapter& adapter, Rigor,
                                                 Examination& examination) {
      Prover prover(adapter);
      Comparisons comparisons(examination);
      judge(subject, prover, comparisons);
      comparisons.finish();
    };
    all.push_back(std::move(promise));
  }
}

// It introduces itself as a parser, and answers for regexes and scanners too, without any limits.
std::vector<Promise> proved_promises(const JsonField& hello) {
  std::vector<Promise> promises;
  if (const auto proved = hello.find("proved"); !proved || !proved->boolean()) return promises;
  for (const CaseKind& kind : all_kinds()) {
    if (is_proved(kind)) add_proved_promises(kind, hello, promises);
  }
  for (const CaseKind& kind : all_kinds()) {
    if (!is_proved(kind) || kind.tool == "parser" || hello["kind"].text() != "parser") continue;
    const Json plain{{"kind", kind.tool}, {"search", "none"}};
    add_proved_promises(kind, JsonField(plain, Source{}), promises);
  }
  return promises;
}

}  // namespace

CaseKind proved_kind() { return {.promises = proved_promises}; }

}  // namespace parsecheck
