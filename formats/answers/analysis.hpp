#pragma once

#include <cstdio>
#include <string>
#include <string_view>

#include "formats/json/json.hpp"
#include "model/analysis.hpp"

namespace parsecheck {

// Writes the analysis as one line of JSON. It is written piece by piece, because the sets may hold
// millions of words. `more` goes before the closing brace.
void write_analysis_json(std::FILE* file, const Grammar& grammar, const Analysis& analysis,
                         std::string_view more = {});

// The analysis as text for people. A long list is cut short, with a count of what is left out.
std::string show_analysis(const Grammar& grammar, const Analysis& analysis);

Json summary_to_json(const LrSummary& summary);

}  // namespace parsecheck
