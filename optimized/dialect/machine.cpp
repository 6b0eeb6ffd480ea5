// Backtracks over a flat program. If a search takes long, it goes on with a memo.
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
bool is_in_ranges(const Expression& node, char32_t character) {
  const auto range = std::ranges::lower_bound(node.ranges, character, {}, &CodeRange::last);
  return range != node.ranges.end() && range->first <= character;
}

bool is_member(const ByteSet& low, const Expression& set, char32_t character) {
  return character < 256 ? low.contains(character) : is_in_ranges(set, character);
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

RegexMachine::RegexMachine(const Expression& tree, const dialect::Problem& problem, Budget& budget,
                           Style style)
    : problem_(problem),
      budget_(budget),
      style_(style),
      program_(dialect_program(tree, problem.rules, budget)) {}

void RegexMachine::restart(std::size_t from) {
  captures_.assign(problem_.group_count, {unset, unset, unset});
  overwritten_.clear();
  choices_.clear();
  if (!seen_.empty()) seen_ = {};
  steps_at_start_ = budget_.left();
  from_ = farthest_ = from;
}

// A search is hard if it has taken more than a fixed number of steps for each character.
bool RegexMachine::is_remembering(std::uint32_t at) {
  farthest_ = std::max(farthest_, at);
  const std::uint64_t patience =
      style_ == Style::wary ? 12 : 1000 + 100 * std::uint64_t{farthest_ - from_};
  return style_ != Style::plain && steps_at_start_ - budget_.left() > patience;
}

// The end of the first path that `accepts` takes. Its captures are kept, and no others.
template <class Accepts>
std::optional<std::uint32_t> RegexMachine::run(Thread thread, Seen& seen, const Accepts& accepts) {
  const std::size_t outer_choices = choices_.size();
  const std::size_t outer_changes = overwritten_.size();
  while (!advance(thread, seen) || !accepts(thread.at)) {
    if (choices_.size() == outer_choices) {
      undo_captures(outer_changes);
      return std::nullopt;
    }
    thread = resume();
  }
  choices_.resize(outer_choices);
  return thread.at;
}

// Carries out instructions until the thread accepts, or else fails.
bool RegexMachine::advance(Thread& thread, Seen& seen) {
  using Op = DialectProgram::Op;
  const std::u32string_view text = problem_.text;
  for (bool lives = true; lives;) {
    budget_.spend();
    const Instruction& instruction = program_.code[thread.pc++];
    const Expression* const node = instruction.node;
    switch (instruction.op) {
      case Op::character: {
        const std::uint32_t place = instruction.backward ? --thread.at : thread.at++;
        thread.empty_rounds = 0;
        lives = place < text.size() && is_member(instruction.low, *node, text[place]);
        break;
      }
      case Op::test:
        lives = node->kind == Expression::Kind::backreference ? refer(instruction, thread)
                                                              : holds(*node, thread.at);
        break;
      case Op::run:  // The memo needs a fork in each round, and the code after this has them.
        lives = is_remembering(thread.at) || take_run(instruction, thread);
        break;
      case Op::fork:
      case Op::fork_back: {
        if (is_remembering(thread.at) && !is_new(thread, seen)) return false;
        Thread other = thread;
        (instruction.op == Op::fork ? other : thread).pc = instruction.target;
        postpone(other, other.at);
        break;
      }
      case Op::jump:
        thread.pc = instruction.target;
        break;
      case Op::open: {
        const auto [opened, start, end] = captures_[node->number - 1];
        set_capture(*node, {thread.at, start, end});
        break;
      }
      case Op::close: {
        const std::uint32_t opened = captures_[node->number - 1][0];
        set_capture(*node, {unset, std::min(opened, thread.at), std::max(opened, thread.at)});
        break;
      }
      case Op::clear:
        set_capture(*node, {unset, unset, unset});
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
      case Op::call:
        lives = call(instruction, thread);
        break;
      case Op::accept:
        return true;
    }
  }
  return false;
}

void RegexMachine::postpone(const Thread& thread, std::uint32_t farthest) {
  budget_.spend(2);
  choices_.push_back({thread, farthest, static_cast<std::uint32_t>(overwritten_.size())});
}

RegexMachine::Thread RegexMachine::resume() {
  Choice& choice = choices_.back();
  undo_captures(choice.changes);
  if (choice.farthest > choice.thread.at) return {choice.thread.pc, choice.farthest--};
  const Thread thread = choice.thread;
  choices_.pop_back();
  return thread;
}

void RegexMachine::set_capture(const Expression& group, const Capture& capture) {
  budget_.spend();
  overwritten_.emplace_back(group.number - 1, captures_[group.number - 1]);
  captures_[group.number - 1] = capture;
}

void RegexMachine::undo_captures(std::size_t changes) {
  for (; overwritten_.size() > changes; overwritten_.pop_back()) {
    captures_[overwritten_.back().first] = overwritten_.back().second;
  }
}

bool RegexMachine::is_new(const Thread& thread, Seen& seen) {
  budget_.spend(24 + 12 * program_.referred_to.size());
  std::vector<std::uint32_t> read;
  for (const std::uint32_t group : program_.referred_to) {
    read.insert(read.end(), captures_[group].begin(), captures_[group].end());
  }
  const std::uint32_t number =
      capture_numbers_.try_emplace(std::move(read), capture_numbers_.size()).first->second;
  return seen.insert({thread.pc, thread.at, thread.empty_rounds, number}).second;
}

// Takes all the characters that the repeat can, and postpones each shorter run.
bool RegexMachine::take_run(const Instruction& instruction, Thread& thread) {
  const Expression& repeat = *instruction.node;
  const std::u32string_view rest = std::u32string_view(problem_.text).substr(thread.at, repeat.max);
  std::uint32_t length = 0;
  while (length < rest.size() && is_member(instruction.low, repeat.parts[0], rest[length]))
    ++length;
  budget_.spend(length);
  farthest_ = std::max(farthest_, thread.at + length);
  if (length < repeat.min) return false;
  const auto after = [&](std::uint32_t rounds) {
    return Thread{instruction.target, thread.at + rounds, rounds == 0 ? thread.empty_rounds : 0};
  };
  if (length > repeat.min && instruction.gives_back)
    postpone(after(repeat.min), thread.at + length - 1);
  thread = after(length);
  return true;
}

bool RegexMachine::holds(const Expression& node, std::size_t at) const {
  using enum dialect::Reach;
  const std::size_t rest = problem_.text.size() - at;
  const auto left = [&] { return at > 0 && is_in_ranges(node, problem_.text[at - 1]); };
  const auto right = [&] { return rest > 0 && is_in_ranges(node, problem_.text[at]); };
  if (node.kind == Expression::Kind::word_boundary) return (left() == right()) == node.negated;
  const auto reach = static_cast<dialect::Reach>(node.number);
  if (node.kind == Expression::Kind::text_start) {
    return at == 0 || (reach != nowhere && left() && (rest > 0 || reach == every_line));
  }
  return rest == 0 || (reach != nowhere && right() && (rest == 1 || reach == every_line));
}

bool RegexMachine::refer(const Instruction& instruction, Thread& thread) {
  const auto [opened, start, end] = captures_[instruction.node->number - 1];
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
  std::optional<std::uint32_t> reached;
  for (std::uint32_t i = 0; i <= farthest && !reached; ++i) {
    budget_.spend(4);
    reached = run({thread.pc, thread.at - (far_first ? farthest - i : i)}, seen,
                  [&](std::uint32_t end) { return !steps_back || end == thread.at; });
  }
  thread.pc = instruction.target;
  if (node.negated || !reached) return node.negated && !reached;
  if (node.kind == Kind::ahead || node.kind == Kind::behind || *reached == thread.at) return true;
  thread.at = *reached;
  thread.empty_rounds = 0;
  return true;
}

std::vector<std::size_t> RegexMachine::ends(std::size_t start) {
  restart(start);
  std::vector<std::size_t> found;
  run({.at = static_cast<std::uint32_t>(start)}, seen_, [&](std::uint32_t end) {
    found.push_back(end);
    return false;
  });
  std::ranges::sort(found, std::greater());
  found.erase(std::unique(found.begin(), found.end()), found.end());
  return found;
}

std::optional<std::size_t> RegexMachine::end_of_first(std::size_t start) {
  restart(start);
  return preferred_end(start, dialect::Goal::first);
}

std::optional<std::size_t> RegexMachine::preferred_end(std::size_t start, dialect::Goal goal) {
  using dialect::Goal;
  std::optional<std::size_t> best;
  run({.at = static_cast<std::uint32_t>(start)}, seen_, [&](std::size_t end) {
    if (goal == Goal::whole && end != problem_.text.size()) return false;
    best = std::max(best.value_or(0), end);
    return goal == Goal::first || goal == Goal::whole;
  });
  return best;
}

std::size_t RegexMachine::next_start(std::size_t start) const {
  if (program_.may_be_empty || style_ == Style::plain) return start;
  const std::u32string_view text = problem_.text;
  while (start < text.size() && text[start] < 256 && !program_.firsts.contains(text[start]))
    ++start;
  return start;
}

// The memo lasts from one start to the next, since all that it holds has failed.
std::optional<dialect::Match> RegexMachine::search(dialect::Goal goal) {
  using dialect::Goal;
  restart(problem_.from);
  const std::size_t last = goal == Goal::whole ? problem_.from : problem_.text.size();
  for (std::size_t start = next_start(problem_.from); start <= last;
       start = next_start(start + 1)) {
    const std::optional<std::size_t> end = preferred_end(start, goal);
    if (!end) continue;
    dialect::Match match{{start, *end}};
    if (goal == Goal::posix) match.groups = posix_groups(problem_, match.span, budget_);
    if (goal != Goal::first) return match;
    match.groups.reserve(captures_.size());
    for (const auto& [opened, from, to] : captures_) {
      match.groups.push_back(from == unset ? std::nullopt : std::optional(Span{from, to}));
    }
    return match;
  }
  return std::nullopt;
}

}  // namespace parsecheck::optimized
