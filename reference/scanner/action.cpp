// Runs the C code of a flex action, by the meaning that C and the flex manual give to each node.

#include "reference/scanner/scanner.hpp"

#include <algorithm>

namespace parsecheck::reference {
namespace {

struct ActionMachine {
  using Kind = ActionCode::Kind;
  enum class Jump : std::uint8_t { none, by_break, by_return };

  std::vector<Condition> modes;
  int first_byte = 0;
  int parameter = 0;
  ActionRun result{};

  int value_of(const ActionCode& code) const {
    const auto part = [&](std::size_t index) { return value_of(code.parts.at(index)); };
    switch (code.kind) {
      case Kind::token:
        return ActionCode::first_token + code.value;
      case Kind::first_byte:
        return first_byte;
      case Kind::current_mode:
        return static_cast<int>(modes.back());
      case Kind::parameter:
        return parameter;
      case Kind::equal:
        return part(0) == part(1) ? 1 : 0;
      case Kind::unequal:
        return part(0) != part(1) ? 1 : 0;
      case Kind::both:
        return part(0) != 0 && part(1) != 0 ? 1 : 0;
      case Kind::either:
        return part(0) != 0 || part(1) != 0 ? 1 : 0;
      case Kind::choose:
        return part(part(0) != 0 ? 1 : 2);
      case Kind::call: {  // Functions only compute a value, and change no mode.
        ActionMachine callee{modes, first_byte, part(0)};
        callee.run(code.parts.at(1));
        return callee.result.returned.value_or(0);
      }
      default:
        return code.value;
    }
  }

  Jump run_from(std::size_t first, const std::vector<ActionCode>& statements) {
    for (std::size_t at = first; at < statements.size(); ++at) {
      if (const Jump jump = run(statements[at]); jump != Jump::none) return jump;
    }
    return Jump::none;
  }

  // Control goes to the label with the value, or else to `default`, and falls through later ones.
  Jump run_switch(const std::vector<ActionCode>& parts) {
    std::size_t entry = parts.size();
    for (std::size_t at = 1; at < parts.size(); ++at) {
      if (parts[at].kind != Kind::label) continue;
      if (parts[at].parts.empty() ? entry == parts.size()
                                  : value_of(parts[at].parts[0]) == value_of(parts[0])) {
        entry = at;
      }
    }
    return run_from(entry, parts) == Jump::by_return ? Jump::by_return : Jump::none;
  }

  // Popping the last mode is a fatal error, so nothing runs after it.
  Jump change_mode(ModeChange::Kind kind, const std::vector<ActionCode>& target) {
    const ModeChange change{kind, static_cast<Condition>(target.empty() ? 0 : value_of(target[0]))};
    result.mode_changes.push_back(change);
    return apply_change(change, modes) ? Jump::none : Jump::by_return;
  }

  Jump run(const ActionCode& code) {
    switch (code.kind) {
      case Kind::block:
        return run_from(0, code.parts);
      case Kind::if_else:
        if (value_of(code.parts[0]) != 0) return run(code.parts[1]);
        return run_from(2, code.parts);
      case Kind::switch_on:
        return run_switch(code.parts);
      case Kind::leave:
        return Jump::by_break;
      case Kind::give:
        result.returned = value_of(code.parts[0]);
        return Jump::by_return;
      case Kind::begin:
        return change_mode(ModeChange::Kind::set, code.parts);
      case Kind::push:
        return change_mode(ModeChange::Kind::push, code.parts);
      case Kind::pop:
        return change_mode(ModeChange::Kind::pop, code.parts);
      default:
        return Jump::none;
    }
  }
};

}  // namespace

ActionRun run_action(const ActionCode& code, const std::vector<Condition>& modes,
                     std::uint8_t first_byte) {
  ActionMachine machine{modes, first_byte};
  machine.run(code);
  return machine.result;
}

}  // namespace parsecheck::reference
