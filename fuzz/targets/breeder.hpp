#pragma once

#include <vector>

#include "fuzz/kind.hpp"
#include "system/deadline.hpp"

namespace parsecheck {

// Makes the cases of a guided search from those that libFuzzer has kept. Each kind of case gets the
// same time, or the costly grammars would take nearly all of it.
class Breeder {
 public:
  explicit Breeder(const std::vector<Check>& checks);

  // libFuzzer has chosen this case of its corpus as a parent. It waits for the turn of its kind.
  void offer(const Case& parent);
  Case next(Random& random);
  void note_cost(const Case& subject, Seconds time);

 private:
  struct Line {
    const CaseKind* kind = nullptr;
    Seconds time{};
    std::vector<Case> parents{};  // the latest offers
    std::size_t offers = 0;
  };

  Line& line_of(const Case& subject);

  std::vector<Line> lines_;
};

}  // namespace parsecheck
