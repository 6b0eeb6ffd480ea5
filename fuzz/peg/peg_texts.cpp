#include <algorithm>

#include "formats/text/unicode.hpp"
#include "fuzz/peg/peg.hpp"

namespace parsecheck {
namespace {

class PegTextMaker {
 public:
  // The alphabet has the characters that the grammar names, and then one that it does not.
  PegTextMaker(const ExpressionGrammar& grammar, Random& random, char32_t highest)
      : grammar_(grammar), random_(random), highest_(highest) {
    for (const Expression& body : grammar.bodies) {
      for (const Expression* node : nodes_of(body)) {
        for (const char32_t code : peg_characters(node->text)) add(code);
        for (const auto [first, last] : node->ranges) {
          add(first == 0 && last >= 127 ? U'a' : first);
          if (first != 0) add(last);
        }
      }
    }
    char32_t stranger = 'a';
    while (stranger < 'z' && alphabet_.find(stranger) != std::u32string::npos) ++stranger;
    add(stranger);
  }

  std::vector<std::u32string> shortest(std::size_t count) const {
    std::vector<std::u32string> texts{U""};
    for (std::size_t parent = 0; texts.size() < count; ++parent) {
      for (const char32_t code : alphabet_) texts.push_back(texts[parent] + code);
    }
    texts.resize(count);
    return texts;
  }

  // It may well not match, since a derivation knows neither predicates nor the order of a choice.
  std::u32string sentence(std::size_t longest) {
    std::u32string text;
    const auto leaves = random_derivation(grammar_, longest, random_);
    if (!leaves) {
      for (std::uint32_t left = random_.between(2, 6); left > 0; --left) text += any();
      return text;
    }
    for (const Expression* leaf : *leaves) {
      text += peg_characters(leaf->text);
      if (leaf->kind == Expression::Kind::set) text += member_of(*leaf);
    }
    return text;
  }

  // What follows a match matters as much as the match, so most edits are at the end.
  std::u32string edited(std::u32string text) {
    const std::uint32_t edit = text.empty() ? 0 : random_.below(8);
    if (edit < 2) return text + any();
    const std::size_t place = random_.below(text.size());
    if (edit == 2) return text + text.substr(place);
    if (edit == 3) return text.substr(0, place);
    if (edit == 4) return text.erase(place, 1);
    if (edit == 5) return text.insert(place, 1, random_.percent(70) ? any() : odd());
    text[place] = edit == 6 ? any() : near(text[place]);
    return text;
  }

  std::u32string pumped(std::u32string text, std::size_t times) {
    std::size_t end = text.size();
    for (std::uint32_t left = random_.between(1, 2); left > 0 && end > 0; --left) {
      const std::size_t start = random_.below(end);
      const std::u32string piece = text.substr(start, random_.between(1, 2));
      for (std::size_t i = 0; i < times; ++i) text.insert(start, piece);
      end = start;
    }
    return text;
  }

 private:
  bool is_usable(char32_t code) const {
    return code <= highest_ && (code < 0xD800 || code > 0xDFFF);
  }

  void add(char32_t code) {
    if (is_usable(code) && alphabet_.find(code) == std::u32string::npos) alphabet_ += code;
  }

  char32_t any() { return random_.pick(alphabet_); }

  // What a tool might skip, or count wrongly.
  char32_t odd() {
    constexpr std::u32string_view codes = U" \n\t\ré€\U0001F600";
    const char32_t code = random_.pick(codes);
    return is_usable(code) ? code : ' ';
  }

  // A neighbour, or the other case of a letter.
  char32_t near(char32_t code) {
    const char32_t other = random_.percent(30) ? code ^ 0x20 : code + 2 * random_.below(2) - 1;
    return is_usable(other) ? other : any();
  }

  char32_t member_of(const Expression& set) {
    const auto [first, last] = random_.pick(set.ranges);
    if (random_.percent(set.negated || last - first >= 127 ? 70 : 20)) {
      return random_.percent(80) ? any() : odd();
    }
    const char32_t end = random_.percent(50) ? first : last;
    if (set.negated || random_.percent(20)) return near(end);
    const char32_t code = random_.percent(60) ? end : random_.between(first, last);
    return is_usable(code) ? code : any();
  }

  const ExpressionGrammar& grammar_;
  Random& random_;
  char32_t highest_;
  std::u32string alphabet_;
};

}  // namespace

PegCase with_peg_texts(ExpressionGrammar grammar, Random& random, char32_t highest,
                       std::size_t longest) {
  const std::size_t count = longest > 100 ? 12 : 28;
  PegTextMaker maker(grammar, random, highest);
  std::vector<std::u32string> texts = maker.shortest(count / 3);
  for (std::size_t tries = 0; tries < 2 * count && texts.size() < count; ++tries) {
    std::u32string text = maker.sentence(longest);
    while (random.percent(45)) text = maker.edited(std::move(text));
    text.resize(std::min(text.size(), longest));
    if (std::ranges::count(texts, text) == 0) texts.push_back(std::move(text));
  }
  std::ranges::stable_sort(texts, {}, &std::u32string::size);
  return {std::move(grammar), std::move(texts)};
}

PegCase with_pumped_texts(ExpressionGrammar grammar, Random& random, char32_t highest,
                          std::size_t times) {
  PegTextMaker maker(grammar, random, highest);
  std::vector<std::u32string> texts(8);
  for (std::u32string& text : texts) {
    text = maker.pumped(maker.sentence(8), times);
    if (random.percent(30)) text = maker.edited(std::move(text));
  }
  return {std::move(grammar), std::move(texts)};
}

}  // namespace parsecheck
