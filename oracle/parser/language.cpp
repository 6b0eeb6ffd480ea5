#include "oracle/parser/language.hpp"

#include <algorithm>
#include <stdexcept>

#include "formats/answers/grammar_text.hpp"
#include "reference/lr/lr.hpp"
#include "reference/parse/parse.hpp"

namespace parsecheck {
namespace {

constexpr std::uint64_t table_steps = 400'000'000;
constexpr std::uint64_t reference_table_steps = 5'000'000;
constexpr std::uint64_t word_steps = 200'000'000;

}  // namespace

Language::Language(Grammar grammar, Word barred, const GrammarEngine& engine, Conflicts conflicts)
    : grammar_(std::move(grammar)),
      barred_(std::move(barred)),
      engine_(engine),
      conflicts_(conflicts) {
  Budget budget(table_steps);
  if (has_precedence()) {
    const LrSummary summary = engine.lr_summary(grammar_, LrMethod::lalr, 1, budget);
    if (summary.resolved == 0) grammar_.precedence.clear();
    if (!summary.has_conflicts()) conflicts_ = Conflicts::both_ways;
  }
  parser_ =
      (conflicts_ == Conflicts::as_yacc ? engine.yacc_parser : engine.parser)(grammar_, budget);

  bare_rules_ = grammar_;
  bare_rules_.precedence.clear();
  for (Rule& rule : bare_rules_.rules) rule.prec.reset();
  std::erase_if(bare_rules_.rules, [&](const Rule& rule) { return is_barred(rule.rhs); });
  const std::vector<bool> useful = engine.symbol_facts(bare_rules_).useful;
  std::erase_if(bare_rules_.rules, [&](const Rule& rule) {
    return !useful[rule.lhs] ||
           !std::ranges::all_of(rule.rhs, [&](Symbol symbol) { return useful[symbol]; });
  });
}

bool Language::is_barred(const Word& word) const {
  return std::ranges::find_first_of(word, barred_) != word.end();
}

ParseResult Language::parse(const Word& word, std::size_t max_trees) const {
  Budget budget(word_steps);
  return is_barred(word) ? ParseResult{} : parser_(word, max_trees, shared_ ? *shared_ : budget);
}

LrTable Language::table(const GrammarEngine& builder, Budget& budget) const {
  LrTable built = builder.lr_table(grammar_, LrMethod::lalr, 1, budget);
  return conflicts_ == Conflicts::as_yacc ? reference::settled_as_yacc(std::move(built)) : built;
}

// For most real grammars the reference is too slow to build the table. It then runs the engine's
// table, and checks the resulting trees against the rules.
ParseResult Language::reference_parse(const Word& word, std::size_t max_trees) const {
  if (is_barred(word)) return {};
  Budget budget(table_steps);
  if (!has_precedence()) return reference::chart_parser(grammar_, budget)(word, max_trees, budget);
  if (!reference_table_) {
    reference_table_ = within(reference_table_steps, [&](Budget& allowance) {
      return table(reference_grammar_engine(), allowance);
    });
  }
  if (!reference_table_) reference_table_ = table(engine_, budget);
  const auto run =
      reference_table_->summary.has_conflicts() ? reference::parse_all_runs : reference::lr_parse;
  const ParseResult result =
      run(grammar_, *reference_table_, word, std::max<std::size_t>(max_trees, 1), budget);
  const auto is_right = [&](const Tree& tree) { return reference::yield(grammar_, tree) == word; };
  return std::ranges::all_of(result.trees, is_right) ? result : ParseResult{};
}

ParseResult Language::surely_parse(const Word& word, std::size_t max_trees) const {
  ParseResult result = reference_parse(word, max_trees);
  if (result.accept == contains(word)) return result;
  throw std::logic_error("a defect of parsecheck: its engines disagree about the word " +
                         show_word(grammar_, word));
}

}  // namespace parsecheck
