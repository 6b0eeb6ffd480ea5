// Lists the sentences of a grammar by increasing length. For each length it finds the words of
// every symbol and of the rest of every item. Such a word either joins two shorter words, which are
// already known, or comes whole from one symbol while its neighbours derive ε. The second case is a
// system of set inclusions that one pass solves, so no fixed point is iterated.

#include "optimized/interner.hpp"
#include "optimized/parse/parse.hpp"
#include "optimized/rule_index.hpp"
#include "optimized/sets/union_solver.hpp"

namespace parsecheck::optimized {
namespace {

class WordsByLength {
 public:
  WordsByLength(const Grammar& grammar, Budget& budget)
      : index_(grammar), budget_(budget), inclusions_(includes(), budget) {}

  void add_next_length(WordSet& sentences) {
    const std::size_t length = layers_.size();
    budget_.spend(16 + 4 * node_count());
    Layer& layer = layers_.emplace_back();
    layer.sets.resize(node_count());
    if (length == 0) {
      if (index_.nullable(index_.grammar().start)) sentences.insert(Word{});
      return;
    }
    for (const RuleId rule : index_.rules()) {
      for (ItemId item = index_.first_item(rule); !index_.is_finished(item); ++item) {
        if (length == 1 && index_.expects_terminal(item)) {
          add(index_.after_dot(item), {index_.after_dot(item)});
        }
        for (std::size_t head = 1; head < length; ++head) join(item, head, length - head);
      }
    }
    inclusions_.close(layer.sets, budget_);
    layer.sets[index_.grammar().start].for_each([&](std::uint32_t id) {
      budget_.spend(10 + length);
      sentences.emplace(layer.words[id].begin(), layer.words[id].end());
    });
  }

 private:
  struct Layer {
    Interner words;
    std::vector<BitSet> sets;  // by node
  };

  // The symbols are the first nodes.
  Node rest_of(ItemId item) const { return index_.grammar().symbol_count() + item; }
  std::size_t node_count() const { return rest_of(index_.item_count()); }

  Graph includes() const {
    std::vector<Graph::Entry> edges;
    for (const RuleId rule : index_.rules()) {
      edges.emplace_back(index_.lhs(rule), rest_of(index_.first_item(rule)));
      for (ItemId item = index_.first_item(rule); !index_.is_finished(item); ++item) {
        const Symbol next = index_.after_dot(item);
        if (index_.nullable(next)) edges.emplace_back(rest_of(item), rest_of(item + 1));
        if (index_.rest_nullable(item + 1)) edges.emplace_back(rest_of(item), next);
      }
    }
    return {node_count(), edges};
  }

  void add(Node node, const Word& word) {
    Layer& layer = layers_.back();
    BitSet& set = layer.sets[node];
    const std::size_t before = set.cost();
    set.insert(layer.words.intern(word, budget_).id);
    budget_.spend(set.cost() - before);
  }

  void join(ItemId item, std::size_t head_length, std::size_t tail_length) {
    const Layer& heads = layers_[head_length];
    const Layer& tails = layers_[tail_length];
    const BitSet& firsts = heads.sets[index_.after_dot(item)];
    const BitSet& rests = tails.sets[rest_of(item + 1)];
    budget_.spend(firsts.cost());
    if (rests.empty()) return;
    firsts.for_each([&](std::uint32_t head) {
      budget_.spend(rests.cost());
      rests.for_each([&](std::uint32_t tail) {
        joined_.assign(heads.words[head].begin(), heads.words[head].end());
        joined_.insert(joined_.end(), tails.words[tail].begin(), tails.words[tail].end());
        add(rest_of(item), joined_);
      });
    });
  }

  RuleIndex index_;
  Budget& budget_;
  UnionSolver inclusions_;
  std::vector<Layer> layers_;  // by length
  Word joined_;
};

}  // namespace

WordSet words_up_to(const Grammar& grammar, std::size_t max_length, Budget& budget) {
  WordsByLength by_length(grammar, budget);
  WordSet sentences;
  for (std::size_t length = 0; length <= max_length; ++length) by_length.add_next_length(sentences);
  return sentences;
}

}  // namespace parsecheck::optimized
