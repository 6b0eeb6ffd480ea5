// Works out what each character of a text means to each leaf of a pattern, under the flags that
// hold there. Case folding and properties come from ICU.

#include <unicode/uchar.h>

#include <map>
#include <utility>

#include "oracle/dialect/dialect.hpp"

namespace parsecheck::dialect {
namespace {

char32_t simply_folded(char32_t character) {
  return static_cast<char32_t>(u_foldCase(static_cast<UChar32>(character), U_FOLD_CASE_DEFAULT));
}

bool is_in_category(char32_t character, std::uint32_t mask) {
  return (U_GET_GC_MASK(static_cast<UChar32>(character)) & mask) != 0;
}

bool has_property(char32_t character, UProperty property) {
  return u_hasBinaryProperty(static_cast<UChar32>(character), property) != 0;
}

bool is_in_ranges(char32_t character, const Expression& set) {
  return std::ranges::any_of(
      set.ranges, [&](CodeRange it) { return it.first <= character && character <= it.last; });
}

// `pairs` has the first and the last character of each range.
bool is_in_pairs(char32_t character, std::string_view pairs) {
  for (std::size_t i = 0; i < pairs.size(); i += 2) {
    if (char32_t(pairs[i]) <= character && character <= char32_t(pairs[i + 1])) return true;
  }
  return false;
}

// The blocks that have a character whose full folding is longer than itself, or a part of one.
bool may_fold_to_several(char32_t character) {
  return std::u32string_view(U"ßİŉǰΐΰևʼʾ").find(character) != std::u32string_view::npos ||
         (character >= 0x1E96 && character <= 0x1E9E) ||
         (character >= 0x1F00 && character <= 0x1FFF) ||
         (character >= 0xFB00 && character <= 0xFB17) || is_in_category(character, U_GC_M_MASK);
}

// Each once, in ascending order.
std::u32string characters_in(std::u32string_view text) {
  std::array<bool, 256> is_seen{};
  std::u32string characters;
  for (const char32_t character : text) {
    if (character > 255 || !std::exchange(is_seen[character], true)) characters += character;
  }
  std::ranges::sort(characters);
  characters.erase(std::unique(characters.begin(), characters.end()), characters.end());
  return characters;
}

class Poser {
 public:
  Poser(const Pattern& pattern, Input input)
      : dialect_(*pattern.dialect),
        is_ecmascript_(dialect_.syntax == Dialect::Syntax::ecmascript),
        is_unicode_((pattern.flags & flag::unicode) != 0),
        alphabet_(characters_in(input.text)) {
    Problem& problem = result.problem;
    problem = {.rules = dialect_.rules, .text = std::move(input.text), .from = input.from};
    problem.tree = plain(pattern.tree, pattern.flags);
  }

  Posed result;

 private:
  bool is_open(std::uint32_t what) const { return (dialect_.open & what) != 0; }
  void doubt_if(bool condition, std::string_view what) {
    if (condition) result.doubt = what;
  }

  Expression plain(const Expression& node, std::uint32_t flags) {
    Expression made{.kind = node.kind,
                    .min = node.min,
                    .max = node.max,
                    .number = node.number,
                    .greed = node.greed,
                    .negated = node.negated};
    const bool caseless = (flags & flag::caseless) != 0;
    if (node.kind == Kind::modifiers) return plain(node.parts[0], (flags | node.min) & ~node.max);
    if (node.kind == Kind::group) ++result.problem.group_count;
    if (node.kind == Kind::set) {
      if (caseless) fold_text();
      made.negated = false;
      made.ranges = those([&](char32_t it) { return is_member(it, node, flags) != node.negated; });
    } else if (node.kind == Kind::word_boundary) {
      made.ranges = those([&](char32_t it) { return is_in_shorthand(it, 'w', caseless); });
      doubt_if(node.negated && alphabet_.empty() && is_open(unsettled::empty_text),
               "\\B on the empty text");
    } else if (node.kind == Kind::text_start || node.kind == Kind::text_end) {
      const Reach reach = reach_of(node, (flags & flag::multiline) != 0);
      made.number = static_cast<std::uint32_t>(reach);
      if (reach != Reach::nowhere) made.ranges = those([&](char32_t it) { return ends_line(it); });
      doubt_if(reach == Reach::every_line_but_at_the_end && alphabet_.empty() &&
                   is_open(unsettled::empty_text),
               "a multiline ^ on the empty text");
    } else if (node.kind == Kind::backreference && caseless) {
      made.negated = true;
      fold_text();
      const auto is_wide = [](char32_t it) { return it > 127 && case_mates(it).size() > 1; };
      doubt_if(!(is_ecmascript_ && is_unicode_) && std::ranges::any_of(alphabet_, is_wide),
               "a caseless backreference beyond ASCII");
    }
    made.parts.reserve(node.parts.size());
    for (const Expression& part : node.parts) made.parts.push_back(plain(part, flags));
    return made;
  }

