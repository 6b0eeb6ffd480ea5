// Runs a program directly on its syntax tree, which defines what compiled code must do. An
// environment maps names to declarations, and a store maps locations to values.

#include "reference/translate/interpreter.hpp"

#include <deque>
#include <map>
#include <span>
#include <string_view>

namespace parsecheck::reference {
namespace {

__extension__ using WideInteger = __int128;

class Interpreter {
 public:
  Interpreter(BooleanMode mode, Budget& budget) : mode_(mode), budget_(budget) {}

  ProgramResult run(const Phrase& program, const InOut& inputs) {
    enter(program, Environment());
    std::ranges::copy(inputs, store_.begin());
    ProgramResult result;
    try {
      while (!agenda_.empty()) {
        const Task task = agenda_.back();
        agenda_.pop_back();
        perform(*task.phrase, *task.environment);
      }
    } catch (const ProgramResult& trap) {
      result = trap;
    }
    result.values = store_;
    result.values.resize(inputs.size());
    return result;
  }

 private:
  using enum Phrase::Kind;
  using Ending = ProgramResult::Ending;

  struct Meaning;
  using Environment = std::map<std::string_view, Meaning>;
  struct Meaning {
    const Phrase* declaration;
    std::size_t location;     // of a variable
    const Environment* home;  // of a procedure: where it was declared
  };
  struct Task {
    const Phrase* phrase;
    const Environment* environment;
  };

  // ⟦Δ C⟧ρ = ⟦C⟧ρ', where ρ' is ρ with each name of Δ bound anew, and a procedure closed over ρ'.
  void enter(const Phrase& scope, const Environment& outer) {
    budget_.spend(12 * (outer.size() + scope.parts.size()));
    Environment& inner = environments_.emplace_back(outer);
    for (const Phrase& declaration : std::span(scope.parts).first(scope.parts.size() - 1)) {
      inner[declaration.name] = {&declaration, store_.size(), &inner};
      if (declaration.kind == variable) store_.push_back(0);
    }
    agenda_.push_back({&scope.parts.back(), &inner});
  }

  void perform(const Phrase& command, const Environment& environment) {
    budget_.spend(4 + 2 * command.parts.size());
    const std::vector<Phrase>& parts = command.parts;
    const auto next = [&](const Phrase& phrase) { agenda_.push_back({&phrase, &environment}); };
    if (command.kind == block) {
      enter(command, environment);
    } else if (command.kind == assign) {
      store_[environment.at(command.name).location] = value(parts[0], environment);
    } else if (command.kind == call) {
      const Meaning& callee = environment.at(command.name);
      enter(callee.declaration->parts[0], *callee.home);
    } else if (command.kind == sequence) {
      std::for_each(parts.rbegin(), parts.rend(), next);
    } else if (holds(parts[0], environment)) {
      if (command.kind == loop) next(command);
      next(parts[1]);
    } else if (parts.size() == 3) {
      next(parts[2]);
    }
  }

  // Computes in ℤ, from left to right, and traps if a result does not fit 64 bits.
  std::int64_t value(const Phrase& term, const Environment& environment) {
    budget_.spend(4);
    if (term.kind == number) return term.number;
    if (term.kind == name) {
      const Meaning& meaning = environment.at(term.name);
      return meaning.declaration->kind == constant ? meaning.declaration->number
                                                   : store_[meaning.location];
    }
    const WideInteger left = term.kind == negate ? 0 : value(term.parts[0], environment);
    const WideInteger right = value(term.parts.back(), environment);
    if ((term.kind == divide || term.kind == remainder) && right == 0) {
      throw ProgramResult{Ending::division_by_zero, {}, term.offset};
    }
    const WideInteger result = term.kind == add         ? left + right
                               : term.kind == multiply  ? left * right
                               : term.kind == divide    ? left / right
                               : term.kind == remainder ? left - left / right * right
                                                        : left - right;
    if (result < INT64_MIN || result > INT64_MAX) {
      throw ProgramResult{Ending::overflow, {}, term.offset};
    }
    return static_cast<std::int64_t>(result);
  }

  bool holds(const Phrase& condition, const Environment& environment) {
    budget_.spend(4);
    const Phrase::Kind kind = condition.kind;
    if (kind == truth) return condition.number == 1;
    if (kind == negation) return !holds(condition.parts[0], environment);
    if (kind == conjunction || kind == disjunction) {
      const bool left = holds(condition.parts[0], environment);
      if (mode_ == BooleanMode::short_circuit && left == (kind == disjunction)) return left;
      const bool right = holds(condition.parts[1], environment);
      return kind == conjunction ? left && right : left || right;
    }
    const std::int64_t left = value(condition.parts[0], environment);
    const std::int64_t right = value(condition.parts[1], environment);
    if (left < right) return kind == less || kind == at_most || kind == unequal;
    if (left > right) return kind == greater || kind == at_least || kind == unequal;
    return kind == equal || kind == at_most || kind == at_least;
  }

  BooleanMode mode_;
  Budget& budget_;
  std::vector<std::int64_t> store_;  // no location is used twice
  std::deque<Environment> environments_;
  std::vector<Task> agenda_;  // what is left to do, last first; so calls may nest to any depth
};

}  // namespace

ProgramResult interpret(const Phrase& program, BooleanMode mode, const InOut& inputs,
                        Budget& budget) {
  return Interpreter(mode, budget).run(program, inputs);
}

}  // namespace parsecheck::reference
