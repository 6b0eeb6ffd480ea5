#include "formats/translate/writer.hpp"

#include <fmt/core.h>
#include <fmt/ranges.h>

#include "formats/translate/phrases.hpp"

namespace parsecheck {
namespace {

class ProgramWriter {
 public:
  std::string write(const Phrase& whole) {
    for (const Phrase& part : whole.parts) {
      if (part.kind == block) break;
      text_ += (text_.empty() ? "in/out " : ", ") + part.name;
    }
    if (!text_.empty()) text_ += ";\n";
    write_block(whole.parts.back(), 0);
    return text_ + ".\n";
  }

 private:
  using enum Phrase::Kind;

  // Whether an `else` after it would be taken as its own.
  static bool is_open(const Phrase& command) {
    if (command.kind == branch && command.parts.size() == 2) return true;
    return (command.kind == branch || command.kind == loop) && is_open(command.parts.back());
  }

  void new_line(std::size_t indent) { text_ += '\n' + std::string(2 * indent, ' '); }

  void write_block(const Phrase& scope, std::size_t indent) {
    for (const Phrase& part : std::span(scope.parts).first(scope.parts.size() - 1)) {
      if (part.kind == constant) text_ += fmt::format("const {} = {}", part.name, part.number);
      if (part.kind == variable) text_ += "var " + part.name;
      if (part.kind == procedure) {
        text_ += "proc " + part.name + ';';
        new_line(indent + 1);
        write_block(part.parts[0], indent + 1);
      }
      text_ += ';';
      new_line(indent);
    }
    write_command(scope.parts.back(), indent);
  }

  void write_group(std::span<const Phrase> commands, std::size_t indent) {
    text_ += "begin";
    for (const Phrase& command : commands) {
      new_line(indent + 1);
      write_command(command, indent + 1);
      if (&command != &commands.back()) text_ += ';';
    }
    new_line(indent);
    text_ += "end";
  }

  void write_command(const Phrase& command, std::size_t indent) {
    const std::span<const Phrase> parts = command.parts;
    if (command.kind == assign) {
      text_ += command.name + " := ";
      write_term(parts[0], 0);
    } else if (command.kind == call) {
      text_ += command.name + "()";
    } else if (parts.empty()) {
      text_ += "skip";
    } else if (command.kind == sequence) {
      write_group(parts, indent);
    } else {
      text_ += command.kind == loop ? "while " : "if ";
      write_term(parts[0], 0);
      text_ += command.kind == loop ? " do " : " then ";
      if (parts.size() == 3 && is_open(parts[1])) {
        write_group(parts.subspan(1, 1), indent);
      } else {
        write_command(parts[1], indent);
      }
      if (parts.size() < 3) return;
      text_ += " else ";
      write_command(parts[2], indent);
    }
  }

  // The term is put in parentheses if it binds less tightly than `strength`.
  void write_term(const Phrase& term, int strength) {
    const PhraseForm& form = form_of(term.kind);
    if (term.kind == number) text_ += std::to_string(term.number);
    if (term.kind == name) text_ += term.name;
    if (term.kind == truth) text_ += term.number == 1 ? "true" : "false";
    if (form.arity == 0) return;
    if (form.strength < strength) text_ += '(';
    if (form.arity == 2) {
      write_term(term.parts[0], form.strength);
      text_.append(" ").append(form.spelling).append(" ");
    } else {
      text_ += form.spelling;
    }
    write_term(term.parts.back(), form.strength + (form.arity == 2 ? 1 : 0));
    if (form.strength < strength) text_ += ')';
  }

  std::string text_;
};

}  // namespace

std::string write_program(const Phrase& program) { return ProgramWriter().write(program); }

std::string show_in_out(const Phrase& program, const InOut& values) {
  std::string text;
  for (std::size_t i = 0; i < std::min(values.size(), program.parts.size() - 1); ++i) {
    text += fmt::format("{}{} = {}", i > 0 ? ", " : "", program.parts[i].name, values[i]);
  }
  return text;
}

std::string_view name_of(ProgramResult::Ending ending) {
  static constexpr std::array names{"normal", "overflow", "division by zero", "stuck"};
  return names.at(std::size_t(ending));
}

std::string show_result(const Phrase& program, const ProgramResult& result) {
  const std::string values = show_in_out(program, result.values);
  if (result.ending == ProgramResult::Ending::normal)
    return values.empty() ? "a normal end" : values;
  return std::string(name_of(result.ending)) + (values.empty() ? "" : " with ") + values;
}

std::string_view name_of(StackInstruction::Op op) {
  static constexpr std::array names{"CALL", "RET", "LOAD", "STORE", "JMP", "JFALSE", "LIT", "NEG",
                                    "ADD",  "SUB", "MUL",  "DIV",   "MOD", "EQ",     "NE",  "LT",
                                    "LE",   "GT",  "GE",   "NOT",   "AND", "OR"};
  return names.at(std::size_t(op));
}

std::vector<std::int64_t> operands_of(const StackInstruction& instruction) {
  using enum StackInstruction::Op;
  const StackInstruction::Op op = instruction.op;
  if (op == call) return {instruction.operand, instruction.levels, instruction.locals};
  if (op == load || op == store) return {instruction.levels, instruction.operand};
  if (op == jmp || op == jfalse || op == lit) return {instruction.operand};
  return {};
}

std::string show_code(const StackCode& code) {
  const std::size_t width = std::to_string(code.size()).size();
  std::string text;
  for (std::size_t i = 0; i < code.size(); ++i) {
    text += fmt::format("{:>{}}: {}", i + 1, width, name_of(code[i].op));
    const std::vector<std::int64_t> operands = operands_of(code[i]);
    if (operands.size() == 1) text += fmt::format(" {}", operands[0]);
    if (operands.size() > 1) text += fmt::format("({})", fmt::join(operands, ", "));
    text += '\n';
  }
  return text;
}

}  // namespace parsecheck
