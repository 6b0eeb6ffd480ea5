#include "fuzz/regex/regex.hpp"

namespace parsecheck {
namespace {

using Kind = Regex::Kind;
using Recipe = Regex (*)(const RegexStyle&, Random&);

Regex small(const RegexStyle& style, Random& random) {
  return random_regex(style, random.between(1, 3), random);
}

// A sequence, without empty pieces or needless groups.
Regex in_a_row(const std::vector<Regex>& pieces) {
  std::vector<Regex> parts;
  for (const Regex& piece : pieces) {
    if (piece.kind == Kind::sequence) {
      parts.insert(parts.end(), piece.parts.begin(), piece.parts.end());
    } else {
      parts.push_back(piece);
    }
  }
  return joined(Kind::sequence, std::move(parts));
}

Regex in_context(const Regex& core, const RegexStyle& style, Random& random) {
  const auto side = [&](std::uint32_t chance) {
    return random.percent(chance) ? small(style, random) : Regex{};
  };
  return in_a_row({side(30), core, side(60), side(30)});
}

Regex somehow_repeated(Regex part, Random& random) {
  const std::uint32_t min = random.below(3);
  return repeated(std::move(part), min,
                  random.percent(35) ? Regex::unbounded : min + random.below(3));
}

// Just below, at or just above a power of two.
std::uint32_t threshold(Random& random) { return (8U << random.below(6)) + random.below(3) - 1; }

Regex at_random(const RegexStyle& style, Random& random) {
  return random_regex(style, random.between(4, random.percent(75) ? 12 : 30), random);
}

// The regex with one detail changed: a set of bytes, a count, or any small mutation. A set gains
// or becomes another letter of the style, or a byte that differs from one of its own in one bit.
Regex variant_of(Regex regex, const RegexStyle& style, Random& random) {
  const std::vector<Regex*> nodes = nodes_of(regex);
  Regex& node = *random.pick(nodes);
  if (random.percent(25)) return mutated(regex, style, random);
  const std::string members = members_of(node.bytes);
  if (!members.empty() && random.percent(75)) {
    int byte = random.pick(members);
    byte = random.percent(50) ? random.pick(style.letters) : byte ^ (1 << random.below(8));
    const ByteSet other = ByteSet::of(static_cast<std::uint8_t>(byte));
    node.bytes = random.percent(50) ? node.bytes | other : other;
  } else if (random.percent(70)) {
    node = somehow_repeated(node.kind == Kind::repeat ? node.parts[0] : node, random);
  }
  return regex;
}

// Pieces that are nearly equal. They test how an engine's optimizer factors alternatives and merges
// neighbours.
Regex near_twins(const RegexStyle& style, Random& random) {
  const Regex model = small(style, random);
  std::vector<Regex> twins;
  for (std::uint32_t left = random.between(2, 4); left > 0; --left) {
    twins.push_back(random.percent(35) ? model : variant_of(model, style, random));
    if (random.percent(30)) twins.back() = in_context(twins.back(), style, random);
  }
  Regex whole = random.percent(60) ? joined(Kind::choice, twins) : in_a_row(twins);
  if (random.percent(20)) whole = somehow_repeated(whole, random);
  return random.percent(50) ? whole : in_context(whole, style, random);
}

// A leaf under a few operators. Every sort of leaf is as likely as any other, and so is every sort
// of operator, so each way of nesting them comes up soon. In random patterns most leaves are
// letters.
Regex nested_operators(const RegexStyle& style, Random& random) {
  const RegexStyle even{style.letters, 40, 33, 50};  // a fifth each of ^, $, ε, sets and letters
  constexpr std::array sorts{Kind::sequence, Kind::choice, Kind::repeat};
  Regex whole = random_regex(even, 1, random);
  for (std::uint32_t left = random.between(2, 4); left > 0; --left) {
    const auto kind = random.pick(sorts);
    Regex outer;
    do {
      outer = random.pick(allowed_in_patterns().operators);
    } while (outer.kind != kind);
    outer.parts = {whole};
    if (Regex::arity(outer.kind) == 2) outer.parts.push_back(small(style, random));
    random.shuffle(outer.parts);
    whole = std::move(outer);
  }
  return in_context(whole, style, random);
}

Regex random_literal(std::uint32_t length, const RegexStyle& style, Random& random) {
  return literal(random_word(style.letters, length, random));
}

// A row of letters, short choices and repeats. It tests how an engine's optimizer works out which
// letters can follow each other, and at which offset in a match.
Regex simple_row(const RegexStyle& style, Random& random) {
  const auto word = [&](std::uint32_t length) { return random_literal(length, style, random); };
  std::vector<Regex> pieces(random.between(2, 5));
  for (Regex& piece : pieces) {
    const std::uint32_t shape = random.below(3);
    piece = word(shape == 0 ? random.below(3) : 1);
    if (shape == 0) piece = joined(Kind::choice, {piece, word(random.below(3))});
    if (shape == 1) piece = somehow_repeated(piece, random);
  }
  return in_a_row(pieces);
}

Regex large_count(const RegexStyle& style, Random& random) {
  const std::uint32_t count = threshold(random);
  const std::array<std::uint32_t, 4> least{0, 1, count - 1, count};
  const std::uint32_t min = random.pick(least);
  const std::uint32_t max = min > 1 && random.percent(30) ? Regex::unbounded : count;
  const Regex part = random_regex(style, random.percent(70) ? 1 : 3, random);
  return in_context(repeated(part, min, max), style, random);
}

Regex long_literal(const RegexStyle& style, Random& random) {
  const Regex word = random_literal(threshold(random), style, random);
  const Regex twin = variant_of(word, style, random);
  return in_context(random.percent(50) ? twin : joined(Kind::choice, {word, twin}), style, random);
}

Regex many_alternatives(const RegexStyle& style, Random& random) {
  RegexStyle wide = style;
  wide.letters += std::string_view("cdefghijklmnopqrstuvwxyz").substr(0, random.below(25));
  std::vector<Regex> words(threshold(random));
  for (Regex& word : words) word = random_literal(random.between(1, 4), wide, random);
  return in_context(joined(Kind::choice, std::move(words)), style, random);
}

class RegexStrategies {
 public:
  explicit RegexStrategies(RegexClaims claims) : claims_(std::move(claims)) {}

