#pragma once

#include <optional>

#include "model/peg.hpp"
#include "oracle/adapter/adapter.hpp"
#include "oracle/check.hpp"
#include "oracle/examination.hpp"
#include "oracle/traits.hpp"

namespace parsecheck {

// What a grammar needs beyond Ford's well-formed grammars over ASCII. Whether a part can match
// nothing is undecidable, so in doubt it is taken to.
struct PegShape {
  bool counts = false;
  bool unicode = false;
  bool nullable_repeats = false;
  bool left_recursion = false;
  bool indirect_left_recursion = false;
  bool nullable_alternatives = false;
  bool is_disputed = false;  // tools fairly differ about what it means
};

PegShape peg_shape(const ExpressionGrammar& grammar);

// What a PEG tool promises in its reply to "hello". It is judged on nothing else.
struct PegClaims {
  PegShape supports{};
  bool spans = false;
  bool farthest = false;

  static PegClaims from(const JsonField& hello);
  // The name under "supports" of something that the case needs and the tool lacks.
  std::optional<std::string_view> lack(const PegShape& needs) const;
  bool takes(std::u32string_view text) const;
};

using PegEngine = PegMatch (*)(const ExpressionGrammar&, std::u32string_view, Budget&);

// Each compares one part of two matches.
Outcome compare_ends(const ExpressionGrammar& grammar, const PegMatch& right, const PegMatch& got);
Outcome compare_spans(const ExpressionGrammar& grammar, const PegMatch& right, const PegMatch& got);
Outcome compare_farthest(const ExpressionGrammar& grammar, const PegMatch& right,
                         const PegMatch& got);

// The properties, bound to an engine.
std::vector<Check> peg_checks_of(PegEngine engine);
std::vector<Check> peg_checks();

Description describe(const PegCase& subject);

// Sends a case to a PEG tool and compares its answers with ours. The results so far stay in
// `examination` even if NoReply or OutOfBudget is thrown.
void judge_tool(const PegCase& subject, Adapter& adapter, const PegClaims& claims, Rigor rigor,
                Examination& examination);

}  // namespace parsecheck
