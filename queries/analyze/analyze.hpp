#pragma once

#include "formats/grammar/grammar_file.hpp"
#include "model/ambiguity.hpp"
#include "oracle/parser/analysis.hpp"
#include "oracle/parser/classes.hpp"
#include "queries/settings.hpp"

namespace parsecheck::queries {

Exit print_analysis(const Grammar& grammar, const AnalysisRequest& request,
                    const Settings& settings);
// Prints the parse table of a method, or its LR automaton for Graphviz.
Exit print_table(const Grammar& grammar, const GrammarClass& method, std::size_t k, bool as_dot,
                 const Settings& settings);

// Explains the LALR(1) conflicts, and names the lexer's rules that can never match.
Exit print_conflicts(const GrammarFile& file, const std::optional<std::string>& lexer_path,
                     AmbiguityLimits limits, const Settings& settings);
Exit print_unmatched_rules(const std::string& flex_path, const Settings& settings);

}  // namespace parsecheck::queries
