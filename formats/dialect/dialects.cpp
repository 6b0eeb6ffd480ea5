// The table of dialects. docs/tools/dialects.md gives the same table in words.

#include <fmt/format.h>

#include <array>

#include "formats/dialect/dialect.hpp"

namespace parsecheck::dialect {
namespace {

using Behind = Dialect::Behind;
using EmptyRound = Rules::EmptyRound;
using Lookbehind = Rules::Lookbehind;

constexpr std::array dialect_table{
    // ECMA-262, section 22.2.2, defines every answer.
    Dialect{.name = "ecmascript",
            .syntax = Syntax::ecmascript,
            .lacks = feature::possessive | feature::atomic,
            .behind = Behind::anything,
            .rules = {EmptyRound::ecmascript, Lookbehind::backward, true, true},
            .line_ends = U"\n\r\u2028\u2029",
            .dollar_before_newline = false,
            .caret_at_end = true},
    // pcre2pattern: "Repetition", "Circumflex and dollar", "Backreferences". An option decides how
    // far classes reach.
    Dialect{.name = "pcre",
            .behind = Behind::bounded,
            .rules = {EmptyRound::pcre, Lookbehind::longest_first},
            .open = unsettled::wide_classes},
    // perlre: "Repeated Patterns Matching a Zero-length Substring", "Metacharacters", and "/i".
    Dialect{
        .name = "perl",
        .behind = Behind::bounded,
        .rules = {EmptyRound::perl, Lookbehind::longest_first},
        .wide_classes = true,
        .open = unsettled::full_folding | unsettled::negated_groups | unsettled::skipped_groups},
    // The module re: "Regular Expression Syntax". \B on the empty text changed in 3.14.
    Dialect{
        .name = "python",
        .syntax = Syntax::python,
        .lacks = feature::variable_lookbehind | feature::properties | feature::forward_references,
        .behind = Behind::bounded,
        .rules = {EmptyRound::python},
        .caret_at_end = true,
        .wide_classes = true,
        .open = unsettled::empty_rounds | unsettled::odd_spaces | unsettled::empty_text},
    // The README of the module regex, which is otherwise meant to be like re.
    Dialect{.name = "python-regex",
            .syntax = Syntax::python,
            .lacks = feature::forward_references,
            .behind = Behind::unbounded,
            .rules = {EmptyRound::python, Lookbehind::backward},
            .caret_at_end = true,
            .wide_classes = true,
            .open = unsettled::empty_rounds | unsettled::odd_spaces | unsettled::empty_text |
                    unsettled::full_folding},
    // java.util.regex.Pattern: "Line terminators", "Groups and capturing", "Unicode support".
    Dialect{.name = "java",
            .rules = {EmptyRound::java},
            .line_ends = U"\n\r\u0085\u2028\u2029",
            .open = unsettled::empty_rounds | unsettled::line_ends | unsettled::wide_classes |
                    unsettled::wide_case | unsettled::empty_text | unsettled::sealed_groups |
                    unsettled::repeated_groups},
    // The ICU User Guide: "Regular Expressions", with "Case Insensitive Matching".
    Dialect{.name = "icu",
            .lacks = feature::forward_references,
            .rules = {EmptyRound::pcre},
            .line_ends = U"\n\v\f\r\u0085\u2028\u2029",
            .wide_classes = true,
            .open = unsettled::empty_rounds | unsettled::line_ends | unsettled::full_folding |
                    unsettled::odd_spaces | unsettled::sealed_groups},
    // doc/RE and doc/SYNTAX.md, for ONIG_SYNTAX_PERL_NG.
    Dialect{.name = "oniguruma",
            .lacks = feature::forward_references,
            .wide_classes = true,
            .open = unsettled::empty_rounds | unsettled::full_folding | unsettled::negated_groups},
    // Boost.Regex: "Perl Regular Expression Syntax", with no_mod_m and no_mod_s. The locale decides
    // all that lies beyond ASCII.
    Dialect{
        .name = "boost",
        .lacks = feature::variable_lookbehind | feature::properties | feature::forward_references,
        .line_ends = U"\n\f\r",
        .dollar_before_newline = false,
        .caret_at_end = true,
        .open = unsettled::empty_rounds | unsettled::line_ends | unsettled::wide_classes |
                unsettled::wide_case | unsettled::sealed_groups},
    // RE2's doc/syntax.txt. Rust's classes are wider than those of RE2 and Go.
    Dialect{.name = "re2",
            .lacks = feature::possessive | feature::atomic | feature::lookahead |
                     feature::lookbehind | feature::variable_lookbehind | feature::backreferences |
                     feature::forward_references,
            .rules = {EmptyRound::re2},
            .dollar_before_newline = false,
            .caret_at_end = true,
            .open = unsettled::empty_rounds | unsettled::wide_classes | unsettled::odd_spaces},
    // POSIX.1-2024, Base Definitions, section 9.4, without REG_NEWLINE.
    Dialect{.name = "posix",
            .syntax = Syntax::posix,
            .lacks = feature::all &
                     ~(feature::groups | feature::classes | feature::offsets | feature::unicode),
            .rules = {EmptyRound::ecmascript},
            .line_ends = U"",
            .dollar_before_newline = false,
            .open = unsettled::wide_classes},
};

}  // namespace

std::span<const Dialect> all_dialects() { return dialect_table; }

std::vector<std::string> dialect_names() {
  std::vector<std::string> names;
  for (const Dialect& dialect : dialect_table) names.emplace_back(dialect.name);
  return names;
}

const Dialect* dialect_named(std::string_view name) {
  const auto found = std::ranges::find(all_dialects(), name, &Dialect::name);
  return found == all_dialects().end() ? nullptr : &*found;
}

const Dialect& dialect_from_json(const JsonField& field) {
  if (const Dialect* dialect = dialect_named(field.text())) return *dialect;
  throw field.error(fmt::format("expected one of {}", fmt::join(dialect_names(), ", ")));
}

std::uint32_t flags_named(std::string_view letters) {
  std::uint32_t flags = 0;
  for (const char letter : letters) {
    const std::size_t place = flag::letters.find(letter);
    if (place == std::string_view::npos) {
      throw InputError(
          fmt::format("only the flags i, m, s and u are modelled, not '{}'", printable(letters)));
    }
    flags |= 1U << place;
  }
  return flags;
}

std::string flag_letters(std::uint32_t flags) {
  std::string letters;
  for (std::size_t i = 0; i < flag::letters.size(); ++i) {
    if ((flags >> i & 1) != 0) letters += flag::letters[i];
  }
  return letters;
}

}  // namespace parsecheck::dialect
