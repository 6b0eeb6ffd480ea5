#pragma once

#include <functional>
#include <optional>
#include <string>

#include "fuzz/recognizer/phrasebook.hpp"

// Explains and shrinks a text on which a parser is wrong.
namespace parsecheck {

// Shrinking may put this in place of a wrong character. If the parser accepts that too, its fault
// does not depend on the character.
inline constexpr char any_junk = '?';

// A sentence that differs from a text in one place.
struct TextRepair {
  std::string sentence{};
  std::size_t begin = 0;    // the bytes [begin, end) of the sentence stand
  std::size_t end = 0;      //
  std::size_t removed = 0;  // for so many bytes of the text
  bool is_swap = false;     // the wrong character or token itself was replaced
};

std::optional<TextRepair> repair_of(const Phrasebook& book, const std::string& text,
                                    const TextReading& reading);

// The rule at which a parser that is wrong about this shrunk text parts from the specification.
WrittenRuleName blamed_rule(const Phrasebook& book, const std::string& text);

// The first character or token of a non-sentence that fits no sentence. Empty at the text's end.
std::string offender_in(const Phrasebook& book, const std::string& text,
                        const TextReading& reading);

// Texts that may be simpler, with the largest changes first. Each is built when it is called.
std::vector<std::function<std::string()>> simpler_texts(const Phrasebook& book,
                                                        const std::string& text);

}  // namespace parsecheck
