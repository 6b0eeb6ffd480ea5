#include "fuzz/regex/regex.hpp"

namespace parsecheck {
namespace {

using Kind = Regex::Kind;

ByteSet random_set(const RegexStyle& style, Random& random) {
  const auto any_letter = [&] { return static_cast<std::uint8_t>(random.pick(style.letters)); };
  const std::uint32_t shape = random.below(20);
  if (shape < 5) return ~ByteSet::of('\n');
  if (shape == 5) return random.percent(50) ? ByteSet{} : ~ByteSet{};
  const std::uint8_t first = any_letter();
  const std::uint8_t second = any_letter();
  const ByteSet set = shape < 9 ? ByteSet::range(std::min(first, second), std::max(first, second))
                                : ByteSet::of(first) | ByteSet::of(second);
  return random.percent(25) ? ~set : set;
}

Regex random_leaf(const RegexStyle& style, Random& random) {
  if (random.percent(style.anchor_percent)) {
    return {.kind = random.percent(50) ? Kind::text_start : Kind::text_end};
  }
  if (random.percent(style.empty_percent)) return {};
  if (random.percent(style.set_percent)) return any_of(random_set(style, random));
  return letter(random.pick(style.letters));
}

ExpressionStyle expression_style(const RegexStyle& style) {
  return {allowed_in_patterns(), [&style](Random& random) { return random_leaf(style, random); },
          style.counted_percent};
}

// Whether the reference can build the pattern's automata quickly.
bool is_within_reach(const Regex& regex) {
  return size_of(regex) <= 25 && unrolled_size(regex) <= 40;
}

}  // namespace

RegexStyle RegexStyle::drawn(Random& random, bool anchors) {
  using namespace std::string_view_literals;
  // The unusual bytes need escaping, or lie at an edge: of all bytes, of ASCII, or of a 64-bit
  // word in a bit set.
  constexpr std::array alphabets{"a"sv,      "ab"sv,     "ab"sv,  "ab"sv,      "ab"sv,
                                 "abc"sv,    "abc"sv,    "aAb"sv, "aA"sv,      "abcdef"sv,
                                 "ab\n"sv,   "a0_ "sv,   "a?@"sv, "a\0\xff"sv, "a\x7f\x80"sv,
                                 "a]^-\\"sv, "a.*(\"/"sv};
  const auto one_of = [&](std::array<std::uint32_t, 4> values) { return random.pick(values); };
  RegexStyle style{std::string(random.pick(alphabets))};
  style.anchor_percent = anchors ? one_of({0, 0, 8, 25}) : 0;
  style.empty_percent = one_of({0, 0, 8, 20});
  style.set_percent = one_of({0, 10, 25, 50});
  style.counted_percent = one_of({0, 15, 30, 70});
  return style;
}

Regex random_regex(const RegexStyle& style, std::uint32_t size, Random& random) {
  return random_expression(expression_style(style), size, random);
}

Regex mutated(Regex regex, const RegexStyle& style, Random& random) {
  return mutated(std::move(regex), expression_style(style), random);
}

RegexCase with_campaign_inputs(Regex pattern, Random& random) {
  RegexStyle style = RegexStyle::drawn(random, true);
  style.letters = alphabet_of(pattern).substr(0, 3);
  Regex other = pattern;
  const std::uint32_t relation = random.below(3);
  if (relation == 0) {
    const std::vector<Regex*> nodes = nodes_of(other);
    restate(*random.pick(nodes), random);
  } else if (relation == 1) {
    other = mutated(other, style, random);
  }
  if (relation == 2 || !is_within_reach(other)) other = random_regex(style, 4, random);
  std::vector<std::string> inputs = test_texts(pattern, random, 10, 12);
  return {std::move(pattern), std::move(inputs), std::move(other)};
}

RegexCase random_regex_case(Random& random, std::uint32_t scale) {
  const RegexStyle style = RegexStyle::drawn(random, true);
  for (std::uint32_t size = 2 + scale / 6;; size = std::max(1U, size - 1)) {
    Regex pattern = random_regex(style, size, random);
    if (is_within_reach(pattern)) return with_campaign_inputs(std::move(pattern), random);
  }
}

RegexCase mutated_regex_case(const RegexCase& subject, Random& random) {
  RegexCase result = subject;
  if (!subject.inputs.empty() && random.percent(20)) {
    std::string& text = random.pick(result.inputs);
    text = near_miss(text, alphabet_of(subject.pattern), random).substr(0, 12);
    return result;
  }
  const RegexStyle style = RegexStyle::drawn(random, true);
  Regex& changed = random.below(result.other ? 2 : 1) == 0 ? result.pattern : *result.other;
  changed = mutated(changed, style, random);
  if (!is_within_reach(changed)) changed = random_regex(style, 4, random);
  result.inputs = test_texts(result.pattern, random, 10, 12);
  return result;
}

RegexCase crossed_case(const RegexCase& host, const RegexCase& donor, Random& random) {
  Regex pattern = grafted(host.pattern, donor.pattern, random);
  return is_within_reach(pattern) ? with_campaign_inputs(std::move(pattern), random) : host;
}

}  // namespace parsecheck
