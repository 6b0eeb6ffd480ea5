#include "optimized/regex/program.hpp"

namespace parsecheck::optimized {

using Address = Program::Address;

namespace {

// Adds the parts of a sequence, the last to be read first.
template <class AddPart>
Address chained(const std::vector<Regex>& parts, Address next, Direction direction,
                const AddPart& add_part) {
  for (std::size_t i = 0; i < parts.size(); ++i) {
    next = add_part(parts[direction == Direction::forward ? parts.size() - 1 - i : i], next);
  }
  return next;
}

}  // namespace

Address Program::add(Instruction instruction, Budget& budget) {
  budget.spend(6);
  if (size() == INT32_MAX) throw OutOfBudget();
  instructions_.push_back(instruction);
  return size() - 1;
}

std::uint32_t Program::distinguish(const ByteSet& bytes, Budget& budget) {
  const Interned found = set_index_.intern(hash_of<std::uint64_t>(bytes.words),
                                           [&](std::uint32_t id) { return sets_[id] == bytes; });
  if (!found.is_new) return found.id;
  sets_.push_back(bytes);
  budget.spend(128);
  // The set cuts each class in two, outside and inside it. Each half stores 1 + its new class.
  std::array<std::uint16_t, 512> halves{};
  class_count_ = 0;
  for (unsigned byte = 0; byte < 256; ++byte) {
    std::uint16_t& half = halves[2 * class_of_[byte] + (bytes.contains(byte) ? 1 : 0)];
    if (half == 0) half = ++class_count_;
    class_of_[byte] = half - 1;
  }
  return found.id;
}

Address Program::add_read(const ByteSet& bytes, Address next, Budget& budget) {
  if (next == failure || bytes == ByteSet{}) return failure;
  return add({Op::read, next, distinguish(bytes, budget)}, budget);
}

Address Program::add_fork(Address one, Address other, Budget& budget) {
  if (one == failure || one == other) return other;
  return other == failure ? one : add({Op::fork, one, other}, budget);
}

Address Program::add_regex(const Regex& regex, Address next, Direction direction, Budget& budget) {
  budget.spend(2);
  const bool forward = direction == Direction::forward;
  switch (regex.kind) {
    case Regex::Kind::bytes:
      return add_read(regex.bytes, next, budget);
    case Regex::Kind::text_start:
      return add({forward ? Op::text_start : Op::text_end, next}, budget);
    case Regex::Kind::text_end:
      return add({forward ? Op::text_end : Op::text_start, next}, budget);
    default:
      throw std::logic_error("not a pattern over bytes");
    case Regex::Kind::choice:
      return add_choice(regex, next, direction, budget);
    case Regex::Kind::repeat:
      return add_repeat(regex, next, direction, budget);
    case Regex::Kind::sequence:
      break;
  }
  return chained(regex.parts, next, direction, [&](const Regex& part, Address then) {
    return add_regex(part, then, direction, budget);
  });
}

// All single-byte options become one read, which keeps the subsets small. Options with the same
// ending share its reads, which keeps the number of subsets down.
Address Program::add_choice(const Regex& regex, Address next, Direction direction, Budget& budget) {
  budget.spend(regex.parts.size());
  HashIndex index;
  std::vector<Address> shared;
  const auto add_shared = [&](const Regex& piece, Address then) {
    if (piece.kind != Regex::Kind::bytes) return add_regex(piece, then, direction, budget);
    budget.spend(4);
    if (then == failure || piece.bytes == ByteSet{}) return failure;
    const Instruction read{Op::read, then, distinguish(piece.bytes, budget)};
    const Interned found =
        index.intern(hash_of<Address>({&then, 1}, read.operand), [&](std::uint32_t id) {
          const Instruction& known = instructions_[shared[id]];
          return known.next == then && known.operand == read.operand;
        });
    if (found.is_new) shared.push_back(add(read, budget));
    return shared[found.id];
  };

  Address entry = failure;
  ByteSet single_bytes;
  for (const Regex& part : regex.parts) {
    if (part.kind == Regex::Kind::bytes) {
      single_bytes = single_bytes | part.bytes;
    } else if (part.kind == Regex::Kind::sequence) {
      entry = add_fork(entry, chained(part.parts, next, direction, add_shared), budget);
    } else {
      entry = add_fork(entry, add_regex(part, next, direction, budget), budget);
    }
  }
  return add_fork(entry, add_read(single_bytes, next, budget), budget);
}

Address Program::add_repeat(const Regex& regex, Address next, Direction direction, Budget& budget) {
  const auto add_copy = [&](Address then) {
    return add_regex(regex.parts[0], then, direction, budget);
  };
  Address entry = next;
  std::uint32_t required = regex.min;
  if (regex.max == Regex::unbounded) {
    const Address loop = add({Op::fork, failure, next}, budget);
    const Address body = add_copy(loop);
    instructions_[loop].next = body;
    if (required == 0) return loop;
    entry = body;
    --required;
  } else {
    // Skipping one optional copy skips all later ones, so that a closure need not visit each.
    for (std::uint32_t i = regex.min; i < regex.max; ++i) {
      entry = add_fork(add_copy(entry), next, budget);
    }
  }
  for (; required > 0; --required) entry = add_copy(entry);
  return entry;
}

Address Program::add_nfa(const Nfa& nfa, Budget& budget) {
  const Address base = size();
  for (std::size_t i = 0; i < nfa.states.size(); ++i) add({Op::fork, failure, failure}, budget);
  for (StateId id = 0; id < nfa.states.size(); ++id) {
    const NfaState& state = nfa.states[id];
    Address options = state.label == rejecting ? failure : add_accept(state.label, budget);
    for (const NfaEdge& edge : state.edges) {
      Address option = base + edge.target;
      if (edge.kind == NfaEdge::Kind::bytes) option = add_read(edge.bytes, option, budget);
      if (edge.kind == NfaEdge::Kind::text_start) option = add({Op::text_start, option}, budget);
      if (edge.kind == NfaEdge::Kind::text_end) option = add({Op::text_end, option}, budget);
      options = add_fork(options, option, budget);
    }
    instructions_[base + id].next = options;
  }
  Address entry = failure;
  for (const StateId start : nfa.starts) entry = add_fork(entry, base + start, budget);
  return entry;
}

}  // namespace parsecheck::optimized
