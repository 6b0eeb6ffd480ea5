#pragma once

#include <string>
#include <string_view>

// What a failing tool said, and the part of it that stays the same from input to input.
namespace parsecheck {

struct LastWords {
  std::string shown;
  std::string signature;
};

// From the standard error of a process that died: its uncaught exception, or else its last lines.
LastWords last_words_in(std::string_view errors);

// For a message that an adapter passes on in a reply.
std::string signature_of(std::string_view message);

}  // namespace parsecheck
