// This file stands alone because RapidCheck is slow to compile.

#include <rapidcheck.h>

#include "fuzz/kind.hpp"
#include "fuzz/shrinker.hpp"

namespace parsecheck {
namespace {

rc::Gen<Case> any_case(const CaseKind& kind) {
  return [&kind](rc::Random source, int size) {
    Random random(source.next());
    const auto scale = static_cast<std::uint32_t>(std::clamp(size, 0, rc::kNominalSize));
    return rc::shrinkable::shrinkRecur(kind.generate(random, scale), [](const Case& subject) {
      return rc::seq::fromContainer(smaller_cases(subject));
    });
  };
}

}  // namespace

Case random_case(const CaseKind& kind, std::uint64_t seed, std::uint64_t index) {
  Random random(seed, index);
  const auto size = static_cast<int>(random.between(0, rc::kNominalSize));
  return any_case(kind)(rc::Random(random.next()), size).value();
}

}  // namespace parsecheck