  RegexCase tiny(Turn& turn) {
    const auto is_taken = [&](const RegexEnumerator& at) { return claims_.takes(at.pattern()); };
    return with_texts(tiny_.at(turn.rank, is_taken).pattern(), 12, turn.random);
  }

  RegexCase by_recipe(Recipe recipe, std::size_t longest_text, Random& random) const {
    return with_texts(drawn(recipe, random), longest_text, random);
  }

  // Long texts reach the code that skips ahead in blocks, and make loops run many times.
  RegexCase with_long_texts(Random& random) const {
    RegexCase subject{drawn(random.percent(50) ? at_random : near_twins, random)};
    const std::string alphabet = alphabet_of(subject.pattern) + "z";
    for (int left = 6; left > 0; --left) {
      const std::size_t length = std::size_t{threshold(random)} << (random.percent(15) ? 4 : 0);
      std::string text(length, random.pick(alphabet));
      if (random.percent(30)) text.clear();
      text += sample_of(subject.pattern, random, text.empty() ? threshold(random) : 2);
      if (random.percent(30)) text.append(threshold(random), random.pick(alphabet));
      if (claims_.takes(text)) subject.inputs.push_back(std::move(text));
    }
    return subject;
  }

 private:
  Regex drawn(Recipe recipe, Random& random) const {
    const bool anchors = !claims_.unsupported.contains(RegexClaims::Construct::anchors);
    for (int tries = 0; tries < 100; ++tries) {
      Regex pattern = recipe(RegexStyle::drawn(random, anchors), random);
      if (claims_.takes(pattern) && unrolled_size(pattern) <= 2000) return pattern;
    }
    return random_literal(3, {}, random);
  }

  RegexCase with_texts(Regex pattern, std::size_t longest, Random& random) const {
    auto texts = test_texts(pattern, random, longest > 100 ? 8 : 20, longest);
    std::erase_if(texts, [&](const std::string& text) { return !claims_.takes(text); });
    return {std::move(pattern), std::move(texts)};
  }

  RegexClaims claims_;
  FilteredEnumerator<RegexEnumerator> tiny_;
};

}  // namespace

std::vector<Strategy> strategies_for(const RegexClaims& claims, std::uint64_t /*seed*/) {
  const auto maker = std::make_shared<RegexStrategies>(claims);
  const auto by = [&](Recipe recipe, std::size_t longest_text) {
    return [=](Turn& turn) { return Case(maker->by_recipe(recipe, longest_text, turn.random)); };
  };
  return {{"tiny", 20, [=](Turn& turn) { return Case(maker->tiny(turn)); }},
          {"random", 20, by(at_random, 16)},
          {"near twins", 20, by(near_twins, 12)},
          {"nested operators", 20, by(nested_operators, 12)},
          {"rows of simple pieces", 20, by(simple_row, 12)},
          {"large counts", 1, by(large_count, 600)},
          {"long literals", 1, by(long_literal, 600)},
          {"many alternatives", 1, by(many_alternatives, 16)},
          {"long texts", 1, [=](Turn& turn) { return Case(maker->with_long_texts(turn.random)); }}};
}

}  // namespace parsecheck
