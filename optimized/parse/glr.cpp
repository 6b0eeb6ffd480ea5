// A generalized LR parser, which follows every move of a table with conflicts. All stacks share one
// graph, with at most one vertex for each state and position. A reduction pops one edge at a time,
// and reductions that meet at a vertex are merged, which keeps the time cubic.
//
// An ε rule can add an edge under a reduction that has already begun. To miss none, each vertex
// lists its edges and its partial reductions, and each newcomer to one list is combined with all of
// the other list. So every pair is handled exactly once.

#include <utility>

#include "optimized/parse/forest.hpp"
#include "optimized/parse/node_table.hpp"
#include "optimized/parse/parse.hpp"

namespace parsecheck::optimized {
namespace {

using VertexId = std::uint32_t;
using EdgeId = std::uint32_t;
using PartialId = std::uint32_t;

constexpr std::uint64_t steps_per_record = 6;

// A state that some stack has on top at a position. The vertices of one position are a level.
struct Vertex {
  StateId state;
  std::uint32_t position;
  EdgeId first_edge = none;
  PartialId first_partial = none;  // meaningful only in the current level
};

struct Edge {
  VertexId above;
  VertexId below;
  NodeId symbol;  // `none` for a terminal
  EdgeId next = none;
};

// A reduction under way: the symbols after the dot have been popped, down to `vertex`.
struct Partial {
  ItemId item;
  VertexId vertex;
  NodeId after_dot;
  PartialId next = none;
};

class Glr {
 public:
  Glr(const ParseTable& table, Budget& budget, ParseLog log)
      : table_(table),
        rules_(table.rules()),
        budget_(budget),
        log_(log),
        forest_(budget),
        vertex_of_(table.state_count(), none) {
    budget.spend(vertex_of_.size() / 2);
  }

  ParseResult parse(const Word& word, std::size_t max_trees) {
    const VertexId bottom = vertex_for(0);
    mark_shifted();
    while (position_ < word.size() && can_shift(word[position_])) shift();
    if (position_ == word.size()) {
      reduce_all(table_.end_of_input());
      const NodeId root = symbol_nodes_.find(rules_.grammar().start, bottom);
      if (root != none) {
        if (log_.forest != nullptr) *log_.forest = unbinarized(forest_, root, budget_);
        return acceptance(forest_, root, max_trees, budget_);
      }
    }
    log_ = {};  // trying other tokens is no part of the parse
    ParseResult rejection{.error_at = position_};
    for (const Symbol terminal : rules_.grammar().terminals()) {
      if (can_shift(terminal)) rejection.expected.push_back(terminal);
    }
    return rejection;
  }

 private:
  bool can_shift(Symbol token) {
    if (!rules_.is_terminal(token)) return false;
    reduce_all(token);
    return !shifts_.empty();
  }

  void shift() {
    forest_.pack();
    ++position_;
    level_begin_ = vertices_.size();
    for (const auto& [below, target] : shifts_) {
      add_edge(vertex_for(target), below, none);
      attach_edge(edges_.size() - 1);
    }
    mark_shifted();
  }

  void mark_shifted() {
    shifted_vertices_ = vertices_.size();
    shifted_edges_ = edges_.size();
  }

  // Returns to the state just after the last shift. Reductions add no edge to a vertex that a shift
  // made, so it is enough to drop the newer vertices and edges.
  void undo_reductions() {
    vertices_.resize(shifted_vertices_);
    edges_.resize(shifted_edges_);
    partials_.clear();
    shifts_.clear();
    symbol_nodes_.clear();
    part_nodes_.clear();
  }

  void reduce_all(Symbol lookahead) {
    undo_reductions();
    VertexId vertex = level_begin_;
    EdgeId edge = shifted_edges_;
    PartialId partial = 0;
    while (true) {
      budget_.spend(steps_per_record);
      if (vertex < vertices_.size()) {
        start_actions(vertex++, lookahead);
      } else if (edge < edges_.size()) {
        attach_edge(edge);
        const Edge added = edges_[edge++];
        for (PartialId id = vertices_[added.above].first_partial; id != none;
             id = partials_[id].next) {
          pop(partials_[id], added);
        }
      } else if (partial < partials_.size()) {
        attach_partial(partial);
        const Partial added = partials_[partial++];
        for (EdgeId id = vertices_[added.vertex].first_edge; id != none; id = edges_[id].next) {
          pop(added, edges_[id]);
        }
      } else {
        return;
      }
    }
  }

