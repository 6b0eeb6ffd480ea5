#pragma once

#include "model/scanner.hpp"
#include "optimized/regex/plain_words.hpp"
#include "optimized/scanner/lexer.hpp"
#include "optimized/scanner/speller.hpp"
#include "oracle/outcome.hpp"

namespace parsecheck {

struct LexiconEngine {
  optimized::LexedText (*read)(const Lexicon&, std::string_view, Budget&);
  optimized::Spelling (*spell)(const Lexicon&, const Word&, Budget&);
  decltype(&optimized::plain_words) plain_words;
  // The arguments are those of LazyRule, and the text.
  std::optional<std::size_t> (*lazy_end)(const Regex&, const std::vector<std::uint32_t>&,
                                         std::string_view, Budget&);
};

const LexiconEngine& optimized_lexicon_engine();

// The first two take rule i for terminal i, and skip what the last of several rules matches.

// The word, the place of each token and the error are those of the reference's scan.
Outcome lexers_agree(const ScannerCase&, const LexiconEngine&, Budget&);
// The reference scans a spelling as its word.
Outcome spellings_read_back(const ScannerCase&, const LexiconEngine&, Budget&);
// Plain words are distinct members of a rule's language, and there are some if it has any.
Outcome plain_words_match(const ScannerCase&, const LexiconEngine&, Budget&);

// With no lazy repeat a rule takes the longest match, and with one it still takes a match.
Outcome lazy_rules_match(const ScannerCase&, const LexiconEngine&, Budget&);

}  // namespace parsecheck
