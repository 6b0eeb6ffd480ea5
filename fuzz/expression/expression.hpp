#pragma once

#include <cstdint>
#include <functional>
#include <vector>

#include "fuzz/enumerator.hpp"
#include "fuzz/nodes.hpp"
#include "fuzz/random.hpp"
#include "model/expression.hpp"

// Enumerates, mutates and shrinks expression trees, for every kind of case that has them.
namespace parsecheck {

// The nodes that one use of expressions allows. The enumerator, the mutator and the shrinker bring
// in no others. They treat a leaf as a whole, and never look inside one.
struct AllowedNodes {
  // Leaf number n of a supply of interchangeable ones, such as the bytes a, b, c… of a pattern.
  Expression (*letter)(std::size_t n) = nullptr;
  // The other leaves. The empty sequence ε is allowed only if it is listed here.
  std::vector<Expression> leaves{};
  // The inner nodes, without their parts. There is at least one.
  std::vector<Expression> operators{};
  // Whether a repeat may have other counts than those among the operators.
  bool any_counts = false;

  bool allows_empty() const;
  // Looks at the kind and the counts of an inner node, and not at its parts.
  bool allows_operator(const Expression& node) const;
};

// A repeat without its part.
Expression repeat_operator(std::uint32_t min, std::uint32_t max);
Expression repeated(Expression part, std::uint32_t min, std::uint32_t max);
// A sequence or a choice. As in a pattern that was read, a single part stands for itself.
Expression joined(Expression::Kind kind, std::vector<Expression> parts);

// The number of nodes once counted repeats are written out.
std::uint64_t unrolled_size(const Expression& expression);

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

// What random expressions are made of.
struct ExpressionStyle {
  const AllowedNodes& allowed;
  std::function<Expression(Random&)> random_leaf;
  std::uint32_t counted_percent = 0;  // the share of repeats that get counts instead of * + ?
};

// Has about `size` nodes.
Expression random_expression(const ExpressionStyle& style, std::uint32_t size, Random& random);

// Changes one random node. If the change needs a node that is not allowed, nothing changes.
Expression mutated(Expression expression, const ExpressionStyle& style, Random& random);

// Replaces a random node of the host by a random subexpression of the donor.
Expression grafted(Expression host, const Expression& donor, Random& random);

// Rewrites the node so that it stands for the same set of words. It may use any repeat, and ε.
void restate(Expression& node, Random& random);

using ExpressionEdit = std::function<void(Expression&)>;

// Edits that may make this node simpler, with the largest changes first: fewer parts, one part
// instead of the whole, smaller counts, a plain leaf. Each is to be applied to a copy of the node.
std::vector<ExpressionEdit> simplifications(const Expression& node, const AllowedNodes& allowed);

}  // namespace parsecheck
