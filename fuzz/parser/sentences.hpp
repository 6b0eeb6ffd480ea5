#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "fuzz/random.hpp"
#include "model/tree.hpp"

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
  // Rules from the top down, each expanding the place before it. The last position is 0.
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
  // Grown at random places.
  std::optional<Word> bushy(Random& random, std::size_t max_length) const;
  // Grown along one path, so that its tree is as deep as it can be.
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
  std::vector<std::vector<Place>> uses_;  // in useful rules
  std::vector<std::size_t> length_;       // of a shortest yield
  std::vector<RuleId> shortest_rule_;
  std::vector<std::optional<Place>> parent_;  // in a shortest sentence through the symbol
  std::vector<bool> unbounded_;               // its trees have no greatest depth
};

}  // namespace parsecheck
