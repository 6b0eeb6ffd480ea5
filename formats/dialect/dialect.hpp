#pragma once

#include <span>

#include "formats/json/field.hpp"
#include "formats/text/text.hpp"
#include "model/dialect.hpp"

// The dialects, their syntax, and their cases as JSON.
namespace parsecheck::dialect {

using Kind = Expression::Kind;
using Syntax = Dialect::Syntax;

std::span<const Dialect> all_dialects();
std::vector<std::string> dialect_names();
// Nothing if there is no such dialect.
const Dialect* dialect_named(std::string_view name);
const Dialect& dialect_from_json(const JsonField& field);

// The name of the first of these features, as in "supports".
std::string_view feature_name(std::uint32_t features);
// The features that a pattern needs. Parentheses alone do not need `groups`.
std::uint32_t features_of(const Pattern& pattern);
// What the pattern has that its dialect lacks, or that we do not model there. It is empty if there
// is nothing.
std::string unmodelled_in(const Pattern& pattern);

// The shortest and the longest match that a node may have. The longest may be `unbounded`.
Span lengths_of(const Expression& node);
std::vector<std::string_view> classes_of(const Expression& set);
// ICU's mask for a general category such as "Lu", or 0.
std::uint32_t category_mask(std::string_view name);
// The members of a class such as "[:alpha:]" in the C locale, as pairs of first and last.
std::string_view posix_class_ranges(std::string_view name);

// Throws InputError for a letter that is no flag.
std::uint32_t flags_named(std::string_view letters);
std::string flag_letters(std::uint32_t flags);

// Keeps the shape of the pattern as it is written. Flags at its start, as in (?i), join `flags`.
// Throws InputError, which names any construct that we do not model.
Pattern read(const Source& source, const Dialect& dialect, std::uint32_t flags);

// A pattern as an engine is given it, in UTF-8. Only ECMAScript has flags beside the pattern.
struct Written {
  std::string pattern;
  std::string flags;
};
Written written(const Pattern& pattern);

// What reading the written pattern gives, if it can be read.
std::optional<Pattern> normalized(const Pattern& pattern);

// A pattern over bytes, in a dialect. With `captures`, the parentheses that it needs are groups.
Pattern translated(const Regex& regex, const Dialect& dialect, std::uint32_t flags, bool captures);

std::u32string decoded(std::string_view utf8);
std::string encoded(std::u32string_view text);
// Between double quotes, with escapes for what cannot be seen.
std::string show_characters(std::u32string_view text);
std::string show_offsets(const std::optional<Span>& span);

// {"dialect", "pattern", "flags", "unicode", "text", "from"}. Several inputs are "texts".
DialectCase dialect_case_from_json(const JsonField& field);
Json json_of(const DialectCase& subject);
std::vector<Field> fields_of(const DialectCase& subject);
// "pattern", "flags" and "tree", as in a request.
void add_request_fields(const Pattern& pattern, Json& request);
// "search", and with a match "groups".
Json match_to_json(const std::optional<Match>& match);

}  // namespace parsecheck::dialect
