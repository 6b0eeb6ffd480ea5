#include "formats/regex/code_points.hpp"

#include <unicode/uchar.h>
#include <unicode/uset.h>

#include <algorithm>
#include <map>
#include <memory>

#include "formats/regex/regex_parts.hpp"

namespace parsecheck {
namespace {

// Sorts the ranges, and joins those that overlap or touch.
CodePoints merged(CodePoints set) {
  std::sort(set.begin(), set.end());
  CodePoints result;
  for (const auto& range : set) {
    if (result.empty() || range.first > result.back().second + 1) result.push_back(range);
    result.back().second = std::max(result.back().second, range.second);
  }
  return result;
}

// The part of a merged set that lies in [first, last].
CodePoints clipped_to(const CodePoints& set, char32_t first, char32_t last) {
  CodePoints part;
  auto range = std::ranges::lower_bound(set, first, {}, &CodePoints::value_type::second);
  for (; range != set.end() && range->first <= last; ++range) {
    part.emplace_back(std::max(range->first, first), std::min(range->second, last));
  }
  return part;
}

Regex any_of(std::vector<Regex> options) {
  if (options.size() == 1) return std::move(options[0]);
  return options.empty() ? bytes_regex({}) : Regex{Regex::Kind::choice, std::move(options)};
}

// The encodings that are one byte of `leads` and then `more` continuation bytes. Each lead byte
// covers 64^more characters, and the first starts at `base`. Lead bytes that allow the same
// continuations share one alternative.
std::vector<Regex> encodings(const CodePoints& set, char32_t base, Span leads, int more) {
  const char32_t block = char32_t{1} << (6 * more);
  std::map<CodePoints, ByteSet> leads_by_tail;
  for (std::size_t lead = leads.start; lead < leads.end; ++lead, base += block) {
    CodePoints tail = clipped_to(set, base, base + block - 1);
    for (auto& range : tail) range = {range.first - base, range.second - base};
    if (!tail.empty()) leads_by_tail[std::move(tail)].insert(static_cast<std::uint8_t>(lead));
  }
  std::vector<Regex> options;
  for (const auto& [tail, bytes] : leads_by_tail) {
    options.push_back(bytes_regex(bytes));
    if (more == 0) continue;
    options.back() = {Regex::Kind::sequence,
                      {options.back(), any_of(encodings(tail, 0, {0x80, 0xC0}, more - 1))}};
  }
  return options;
}

std::optional<CodePoints> icu_set(const std::string& pattern) {
  const std::u16string wide(pattern.begin(), pattern.end());
  UErrorCode status = U_ZERO_ERROR;
  const std::unique_ptr<USet, void (*)(USet*)> set(uset_openPattern(wide.c_str(), -1, &status),
                                                   uset_close);
  if (U_FAILURE(status) != 0) return std::nullopt;
  CodePoints ranges;
  for (int i = 0; i < uset_getItemCount(set.get()); ++i) {
    UChar32 first = 0;
    UChar32 last = 0;
    // The ranges come before any strings.
    if (uset_getItem(set.get(), i, &first, &last, nullptr, 0, &status) != 0) break;
    ranges.emplace_back(first, last);
  }
  return ranges;
}

}  // namespace

CodePoints complement(CodePoints set) {
  CodePoints others;
  char32_t next = 0;
  for (const auto& [first, last] : merged(std::move(set))) {
    if (first > next) others.emplace_back(next, first - 1);
    next = last + 1;
  }
  if (next <= last_code_point) others.emplace_back(next, last_code_point);
  return others;
}

CodePoints normalized(CodePoints set) {
  CodePoints others = complement(std::move(set));
  others.emplace_back(0xD800, 0xDFFF);
  return complement(std::move(others));
}

CodePoints with_other_case(const CodePoints& set) {
  CodePoints both = set;
  for (const auto& range : set) {
    const auto first = static_cast<UChar32>(range.first);
    const auto last = static_cast<UChar32>(range.second);
    for (const auto convert : {u_tolower, u_toupper}) {
      if (convert(first) != first && convert(last) - convert(first) == last - first) {
        both.emplace_back(convert(first), convert(last));
      }
    }
  }
  return both;
}

std::optional<CodePoints> unicode_property(const std::string& name) {
  // ANTLR's own additions to the standard's properties.
  static const std::map<std::string, std::string> additions{
      {"EmojiPresentation=EmojiDefault", R"([\p{Emoji}&\p{Emoji_Presentation}])"},
      {"EmojiPresentation=TextDefault", R"([\p{Emoji}-\p{Emoji_Presentation}])"},
      {"EmojiPresentation=Text", R"(\P{Emoji})"}};
  if (const auto added = additions.find(name); added != additions.end()) {
    return icu_set(added->second);
  }
  if (name == "Other_ID_Start") return icu_set(R"([\p{ID_Start}-\p{L}-\p{Nl}])");
  if (name == "Other_ID_Continue") {
    return icu_set(R"([\p{ID_Continue}-\p{ID_Start}-\p{Mn}-\p{Mc}-\p{Nd}-\p{Pc}])");
  }
  if (auto set = icu_set("\\p{" + name + "}")) return set;
  return name.starts_with("In") ? icu_set("\\p{Block=" + name.substr(2) + "}") : std::nullopt;
}

Regex utf8_regex(CodePoints set) {
  if (std::ranges::all_of(set, [](const auto& range) { return range.second < 0x80; })) {
    ByteSet bytes;
    for (const auto& [first, last] : set) bytes = bytes | ByteSet::range(first, last);
    return bytes_regex(bytes);
  }
  set = normalized(std::move(set));

  struct Length {
    char32_t first, last;
    Span leads;
  };
  std::vector<Regex> options;
  int more = 0;
  for (const auto& [first, last, leads] :
       {Length{0, 0x7F, {0, 0x80}}, Length{0x80, 0x7FF, {0xC0, 0xE0}},
        Length{0x800, 0xFFFF, {0xE0, 0xF0}}, Length{0x10000, last_code_point, {0xF0, 0xF5}}}) {
    std::ranges::move(encodings(clipped_to(set, first, last), 0, leads, more++),
                      std::back_inserter(options));
  }
  return any_of(std::move(options));
}

}  // namespace parsecheck
