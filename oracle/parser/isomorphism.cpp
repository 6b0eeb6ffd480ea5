// Compares two tables that may number their states differently. Both are deterministic, so
// following the same labels from both start states gives the only possible pairing of their states.

#include "oracle/parser/isomorphism.hpp"

#include <fmt/core.h>

#include <map>

namespace parsecheck {
namespace {

Mismatch wrong_table(std::string expected, std::string got) {
  return {.expected = std::move(expected), .got = std::move(got), .kind = Defect::wrong_table};
}

class Walk {
 public:
  explicit Walk(const TablePair& tables) : tables_(tables) {}

  Difference run() {
    if (tables_.expected_size == 0 || tables_.got_size == 0) return compare_sizes();
    pair({}, {});
    for (std::size_t next = 0; next < pairs_.size(); ++next) {
      const Pair current = pairs_[next];
      if (const Difference inside = tables_.compare_nodes(current.expected, current.got)) {
        return wrong_table(fmt::format("in {}, {}", name(current.path), inside->expected),
                           fmt::format("in {}, {}", name(current.path), inside->got));
      }
      for (const Step& step : tables_.steps(current.expected, current.got)) {
        if (Difference clash = pair(step, current.path + " " + step.label)) return clash;
      }
    }
    return compare_sizes();
  }

 private:
  struct Pair {
    std::size_t expected;
    std::size_t got;
    std::string path;  // the labels, each after a space
  };

  std::string name(const std::string& path) const {
    if (path.empty()) return "the first " + tables_.node;
    return fmt::format("the {} after{}", tables_.node, path);
  }

  Difference compare_sizes() const {
    if (tables_.expected_size == tables_.got_size) return std::nullopt;
    return wrong_table(fmt::format("{} {}s", tables_.expected_size, tables_.node),
                       fmt::format("{} {}s", tables_.got_size, tables_.node));
  }

  // Pairs the nodes at the end of `path`, unless one of them has another partner.
  Difference pair(const Step& step, const std::string& path) {
    if (step.got >= tables_.got_size) {
      return wrong_table(name(path) + " exists", name(path) + " is outside the table");
    }
    const std::size_t by_expected =
        of_expected_.try_emplace(step.expected, pairs_.size()).first->second;
    const std::size_t by_got = of_got_.try_emplace(step.got, pairs_.size()).first->second;
    if (by_expected == by_got) {
      if (by_got == pairs_.size()) pairs_.push_back({step.expected, step.got, path});
      return std::nullopt;
    }
    const std::string other = name(pairs_[std::min(by_expected, by_got)].path);
    const std::string same = fmt::format("{} is {}", name(path), other);
    const std::string apart = fmt::format("{} is not {}", name(path), other);
    return by_expected < by_got ? wrong_table(same, apart) : wrong_table(apart, same);
  }

  const TablePair& tables_;
  std::vector<Pair> pairs_;
  // The index in pairs_ of each node that has been reached.
  std::map<std::size_t, std::size_t> of_expected_;
  std::map<std::size_t, std::size_t> of_got_;
};

}  // namespace

Difference compare_up_to_numbering(const TablePair& tables) { return Walk(tables).run(); }

Difference compare_lookahead_lengths(std::size_t expected, std::size_t got) {
  if (expected == got) return std::nullopt;
  return wrong_table(fmt::format("a table for k = {}", expected),
                     fmt::format("a table for k = {}", got));
}

}  // namespace parsecheck
