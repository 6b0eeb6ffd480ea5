// Translates a block-structured program to stack code in one walk. A variable is addressed by how
// many blocks out it was declared and by its number there. Jumps name labels, which are replaced by
// addresses at the end.

#include <span>
#include <string_view>
#include <unordered_map>

#include "optimized/translate/translate.hpp"

namespace parsecheck::optimized {
namespace {

class Translator {
 public:
  explicit Translator(BooleanMode mode) : mode_(mode) {}

  StackCode run(const Phrase& program) {
    const Phrase& main = program.parts.back();
    const Label stop = new_label();
    const Label start = new_label();
    declare(program);
    code_.push_back({Op::call, start, 0, variable_count(main)});
    jump(Op::jmp, stop);
    emit_block(main, start);
    for (StackInstruction& instruction : code_) {
      const Op op = instruction.op;
      if (op == Op::call || op == Op::jmp || op == Op::jfalse) {
        instruction.operand = addresses_[instruction.operand];
      }
    }
    return std::move(code_);
  }

 private:
  using Kind = Phrase::Kind;
  using Op = StackInstruction::Op;
  using Label = std::int64_t;

  struct Entry {
    Kind kind;
    std::uint32_t level;
    std::int64_t operand;  // a constant's value, a variable's number or a procedure's label
    std::uint32_t locals;
  };

  static std::span<const Phrase> declarations(const Phrase& scope) {
    return std::span(scope.parts).first(scope.parts.size() - 1);
  }

  static std::uint32_t variable_count(const Phrase& block) {
    return std::ranges::count(block.parts, Kind::variable, &Phrase::kind);
  }

  // The operators come in the same order in both enums.
  static Op op_of(Kind kind) {
    const auto [first, its_op] =
        kind < Kind::equal ? std::pair(Kind::negate, Op::neg) : std::pair(Kind::equal, Op::eq);
    return Op(int(its_op) + int(kind) - int(first));
  }

  Label new_label() {
    addresses_.push_back(0);
    return std::ssize(addresses_) - 1;
  }
  void place(Label label) { addresses_[label] = std::ssize(code_) + 1; }
  void jump(Op op, Label label) { code_.push_back({op, label}); }

  void declare(const Phrase& scope) {
    std::int64_t variables = 0;
    for (const Phrase& declaration : declarations(scope)) {
      Entry entry{declaration.kind, level_, declaration.number, 0};
      if (entry.kind == Kind::variable) entry.operand = ++variables;
      if (entry.kind == Kind::procedure) {
        entry.operand = new_label();
        entry.locals = variable_count(declaration.parts[0]);
      }
      symbols_[declaration.name].push_back(entry);
    }
  }

  // The procedures, then the command at `start`.
  void emit_block(const Phrase& block, Label start) {
    ++level_;
    declare(block);
    for (const Phrase& declaration : declarations(block)) {
      if (declaration.kind != Kind::procedure) continue;
      emit_block(declaration.parts[0], symbols_[declaration.name].back().operand);
    }
    place(start);
    emit_command(block.parts.back());
    code_.push_back({Op::ret});
    for (const Phrase& declaration : declarations(block)) symbols_[declaration.name].pop_back();
    --level_;
  }

  void emit_use(Op op, const Phrase& use) {
    const Entry& entry = symbols_[use.name].back();
    if (entry.kind == Kind::constant) {
      code_.push_back({Op::lit, entry.operand});
    } else {
      code_.push_back({op, entry.operand, level_ - entry.level, entry.locals, use.offset});
    }
  }

  void emit_command(const Phrase& command) {
    const std::vector<Phrase>& parts = command.parts;
    if (command.kind == Kind::assign) {
      emit_value(parts[0]);
      emit_use(Op::store, command);
    } else if (command.kind == Kind::call) {
      emit_use(Op::call, command);
    } else if (command.kind == Kind::sequence) {
      for (const Phrase& part : parts) emit_command(part);
    } else {
      emit_conditional(command);
    }
  }

  void emit_conditional(const Phrase& command) {
    const Label test = new_label();
    const Label yes = new_label();
    const Label no = new_label();
    const Label end = new_label();
    const bool has_else = command.parts.size() == 3;
    place(test);
    emit_test(command.parts[0], yes, no, yes);
    place(yes);
    emit_command(command.parts[1]);
    if (command.kind == Kind::loop) jump(Op::jmp, test);
    if (has_else) jump(Op::jmp, end);
    place(no);
    if (has_else) emit_command(command.parts[2]);
    place(end);
  }

  // Emits code that jumps to `yes` or `no`. `next` is the one that is placed right after this code.
  void emit_test(const Phrase& condition, Label yes, Label no, Label next) {
    const bool jumps = mode_ == BooleanMode::short_circuit;
    if (jumps && condition.kind == Kind::negation) {
      emit_test(condition.parts[0], no, yes, next);
    } else if (jumps && condition.kind >= Kind::conjunction) {
      const Label right = new_label();
      const bool needs_both = condition.kind == Kind::conjunction;
      emit_test(condition.parts[0], needs_both ? right : yes, needs_both ? no : right, right);
      place(right);
      emit_test(condition.parts[1], yes, no, next);
    } else {
      emit_value(condition);
      jump(Op::jfalse, no);
      if (next != yes) jump(Op::jmp, yes);
    }
  }

  void emit_value(const Phrase& term) {
    if (term.kind == Kind::number || term.kind == Kind::truth) {
      code_.push_back({Op::lit, term.number});
    } else if (term.kind == Kind::name) {
      emit_use(Op::load, term);
    } else {
      for (const Phrase& part : term.parts) emit_value(part);
      code_.push_back({.op = op_of(term.kind), .offset = term.offset});
    }
  }

  BooleanMode mode_;
  StackCode code_;
  std::vector<std::int64_t> addresses_;  // by label
  // The declarations of each name, the innermost last.
  std::unordered_map<std::string_view, std::vector<Entry>> symbols_;
  std::uint32_t level_ = 0;
};

}  // namespace

StackCode translate(const Phrase& program, BooleanMode mode) {
  return Translator(mode).run(program);
}

}  // namespace parsecheck::optimized
