// Walks a trie of the vocabulary with Earley's parser, one byte at a time.
//
// The network has no dead ends, so bytes start a sentence exactly if their Earley set is not empty.
// What a set does next depends only on its unfinished items, each of which names the set where its
// rule began. So equal sets are stored once, and each step from one to another is computed once.
// Inside a string or a number the parser soon comes back to a set that it knows, and from then on a
// byte costs one look in a table.

#include "optimized/decoder/masks.hpp"

#include <algorithm>
#include <array>
#include <map>
#include <numeric>
#include <unordered_set>

#include "optimized/decoder/network.hpp"

namespace parsecheck::optimized {
namespace {

class SharedEarleySets {
 public:
  using SetId = std::uint32_t;
  static constexpr SetId dead = 0;

  SharedEarleySets(const ExpressionGrammar& grammar, Budget& budget)
      : network_(byte_network(grammar, budget)), budget_(budget) {
    for (const Node& node : network_.nodes) {
      if (node.kind != Node::Kind::bytes) continue;
      class_of_[node.first] = 1;
      if (node.last < 255) class_of_[node.last + 1] = 1;
    }
    std::partial_sum(class_of_.begin(), class_of_.end(), class_of_.begin());
    closure({});
    start_ = closure({{network_.entries[network_.top], here}});
  }

  SetId start() const { return start_; }
  bool is_sentence(SetId set) const { return sets_[set].is_sentence; }

  SetId after(SetId set, char letter) {
    const auto byte = static_cast<std::uint8_t>(letter);
    const std::size_t place = set * class_count() + class_of_[byte];
    if (steps_[place] == unknown) {
      const SetId next = closure(scanned(set, byte));
      steps_[place] = next;
    }
    return steps_[place];
  }

 private:
  using Node = ByteNetwork::Node;
  static constexpr SetId unknown = ~SetId{0};
  static constexpr SetId here = ~SetId{0};  // as an origin: the set that has the item

  struct Item {
    std::uint32_t node;
    SetId origin;
    auto operator<=>(const Item&) const = default;
  };
  struct Set {
    std::vector<Item> scanning;
    std::multimap<std::uint32_t, Item> waiting;  // for a rule: the item that follows its call
    bool is_sentence = false;
  };
  // The unfinished items in ascending order, and whether the set ends a sentence.
  using Key = std::pair<std::vector<Item>, bool>;

  std::size_t class_count() const { return class_of_.back() + std::size_t{1}; }

  std::vector<Item> scanned(SetId set, std::uint8_t byte) {
    budget_.spend(sets_[set].scanning.size());
    std::vector<Item> items;
    for (const auto [id, origin] : sets_[set].scanning) {
      const Node& node = network_.nodes[id];
      if (node.first <= byte && byte <= node.last) items.push_back({node.next[0], origin});
    }
    return items;
  }

  SetId closure(std::vector<Item> pending) {
    Key key;
    std::unordered_set<std::uint64_t> seen;
    std::multimap<std::uint32_t, Item> waiting;
    std::unordered_set<std::uint32_t> emptied;  // the rules that began and ended here
    while (!pending.empty()) {
      const Item item = pending.back();
      pending.pop_back();
      budget_.spend(10);
      if (!seen.insert(std::uint64_t{item.node} << 32 | item.origin).second) continue;
      const Node& node = network_.nodes[item.node];
      if (node.kind == Node::Kind::fork) {
        for (const std::uint32_t next : node.next) pending.push_back({next, item.origin});
      } else if (node.kind == Node::Kind::done) {
        key.second = key.second || node.rule == network_.top;
        if (item.origin == here) emptied.insert(node.rule);
        const auto& callers = item.origin == here ? waiting : sets_[item.origin].waiting;
        for (auto [it, end] = callers.equal_range(node.rule); it != end; ++it) {
          pending.push_back(it->second);
        }
      } else {
        key.first.push_back(item);
        if (node.kind == Node::Kind::bytes) continue;
        waiting.emplace(node.rule, Item{node.next[0], item.origin});
        pending.push_back({network_.entries[node.rule], here});
        if (emptied.contains(node.rule)) pending.push_back({node.next[0], item.origin});
      }
    }
    std::ranges::sort(key.first);
    return stored(std::move(key));
  }

