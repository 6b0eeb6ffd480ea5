#include "formats/answers/as_written.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "formats/answers/grammar_text.hpp"
#include "formats/answers/tree_walk.hpp"
#include "formats/text/text.hpp"
#include "model/text_place.hpp"

namespace parsecheck {

std::vector<OutlineEntry> outline_of(const Grammar& grammar, const Tree& tree,
                                     const std::vector<bool>& hidden) {
  constexpr std::size_t none = SIZE_MAX;
  std::vector<OutlineEntry> outline;
  std::vector<std::size_t> parents{none};  // for each open node, the entry that gets its children
  const auto add = [&](Symbol symbol) {
    if (parents.back() != none) ++outline[parents.back()].children;
    outline.push_back({symbol});
  };
  const auto enter = [&](RuleId rule) {
    const Symbol symbol = grammar.rules[rule].lhs;
    const bool is_hidden = symbol < hidden.size() && hidden[symbol];
    if (!is_hidden) add(symbol);
    parents.push_back(is_hidden ? parents.back() : outline.size() - 1);
  };
  walk_tree(grammar, tree, enter, add, [&] { parents.pop_back(); });
  return outline;
}

std::string Construct::place() const {
  return line == 0 ? "" : fmt::format("{}:{}:{}", path, line, column);
}

AsWritten::AsWritten(const GrammarFile& grammar_file)
    : file(grammar_file), grammar(file.grammar), hidden(grammar.symbol_count()) {
  for (const Symbol symbol : grammar.nonterminals()) {
    const Helper* helper = helper_of(symbol);
    if (helper == nullptr) continue;
    grammar.names[symbol] = helper->shown;
    hidden[symbol] = !helper->is_node;
  }
}

const Helper* AsWritten::helper_of(Symbol symbol) const {
  const auto found = file.helpers.find(file.grammar.names[symbol]);
  return grammar.is_terminal(symbol) || found == file.helpers.end() ? nullptr : &found->second;
}

bool AsWritten::is_repeat(RuleId rule) const {
  const Helper* helper = helper_of(grammar.rules[rule].lhs);
  return helper != nullptr && !helper->uses.empty();
}

bool AsWritten::is_link(RuleId rule) const {
  const auto& [lhs, rhs, prec] = grammar.rules[rule];
  return rhs.size() == 1 && (hidden[lhs] || hidden[rhs[0]]) && !is_repeat(rule) &&
         grammar.names[lhs] == grammar.names[rhs[0]];
}

Construct AsWritten::construct(RuleId rule, std::optional<RuleId> around) const {
  Construct result{.text = clipped(show_rule(grammar, rule), 200)};
  if (is_link(rule)) result.text = "an operand in " + grammar.names[grammar.rules[rule].lhs];
  if (rule >= file.origins.size() || !file.origins[rule].source) return result;
  const RuleOrigin& origin = file.origins[is_repeat(rule) ? around.value_or(rule) : rule];
  const std::string_view text = origin.source->text;
  std::size_t offset = std::min(origin.offset, text.size());
  result.path = origin.source->name;
  result.line = origin.line;
  if (is_repeat(rule)) {
    const Helper& helper = *helper_of(grammar.rules[rule].lhs);
    const auto use = helper.uses.lower_bound(offset);
    const bool is_found = use != helper.uses.end() && use->first < text.size();
    result.text = (is_found ? use->second : helper.shown) + " in " + origin.owner;
    if (is_found) {
      result.line += std::ranges::count(text.substr(offset, use->first - offset), '\n');
      offset = use->first;
    }
  }
  const std::size_t line_start = text.substr(0, offset).rfind('\n') + 1;
  result.column = advanced({line_start}, text, offset).column;
  return result;
}

}  // namespace parsecheck
