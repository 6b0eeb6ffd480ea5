// Lists the short words of a regex by the set operations that define its language: union,
// concatenation and powers. No operation makes a word shorter, so long words can be dropped at
// once.

#include "reference/regex/regex.hpp"

namespace parsecheck::reference {
namespace {

// A word, and whether its anchors forbid text before it or after it.
struct Piece {
  std::string word{};
  bool nothing_before = false;
  bool nothing_after = false;
  auto operator<=>(const Piece&) const = default;
};
using Pieces = std::set<Piece>;

struct Languages {
  std::string_view alphabet;
  std::size_t length;
  Budget& budget;

  Pieces concatenation(const Pieces& left, const Pieces& right) {
    Pieces result;
    for (const Piece& u : left) {
      budget.spend(right.size());
      for (const Piece& v : right) {
        if (u.word.size() + v.word.size() > length) continue;
        if ((u.nothing_after && !v.word.empty()) || (v.nothing_before && !u.word.empty())) continue;
        budget.spend(20);
        result.insert({u.word + v.word, u.nothing_before || v.nothing_before,
                       u.nothing_after || v.nothing_after});
      }
    }
    return result;
  }

  // L^min ∪ … ∪ L^max. Long words are dropped, so from some n on all powers L^n are equal.
  Pieces powers(const Pieces& base, std::uint32_t min, std::uint32_t max) {
    Pieces result;
    Pieces power = {Piece{}};
    for (std::uint32_t count = 0;; ++count) {
      Pieces next = concatenation(power, base);
      const bool settled = next == power;
      if (count >= min || settled) result.merge(power);
      if (count == max || settled) return result;
      power = std::move(next);
    }
  }

  Pieces of(const Regex& regex) {
    budget.spend(1 + alphabet.size());
    Pieces result;
    switch (regex.kind) {
      case Regex::Kind::bytes:
        for (const char byte : alphabet) {
          if (length > 0 && regex.bytes.contains(static_cast<std::uint8_t>(byte))) {
            result.insert({.word = std::string(1, byte)});
          }
        }
        break;
      case Regex::Kind::sequence:
        result = {Piece{}};
        for (const Regex& part : regex.parts) result = concatenation(result, of(part));
        break;
      case Regex::Kind::choice:
        for (const Regex& part : regex.parts) result.merge(of(part));
        break;
      case Regex::Kind::repeat:
        return powers(of(regex.parts.front()), regex.min, regex.max);
      case Regex::Kind::text_start:
        return {Piece{.nothing_before = true}};
      case Regex::Kind::text_end:
        return {Piece{.nothing_after = true}};
      default:
        throw std::logic_error("not a pattern over bytes");
    }
    return result;
  }
};

}  // namespace

std::set<std::string> words_up_to(const Regex& regex, std::string_view alphabet, std::size_t length,
                                  Budget& budget) {
  std::set<std::string> words;
  for (const Piece& piece : Languages{alphabet, length, budget}.of(regex)) words.insert(piece.word);
  return words;
}

}  // namespace parsecheck::reference
