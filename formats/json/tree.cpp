#include "formats/json/grammar.hpp"

#include <nlohmann/json.hpp>

#include "formats/answers/tree_walk.hpp"
#include "formats/json/json.hpp"

namespace parsecheck {

std::string tree_to_json_text(const Grammar& grammar, const Tree& tree) {
  std::vector<std::string> heads(grammar.rule_count());
  std::vector<std::string> leaves(grammar.symbol_count());
  std::string text;
  std::size_t size = 0;
  // The pieces are a few bytes each, and so are copied faster by a loop than by a call.
  const auto put = [&](std::string_view piece) __attribute__((always_inline)) {
    if (size + piece.size() > text.size()) text.resize(size + piece.size() + 4096);
    char* out = text.data() + size;
    for (const char byte : piece) *out++ = byte;
    size += piece.size();
  };
  const auto enter = [&](RuleId rule) {
    if (heads.at(rule).empty()) heads[rule] = ",[" + std::to_string(rule);
    put(size == 0 ? heads[rule].c_str() + 1 : std::string_view(heads[rule]));
  };
  const auto leaf = [&](Symbol symbol) {
    if (leaves[symbol].empty()) leaves[symbol] = "," + to_line(grammar.names[symbol]);
    put(leaves[symbol]);
  };
  text.reserve(16 * tree.rules.size());
  walk_tree(grammar, tree, enter, leaf, [&] { put("]"); });
  text.resize(size);
  return text;
}

}  // namespace parsecheck
