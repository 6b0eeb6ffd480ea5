// What a pattern with non-greedy repeats matches in an ANTLR lexer. A path is one way through the
// pattern. Paths are ranked as a backtracking matcher tries them, and a path is lazy from the
// offset where it first meets the decision of a non-greedy repeat. A lazy path may not read on at
// an offset where a better path has matched. We simply walk every path, the best first.

#include "reference/scanner/scanner.hpp"

#include <algorithm>

namespace parsecheck::reference {
namespace {

struct LazyWalk {
  // Goes on with the rest of the pattern, from an offset, on a path that is lazy or not.
  using Rest = std::function<void(std::size_t at, bool is_lazy)>;

  std::string_view text;
  Budget& budget;
  std::map<const Regex*, bool> repeats{};  // whether each is non-greedy
  std::set<std::size_t> ends{};

  void number_repeats(const Regex& regex, const std::vector<std::uint32_t>& lazy) {
    if (regex.kind == Regex::Kind::repeat) {
      repeats.emplace(&regex, std::ranges::count(lazy, repeats.size()) > 0);
    }
    for (const Regex& part : regex.parts) number_repeats(part, lazy);
  }

  // `done` counts the parts of a sequence, or the rounds of a repeat, that are behind the path.
  void walk(const Regex& regex, std::size_t done, std::size_t at, bool is_lazy, const Rest& rest) {
    budget.spend(8);
    const Rest go_on = [&](std::size_t end, bool lazy) { walk(regex, done + 1, end, lazy, rest); };
    switch (regex.kind) {
      case Regex::Kind::bytes:
        if (at == text.size() || (is_lazy && ends.contains(at))) return;
        if (regex.bytes.contains(static_cast<std::uint8_t>(text[at]))) rest(at + 1, is_lazy);
        return;
      case Regex::Kind::sequence:
        if (done == regex.parts.size()) return rest(at, is_lazy);
        return walk(regex.parts[done], 0, at, is_lazy, go_on);
      case Regex::Kind::choice:
        for (const Regex& part : regex.parts) walk(part, 0, at, is_lazy, rest);
        return;
      case Regex::Kind::repeat:
        if (done == regex.max) return rest(at, is_lazy);
        if (done < regex.min) return walk(regex.parts[0], 0, at, is_lazy, go_on);
        if (repeats.at(&regex)) rest(at, true);
        walk(regex.parts[0], 0, at, is_lazy || repeats.at(&regex), go_on);
        if (!repeats.at(&regex)) rest(at, is_lazy);
        return;
      default:
        if (at == (regex.kind == Regex::Kind::text_end ? text.size() : 0)) rest(at, is_lazy);
    }
  }
};

}  // namespace

std::set<std::size_t> lazy_ends(const Regex& pattern,
                                const std::vector<std::uint32_t>& lazy_repeats,
                                std::string_view text, std::size_t start, Budget& budget) {
  LazyWalk paths{text, budget};
  paths.number_repeats(pattern, lazy_repeats);
  paths.walk(pattern, 0, start, false, [&](std::size_t end, bool) { paths.ends.insert(end); });
  return paths.ends;
}

}  // namespace parsecheck::reference
