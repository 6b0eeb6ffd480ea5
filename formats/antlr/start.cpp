#include "formats/antlr/syntax.hpp"

#include <set>

namespace parsecheck::antlr {
namespace {

// The rules that this one leads to, and EOF if it gets there.
std::set<std::string_view> reached_from(const Rule& start, const RulesByName& by_name,
                                        Budget& budget) {
  std::set<std::string_view> reached{start.name.text};
  for (std::vector<const Rule*> pending{&start}; !pending.empty();) {
    const Rule* rule = pending.back();
    pending.pop_back();
    for_each_element(*rule, Element::Kind::name, [&](const Element& name) {
      budget.spend(40);
      if (name.text == "EOF") reached.insert(name.text);
      const auto used = by_name.find(name.text);
      if (used != by_name.end() && reached.insert(name.text).second)
        pending.push_back(used->second);
    });
  }
  return reached;
}

}  // namespace

const Rule& natural_start(const std::vector<const Rule*>& rules, const RulesByName& by_name,
                          Budget& budget) {
  const Rule* start = rules[0];
  const std::set<std::string_view> from_first = reached_from(*start, by_name, budget);
  if (from_first.contains("EOF")) return *start;
  std::size_t most = from_first.size() + 1;
  for (const Rule* rule : rules) {
    bool has_end = false;
    for_each_element(*rule, Element::Kind::name,
                     [&](const Element& name) { has_end |= name.text == "EOF"; });
    const std::size_t reach = has_end ? reached_from(*rule, by_name, budget).size() : 0;
    if (reach <= most) continue;
    start = rule;
    most = reach;
  }
  return *start;
}

}  // namespace parsecheck::antlr
