#pragma once

#include <cstddef>
#include <cstdint>

#include "model/case.hpp"

namespace parsecheck {

// Walks through every case of one type, up to renaming, smallest first. It starts on the first.
class Enumerator {
 public:
  virtual ~Enumerator() = default;

  // Must be cheap, because each worker also steps over the cases of all the other workers.
  virtual void advance() = 0;
  virtual Case current() const = 0;
  virtual std::size_t size() const = 0;
};

// Numbers the cases of an enumerator that pass a filter, such as those that a tool accepts. It is
// fast when the ranks are asked for in ascending order.
template <class TypedEnumerator>
class FilteredEnumerator {
 public:
  // The enumerator, standing on the wanted case of this rank. The filter must always be the same.
  const TypedEnumerator& at(std::uint64_t rank, const auto& is_wanted) {
    if (rank < passed_) *this = {};
    for (;; enumerator_.advance()) {
      if (!is_wanted(enumerator_)) continue;
      if (passed_ == rank) return enumerator_;
      ++passed_;
    }
  }

 private:
  TypedEnumerator enumerator_;
  std::uint64_t passed_ = 0;  // the number of wanted cases before the current one
};

}  // namespace parsecheck
