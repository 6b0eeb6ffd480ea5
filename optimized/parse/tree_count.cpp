// Counts the trees in a forest exactly, without listing them. A count stays in one machine word
// while it fits. If the root reaches a cycle, there are infinitely many trees.

#include <gmpxx.h>

#include "optimized/interner.hpp"
#include "optimized/parse/forest.hpp"

namespace parsecheck::optimized {
namespace {

// count(node) = Σ over its families of count(left) · count(right), where count(none) = 1.
class Counts {
 public:
  Counts(const Forest& forest, Budget& budget)
      : forest_(forest), budget_(budget), words_(forest.node_count()) {}

  // The children must have been counted.
  void compute(NodeId node) {
    std::uint64_t sum = 0;
    for (FamilyId id = forest_.node(node).first_family; id != none; id = forest_.family(id).next) {
      const Forest::Family& family = forest_.family(id);
      std::uint64_t product = 0;
      // Every count is at least 1, so a large child makes its parent large too.
      if (__builtin_mul_overflow(word(family.left), word(family.right), &product) ||
          __builtin_add_overflow(sum, product, &sum) || sum >= first_large) {
        return share_or_compute(node);
      }
    }
    words_[node] = sum;
  }

  std::string decimal(NodeId node) const {
    const Digits count = digits(node);
    mpz_class number;
    mpz_import(number.get_mpz_t(), count.size(), -1, sizeof(std::uint64_t), 0, 0, count.data());
    return number.get_str();
  }

 private:
  using Digits = std::span<const std::uint64_t>;  // in base 2^64, the lowest first
  using Wide = unsigned __int128;

  // A value below this is the count itself. Any other is `first_large` plus a row of `large_`.
  static constexpr std::uint64_t first_large = std::uint64_t{1} << 63;
  static constexpr std::uint64_t one = 1;

  const std::uint64_t& word(NodeId node) const { return node == none ? one : words_[node]; }

  Digits digits(NodeId node) const {
    const std::uint64_t& count = word(node);
    return count < first_large ? Digits(&count, 1) : large_[count - first_large];
  }

  // Large counts come from long chains of like parts, in which most nodes have the same terms as
  // an earlier one. Comparing the terms costs far less than multiplying them out.
  void share_or_compute(NodeId node) {
    std::uint64_t hash = 0;
    for (FamilyId id = forest_.node(node).first_family; id != none; id = forest_.family(id).next) {
      hash += hash_of<std::uint64_t>(terms_of(id));
    }
    const auto [sum, is_new] = index_.intern(
        hash, [&](std::uint32_t id) { return have_same_terms(node, node_of_sum_[id]); });
    if (is_new) {
      node_of_sum_.push_back(node);
      compute_large(node);
    }
    words_[node] = words_[node_of_sum_[sum]];
  }

  std::array<std::uint64_t, 2> terms_of(FamilyId id) const {
    return {word(forest_.family(id).left), word(forest_.family(id).right)};
  }

  bool have_same_terms(NodeId node, NodeId other) const {
    FamilyId ours = forest_.node(node).first_family;
    FamilyId theirs = forest_.node(other).first_family;
    while (ours != none && theirs != none) {
      const auto [left, right] = terms_of(ours);
      if (left != terms_of(theirs)[0] || right != terms_of(theirs)[1]) return false;
      ours = forest_.family(ours).next;
      theirs = forest_.family(theirs).next;
    }
    return ours == none && theirs == none;
  }

  // Long multiplication, with the carries of all the products put off to the end. For numbers of a
  // few digits, a call to GMP costs more than this.
  void compute_large(NodeId node) {
    columns_.clear();
    for (FamilyId id = forest_.node(node).first_family; id != none; id = forest_.family(id).next) {
      Digits left = digits(forest_.family(id).left);
      Digits right = digits(forest_.family(id).right);
      if (left.size() > right.size()) std::swap(left, right);
      budget_.spend(4 + left.size() * right.size() / 2);
      if (columns_.size() <= left.size() + right.size()) {
        columns_.resize(left.size() + right.size() + 1);
      }
      for (std::size_t i = 0; i < left.size(); ++i) add_multiple(&columns_[i], right, left[i]);
    }
    for (std::size_t i = 1; i < columns_.size(); ++i) columns_[i] += columns_[i - 1] >> 64;
    while (columns_.back() == 0) columns_.pop_back();
    budget_.spend(16 + 2 * columns_.size());
    if (large_.value_count() + columns_.size() > INT32_MAX) throw OutOfBudget();
    words_[node] = first_large + large_.size();
    for (const Wide column : columns_) large_.push(static_cast<std::uint64_t>(column));
    large_.end_row();
  }

  static void add_multiple(Wide* column, Digits number, std::uint64_t factor) {
    std::uint64_t carry = 0;
    for (const std::uint64_t digit : number) {
      const Wide product = Wide{digit} * factor + carry;
      *column++ += static_cast<std::uint64_t>(product);
      carry = product >> 64;
    }
    *column += carry;
  }

  const Forest& forest_;
  Budget& budget_;
  std::vector<std::uint64_t> words_;
  Rows<std::uint64_t> large_;
  std::vector<Wide> columns_;
  HashIndex index_;  // numbers the different sums
  std::vector<NodeId> node_of_sum_;
};

}  // namespace

// A depth-first search, which counts a node as it leaves it, while its families are in the cache.
std::optional<std::string> count_trees(const Forest& forest, NodeId root, Budget& budget) {
  budget.spend(forest.node_count());
  enum class Mark : std::uint8_t { unseen, on_path, done };
  struct Frame {
    NodeId node;
    FamilyId family;
  };
  std::vector<Mark> marks(forest.node_count());
  std::vector<Frame> path;
  Counts counts(forest, budget);
  const auto is_done = [&](NodeId node) { return node == none || marks[node] == Mark::done; };
  const auto enter = [&](NodeId node) {
    marks[node] = Mark::on_path;
    path.push_back({node, forest.node(node).first_family});
  };

  for (enter(root); !path.empty();) {
    budget.spend(3);
    Frame& frame = path.back();
    FamilyId id = frame.family;
    while (id != none && is_done(forest.family(id).left) && is_done(forest.family(id).right)) {
      budget.spend(3);
      id = forest.family(id).next;
    }
    frame.family = id;
    if (id == none) {
      marks[frame.node] = Mark::done;
      counts.compute(frame.node);
      path.pop_back();
      continue;
    }
    const Forest::Family& family = forest.family(id);
    const NodeId child = is_done(family.left) ? family.right : family.left;
    if (marks[child] == Mark::on_path) return std::nullopt;
    enter(child);
  }
  return counts.decimal(root);
}

}  // namespace parsecheck::optimized
