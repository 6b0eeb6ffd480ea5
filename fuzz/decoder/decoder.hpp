#pragma once

#include <string>
#include <vector>

#include "fuzz/expression/grammar.hpp"
#include "fuzz/rotation.hpp"
#include "fuzz/shrink_step.hpp"
#include "oracle/decoder/decoder.hpp"

// Makes and shrinks the grammars, vocabularies and prefixes with which a decoder is tested.
namespace parsecheck {

const AllowedNodes& allowed_in_gbnf();
Expression character_text(char32_t code);

// The characters at and beside the ends of the set's ranges, and of each length of UTF-8.
std::vector<char32_t> edge_characters(const Expression& set);

// A few sentences, as UTF-8. Their characters are often those at the edges of the sets.
std::vector<std::string> random_sentences(const ExpressionGrammar& grammar, std::size_t count,
                                          bool only_ascii, Random& random);

// A defect that almost any odd token shows would hide all others, so most cases have few kinds.
struct TokenStyle {
  DecoderClaims claims{};
  bool has_invalid_bytes = false;

  bool allows(std::string_view token) const {
    return !token.empty() && claims.takes(token) && (has_invalid_bytes || is_slice_of_utf8(token));
  }
};

// Adds prefixes of some sentences to the case, and tokens that go on from them rightly or nearly
// so.
void add_prefixes(DecoderCase& subject, const TokenStyle& style, std::size_t sentences,
                  Random& random);
// Prefixes that are cut into the tokens that the case has.
void add_prefixes_of_own_tokens(DecoderCase& subject, const DecoderClaims& claims, Random& random);

// Keeps the tokens in this order, and must keep all that the prefixes use.
void keep_tokens(DecoderCase& subject, const TokenIds& kept);
std::vector<bool> tokens_in_use(const DecoderCase& subject);

DecoderCase random_decoder_case(Random& random, std::uint32_t scale);
DecoderCase mutated_decoder_case(const DecoderCase& subject, Random& random);
DecoderCase crossed_case(const DecoderCase& host, const DecoderCase& donor, Random& random);

// Every grammar of one rule.
class DecoderEnumerator : public ExpressionEnumerator {
 public:
  DecoderEnumerator();

  ExpressionGrammar grammar() const { return {{"root"}, expressions()}; }
  Case current() const override;
};

// The ways of making a case for a tool. They depend only on what it claims.
std::vector<Strategy> strategies_for(const DecoderClaims& claims, std::uint64_t seed);
// The same for the user's grammar, with the user's vocabulary if the case has one.
std::vector<Strategy> strategies_around(const DecoderCase& given, const DecoderClaims& claims);

std::vector<ShrinkStep> shrink_steps(const DecoderCase&);
std::vector<std::size_t> complexity(const DecoderCase& subject);
DecoderCase with_fresh_inputs(DecoderCase candidate, const DecoderCase& parent);

}  // namespace parsecheck
