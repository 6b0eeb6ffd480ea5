#include "oracle/editor/nodes.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <nlohmann/json.hpp>
#include <optional>

#include "formats/ebnf/case.hpp"
#include "formats/editor/case.hpp"
#include "model/regex.hpp"
#include "reference/editor/lexemes.hpp"

namespace parsecheck {
namespace {

struct ReportedNode {
  std::string name{};  // empty for an error
  std::size_t depth = 0;
  std::optional<Span> span{};
};

std::vector<ReportedNode> reported_nodes(const JsonField& result) {
  std::vector<ReportedNode> nodes;
  for (const JsonField& field : result["nodes"].items()) {
    const std::vector<JsonField> parts = field.items();
    if (parts.size() != 4) throw field.error("expected [name, depth, start, end]");
    if (parts[1].number() > (nodes.empty() ? 0 : nodes.back().depth + 1)) {
      throw parts[1].error("expected depth 0 first, and then at most one more than the last");
    }
    ReportedNode& node = nodes.emplace_back(ReportedNode{parts[0].text(), parts[1].number()});
    // A negative offset is the tool's mistake and not its adapter's. It becomes a huge one.
    const auto offset = [](const JsonField& it) {
      return it.value().is_number_integer() ? it.value().get<std::size_t>() : it.number();
    };
    if (!parts[2].value().is_null()) node.span = Span{offset(parts[2]), offset(parts[3])};
  }
  return nodes;
}

std::string show_node_name(const std::string& name) {
  return name.empty() ? "ERROR" : printable(name);
}

std::string show_reported(const ReportedNode& node) {
  if (!node.span) return show_node_name(node.name) + " without a place";
  return fmt::format("{} from {} to {}", show_node_name(node.name),
                     static_cast<std::ptrdiff_t>(node.span->start),
                     static_cast<std::ptrdiff_t>(node.span->end));
}

std::string show_leeway(Leeway leeway) {
  return fmt::format(fmt::runtime(leeway.least == leeway.most ? "{0}" : "{0}…{1}"), leeway.least,
                     leeway.most);
}

// As in S(a A(b)), from a little before the node `place` to a little after it.
template <class Node>
std::string show_nodes_near(const std::vector<Node>& nodes, std::size_t place) {
  const std::size_t first = place > 16 ? place - 8 : 0;
  std::string text = first > 0 ? "… " : "";
  for (std::size_t i = first; i < nodes.size(); ++i) {
    if (i == place + 16) return text + "…";
    const bool is_last = i + 1 == nodes.size();
    const std::size_t next = is_last ? 0 : nodes[i + 1].depth;
    text += show_node_name(nodes[i].name);
    text += next > nodes[i].depth ? "("
                                  : std::string(nodes[i].depth - next, ')') + (is_last ? "" : " ");
  }
  return nodes.empty() ? "no node" : clipped(text, 300);
}

struct NodePlacer {
  const ExpressionGrammar& grammar;
  const std::vector<Lexeme>& tokens;
  std::size_t text_length;
  std::vector<ExpectedNode> nodes{};
  std::size_t next = 0;  // the first token that is not yet placed

  Leeway gap_before(std::size_t token) const {
    return {token == 0 ? 0 : tokens[token - 1].end,
            token == tokens.size() ? text_length : tokens[token].start};
  }

