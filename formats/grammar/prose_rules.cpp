#include <fmt/format.h>

#include "formats/grammar/grammar_file.hpp"
#include "formats/text/text.hpp"

namespace parsecheck {

std::vector<ProseRule> prose_in_use(const GrammarFile& file) {
  if (file.prose.empty()) return {};
  const Grammar& grammar = file.grammar;
  std::vector<Word> used(grammar.symbol_count());
  for (const Rule& rule : grammar.rules) {
    used[rule.lhs].insert(used[rule.lhs].end(), rule.rhs.begin(), rule.rhs.end());
  }
  std::vector<bool> is_reached(grammar.symbol_count());
  for (Word open{grammar.start}; !open.empty();) {
    const Symbol symbol = open.back();
    open.pop_back();
    if (!is_reached[symbol]) open.insert(open.end(), used[symbol].begin(), used[symbol].end());
    is_reached[symbol] = true;
  }
  std::vector<ProseRule> prose = file.prose;
  std::erase_if(
      prose, [&](const ProseRule& rule) { return rule.terminal && !is_reached[*rule.terminal]; });
  return prose;
}

std::vector<ProseRule> rules_in_prose(const GrammarFile& file) {
  std::vector<ProseRule> prose = prose_in_use(file);
  std::erase_if(prose, [&](const ProseRule& rule) {
    return !rule.terminal || !file.grammar.names[*rule.terminal].starts_with('<' + rule.name);
  });
  return prose;
}

std::string show_prose(const std::vector<ProseRule>& prose) {
  std::vector<std::string> names;
  for (const ProseRule& rule : prose) {
    names.push_back(fmt::format("{} (line {})", rule.name, rule.line));
  }
  return clipped(fmt::to_string(fmt::join(names, ", ")), 400);
}

}  // namespace parsecheck
