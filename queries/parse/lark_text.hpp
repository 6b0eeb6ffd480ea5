#pragma once

#include <optional>
#include <string>

#include "formats/lark/lark.hpp"
#include "optimized/scanner/lexer.hpp"

namespace parsecheck::queries {

// The tokens that Lark's basic lexer gives. The text is UTF-8.
optimized::LexedText lexed_by_lark(const LarkLexer& lexer, const std::string& text, Budget& budget);

// Why another of Lark's lexers may give another answer than the basic one has, if one may.
std::optional<std::string> doubt_about_lark(const GrammarFile& file, const std::string& text,
                                            const optimized::LexedText& lexed, bool is_accepted,
                                            Budget& budget);

// Whether the text is a sentence. Nothing unless all of Lark's lexers agree within the budget.
std::optional<bool> is_lark_sentence(const GrammarFile& file, const std::string& text);

}  // namespace parsecheck::queries
