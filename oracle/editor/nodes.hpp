#pragma once

#include <string>
#include <vector>

#include "formats/json/field.hpp"
#include "model/ebnf.hpp"
#include "model/editor.hpp"
#include "oracle/outcome.hpp"

// Judges a tree whose nodes have places in a text. It is a list in preorder, each with its depth.
namespace parsecheck {

// The offsets from `least` to `most`, any of which is right.
struct Leeway {
  std::size_t least = 0;
  std::size_t most = 0;
};

// A node of the right tree, with the offsets at which a tool may start and end it.
struct ExpectedNode {
  std::string name{};
  std::size_t depth = 0;
  Leeway start{};
  Leeway end{};
  bool is_empty = false;
};

// A node reaches from its first token to its last. Tools put an empty node anywhere between the
// tokens around it, so a node that starts or ends with one has that leeway too. So has the root.
std::vector<ExpectedNode> placed_nodes(const ExpressionGrammar& grammar, const EbnfTree& tree,
                                       const std::vector<Lexeme>& tokens, std::size_t text_length);

// The "nodes" of a sentence.
Outcome judge_nodes(const std::vector<ExpectedNode>& right, const JsonField& result);

// The "nodes" of a non-sentence. There is no one right repair, so this checks what holds for all:
// the nodes are nested and in order, a token is what its name says, and only skipped text is in
// neither a token nor an error.
Outcome judge_recovery(const EditorCase& subject, std::u32string_view text,
                       const JsonField& result);

}  // namespace parsecheck
