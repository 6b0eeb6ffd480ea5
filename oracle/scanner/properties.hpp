#pragma once

#include "model/scanner.hpp"
#include "optimized/regex/plain_words.hpp"
#include "optimized/scanner/lexer.hpp"
#include "optimized/scanner/scan.hpp"
#include "optimized/scanner/speller.hpp"
#include "oracle/outcome.hpp"
#include "oracle/scanner/engine.hpp"

namespace parsecheck {

Outcome priorities_agree(const ScannerCase&, const ScannerEngine&, Budget&);
Outcome scans_agree(const ScannerCase&, const ScannerEngine&, Budget&);
Outcome counts_agree(const ScannerCase&, const ScannerEngine&, Budget&);
Outcome conditions_agree(const ScannerCase&, const ScannerEngine&, Budget&);
// Checks that an engine's tokens are the longest matches of its own DFAs. A campaign uses this to
// check the reference itself.
Outcome tokens_follow_dfas(const ScannerCase&, const ScannerEngine&, Budget&);

// The ways of scanning that only the optimized engine has.
struct ScanMethods {
  ScanResult (*scan)(const Scanner&, std::string_view, const optimized::ScanOptions&,
                     Budget&) = optimized::scan;
};

Outcome backing_up_agrees(const ScannerCase&, const ScanMethods&, Budget&);
Outcome memoized_scans_agree(const ScannerCase&, const ScanMethods&, Budget&);
Outcome forgetful_scans_agree(const ScannerCase&, const ScanMethods&, Budget&);

struct LexiconEngine {
  optimized::LexedText (*read)(const Lexicon&, std::string_view, Budget&);
  optimized::Spelling (*spell)(const Lexicon&, const Word&, Budget&);
  decltype(&optimized::plain_words) plain_words;
  // The arguments are those of LazyRule, and the text.
  std::optional<std::size_t> (*lazy_end)(const Regex&, const std::vector<std::uint32_t>&,
                                         std::string_view, Budget&);
};

const LexiconEngine& optimized_lexicon_engine();

// In the next two properties rule i gives terminal i. If there are several rules, the last one's
// matches are skipped.

// The word, the place of each token and the error are those of the reference's scan.
Outcome lexers_agree(const ScannerCase&, const LexiconEngine&, Budget&);
// If the engine spells a word as a text, the reference scans that text as the same word.
Outcome spellings_read_back(const ScannerCase&, const LexiconEngine&, Budget&);
// Plain words are distinct members of a rule's language, and there are some if it has any.
Outcome plain_words_match(const ScannerCase&, const LexiconEngine&, Budget&);

// With no lazy repeat a rule takes the longest match, and with one it still takes a match.
Outcome lazy_rules_match(const ScannerCase&, const LexiconEngine&, Budget&);

}  // namespace parsecheck
