#pragma once

#include <memory>
#include <optional>

#include "formats/scanner/flex/flex.hpp"

// How `scan` prints. The text must outlive its printer.
namespace parsecheck {

// Receives the output, in large blocks.
using BlockSink = void (*)(std::string_view);

// Prints tokens as they come, and then how the scan ended. Without a result, it is undecided.
class TokenPrinter {
 public:
  virtual ~TokenPrinter() = default;
  virtual void print(const std::vector<Token>& tokens) = 0;
  virtual void finish(const std::optional<ScanResult>& result) = 0;
};

std::unique_ptr<TokenPrinter> json_token_printer(std::string_view text, bool count_only,
                                                 std::string undecided_reason, BlockSink sink);
std::unique_ptr<TokenPrinter> text_token_printer(std::string_view text, bool count_only,
                                                 const FlexFile& spec, BlockSink sink);

// "line:column: no rule matches at ...", for this offset.
std::string show_no_match(std::string_view text, std::size_t at);

}  // namespace parsecheck
