#include "formats/attribute/decoration.hpp"

#include <fmt/core.h>

#include "formats/answers/dot.hpp"
#include "formats/answers/grammar_text.hpp"
#include "formats/answers/tree_walk.hpp"
#include "formats/text/input_error.hpp"
#include "formats/text/text.hpp"

namespace parsecheck {
namespace {

std::string dot_name(AttributeInstance instance) {
  return fmt::format("a{}_{}", instance.node, instance.attribute);
}

// The node, with its attributes in one rank beside it.
std::string dot_of_node(const AttributeGrammar& grammar, std::uint32_t node, Symbol symbol,
                        const Decoration& decoration) {
  std::string dot = fmt::format("  {{ rank=same; n{} [label=\"{}\", shape=plain];", node,
                                dot_escaped(grammar.syntax.names[symbol]));
  std::string neighbour = fmt::format("n{}", node);
  std::size_t index = 0;
  for (const AttributeId id : attributes_of(grammar, symbol)) {
    const Attribute& attribute = grammar.attributes[id];
    std::string label = attribute.name;
    if (!decoration.empty()) label += " = " + clipped(show_value(decoration[node][index++]), 40);
    const std::string name = dot_name({node, id});
    dot += fmt::format("\n    {0} [label=\"{1}\", shape={2}]; {3} -> {0} [style=invis];", name,
                       dot_escaped(label), attribute.inherited ? "ellipse" : "box", neighbour);
    neighbour = name;
  }
  return dot + " }\n";
}

}  // namespace

std::string_view narrowest_class(const AttributeClasses& classes) {
  if (classes.s_attributed) return "S-attributed";
  if (classes.l_attributed) return "L-attributed";
  if (classes.strongly_non_circular) return "strongly non-circular";
  return classes.non_circular ? "non-circular" : "circular";
}

std::vector<AttributeId> attributes_of(const AttributeGrammar& grammar, Symbol symbol) {
  std::vector<AttributeId> owned;
  for (const AttributeId id : grammar.attribute_ids()) {
    if (grammar.attributes[id].belongs_to(symbol)) owned.push_back(id);
  }
  return owned;
}

std::string_view name_of(Undefined cause) {
  static constexpr std::array names{"defined", "division by zero", "fractional exponent",
                                    "too large"};
  return names.at(std::size_t(cause));
}

std::string show_value(const AttributeValue& value) {
  if (value.undefined == Undefined::no) return value.text;
  return fmt::format("undefined ({})", name_of(value.undefined));
}

std::string show_values(const AttributeGrammar& grammar, Symbol symbol, const NodeValues& values) {
  const std::vector<AttributeId> owned = attributes_of(grammar, symbol);
  std::string text;
  for (std::size_t i = 0; i < values.size(); ++i) {
    text += fmt::format("{}{} = {}", i > 0 ? ", " : "",
                        i < owned.size() ? grammar.attributes[owned[i]].name : "?",
                        show_value(values[i]));
  }
  return text;
}

std::string show_instance(const AttributeGrammar& grammar, const Tree& tree,
                          AttributeInstance instance) {
  const Symbol symbol = grammar.syntax.rules.at(tree.rules.at(instance.node)).lhs;
  return fmt::format("{}#{}.{}", grammar.syntax.names[symbol], instance.node,
                     grammar.attributes.at(instance.attribute).name);
}

void draw_decorated_tree(const AttributeGrammar& grammar, const Tree& tree,
                         const Decoration& decoration, const LineSink& sink) {
  constexpr std::size_t most_indents = 30;
  std::size_t node = 0;
  std::size_t depth = 0;
  const auto enter = [&](RuleId rule) {
    std::string line = fmt::format("{:{}}#{} {}", "", 2 * std::min(++depth, most_indents), node,
                                   clipped(show_rule(grammar.syntax, rule), 100));
    if (!decoration.empty() && !decoration[node].empty()) {
      line += "    " + show_values(grammar, grammar.syntax.rules[rule].lhs, decoration[node]);
    }
    ++node;
    sink(line);
  };
  walk_tree(grammar.syntax, tree, enter, [](Symbol) {}, [&] { --depth; });
}

std::string to_dot(const AttributeGrammar& grammar, const Tree& tree,
                   const DependencyPicture& picture) {
  if (tree.rules.size() + picture.edges.size() > max_drawn_nodes) {
    throw InputError("too large to draw: the limit is " +
                     counted(max_drawn_nodes, "node or edge", "nodes and edges"));
  }
  std::string dot = "digraph dependencies {\n";
  std::vector<std::uint32_t> path;
  std::uint32_t nodes = 0;
  std::size_t leaves = 0;
  const auto hang = [&](const std::string& child) {
    if (path.empty()) return;
    dot += fmt::format("  n{} -> {} [style=dotted, arrowhead=none];\n", path.back(), child);
  };
  const auto enter = [&](RuleId rule) {
    dot += dot_of_node(grammar, nodes, grammar.syntax.rules[rule].lhs, picture.decoration);
    hang(fmt::format("n{}", nodes));
    path.push_back(nodes++);
  };
  const auto leaf = [&](Symbol terminal) {
    const std::string name = fmt::format("t{}", leaves++);
    dot += fmt::format("  {} [label=\"{}\", shape=plain];\n", name,
                       dot_escaped(grammar.syntax.names[terminal]));
    hang(name);
  };
  walk_tree(grammar.syntax, tree, enter, leaf, [&] { path.pop_back(); });

  const std::vector<AttributeInstance>& cycle = picture.cycle;
  std::set<Dependency> red;
  for (std::size_t i = 0; i < cycle.size(); ++i)
    red.insert({cycle[i], cycle[(i + 1) % cycle.size()]});
  for (const Dependency& edge : picture.edges) {
    dot += fmt::format("  {} -> {} [constraint=false{}];\n", dot_name(edge.from), dot_name(edge.to),
                       red.contains(edge) ? ", color=red" : "");
  }
  return dot + "}\n";
}

}  // namespace parsecheck
