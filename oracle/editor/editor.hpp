#pragma once

#include <optional>

#include "formats/editor/case.hpp"
#include "oracle/ebnf/ebnf.hpp"
#include "oracle/peg/peg.hpp"

namespace parsecheck {

// What a parser generator with "text" in its "hello" promises.
struct EditorClaims {
  EbnfClaims rules{};  // it may have no operators
  bool recovery = false;
  bool edits = false;
  bool words = true;  // it takes lists of terminals too

  // Nothing if the tool does not claim "text".
  static std::optional<EditorClaims> from(const JsonField& hello);
};

// What a PEG tool with "edits" in its "hello" promises.
struct EditedPegClaims {
  PegClaims peg{};
};

// Plain rules that are LALR(1), if the grammar has such an expansion. Only then is it sent: each
// sentence has one tree, and no tool needs long for it.
std::optional<Grammar> deterministic_rules(const ExpressionGrammar& grammar, Budget& budget);

Description describe(const EditorCase& subject);
Description describe(const EditedPegCase& subject);
Traits cause_of(const EditorCase& subject, Defect defect);

// The results so far stay in `examination` even if NoReply or OutOfBudget is thrown.
void judge_tool(const EditorCase& subject, Adapter& adapter, const EditorClaims& claims,
                Rigor rigor, Examination& examination);
void judge_tool(const EditedPegCase& subject, Adapter& adapter, const EditedPegClaims& claims,
                Rigor rigor, Examination& examination);

// The "right" of a "reproduce" request, which is about the text after the last edit.
Json right_answer_for(const EditorCase& subject);

}  // namespace parsecheck
