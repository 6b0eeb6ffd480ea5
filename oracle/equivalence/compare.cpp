// Equality of context-free languages is undecidable, so this tries both ways and may give up. First
// come the proofs of equality. Then it takes turns between listing all words of the next length and
// probing with longer words. The reference confirms a word before it is reported.

#include "oracle/equivalence/equivalence.hpp"

#include <algorithm>
#include <map>
#include <utility>

#include "optimized/equivalence/proofs.hpp"
#include "optimized/parse/parse.hpp"
#include "reference/parse/parse.hpp"

namespace parsecheck {
namespace {

// The budget for listing words grows each round, from the first value to the second. The second
// bounds the memory.
constexpr std::uint64_t quick_listing = 2'000'000;
constexpr std::uint64_t longest_listing = 128'000'000;
// The steps spent on looking for a shorter word, once one is known.
constexpr std::uint64_t last_listing = 16'000'000;
constexpr std::uint64_t steps_to_compare_trees = 500;  // for each token

// Gives each rule a bracket that is named for its label, and a closing one. Two grammars have the
// same trees exactly if they then have the same words.
std::array<Grammar, 2> bracketed(std::array<Grammar, 2> grammars,
                                 const std::array<NodeLabels, 2>& labels) {
  const Symbol closing = grammars[0].terminal_count;
  std::map<std::string, Symbol> brackets{{"", closing}};
  for (const std::string& label : labels | std::views::join) {
    brackets.emplace(label, closing + brackets.size());
  }
  const Symbol added = brackets.size();
  for (const std::size_t side : {0, 1}) {
    Grammar& grammar = grammars[side];
    for (Rule& rule : grammar.rules) {
      const Symbol opening = brackets[labels[side][rule.lhs]];
      rule.lhs += added;
      for (Symbol& symbol : rule.rhs) symbol += symbol < closing ? 0 : added;
      if (opening == closing) continue;
      rule.rhs.insert(rule.rhs.begin(), opening);
      rule.rhs.push_back(closing);
    }
    grammar.names.insert(grammar.names.begin() + closing, added, "");
    grammar.terminal_count += added;
    grammar.start += added;
  }
  return grammars;
}

class Comparer {
 public:
  Comparer(const Language& first, const Language& second, const Question& question,
           const ComparisonLimits& limits)
      : sides_{&first, &second},
        question_(question),
        limits_(limits),
        part_(question.only.value_or(0)),
        whole_(1 - part_),
        relation_(question.only ? optimized::Relation::included : optimized::Relation::equal) {}

  Comparison run(const Probe& probe) {
    prove();
    std::uint64_t steps = quick_listing;
    for (std::size_t round = 0; round < limits_.rounds && !is_decided(); ++round) {
      if (steps <= longest_listing) enumerate(std::exchange(steps, 4 * steps));
      if (is_decided() || is_exhausted() || limits_.deadline.passed()) break;
      if (const auto word = probe(round)) confirm(*word);
    }
    if (result_.word) enumerate(last_listing);
    if (!is_decided() && has_precedence() && !question_.only && !question_.trees) {
      result_.equal_without_precedence = derive_alike();
    }
    return result_;
  }

 private:
  bool is_decided() const { return result_.because || result_.word; }
  bool has_precedence() const { return std::ranges::any_of(sides_, &Language::has_precedence); }
  std::size_t next_length() const { return result_.checked_up_to ? *result_.checked_up_to + 1 : 0; }
  bool is_exhausted() const { return limits_.length && next_length() > *limits_.length; }

  void attempt(const char* name, std::uint64_t steps, const auto& proof) {
    if (!is_decided() && within(steps, proof).value_or(false)) result_.because = name;
  }

  bool derive_alike() const {
    const auto proof = [&](Budget& budget) {
      return optimized::derive_each_others_rules(sides_[0]->bare_rules(), sides_[1]->bare_rules(),
                                                 relation_, budget);
    };
    return within(limits_.proof_steps, proof).value_or(false);
  }

  // Precedence only takes words and trees away, so it does no harm on the smaller side.
  void prove() {
    if (question_.only ? !sides_[whole_]->has_precedence() : !has_precedence()) {
      std::array rules{sides_[0]->bare_rules(), sides_[1]->bare_rules()};
      if (question_.trees) rules = bracketed(std::move(rules), *question_.trees);
      prove_by_rules(rules[part_], rules[whole_]);
    }
    if (has_precedence() && !is_decided()) prove_by_tables();
  }

