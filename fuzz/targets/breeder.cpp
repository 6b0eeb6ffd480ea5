#include "fuzz/targets/breeder.hpp"

#include <algorithm>

namespace parsecheck {

Breeder::Breeder(const std::vector<Check>& checks) {
  for (const Check& check : checks) {
    const CaseKind* kind = &kind_of(check.case_type);
    if (std::ranges::count(lines_, kind, &Line::kind) == 0) lines_.push_back({kind});
  }
}

Breeder::Line& Breeder::line_of(const Case& subject) {
  return *std::ranges::find(lines_, &kind_of(subject), &Line::kind);
}

void Breeder::offer(const Case& parent) {
  constexpr std::size_t kept_offers = 32;
  Line& line = line_of(parent);
  if (line.parents.size() < kept_offers) line.parents.emplace_back();
  line.parents[line.offers++ % kept_offers] = parent;
}

void Breeder::note_cost(const Case& subject, Seconds time) { line_of(subject).time += time; }

Case Breeder::next(Random& random) {
  const Line& line = *std::ranges::min_element(lines_, {}, &Line::time);
  const CaseKind& kind = *line.kind;
  // Fresh cases have sizes and shapes that no short chain of mutations reaches.
  if (line.parents.empty() || random.percent(30))
    return kind.generate(random, random.between(0, 100));
  const Case& parent = random.pick(line.parents);
  Case child = random.percent(20) ? kind.cross(parent, random.pick(line.parents), random) : parent;
  for (int tries = 0; tries < 8 && (child == parent || random.percent(40)); ++tries) {
    child = kind.mutate(child, random);
  }
  return child;
}

}  // namespace parsecheck
