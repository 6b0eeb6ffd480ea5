// Asks for each token alone whether the text and the token start the UTF-8 of a sentence.
//
// A text of n bytes has the places 0 to n, and one more, "beyond". A word leads from place i to
// place j if it is the bytes between them. It leads beyond if it starts with all the bytes after i
// and is longer, and every word leads from beyond to beyond. So the text is a sentence if the start
// rule leads from 0 to n, and starts one if it leads to n or beyond. Where each rule leads is the
// least solution of the grammar's equations.

#include "reference/decoder/masks.hpp"

#include <algorithm>
#include <map>
#include <ranges>
#include <set>
#include <string_view>

namespace parsecheck::reference {
namespace {

// RFC 3629, section 3. The order of the encodings is that of the code points.
std::string utf8_of(char32_t code) {
  const auto byte = [&](unsigned mark, unsigned shift) {
    return static_cast<char>(mark | (code >> shift & 0x3F));
  };
  if (code < 0x80) return {static_cast<char>(code)};
  if (code < 0x800) return {byte(0xC0, 6), byte(0x80, 0)};
  if (code < 0x10000) return {byte(0xE0, 12), byte(0x80, 6), byte(0x80, 0)};
  return {byte(0xF0, 18), byte(0x80, 12), byte(0x80, 6), byte(0x80, 0)};
}

bool is_in_set(const Expression& set, char32_t code) {
  if (code > 0x10FFFF || (code >= 0xD800 && code <= 0xDFFF)) return false;
  const auto has_it = [&](CodeRange range) { return range.first <= code && code <= range.last; };
  return std::ranges::any_of(set.ranges, has_it) != set.negated;
}

// The characters that agree with `rest` are consecutive. So if a set has one of them, it has the
// first of them, or one at which a run of its members starts.
std::vector<char32_t> characters_to_try(const Expression& set, std::string_view rest) {
  const auto is_before = [&](char32_t code) {
    const std::string bytes = utf8_of(code);
    return bytes < rest.substr(0, bytes.size());
  };
  const auto all = std::views::iota(std::uint32_t{0}, std::uint32_t{0x10FFFF});
  std::vector<char32_t> codes{*std::ranges::partition_point(all, is_before), 0xE000};
  for (const auto [first, last] : set.ranges) codes.push_back(set.negated ? last + 1 : first);
  return codes;
}

class TextPlaces {
 public:
  using Places = std::set<std::size_t>;

  TextPlaces(const ExpressionGrammar& grammar, std::string_view text, Budget& budget)
      : grammar_(grammar), text_(text), budget_(budget) {
    solution_[{0, grammar.start}];
    for (std::map<Call, Places> before; before != solution_;) {
      before = solution_;
      for (const auto& [call, ends] : before | std::views::reverse) {
        solution_[call] = after(grammar.bodies[call.second], {call.first});
      }
    }
  }

  bool is_sentence() const { return leads_to(text_.size()); }
  bool starts_sentence() const { return is_sentence() || leads_to(beyond()); }

 private:
  using Kind = Expression::Kind;
  using Call = std::pair<std::size_t, std::uint32_t>;  // a place and a rule

  std::size_t beyond() const { return text_.size() + 1; }
  std::string_view rest_at(std::size_t place) const {
    return text_.substr(std::min(place, text_.size()));
  }
  bool leads_to(std::size_t place) const {
    return solution_.at({0, grammar_.start}).contains(place);
  }

  // Where the words of the node lead from these places.
  Places after(const Expression& node, Places from) {
    budget_.spend(10 + 10 * from.size());
    if (from.empty()) return from;
    Places ends;
    switch (node.kind) {
      case Kind::sequence:
        for (const Expression& part : node.parts) from = after(part, std::move(from));
        return from;
      case Kind::choice:
        for (const Expression& part : node.parts) ends.merge(after(part, from));
        return ends;
      case Kind::repeat:
        return after_repeat(node, std::move(from));
      default:
        for (const std::size_t place : from) ends.merge(after_leaf(node, place));
        return ends;
    }
  }

  // No word leads backwards, so the rounds come to one that changes nothing.
  Places after_repeat(const Expression& node, Places from) {
    Places ends;
    for (std::uint32_t round = 0;; ++round) {
      Places next = round == node.max ? from : after(node.parts[0], from);
      if (round >= node.min || next == from) ends.insert(from.begin(), from.end());
      if (next == from) return ends;
      from = std::move(next);
    }
  }

  Places after_leaf(const Expression& leaf, std::size_t place) {
    if (leaf.kind == Kind::symbol) {
      const Places& known = solution_[{place, leaf.number}];
      budget_.spend(10 * known.size());
      return known;
    }
    if (leaf.kind == Kind::text) return after_word(leaf.text, place);
    budget_.spend(100 + leaf.ranges.size() * leaf.ranges.size());
    Places ends;
    for (const char32_t code : characters_to_try(leaf, rest_at(place))) {
      if (is_in_set(leaf, code)) ends.merge(after_word(utf8_of(code), place));
    }
    return ends;
  }

  // The word is not empty.
  Places after_word(std::string_view word, std::size_t place) const {
    if (rest_at(place).starts_with(word)) return {place + word.size()};
    if (word.starts_with(rest_at(place))) return {beyond()};
    return {};
  }

  const ExpressionGrammar& grammar_;
  std::string_view text_;
  Budget& budget_;
  std::map<Call, Places> solution_;  // for the calls that have come up
};

std::optional<TokenMask> mask_by_tokens(const ExpressionGrammar& grammar,
                                        const TokenList& vocabulary, const std::string& text,
                                        Budget& budget) {
  const TextPlaces alone(grammar, text, budget);
  if (!alone.starts_sentence()) return std::nullopt;
  TokenMask mask{.end = alone.is_sentence()};
  for (std::uint32_t token = 0; token < vocabulary.size(); ++token) {
    if (vocabulary[token].empty()) continue;
    if (TextPlaces(grammar, text + vocabulary[token], budget).starts_sentence()) {
      mask.allowed.push_back(token);
    }
  }
  return mask;
}

}  // namespace

std::vector<std::optional<TokenMask>> masks_after(const ExpressionGrammar& grammar,
                                                  const TokenList& vocabulary,
                                                  const std::vector<std::string>& texts,
                                                  Budget& budget) {
  std::vector<std::optional<TokenMask>> masks;
  masks.reserve(texts.size());
  for (const std::string& text : texts) {
    masks.push_back(mask_by_tokens(grammar, vocabulary, text, budget));
  }
  return masks;
}

}  // namespace parsecheck::reference
