#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "model/case.hpp"
#include "oracle/outcome.hpp"

namespace parsecheck {

// The mismatch that is being followed, if the case still shows it.
using StillFails = std::function<std::optional<Mismatch>(const Case&)>;

// Ever plainer failing cases, starting with the given one cut down to the input that `mismatch`
// names. The last is the normal form, unless `should_stop` ended the search. The result depends on
// nothing but the answers of `still_fails`.
std::vector<Case> shrink(const Case& failing, const Mismatch& mismatch,
                         const StillFails& still_fails, const std::function<bool()>& should_stop);

// Every case that is one step smaller.
std::vector<Case> smaller_cases(const Case& subject);

// A smaller case with new inputs that suit it, beside those that are left from its parent.
Case widened(const Case& candidate, const Case& parent);

bool is_simpler(const Case& left, const Case& right);
// The same order, made total: of two cases that are equally simple, one comes first.
bool comes_before(const Case& left, const Case& right);

}  // namespace parsecheck
