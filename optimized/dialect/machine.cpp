// Memoized backtracking over a flat program, in which counted repeats are written out.
//
// What can still happen to a thread depends only on its instruction, its place in the text, the
// captures that some backreference reads, and which of its open rounds are still empty. If a round
// is empty then so is every round inside it, so the last is just a count. A thread that comes to a
// fork in a state that was seen before must fail as the earlier one did, and is dropped. Without
// backreferences the work is therefore polynomial.

#include "optimized/dialect/machine.hpp"

namespace parsecheck::optimized {
namespace {

// The ranges of a Problem are in ascending order.
bool has_character_at(const Expression& node, const std::u32string& text, std::size_t place) {
  if (place >= text.size()) return false;
  const auto range = std::ranges::lower_bound(node.ranges, text[place], {}, &CodeRange::last);
  return range != node.ranges.end() && range->first <= text[place];
}

// No match of the node is longer than this, or else it is `limit`.
std::uint64_t longest_match(const Expression& node, std::uint64_t limit) {
  using Kind = Expression::Kind;
  if (node.kind == Kind::ahead || node.kind == Kind::behind) return 0;
  std::uint64_t length = node.kind == Kind::set ? 1 : node.kind == Kind::backreference ? limit : 0;
  for (const Expression& part : node.parts) length += longest_match(part, limit);
  return std::min(limit, node.kind == Kind::repeat ? length * node.max : length);
}

}  // namespace

RegexMachine::RegexMachine(const Expression& tree, const dialect::Problem& problem, Budget& budget)
    : problem_(problem), budget_(budget) {
  compile(tree, false);
  emit({Op::accept});
}

std::uint32_t RegexMachine::emit(Instruction instruction) {
  budget_.spend(8);
  program_.push_back(instruction);
  return static_cast<std::uint32_t>(program_.size() - 1);
}

// Makes the instruction `from` lead to the next one that is emitted.
void RegexMachine::land(std::uint32_t from) {
  program_[from].target = static_cast<std::uint32_t>(program_.size());
}

void RegexMachine::compile(const Expression& node, bool backward) {
  using Kind = Expression::Kind;
  budget_.spend();
  if (node.kind == Kind::ahead || node.kind == Kind::behind || node.kind == Kind::atomic ||
      node.greed == Expression::Greed::possessive) {
    compile_call(node, backward);
  } else if (node.kind == Kind::repeat) {
    compile_repeat(node, backward);
  } else if (node.kind == Kind::group) {
    emit({Op::open, &node});
    compile(node.parts[0], backward);
    emit({Op::close, &node});
  } else if (node.kind == Kind::choice) {
    std::vector<std::uint32_t> jumps;
    for (std::size_t i = 0; i + 1 < node.parts.size(); ++i) {
      const std::uint32_t fork = emit({Op::fork});
      compile(node.parts[i], backward);
      jumps.push_back(emit({Op::jump}));
      land(fork);
    }
    compile(node.parts.back(), backward);
    for (const std::uint32_t jump : jumps) land(jump);
  } else if (node.kind == Kind::sequence) {
    const std::size_t count = node.parts.size();
    for (std::size_t i = 0; i < count; ++i) {
      compile(node.parts[backward ? count - 1 - i : i], backward);
    }
  } else {
    if (node.kind == Kind::backreference) referred_to_.push_back(node.number - 1);
    emit({Op::step, &node, backward});
  }
}

void RegexMachine::compile_call(const Expression& node, bool backward) {
  using Kind = Expression::Kind;
  if (node.kind == Kind::ahead) backward = false;
  if (node.kind == Kind::behind) {
    backward = problem_.rules.lookbehind == dialect::Rules::Lookbehind::backward;
  }
  const std::uint32_t call = emit({Op::call, &node, backward});
  if (node.kind == Kind::repeat) {
    compile_repeat(node, backward);
  } else {
    compile(node.parts[0], backward);
  }
  emit({Op::accept});
  land(call);
}

// A repeat without a bound loops on the first optional round that all later ones are like.
void RegexMachine::compile_repeat(const Expression& node, bool backward) {
  const dialect::Rules& rules = problem_.rules;
  std::vector<std::uint32_t> exits;
  for (std::uint32_t round = 1; round <= node.max; ++round) {
    const auto start = static_cast<std::uint32_t>(program_.size());
    const bool is_lazy = node.greed == Expression::Greed::lazy;
    if (round > node.min) exits.push_back(emit({is_lazy ? Op::fork_back : Op::fork}));
    if (rules.resets_groups) compile_clearing(node);
    emit({Op::begin_round});
    compile(node.parts[0], backward);
    const auto if_empty = rules.after_empty(node, round);
    exits.push_back(emit({.op = Op::end_round, .if_empty = if_empty}));
    if (node.max == Expression::unbounded && round > node.min &&
        if_empty == rules.after_empty(node, round + 1)) {
      emit({.op = Op::jump, .target = start});
      break;
    }
  }
  for (const std::uint32_t exit : exits) land(exit);
}

void RegexMachine::compile_clearing(const Expression& node) {
  budget_.spend();
  if (node.kind == Expression::Kind::group) emit({Op::clear, &node});
  for (const Expression& part : node.parts) compile_clearing(part);
}

RegexMachine::Thread RegexMachine::thread_at(std::size_t start) const {
  Thread thread{.at = static_cast<std::uint32_t>(start)};
  thread.groups.resize(problem_.group_count, {unset, unset, unset});
  return thread;
}

template <class Accepts>
std::optional<RegexMachine::Thread> RegexMachine::run(Thread start, Seen& seen,
                                                      const Accepts& accepts) {
  std::vector<Thread> waiting;
  for (Thread thread = std::move(start);; waiting.pop_back()) {
    while (program_[thread.pc].op != Op::accept && advance(thread, seen, waiting)) {
    }
    if (thread.at != unset && accepts(thread.at)) return thread;
    if (waiting.empty()) return std::nullopt;
    thread = std::move(waiting.back());
  }
}

// Carries out one instruction. If the thread fails, its place becomes `unset`.
bool RegexMachine::advance(Thread& thread, Seen& seen, std::vector<Thread>& waiting) {
  budget_.spend(2);
  const Instruction& instruction = program_[thread.pc++];
  const auto group = [&]() -> auto& { return thread.groups[instruction.node->number - 1]; };
  bool lives = true;
  switch (instruction.op) {
    case Op::step:
      lives = step(instruction, thread);
      break;
    case Op::fork:
    case Op::fork_back:
      lives = is_new(thread, seen);
      if (!lives) break;
      waiting.push_back(thread);
      (instruction.op == Op::fork ? waiting.back() : thread).pc = instruction.target;
      break;
    case Op::jump:
      thread.pc = instruction.target;
      break;
    case Op::open:
      group()[0] = thread.at;
      break;
    case Op::close:
      group() = {unset, std::min(group()[0], thread.at), std::max(group()[0], thread.at)};
      break;
    case Op::clear:
      group() = {unset, unset, unset};
      break;
    case Op::begin_round:
      ++thread.empty_rounds;
      break;
    case Op::end_round:
      if (thread.empty_rounds == 0) break;
      --thread.empty_rounds;
      if (instruction.if_empty == dialect::AfterEmptyRound::leave) thread.pc = instruction.target;
      lives = instruction.if_empty != dialect::AfterEmptyRound::fail;
      break;
    default:
      lives = call(instruction, thread);
  }
  if (!lives) thread.at = unset;
  return lives;
}

bool RegexMachine::is_new(const Thread& thread, Seen& seen) {
  budget_.spend(24 + 3 * thread.groups.size() + 12 * referred_to_.size());
  std::vector<std::uint32_t> captures;
  for (const std::uint32_t group : referred_to_) {
    captures.insert(captures.end(), thread.groups[group].begin(), thread.groups[group].end());
  }
  const std::uint32_t number =
      capture_numbers_.try_emplace(std::move(captures), capture_numbers_.size()).first->second;
  return seen.insert({thread.pc, thread.at, thread.empty_rounds, number}).second;
}

bool RegexMachine::step(const Instruction& instruction, Thread& thread) {
  using Kind = Expression::Kind;
  using enum dialect::Reach;
  const Expression& node = *instruction.node;
  if (node.kind == Kind::backreference) return refer(instruction, thread);
  const std::size_t at = thread.at;
  const auto left = [&] { return at > 0 && has_character_at(node, problem_.text, at - 1); };
  const auto right = [&] { return has_character_at(node, problem_.text, at); };
  if (node.kind == Kind::set) {
    thread.at = instruction.backward ? thread.at - 1 : thread.at + 1;
    thread.empty_rounds = 0;
    return instruction.backward ? left() : right();
  }
  if (node.kind == Kind::word_boundary) return (left() == right()) == node.negated;
  const auto reach = static_cast<dialect::Reach>(node.number);
  const std::size_t rest = problem_.text.size() - at;
  if (node.kind == Kind::text_start) {
    return at == 0 || (reach != nowhere && left() && (rest > 0 || reach == every_line));
  }
  return rest == 0 || (reach != nowhere && right() && (rest == 1 || reach == every_line));
}

bool RegexMachine::refer(const Instruction& instruction, Thread& thread) {
  const auto [opened, start, end] = thread.groups[instruction.node->number - 1];
  if (start == unset) return problem_.rules.unset_matches;
  const std::u32string& text = instruction.node->negated ? problem_.folded : problem_.text;
  for (std::uint32_t i = 0; i < end - start; ++i) {
    budget_.spend();
    if (thread.at == (instruction.backward ? 0 : text.size())) return false;
    const bool is_same = instruction.backward ? text[--thread.at] == text[end - 1 - i]
                                              : text[thread.at++] == text[start + i];
    if (!is_same) return false;
    thread.empty_rounds = 0;
  }
  return true;
}

bool RegexMachine::call(const Instruction& instruction, Thread& thread) {
  using Kind = Expression::Kind;
  const Expression& node = *instruction.node;
  const bool steps_back = node.kind == Kind::behind && !instruction.backward;
  const auto farthest =
      static_cast<std::uint32_t>(steps_back ? longest_match(node.parts[0], thread.at) : 0);
  const bool far_first = problem_.rules.lookbehind == dialect::Rules::Lookbehind::longest_first;
  Seen seen;
  std::optional<Thread> reached;
  for (std::uint32_t i = 0; i <= farthest && !reached; ++i) {
    budget_.spend(16 + thread.groups.size());
    reached = run({thread.pc, thread.at - (far_first ? farthest - i : i), 0, thread.groups}, seen,
                  [&](std::uint32_t end) { return !steps_back || end == thread.at; });
  }
  thread.pc = instruction.target;
  if (node.negated || !reached) return node.negated && !reached;
  thread.groups = std::move(reached->groups);
  if (node.kind == Kind::ahead || node.kind == Kind::behind || reached->at == thread.at) {
    return true;
  }
  thread.at = reached->at;
  thread.empty_rounds = 0;
  return true;
}

std::optional<dialect::Match> RegexMachine::first(std::size_t start) {
  const auto reached = run(thread_at(start), seen_, [](std::uint32_t) { return true; });
  if (!reached) return std::nullopt;
  dialect::Match match{{start, reached->at}};
  for (const auto& [opened, from, to] : reached->groups) {
    match.groups.push_back(from == unset ? std::nullopt : std::optional(Span{from, to}));
  }
  return match;
}

std::vector<std::size_t> RegexMachine::ends(std::size_t start) {
  std::vector<std::size_t> found;
  run(thread_at(start), seen_, [&](std::uint32_t end) {
    found.push_back(end);
    return false;
  });
  std::ranges::sort(found, std::greater());
  found.erase(std::unique(found.begin(), found.end()), found.end());
  return found;
}

}  // namespace parsecheck::optimized
