#include "fuzz/regex/regex.hpp"

#include <bit>

namespace parsecheck {

const AllowedNodes& allowed_in_patterns(bool anchors) {
  using Kind = Regex::Kind;
  static const AllowedNodes plain{
      .letter = [](std::size_t n) { return letter(static_cast<char>('a' + n)); },
      .leaves = {Regex{}, any_of(~ByteSet::of('\n'))},
      .operators = {repeat_operator(0, Regex::unbounded), repeat_operator(1, Regex::unbounded),
                    repeat_operator(0, 1), repeat_operator(0, 0), repeat_operator(2, 2),
                    repeat_operator(1, 2), Regex{Kind::sequence}, Regex{Kind::choice}},
      .any_counts = true};
  static const AllowedNodes anchored = [] {
    AllowedNodes all = plain;
    all.leaves.insert(all.leaves.end(), {Regex{Kind::text_start}, Regex{Kind::text_end}});
    return all;
  }();
  return anchors ? anchored : plain;
}

Regex letter(char byte) { return any_of(ByteSet::of(static_cast<std::uint8_t>(byte))); }

Regex literal(std::string_view word) {
  std::vector<Regex> letters;
  for (const char byte : word) letters.push_back(letter(byte));
  return joined(Regex::Kind::sequence, std::move(letters));
}

Regex any_of(ByteSet bytes) { return {.kind = Regex::Kind::bytes, .bytes = bytes}; }

std::string members_of(const ByteSet& bytes) {
  std::string members;
  for (unsigned word = 0; word < bytes.words.size(); ++word) {
    for (std::uint64_t rest = bytes.words[word]; rest != 0; rest &= rest - 1) {
      members += static_cast<char>(64 * word + static_cast<unsigned>(std::countr_zero(rest)));
    }
  }
  return members;
}

}  // namespace parsecheck
