// Lists programs by size without storing them. The number of phrases with a given head is the
// product of the numbers of choices for its parts. So a rank can be read as one digit for each
// part, and each digit is the rank of that part.

#include "fuzz/translate/translate.hpp"

namespace parsecheck {
namespace {

std::string variable_name(std::size_t number) {
  return number == 0 ? "x" : "v" + std::to_string(number);
}
std::string procedure_name(std::size_t number) { return "P" + std::to_string(number + 1); }

}  // namespace

void ProgramEnumerator::advance() {
  for (++rank_; rank_ >= listing({Sort::block, size_, 1}).count; ++size_) rank_ = 0;
}

Case ProgramEnumerator::current() const {
  const Phrase in_out{Phrase::Kind::variable, {}, variable_name(0)};
  return with_ending_inputs(
      {Phrase::Kind::program, {in_out, unranked({Sort::block, size_, 1}, rank_)}}, {{0}, {3}});
}

const ProgramEnumerator::Listing& ProgramEnumerator::listing(const Goal& goal) const {
  if (const auto known = listings_.find(goal); known != listings_.end()) return known->second;
  Listing found;
  if (goal.sort == Sort::block) {
    list_blocks(goal, found);
  } else if (goal.sort == Sort::procedure) {
    const Goal body{Sort::block, 0, goal.variables, goal.procedures, goal.complete};
    add({{Phrase::Kind::procedure, {}, procedure_name(goal.own)}, {body}}, goal.size - 1, found);
  } else if (goal.sort < Sort::number) {
    list_commands(goal, found);
  } else {
    list_terms(goal, found);
  }
  return listings_[goal] = std::move(found);
}

void ProgramEnumerator::list_blocks(const Goal& goal, Listing& found) const {
  Phrase head{Phrase::Kind::block};
  for (std::size_t variables = 0; variables + 2 <= goal.size; ++variables) {
    for (std::size_t procedures = 0; variables + 3 * procedures + 2 <= goal.size; ++procedures) {
      Family family{head};
      Goal part{Sort::procedure, 0, goal.variables + variables, goal.procedures + procedures,
                goal.complete};
      for (part.own = goal.procedures; part.own < part.procedures; ++part.own) {
        family.parts.push_back(part);
        part.complete |= std::uint64_t{1} << part.own;
      }
      family.parts.push_back({Sort::command, 0, part.variables, part.procedures, part.complete});
      add(std::move(family), goal.size - 1 - variables, found);
    }
    head.parts.push_back({Phrase::Kind::variable, {}, variable_name(goal.variables + variables)});
  }
}

// A sequence has two parts, of which the first is a `single` command and so no sequence.
void ProgramEnumerator::list_commands(const Goal& goal, Listing& found) const {
  using Kind = Phrase::Kind;
  const std::size_t rest = goal.size - 1;
  const auto part = [&](Sort sort) {
    return Goal{sort, 0, goal.variables, goal.procedures, goal.complete};
  };
  for (std::size_t i = 0; i < goal.variables; ++i) {
    add({{Kind::assign, {}, variable_name(i)}, {{Sort::number, 0, goal.variables}}}, rest, found);
  }
  if (goal.sort == Sort::assignment) return;
  for (std::size_t i = 0; i < goal.procedures; ++i) {
    if ((goal.complete >> i & 1) != 0) add({{Kind::call, {}, procedure_name(i)}}, rest, found);
  }
  add({{Kind::sequence}}, rest, found);
  const Goal test{Sort::test, 0, goal.variables};
  Goal guarded = part(Sort::command);
  guarded.complete = (std::uint64_t{1} << goal.procedures) - 1;
  add({{Kind::branch}, {test, guarded}}, rest, found);
  add({{Kind::branch}, {test, guarded, guarded}}, rest, found);
  add({{Kind::loop}, {test, part(Sort::assignment)}}, rest, found);
  if (goal.sort == Sort::single) return;
  add({{Kind::sequence}, {part(Sort::single), part(Sort::command)}}, rest, found);
}

void ProgramEnumerator::list_terms(const Goal& goal, Listing& found) const {
  using Kind = Phrase::Kind;
  const std::size_t rest = goal.size - 1;
  const Goal number{Sort::number, 0, goal.variables};
  const Goal test{Sort::test, 0, goal.variables};
  if (goal.sort == Sort::test) {
    add({{Kind::less}, {number, number}}, rest, found);
    add({{Kind::negation}, {test}}, rest, found);
    add({{Kind::conjunction}, {test, test}}, rest, found);
    add({{Kind::disjunction}, {test, test}}, rest, found);
    return;
  }
  add({{Kind::number, {}, "", 1}}, rest, found);
  for (std::size_t i = 0; i < goal.variables; ++i) {
    add({{Kind::name, {}, variable_name(i)}}, rest, found);
  }
  add({{Kind::subtract}, {number, number}}, rest, found);
  add({{Kind::divide}, {number, number}}, rest, found);
}

void ProgramEnumerator::add(Family family, std::size_t size, Listing& found,
                            std::size_t next) const {
  if (next == family.parts.size()) {
    if (size > 0) return;
    found.count += family.count;
    found.families.push_back(std::move(family));
    return;
  }
  const bool is_last = next + 1 == family.parts.size();
  for (std::size_t share = is_last ? std::max<std::size_t>(size, 1) : 1; share <= size; ++share) {
    Family shared = family;
    shared.parts[next].size = share;
    shared.count *= listing(shared.parts[next]).count;
    if (shared.count > 0) add(std::move(shared), size - share, found, next + 1);
  }
}

Phrase ProgramEnumerator::unranked(const Goal& goal, std::uint64_t rank) const {
  auto family = listing(goal).families.begin();
  for (; rank >= family->count; ++family) rank -= family->count;
  Phrase phrase = family->head;
  for (const Goal& part : family->parts) {
    const std::uint64_t count = listing(part).count;
    phrase.parts.push_back(unranked(part, rank % count));
    rank /= count;
  }
  return phrase;
}

}  // namespace parsecheck
