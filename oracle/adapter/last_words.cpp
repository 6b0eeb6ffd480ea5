// Crashes are grouped by a signature, which must tell two exceptions apart and must not change with
// the input. A runtime prints an uncaught exception among stack frames and advice, so we first find
// it by that runtime's own marks. The signature is then its type, and those words of its message
// that cannot have come from a generated case.

#include "oracle/adapter/last_words.hpp"

#include <algorithm>
#include <cctype>
#include <optional>
#include <regex>
#include <set>
#include <sstream>
#include <utility>
#include <vector>

#include "formats/text/text.hpp"

namespace parsecheck {
namespace {

constexpr std::size_t longest_last_words = 600;

// After a line that fits `mark`, the exception is what the mark captured, followed by the next line
// that fits `message`. If the marks fit several times, the last is the one that was not caught.
struct Runtime {
  std::regex mark;
  std::optional<std::regex> message{};
};

const std::vector<Runtime>& runtimes() {
  using std::regex;
  static const std::vector<Runtime> all{
      {regex(R"(Traceback \(most recent call last\):)"), regex(R"((\S.*))")},        // Python
      {regex(R"((?:Exception in thread ".*?"|Caused by:) (\S.*))")},                 // Java
      {regex(R"(thread .* (panic)ked at .*\d:)"), regex("(.+)")},                    // Rust
      {regex(R"(thread .* panicked at '(.*)', .*\d)")},                              // older Rust
      {regex(R"(\s*((?:panic|fatal error|fatal runtime error|FATAL ERROR): .*))")},  // Go, aborts
      {regex("terminate called after throwing an instance of '(.*)'"),               // libstdc++
       regex(R"( *what\(\): *(.*))")},
      {regex(".*terminating .* uncaught exception of type (.*)")},  // libc++
      {regex(".*: (Assertion .* failed)\\.")},                      // C
      {regex(R"(SUMMARY: (\w+Sanitizer: .*))")},
      {regex(R"(\s*\^+\s*)"), regex(R"((\S.*))")},  // Node.js underlines the statement that threw
  };
  return all;
}

std::optional<std::string> exception_in(const std::vector<std::string>& lines) {
  for (const auto& [mark, message] : runtimes()) {
    std::smatch found;
    const auto marked = std::find_if(lines.rbegin(), lines.rend(), [&](const std::string& line) {
      return std::regex_match(line, found, mark);
    });
    if (marked == lines.rend()) continue;
    std::string exception = found.str(1);
    for (auto line = marked.base(); message && line != lines.end(); ++line) {
      if (std::regex_match(*line, found, *message)) {
        return exception + (exception.empty() ? "" : ": ") + found.str(1);
      }
    }
    if (!exception.empty()) return exception;
  }
  return std::nullopt;
}

// The innermost stack frame, as a line to add. Python prints it last, and the others first.
std::string place_in(const std::vector<std::string>& lines) {
  static const std::regex last(R"( +File ".*)");
  static const std::regex first(R"(\s+at .*|thread .* panicked at .*|\t\S+\.go:\d+.*)");
  std::string place;
  for (const std::string& line : lines) {
    if (std::regex_match(line, last) || (place.empty() && std::regex_match(line, first))) {
      place = "\n  " + std::string(trimmed(line));
    }
  }
  return place;
}

std::set<int> letters_of(std::string_view word) {
  std::set<int> letters;
  for (const unsigned char byte : word) letters.insert(std::tolower(byte));
  return letters;
}

// A generated name is one letter, perhaps repeated. Most generated texts use the first few letters.
bool may_be_generated(std::string_view word) {
  const std::set<int> letters = letters_of(word);
  return letters.size() == 1 || *letters.rbegin() <= 'd';
}

std::string signature_of_exception(const std::string& exception) {
  static const std::regex typed(R"(([\w.$]+(?:::\w+)*)(?: \[\w+\])?(?::(?: |$)|$)(.*))");
  // Quoted text, bracketed text, and one last word after a colon are values.
  static const std::regex value(R"(\B'[^']*'|"[^"]*"|(\B\(|[\[{<]).*[\])}>]|: \S+$)");
  static const std::regex plain(R"(`?([A-Za-z]+((::|[-'/])[A-Za-z]{2,}|'t)*)(\(\))?[`.,:;!]*)");
  std::smatch parts;
  const bool has_type = std::regex_match(exception, parts, typed);
  std::string signature = has_type ? parts.str(1) : "";
  // Python's message says what happened to need the last frame, which is chance.
  if (signature == "RecursionError") return signature;
  std::istringstream words(std::regex_replace(has_type ? parts.str(2) : exception, value, " "));
  const char* separator = has_type ? ": " : "";
  for (std::string word; words >> word;) {
    if (!std::regex_match(word, parts, plain) || may_be_generated(parts.str(1))) continue;
    signature += std::exchange(separator, " ") + parts.str(1);
  }
  return signature;
}

// Any other message ends before the first number, quote, colon or name of a generated symbol.
std::string constant_start_of(std::string_view text) {
  text = text.substr(0, text.find_first_of("0123456789:'\"`([<\n"));
  for (std::size_t start = 0, end = 0; start < text.size(); start = end + 1) {
    end = start;
    while (end < text.size() && std::isalpha(static_cast<unsigned char>(text[end])) != 0) ++end;
    if (letters_of(text.substr(start, end - start)).size() == 1) text = text.substr(0, start);
  }
  return std::string(trimmed(text));
}

}  // namespace

std::string signature_of(std::string_view message) {
  static const std::regex exception(R"([\w.$:]*(Error|Exception)(: .*)?)");
  const std::string first = clipped(message.substr(0, message.find('\n')), longest_last_words);
  return std::regex_match(first, exception) ? signature_of_exception(first)
                                            : constant_start_of(message);
}

LastWords last_words_in(std::string_view errors) {
  std::vector<std::string> lines;
  for (const std::string_view line : lines_of(trimmed(errors))) {
    lines.push_back(clipped(line, longest_last_words));  // std::regex recurses on each character
  }
  if (const auto exception = exception_in(lines)) {
    return {*exception + place_in(lines), signature_of_exception(*exception)};
  }
  if (lines.empty()) return {};
  std::string shown;
  for (auto line = lines.end() - std::min<std::ptrdiff_t>(3, std::ssize(lines));
       line != lines.end(); ++line) {
    shown += (shown.empty() ? "" : "\n") + *line;
  }
  return {clipped(shown, longest_last_words), signature_of(lines.back())};
}

}  // namespace parsecheck
