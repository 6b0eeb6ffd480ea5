#pragma once

#include <string>
#include <string_view>

#include "formats/text/text.hpp"

namespace parsecheck {

// Any bytes as text in XML or HTML, between tags or in a quoted attribute.
inline std::string as_markup(std::string_view text) {
  static constexpr std::pair<std::string_view, std::string_view> escapes[] = {
      {"&", "&amp;"},
      {"<", "&lt;"},
      {">", "&gt;"},
      {"\"", "&quot;"},
      {"'", "&#39;"},
      // U+FFFE and U+FFFF are good UTF-8, but XML has no way to write them.
      {"\xEF\xBF\xBE", "\\ufffe"},
      {"\xEF\xBF\xBF", "\\uffff"}};
  std::string safe = printable(text);
  for (const auto& [raw, escape] : escapes) {
    std::string next;
    std::size_t from = 0;
    for (std::size_t at; (at = safe.find(raw, from)) != std::string::npos; from = at + raw.size()) {
      next.append(safe, from, at - from).append(escape);
    }
    safe = next.append(safe, from);
  }
  return safe;
}

}  // namespace parsecheck
