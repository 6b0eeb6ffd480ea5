#include "oracle/translate/translate.hpp"

#include "formats/translate/reader.hpp"
#include "optimized/translate/translate.hpp"
#include "oracle/parser/engine.hpp"
#include "oracle/scanner/engine.hpp"
#include "reference/translate/interpreter.hpp"

namespace parsecheck {
namespace {

// The parser is built once, with a budget of its own. Otherwise the first caller would pay for it,
// and the same call could run out of steps one time and not the next.
template <auto scanner_engine, auto grammar_engine>
Phrase read_with(const Source& source, Budget& budget) {
  static Budget for_table(1'000'000'000);
  static const FrontEnd front_end{scanner_engine().scan,
                                  grammar_engine().parser(program_grammar(), for_table)};
  return read_program(source, front_end, budget);
}

ProgramRunner interpreted(const Phrase& program, BooleanMode mode) {
  return [&program, mode](const InOut& inputs, Budget& budget) {
    return reference::interpret(program, mode, inputs, budget);
  };
}

ProgramRunner compiled(const Phrase& program, BooleanMode mode) {
  return [code = optimized::translate(program, mode)](const InOut& inputs, Budget& budget) {
    return optimized::execute(code, inputs, budget);
  };
}

}  // namespace

const ProgramEngine& reference_program_engine() {
  static constexpr ProgramEngine engine{
      read_with<reference_scanner_engine, reference_grammar_engine>, interpreted};
  return engine;
}

const ProgramEngine& optimized_program_engine() {
  static constexpr ProgramEngine engine{
      read_with<optimized_scanner_engine, optimized_grammar_engine>, compiled};
  return engine;
}

}  // namespace parsecheck
