// The proved program has no cases of its own, and takes those of the other kinds. Its answers are
// proved right, so here the tool judges our engines, and not the other way round.

#include <algorithm>
#include <nlohmann/json.hpp>

#include "fuzz/kind.hpp"

namespace parsecheck {
namespace {

Promise judged_by_proofs(Promise promise) {
  promise.judge = [judge = kind_of(promise.type).proofs.value().judge](
                      const Case& subject, Adapter& adapter, Rigor, Examination& examination) {
    Prover prover(adapter);
    Comparisons comparisons(examination);
    judge(subject, prover, comparisons);
    comparisons.finish();
  };
  return promise;
}

// Several roles of one kind, such as the dialects, share the turns that one would have.
std::vector<Strategy> with_shared_turns(const std::vector<Promise>& roles, std::uint64_t seed) {
  if (roles.empty()) return {};
  const auto lists = std::make_shared<std::vector<std::vector<Strategy>>>();
  for (const Promise& role : roles) lists->push_back(role.strategies(seed));
  std::vector<Strategy> shared = lists->front();
  for (std::size_t i = 0; i < shared.size(); ++i) {
    shared[i].make = [lists, i](Turn& turn) {
      const std::vector<Strategy>& list = (*lists)[turn.rank % lists->size()];
      turn.rank /= lists->size();
      return list[i % list.size()].make(turn);
    };
  }
  return shared;
}

// Each of the program's roles is a reply to "hello". A kind may answer one with a promise about
// another kind too, which reads the cases that a user gives. No cases are made for that one.
std::vector<Promise> proved_promises(const JsonField& hello) {
  if (const auto proved = hello.find("proved"); !proved || !proved->boolean()) return {};
  std::vector<Promise> promises;
  std::vector<Promise> searched;
  const auto roles = hello.find("roles");
  for (const JsonField& role : roles ? roles->items() : std::vector{hello}) {
    for (const CaseKind& kind : all_kinds()) {
      if (!kind.proofs || kind.proofs->judge == nullptr) continue;
      const std::vector<Promise> made = kind.promises(role);
      for (const Promise& promise : made) {
        if (promise.type == kind.type) searched.push_back(promise);
        if (std::ranges::count(promises, promise.type, &Promise::type) > 0) continue;
        promises.push_back(judged_by_proofs(promise));
      }
      if (!made.empty()) break;
    }
  }
  for (Promise& promise : promises) {
    std::vector<Promise> own = searched;
    std::erase_if(own, [&](const Promise& role) { return role.type != promise.type; });
    promise.strategies = [own](std::uint64_t seed) { return with_shared_turns(own, seed); };
  }
  return promises;
}

}  // namespace

CaseKind proved_kind() { return {.promises = proved_promises}; }

}  // namespace parsecheck