  std::vector<CodeRange> those(const auto& is_wanted) const {
    std::vector<CodeRange> ranges;
    for (const char32_t character : alphabet_) {
      if (is_wanted(character)) ranges.push_back({character, character});
    }
    return ranges;
  }

  Reach reach_of(const Expression& anchor, bool multiline) const {
    if (!anchor.text.empty()) return anchor.text == "Z" ? Reach::final_line_end : Reach::nowhere;
    if (anchor.kind == Kind::text_end) {
      if (multiline) return Reach::every_line;
      return dialect_.dollar_before_newline ? Reach::final_line_end : Reach::nowhere;
    }
    if (!multiline) return Reach::nowhere;
    return dialect_.caret_at_end ? Reach::every_line : Reach::every_line_but_at_the_end;
  }

  bool ends_line(char32_t character) {
    constexpr std::u32string_view disputed = U"\v\f\r\u0085\u2028\u2029";
    doubt_if(is_open(unsettled::line_ends) && disputed.find(character) != disputed.npos,
             "line ends other than a newline");
    return dialect_.line_ends.find(character) != std::u32string_view::npos;
  }

  // The characters that match this one when case is ignored.
  std::u32string mates(char32_t character) const {
    std::u32string all = case_mates(character);
    if (is_unicode_ && !is_open(unsettled::wide_case)) return all;
    if (character > 127 && !is_ecmascript_) return {character};
    std::erase_if(all, [&](char32_t mate) { return (mate > 127) != (character > 127); });
    return all;
  }

  void fold_text() {
    Problem& problem = result.problem;
    if (!problem.folded.empty()) return;
    for (const char32_t character : problem.text) problem.folded += mates(character)[0];
    if (!is_open(unsettled::full_folding)) return;
    bool may = std::ranges::any_of(alphabet_, may_fold_to_several);
    // The folded text has the least of each letter's mates, which is the capital.
    for (const char32_t* pair : {U"SS", U"ST", U"FF", U"FI", U"FL"}) {
      may = may || problem.folded.find(pair) != std::u32string::npos;
    }
    doubt_if(may, "case folding that changes the length");
  }

  bool is_member(char32_t character, const Expression& set, std::uint32_t flags) {
    const bool caseless = (flags & flag::caseless) != 0;
    bool is_in = is_in_ranges(character, set);
    if (caseless && !is_in) is_in = has_listed_mate(character, set);
    for (const std::string_view name : classes_of(set)) {
      if (name == ".") return !ends_line(character) || (flags & flag::dotall) != 0;
      is_in = is_in_class(character, name, caseless) || is_in;
    }
    return is_in;
  }

  bool has_listed_mate(char32_t character, const Expression& set) {
    const auto is_listed = [&](char32_t mate) { return is_in_ranges(mate, set); };
    const auto is_wide = [&](char32_t mate) { return is_listed(mate) && (mate | character) > 127; };
    doubt_if((!is_unicode_ || is_open(unsettled::wide_case)) &&
                 std::ranges::any_of(case_mates(character), is_wide),
             "ignoring case beyond ASCII");
    constexpr std::u32string_view letters_i = U"iIİı";
    doubt_if(!is_ecmascript_ && letters_i.find(character) != letters_i.npos &&
                 std::ranges::any_of(letters_i, is_wide),
             "the case of the Turkish letters İ and ı");
    return std::ranges::any_of(mates(character), is_listed);
  }