  void start_actions(VertexId vertex, Symbol lookahead) {
    vertices_[vertex].first_partial = none;
    for (const Action action : table_.actions(vertices_[vertex].state, lookahead)) {
      if (action.kind() == Action::Kind::shift) shifts_.emplace_back(vertex, action.target());
      if (action.kind() != Action::Kind::reduce) continue;
      if (rules_.length(action.rule()) == 0) {
        finish(action.rule(), vertex, none, none);
      } else {
        partials_.push_back({rules_.last_item(action.rule()), vertex, none});
      }
    }
  }

  void attach_edge(EdgeId id) {
    edges_[id].next = std::exchange(vertices_[edges_[id].above].first_edge, id);
  }

  void attach_partial(PartialId id) {
    partials_[id].next = std::exchange(vertices_[partials_[id].vertex].first_partial, id);
  }

  // Takes copies, since it adds to the vectors that they come from.
  void pop(const Partial partial, const Edge edge) {
    budget_.spend(2);
    const ItemId item = partial.item - 1;
    if (rules_.dot_of(item) == 0) {
      finish(rules_.rule_of(item), edge.below, edge.symbol, partial.after_dot);
    } else if (edge.symbol == none || partial.after_dot == none) {
      // One side has only terminals, so the split is unique and the other side's node is enough.
      partials_.push_back(
          {item, edge.below, edge.symbol == none ? partial.after_dot : edge.symbol});
    } else {
      const auto [part, is_new] = node_over(part_nodes_, item, no_symbol, edge.below);
      forest_.add_family(part, none, edge.symbol, partial.after_dot);
      if (is_new) partials_.push_back({item, edge.below, part});
    }
  }

  void finish(RuleId rule, VertexId below, NodeId left, NodeId right) {
    if (log_.items != nullptr) {
      log_.items->push_back({{rule, rules_.length(rule)}, vertices_[below].position, position_});
    }
    const Symbol lhs = rules_.lhs(rule);
    const auto [node, is_new] = node_over(symbol_nodes_, lhs, lhs, below);
    forest_.add_family(node, rule, left, right);
    if (is_new) add_edge(vertex_for(table_.go_to(vertices_[below].state, lhs)), below, node);
  }

  // Nodes are keyed by the vertex below them and not by its position, because under precedence the
  // trees of one span can depend on the state.
  std::pair<NodeId, bool> node_over(NodeTable& nodes, std::uint32_t label, Symbol symbol,
                                    VertexId below) {
    return nodes.find_or_make(label, below, [&] {
      return forest_.add_node(symbol, vertices_[below].position, position_);
    });
  }

  void add_edge(VertexId above, VertexId below, NodeId symbol) {
    budget_.spend(steps_per_record);
    edges_.push_back({above, below, symbol});
  }

  VertexId vertex_for(StateId state) {
    VertexId& id = vertex_of_[state];
    if (id < level_begin_ || id >= vertices_.size() || vertices_[id].state != state) {
      id = vertices_.size();
      vertices_.push_back({state, position_});
    }
    return id;
  }

  const ParseTable& table_;
  const RuleIndex& rules_;
  Budget& budget_;
  ParseLog log_;
  Forest forest_;
  std::vector<Vertex> vertices_;
  std::vector<Edge> edges_;

  // The current level.
  std::uint32_t position_ = 0;
  VertexId level_begin_ = 0;
  VertexId shifted_vertices_ = 0;
  EdgeId shifted_edges_ = 0;
  std::vector<VertexId> vertex_of_;  // by state; stale entries stay
  std::vector<Partial> partials_;
  std::vector<std::pair<VertexId, StateId>> shifts_;
  NodeTable symbol_nodes_;
  NodeTable part_nodes_;
};

}  // namespace

ParseResult glr_parse(const ParseTable& table, const Word& word, std::size_t max_trees,
                      Budget& budget, ParseLog log) {
  return Glr(table, budget, log).parse(word, max_trees);
}

}  // namespace parsecheck::optimized