  SetId stored(Key key) {
    const auto [entry, is_new] = ids_.try_emplace(std::move(key), static_cast<SetId>(sets_.size()));
    const SetId id = entry->second;
    if (!is_new) return id;
    budget_.spend(30 + class_count());
    Set& set = sets_.emplace_back();
    set.is_sentence = entry->first.second;
    for (const Item item : entry->first.first) {
      const Node& node = network_.nodes[item.node];
      const SetId origin = item.origin == here ? id : item.origin;
      if (node.kind == Node::Kind::bytes) {
        set.scanning.push_back({item.node, origin});
      } else {
        set.waiting.emplace(node.rule, Item{node.next[0], origin});
      }
    }
    steps_.resize(sets_.size() * class_count(), unknown);
    return id;
  }

  const ByteNetwork network_;
  Budget& budget_;
  std::array<std::uint16_t, 256> class_of_{};  // no node tells the bytes of one class apart
  std::map<Key, SetId> ids_;
  std::vector<Set> sets_;
  std::vector<SetId> steps_;  // by set and class
  SetId start_ = dead;
};

// The trie is kept as its tokens in preorder, each with the depth at which it leaves the one
// before.
struct TrieEntry {
  std::string_view bytes;
  std::uint32_t token = 0;
  std::size_t shared = 0;
};

std::vector<TrieEntry> token_trie(const TokenList& vocabulary) {
  std::vector<TrieEntry> trie;
  for (std::uint32_t token = 0; token < vocabulary.size(); ++token) {
    if (!vocabulary[token].empty()) trie.push_back({vocabulary[token], token});
  }
  std::ranges::sort(trie, {}, &TrieEntry::bytes);
  for (std::size_t i = 1; i < trie.size(); ++i) {
    const std::string_view bytes = trie[i].bytes;
    trie[i].shared = static_cast<std::size_t>(std::ranges::mismatch(bytes, trie[i - 1].bytes).in1 -
                                              bytes.begin());
  }
  return trie;
}

std::optional<TokenMask> mask_by_trie(SharedEarleySets& sets, const std::vector<TrieEntry>& trie,
                                      const std::string& text, Budget& budget) {
  budget.spend(text.size() + 2 * trie.size());
  std::vector path{sets.start()};  // the set at each depth, as far as the last token got
  for (const char byte : text) path[0] = sets.after(path[0], byte);
  if (path[0] == SharedEarleySets::dead) return std::nullopt;
  TokenMask mask{.end = sets.is_sentence(path[0])};
  for (const auto& [bytes, token, shared] : trie) {
    if (shared >= path.size()) continue;
    path.resize(shared + 1);
    while (path.size() <= bytes.size()) {
      const auto next = sets.after(path.back(), bytes[path.size() - 1]);
      if (next == SharedEarleySets::dead) break;
      path.push_back(next);
    }
    if (path.size() > bytes.size()) mask.allowed.push_back(token);
  }
  std::ranges::sort(mask.allowed);
  return mask;
}

}  // namespace

std::vector<std::optional<TokenMask>> masks_after(const ExpressionGrammar& grammar,
                                                  const TokenList& vocabulary,
                                                  const std::vector<std::string>& texts,
                                                  Budget& budget) {
  SharedEarleySets sets(grammar, budget);
  const std::vector<TrieEntry> trie = token_trie(vocabulary);
  std::vector<std::optional<TokenMask>> masks;
  masks.reserve(texts.size());
  for (const std::string& text : texts) masks.push_back(mask_by_trie(sets, trie, text, budget));
  return masks;
}

}  // namespace parsecheck::optimized
