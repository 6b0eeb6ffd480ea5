#include "optimized/dialect/program.hpp"

namespace parsecheck::optimized {
namespace {

ByteSet low_members(const Expression& set) {
  ByteSet low;
  for (const auto [first, last] : set.ranges) {
    for (char32_t each = first; each <= last && each < 256; ++each) low.insert(each);
  }
  return low;
}

class DialectCompiler {
 public:
  DialectCompiler(const dialect::Rules& rules, Budget& budget) : rules_(rules), budget_(budget) {}

  DialectProgram of(const Expression& tree) {
    program_.code.reserve(16);
    compile(tree, false);
    emit({Op::accept});
    for (DialectProgram::Instruction& each : program_.code) {
      if (each.op == Op::run) each.gives_back = may_follow_a_shorter_run(each);
    }
    program_.may_be_empty = add_firsts(tree, program_.firsts);
    return std::move(program_);
  }

 private:
  using Kind = Expression::Kind;
  using Op = DialectProgram::Op;

  // Adds the characters with which the node can start, and tells whether it may consume nothing.
  bool add_firsts(const Expression& node, ByteSet& firsts) {
    budget_.spend();
    if (node.kind == Kind::set) firsts = firsts | low_members(node);
    if (node.kind == Kind::backreference) firsts = ~ByteSet{};
    if (node.kind == Kind::ahead || node.kind == Kind::behind) return true;
    const auto passes = [&](const Expression& part) { return add_firsts(part, firsts); };
    if (node.kind == Kind::choice) return std::ranges::count_if(node.parts, passes) > 0;
    if (node.kind == Kind::repeat) return passes(node.parts[0]) || node.min == 0;
    return node.kind != Kind::set && std::ranges::all_of(node.parts, passes);
  }

  // A shorter run leaves a character of its own set for what follows.
  bool may_follow_a_shorter_run(const DialectProgram::Instruction& run) const {
    auto next = program_.code.begin() + run.target;
    while (next->op == Op::open || next->op == Op::close) ++next;
    if (next->op != Op::character || (next->low & run.low) != ByteSet{}) return true;
    return !next->node->ranges.empty() && next->node->ranges.back().last > 255;
  }

  std::uint32_t here() const { return program_.code.size(); }

  std::uint32_t emit(const DialectProgram::Instruction& instruction) {
    budget_.spend(8);
    program_.code.push_back(instruction);
    return here() - 1;
  }

  // Makes the instruction `from` lead to the next one that is emitted.
  void land(std::uint32_t from) { program_.code[from].target = here(); }

  void compile(const Expression& node, bool backward) {
    budget_.spend();
    if (node.kind == Kind::ahead || node.kind == Kind::behind || node.kind == Kind::atomic ||
        node.greed == Expression::Greed::possessive) {
      compile_call(node, backward);
    } else if (node.kind == Kind::repeat) {
      compile_repeat(node, backward);
    } else if (node.kind == Kind::group) {
      emit({.op = Op::open, .node = &node});
      compile(node.parts[0], backward);
      emit({.op = Op::close, .node = &node});
    } else if (node.kind == Kind::choice) {
      compile_choice(node, backward);
    } else if (node.kind == Kind::sequence) {
      const std::size_t count = node.parts.size();
      for (std::size_t i = 0; i < count; ++i) {
        compile(node.parts[backward ? count - 1 - i : i], backward);
      }
    } else if (node.kind == Kind::set) {
      emit({.op = Op::character, .backward = backward, .node = &node, .low = low_members(node)});
    } else {
      if (node.kind == Kind::backreference) program_.referred_to.push_back(node.number - 1);
      emit({.op = Op::test, .backward = backward, .node = &node});
    }
  }

  void compile_choice(const Expression& node, bool backward) {
    std::vector<std::uint32_t> jumps;
    for (std::size_t i = 0; i + 1 < node.parts.size(); ++i) {
      const std::uint32_t fork = emit({Op::fork});
      compile(node.parts[i], backward);
      jumps.push_back(emit({Op::jump}));
      land(fork);
    }
    compile(node.parts.back(), backward);
    for (const std::uint32_t jump : jumps) land(jump);
  }

  void compile_call(const Expression& node, bool backward) {
    if (node.kind == Kind::ahead) backward = false;
    if (node.kind == Kind::behind) {
      backward = rules_.lookbehind == dialect::Rules::Lookbehind::backward;
    }
    const std::uint32_t call = emit({.op = Op::call, .backward = backward, .node = &node});
    if (node.kind == Kind::repeat) {
      compile_repeat(node, backward);
    } else {
      compile(node.parts[0], backward);
    }
    emit({Op::accept});
    land(call);
  }

  // A repeat without a bound loops on the first optional round that all later ones are like.
  void compile_repeat(const Expression& node, bool backward) {
    const Expression& part = node.parts[0];
    const bool is_lazy = node.greed == Expression::Greed::lazy;
    ByteSet firsts;
    const bool may_be_empty = add_firsts(part, firsts);
    std::vector<std::uint32_t> exits;
    if (part.kind == Kind::set && !is_lazy && !backward) {
      exits.push_back(emit({.op = Op::run, .node = &node, .low = firsts}));
    }
    for (std::uint32_t round = 1; round <= node.max; ++round) {
      const std::uint32_t start = here();
      if (round > node.min) exits.push_back(emit({is_lazy ? Op::fork_back : Op::fork}));
      if (rules_.resets_groups) compile_clearing(part);
      if (may_be_empty) emit({Op::begin_round});
      compile(part, backward);
      const auto if_empty = rules_.after_empty(node, round);
      if (may_be_empty) exits.push_back(emit({.op = Op::end_round, .if_empty = if_empty}));
      if (node.max == Expression::unbounded && round > node.min &&
          if_empty == rules_.after_empty(node, round + 1)) {
        emit({.op = Op::jump, .target = start});
        break;
      }
    }
    for (const std::uint32_t exit : exits) land(exit);
  }

  void compile_clearing(const Expression& node) {
    budget_.spend();
    if (node.kind == Kind::group) emit({.op = Op::clear, .node = &node});
    for (const Expression& part : node.parts) compile_clearing(part);
  }

  const dialect::Rules& rules_;
  Budget& budget_;
  DialectProgram program_;
};

}  // namespace

DialectProgram dialect_program(const Expression& tree, const dialect::Rules& rules,
                               Budget& budget) {
  return DialectCompiler(rules, budget).of(tree);
}

}  // namespace parsecheck::optimized
