#include "fuzz/dialect/dialect.hpp"

namespace parsecheck::dialect {
namespace {

class TextMaker {
 public:
  TextMaker(const Pattern& pattern, Random& random) : pattern_(pattern), random_(random) {
    const std::uint32_t features = features_of(pattern);
    const bool is_unicode = (features & feature::unicode) != 0;
    for (const Expression* node : nodes_of(pattern.tree)) add_characters_of(*node, is_unicode);
    add(random.percent(75) ? U'b' : U' ');
    if (is_unicode && random.percent(40)) add(random.pick(wide));
    if ((features & feature::caseless) == 0 && random.percent(85)) return;
    for (const char32_t letter : std::u32string(alphabet_)) {
      for (const char32_t mate : case_mates(letter)) {
        if (is_unicode || mate < 256) add(mate);
      }
    }
  }

  std::u32string noise(std::size_t length) {
    std::u32string text(length, 0);
    for (char32_t& letter : text) letter = random_.pick(alphabet_);
    return text;
  }

  // The text of a random walk through the pattern, perhaps with noise or with one character wrong.
  std::u32string sample() {
    if (!plain_) {
      Problem problem = posed(pattern_, {alphabet_}).problem;
      plain_ = std::move(problem.tree);
      captured_.resize(problem.group_count);
    }
    captured_.assign(captured_.size(), {});
    std::u32string text;
    text.reserve(longest_walk + 6);
    walk(*plain_, text);
    text.resize(std::min(text.size(), longest_walk));
    if (random_.percent(30)) {
      text.replace(random_.below(text.size() + 1), random_.below(2), noise(random_.below(2)));
    }
    if (random_.percent(30)) text.insert(0, noise(random_.between(1, 2)));
    if (random_.percent(30)) text += noise(random_.between(1, 2));
    return text;
  }

 private:
  static constexpr std::size_t longest_walk = 12;
  static constexpr std::u32string_view wide = U"éÉ€٣ſ\u212a\u2028\U00010428\U0001F600";

  void add(char32_t letter) {
    const bool is_surrogate = letter >= 0xD800 && letter <= 0xDFFF;
    if (!is_surrogate && alphabet_.find(letter) == std::u32string::npos) alphabet_ += letter;
  }

  void add_characters_of(const Expression& node, bool is_unicode) {
    for (const auto [first, last] : node.ranges) {
      for (const char32_t each : {first, char32_t{(first + last) / 2}, last}) add(each);
    }
    if (node.kind == Kind::word_boundary) add(' ');
    if (node.kind == Kind::text_start || node.kind == Kind::text_end || node.text == "." ||
        node.negated) {
      add('\n');
      if (random_.percent(10)) add('\r');
    }
    if (node.kind != Kind::set || node.text.empty()) return;
    constexpr std::u32string_view of_classes = U"aA1_ \n\t-";
    for (int left = node.text == "." ? 1 : 4; left > 0; --left) {
      add(random_.pick(is_unicode && random_.percent(25) ? wide : of_classes));
    }
  }

  // A lookaround adds its text only sometimes, since its neighbours may supply it.
  void walk(const Expression& node, std::u32string& text) {
    if (node.kind == Kind::set) {
      text += node.ranges.empty() ? random_.pick(alphabet_) : random_.pick(node.ranges).first;
      return;
    }
    if (node.kind == Kind::backreference) text += captured_[node.number - 1];
    if (node.kind == Kind::choice) return walk(random_.pick(node.parts), text);
    std::uint32_t rounds = 1;
    if (node.kind == Kind::ahead || node.kind == Kind::behind) rounds = random_.below(2);
    if (node.kind == Kind::repeat) rounds = std::min({node.max, node.min + random_.below(3), 12U});
    const std::size_t start = text.size();
    for (; rounds > 0 && text.size() < longest_walk; --rounds) {
      for (const Expression& part : node.parts) walk(part, text);
      if (text.size() == start && random_.percent(50)) break;
    }
    if (node.kind == Kind::group) captured_[node.number - 1].assign(text, start);
  }

  const Pattern& pattern_;
  Random& random_;
  std::u32string alphabet_;
  std::optional<Expression> plain_;  // the tree in which each set lists its part of the alphabet
  std::vector<std::u32string> captured_;  // group 1 is at index 0
};

}  // namespace

std::vector<Input> inputs_for(const Pattern& pattern, bool offsets, Random& random,
                              std::size_t draws) {
  TextMaker maker(pattern, random);
  std::vector<Input> inputs(1);
  inputs.reserve(2 * draws);
  for (std::size_t i = 0; i < draws; ++i) {
    // The noise gets longer as its shorter texts are used up.
    const auto noise_length = static_cast<std::size_t>(std::bit_width(1 + i / 4));
    std::u32string text = i < draws / 2 ? maker.noise(noise_length) : maker.sample();
    if (offsets && random.percent(20)) inputs.push_back({text, random.below(text.size() + 1)});
    inputs.push_back({std::move(text)});
  }
  std::ranges::sort(inputs, [](const Input& one, const Input& other) {
    return one.text.size() != other.text.size() ? one.text.size() < other.text.size() : one < other;
  });
  inputs.erase(std::unique(inputs.begin(), inputs.end()), inputs.end());
  return inputs;
}

}  // namespace parsecheck::dialect
