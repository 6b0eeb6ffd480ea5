// Builds LL(k) tables. A row is a nonterminal A with a context L, the set of lookaheads that may
// follow it, and predicts A → α on First_k(α) ⊕_k L. The strong method takes Follow_k(A) for L. The
// full method passes exact contexts down from the start symbol, so A may have several rows.

#include <array>

#include "optimized/ll/ll.hpp"
#include "optimized/sets/set_pool.hpp"
#include "optimized/sets/sets.hpp"

namespace parsecheck::optimized {
namespace {

struct Predictor {
  Predictor(const Grammar& grammar, std::size_t k, Budget& steps)
      : budget(steps),
        rules(grammar),
        words(grammar.terminal_count, k, budget),
        first(first_of_items(rules, words, budget)) {}

  std::vector<BitSet> follow() { return follow_of_symbols(rules, first, words, budget); }

  BitSet lookaheads(RuleId rule, const BitSet& context) {
    return words.concatenate(first[rules.first_item(rule)], context);
  }

  bool has_conflict(Symbol nonterminal, const BitSet& context) {
    if (rules.rules_of(nonterminal).size() < 2) return false;
    BitSet taken;
    for (const RuleId rule : rules.rules_of(nonterminal)) {
      const BitSet predicted = lookaheads(rule, context);
      if (!(predicted & taken).empty()) return true;
      taken |= predicted;
    }
    return false;
  }

  // Describes the first conflict of a row, which must have one.
  LlConflict conflict(Symbol nonterminal, const BitSet& context) {
    std::map<WordId, std::vector<RuleId>> predicted;
    for (const RuleId rule : rules.rules_of(nonterminal)) {
      lookaheads(rule, context).for_each([&](WordId word) {
        budget.spend(16);
        predicted[word].push_back(rule);
      });
    }
    const auto entry =
        std::ranges::find_if(predicted, [](const auto& each) { return each.second.size() > 1; });
    return {nonterminal, words.spell(context), words.spell(entry->first), entry->second};
  }

  Budget& budget;
  RuleIndex rules;
  KWords words;
  std::vector<BitSet> first;
};

// The rows (nonterminal, context), numbered as they are reached from the start symbol's.
class RowSet {
 public:
  RowSet(Predictor& predictor, LlMethod method)
      : predictor_(predictor), method_(method), contexts_(predictor.words, predictor.budget) {
    const Symbol start = predictor.rules.grammar().start;
    if (method == LlMethod::strong) {
      for (const BitSet& set : predictor.follow()) follow_.push_back(contexts_.intern(set));
    }
    add(start, method == LlMethod::strong ? follow_[start] : SetPool::just_empty_word);
  }

  std::uint32_t size() const { return rows_.size(); }
  Symbol nonterminal(std::uint32_t row) const { return rows_[row][0]; }
  const BitSet& context(std::uint32_t row) const { return contexts_[rows_[row][1]]; }

  // Adds the rows of the rule's nonterminals, and returns their numbers.
  std::vector<std::size_t> expand(std::uint32_t row, RuleId rule) {
    const RuleIndex& rules = predictor_.rules;
    predictor_.budget.spend(8 + rules.length(rule));
    std::vector<std::size_t> children;
    for (ItemId item = rules.first_item(rule); !rules.is_finished(item); ++item) {
      if (rules.expects_terminal(item)) continue;
      children.push_back(add(rules.after_dot(item), child_context(row, item)));
    }
    return children;
  }

 private:
  SetId child_context(std::uint32_t row, ItemId item) {
    if (method_ == LlMethod::strong) return follow_[predictor_.rules.after_dot(item)];
    return contexts_.concatenate(contexts_.intern(predictor_.first[item + 1]), rows_[row][1]);
  }

  std::uint32_t add(Symbol symbol, SetId set) {
    return rows_.intern(std::array{symbol, set}, predictor_.budget).id;
  }

  Predictor& predictor_;
  LlMethod method_;
  SetPool contexts_;
  std::vector<SetId> follow_;
  Interner rows_;
};

bool is_strong_ll(Predictor& predictor) {
  const std::vector<BitSet> follow = predictor.follow();
  return std::ranges::none_of(predictor.rules.grammar().nonterminals(), [&](Symbol symbol) {
    return predictor.has_conflict(symbol, follow[symbol]);
  });
}

// Adds rows until one has a conflict, and returns that one.
std::optional<std::uint32_t> first_conflicting_row(Predictor& predictor, RowSet& rows) {
  for (std::uint32_t row = 0; row < rows.size(); ++row) {
    const Symbol nonterminal = rows.nonterminal(row);
    if (predictor.has_conflict(nonterminal, rows.context(row))) return row;
    for (const RuleId rule : predictor.rules.rules_of(nonterminal)) rows.expand(row, rule);
  }
  return std::nullopt;
}

}  // namespace

LlTable ll_table(const Grammar& grammar, LlMethod method, std::size_t k, Budget& budget) {
  Predictor predictor(grammar, k, budget);
  LlTable table{.k = k};
  if (predictor.rules.empty_language()) return table;
  RowSet rows(predictor, method);
  for (std::uint32_t id = 0; id < rows.size(); ++id) {
    budget.spend(40);
    LlRow& row = table.rows.emplace_back();
    row.nonterminal = rows.nonterminal(id);
    row.context = predictor.words.spell(rows.context(id));
    for (const RuleId rule : predictor.rules.rules_of(row.nonterminal)) {
      predictor.lookaheads(rule, rows.context(id)).for_each([&](WordId word) {
        budget.spend(24);
        row.predictions[predictor.words.spell(word)].push_back(rule);
      });
      row.children[rule] = rows.expand(id, rule);
    }
  }
  return table;
}

// Every strong LL(k) grammar is LL(k), and for k ≤ 1 the classes are equal. So the cheaper strong
// test usually decides.
bool is_ll(const Grammar& grammar, LlMethod method, std::size_t k, Budget& budget) {
  Predictor predictor(grammar, k, budget);
  if (is_strong_ll(predictor)) return true;
  if (method == LlMethod::strong || k <= 1) return false;
  RowSet rows(predictor, method);
  return !first_conflicting_row(predictor, rows);
}

std::optional<LlConflict> ll_conflict(const Grammar& grammar, LlMethod method, std::size_t k,
                                      Budget& budget) {
  Predictor predictor(grammar, k, budget);
  if (predictor.rules.empty_language()) return std::nullopt;
  RowSet rows(predictor, method);
  const auto row = first_conflicting_row(predictor, rows);
  if (!row) return std::nullopt;
  return predictor.conflict(rows.nonterminal(*row), rows.context(*row));
}

}  // namespace parsecheck::optimized
