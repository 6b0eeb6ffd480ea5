#include "oracle/scanner/scanner.hpp"

#include "oracle/runaway.hpp"
#include "oracle/scanner/properties.hpp"

namespace parsecheck {

std::vector<Check> scanner_checks() {
  const Rivals<ScannerEngine> scanners{optimized_scanner_engine(), reference_scanner_engine()};
  const LexiconEngine& lexicons = optimized_lexicon_engine();
  return {
      make_check("scanner/reference", "the reference's tokens and DFAs", tokens_follow_dfas,
                 reference_scanner_engine()),
      make_check("scanner/priority", "minimal DFA labelled by rule", priorities_agree, scanners),
      make_check("scanner/backing-up", "tokens by backing up", backing_up_agrees, ScanMethods{}),
      make_check("scanner/reps", "tokens with Reps's memo", memoized_scans_agree, ScanMethods{}),
      make_check("scanner/default", "tokens of `scan`", scans_agree, scanners),
      make_check("scanner/count", "result of `scan --count`", counts_agree, scanners),
      make_check("scanner/conditions", "tokens from each condition", conditions_agree, scanners),
      make_check("scanner/small-cache", "tokens across flushes", forgetful_scans_agree,
                 ScanMethods{}),
      make_check("scanner/lexer", "a text's word, with lines and columns", lexers_agree, lexicons),
      make_check("scanner/lazy-rule", "matches by order of preference", lazy_rules_match, lexicons),
      make_check("scanner/plain-words", "sample words of a rule", plain_words_match, lexicons),
      make_check("scanner/speller", "a word's text reads back", spellings_read_back, lexicons),
  };
}

}  // namespace parsecheck
