#pragma once

#include <string>
#include <string_view>

#include "model/ll_table.hpp"
#include "model/parse_run.hpp"
#include "model/pda.hpp"

// Trees, traces and errors for people. No line grows with the depth or with the word's length.
namespace parsecheck {

class AsWritten;

// Takes a line without its end.
using LineSink = std::function<void(std::string_view)>;

// A line for each node.
void draw_tree(const AsWritten& written, const Tree& tree, const LineSink& sink);

// The tokens around `position`, and a second line with a caret under that one.
std::string mark_token(const Grammar& grammar, const Word& word, std::size_t position);

// The stack, the rest of the input and the move, for each move.
void trace_top_down(const Grammar& grammar, const Word& word, const ParserRun& run,
                    const LineSink& sink);
void trace_bottom_up(const Grammar& grammar, const Word& word, const ParserRun& run,
                     const LineSink& sink);
void trace_pda(const Grammar& grammar, const Word& word, const Pda& pda, const PdaRun& run,
               const LineSink& sink);

// Each item once, under the position at which it ends.
void trace_items(const Grammar& grammar, const Word& word, const std::vector<SpannedItem>& items,
                 const LineSink& sink);

// One of the table's conflicts in a few words. Empty if it has none.
std::string name_a_conflict(const Grammar& grammar, const LlTable& table);
std::string name_a_conflict(const Grammar& grammar, const LrTable& table);

}  // namespace parsecheck
