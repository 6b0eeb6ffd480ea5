// What a pattern needs of an engine, and whether its dialect has that.

#include <fmt/core.h>
#include <unicode/uchar.h>

#include <array>
#include <bit>
#include <map>
#include <set>

#include "formats/dialect/dialect.hpp"

namespace parsecheck::dialect {
namespace {

std::uint32_t features_of_flags(std::uint32_t flags) {
  constexpr std::array needs{feature::caseless, feature::multiline, feature::dotall,
                             feature::unicode};
  std::uint32_t features = 0;
  for (std::size_t i = 0; i < needs.size(); ++i) features |= (flags >> i & 1) * needs.at(i);
  return features;
}

// Engines tell that a lookbehind has one length from its syntax, so (?:\b)? does not count.
bool has_one_length(const Expression& node) {
  if (node.kind == Kind::ahead || node.kind == Kind::behind) return true;
  const Span lengths = lengths_of(node);
  return lengths.start == lengths.end && (node.kind != Kind::repeat || node.min == node.max) &&
         std::ranges::all_of(node.parts, has_one_length);
}

std::uint32_t features_of_node(const Expression& node) {
  switch (node.kind) {
    case Kind::set: {
      const bool has_property = node.text.find('{') != std::string::npos;
      return has_property ? feature::classes | feature::properties
                          : (node.text.empty() ? 0U : feature::classes);
    }
    case Kind::repeat:
      if (node.greed == Expression::Greed::greedy) return 0;
      return node.greed == Expression::Greed::lazy ? feature::lazy : feature::possessive;
    case Kind::ahead:
      return feature::lookahead;
    case Kind::behind:
      return has_one_length(node.parts[0]) ? feature::lookbehind : feature::variable_lookbehind;
    case Kind::atomic:
      return feature::atomic;
    case Kind::modifiers:
      if ((node.min | node.max) == 0) return 0;
      return feature::modifiers | features_of_flags(node.min | node.max);
    case Kind::backreference:
      return feature::backreferences;
    case Kind::word_boundary:
      return feature::word_boundaries;
    default:
      return 0;
  }
}

std::uint32_t features_of_tree(const Expression& node, std::set<std::uint32_t>& closed) {
  std::uint32_t features = features_of_node(node);
  if (node.kind == Kind::backreference && !closed.contains(node.number)) {
    features |= feature::forward_references;
  }
  for (const Expression& part : node.parts) features |= features_of_tree(part, closed);
  if (node.kind == Kind::group) closed.insert(node.number);
  return features;
}

// Engines refuse these inside a lookbehind, or do not say what they mean there.
std::string_view misfit_behind(const Expression& node, const Expression& behind,
                               const Dialect& dialect) {
  using enum Dialect::Behind;
  if (node.kind == Kind::backreference) return "a backreference";
  if (node.kind == Kind::atomic) return "an atomic group";
  if (node.greed == Expression::Greed::possessive) return "a possessive repeat";
  if (dialect.behind < unbounded && node.kind == Kind::repeat &&
      node.max == Expression::unbounded) {
    return "a repeat without a bound";
  }
  if (dialect.behind == simple && node.kind == Kind::repeat && node.parts[0].kind != Kind::set) {
    return "a repeated group";
  }
  if (dialect.name != "oniguruma") return "";
  if (node.kind == Kind::ahead) return "a lookahead";
  if (node.kind == Kind::text_end) return "an anchor for the end";
  if (node.kind == Kind::group && behind.negated) return "a capturing group";
  return node.kind == Kind::behind && node.negated && !behind.negated ? "a negative lookbehind"
                                                                      : "";
}

// Whether the node is an assertion, perhaps in (?:…) or as one of several alternatives.
bool is_bare_assertion(const Expression& node) {
  if (node.kind == Kind::choice || node.kind == Kind::modifiers) {
    return std::ranges::any_of(node.parts, is_bare_assertion);
  }
  return node.kind == Kind::text_start || node.kind == Kind::text_end || node.kind == Kind::ahead ||
         node.kind == Kind::behind || node.kind == Kind::word_boundary;
}

bool is_blank(const Expression& node) {
  return (node.kind == Kind::sequence || node.kind == Kind::modifiers) &&
         std::ranges::all_of(node.parts, is_blank);
}

// These engines have an error message of their own for such a node.
std::string_view misfit_anywhere(const Expression& node, const Dialect& dialect) {
  if (dialect.name == "oniguruma" && node.kind == Kind::repeat &&
      is_bare_assertion(node.parts[0])) {
    return "a repeat of an assertion";
  }
  const bool is_sealed =
      node.kind == Kind::ahead || node.kind == Kind::behind || node.kind == Kind::atomic;
  if (dialect.name == "boost" && is_sealed && is_blank(node.parts[0])) {
    return "an empty lookaround or atomic group";
  }
  return "";
}

std::string misfit_in(const Expression& node, std::vector<const Expression*>& behinds,
                      const Dialect& dialect) {
  if (const auto misfit = misfit_anywhere(node, dialect); !misfit.empty())
    return std::string(misfit);
  for (const Expression* behind : behinds) {
    const std::string_view misfit = misfit_behind(node, *behind, dialect);
    if (!misfit.empty()) return fmt::format("{} inside a lookbehind", misfit);
  }
  if (node.kind == Kind::behind) {
    if (dialect.behind < Dialect::Behind::unbounded && !has_one_length(node.parts[0]) &&
        lengths_of(node.parts[0]).end > 255 &&
        lengths_of(node.parts[0]).end < Expression::unbounded) {
      return "a lookbehind of varying length above 255";
    }
    behinds.push_back(&node);
  }
  for (const Expression& part : node.parts) {
    if (std::string misfit = misfit_in(part, behinds, dialect); !misfit.empty()) return misfit;
  }
  if (node.kind == Kind::behind) behinds.pop_back();
  return "";
}

}  // namespace

std::string_view feature_name(std::uint32_t features) {
  constexpr std::array names{"groups",
                             "lazy",
                             "possessive",
                             "atomic",
                             "lookahead",
                             "lookbehind",
                             "variable-lookbehind",
                             "word-boundaries",
                             "multiline",
                             "caseless",
                             "modifiers",
                             "classes",
                             "backreferences",
                             "offsets",
                             "unicode",
                             "properties",
                             "dotall",
                             "forward-references"};
  return names.at(static_cast<std::size_t>(std::countr_zero(features)));
}

std::uint32_t features_of(const Pattern& pattern) {
  std::set<std::uint32_t> closed;
  return features_of_flags(pattern.flags) | features_of_tree(pattern.tree, closed);
}

std::string unmodelled_in(const Pattern& pattern) {
  const Dialect& dialect = *pattern.dialect;
  if (const std::uint32_t lacking = features_of(pattern) & dialect.lacks; lacking != 0) {
    return fmt::format("the feature '{}'", feature_name(lacking));
  }
  if (dialect.behind == Dialect::Behind::anything) return "";
  std::vector<const Expression*> behinds;
  return misfit_in(pattern.tree, behinds, dialect);
}

Span lengths_of(const Expression& node) {
  constexpr std::size_t most = Expression::unbounded;
  if (node.kind == Kind::set) return {1, 1};
  if (node.kind == Kind::backreference) return {0, most};
  if (node.kind == Kind::ahead || node.kind == Kind::behind) return {};
  Span all{node.kind == Kind::choice ? most : 0, 0};
  for (const Expression& part : node.parts) {
    const Span one = lengths_of(part);
    all = node.kind == Kind::choice
              ? Span{std::min(all.start, one.start), std::max(all.end, one.end)}
              : Span{all.start + one.start, all.end + one.end};
  }
  if (node.kind == Kind::repeat) all = {all.start * node.min, all.end * node.max};
  return {std::min(all.start, most), std::min(all.end, most)};
}

std::vector<std::string_view> classes_of(const Expression& set) {
  std::vector<std::string_view> classes;
  for (std::string_view rest = set.text; !rest.empty();) {
    classes.push_back(rest.substr(0, rest.find(' ')));
    rest.remove_prefix(std::min(rest.size(), classes.back().size() + 1));
  }
  return classes;
}

// Only the short names, spelled exactly, mean the same in every dialect.
std::uint32_t category_mask(std::string_view name) {
  const int mask = u_getPropertyValueEnum(UCHAR_GENERAL_CATEGORY_MASK, std::string(name).c_str());
  if (mask == UCHAR_INVALID_CODE || name == "LC" || name == "C" || name == "Cn") return 0;
  const char* exact =
      u_getPropertyValueName(UCHAR_GENERAL_CATEGORY_MASK, mask, U_SHORT_PROPERTY_NAME);
  return exact != nullptr && name == exact ? static_cast<std::uint32_t>(mask) : 0;
}

std::string_view posix_class_ranges(std::string_view name) {
  using namespace std::string_view_literals;
  static const std::map<std::string_view, std::string_view> classes{
      {"[:alnum:]", "09AZaz"},   {"[:alpha:]", "AZaz"},
      {"[:blank:]", "\t\t  "},   {"[:cntrl:]", "\0\x1f\x7f\x7f"sv},
      {"[:digit:]", "09"},       {"[:graph:]", "!~"},
      {"[:lower:]", "az"},       {"[:print:]", " ~"},
      {"[:punct:]", "!/:@[`{~"}, {"[:space:]", "\t\r  "},
      {"[:upper:]", "AZ"},       {"[:xdigit:]", "09AFaf"}};
  const auto found = classes.find(name);
  return found == classes.end() ? "" : found->second;
}

}  // namespace parsecheck::dialect
