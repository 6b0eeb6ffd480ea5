// Estimates the work of a backtracking matcher, so that we do not send it a text on which it is
// slow by design and then report a hang. All paths that reach one offset go on in the same way, so
// they are counted together and not followed one by one.

#include "oracle/regex/regex.hpp"

#include <boost/container/flat_map.hpp>
#include <boost/container/small_vector.hpp>

#include "model/budget.hpp"

namespace parsecheck {
namespace {

constexpr std::uint64_t most_steps = 200'000;

// For each offset, how many paths have reached it.
using Paths = boost::container::small_flat_map<std::size_t, std::uint64_t, 16>;

void add(Paths& sum, const Paths& more) {
  for (const auto& [offset, count] : more) sum[offset] += count;
}

// Charges a step for each path that enters a node. It assumes that every anchor matches.
class PathCounter {
 public:
  explicit PathCounter(std::string_view text) : text_(text) {}

  Paths after(const Regex& node, Paths paths) {
    if (paths.empty()) return paths;
    for (const auto& [offset, count] : paths) budget_.spend(count);
    Paths result;
    if (node.kind == Regex::Kind::bytes) {
      for (const auto& [offset, count] : paths) {
        if (offset < text_.size() && node.bytes.contains(static_cast<std::uint8_t>(text_[offset])))
          result.emplace_hint(result.end(), offset + 1, count);
      }
    } else if (node.kind == Regex::Kind::choice) {
      for (const Regex& part : node.parts) add(result, after(part, paths));
    } else if (node.kind == Regex::Kind::repeat) {
      result = after_repeat(node, std::move(paths));
    } else {
      for (const Regex& part : node.parts) paths = after(part, std::move(paths));
      result = std::move(paths);
    }
    return result;
  }

 private:
  // Engines leave an unbounded loop after an iteration that matches nothing, but some only after a
  // second one. We count for the slower kind.
  Paths after_repeat(const Regex& repeat, Paths paths) {
    const Regex& part = repeat.parts[0];
    std::uint32_t turn = 0;
    for (; turn < repeat.min && !paths.empty(); ++turn) paths = after(part, std::move(paths));
    const bool open = repeat.max == Regex::unbounded;
    const std::uint64_t empty_ways = open ? after(part, {{text_.size(), 1}})[text_.size()] : 0;
    budget_.spend(empty_ways);
    Paths result = paths;
    for (; turn < repeat.max && !paths.empty(); ++turn) {
      Paths next = after(part, paths);
      add(result, next);
      for (const auto& [offset, count] : paths) {
        if (empty_ways == 0) break;
        next[offset] -= count * empty_ways;
        result[offset] += count * empty_ways * empty_ways;
      }
      paths.clear();
      for (const auto& [offset, count] : next) {
        if (count > 0) paths.emplace_hint(paths.end(), offset, count * (1 + empty_ways));
      }
    }
    return result;
  }

  std::string_view text_;
  Budget budget_{most_steps};
};

}  // namespace

bool is_quick_to_backtrack(const Regex& pattern, std::string_view text) try {
  Paths starts;
  for (std::size_t start = 0; start <= text.size(); ++start) starts[start] = 1;
  PathCounter(text).after({.parts = {pattern, Regex{}}}, std::move(starts));
  return true;
} catch (const OutOfBudget&) {
  return false;
}

}  // namespace parsecheck
