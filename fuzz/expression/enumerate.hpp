#pragma once

#include "fuzz/enumerator.hpp"
#include "fuzz/expression/edit.hpp"

namespace parsecheck {

// Walks through every list of up to `most_trees` expressions, by their total number of nodes. Each
// kind of case makes its cases from the lists.
//
// A list is kept as its nodes in preorder, each as a number, and is counted up like the digits of a
// counter. A sequence or choice has two parts, so the numbers determine the trees. A letter is one
// that came before or the first unused one, so no two lists differ only by renaming.
class ExpressionEnumerator : public Enumerator {
 public:
  // `allowed` must outlive the enumerator.
  ExpressionEnumerator(const AllowedNodes& allowed, std::size_t most_trees)
      : allowed_(&allowed), most_trees_(most_trees) {}

  void advance() override;
  std::size_t size() const override { return codes_.size(); }

  std::vector<Expression> expressions() const;
  // The number of lists before the current one.
  std::uint64_t rank() const { return rank_; }

 private:
  // The leaves are numbered first, then the operators, then the letters.
  std::size_t first_letter() const { return allowed_->leaves.size() + allowed_->operators.size(); }
  std::size_t arity_of(std::size_t code) const;
  // Completes the list from `position` on with the least valid codes, the first of them at least
  // `least`. Returns false if there are none.
  bool fill(std::size_t position, std::size_t least);
  Expression decode(std::size_t& position) const;

  const AllowedNodes* allowed_;
  std::size_t most_trees_;
  std::size_t trees_ = 1;
  std::vector<std::size_t> codes_{allowed_->leaves.empty() ? first_letter() : 0};
  std::uint64_t rank_ = 0;
};

}  // namespace parsecheck
