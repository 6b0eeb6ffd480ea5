// What is not modelled leaves the true language between two bounds. Prose stands for at least no
// text, and for at most every text. A rule with a guard, such as a predicate, is at least never
// used, and at most always. An answer is decided if both bounds give it.

#include "queries/parse/prose.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "fuzz/parser/parser.hpp"
#include "optimized/scanner/lexer.hpp"

namespace parsecheck::queries {
namespace {

std::string depends_on_prose(const std::vector<ProseRule>& rules) {
  return fmt::format("the answer depends on {}, which the rules do not spell out (see --define)",
                     show_prose(rules));
}

}  // namespace

std::optional<std::string> doubt_about_rejection(const GrammarFile& file, const Lexicon& lexicon,
                                                 const std::string& text, bool by_reference,
                                                 Budget& budget) {
  const std::vector<ProseRule> prose = prose_in_use(file);
  if (prose.empty()) return std::nullopt;
  Grammar widest = file.grammar;
  Lexicon any_text = lexicon;
  any_text.add({utf8_regex({{0, last_code_point}})}, {add_terminal(widest)});
  const optimized::LexedText lexed = optimized::Lexer(any_text, budget).read(text, budget);
  if (!lexed.error.empty()) return std::nullopt;

  const Symbol anything = add_nonterminal(widest);
  std::map<Symbol, Symbol> stand_ins;
  for (const ProseRule& rule : prose) {
    if (rule.terminal) stand_ins[*rule.terminal] = add_nonterminal(widest);
  }
  for (Rule& rule : widest.rules) {
    for (Symbol& symbol : rule.rhs)
      symbol = stand_ins.contains(symbol) ? stand_ins[symbol] : symbol;
  }
  for (const auto& entry : stand_ins) widest.rules.push_back({entry.second, {anything}});
  widest.rules.push_back({anything});
  for (const Symbol token : std::set(lexed.word.begin(), lexed.word.end())) {
    widest.rules.push_back({anything, {anything, token}});
  }

  const ParseResult result =
      parse_by_method(widest, lexed.word, {.by_reference = by_reference}, budget).result;
  if (!result.accept) return std::nullopt;
  std::set<Symbol> in_tree;
  for (const Tree& tree : result.trees) {
    for (const RuleId rule : tree.rules) in_tree.insert(widest.rules[rule].lhs);
  }
  std::vector<ProseRule> used;
  std::ranges::copy_if(prose, std::back_inserter(used), [&](const ProseRule& rule) {
    return rule.terminal && in_tree.contains(stand_ins[*rule.terminal]);
  });
  return depends_on_prose(used.empty() ? prose : used);
}

std::optional<std::string> doubt_about_acceptance(const GrammarFile& file, const Word& word,
                                                  const std::vector<Tree>& trees,
                                                  const ParseRequest& request, Budget& budget) {
  if (file.in_guards.empty()) return std::nullopt;
  const auto is_free = [&](RuleId rule) {
    return !file.origins[rule].guard || !file.origins[rule].guard.may_reject;
  };
  if (!trees.empty() && std::ranges::all_of(trees[0].rules, is_free)) return std::nullopt;
  Grammar narrowest = file.grammar;
  narrowest.rules.clear();
  for (const RuleId rule : file.grammar.rule_ids() | std::views::filter(is_free)) {
    narrowest.rules.push_back(file.grammar.rules[rule]);
  }
  const ParseRequest plain{
      .by_reference = request.by_reference, .max_trees = 0, .conflicts = request.conflicts};
  if (parse_by_method(narrowest, word, plain, budget).result.accept) return std::nullopt;
  return fmt::format("the answer depends on what is not modelled: {} (see --as-modelled)",
                     fmt::join(file.unmodelled, "; "));
}

std::optional<std::string> doubt_about_tokens(const GrammarFile& file) {
  std::vector<ProseRule> inside = file.prose;
  std::erase_if(inside, [](const ProseRule& rule) { return rule.terminal.has_value(); });
  return inside.empty() ? std::nullopt : std::optional(depends_on_prose(inside));
}

}  // namespace parsecheck::queries
