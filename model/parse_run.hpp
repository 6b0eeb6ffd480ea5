#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "model/lr_table.hpp"
#include "model/tree.hpp"

namespace parsecheck {

// An expansion or a reduction, made when `position` tokens had been read.
struct RuleStep {
  RuleId rule = 0;
  std::uint32_t position = 0;

  bool operator==(const RuleStep&) const = default;
};

// What a deterministic parser did with a word. With more than one token of lookahead, it may stop
// before the error position.
struct ParserRun {
  std::optional<Tree> tree{};  // if the word was accepted
  std::size_t read = 0;
  std::vector<RuleStep> steps{};
};

// A deterministic parser, which must not outlive its grammar. It is empty for a grammar whose table
// has a conflict.
using WordRunner = std::function<ParserRun(const Word&, Budget&)>;

// The symbols before the item's dot derive the tokens [begin, end).
struct SpannedItem {
  Item item{};
  std::uint32_t begin = 0;
  std::uint32_t end = 0;

  auto operator<=>(const SpannedItem&) const = default;
};

// All the trees of a word. Node 0 is the root.
struct SharedForest {
  struct Alternative {
    RuleId rule = 0;
    std::vector<std::uint32_t> children{};  // one node for each nonterminal of the right side
  };
  struct Node {
    Symbol symbol = 0;
    std::uint32_t begin = 0;
    std::uint32_t end = 0;
    std::vector<Alternative> alternatives{};
  };
  std::vector<Node> nodes{};
};

// Optional outputs of a general parser. It fills in those that are not null.
struct ParseLog {
  std::vector<SpannedItem>* items = nullptr;  // as they are found, some more than once
  SharedForest* forest = nullptr;
};

}  // namespace parsecheck