  bool is_in_class(char32_t character, std::string_view name, bool caseless) {
    const bool is_named = name[0] == '[';
    const bool is_complement = name[1] >= 'A' && name[1] <= 'Z';
    if (name.size() == 2) {
      return is_in_shorthand(character, static_cast<char>(name[1] | 0x20), caseless) !=
             is_complement;
    }
    doubt_if(is_named && character > 127, "named classes beyond ASCII");
    const std::uint32_t mask = is_named ? 0 : category_mask(name.substr(3, name.size() - 4));
    const auto is_in = [&](char32_t it) {
      return is_named ? is_in_pairs(it, posix_class_ranges(name))
                      : is_in_category(it, mask) != is_complement;
    };
    if (!caseless) return is_in(character);
    const bool tells_case = name == "[:upper:]" || name == "[:lower:]" ||
                            ((mask & U_GC_LC_MASK) != 0 && mask != U_GC_L_MASK);
    doubt_if(!is_ecmascript_ && tells_case && has_property(character, UCHAR_CASED),
             "a class of one case, where case is ignored");
    return is_ecmascript_ ? std::ranges::any_of(mates(character), is_in) : is_in(character);
  }

  // \d, \s or \w.
  bool is_in_shorthand(char32_t character, char letter, bool caseless) {
    const std::string_view ascii = letter == 'd' ? "09" : letter == 's' ? "\t\r  " : "09AZ__az";
    if (character < 128) {
      doubt_if(
          letter == 's' && is_open(unsettled::odd_spaces) && is_in_pairs(character, "\v\v\x1c\x1f"),
          "control characters as white space");
      return is_in_pairs(character, ascii) && !(character == '\v' && dialect_.name == "re2");
    }
    if (!is_ecmascript_) return is_in_wide_shorthand(character, letter);
    if (letter != 's') return caseless && is_in_pairs(mates(character)[0], ascii);
    doubt_if(!is_unicode_ && character == 0xA0, "classes beyond ASCII");
    return character == 0xFEFF || is_in_category(character, U_GC_Z_MASK);
  }

  // Engines agree that letters and digits are word characters, and that signs and blanks are not.
  bool is_in_wide_shorthand(char32_t character, char letter) {
    const std::uint32_t word = U_GC_L_MASK | U_GC_ND_MASK;
    const std::uint32_t other = (U_GC_S_MASK | U_GC_P_MASK | U_GC_Z_MASK) & ~U_GC_PC_MASK;
    const bool is_in = letter == 's'
                           ? has_property(character, UCHAR_WHITE_SPACE)
                           : is_in_category(character, letter == 'd' ? U_GC_ND_MASK : word);
    const bool is_clear =
        is_in_category(character, word) ||
        (is_in_category(character, other) && !has_property(character, UCHAR_ALPHABETIC));
    doubt_if(!is_clear || (is_in && (!is_unicode_ || is_open(unsettled::wide_classes))),
             "classes beyond ASCII");
    return is_in && dialect_.wide_classes;
  }

  const Dialect& dialect_;
  bool is_ecmascript_;
  bool is_unicode_;
  std::u32string alphabet_;
};

}  // namespace

// In ascending order.
std::u32string case_mates(char32_t character) {
  static const auto by_folding = [] {
    constexpr char32_t past_all_cased = 0x20000;
    std::map<char32_t, std::u32string> sets;
    for (char32_t each = 0; each < past_all_cased; ++each) {
      const char32_t folded = simply_folded(each);
      if (folded != each) sets.try_emplace(folded, 1, folded).first->second += each;
    }
    for (auto& [folded, mates] : sets) std::ranges::sort(mates);
    return sets;
  }();
  const auto found = by_folding.find(simply_folded(character));
  return found == by_folding.end() ? std::u32string{character} : found->second;
}

Posed posed(const Pattern& pattern, Input input) { return Poser(pattern, std::move(input)).result; }

}  // namespace parsecheck::dialect
