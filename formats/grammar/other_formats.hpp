#pragma once

#include "formats/text/source.hpp"

// The formats of tools whose grammars parsecheck does not read. Some look enough like BNF to load,
// and the answer would then be about another grammar. Each function throws an InputError that names
// the format and says what to do instead.
namespace parsecheck {

// Goes by the file's name, and by what tells the format from the one that shares its suffix.
void refuse_other_format_by_name(const Source& source);
// For a file whose suffix tells nothing. `is_claimed` says that one of our formats recognizes it.
void refuse_other_format_by_text(const Source& source, bool is_claimed);

}  // namespace parsecheck
