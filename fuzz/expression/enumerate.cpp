#include "fuzz/expression/expression.hpp"

#include <algorithm>

namespace parsecheck {

void ExpressionEnumerator::advance() {
  ++rank_;
  for (std::size_t position = codes_.size(); position-- > 0;) {
    if (fill(position, codes_[position] + 1)) return;
  }
  // Some sizes may have no list: a tree of two-part nodes alone has an odd size.
  do {
    if (++trees_ > std::min(most_trees_, codes_.size())) {
      trees_ = 1;
      codes_.push_back(0);
    }
  } while (!fill(0, 0));
}

std::vector<Expression> ExpressionEnumerator::expressions() const {
  std::vector<Expression> trees;
  for (std::size_t position = 0; position < codes_.size();) trees.push_back(decode(position));
  return trees;
}

std::size_t ExpressionEnumerator::arity_of(std::size_t code) const {
  const std::size_t leaves = allowed_->leaves.size();
  if (code < leaves || code >= first_letter()) return 0;
  return Expression::arity(allowed_->operators[code - leaves].kind);
}

bool ExpressionEnumerator::fill(std::size_t position, std::size_t least) {
  if (position == codes_.size()) return true;
  std::size_t missing = trees_;  // subtrees that have not been started
  std::size_t new_letter = first_letter();
  for (std::size_t i = 0; i < position; ++i) {
    missing += arity_of(codes_[i]) - 1;
    if (codes_[i] == new_letter) ++new_letter;
  }
  const std::size_t left = codes_.size() - position - 1;
  for (std::size_t code = least; code <= new_letter; ++code) {
    const std::size_t still_missing = missing + arity_of(code) - 1;
    if (still_missing > left || (still_missing == 0 && left > 0)) continue;
    codes_[position] = code;
    if (fill(position + 1, 0)) return true;
  }
  return false;
}

Expression ExpressionEnumerator::decode(std::size_t& position) const {
  const std::size_t code = codes_[position++];
  if (code < allowed_->leaves.size()) return allowed_->leaves[code];
  if (code >= first_letter()) return allowed_->letter(code - first_letter());
  Expression node = allowed_->operators[code - allowed_->leaves.size()];
  while (node.parts.size() < arity_of(code)) node.parts.push_back(decode(position));
  return node;
}

}  // namespace parsecheck
