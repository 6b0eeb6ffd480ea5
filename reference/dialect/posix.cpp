// POSIX submatches (Base Definitions, section 9.1, and regexec): the whole match is the leftmost
// longest, and then each subpattern, from left to right, is as long as it can be. This lists every
// way of matching, gives each the list of its subpatterns' ends, and takes the greatest list.

#include <map>

#include "reference/dialect/dialect.hpp"

namespace parsecheck::reference {
namespace {

class PosixWays {
 public:
  struct Way {
    std::size_t end = 0;
    std::vector<std::size_t> rank{};
    std::map<std::uint32_t, Span> groups{};
  };

  PosixWays(const std::u32string& text, Budget& budget) : text_(text), budget_(budget) {}

  std::vector<Way> of(const Expression& node, std::size_t at) {
    std::vector<Way> ways = by_kind(node, at);
    budget_.spend();
    for (Way& way : ways) {
      budget_.spend(way.rank.size());
      way.rank.insert(way.rank.begin(), way.end);
      if (node.kind == Kind::group) way.groups[node.number] = {at, way.end};
    }
    return ways;
  }

 private:
  using Kind = Expression::Kind;

  std::vector<Way> by_kind(const Expression& node, std::size_t at) {
    std::vector<Way> ways;
    if (node.kind == Kind::set) {
      if (at < text_.size() && set_lists(node, text_[at])) ways.push_back({at + 1});
    } else if (node.kind == Kind::text_start || node.kind == Kind::text_end) {
      if (at == (node.kind == Kind::text_start ? 0 : text_.size())) ways.push_back({at});
    } else if (node.kind == Kind::choice) {
      // Of two alternatives that are equally long, the earlier ranks higher.
      for (std::size_t i = 0; i < node.parts.size(); ++i) {
        extend({at, {node.parts.size() - i}}, node.parts[i], ways);
      }
    } else if (node.kind == Kind::repeat) {
      ways = rounds(node, at);
    } else {
      ways.push_back({at});
      for (const Expression& part : node.parts) {
        std::vector<Way> longer;
        for (const Way& way : ways) extend(way, part, longer);
        ways = std::move(longer);
      }
    }
    return ways;
  }

  // A round may be empty only if the count needs it, or if it is the only one. A group reports
  // what it matched in the last round. In the rank, 1 starts a round and 0 ends the repeat.
  std::vector<Way> rounds(const Expression& node, std::size_t at) {
    std::vector<Way> ways;
    std::vector<Way> going{{at}};
    for (std::uint32_t done = 0; !going.empty(); ++done) {
      std::vector<Way> longer;
      for (const Way& way : going) {
        if (done >= node.min) ways.push_back(way);
        if (done == node.max) continue;
        Way start{way.end, way.rank};
        start.rank.push_back(1);
        std::vector<Way> after;
        extend(start, node.parts[0], after);
        for (Way& each : after) {
          if (each.end > way.end || done < node.min) {
            longer.push_back(std::move(each));
          } else if (done == 0) {
            ways.push_back(std::move(each));
          }
        }
      }
      going = std::move(longer);
    }
    for (Way& way : ways) way.rank.push_back(0);
    return ways;
  }

  void extend(const Way& way, const Expression& part, std::vector<Way>& into) {
    for (Way& more : of(part, way.end)) {
      budget_.spend(4 + way.rank.size() + 6 * way.groups.size());
      more.rank.insert(more.rank.begin(), way.rank.begin(), way.rank.end());
      more.groups.insert(way.groups.begin(), way.groups.end());
      into.push_back(std::move(more));
    }
  }

  const std::u32string& text_;
  Budget& budget_;
};

}  // namespace

std::optional<dialect::Match> posix_match(const dialect::Problem& problem, Budget& budget) {
  for (std::size_t start = problem.from; start <= problem.text.size(); ++start) {
    const auto ways = PosixWays(problem.text, budget).of(problem.tree, start);
    if (ways.empty()) continue;
    const auto best = std::ranges::max_element(ways, {}, &PosixWays::Way::rank);
    dialect::Match match{{start, best->end}, dialect::Groups(problem.group_count)};
    for (const auto& [number, span] : best->groups) match.groups[number - 1] = span;
    return match;
  }
  return std::nullopt;
}

}  // namespace parsecheck::reference
