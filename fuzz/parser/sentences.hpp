#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "fuzz/random.hpp"
#include "model/grammar.hpp"
#include "model/tree.hpp"

// Makes and shrinks the words with which a grammar is tested.
namespace parsecheck {

// Derives sentences of a grammar, which must outlive it. Each function gives nothing if there is
// no such sentence of at most `max_length` tokens. Precedence is ignored.
class Sentences {
 public:
  // A symbol on the right side of a rule.
  struct Place {
    RuleId rule = 0;
    std::size_t position = 0;

    auto operator<=>(const Place&) const = default;
  };
  // A way down a tree. Each rule expands the symbol at the place before it. The position of the
  // last place is unused, and is 0.
  using Path = std::vector<Place>;
  // Given the path to a nonterminal, it may choose the rule. If it does not, a shortest one is
  // used.
  using Chooser = std::function<std::optional<RuleId>(const Path&, Symbol)>;

  // No sentence holds a `barred` terminal.
  explicit Sentences(const Grammar& grammar, const Word& barred = {});

  // A shortest sentence that uses the rule.
  std::optional<Word> using_rule(RuleId rule, std::size_t max_length) const;
  // A shortest one in which `child` expands the symbol at `position` of the rule.
  std::optional<Word> using_pair(RuleId rule, std::size_t position, RuleId child,
                                 std::size_t max_length) const;
  // A sentence whose tree is grown at random places.
  std::optional<Word> bushy(Random& random, std::size_t max_length) const;
  // A sentence whose tree is grown along one path, to be as deep as possible.
  std::optional<Word> deep(Random& random, std::size_t max_length) const;
  // A tree that contains the path, inside a shortest context. The chooser's rules are used as long
  // as the sentence stays within `max_length`, though the path alone may exceed that. Gives nothing
  // for a tree of over 100,000 nodes.
  std::optional<Tree> tree_with(Path path, std::size_t max_length,
                                const Chooser& choose = {}) const;
  // A random tree that contains the path, with about `spare` more tokens than the path needs.
  std::optional<Tree> tree_around(Path path, std::size_t spare, Random& random) const;
  // A shortest sentence in which the symbol derives this form.
  std::optional<Word> in_context(Symbol symbol, Word form, std::size_t max_length) const;
  // A shortest word that the form derives.
  std::optional<Word> finished(const Word& form, std::size_t max_length) const;

  // The length of a shortest sentence that uses this useful rule.
  std::size_t length_using(RuleId rule) const;
  // Whether some sentence uses the rule.
  bool is_useful(RuleId rule) const;
  // The productive rules of a nonterminal.
  const std::vector<RuleId>& rules_of(Symbol symbol) const { return rules_of_[symbol]; }

 private:
  void find_shortest_yields(const Word& barred);
  void find_shortest_contexts();
  void find_unbounded_symbols();
  std::size_t length_of(const Word& form) const;
  Tree expanded(const Path& path, std::size_t spare, const Chooser& choose) const;

  const Grammar& grammar_;
  std::vector<std::vector<RuleId>> rules_of_;
  std::vector<std::vector<Place>> uses_;  // where each symbol stands in useful rules
  std::vector<std::size_t> length_;       // of each symbol's shortest word
  std::vector<std::size_t> around_;       // of its shortest context
  std::vector<RuleId> shortest_rule_;
  std::vector<std::optional<Place>> parent_;  // the symbol's place in a shortest sentence
  std::vector<bool> unbounded_;               // whether the symbol has trees of any depth
};

// A length for test words that allows some variety, and a shortest sentence through each rule
// unless that has more than `longest` tokens.
std::size_t word_length_for(const Grammar& grammar, std::size_t longest);

// About `count` distinct words, shortest first: the very short ones, sentences that cover the
// rules and pairs of rules, random sentences, and words one edit away from those. Which of them
// are sentences is for the oracle to say.
std::vector<Word> test_words(const Grammar& grammar, Random& random, std::size_t count,
                             std::size_t max_length);

// Deeply nested sentences of about `length` tokens, and a near miss of each.
std::vector<Word> deep_words(const Grammar& grammar, Random& random, std::size_t count,
                             std::size_t length);

// The word with one token dropped, added, replaced, doubled or swapped, or with its end cut off.
Word near_miss(Word word, Symbol terminal_count, Random& random);

// A shortest sentence through each entry of the LALR(1) or LR(1) table, and for each empty entry a
// word that goes wrong exactly there. If there are more than `count`, this gives a sample. If the
// table takes too long to build, it gives none.
std::vector<Word> table_words(const Grammar& grammar, Random& random, std::size_t count,
                              std::size_t max_length);

// A node of a tree, and the tokens [begin, end) that it derives.
struct Constituent {
  RuleId rule = 0;
  std::size_t begin = 0;
  std::size_t end = 0;
  std::vector<std::size_t> cuts{};  // where each symbol of the rule begins, and then `end`
};

// The nodes of the tree, in preorder.
std::vector<Constituent> constituents_of(const Grammar& grammar, const Tree& tree);

Word part_of(const Word& word, std::size_t begin, std::size_t end);
// The word with its tokens [begin, end) replaced by `part`.
Word spliced(Word word, std::size_t begin, std::size_t end, const Word& part = {});

// Words that are simpler than this one, simplest first. They come from removing a run of tokens,
// from replacing a node's tokens by a shortest word of its symbol, and from putting a node's tokens
// into a shortest context.
std::vector<Word> simpler_words(const Word& word, const std::vector<Tree>& trees,
                                const Grammar& grammar, const Sentences& sentences);

// Replaces the word by the first simpler one that still `fails`, until there is none.
Word shrunk_word(Word word, const Grammar& grammar, const Sentences& sentences,
                 const std::function<std::vector<Tree>(const Word&)>& trees_of,
                 const std::function<bool(const Word&)>& fails);

}  // namespace parsecheck
