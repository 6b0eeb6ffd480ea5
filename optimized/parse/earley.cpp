// Earley's parser, for any grammar. The set at position j has the entry (A → α·β, i) if α derives
// the tokens from i to j and A can follow the tokens before i. Each entry leads on to a sentence,
// so the first token that no entry expects is the exact error position. The forest is built on the
// way. Two refinements are used: the dot steps over a nullable symbol as soon as it is predicted
// (Aycock and Horspool), and right recursion takes linear time (Leo; see Link).

#include <algorithm>
#include <utility>

#include "optimized/parse/forest.hpp"
#include "optimized/parse/node_table.hpp"
#include "optimized/parse/parse.hpp"
#include "optimized/rows.hpp"

namespace parsecheck::optimized {
namespace {

using Position = std::uint32_t;
// A waiter is an entry of a finished set with a nonterminal after its dot. This is its index.
using WaiterId = std::uint32_t;

constexpr std::uint64_t steps_per_entry = 8;

struct Entry {
  ItemId item;
  Position origin;
  NodeId before_dot;
};

// Leo's shortcut. A waiter A → α·B is a link if no other entry of its set waits for B: finishing B
// then finishes A and nothing else. Links form chains, and the parser jumps to the top of a chain.
// The skipped nodes are made afterwards, and only where a tree of the whole word needs them.
struct Link {
  WaiterId above = none;
  WaiterId top = none;
};

struct SkippedChain {
  WaiterId bottom;
  NodeId child;  // what `bottom` waited for
};

class Earley {
 public:
  Earley(const RuleIndex& rules, Budget& budget, ParseLog log)
      : rules_(rules),
        budget_(budget),
        log_(log),
        forest_(budget),
        predicted_at_(rules.grammar().symbol_count(), none) {
    budget.spend(predicted_at_.size() / 2);
  }

  ParseResult parse(const Word& word, std::size_t max_trees) {
    last_node_from_.assign(word.size() + 1, none);
    agenda_.push_back({rules_.start_item(), 0, none});
    close_set();
    while (position_ < word.size() && scan(word[position_])) close_set();

    const NodeId root = symbol_nodes_.find(rules_.grammar().start, 0);
    if (position_ < word.size() || root == none)
      return {.error_at = position_, .expected = expected()};
    expand_chains_under(root);
    if (log_.forest != nullptr) *log_.forest = unbinarized(forest_, root, budget_);
    return acceptance(forest_, root, max_trees, budget_);
  }

 private:
  auto awaited() const {
    return [this](const Entry& entry) { return rules_.after_dot(entry.item); };
  }

  void record(ItemId item, Position origin) const {
    if (log_.items == nullptr) [[likely]]
      return;
    log_.items->push_back({{rules_.rule_of(item), rules_.dot_of(item)}, origin, position_});
  }

  void close_set() {
    while (!agenda_.empty() || !finished_.empty()) {
      budget_.spend(steps_per_entry);
      if (agenda_.empty()) {
        const NodeId node = finished_.back();
        finished_.pop_back();
        complete(node);
        continue;
      }
      const Entry entry = agenda_.back();
      agenda_.pop_back();
      record(entry.item, entry.origin);
      if (rules_.expects_terminal(entry.item)) {
        scannable_.push_back(entry);
      } else {
        predict(entry);
      }
    }
    // A fixed order gives like spans their families in a like order, so they can share one count.
    std::ranges::sort(new_waiters_, {}, [this](const Entry& entry) {
      return std::tuple(rules_.after_dot(entry.item), entry.origin, entry.item);
    });
    waiters_.add_row(new_waiters_);
    links_.resize(waiters_.value_count());
    new_waiters_.clear();
    forest_.pack();
  }

