#pragma once

#include <compare>
#include <cstdint>
#include <string>
#include <vector>

#include "model/expression.hpp"

// Constrained decoding: which tokens of a language model keep its output inside a grammar?
namespace parsecheck {

// The bytes of each token. A token may start or end inside a character. An empty one stands for a
// special token of a model, which is no text and so is never allowed.
using TokenList = std::vector<std::string>;
using TokenIds = std::vector<std::uint32_t>;

// What may follow a text that starts the UTF-8 of a sentence.
struct TokenMask {
  TokenIds allowed{};  // ascending: the tokens with which the text still starts a sentence
  bool end = false;    // the text is a sentence

  bool operator==(const TokenMask&) const = default;
};

struct TokenPrefix {
  TokenIds tokens{};
  TokenIds undone{};  // the engine takes these after `tokens`, and then rolls them back

  auto operator<=>(const TokenPrefix&) const = default;
};

struct DecoderCase {
  ExpressionGrammar grammar{};  // of texts, sets and calls of rules; its start rule is "root"
  TokenList vocabulary{};       // distinct, and none is empty
  std::vector<TokenPrefix> inputs{};

  std::string text_of(const TokenIds& tokens) const {
    std::string text;
    for (const std::uint32_t token : tokens) text += vocabulary[token];
    return text;
  }
  auto operator<=>(const DecoderCase&) const = default;
};

}  // namespace parsecheck
