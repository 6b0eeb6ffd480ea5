#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "fuzz/enumerator.hpp"
#include "fuzz/random.hpp"
#include "fuzz/rotation.hpp"
#include "fuzz/shrink_step.hpp"
#include "model/grammar.hpp"
#include "model/lr_table.hpp"
#include "oracle/parser/claims.hpp"

// Makes and shrinks grammars. Their words come from sentences.hpp.
namespace parsecheck {

// edit.cpp: changes that keep a grammar well formed. None calls the optimized engine, because that
// is what a campaign tests.

// A grammar without rules. The terminals are named a, b, … and the nonterminals S, A, B, …
Grammar blank_grammar(Symbol terminals, Symbol nonterminals);
void give_plain_names(Grammar& grammar);

// Adding a terminal moves every nonterminal up by one.
Symbol add_terminal(Grammar& grammar);
Symbol add_nonterminal(Grammar& grammar);

// Keeps just these symbols, in this order. The terminals must come first, and the start symbol must
// be listed. Rules that mention another symbol are removed, and so are such tokens in the inputs.
GrammarCase with_symbols(const GrammarCase& subject, const std::vector<Symbol>& order);
GrammarCase without_symbols(const GrammarCase& subject, const std::function<bool(Symbol)>& drop);

// Each keeps the start symbol, even if that leaves it without rules.
GrammarCase without_useless_nonterminals(const GrammarCase& subject);
GrammarCase without_undefined_nonterminals(GrammarCase subject);
GrammarCase without_unused_terminals(const GrammarCase& subject);
Grammar reduced(const Grammar& grammar);

// Sorts the symbols and rules into the order in which a reader meets them from the start symbol.
GrammarCase in_reading_order(const GrammarCase& subject);

// The number of rules plus the number of symbols on their right sides.
std::size_t size_of(const Grammar& grammar);

// generate.cpp: random grammars.

// Every nonterminal has a rule, but may be useless. `size` bounds the number of rules, roughly.
Grammar uniform_grammar(Random& random, std::uint32_t size);

// The same grammar with its rules and symbols in another order, perhaps under other names.
Grammar shuffled(const Grammar& grammar, Random& random);

// A case that is small enough for every reference algorithm, and may be of any shape.
GrammarCase random_grammar_case(Random& random, std::uint32_t scale);
GrammarCase mutated_grammar_case(const GrammarCase& subject, Random& random);
// The host with the donor grafted into one rule, or the host itself if that would be too large.
GrammarCase crossed_case(const GrammarCase& host, const GrammarCase& donor, Random& random);
GrammarCase with_campaign_inputs(Grammar grammar, Random& random);

// An ambiguous expression grammar with infix, prefix, postfix and mixed operators. Some rules have
// no terminal, so only a %prec can give them a precedence.
Grammar operator_grammar(Random& random);

// Gives some terminals a precedence, and some rules a %prec. It may add a terminal that is used
// only in a %prec.
void add_precedence(Grammar& grammar, Random& random);

// mutate.cpp: random changes.

void insert_anywhere(Word& word, const Word& run, Random& random);

// Makes one small change, which may leave useless symbols.
Grammar mutated(Grammar grammar, Random& random);

// A → αβ becomes A → αB, B → β. The language stays the same, but lookaheads must pass through one
// more rule.
Grammar layered(Grammar grammar, Random& random);

// `host` with a copy of `donor` grafted into one of its rules. They share their terminals, by
// number.
Grammar crossed(Grammar host, const Grammar& donor, Random& random);

// Every grammar in which each nonterminal has a rule, up to renaming and the order of rules. Its
// size is the number of rules plus the symbols on their right sides.
class GrammarEnumerator : public Enumerator {
 public:
  void advance() override;
  // The grammar with some short words, and a lookahead k from 1 to 3.
  Case current() const override;
  std::size_t size() const override { return code_.size() + 1; }

  Grammar grammar() const;

 private:
  // A grammar is kept as the text that follows "S ->", with symbols numbered by their first use.
  // That text is counted up like the digits of a counter.
  enum class Mark : std::uint8_t { alternative, next_nonterminal, terminal, nonterminal };
  struct Letter {
    Mark mark = Mark::alternative;
    Symbol number = 0;
    auto operator<=>(const Letter&) const = default;
  };
  struct Census {
    Symbol terminals = 0;
    Symbol mentioned = 1;
    Symbol defined = 1;
  };

  Census census(std::size_t length) const;
  bool increment(std::size_t position);
  bool has_sorted_alternatives() const;

