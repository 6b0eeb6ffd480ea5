#include "formats/scanner/flex/code.hpp"

#include <algorithm>
#include <initializer_list>

#include "formats/grammar/notation.hpp"
#include "formats/text/ascii.hpp"
#include "formats/text/cursor.hpp"

namespace parsecheck {
namespace {

bool is_any(std::string_view token, std::initializer_list<std::string_view> words) {
  return std::ranges::find(words, token) != words.end();
}

// Words, literals, line ends and single marks. Comments and blanks are passed over.
class Tokens {
 public:
  explicit Tokens(std::string_view code) : rest_(code) {}

  // Empty at the end.
  std::string_view next() {
    while (!rest_.empty()) {
      const std::string_view token = rest_.substr(0, length());
      rest_.remove_prefix(token.size());
      const bool visible = token[0] == '\n' || (token[0] > ' ' && token[0] <= '~');
      const bool comment = token.starts_with("//") || (token.starts_with("/*") && closed(token));
      if (visible && !comment) return token;
    }
    return rest_;
  }

  std::string_view next_but_line_end() {
    std::string_view token = next();
    while (token == "\n") token = next();
    return token;
  }

 private:
  static bool closed(std::string_view comment) {
    return comment.size() >= 4 && comment.ends_with("*/");
  }

  std::size_t length() const {
    if (rest_.starts_with("//")) return rest_.find('\n');
    if (rest_.starts_with("/*")) return std::min(rest_.find("*/", 2), rest_.size()) + 2;
    if (rest_[0] == '"' || rest_[0] == '\'') {
      const std::size_t close = find_unescaped(rest_, rest_[0], 1);
      return rest_.substr(close).starts_with(rest_[0]) ? close + 1 : close;
    }
    return std::max<std::size_t>(ascii::name_length(rest_), 1);
  }

  std::string_view rest_;
};

// Follows the statements far enough to tell whether the next one is certain to run.
class Flow {
 public:
  bool certain() const {
    return !may_have_left_ && blocks_.back().certain && parentheses_ == 0 && at_statement_start_;
  }

  void pass(std::string_view token) {
    const bool in_loop = blocks_.back().in_loop || loop_opens_;
    if (token == "{") blocks_.push_back({certain(), in_loop});
    if (token == "}" && blocks_.size() > 1) blocks_.pop_back();
    parentheses_ += token == "(" ? 1 : token == ")" ? -1 : 0;
    // After a # the preprocessor may have removed anything.
    may_have_left_ |= is_any(token, {"return", "goto", "throw", "yyterminate", "REJECT", "#"}) ||
                      (!in_loop && is_any(token, {"break", "continue", "YY_BREAK"}));
    at_statement_start_ = parentheses_ == 0 && is_any(token, {";", "{", "}"});
    loop_opens_ =
        !at_statement_start_ && (loop_opens_ || is_any(token, {"for", "while", "do", "switch"}));
  }

 private:
  struct Block {
    bool certain = true;
    bool in_loop = false;
  };

  std::vector<Block> blocks_ = std::vector<Block>(1);
  long parentheses_ = 0;
  bool at_statement_start_ = true;
  bool loop_opens_ = false;
  bool may_have_left_ = false;
};

// The X of "(X);" or "X;".
std::string_view target_of_begin(Tokens tokens) {
  std::string_view target = tokens.next_but_line_end();
  if (target == "(") {
    target = tokens.next_but_line_end();
    if (tokens.next_but_line_end() != ")") return {};
  }
  return is_any(tokens.next_but_line_end(), {";", "}", ",", ""}) ? target : std::string_view();
}

// The X of "(X)" or "(X, …)".
std::string_view first_argument(Tokens tokens) {
  tokens.next_but_line_end();
  const std::string_view argument = tokens.next_but_line_end();
  return is_any(tokens.next_but_line_end(), {")", ","}) ? argument : std::string_view();
}

bool is_scanner_function(std::string_view name) {
  return is_any(
      name, {"yy_push_state", "yy_pop_state", "yyless", "yymore", "unput", "yyunput", "input",
             "yyinput", "yyreject", "yy_set_bol", "yy_switch_to_buffer", "yypush_buffer_state"});
}

}  // namespace

std::size_t end_of_action(const Source& source, std::size_t start) {
  const std::string_view text = source.text;
  Tokens tokens(text.substr(start));
  long depth = 0;
  for (std::string_view token = tokens.next(); !token.empty(); token = tokens.next()) {
    const auto at = static_cast<std::size_t>(token.data() - text.data());
    if (token == "\n" && depth <= 0) return at;
    if (token.starts_with("/*")) throw source.error_at(at, "this comment is never closed");
    depth += token == "{" ? 1 : token == "}" ? -1 : 0;
  }
  if (depth > 0) throw source.error_at(start, "this action has a { that is never closed");
  return text.size();
}

std::vector<ScannerCall> scanner_calls(std::string_view text, Span code) {
  std::vector<ScannerCall> calls;
  Tokens tokens(text.substr(code.start, code.end - code.start));
  Flow flow;
  for (std::string_view token; !(token = tokens.next_but_line_end()).empty(); flow.pass(token)) {
    const auto at = static_cast<std::size_t>(token.data() - text.data());
    if (token == "BEGIN" || token == "yybegin") {
      calls.push_back({at, "BEGIN", target_of_begin(tokens), flow.certain()});
    } else if (token == "REJECT" ||
               (is_scanner_function(token) && Tokens(tokens).next_but_line_end() == "(")) {
      calls.push_back({at, token, first_argument(tokens), flow.certain()});
    }
  }
  return calls;
}

CodeTokens code_tokens(std::string_view code) {
  CodeTokens all;
  Tokens tokens(code);
  for (std::string_view token; !(token = tokens.next()).empty();) {
    if (token == "\n" && !all.empty() && all.back() == "\\") {
      all.pop_back();
    } else if (token == ")" && all.size() >= 2 && all.end()[-2] == "YYText") {  // flex's C++ class
      all.pop_back();
      all.back() = "yytext";
    } else {
      all.push_back(token);
    }
  }
  return all;
}

std::vector<Return> returns_in(const CodeTokens& code) {
  std::vector<Return> returns;
  Flow flow;
  bool in_value = false;
  for (const std::string_view token : code) {
    if (token == "\n") continue;
    in_value = in_value && token != ";";
    if (in_value) returns.back().value.push_back(token);
    if (token == "return") {
      returns.push_back({{}, flow.certain()});
      in_value = true;
    }
    flow.pass(token);
  }
  return returns;
}

bool changes_scanning(std::string_view name) {
  return is_any(name, {"BEGIN", "yybegin", "REJECT"}) || is_scanner_function(name);
}

bool is_code_name(std::string_view token) { return ascii::starts_name(token[0]); }

bool mentions(const CodeTokens& code, std::string_view token) {
  return std::ranges::find(code, token) != code.end();
}

std::optional<char> character_literal(std::string_view token) {
  if (token.size() < 3 || token[0] != '\'') return std::nullopt;
  if (token.size() == 3 || token[1] != '\\') return token[1];
  std::string_view escape = token.substr(2);
  return take_c_escape(escape).value_or(token[2]);
}

}  // namespace parsecheck