  void predict(const Entry& entry) {
    const Symbol symbol = rules_.after_dot(entry.item);
    new_waiters_.push_back(entry);
    if (std::exchange(predicted_at_[symbol], position_) != position_) {
      for (const RuleId rule : rules_.rules_of(symbol)) {
        if (rules_.length(rule) == 0) {
          record(rules_.first_item(rule), position_);
          forest_.add_family(symbol_node(symbol, position_), rule, none, none);
        } else {
          agenda_.push_back({rules_.first_item(rule), position_, none});
        }
      }
    }
    if (rules_.nullable(symbol)) advance(entry, symbol_node(symbol, position_));
  }

  // False, with nothing changed, if no entry expects the token.
  bool scan(Symbol token) {
    if (std::ranges::find(scannable_, token, awaited()) == scannable_.end()) return false;
    ++position_;
    symbol_nodes_.clear();
    part_nodes_.clear();
    for (const Entry& entry : scannable_) {
      if (rules_.after_dot(entry.item) == token) advance(entry, none);
    }
    scannable_.clear();
    return true;
  }

  void complete(NodeId node) {
    const Symbol symbol = forest_.node(node).symbol;
    const Position origin = forest_.node(node).begin;
    const std::span<const Entry> waiters = waiters_for(symbol, origin);
    if (const WaiterId link = as_link(waiters); link != none) {
      const Entry& top = waiters_.at_position(top_of(link));
      record(top.item + 1, top.origin);
      skipped_.push_back({symbol_node(lhs_of(top), top.origin), {link, node}});
      return;
    }
    for (const Entry& waiter : waiters) advance(waiter, node);
  }

  // Moves the dot over `child`, which is `none` for a terminal.
  void advance(const Entry& entry, NodeId child) {
    const ItemId item = entry.item + 1;
    if (item == rules_.accept_item()) return;
    if (rules_.is_finished(item)) {
      record(item, entry.origin);
      const NodeId parent = symbol_node(lhs_of(entry), entry.origin);
      forest_.add_family(parent, rules_.rule_of(item), entry.before_dot, child);
    } else if (child == none || entry.before_dot == none) {
      // One side has only terminals, so the split is unique and the other side's node is enough.
      agenda_.push_back({item, entry.origin, child == none ? entry.before_dot : child});
    } else {
      const auto [part, is_new] = part_nodes_.find_or_make(
          item, entry.origin, [&] { return forest_.add_node(no_symbol, entry.origin, position_); });
      forest_.add_family(part, none, entry.before_dot, child);
      if (is_new) agenda_.push_back({item, entry.origin, part});
    }
  }

  // In an ambiguous parse, the node is most often the one last asked for at its origin.
  NodeId symbol_node(Symbol symbol, Position origin) {
    NodeId& node = last_node_from_[origin];
    if (node == none || forest_.node(node).end != position_ ||
        forest_.node(node).symbol != symbol) {
      node = find_symbol_node(symbol, origin);
    }
    return node;
  }

  NodeId find_symbol_node(Symbol symbol, Position origin) {
    const auto [node, is_new] = symbol_nodes_.find_or_make(
        symbol, origin, [&] { return forest_.add_node(symbol, origin, position_); });
    // A node for an empty span needs no completing, since `predict` steps over nullable symbols.
    if (is_new && origin < position_) finished_.push_back(node);
    return node;
  }

  Symbol lhs_of(const Entry& entry) const { return rules_.lhs(rules_.rule_of(entry.item)); }

  std::span<const Entry> waiters_for(Symbol symbol, Position set) const {
    return std::ranges::equal_range(waiters_[set], symbol, {}, awaited());
  }

  WaiterId as_link(std::span<const Entry> waiters) const {
    const bool is_link = waiters.size() == 1 && rules_.is_finished(waiters[0].item + 1) &&
                         waiters[0].item != rules_.start_item();
    return is_link ? waiters.data() - &waiters_.at_position(0) : none;
  }

