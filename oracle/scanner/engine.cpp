#include "oracle/scanner/engine.hpp"

#include "optimized/scanner/scan.hpp"
#include "reference/scanner/scanner.hpp"

namespace parsecheck {
namespace {

ScanResult reference_count(const Scanner& scanner, std::string_view text, Budget& budget) {
  ScanResult result = reference::scan(scanner, text, budget);
  result.tokens.clear();
  return result;
}

ScanResult optimized_scan(const Scanner& scanner, std::string_view text, Budget& budget) {
  return optimized::scan(scanner, text, {}, budget);
}

ScanResult optimized_count(const Scanner& scanner, std::string_view text, Budget& budget) {
  return optimized::scan(scanner, text, {.count_only = true}, budget);
}

}  // namespace

const ScannerEngine& reference_scanner_engine() {
  static constexpr ScannerEngine engine{
      .dfa = reference::scanner_dfa,
      .scan = reference::scan,
      .count = reference_count,
  };
  return engine;
}

const ScannerEngine& optimized_scanner_engine() {
  static constexpr ScannerEngine engine{
      .dfa = optimized::scanner_dfa,
      .scan = optimized_scan,
      .count = optimized_count,
  };
  return engine;
}

std::optional<Word> word_by_reference(const Lexicon& lexicon, std::string_view text,
                                      Budget& budget) {
  const ScanResult result = reference::lex(lexicon, text, budget);
  if (result.error_at) return std::nullopt;
  Word word;
  for (const Token& token : result.tokens) word.push_back(token.rule);
  return word;
}

}  // namespace parsecheck
