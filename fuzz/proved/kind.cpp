// The proved program has no cases of its own, and takes those of the other kinds. Its answers are
// proved right, so here the tool judges our engines, and not the other way round.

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

// The program's `hello` says that it is a parser. It also answers for regexes and scanners, and
// declares no limits for them.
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
