#include "oracle/translate/translate.hpp"

#include "formats/translate/reader.hpp"
#include "optimized/translate/translate.hpp"
#include "oracle/parser/engine.hpp"
#include "oracle/scanner/engine.hpp"
#include "reference/translate/interpreter.hpp"

namespace parsecheck {
namespace {

// The table is built once, at no caller's cost, so a budget does not depend on who comes first.
FrontEnd front_end_of(const ScannerEngine& scanners, const GrammarEngine& grammars) {
  Budget budget(1'000'000'000);
  return {scanners.scan, grammars.parser(program_grammar(), budget)};
}

}  // namespace

const ProgramEngine& reference_program_engine() {
  static const ProgramEngine engine{[](const Source& source, Budget& budget) {
                                      static const FrontEnd front_end = front_end_of(
                                          reference_scanner_engine(), reference_grammar_engine());
                                      return read_program(source, front_end, budget);
                                    },
                                    [](const Phrase& program, BooleanMode mode) -> ProgramRunner {
                                      return [&program, mode](const InOut& inputs, Budget& budget) {
                                        return reference::interpret(program, mode, inputs, budget);
                                      };
                                    }};
  return engine;
}

const ProgramEngine& optimized_program_engine() {
  static const ProgramEngine engine{
      [](const Source& source, Budget& budget) {
        static const FrontEnd front_end =
            front_end_of(optimized_scanner_engine(), optimized_grammar_engine());
        return read_program(source, front_end, budget);
      },
      [](const Phrase& program, BooleanMode mode) -> ProgramRunner {
        return [code = optimized::translate(program, mode)](const InOut& inputs, Budget& budget) {
          return optimized::execute(code, inputs, budget);
        };
      }};
  return engine;
}

}  // namespace parsecheck
