#include "oracle/regex/claims.hpp"

#include <algorithm>
#include <map>

namespace parsecheck {
namespace {

using Construct = RegexClaims::Construct;
using Kind = Regex::Kind;

RegexClaims::Search read_search(const JsonField& field) {
  if (field.text() == "none") return RegexClaims::Search::none;
  if (field.text() == "first") return RegexClaims::Search::first;
  if (field.text() == "longest") return RegexClaims::Search::longest;
  throw field.error("expected longest, first or none");
}

bool takes_node(const RegexClaims& claims, const Regex& node, bool in_repeat) {
  const auto allows = [&](Construct construct) { return !claims.unsupported.contains(construct); };
  switch (node.kind) {
    case Kind::bytes: {
      // The dot excludes the newline, but its pattern does not have to spell that byte.
      if (node.bytes == ~ByteSet::of('\n')) return true;
      const ByteSet named = node.bytes.size() > 128 ? ~node.bytes : node.bytes;
      return (named & claims.unsupported_bytes).size() == 0 &&
             (node.bytes.size() > 0 || allows(Construct::empty_sets));
    }
    case Kind::sequence:
    case Kind::choice:
      return !node.parts.empty() || allows(Construct::empty);
    case Kind::repeat:
      return (node.max == Regex::unbounded ? node.min : node.max) <= claims.max_count &&
             (node.max > 0 || allows(Construct::zero_repeats)) &&
             (node.parts[0].kind != Kind::repeat || allows(Construct::stacked_repeats));
    default:
      return allows(Construct::anchors) && (!in_repeat || allows(Construct::repeated_anchors));
  }
}

bool takes_tree(const RegexClaims& claims, const Regex& node, bool in_repeat) {
  return takes_node(claims, node, in_repeat) &&
         std::ranges::all_of(node.parts, [&](const Regex& part) {
           return takes_tree(claims, part, in_repeat || node.kind == Kind::repeat);
         });
}

}  // namespace

RegexClaims RegexClaims::from(const JsonField& hello) {
  RegexClaims claims{.search = read_search(hello["search"])};
  const auto backtracks = hello.find("backtracks");
  claims.backtracks = backtracks ? backtracks->boolean() : claims.search == Search::first;
  if (const auto count = hello.find("max_count")) claims.max_count = count->number();
  if (const auto unsupported = hello.find("unsupported")) {
    for (const JsonField& name : unsupported->items()) claims.disclaim(name);
  }
  return claims;
}

void RegexClaims::disclaim(const JsonField& name) {
  const std::map<std::string, Construct> constructs{
      {"anchors", Construct::anchors},
      {"repeated-anchors", Construct::repeated_anchors},
      {"empty", Construct::empty},
      {"empty-sets", Construct::empty_sets},
      {"zero-repeats", Construct::zero_repeats},
      {"stacked-repeats", Construct::stacked_repeats}};
  const std::map<std::string, ByteSet> bytes{{"nul", ByteSet::of(0)},
                                             {"newline", ByteSet::of('\n')},
                                             {"high-bytes", ByteSet::range(128, 255)}};
  if (constructs.contains(name.text())) {
    unsupported.insert(constructs.at(name.text()));
  } else if (bytes.contains(name.text())) {
    unsupported_bytes = unsupported_bytes | bytes.at(name.text());
  } else if (name.text() != "dotall" && name.text() != "forward-references") {  // of dialects
    // If we ignored the name, we might report the tool for something that it says it does not
    // support.
    throw name.error("no such feature of a pattern is known");
  }
}

bool RegexClaims::takes(const Regex& pattern) const { return takes_tree(*this, pattern, false); }

bool RegexClaims::takes(std::string_view text) const {
  return std::ranges::none_of(
      text, [&](char byte) { return unsupported_bytes.contains(static_cast<std::uint8_t>(byte)); });
}

}  // namespace parsecheck
