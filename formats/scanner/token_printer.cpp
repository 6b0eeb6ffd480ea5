#include "formats/scanner/token_printer.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <cstring>
#include <nlohmann/json.hpp>

#include "formats/json/json.hpp"
#include "formats/regex/pattern.hpp"
#include "formats/text/text.hpp"
#include "formats/text/unicode.hpp"
#include "model/budget.hpp"

namespace parsecheck {
namespace {

// Turns rising offsets into lines and columns, counted from 1. A column is a UTF-8 character.
class TokenPosition {
 public:
  explicit TokenPosition(std::string_view text) : text_(text) {}

  void move_to(std::size_t offset) {
    for (; at_ < offset; ++at_) {
      if (text_[at_] == '\n') ++line;
      column = text_[at_] == '\n' ? 1 : column + (is_continuation_byte(text_[at_]) ? 0 : 1);
    }
  }

  std::size_t line = 1;
  std::size_t column = 1;

 private:
  std::string_view text_;
  std::size_t at_ = 0;
};

// There may be millions of tokens, so they are collected in blocks, without format strings.
class BlockWriter {
 public:
  explicit BlockWriter(BlockSink sink) : sink_(sink) {}

  BlockWriter& operator<<(std::string_view text) {
    if (text.size() > block_.size() - size_) make_room(text.size());
    std::memcpy(block_.data() + size_, text.data(), text.size());
    size_ += text.size();
    return *this;
  }

  BlockWriter& operator<<(std::size_t number) {
    constexpr std::size_t most_digits = 20;
    if (most_digits > block_.size() - size_) make_room(most_digits);
    char* start = block_.data() + size_;
    size_ +=
        static_cast<std::size_t>(std::to_chars(start, start + most_digits, number).ptr - start);
    return *this;
  }

  void flush() {
    sink_({block_.data(), size_});
    size_ = 0;
  }

 private:
  void make_room(std::size_t size) {
    flush();
    block_.resize(std::max(block_.size(), size));
  }

  BlockSink sink_;
  std::vector<char> block_ = std::vector<char>(1 << 16);
  std::size_t size_ = 0;
};

class JsonPrinter : public TokenPrinter {
 public:
  JsonPrinter(std::string_view text, bool count_only, std::string undecided_reason, BlockSink sink)
      : text_(text),
        count_only_(count_only),
        undecided_reason_(std::move(undecided_reason)),
        out_(sink) {
    out_ << (count_only ? "{" : R"({"tokens":[)");
  }

  void print(const std::vector<Token>& tokens) override {
    for (const Token& token : tokens) {
      if (token.start > 0) out_ << ",";
      out_ << R"({"rule":)" << token.rule << R"(,"start":)" << token.start << R"(,"end":)"
           << token.end << "}";
    }
  }

  void finish(const std::optional<ScanResult>& result) override {
    Json rest{{"count", result ? Json(result->count) : Json()}, {"error_at", nullptr}};
    if (!result) rest["undecided"]["count"] = undecided_reason_;
    if (result && result->error_at) {
      TokenPosition position(text_);
      position.move_to(*result->error_at);
      rest["error_at"] = *result->error_at;
      rest["line"] = position.line;
      rest["column"] = position.column;
    }
    (out_ << (count_only_ ? "" : "],") << to_line(rest).substr(1) << "\n").flush();
  }

 private:
  std::string_view text_;
  bool count_only_;
  std::string undecided_reason_;
  BlockWriter out_;
};

class TextPrinter : public TokenPrinter {
 public:
  TextPrinter(std::string_view text, bool count_only, const FlexFile& spec, BlockSink sink)
      : text_(text), count_only_(count_only), position_(text), out_(sink) {
    for (const FlexRule& rule : spec.rules) {
      std::string shown = clipped(rule.text, 24);
      std::ranges::replace_if(shown, is_control, ' ');
      rules_.push_back(fmt::format("rule {:<3} {:27}  ", rules_.size(), printable(shown)));
    }
  }

  void print(const std::vector<Token>& tokens) override {
    for (const Token& token : tokens) {
      position_.move_to(token.start);
      out_ << fmt::format("{:>4}:{:<3} ", position_.line, position_.column) << rules_[token.rule]
           << show_text(text_.substr(token.start, token.end - token.start)) << "\n";
    }
  }

  void finish(const std::optional<ScanResult>& result) override {
    if (result && count_only_) out_ << result->count << "\n";
    out_.flush();
    if (!result) throw OutOfBudget();
  }

 private:
  std::string_view text_;
  bool count_only_;
  TokenPosition position_;
  std::vector<std::string> rules_;
  BlockWriter out_;
};

}  // namespace

std::unique_ptr<TokenPrinter> json_token_printer(std::string_view text, bool count_only,
                                                 std::string undecided_reason, BlockSink sink) {
  return std::make_unique<JsonPrinter>(text, count_only, std::move(undecided_reason), sink);
}

std::unique_ptr<TokenPrinter> text_token_printer(std::string_view text, bool count_only,
                                                 const FlexFile& spec, BlockSink sink) {
  return std::make_unique<TextPrinter>(text, count_only, spec, sink);
}

std::string show_no_match(std::string_view text, std::size_t at) {
  const std::string_view rest = text.substr(at, 20);
  TokenPosition position(text);
  position.move_to(at);
  return fmt::format("{}:{}: no rule matches at {}", position.line, position.column,
                     show_text(rest.substr(0, rest.find('\n', 1))));
}

}  // namespace parsecheck
