#pragma once

#include "formats/grammar/grammar_file.hpp"
#include "model/budget.hpp"

namespace parsecheck {

// Removes the last terminal, which stands for the end of the input and can be read there any number
// of times. The new language is { w : w end^k was a sentence, k ≥ 0 }.
//
// A nonterminal that always reads the end keeps its name, so `file: item* EOF` becomes `file:
// item*`. A nonterminal A that reads it only in some derivations gets a second version for those,
// A_at_end.
void remove_end_of_input(GrammarFile& file, Budget& budget);

}  // namespace parsecheck
