#include "oracle/equivalence/lexers.hpp"

#include <algorithm>

#include "formats/regex/pattern.hpp"
#include "oracle/scanner/engine.hpp"

namespace parsecheck {
namespace {

constexpr std::uint64_t steps_per_lexer_proof = 1'000'000;
constexpr std::size_t tiny_texts = 40;  // those of up to three of the letters a, b and c

}  // namespace

Outcome lexer_proofs_hold(const LexerPair& pair, const LexerProvers& provers, Budget& budget) {
  const auto are_unlike = [](Symbol one, Symbol next) { return one != next; };
  const auto compared = within(steps_per_lexer_proof, [&](Budget& share) {
    return provers.compare(pair.first, pair.second, share);
  });
  const auto follows = within(steps_per_lexer_proof, [&](Budget& share) {
    return provers.follows(pair.first, pair.second, are_unlike, share);
  });
  const bool equal = compared && compared->equal;
  std::vector<std::string> texts{""};
  for (std::size_t i = 0; texts.size() < tiny_texts; ++i) {
    for (const char letter : {'a', 'b', 'c'}) texts.push_back(texts[i] + letter);
  }
  texts.insert(texts.end(), pair.inputs.begin(), pair.inputs.end());
  for (const std::string& text : texts) {
    if (!equal && follows != true) break;
    const std::optional<Word> word = word_by_reference(pair.first, text, budget);
    if (word == word_by_reference(pair.second, text, budget)) continue;
    if (equal || (word && std::ranges::adjacent_find(*word) == word->end())) {
      return Mismatch{"the lexer and a changed copy of it differ on " + show_text(text),
                      equal ? "they are equal" : "the copy follows it"};
    }
  }
  return compared && follows ? Outcome(Agree{}) : Skip{"a prover is out of budget", true};
}

}  // namespace parsecheck
