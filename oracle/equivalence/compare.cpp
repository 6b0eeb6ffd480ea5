// Equality of context-free languages is undecidable, so this tries both ways and may give up. First
// come the proofs of equality. Then it takes turns between listing all words of the next length and
// probing with longer words. The reference confirms a word before it is reported.

#include "oracle/equivalence/equivalence.hpp"

#include <algorithm>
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

class Comparer {
 public:
  Comparer(const Language& first, const Language& second, const ComparisonLimits& limits)
      : first_(first), second_(second), limits_(limits) {}

  Comparison run(const Probe& probe) {
    prove();
    std::uint64_t steps = quick_listing;
    for (std::size_t round = 0; !is_decided(); ++round) {
      if (steps <= longest_listing) enumerate(std::exchange(steps, 4 * steps));
      if (is_decided() || is_exhausted() || limits_.deadline.passed()) break;
      if (const auto word = probe(round)) confirm(*word);
    }
    if (result_.word) enumerate(last_listing);
    if (!is_decided() && has_precedence()) result_.equal_without_precedence = derive_alike();
    return result_;
  }

 private:
  bool is_decided() const { return result_.because || result_.word; }
  bool has_precedence() const { return first_.has_precedence() || second_.has_precedence(); }
  std::size_t next_length() const { return result_.checked_up_to ? *result_.checked_up_to + 1 : 0; }
  bool is_exhausted() const { return limits_.length && next_length() > *limits_.length; }

  void attempt(const char* name, std::uint64_t steps, const auto& proof) {
    if (!is_decided() && within(steps, proof).value_or(false)) result_.because = name;
  }

  bool derive_alike() const {
    const auto proof = [&](Budget& budget) {
      return optimized::derive_each_others_rules(first_.bare_rules(), second_.bare_rules(), budget);
    };
    return within(limits_.proof_steps, proof).value_or(false);
  }

  void prove() {
    if (has_precedence()) {
      prove_by_tables();
    } else {
      prove_by_rules(first_.bare_rules(), second_.bare_rules());
    }
  }

  void prove_by_tables() {
    const Grammar& one = first_.grammar();
    const Grammar& other = second_.grammar();
    if (one.start == other.start && one.rules == other.rules &&
        one.precedence == other.precedence && one.lr_type == other.lr_type) {
      result_.because = "the rules and the precedence declarations are the same";
    }
    attempt(one.lr_type == LrType::lalr && other.lr_type == LrType::lalr
                ? "the LALR(1) tables are bisimilar after precedence"
                : "the tables are bisimilar after precedence",
            4 * limits_.proof_steps, [&](Budget& budget) {
              const auto table_of = first_.engine().lr_table;
              return optimized::are_bisimilar(one, table_of(one, LrMethod::lalr, 1, budget), other,
                                              table_of(other, LrMethod::lalr, 1, budget),
                                              first_.barred(), budget);
            });
  }

  void prove_by_rules(const Grammar& one, const Grammar& other) {
    attempt("the useful rules are the same, up to order and renaming", limits_.proof_steps,
            [&](Budget& budget) { return optimized::have_same_rules(one, other, budget); });
    attempt("each grammar derives the other's rules", limits_.proof_steps, [&](Budget& budget) {
      return optimized::derive_each_others_rules(one, other, budget);
    });
    if (is_decided()) return;
    const auto equations = within(limits_.proof_steps, [&](Budget& budget) {
                             return optimized::compare_equations(one, other, budget);
                           }).value_or(optimized::EquationsCompared{});
    if (equations.equal) {
      result_.because = equations.regular
                            ? "both languages are regular, and their automata are equivalent"
                            : "the rules are the same after inlining, and writing lists as repeats";
    } else if (equations.word && !equations.word->empty()) {
      const std::size_t length = equations.word->size();
      result_.checked_up_to = std::min(length - 1, limits_.length.value_or(length));
      confirm(*equations.word);
    }
  }

  // A word that the reference cannot judge in its budget is not shown.
  void confirm(const Word& word) try {
    if (limits_.length && word.size() > *limits_.length) return;
    const bool in_first = first_.surely_contains(word);
    if (in_first == second_.surely_contains(word)) return;
    result_.word = word;
    result_.accepted_by = in_first ? 0 : 1;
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
      const WordSet ours = words_of(first_, length, budget);
      const WordSet theirs = words_of(second_, length, budget);
      const auto [our, their] = std::ranges::mismatch(ours, theirs);
      if (our != ours.end() || their != theirs.end()) {
        confirm(their == theirs.end() || (our != ours.end() && *our < *their) ? *our : *their);
        return;
      }
      result_.checked_up_to = length;
    }
  } catch (const OutOfBudget&) {
    return;
  }

  const Language& first_;
  const Language& second_;
  const ComparisonLimits& limits_;
  Comparison result_;
};

}  // namespace

Comparison compare_languages(const Language& first, const Language& second,
                             const ComparisonLimits& limits, const Probe& probe) {
  return Comparer(first, second, limits).run(probe);
}

}  // namespace parsecheck
