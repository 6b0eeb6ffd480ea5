#pragma once

#include <memory>
#include <optional>

#include "formats/scanner/flex/flex.hpp"
#include "formats/text/mapped_file.hpp"

// How `scan` prints. The text must outlive its printer.
namespace parsecheck::cli {

// Prints tokens as they come, and then how the scan ended. Without a result, it is undecided.
class TokenPrinter {
 public:
  virtual ~TokenPrinter() = default;
  virtual void print(const std::vector<Token>& tokens) = 0;
  virtual void finish(const std::optional<ScanResult>& result) = 0;
};

std::unique_ptr<TokenPrinter> json_token_printer(std::string_view text, bool count_only);
std::unique_ptr<TokenPrinter> text_token_printer(std::string_view text, bool count_only,
                                                 const FlexFile& spec);

// On standard error, with the line and the column of this offset.
void report_no_match(const MappedFile& input, std::size_t at);

}  // namespace parsecheck::cli
