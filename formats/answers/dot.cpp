#include "formats/answers/dot.hpp"

#include <map>

#include <fmt/core.h>

#include "formats/answers/as_written.hpp"
#include "formats/regex/pattern.hpp"
#include "formats/text/input_error.hpp"
#include "formats/text/text.hpp"

namespace parsecheck {
namespace {

// Graphviz refuses 16 kB in one piece, and cannot lay out much less than that.
constexpr std::size_t max_label_bytes = 2000;

std::string edge_label(const NfaEdge& edge) {
  if (edge.kind == NfaEdge::Kind::epsilon) return "ε";
  if (edge.kind == NfaEdge::Kind::text_start) return "^";
  if (edge.kind == NfaEdge::Kind::text_end) return "$";
  if (edge.bytes == ByteSet::of(' ')) return "[ ]";
  return dot_escaped(show_bytes(edge.bytes));
}

// Nodes are numbered from 0, and children keep their order.
class Picture {
 public:
  std::size_t add_node(std::string_view label, std::string_view shape) {
    if (nodes_ == max_drawn_nodes) {
      throw InputError("too large to draw: the limit is " + counted(max_drawn_nodes, "node"));
    }
    text_ += fmt::format("  {} [label=\"{}\", shape={}];\n", nodes_, dot_escaped(label), shape);
    return nodes_++;
  }

  void add_edge(std::size_t from, std::size_t to) {
    text_ += fmt::format("  {} -> {};\n", from, to);
  }

  std::string finish() const { return "digraph parse {\n  ordering=out;\n" + text_ + "}\n"; }

 private:
  std::string text_;
  std::size_t nodes_ = 0;
};

}  // namespace

void check_drawing_limit(std::size_t count, std::size_t limit, std::string_view what) {
  if (count <= limit) return;
  throw InputError("the automaton is too large to draw: the limit is " + counted(limit, what));
}

std::string dot_escaped(std::string_view text) {
  std::string label;
  for (const char character : printable(clipped(text, max_label_bytes))) {
    if (character == '"' || character == '\\') label += '\\';
    label += character == '&' ? std::string("&amp;") : std::string{character};
    // Graphviz would copy U+FFFE and U+FFFF into an SVG file, where XML has no way to write them.
    if (label.ends_with("\xEF\xBF\xBE")) label.replace(label.size() - 3, 3, "\\\\ufffe");
    if (label.ends_with("\xEF\xBF\xBF")) label.replace(label.size() - 3, 3, "\\\\uffff");
  }
  return label;
}

std::string to_dot(const Nfa& nfa, bool show_rules) {
  check_drawing_limit(nfa.states.size(), max_drawn_states, "state");
  std::string dot = "digraph automaton {\n  rankdir=LR;\n  node [shape=circle];\n";
  if (!nfa.starts.empty()) dot += "  start [shape=point];\n";
  for (const StateId start : nfa.starts) dot += fmt::format("  start -> {};\n", start);
  std::size_t edge_count = 0;
  for (StateId id = 0; id < nfa.states.size(); ++id) {
    const NfaState& state = nfa.states[id];
    check_drawing_limit(edge_count += state.edges.size(), max_drawn_edges, "edge");
    if (state.label == rejecting) {
      dot += fmt::format("  {};\n", id);
    } else {
      const auto rule = show_rules ? fmt::format(", label=\"{}\\nrule {}\"", id, state.label) : "";
      dot += fmt::format("  {} [shape=doublecircle{}];\n", id, rule);
    }
    for (const NfaEdge& edge : state.edges) {
      dot += fmt::format("  {} -> {} [label=\"{}\"];\n", id, edge.target, edge_label(edge));
    }
  }
  return dot + "}\n";
}

std::string to_dot(const Dfa& dfa, bool show_rules) {
  check_drawing_limit(dfa.state_count(), max_drawn_states, "state");
  Nfa nfa;
  if (dfa.start() != Dfa::dead) nfa.starts.push_back(dfa.start());
  for (StateId id = 0; id < dfa.state_count(); ++id) {
    std::map<StateId, ByteSet> bytes_to;
    for (unsigned value = 0; value < 256; ++value) {
      const auto byte = static_cast<std::uint8_t>(value);
      if (dfa.next(id, byte) != Dfa::dead) bytes_to[dfa.next(id, byte)].insert(byte);
    }
    NfaState& state = nfa.states.emplace_back(NfaState{.label = dfa.label(id)});
    for (const auto& [target, bytes] : bytes_to) {
      state.edges.push_back({NfaEdge::Kind::bytes, target, bytes});
    }
  }
  return to_dot(nfa, show_rules);
}

std::string to_dot(const AsWritten& written, const std::vector<Tree>& trees) {
  const Grammar& grammar = written.grammar;
  Picture picture;
  std::vector<std::size_t> parents;  // a node is here once for each child that is still to come
  const auto add = [&](std::string_view label, std::string_view shape, std::size_t children) {
    const std::size_t node = picture.add_node(label, shape);
    if (!parents.empty()) {
      picture.add_edge(parents.back(), node);
      parents.pop_back();
    }
    parents.insert(parents.end(), children, node);
  };
  for (const Tree& tree : trees) {
    for (const auto [symbol, children] : outline_of(grammar, tree, written.hidden)) {
      const bool is_leaf = grammar.is_terminal(symbol);
      const bool is_empty = !is_leaf && children == 0;
      add(grammar.names[symbol], is_leaf ? "box" : "ellipse", is_empty ? 1 : children);
      if (is_empty) add("ε", "plain", 0);
    }
  }
  return picture.finish();
}

std::string to_dot(const Grammar& grammar, const SharedForest& forest) {
  Picture picture;
  for (const SharedForest::Node& node : forest.nodes) {
    picture.add_node(fmt::format("{} {}–{}", grammar.names[node.symbol], node.begin, node.end),
                     "ellipse");
  }
  std::map<std::size_t, std::size_t> leaves;  // by position
  for (std::size_t id = 0; id < forest.nodes.size(); ++id) {
    const SharedForest::Node& node = forest.nodes[id];
    for (const auto& [rule, children] : node.alternatives) {
      const std::size_t parent = node.alternatives.size() == 1 ? id : picture.add_node("", "point");
      if (parent != id) picture.add_edge(id, parent);
      if (grammar.rules[rule].rhs.empty()) picture.add_edge(parent, picture.add_node("ε", "plain"));
      std::size_t position = node.begin;
      auto child = children.begin();
      for (const Symbol symbol : grammar.rules[rule].rhs) {
        if (grammar.is_terminal(symbol)) {
          const auto [leaf, is_new] = leaves.try_emplace(position++);
          if (is_new) leaf->second = picture.add_node(grammar.names[symbol], "box");
          picture.add_edge(parent, leaf->second);
        } else {
          picture.add_edge(parent, *child);
          position = forest.nodes[*child++].end;
        }
      }
    }
  }
  return picture.finish();
}

}  // namespace parsecheck
