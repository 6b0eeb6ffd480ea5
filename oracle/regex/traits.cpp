#include <algorithm>

#include "oracle/traits/kinds.hpp"

namespace parsecheck {
namespace {

// Counted repeats weigh as if they were written out.
double weight_of(const Regex& regex) {
  double inner = 0;
  for (const Regex& part : regex.parts) inner += weight_of(part);
  return 1 + inner * std::max({1U, regex.min, regex.max == Regex::unbounded ? 0 : regex.max});
}

// Shrinking renames bytes to a, b, c…, so any other that stays is needed.
void add_byte_traits(const ByteSet& bytes, Traits& traits) {
  if (bytes.size() > 128) return;
  if (bytes.contains(0)) traits.insert("NUL");
  if (bytes.contains('\n')) traits.insert("newline");
  if ((bytes & ByteSet::range(128, 255)).size() > 0) traits.insert("byte above 127");
}

void add_traits(const Regex& regex, Traits& traits) {
  using Kind = Regex::Kind;
  if (regex.kind == Kind::bytes && regex.bytes.size() != 1) traits.insert("set of bytes");
  if (regex.kind == Kind::bytes) add_byte_traits(regex.bytes, traits);
  if (regex.kind == Kind::choice) traits.insert("choice");
  if (regex.kind == Kind::choice && std::ranges::count(regex.parts, Regex{}) > 0) {
    traits.insert("empty alternative");
  }
  if (regex.kind >= Kind::text_start) traits.insert("anchor");
  if (regex.kind == Kind::repeat) {
    const bool is_counted = regex.min > 1 || (regex.max > 1 && regex.max != Regex::unbounded);
    traits.insert(regex.max == 0 ? "zero repeats" : is_counted ? "counted repeat" : "repeat");
  }
  for (const Regex& part : regex.parts) add_traits(part, traits);
}

Description describe(const Regex& whole, const std::vector<std::string>& inputs) {
  std::size_t length = 0;
  for (const std::string& text : inputs) length = std::max(length, text.size());
  Description description{.is_small = weight_of(whole) <= 24 && inputs.size() <= 1 && length <= 6};
  if (weight_of(whole) > 60) description.sizes.insert("large pattern");
  if (length > 24) description.sizes.insert("long text");
  add_traits(whole, description.shapes);
  return description;
}

}  // namespace

Description describe(const RegexCase& subject) {
  return describe({.parts = {subject.pattern, subject.other.value_or(Regex{})}}, subject.inputs);
}

Description describe(const ScannerCase& subject) {
  Regex whole;
  Traits traits;
  for (const ScannerRule& rule : subject.scanner.rules) {
    whole.parts.insert(whole.parts.end(), {rule.pattern, rule.trailing.value_or(Regex{})});
    if (rule.trailing) traits.insert("trailing context");
    if (rule.line_start) traits.insert("line start");
  }
  if (subject.scanner.conditions.size() > 1) traits.insert("conditions");
  Description description = describe(whole, subject.inputs);
  description.shapes.merge(traits);
  if (subject.scanner.rules.size() > 1) description.commonplace.insert("several rules");
  return description;
}

}  // namespace parsecheck
