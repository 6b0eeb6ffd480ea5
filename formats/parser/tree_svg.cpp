#include "formats/parser/case.hpp"

#include <algorithm>
#include <nlohmann/json.hpp>
#include <optional>

#include "formats/bnf/tokens.hpp"
#include "formats/json/json.hpp"
#include "formats/text/markup.hpp"
#include "formats/text/text.hpp"
#include "formats/text/unicode.hpp"

namespace parsecheck {
namespace {

constexpr std::size_t max_text_bytes = 2000;
constexpr std::size_t max_label_bytes = 24;
constexpr std::size_t letter_width = 9;
constexpr std::size_t gap = 16;
constexpr std::size_t row_height = 42;

struct SketchNode {
  std::string label;
  std::size_t parent;  // the root is its own parent
  bool is_leaf;
};

// A tree to draw, which need not fit any grammar. Parents come before their children, and siblings
// are in order.
using Sketch = std::vector<SketchNode>;

// Reads S(a S()) from the start of the text, and moves past it.
std::optional<Sketch> read_labelled(std::string_view& text,
                                    const std::vector<std::string>& labels) {
  Sketch sketch;
  std::size_t open = 0;
  for (std::string_view rest = text; !rest.empty();) {
    if (!sketch.empty() && (rest[0] == ' ' || rest[0] == ')')) {
      const bool closes = rest[0] == ')';
      rest.remove_prefix(1);
      if (closes && open == 0) {
        text = rest;
        return sketch;
      }
      if (closes) open = sketch[open].parent;
      continue;
    }
    std::string_view label;
    for (const std::string& each : labels) {
      if (each.size() > label.size() && rest.starts_with(each)) label = each;
    }
    rest.remove_prefix(label.size());
    const bool opens = rest.starts_with('(');
    if (label.empty() || (sketch.empty() && !opens)) break;
    sketch.push_back({std::string(label), open, !opens});
    if (opens) {
      open = sketch.size() - 1;
      rest.remove_prefix(1);
    }
  }
  return std::nullopt;
}

Sketch sketch_of(const Json& tree, const Grammar& grammar, const std::vector<std::string>& labels) {
  Sketch sketch;
  std::vector<std::pair<const Json*, std::size_t>> pending{{&tree, 0}};
  while (!pending.empty()) {
    const auto [value, parent] = pending.back();
    pending.pop_back();
    if (!value->is_array() || value->empty()) {
      sketch.push_back(
          {value->is_string() ? value->get<std::string>() : to_line(*value), parent, true});
      continue;
    }
    const Json& rule = value->front();
    const bool is_known = rule.is_number_unsigned() && rule < grammar.rules.size();
    for (std::size_t child = value->size() - 1; child > 0; --child) {
      pending.emplace_back(&(*value)[child], sketch.size());
    }
    sketch.push_back(
        {is_known ? labels[grammar.rules[rule.get<RuleId>()].lhs] : "rule " + to_line(rule), parent,
         false});
  }
  return sketch;
}

// Reads a tree in the form in which the tool sent it: tree [0,"a",[1]].
std::optional<Sketch> read_json(std::string_view text, const Grammar& grammar,
                                const std::vector<std::string>& labels) {
  if (text.starts_with("tree ")) text.remove_prefix(5);
  if (!text.starts_with('[')) return std::nullopt;
  for (std::size_t end = 0; (end = text.find("]: ", end)) != std::string_view::npos;) {
    const Json tree = Json::parse(text.substr(0, ++end), nullptr, false);
    if (!tree.is_discarded()) return sketch_of(tree, grammar, labels);
  }
  return std::nullopt;
}

void add_empty_leaves(Sketch& sketch) {
  const std::size_t size = sketch.size();
  for (std::size_t node = 0; node < size; ++node) {
    const bool has_child = node + 1 < size && sketch[node + 1].parent == node;
    if (!sketch[node].is_leaf && !has_child) sketch.push_back({"ε", node, true});
  }
}

pugi::xml_node add_shape(pugi::xml_node svg, const char* tag,
                         std::initializer_list<std::pair<const char*, std::size_t>> coordinates) {
  pugi::xml_node shape = svg.append_child(tag);
  for (const auto& [name, value] : coordinates) shape.append_attribute(name) = value;
  return shape;
}

// Each node stands in the middle of a column that is wide enough for it and for its children's.
std::string draw(Sketch sketch) {
  add_empty_leaves(sketch);
  struct Column {
    std::size_t width = 0, children = 0, next_child = 0, x = 0, y = 16;
  };
  std::vector<Column> columns(sketch.size());
  for (std::size_t node = sketch.size(); node-- > 0;) {
    std::string& label = sketch[node].label;
    label = printable(clipped(label, max_label_bytes));

    columns[node].width =
        std::max(columns[node].children, character_count(label) * letter_width + gap);
    if (node > 0) columns[sketch[node].parent].children += columns[node].width;
  }
  pugi::xml_document document;
  pugi::xml_node svg = document.append_child("svg");
  std::size_t height = 0;
  for (std::size_t node = 0; node < sketch.size(); ++node) {
    Column& column = columns[node];
    Column& parent = columns[sketch[node].parent];
    const std::size_t left = parent.next_child;
    column.x = left + column.width / 2;
    column.next_child = left + (column.width - column.children) / 2;
    if (node > 0) {
      parent.next_child += column.width;
      column.y = parent.y + row_height;
      add_shape(svg, "line",
                {{"x1", parent.x}, {"y1", parent.y + 6}, {"x2", column.x}, {"y2", column.y - 15}});
    }
    pugi::xml_node text = add_shape(svg, "text", {{"x", column.x}, {"y", column.y}});
    if (sketch[node].is_leaf) text.append_attribute("class") = "leaf";
    text.text() = xml_characters(sketch[node].label).c_str();
    height = std::max(height, column.y + 8);
  }
  svg.append_attribute("role") = "img";
  svg.append_attribute("aria-label") = "parse tree";
  svg.append_attribute("width") = columns[0].width;
  svg.append_attribute("height") = height;
  return to_xml(svg);
}

}  // namespace

std::string draw_trees_in(const GrammarCase& subject, std::string_view text) {
  const Grammar& grammar = subject.grammar;
  text = text.substr(0, max_text_bytes);
  std::vector<std::string> labels = bnf_spellings(grammar);
  if (auto sketch = read_json(text, grammar, labels)) return draw(std::move(*sketch));
  labels.insert(labels.end(), {"'('", "')'"});
  std::string pictures;
  while (!text.empty()) {
    if (auto sketch = read_labelled(text, labels)) pictures += draw(std::move(*sketch));
    // If a tree was cut short, skip the rest of its line, or a subtree would be drawn as a tree.
    const std::string_view word = text.substr(0, text.find_first_of(" \n"));
    const std::size_t end = word.find('(') == word.npos ? word.size() : text.find('\n');
    text.remove_prefix(end < text.size() ? end + 1 : text.size());
  }
  return pictures;
}

}  // namespace parsecheck