  // The loop ends because links form no cycle: the entry that first predicted a symbol of such a
  // cycle would be a second waiter for it.
  WaiterId top_of(WaiterId bottom) {
    WaiterId known = bottom;
    while (links_[known].top == none) {
      budget_.spend(steps_per_entry);
      const Entry& waiter = waiters_.at_position(known);
      links_[known].above = as_link(waiters_for(lhs_of(waiter), waiter.origin));
      if (links_[known].above == none) {
        links_[known].top = known;
      } else {
        known = links_[known].above;
      }
    }
    for (WaiterId link = bottom; link != known; link = links_[link].above)
      links_[link].top = links_[known].top;
    return links_[known].top;
  }

  // Makes the nodes that Leo's shortcut skipped, where the root reaches them. They can be reached
  // only through the top of their chain, so they are complete before the walk visits them.
  void expand_chains_under(NodeId root) {
    if (skipped_.empty()) return;
    const Rows<SkippedChain> chains(forest_.node_count(), std::exchange(skipped_, {}));
    std::vector<NodeId> child_of(links_.size(), none);
    std::vector<bool> seen;
    for (std::vector<NodeId> pending{root}; !pending.empty();) {
      const NodeId node = pending.back();
      pending.pop_back();
      if (seen.size() < forest_.node_count()) seen.resize(forest_.node_count());
      if (node == none || seen[node]) continue;
      seen[node] = true;
      if (node < chains.size()) {
        for (const SkippedChain& chain : chains[node]) child_of[chain.bottom] = chain.child;
        for (const SkippedChain& chain : chains[node]) expand(chain.bottom, node, child_of);
      }
      for (FamilyId id = forest_.node(node).first_family; id != none;
           id = forest_.family(id).next) {
        budget_.spend(2);
        pending.push_back(forest_.family(id).left);
        pending.push_back(forest_.family(id).right);
      }
    }
  }

  // Makes a chain's nodes from the bottom up, until the top or a node that another chain has made.
  // `child_of` holds the node that each link waited for. An entry whose node ends at another
  // position is left over from another top, and is ignored.
  void expand(WaiterId link, NodeId top, std::vector<NodeId>& child_of) {
    const Position end = forest_.node(top).end;
    for (bool climbs = true; climbs; link = links_[link].above) {
      const Entry& waiter = waiters_.at_position(link);
      const WaiterId above = links_[link].above;
      climbs =
          above != none && (child_of[above] == none || forest_.node(child_of[above]).end != end);
      if (climbs) child_of[above] = forest_.add_node(lhs_of(waiter), waiter.origin, end);
      const NodeId parent = above == none ? top : child_of[above];
      forest_.add_family(parent, rules_.rule_of(waiter.item), waiter.before_dot, child_of[link]);
    }
  }

  std::vector<Symbol> expected() const {
    std::vector<Symbol> terminals(scannable_.size());
    std::ranges::transform(scannable_, terminals.begin(), awaited());
    std::ranges::sort(terminals);
    terminals.erase(std::ranges::unique(terminals).begin(), terminals.end());
    return terminals;
  }

  const RuleIndex& rules_;
  Budget& budget_;
  ParseLog log_;
  Forest forest_;

  // Of the finished sets, only the entries that wait for a nonterminal are kept, sorted by it.
  Rows<Entry> waiters_;
  std::vector<Link> links_;                         // by waiter
  std::vector<Rows<SkippedChain>::Entry> skipped_;  // each with the node at its top

  // The current set.
  Position position_ = 0;
  std::vector<Entry> agenda_;
  std::vector<NodeId> finished_;  // not yet handed to their waiters
  std::vector<Entry> new_waiters_;
  std::vector<Entry> scannable_;
  std::vector<Position> predicted_at_;  // by symbol
  NodeTable symbol_nodes_;
  NodeTable part_nodes_;
  std::vector<NodeId> last_node_from_;  // by origin; stale entries stay
};

}  // namespace

ParseResult earley_parse(const RuleIndex& rules, const Word& word, std::size_t max_trees,
                         Budget& budget, ParseLog log) {
  return Earley(rules, budget, log).parse(word, max_trees);
}

}  // namespace parsecheck::optimized
