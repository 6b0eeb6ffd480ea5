#include "optimized/translate/translate.hpp"

namespace parsecheck::optimized {
namespace {

class StackMachine {
 public:
  StackMachine(const InOut& inputs, Budget& budget) : budget_(budget), cells_(header) {
    cells_[variables] = std::ssize(inputs);
    cells_.insert(cells_.end(), inputs.begin(), inputs.end());
  }

  ProgramResult run(const StackCode& code) {
    const std::size_t outermost = cells_.size();
    std::size_t offset = 0;
    while (ending_ == Ending::normal && counter_ > 0 && counter_ <= std::ssize(code)) {
      budget_.spend();
      const StackInstruction& instruction = code[counter_++ - 1];
      offset = instruction.offset;
      step(instruction);
    }
    if (ending_ == Ending::normal) {
      if (counter_ != 0 || frame_ != 0 || !operands_.empty()) ending_ = Ending::stuck;
      offset = 0;
    }
    return {ending_, InOut(cells_.data() + header, cells_.data() + outermost), offset};
  }

 private:
  using Op = StackInstruction::Op;
  using Ending = ProgramResult::Ending;

  // The cells of a frame. The last holds the number of variables, which follow.
  enum Cell : std::uint8_t { static_link, dynamic_link, return_address, variables, header };

  void step(const StackInstruction& instruction) {
    switch (instruction.op) {
      case Op::call:
        return call(instruction);
      case Op::ret:
        return leave();
      case Op::load:
        return operands_.push_back(variable(instruction));
      case Op::store:
        variable(instruction) = pop();
        return;
      case Op::jmp:
        counter_ = instruction.operand;
        return;
      case Op::jfalse:
        if (pop() == 0) counter_ = instruction.operand;
        return;
      case Op::lit:
        return operands_.push_back(instruction.operand);
      case Op::neg:
        return operands_.push_back(apply(Op::sub, 0, pop()));
      case Op::not_:
        return operands_.push_back(apply(Op::eq, 0, pop()));
      default:
        const std::int64_t right = pop();
        operands_.push_back(apply(instruction.op, pop(), right));
    }
  }

  void call(const StackInstruction& instruction) {
    const std::int64_t home = base(instruction.levels);
    const std::int64_t callee = std::ssize(cells_);
    const std::size_t height = cells_.size() + header + instruction.locals;
    budget_.spend(height - cells_.size());
    // A deeper stack costs extra, so that endless recursion stops before it uses much memory.
    for (; greatest_height_ < height; ++greatest_height_) budget_.spend(16);
    cells_.resize(height);
    cells_[callee + static_link] = home;
    cells_[callee + dynamic_link] = frame_;
    cells_[callee + return_address] = counter_;
    cells_[callee + variables] = instruction.locals;
    frame_ = callee;
    counter_ = instruction.operand;
  }

  void leave() {
    if (!require(frame_ != 0, Ending::stuck)) return;
    const std::int64_t callee = frame_;
    counter_ = cells_[callee + return_address];
    frame_ = cells_[callee + dynamic_link];
    cells_.resize(callee);
  }

  // The frame that so many static links lead to.
  std::int64_t base(std::uint32_t levels) {
    budget_.spend(levels);
    std::int64_t frame = frame_;
    for (; levels > 0 && require(frame != 0, Ending::stuck); --levels) {
      frame = cells_[frame + static_link];
    }
    return frame;
  }

  std::int64_t& variable(const StackInstruction& instruction) {
    const std::int64_t frame = base(instruction.levels);
    const std::int64_t number = instruction.operand;
    const bool exists = number >= 1 && number <= cells_[frame + variables];
    return require(exists, Ending::stuck) ? cells_[frame + header + number - 1] : nowhere_;
  }

  std::int64_t pop() {
    if (!require(!operands_.empty(), Ending::stuck)) return 0;
    const std::int64_t top = operands_.back();
    operands_.pop_back();
    return top;
  }

  std::int64_t apply(Op op, std::int64_t left, std::int64_t right) {
    std::int64_t result = 0;
    switch (op) {
      case Op::add:
        require(!__builtin_add_overflow(left, right, &result), Ending::overflow);
        return result;
      case Op::sub:
        require(!__builtin_sub_overflow(left, right, &result), Ending::overflow);
        return result;
      case Op::mul:
        require(!__builtin_mul_overflow(left, right, &result), Ending::overflow);
        return result;
      case Op::div:
        if (right == -1) return apply(Op::sub, 0, left);
        return require(right != 0, Ending::division_by_zero) ? left / right : 0;
      case Op::mod:
        return require(right != 0, Ending::division_by_zero) && right != -1 ? left % right : 0;
      case Op::eq:
        return left == right;
      case Op::ne:
        return left != right;
      case Op::lt:
        return left < right;
      case Op::le:
        return left <= right;
      case Op::gt:
        return left > right;
      case Op::ge:
        return left >= right;
      case Op::and_:
        return left & right;
      default:
        return left | right;
    }
  }

  bool require(bool holds, Ending otherwise) {
    if (!holds && ending_ == Ending::normal) ending_ = otherwise;
    return holds;
  }

  Budget& budget_;
  std::vector<std::int64_t> cells_;  // the frames
  std::vector<std::int64_t> operands_;
  std::size_t greatest_height_ = 0;
  std::int64_t frame_ = 0;
  std::int64_t counter_ = 1;
  std::int64_t nowhere_ = 0;
  Ending ending_ = Ending::normal;
};

}  // namespace

ProgramResult execute(const StackCode& code, const InOut& inputs, Budget& budget) {
  return StackMachine(inputs, budget).run(code);
}

}  // namespace parsecheck::optimized