  std::vector<Letter> code_;
  std::uint64_t count_ = 0;
};

// enlarge.cpp: each function makes a grammar large in one way. The grammar usually stays in its
// class, but the caller must check that.

// Joins the grammars under a new start symbol S, with a rule S → t P for the start symbol P of each
// part and a new terminal t. With `apart`, the parts share no terminal.
Grammar united(const std::vector<Grammar>& parts, bool apart);

// Inserts `length` terminals into one rule.
Grammar with_long_rule(Grammar grammar, std::uint32_t length, Random& random);

// Moves one symbol of a rule, or none, to the end of a chain of new nonterminals. The chain's rules
// are listed top down or bottom up, because a fixed-point iteration needs many passes for one of
// these orders.
Grammar with_chain(Grammar grammar, std::uint32_t length, Random& random);

// Inserts `length` optional symbols into one rule.
Grammar with_optional_row(Grammar grammar, std::uint32_t length, Random& random);

// Adds an unreachable or unproductive nonterminal.
Grammar with_useless_symbol(Grammar grammar, Random& random);

// families.cpp: simple grammars that grow with one number, to sizes that random grammars seldom
// reach. Most are LL(1) and SLR(1), but the caller must check the class. The first three are built
// around the rules S → P X u and P → p | ε, where a parser needs the right nullability, First and
// Follow of X.

// X starts a chain or a ring of nonterminals. The rules are listed top down or bottom up, because a
// fixed-point iteration needs a pass for each link in one of these orders.
Grammar chain_grammar(std::uint32_t links, Random& random);

// X is a row of symbols that are each optional.
Grammar row_grammar(std::uint32_t length, Random& random);

// X has one alternative for each of `width` terminals, so its First set is large.
Grammar choice_grammar(std::uint32_t width, Random& random);
// A grammar with so many nonterminals, which is both LL(1) and LR(0).
Grammar branching_grammar(std::uint32_t nonterminals);

// A grammar of brackets and lists, in which short words have deep trees.
Grammar nesting_grammar(Random& random);

// breed.cpp: random walks that stay inside a set of grammars, such as a class. They reach grammars
// that independent random draws seldom hit.

// A set of grammars, given by its membership test. Only reduced grammars are tested.
using Niche = std::function<bool(const Grammar&)>;

// Tries `steps` mutations, and keeps those that leave a reduced grammar in the niche.
Grammar wander(Grammar grammar, const Niche& niche, std::uint32_t steps, std::size_t max_size,
               Random& random);

// A random member of the niche. The niche must be one that random grammars often fall into.
Grammar member_of(const Niche& niche, std::size_t max_size, Random& random);

// A small grammar in `outer` but not in `inner`, unless the search gives up.
std::optional<Grammar> between(const Niche& inner, const Niche& outer, Random& random);

inline constexpr std::uint64_t steps_to_classify = 20'000'000;

// The grammars that pass the test within `steps_to_classify` steps.
Niche budgeted_niche(std::function<bool(const Grammar&, const GrammarEngine&, Budget&)> test);
Niche class_niche(const GrammarClass& grammar_class, std::size_t k);
Niche both(Niche first, Niche second);

// Makes grammars that are in one class but not in the next smaller one, such as LALR(1) but not
// SLR(1). It covers each such boundary inside the tool's class, and the first one beyond it.
class Boundaries {
 public:
  Boundaries(const ParserClaims& claims, const Niche& taken, std::uint64_t seed);

  // A random descendant of a "founder", a grammar that a search found on the boundary. That search
  // is slow, so one founder serves several ranks in a row.
  std::optional<Grammar> bred(std::uint64_t rank, Random& random);

 private:
  struct Boundary {
    Niche inner;
    Niche outer;
    std::optional<std::uint64_t> generation{};
    std::optional<Grammar> founder{};
  };

  std::vector<Boundary> boundaries_;
  std::vector<std::size_t> turns_;
  std::uint64_t seed_;
};

// Adds a rule that starts like another and goes on with a nonterminal, so that the items of
// different nonterminals share states.
Grammar with_rival_rule(Grammar grammar, Random& random);

// In most grammars a surplus lookahead does no harm, because it lands in an empty entry of the
// table. This adds rules that fill such entries, as far as the niche allows, so that a surplus
// lookahead causes a conflict.
Grammar tightened(Grammar grammar, LrMethod method, const Niche& niche, Random& random);

// strategies.cpp: cases for a tool.

// The grammar with words that cover its rules and its table, shortest first. A rule is left
// out if it needs over `longest` tokens, by default two for each rule of the grammar.
GrammarCase with_words(Grammar grammar, Random& random, std::optional<std::size_t> longest = {});

// The ways of making a case for a parser generator. They depend only on what the tool claims, and
// not on any known defect.
std::vector<Strategy> strategies_for(const ParserClaims& claims, std::uint64_t seed);

// The most tokens in a sentence that is derived to cover a rule of a user's grammar.
constexpr std::size_t longest_given_word = 1'200;

// Changes the names that the protocol does not allow.
void make_names_plain(Grammar& grammar);

// Adapts a user's grammar to the tool. Names become ones that the protocol allows. Precedence and
// useless symbols are removed unless the tool supports them. A rule gets a %prec if tools disagree
// on which of its terminals gives it its precedence.
GrammarCase fitted(GrammarCase subject, const ParserClaims& claims);

// Adds precedence declarations that settle every remaining shift/reduce conflict as a shift, which
// is what yacc does by default.
Grammar with_default_shifts(Grammar grammar);

// The fitted grammar with the word. An empty word may mean that the user gave none, so in that case
// generated words are added.
GrammarCase given_case(Grammar grammar, Word word, const ParserClaims& claims);

// Cases made from a user's grammar: the grammar itself, its mutants, and parts of it. If the tool
// must report a conflict for the grammar, it would parse no word, so the mutants then start from a
// similar grammar that it can build.
std::vector<Strategy> strategies_around(const Grammar& grammar, const ParserClaims& claims);

// Why the tool cannot parse with the grammar as it is. Empty if it can.
std::string why_not_built(const Grammar& grammar, const ParserClaims& claims);

// Steps that simplify the grammar and its word together.
std::vector<ShrinkStep> shrink_steps(const GrammarCase&);
std::vector<std::size_t> complexity(const GrammarCase& subject);
GrammarCase with_fresh_inputs(GrammarCase candidate, const GrammarCase& parent);

// shrink_leaps.cpp: cases that no small step leads to.
std::vector<Case> rewrites_of(const GrammarCase& subject);
std::vector<Case> tiniest_like(const GrammarCase& subject);

}  // namespace parsecheck
