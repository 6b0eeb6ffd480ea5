#pragma once

#include <functional>
#include <optional>

#include "fuzz/random.hpp"
#include "model/grammar.hpp"

// Random walks that stay inside a set of grammars, such as a class. They reach grammars that
// independent random draws seldom hit.
namespace parsecheck {

// A set of grammars, given by its membership test. Only reduced grammars are tested.
using Niche = std::function<bool(const Grammar&)>;

// Tries `steps` mutations, and keeps those that leave a reduced grammar in the niche.
Grammar wander(Grammar grammar, const Niche& niche, std::uint32_t steps, std::size_t max_size,
               Random& random);

// A random member of a niche that is not rare.
Grammar member_of(const Niche& niche, std::size_t max_size, Random& random);

// A small grammar in `outer` but not in `inner`, unless the search gives up.
std::optional<Grammar> between(const Niche& inner, const Niche& outer, Random& random);

}  // namespace parsecheck
