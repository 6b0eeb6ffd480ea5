#include "formats/abnf/lines.hpp"

#include <algorithm>

#include "formats/abnf/abnf.hpp"
#include "formats/ebnf/ebnf.hpp"
#include "formats/grammar/notation.hpp"
#include "formats/text/ascii.hpp"
#include "formats/text/cursor.hpp"
#include "formats/text/text.hpp"
#include "formats/text/unicode.hpp"

namespace parsecheck {
namespace {

using LineKind = AbnfLine::Kind;

bool is_page_footer(std::string_view line) {
  line = trimmed(line);
  const std::size_t mark = line.rfind("  [Page ");
  return mark != line.npos && !line.starts_with(';') && line.ends_with(']') &&
         line.find_first_not_of("0123456789", mark + 8) == line.size() - 1;
}

// The = may stand on the next line.
bool starts_abnf_rule(std::string_view text) {
  const std::size_t name = abnf_name_length(text);
  text.remove_prefix(name);
  text.remove_prefix(name > 0 ? spaces_length(text) : 0);
  return name > 0 && text.starts_with('=') && !text.starts_with("==");
}

bool is_comment_line(std::string_view content) {
  return content.starts_with(';') || content.starts_with("//") ||
         (content.starts_with('#') && (content.size() == 1 || space_length(content.substr(1)) > 0));
}

bool has_any_of(std::string_view text, std::initializer_list<std::string_view> signs) {
  return std::ranges::any_of(signs, [&](auto sign) { return text.find(sign) != text.npos; });
}

}  // namespace

std::size_t abnf_name_length(std::string_view text) {
  if (text.empty() || !ascii::is_letter(text.front())) return 0;
  const auto is_part = [](char byte) { return ascii::is_name_part(byte) || byte == '-'; };
  return std::ranges::find_if_not(text, is_part) - text.begin();
}

std::vector<AbnfLine> abnf_lines(std::string_view text) {
  std::vector<AbnfLine> lines;
  const std::size_t title = title_length(text);
  bool in_page_break = false;
  bool awaits_header = false;
  for (std::size_t begin = 0, end = 0; begin < text.size(); begin = end + 1) {
    end = line_end(text, begin);
    const std::size_t first = std::clamp(title, begin, end);
    const std::size_t offset = first + spaces_length(text.substr(first, end - first));
    const std::string_view content = text.substr(offset, end - offset);
    AbnfLine line{LineKind::ignored, offset};
    for (const char byte : text.substr(begin, offset - begin)) {
      if (byte == '\t') line.indent += 8 - line.indent % 8;
      if (!is_control(byte) && !is_continuation_byte(byte)) ++line.indent;
    }
    if (content.empty()) {
      if (!in_page_break) line.kind = LineKind::blank;
    } else if (is_page_footer(content)) {
      in_page_break = awaits_header = true;
      for (auto last = lines.rbegin(); last != lines.rend() && last->kind == LineKind::blank;) {
        (last++)->kind = LineKind::ignored;
      }
    } else if (starts_abnf_rule(text.substr(offset))) {
      line.kind = LineKind::head;
      in_page_break = awaits_header = false;
    } else if (!std::exchange(awaits_header, false) || line.indent > 0) {
      if (!is_comment_line(content)) line.kind = LineKind::other;
      in_page_break = false;
    }
    lines.push_back(line);
  }
  return lines;
}

bool has_rfc_layout(std::string_view text) {
  constexpr std::size_t first_page = 3'000;
  for (std::size_t begin = 0, end = 0; begin < text.size(); begin = end + 1) {
    end = line_end(text, begin);
    const std::string_view line = text.substr(begin, end - begin);
    const bool is_heading =
        line.starts_with("Request for Comments:") || line.starts_with("Internet-Draft  ");
    if ((is_heading && begin < first_page) || is_page_footer(line)) return true;
  }
  return false;
}

bool is_rfc_with_abnf(const Source& source) {
  return has_rfc_layout(source.text) &&
         std::ranges::count(abnf_lines(source.text), LineKind::head, &AbnfLine::kind) > 0;
}

bool looks_like_abnf(const Source& source) {
  const std::string_view text = source.text;
  if (text.find('=') == text.npos) return false;
  const std::vector<AbnfLine> lines = abnf_lines(text);
  const auto first = std::ranges::find_if(lines, [](const AbnfLine& line) {
    return line.kind == LineKind::head || line.kind == LineKind::other;
  });
  if (first == lines.end() || first->kind != LineKind::head) return false;
  if (trimmed(text).starts_with(';')) return true;
  const bool has_values = has_any_of(text, {"%x", "%d", "%b", "%s\"", "%i\"", "=/"});
  if (!looks_like_ebnf(source)) {
    return has_values || has_any_of(text, {"1*", " *(", "DIGIT", "ALPHA"});
  }
  // A last comment that ends in a full stop makes ABNF look like ISO's EBNF.
  try {
    return has_values && !read_abnf_syntax(source).alternatives.empty();
  } catch (const InputError&) {
    return false;
  }
}

}  // namespace parsecheck
