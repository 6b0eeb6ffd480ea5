#pragma once

#include <algorithm>
#include <functional>
#include <initializer_list>
#include <utility>
#include <vector>

#include "model/case.hpp"

// Each kind of case gives the shrinker three functions:
// - shrink_steps: the ways of making a case simpler.
// - complexity: a list of numbers, compared lexicographically. The shrinker takes a candidate only
//   if this goes down, so shrinking always ends.
// - with_fresh_inputs: the candidate with more inputs. After an edit, the old input may miss a
//   defect that another input still shows.
namespace parsecheck {

// Builds a candidate when the shrinker gets to it. It may refer to the case that it came from.
using Candidate = std::function<Case()>;
// One way of making a case simpler, with the largest changes first. The candidates need not really
// be simpler, because the shrinker checks that.
using ShrinkStep = std::function<std::vector<Candidate>(const Case&)>;

// Collects the candidates of one step. Each is a copy of the subject with one edit.
template <class Typed>
struct Edits {
  // Makes an edited case valid again.
  using Repair = void (*)(Typed& edited, const Typed& original);

  const Typed& subject;
  Repair repair = nullptr;
  std::vector<Candidate> candidates{};

  void add(std::function<void(Typed&)> edit) {
    candidates.emplace_back([&original = subject, mend = repair, edit = std::move(edit)] {
      Typed copy = original;
      edit(copy);
      if (mend != nullptr) mend(copy, original);
      return Case(std::move(copy));
    });
  }
};

// A step for each of the functions, which propose edits.
template <class Typed>
std::vector<ShrinkStep> editing_steps(std::initializer_list<void (*)(Edits<Typed>&)> proposers,
                                      typename Edits<Typed>::Repair repair = nullptr) {
  std::vector<ShrinkStep> steps;
  for (const auto propose : proposers) {
    steps.emplace_back([propose, repair](const Case& subject) {
      Edits<Typed> edits{as<Typed>(subject), repair};
      propose(edits);
      return std::move(edits.candidates);
    });
  }
  return steps;
}

// The indices [from, to).
struct Slice {
  std::size_t from = 0;
  std::size_t to = 0;

  bool contains(std::size_t index) const { return from <= index && index < to; }
  void erase_from(auto& items) const {
    items.erase(items.begin() + static_cast<std::ptrdiff_t>(from),
                items.begin() + static_cast<std::ptrdiff_t>(to));
  }
};

// Halves, quarters and so on of [0, size), down to single elements, as in delta debugging. A long
// sequence gets only about `most` slices of each width: if its length is what causes the failure,
// trying every element would take long and gain nothing.
inline std::vector<Slice> slices_of(std::size_t size, std::size_t most = 16) {
  std::vector<Slice> slices;
  for (std::size_t width = (size + 1) / 2; width > 0; width = width == 1 ? 0 : (width + 1) / 2) {
    const std::size_t stride = size <= 8 ? 1 : std::max(width, size / most);
    for (std::size_t from = 0; from + width <= size; from += stride) {
      slices.push_back({from, from + width});
    }
    if ((size - width) % stride != 0) slices.push_back({size - width, size});
  }
  return slices;
}

}  // namespace parsecheck