  void prove_by_tables() {
    std::array grammars{sides_[0]->grammar(), sides_[1]->grammar()};
    for (const std::size_t side : {0, 1}) {
      if (question_.trees) grammars[side].names = (*question_.trees)[side];
    }
    const Grammar& one = grammars[part_];
    const Grammar& other = grammars[whole_];
    if (one.start == other.start && one.rules == other.rules &&
        one.precedence == other.precedence && sides_[0]->conflicts() == sides_[1]->conflicts() &&
        (!question_.trees || one.names == other.names)) {
      result_.because = "the rules and the precedence declarations are the same";
    }
    const optimized::TableMatch match{relation_, sides_[0]->barred(), question_.trees.has_value()};
    attempt(question_.only ? "one LALR(1) table can make every move of the other"
                           : "the LALR(1) tables are bisimilar after precedence",
            4 * limits_.proof_steps, [&](Budget& budget) {
              const GrammarEngine& engine = sides_[0]->engine();
              return optimized::are_bisimilar(one, sides_[part_]->table(engine, budget), other,
                                              sides_[whole_]->table(engine, budget), match, budget);
            });
  }

  void prove_by_rules(const Grammar& one, const Grammar& other) {
    attempt("the useful rules are the same, up to order and renaming", limits_.proof_steps,
            [&](Budget& budget) { return optimized::have_same_rules(one, other, budget); });
    attempt(question_.only ? "one grammar derives the other's rules"
                           : "each grammar derives the other's rules",
            limits_.proof_steps, [&](Budget& budget) {
              return optimized::derive_each_others_rules(one, other, relation_, budget);
            });
    if (is_decided()) return;
    const auto equations = within(limits_.proof_steps, [&](Budget& budget) {
                             return optimized::compare_equations(one, other, relation_, budget);
                           }).value_or(optimized::EquationsCompared{});
    if (equations.holds && question_.only) {
      result_.because = "after inlining, each rule takes no more than its counterpart";
    } else if (equations.holds) {
      result_.because = equations.regular
                            ? "both languages are regular, and their automata are equivalent"
                            : "the rules are the same after inlining, and writing lists as repeats";
    } else if (equations.word && !equations.word->empty() && !question_.trees) {
      const std::size_t length = equations.word->size();
      result_.checked_up_to = std::min(length - 1, limits_.length.value_or(length));
      confirm(*equations.word);
    }
  }

  // A word that the reference cannot judge in its budget is not shown.
  void confirm(const Word& word) try {
    if (limits_.length && word.size() > *limits_.length) return;
    std::optional<Excess> excess = excess_in(sides_, {word, word}, question_, true);
    if (!excess) return;
    result_.word = word;
    result_.accepted_by = excess->side;
    result_.trees = std::move(excess->trees);
  } catch (const OutOfBudget&) {
    return;
  }

  WordSet words_of(const Language& language, std::size_t length, Budget& budget) const {
    WordSet words = &language.engine() == &reference_grammar_engine()
                        ? reference::words_up_to(language.bare_rules(), length, budget)
                        : optimized::words_up_to(language.bare_rules(), length, budget);
    std::erase_if(words, [&](const Word& word) {
      if (word.size() < length) return true;
      if (!language.has_precedence()) return false;
      budget.spend(30 * length);
      return !language.contains(word);
    });
    return words;
  }

  // Compares the words of one length after another, until the steps are used up.
  void enumerate(std::uint64_t steps) try {
    Budget budget(steps);
    while (!is_exhausted() && !result_.is_shortest()) {
      const std::size_t length = next_length();
      if (length > 0 && limits_.deadline.passed()) return;
      const std::array words{words_of(*sides_[0], length, budget),
                             words_of(*sides_[1], length, budget)};
      std::vector<Word> all;
      std::ranges::set_union(words[0], words[1], std::back_inserter(all));
      const auto found = std::ranges::find_if(all, [&](const Word& word) {
        const bool in_first = words[0].contains(word);
        if (in_first != words[1].contains(word)) return question_.only != (in_first ? 1U : 0U);
        if (!question_.trees) return false;
        budget.spend(steps_to_compare_trees * (length + 1));
        return excess_in(sides_, {word, word}, question_).has_value();
      });
      if (found != all.end()) return confirm(*found);
      result_.checked_up_to = length;
    }
  } catch (const OutOfBudget&) {
    return;
  }

  std::array<const Language*, 2> sides_;
  const Question& question_;
  const ComparisonLimits& limits_;
  // The proofs are to show that the side `part_` has this relation to the side `whole_`.
  std::size_t part_;
  std::size_t whole_;
  optimized::Relation relation_;
  Comparison result_;
};

}  // namespace

Comparison compare_languages(const Language& first, const Language& second,
                             const Question& question, const ComparisonLimits& limits,
                             const Probe& probe) {
  return Comparer(first, second, question, limits).run(probe);
}

}  // namespace parsecheck
