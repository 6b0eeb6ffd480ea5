#include "oracle/regex/regex.hpp"

#include <algorithm>

namespace parsecheck {
namespace {

// Counted repeats weigh as if they were written out.
double weight_of(const Regex& regex) {
  double inner = 0;
  for (const Regex& part : regex.parts) inner += weight_of(part);
  return 1 + inner * std::max({1U, regex.min, regex.max == Regex::unbounded ? 0 : regex.max});
}

// Shrinking turns bytes into letters where it can. So any other byte that is left matters to the
// defect.
void add_byte_traits(const ByteSet& bytes, Traits& traits) {
  if (bytes.size() > 128) return;
  if (bytes.contains(0)) traits.insert({"NUL"});
  if (bytes.contains('\n')) traits.insert({"newline"});
  if ((bytes.words[2] | bytes.words[3]) != 0) traits.insert({"byte above 127"});
}

void add_traits(const Regex& regex, Traits& traits) {
  using Kind = Regex::Kind;
  if (regex.kind == Kind::bytes && regex.bytes.size() != 1) traits.insert({"set of bytes"});
  if (regex.kind == Kind::bytes) add_byte_traits(regex.bytes, traits);
  if (regex.kind == Kind::choice) traits.insert({"choice"});
  if (regex.kind == Kind::choice && std::ranges::count(regex.parts, Regex{}) > 0) {
    traits.insert({"empty alternative"});
  }
  if (regex.kind >= Kind::text_start) traits.insert({"anchor"});
  if (regex.kind == Kind::repeat) {
    const bool is_counted = regex.min > 1 || (regex.max > 1 && regex.max != Regex::unbounded);
    traits.insert({regex.max == 0 ? "zero repeats" : is_counted ? "counted repeat" : "repeat"});
  }
  for (const Regex& part : regex.parts) add_traits(part, traits);
}

}  // namespace

Description describe(const RegexCase& subject) {
  Description description =
      describe_patterns({subject.pattern, subject.other.value_or(Regex{})}, subject.inputs);
  // Otherwise the shrinker would take a longer pattern for having fewer features.
  description.is_short = false;
  return description;
}

Description describe_patterns(std::vector<Regex> patterns, const std::vector<std::string>& texts) {
  const Regex whole{.parts = std::move(patterns)};
  std::size_t length = 0;
  for (const std::string& text : texts) length = std::max(length, text.size());
  const double weight = weight_of(whole);
  Description description{.is_small = weight <= 24 && texts.size() <= 1 && length <= 6};
  if (weight > 60) description.sizes.insert({"large pattern"});
  if (length > 24) description.sizes.insert({"long text"});
  add_traits(whole, description.shapes);
  ByteSet in_texts;
  for (const std::string& text : texts) {
    for (const char byte : text) in_texts.insert(static_cast<std::uint8_t>(byte));
  }
  add_byte_traits(in_texts, description.shapes);
  description.features = description.shapes;
  description.is_short = description.is_small && weight <= 14;
  return description;
}

}  // namespace parsecheck
