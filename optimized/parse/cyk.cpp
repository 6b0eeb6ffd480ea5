// Cocke, Younger and Kasami's parser, for grammars in any form. Each prefix of a right side acts as
// a nonterminal, [αX] → [α] X, so every step joins two parts. A cell holds what derives one span of
// the word. It is filled from the splits into two shorter spans, and then closed under the splits
// with an empty half, which is all that ε rules and unit rules add.

#include "optimized/parse/forest.hpp"
#include "optimized/parse/node_table.hpp"
#include "optimized/parse/parse.hpp"

namespace parsecheck::optimized {
namespace {

using Position = std::uint32_t;

class Cyk {
 public:
  Cyk(const RuleIndex& rules, const Word& word, Budget& budget, ParseLog log)
      : rules_(rules), word_(word), budget_(budget), log_(log), forest_(budget) {}

  ParseResult parse(std::size_t max_trees) {
    // Pay for all cells in advance, so that a word that is far too long fails before any work.
    budget_.spend((word_.size() + 1) * (word_.size() + 1));
    for (end_ = 0; end_ <= word_.size(); ++end_) {
      symbol_nodes_.clear();
      part_nodes_.clear();
      prefixes_.emplace_back();
      for (begin_ = end_ + 1; begin_-- > 0;) {
        begin_ == end_ ? start_rules() : join_halves();
        close_cell();
      }
    }
    const NodeId root = symbol_nodes_.find(rules_.grammar().start, 0);
    if (root == none) return {};
    if (log_.forest != nullptr) *log_.forest = unbinarized(forest_, root, budget_);
    return acceptance(forest_, root, max_trees, budget_);
  }

 private:
  struct Prefix {
    ItemId item;
    Position end;
    NodeId node;
  };

  void start_rules() {
    for (const RuleId rule : rules_.rules()) {
      if (rules_.length(rule) == 0) {
        derive(rules_.first_item(rule), none, none);
      } else {
        new_prefixes_.push_back({rules_.first_item(rule), end_, none});
      }
    }
  }

  void join_halves() {
    budget_.spend(3 * prefixes_[begin_].size());
    for (const Prefix& left : prefixes_[begin_]) {
      const Symbol symbol = rules_.after_dot(left.item);
      if (rules_.is_terminal(symbol)) {
        if (left.end + 1 == end_ && word_[left.end] == symbol)
          derive(left.item + 1, left.node, none);
      } else if (left.end > begin_) {
        const NodeId right = symbol_nodes_.find(symbol, left.end);
        if (right != none) derive(left.item + 1, left.node, right);
      }
    }
  }

  void close_cell() {
    while (!new_prefixes_.empty() || !new_symbols_.empty()) {
      budget_.spend(6);
      if (new_prefixes_.empty()) {
        const NodeId right = new_symbols_.back();
        new_symbols_.pop_back();
        join_with_empty_left(right);
        continue;
      }
      const Prefix left = prefixes_[begin_].emplace_back(new_prefixes_.back());
      new_prefixes_.pop_back();
      const Symbol symbol = rules_.after_dot(left.item);
      if (rules_.nullable(symbol)) derive(left.item + 1, left.node, symbol_node(symbol, end_));
    }
  }

  void join_with_empty_left(NodeId right) {
    const Symbol symbol = forest_.node(right).symbol;
    for (const Prefix& left : prefixes_[begin_]) {
      if (left.end > begin_) break;
      budget_.spend();
      if (rules_.after_dot(left.item) == symbol) derive(left.item + 1, left.node, right);
    }
  }

  // The symbols before the item's dot derive the current span.
  void derive(ItemId item, NodeId left, NodeId right) {
    const RuleId rule = rules_.rule_of(item);
    if (log_.items != nullptr) log_.items->push_back({{rule, rules_.dot_of(item)}, begin_, end_});
    if (rules_.is_finished(item)) {
      forest_.add_family(symbol_node(rules_.lhs(rule), begin_), rule, left, right);
      return;
    }
    const auto [part, is_new] = part_nodes_.find_or_make(
        item, begin_, [&] { return forest_.add_node(no_symbol, begin_, end_); });
    forest_.add_family(part, none, left, right);
    if (is_new) new_prefixes_.push_back({item, end_, part});
  }

  NodeId symbol_node(Symbol symbol, Position begin) {
    const auto [node, is_new] = symbol_nodes_.find_or_make(
        symbol, begin, [&] { return forest_.add_node(symbol, begin, end_); });
    if (is_new && begin < end_) new_symbols_.push_back(node);
    return node;
  }

  const RuleIndex& rules_;
  const Word& word_;
  Budget& budget_;
  ParseLog log_;
  Forest forest_;
  std::vector<std::vector<Prefix>> prefixes_;  // by their beginning, the shortest first
  NodeTable symbol_nodes_;
  NodeTable part_nodes_;

  // The current cell.
  Position begin_ = 0;
  Position end_ = 0;
  std::vector<Prefix> new_prefixes_;
  std::vector<NodeId> new_symbols_;
};

}  // namespace

ParseResult cyk_parse(const RuleIndex& rules, const Word& word, std::size_t max_trees,
                      Budget& budget, ParseLog log) {
  return Cyk(rules, word, budget, log).parse(max_trees);
}

}  // namespace parsecheck::optimized
