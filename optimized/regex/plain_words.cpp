#include "optimized/regex/plain_words.hpp"

#include <algorithm>
#include <array>
#include <numeric>
#include <string_view>
#include <utility>

namespace parsecheck::optimized {
namespace {

// Words with their costs, the cheapest first. The more readable a word is, the less it costs.
using Words = std::vector<std::pair<std::uint64_t, std::string>>;

std::uint64_t cost_of(std::uint8_t byte) {
  constexpr std::string_view plain =
      "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ1234567890 _\n";
  constexpr std::uint64_t of_length = 1'000;
  if (const std::size_t rank = plain.find(static_cast<char>(byte)); rank != std::string::npos) {
    return of_length + rank;
  }
  if (byte > ' ' && byte <= '~') return of_length + plain.size() + byte;
  // Higher UTF-8 continuation bytes cost less, since the first characters past ASCII are controls.
  return byte >= 0x80 ? 8 * of_length + (byte >= 0xC0 ? byte : 0xC0 - byte)
                      : 32 * of_length + (byte == '\t' || byte == '\r' ? 0 : 256 - byte);
}

class Lister {
 public:
  Lister(std::size_t count, std::size_t width, Budget& budget)
      : count_(count), width_(width), budget_(budget) {}

  Words words(const Regex& regex) {
    if (regex.kind == Regex::Kind::bytes) return words(regex.bytes);
    if (regex.kind == Regex::Kind::repeat) return repeated(words(regex.parts[0]), regex);
    const bool is_choice = regex.kind == Regex::Kind::choice;
    Words result(is_choice ? 0 : 1);
    for (const Regex& part : regex.parts) {
      result = is_choice ? united(std::move(result), words(part)) : joined(result, words(part));
    }
    return result;
  }

 private:
  Words words(const ByteSet& bytes) {
    static const auto plainest_first = [] {
      std::array<std::uint8_t, 256> order{};
      std::iota(order.begin(), order.end(), 0);
      std::ranges::stable_sort(order, {}, cost_of);
      return order;
    }();
    budget_.spend(64);
    Words result;
    for (const std::uint8_t byte : plainest_first) {
      if (result.size() == width_) break;
      if (!bytes.contains(byte)) continue;
      result.emplace_back(cost_of(byte), std::string(1, static_cast<char>(byte)));
    }
    return result;
  }

  Words united(Words all, const Words& more) {
    all.insert(all.end(), more.begin(), more.end());
    budget_.spend(16 * all.size());
    std::sort(all.begin(), all.end());
    all.erase(std::unique(all.begin(), all.end()), all.end());
    all.resize(std::min(all.size(), count_));
    return all;
  }

  // Both lists are sorted, so (i + 1)(j + 1) - 1 pairs are at least as cheap as the pair (i, j).
  // Pairs that cannot be among the first `count_` are skipped.
  Words joined(const Words& left, const Words& right) {
    Words all;
    for (std::size_t i = 0; i < left.size(); ++i) {
      for (std::size_t j = 0; j < right.size() && (i + 1) * (j + 1) <= count_; ++j) {
        all.emplace_back(left[i].first + right[j].first, left[i].second + right[j].second);
        budget_.spend(all.back().second.size() / 8);
      }
    }
    return united(std::move(all), {});
  }

  Words repeated(const Words& part, const Regex& repeat) {
    constexpr std::uint32_t extra_copies = 4;
    Words power(1);
    for (std::uint32_t i = 0; i < repeat.min; ++i) power = joined(power, part);
    Words all = power;
    for (std::uint32_t i = 0; i < std::min(repeat.max - repeat.min, extra_copies); ++i) {
      power = joined(power, part);
      all = united(std::move(all), power);
    }
    return all;
  }

  std::size_t count_;
  std::size_t width_;
  Budget& budget_;
};

}  // namespace

std::vector<std::string> plain_words(const Regex& regex, std::size_t count, std::size_t width,
                                     Budget& budget) {
  std::vector<std::string> texts;
  for (auto& word : Lister(count, width, budget).words(regex)) {
    texts.push_back(std::move(word.second));
  }
  return texts;
}

}  // namespace parsecheck::optimized