  // Returns the node's place in the list.
  std::size_t add(const EbnfTree& tree, std::size_t depth) {
    const std::size_t own = nodes.size();
    const std::size_t first = next;
    nodes.push_back({grammar.names[tree.symbol], depth, gap_before(next), gap_before(next)});
    if (grammar.is_terminal(tree.symbol)) {
      const Lexeme& token = tokens[next++];
      nodes[own].start = {token.start, token.start};
      nodes[own].end = {token.end, token.end};
    }
    for (const EbnfTree& part : tree.parts) {
      const std::size_t child = add(part, depth + 1);
      if (child == own + 1) nodes[own].start = nodes[child].start;
      nodes[own].end = nodes[child].end;
    }
    nodes[own].is_empty = next == first;
    return own;
  }
};

Mismatch broken_recovery(std::string expected, std::string got) {
  return {.expected = std::move(expected), .got = std::move(got), .kind = Defect::wrong_recovery};
}

// An empty node may be anywhere, but then has no room for a child that is not empty.
Outcome judge_order(const std::vector<ReportedNode>& nodes, std::size_t text_length) {
  std::vector<const ReportedNode*> open;  // the ancestors that have a place
  std::size_t reached = 0;                // the end of the last node that is complete
  for (const ReportedNode& node : nodes) {
    for (; !open.empty() && open.back()->depth >= node.depth; open.pop_back()) {
      if (const auto [start, end] = *open.back()->span; start < end) reached = end;
    }
    if (!node.span) continue;
    const auto [start, end] = *node.span;
    const Span parent = open.empty() ? Span{0, text_length} : *open.back()->span;
    const Span room{std::max(reached, parent.start), std::min(parent.end, text_length)};
    if (start != end && (start < room.start || start > end || end > room.end)) {
      return broken_recovery(
          fmt::format("nodes that are nested and in order: here, within {} to {}", room.start,
                      room.end),
          show_reported(node));
    }
    open.push_back(&node);
  }
  return Agree{};
}

}  // namespace

std::vector<ExpectedNode> placed_nodes(const ExpressionGrammar& grammar, const EbnfTree& tree,
                                       const std::vector<Lexeme>& tokens, std::size_t text_length) {
  NodePlacer placer{grammar, tokens, text_length};
  placer.add(tree, 0);
  placer.nodes[0].start = placer.gap_before(0);
  placer.nodes[0].end = placer.gap_before(tokens.size());
  return std::move(placer.nodes);
}

Outcome judge_nodes(const std::vector<ExpectedNode>& right, const JsonField& result) {
  const std::vector<ReportedNode> got = reported_nodes(result);
  const auto [due, given] =
      std::ranges::mismatch(right, got, [](const auto& one, const auto& other) {
        return one.name == other.name && one.depth == other.depth;
      });
  if (due != right.end() || given != got.end()) {
    const auto place = static_cast<std::size_t>(due - right.begin());
    return Mismatch{.expected = "the tree " + show_nodes_near(right, place),
                    .got = show_nodes_near(got, place),
                    .kind = Defect::wrong_tree};
  }
  const auto fits = [](std::size_t at, Leeway it) { return it.least <= at && at <= it.most; };
  // Backwards, so that a wrong token is blamed before the nodes above it.
  for (std::size_t i = right.size(); i-- > 0;) {
    const auto& [name, depth, start, end, is_empty] = right[i];
    const std::optional<Span>& span = got[i].span;
    if (span ? fits(span->start, start) && fits(span->end, end) : is_empty) continue;
    return Mismatch{.expected = fmt::format("the node {} from {} to {}", name, show_leeway(start),
                                            show_leeway(end)),
                    .got = show_reported(got[i]),
                    .kind = Defect::wrong_span};
  }
  return Agree{};
}

Outcome judge_recovery(const EditorCase& subject, std::u32string_view text,
                       const JsonField& result) {
  std::vector<ReportedNode> nodes = reported_nodes(result);
  if (Outcome order = judge_order(nodes, text.size()); !std::holds_alternative<Agree>(order)) {
    return order;
  }
  const std::vector<std::string> terminals = terminals_alone(subject.grammar).names;
  const auto is_skipped = [&](const Lexeme& it) {
    return it.spelling != Lexeme::stray && it.spelling >= terminals.size();
  };
  std::size_t covered = 0;
  const auto uncovered_before = [&](std::size_t end) -> std::optional<Mismatch> {
    const std::u32string_view gap = text.substr(covered, std::max(covered, end) - covered);
    if (std::ranges::all_of(reference::lexemes(subject.spellings, gap), is_skipped)) return {};
    return broken_recovery("a tree that covers the text",
                           fmt::format("{} at {} is in no token and no error of {}",
                                       show_characters(gap), covered, show_nodes_near(nodes, 0)));
  };
  for (const ReportedNode& node : nodes) {
    const auto terminal = std::ranges::find(terminals, node.name);
    const bool is_token = terminal != terminals.end();
    if ((!is_token && !node.name.empty()) || !node.span) continue;
    const auto [start, end] = *node.span;
    if (start == end) continue;
    if (auto gap = uncovered_before(start)) return *gap;
    covered = std::max(covered, end);
    if (!is_token) continue;
    const std::u32string_view own = text.substr(start, end - start);
    const Spelling& spelling =
        subject.spellings[static_cast<std::size_t>(terminal - terminals.begin())];
    const Lexeme read = reference::lexemes({spelling}, own)[0];
    if (read.spelling == Lexeme::stray || read.end != own.size()) {
      return broken_recovery(
          "tokens that are spelled as their names say",
          fmt::format("{}, which is {}", show_reported(node), show_characters(own)));
    }
  }
  if (auto gap = uncovered_before(text.size())) return *gap;
  return Agree{};
}

}  // namespace parsecheck
