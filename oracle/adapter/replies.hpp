#pragma once

#include <string_view>
#include <vector>

#include "formats/json/field.hpp"
#include "oracle/examination.hpp"

// The parts of a reply that several kinds of tool have in common.
namespace parsecheck {

inline constexpr const char* past_a_limit = "past a limit of the tool";

// Whether a regex engine or a scanner generator has taken its input. If not, the skip or the
// refusal is recorded; `expected` says what the tool should have done.
bool has_compiled(const JsonField& reply, std::string expected, Examination& examination);

// One for each of the `asked` inputs, which are each called a `noun`.
std::vector<JsonField> results_of(const JsonField& reply, std::size_t asked, std::string_view noun);

bool is_past_a_limit(const JsonField& result);

}  // namespace parsecheck
