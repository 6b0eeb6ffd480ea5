#pragma once

#include <cstddef>
#include <string>
#include <vector>

// What a parser generator implements. The meanings are those of docs/tools/protocol.md.
namespace parsecheck::api {

// Names of symbols.
using Word = std::vector<std::string>;

struct Grammar {
  struct Rule {
    std::string lhs{};
    Word rhs{};
    std::string prec{};  // the terminal of %prec, or empty
  };
  struct Level {
    std::string assoc{};  // left, right or nonassoc
    Word terminals{};
  };

  std::string start{};
  Word terminals{};
  Word nonterminals{};
  std::vector<Rule> rules{};        // a rule's number is its place here
  std::vector<Level> precedence{};  // weakest first
};

class ParserGenerator {
 public:
  enum class Class { strong_ll, ll, lr0, slr, lalr, lr, general, some };
  enum class Trees { none, one, all };

  // The generator is judged on nothing else.
  struct Claims {
    Class grammar_class = Class::general;
    std::size_t k = 1;
    Trees trees = Trees::none;
    bool errors = false;
    bool precedence = false;
    std::vector<std::string> unsupported{};  // such as "cycles"
    bool repeats_trees = false;
  };

  enum class Status { ok, conflict, refused, limit };

  struct Parse {
    bool accept = false;
    // Each tree as the numbers of its rules in preorder.
    std::vector<std::vector<std::size_t>> trees{};
    // In place of `trees`: the rules in the order that an LR parser reduces them.
    std::vector<std::size_t> reductions{};
    std::size_t error_at = 0;
    bool limit = false;  // the word passed a documented limit, and is skipped
  };

  virtual ~ParserGenerator() = default;

  virtual Claims claims() const = 0;
  // The grammar lives until the next call.
  virtual Status build(const Grammar& grammar) = 0;
  // With the parser of the latest grammar. More than `max_trees` trees need not be listed.
  virtual Parse parse(const Word& word, std::size_t max_trees) = 0;
};

}  // namespace parsecheck::api
