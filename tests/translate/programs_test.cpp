#include <gtest/gtest.h>

#include "formats/translate/phrases.hpp"
#include "formats/translate/reader.hpp"
#include "formats/translate/writer.hpp"
#include "fuzz/kind.hpp"
#include "fuzz/shrinker.hpp"
#include "fuzz/translate/translate.hpp"
#include "optimized/translate/translate.hpp"
#include "oracle/translate/translate.hpp"
#include "tests/support/engines.hpp"

namespace parsecheck::tests {
namespace {

using MachineOp = StackInstruction::Op;

Phrase program_of(const std::string& text) {
  Budget budget(ample_steps);
  return optimized_program_engine().read({"p", text}, budget);
}

// The same by both engines.
std::string ending_of(const std::string& text, const InOut& inputs,
                      BooleanMode mode = BooleanMode::strict) {
  const Phrase program = program_of(text);
  Budget budget(ample_steps);
  const ProgramResult result = reference_program_engine().runner(program, mode)(inputs, budget);
  EXPECT_EQ(optimized_program_engine().runner(program, mode)(inputs, budget), result) << text;
  return show_result(program, result);
}

std::string refusal_of_program(const std::string& text) {
  try {
    program_of(text);
  } catch (const InputError& error) {
    return std::string(lines_of(error.what()).front());
  }
  return "accepted";
}

// The optimized engine, with `damage` done to each instruction of its code.
template <void (*damage)(StackInstruction&)>
ProgramEngine miscompiling() {
  ProgramEngine liar = optimized_program_engine();
  liar.runner = [](const Phrase& program, BooleanMode mode) -> ProgramRunner {
    StackCode code = optimized::translate(program, mode);
    for (StackInstruction& instruction : code) damage(instruction);
    return [code](const InOut& in, Budget& budget) { return optimized::execute(code, in, budget); };
  };
  return liar;
}

// Each frame's static link is then its dynamic one.
void link_to_caller(StackInstruction& instruction) {
  if (instruction.op == MachineOp::call) instruction.levels = 0;
}

void jump_to_start(StackInstruction& instruction) {
  if (instruction.op == MachineOp::jmp) instruction.operand = 1;
}

void or_for_and(StackInstruction& instruction) {
  if (instruction.op == MachineOp::and_) instruction.op = MachineOp::or_;
}

template <class Property>
std::string judged_program(Property property, const ProgramCase& sample,
                           const ProgramEngine& liar) {
  Budget budget(ample_steps);
  EXPECT_EQ(describe(property(sample, optimized_program_engine(), budget)), "agree");
  return describe(property(sample, liar, budget));
}

constexpr const char* two_scopes =
    "in/out x; var y; proc P; x := y; proc Q; var y; begin y := 2; P() end;"
    "begin y := 1; Q() end.";
constexpr const char* guarded_division = "in/out x; if x <> 0 and 6 / x = 2 then x := 7.";

TEST(Programs, HaveStaticScope) {
  EXPECT_EQ(ending_of(two_scopes, {0}), "x = 1");
  EXPECT_EQ(ending_of("in/out x; const c = -3; proc P; const x = 4; var c; c := x;"
                      "begin P(); x := x * c end.",
                      {2}),
            "x = -6");
}

TEST(Programs, RecurseMutuallyAndWithFreshVariables) {
  const std::string parity =
      "in/out n, even; proc E; if n = 0 then even := 1 else begin n := n - 1; O() end;"
      "proc O; if n > 0 then begin n := n - 1; E() end; E().";
  EXPECT_EQ(ending_of(parity, {20'000, 0}), "n = 0, even = 1");
  EXPECT_EQ(ending_of(parity, {7, 0}), "n = 0, even = 0");
  EXPECT_EQ(ending_of("in/out x; proc P; var v; begin v := v + 1; x := x + v end;"
                      "begin P(); P() end.",
                      {0}),
            "x = 2");
}

TEST(Programs, TrapOnOverflowAndDivisionByZero) {
  const auto apply = [](const std::string& op, std::int64_t left, std::int64_t right) {
    const std::string ending = ending_of("in/out x, y; x := x " + op + " y.", {left, right});
    return ending.substr(0, std::min(ending.find(','), ending.find(" with")));
  };
  EXPECT_EQ(apply("/", -7, 2), "x = -3");
  EXPECT_EQ(apply("%", -7, 2), "x = -1");
  EXPECT_EQ(apply("%", 1, 0), "division by zero");
  EXPECT_EQ(apply("/", INT64_MIN, -1), "overflow");
  EXPECT_EQ(apply("%", INT64_MIN, -1), "x = 0");
  EXPECT_EQ(apply("+", INT64_MAX, 1), "overflow");
  EXPECT_EQ(apply("*", 1LL << 32, 1LL << 31), "overflow");
  EXPECT_EQ(apply("*", 1LL << 32, -(1LL << 31)), "x = -9223372036854775808");
}

TEST(Programs, SkipTheRightOperandOnlyInShortCircuits) {
  EXPECT_EQ(ending_of(guarded_division, {0}), "division by zero with x = 0");
  EXPECT_EQ(ending_of(guarded_division, {0}, BooleanMode::short_circuit), "x = 0");
  EXPECT_EQ(show_code(optimized::translate(program_of("if not (true or false) then skip."),
                                           BooleanMode::short_circuit)),
            "1: CALL(3, 0, 0)\n2: JMP 0\n3: LIT 1\n4: JFALSE 6\n5: JMP 9\n6: LIT 0\n"
            "7: JFALSE 9\n8: JMP 9\n9: RET\n");
}

TEST(Programs, AreReadWithTheUsualPrecedence) {
  EXPECT_EQ(ending_of("in/out x; x := 20 - 3 - 2 * -x % 5.", {4}), "x = 20");
  EXPECT_EQ(ending_of("in/out x; if true or true and not 1 < 2 then x := 1.", {0}), "x = 1");
  EXPECT_EQ(ending_of("in/out x; if false then if true then x := 1 else x := 2.", {0}), "x = 0");
  Budget budget(ample_steps);
  EXPECT_FALSE(optimized_grammar_engine()
                   .lr_summary(program_grammar(), LrMethod::lalr, 1, budget)
                   .has_conflicts());
}

TEST(Programs, AreRefusedWithThePlaceAndTheCause) {
  for (const auto& [text, message] : std::initializer_list<std::pair<const char*, const char*>>{
           {"var count;\ncuont := 1.", "p:2:1: 'cuont' is not declared. Did you mean 'count'?"},
           {"proc P; var v; skip; v := 1.", "p:1:22: 'v' is not declared."},
           {"var x; proc x; skip; skip.", "p:1:13: 'x' is declared twice in one block"},
           {"in/out x, x; skip.", "p:1:11: 'x' is declared twice in one in/out list"},
           {"const c = 1; c := 2.", "p:1:14: 'c' is a constant, and cannot be assigned to"},
           {"var x; x().", "p:1:8: 'x' is a variable, and cannot be called"},
           {"var x; proc P; x := P; skip.", "p:1:21: 'P' is a procedure, and has no value"},
           {"var x; x := x < 1.", "p:1:15: expected a number, but this is a condition"},
           {"var x; while x do skip.", "p:1:14: expected a condition, but this is a number"},
           {"var x; x := 9223372036854775808.", "p:1:13: the number does not fit 64 bits"},
           {"var x; x = 1.", "p:1:10: unexpected '='; expected ':=' or '('"},
           {"var x; x := $.", "p:1:13: no token starts with this character"},
           {"skip. skip", "p:1:7: unexpected 'skip'; expected the end of the file"}}) {
    EXPECT_EQ(refusal_of_program(text), message);
  }
}

TEST(StackMachine, IsStuckOnWrongCode) {
  for (const StackCode& code :
       {StackCode{{MachineOp::add}, {MachineOp::jmp}}, StackCode{{MachineOp::ret}},
        StackCode{{MachineOp::jmp, 9}}, StackCode{{MachineOp::lit}, {MachineOp::jmp}},
        StackCode{{MachineOp::call, 2}, {MachineOp::jmp}},
        StackCode{{MachineOp::lit}, {MachineOp::store, 2}, {MachineOp::jmp}},
        StackCode{{MachineOp::lit}, {MachineOp::store, 1, 1}, {MachineOp::jmp}}}) {
    Budget budget(ample_steps);
    EXPECT_EQ(optimized::execute(code, {0}, budget).ending, ProgramResult::Ending::stuck)
        << show_code(code);
  }
}

TEST(ProgramProperties, ExposeWrongCode) {
  const ProgramCase scopes{program_of(two_scopes), {{0}}};
  for (const auto property : {strict_code_agrees, jumping_code_agrees}) {
    EXPECT_EQ(judged_program(property, scopes, miscompiling<link_to_caller>()), "x = 1 | x = 0");
    EXPECT_EQ(judged_program(property, scopes, miscompiling<jump_to_start>()),
              "x = 1 | no end within 4,000,000 steps");
  }
  const ProgramCase guarded{program_of(guarded_division), {{0}, {1}}};
  EXPECT_EQ(judged_program(modes_agree, guarded, miscompiling<or_for_and>()), "x = 7 | x = 1");

  ProgramEngine always_strict = optimized_program_engine();
  always_strict.runner = [](const Phrase& program, BooleanMode) {
    return optimized_program_engine().runner(program, BooleanMode::strict);
  };
  EXPECT_EQ(judged_program(jumping_code_agrees, guarded, always_strict),
            "x = 0 | division by zero with x = 0");
}

TEST(ProgramProperties, ExposeAWrongReading) {
  ProgramEngine liar = optimized_program_engine();
  liar.read = [](const Source&, Budget&) { return program_of("skip."); };
  const ProgramCase sample{program_of("if true then begin if true then skip end else skip.")};
  EXPECT_EQ(judged_program(program_text_agrees, sample, liar), "the same program | skip.\n");
  liar.read = [](const Source&, Budget&) -> Phrase { throw InputError("no"); };
  EXPECT_EQ(judged_program(program_text_agrees, sample, liar), "the same program | no");
}

TEST(ProgramProperties, SkipARunThatDoesNotEnd) {
  Budget budget(ample_steps);
  const ProgramCase sample{program_of("in/out x; while x = 1 do skip."), {{0}, {1}}};
  for (const auto property : {strict_code_agrees, jumping_code_agrees, modes_agree}) {
    EXPECT_EQ(describe(property(sample, optimized_program_engine(), budget)), "skip: out of steps");
  }
}

std::optional<Mismatch> dynamic_link_shows(const Case& subject) {
  Budget budget(ample_steps);
  const Outcome outcome =
      strict_code_agrees(as<ProgramCase>(subject), miscompiling<link_to_caller>(), budget);
  const auto* mismatch = std::get_if<Mismatch>(&outcome);
  return mismatch != nullptr ? std::optional(*mismatch) : std::nullopt;
}

TEST(ProgramSearch, FindsAndShrinksADynamicLink) {
  Random random(1);
  int found = 0;
  for (int i = 0; i < 100 && found < 3; ++i) {
    const Case subject = random_program_case(random, 60);
    const std::optional<Mismatch> mismatch = dynamic_link_shows(subject);
    if (!mismatch) continue;
    ++found;
    const Case least = shrink(subject, *mismatch, dynamic_link_shows, [] { return false; }).back();
    EXPECT_LE(size_of(as<ProgramCase>(least).program), 22U) << show_fields(case_fields(least));
  }
  EXPECT_EQ(found, 3);

  ProgramEnumerator programs;
  while (programs.size() <= 11 && !dynamic_link_shows(programs.current())) programs.advance();
  EXPECT_EQ(programs.size(), 11U);
}

TEST(ProgramSearch, BreedsWellFormedPrograms) {
  Random random(2);
  ProgramCase subject = random_program_case(random, 50);
  for (int i = 0; i < 300; ++i) {
    subject = i % 3 == 0 ? crossed_case(subject, random_program_case(random, 50), random)
                         : mutated_program_case(subject, random);
    ASSERT_FALSE(static_error(subject.program)) << write_program(subject.program);
  }
}

}  // namespace
}  // namespace parsecheck::tests
