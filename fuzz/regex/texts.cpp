#include "fuzz/regex/regex.hpp"

#include <algorithm>
#include <cctype>
#include <functional>

namespace parsecheck {
namespace {

constexpr std::size_t longest_sample = 5000;

// A few members of the set. Letters come first, so that most texts are easy to read.
std::string representatives(const ByteSet& bytes) {
  if (bytes.size() <= 3) return members_of(bytes);
  std::string chosen;
  for (char letter = 'a'; letter <= 'z' && chosen.size() < 2; ++letter) {
    if (bytes.contains(letter)) chosen += letter;
  }
  std::uint8_t least = 0;
  std::uint8_t greatest = 255;
  while (!bytes.contains(least)) ++least;
  while (!bytes.contains(greatest)) --greatest;
  return chosen + static_cast<char>(least) + static_cast<char>(greatest);
}

void walk(const Regex& regex, Random& random, std::uint32_t most_turns, std::size_t& steps,
          std::string& text) {
  if (++steps > 10 * longest_sample || text.size() >= longest_sample) return;
  if (regex.kind == Regex::Kind::bytes) {
    const std::string bytes =
        random.percent(90) ? representatives(regex.bytes) : members_of(regex.bytes);
    if (!bytes.empty()) text += random.pick(bytes);
  } else if (regex.kind == Regex::Kind::choice) {
    walk(random.pick(regex.parts), random, most_turns, steps, text);
  } else if (regex.kind == Regex::Kind::repeat) {
    std::uint32_t turns = std::min(regex.max, regex.min + random.below(most_turns + 1));
    if (regex.max != Regex::unbounded && random.percent(30)) turns = regex.max;
    // One repetition too many or too few finds counts that are off by one.
    if (random.percent(6)) turns = turns > 0 && random.percent(50) ? turns - 1 : turns + 1;
    while (turns-- > 0) walk(regex.parts[0], random, most_turns, steps, text);
  } else {
    for (const Regex& part : regex.parts) walk(part, random, most_turns, steps, text);
  }
}

// The first `count` texts over the alphabet, shortest first.
std::vector<std::string> shortest_texts(const std::string& alphabet, std::size_t count) {
  std::vector<std::string> texts{""};
  for (std::size_t parent = 0; texts.size() < count; ++parent) {
    for (const char byte : alphabet) texts.push_back(texts[parent] + byte);
  }
  texts.resize(count);
  return texts;
}

}  // namespace

std::string alphabet_of(const Regex& regex) {
  std::vector<ByteSet> sets;
  for (const Regex* node : nodes_of(regex)) {
    if (node->kind == Regex::Kind::bytes) sets.push_back(node->bytes);
  }
  std::string alphabet;
  const auto add = [&](const std::string& bytes) {
    for (const char byte : bytes) {
      if (alphabet.find(byte) == std::string::npos) alphabet += byte;
    }
  };
  for (const ByteSet& set : sets) add(representatives(set));
  for (const ByteSet& set : sets) add(representatives(~set).substr(0, 1));
  add("a");
  return alphabet;
}

std::string sample_of(const Regex& regex, Random& random, std::uint32_t most_turns) {
  std::string text;
  std::size_t steps = 0;
  walk(regex, random, most_turns, steps, text);
  return text;
}

std::string random_word(std::string_view letters, std::size_t length, Random& random) {
  std::string word;
  while (word.size() < length) word += random.pick(letters);
  return word;
}

std::string near_miss(std::string text, const std::string& alphabet, Random& random) {
  const std::uint32_t edit = text.empty() ? 0 : random.below(10);
  if (edit < 4) return text.insert(random.below(text.size() + 1), 1, random.pick(alphabet));
  const std::size_t place = random.below(text.size());
  const auto byte = static_cast<unsigned char>(text[place]);
  if (edit < 6) return text.erase(place, 1);
  if (edit < 8) return text.replace(place, 1, 1, random.pick(alphabet));
  const unsigned neighbour = random.percent(50) ? byte + 1U : byte - 1U;
  text[place] = static_cast<char>(edit == 8 && std::isalpha(byte) != 0 ? byte ^ 0x20U : neighbour);
  return text;
}

std::vector<std::string> gathered_texts(const std::string& alphabet, Random& random,
                                        std::size_t count, std::size_t max_length,
                                        const std::function<std::string()>& make) {
  std::vector<std::string> texts = shortest_texts(alphabet, count / 4);
  for (std::size_t tries = 0; tries < 2 * count && texts.size() < count; ++tries) {
    std::string text = make();
    if (random.percent(40)) text = near_miss(std::move(text), alphabet, random);
    text.resize(std::min(text.size(), max_length));
    if (std::ranges::count(texts, text) == 0) texts.push_back(std::move(text));
  }
  std::ranges::stable_sort(texts, {}, &std::string::size);
  return texts;
}

std::vector<std::string> test_texts(const Regex& regex, Random& random, std::size_t count,
                                    std::size_t max_length) {
  const std::string alphabet = alphabet_of(regex);
  const auto noise = [&] {
    if (random.percent(65)) return std::string();
    const std::string sample = sample_of(regex, random);
    return random.percent(50) ? sample.substr(0, random.below(sample.size() + 1))
                              : std::string(random.between(1, 2), random.pick(alphabet));
  };
  return gathered_texts(alphabet, random, count, max_length, [&] {
    std::string text = noise();
    text += sample_of(regex, random, random.percent(80) ? 2 : 2 + random.below(max_length / 2 + 1));
    return text + noise();
  });
}

}  // namespace parsecheck
