#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

namespace parsecheck {

// ABNF has no mark for the end of a rule, so the layout of the lines tells where a rule ends.
struct AbnfLine {
  enum class Kind : std::uint8_t {
    blank,
    ignored,  // a comment, or a part of a page break
    head,     // it starts with a name and =
    other,    // the rest of a rule, or prose
  };

  Kind kind = Kind::blank;
  std::size_t offset = 0;  // of its first character that is not white space
  std::size_t indent = 0;
};

// The first entry is line 1.
std::vector<AbnfLine> abnf_lines(std::string_view text);

// The bytes in the name that starts the text, or 0.
std::size_t abnf_name_length(std::string_view text);

// True if the text has the footer of a page or the heading of an RFC's first page.
bool has_rfc_layout(std::string_view text);

}  // namespace parsecheck
