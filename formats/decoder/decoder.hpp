#pragma once

#include <optional>
#include <string>
#include <vector>

#include "formats/json/field.hpp"
#include "formats/text/text.hpp"
#include "model/decoder.hpp"

namespace parsecheck {

DecoderCase decoder_case_from_json(const JsonField& field);
Json json_of(const DecoderCase& subject);
std::vector<Field> fields_of(const DecoderCase& subject);

// The keys "grammar", "gbnf" and "vocabulary", as in a request.
Json decoder_fields(const ExpressionGrammar& grammar, const TokenList& vocabulary);
std::string gbnf_of(const ExpressionGrammar& grammar);

// With the names root, r1, r2 and so on, which every engine reads.
ExpressionGrammar with_plain_names(ExpressionGrammar grammar);
// With those names, unless its own will do.
ExpressionGrammar with_gbnf_names(ExpressionGrammar grammar);

// A .gbnf file, or a grammar of expressions in a .json file.
ExpressionGrammar read_decoder_grammar(const std::string& path,
                                       const std::optional<std::string>& start);

// A JSON list of byte strings, which are distinct and not empty.
TokenList listed_vocabulary(const JsonField& list);
// Such a list, a tokenizer.json or a .tiktoken file. Each token keeps its number.
TokenList read_vocabulary(const Source& source);

}  // namespace parsecheck
