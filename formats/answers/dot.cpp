#include "formats/answers/dot.hpp"

#include <fmt/core.h>

#include <map>

#include "formats/regex/pattern.hpp"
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

}  // namespace parsecheck
