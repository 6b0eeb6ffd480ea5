#include "oracle/scanner/scanner.hpp"

namespace parsecheck {
namespace {

// The token at `index`, or how the scan ends if there is none.
std::string show_step(const ScanResult& result, std::size_t index) {
  if (index < result.tokens.size()) {
    const Token& token = result.tokens[index];
    return "rule " + std::to_string(token.rule) + " at " + std::to_string(token.start) + "-" +
           std::to_string(token.end);
  }
  return result.error_at ? "an error at " + std::to_string(*result.error_at) : "the end";
}

}  // namespace

Difference compare_scans(const ScanResult& expected, const ScanResult& got) {
  if (expected == got) return std::nullopt;
  const auto index = static_cast<std::size_t>(
      std::ranges::mismatch(expected.tokens, got.tokens).in1 - expected.tokens.begin());
  const bool only_count = expected.tokens == got.tokens && expected.error_at == got.error_at;
  const auto show = [&](const ScanResult& result) {
    return only_count ? "the count " + std::to_string(result.count) : show_step(result, index);
  };
  return Mismatch{.expected = show(expected), .got = show(got), .kind = Defect::wrong_tokens};
}

}  // namespace parsecheck
