#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "formats/ebnf/case.hpp"
#include "model/ebnf.hpp"
#include "oracle/adapter/adapter.hpp"
#include "oracle/check.hpp"
#include "oracle/examination.hpp"
#include "oracle/parser/claims.hpp"
#include "oracle/traits.hpp"

namespace parsecheck {

// What a parser generator with "operators" in its "hello" promises.
struct EbnfClaims {
  ParserClaims parser{};
  OperatorNames operators{};

  // Nothing if the tool lists no operator.
  static std::optional<EbnfClaims> from(const JsonField& hello);

  // Why the tool is not sent this grammar, or nothing if it may be.
  std::optional<std::string_view> why_not_sent(const ExpressionGrammar& grammar,
                                               Budget& budget) const;
  // Whether the usual expansions are in the tool's class. Its own expansion may not be.
  bool is_likely_built(const ExpressionGrammar& grammar, Budget& budget) const;
};

// Which nonterminals derive the empty word, and whether an expression does, given those.
std::vector<bool> nullable_rules(const ExpressionGrammar& grammar);
bool may_be_empty(const Expression& node, const std::vector<bool>& nullable);

// The symbols and rules that a tool gets if it multiplies out every choice and count. It stops
// counting at a billion.
std::uint64_t multiplied_size(const ExpressionGrammar& grammar);

Description describe(const EbnfCase& subject);

// Both engines give the same verdict and error position, and the expansion's trees are right.
using EbnfExpansion = Grammar (*)(const ExpressionGrammar&, ListRecursion, Budget&);
Outcome expansion_keeps_the_meaning(const EbnfCase& subject, const EbnfExpansion& expand,
                                    Budget& budget);
std::vector<Check> ebnf_checks();

// The results so far stay in `examination` even if NoReply or OutOfBudget is thrown.
void judge_tool(const EbnfCase& subject, Adapter& adapter, const EbnfClaims& claims, Rigor rigor,
                Examination& examination);

// The "right" of a "reproduce" request.
Json right_answer_for(const EbnfCase& subject, const EbnfClaims& claims, Defect kind);

}  // namespace parsecheck
