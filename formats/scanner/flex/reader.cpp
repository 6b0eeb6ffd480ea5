#include <fmt/core.h>

#include <algorithm>

#include "formats/regex/pattern.hpp"
#include "formats/scanner/flex/code.hpp"
#include "formats/scanner/flex/cursor.hpp"
#include "formats/scanner/flex/flex.hpp"
#include "formats/text/text.hpp"
#include "formats/text/unicode.hpp"

namespace parsecheck {
namespace {

constexpr std::size_t max_flex_rules = 100'000;
constexpr std::size_t max_rule_conditions = 2'000'000;  // summed over the rules

// Unlike read_text, this keeps bytes that are not UTF-8.
std::string with_plain_lines(const std::string& bytes) {
  std::string text = is_wide(bytes) ? to_utf8(bytes) : std::string(without_mark(bytes));
  if (text.ends_with('\x1A')) text.pop_back();
  if (text.find('\n') == std::string::npos) std::ranges::replace(text, '\r', '\n');
  std::string plain;
  for (const char byte : text) {
    while (byte == '\n' && plain.ends_with('\r')) plain.pop_back();
    plain += byte;
  }
  return plain;
}

class FlexReader {
 public:
  explicit FlexReader(const Source& source)
      : source_(source),
        cursor_(source, file_.warnings),
        declared_(read_flex_declarations(cursor_)) {}

  FlexFile read() {
    file_.scanner.conditions = declared_.conditions;
    const std::size_t rules_start = cursor_.at();
    cursor_.take_line();
    while (!cursor_.done() && !cursor_.sees("%%")) read_rules_line();
    if (!scopes_.empty())
      throw source_.error_at(scopes_.back().opened_at, "this scope is never closed");
    if (continued_at_) throw source_.error_at(*continued_at_, "no rule follows this | action");
    if (in_prologue_) cursor_.warn(rules_start, "no rule follows; the first must not be indented");
    if (const std::size_t at = cursor_.text({0, cursor_.at()}).find("\u00A0");
        at != std::string::npos) {
      cursor_.warn(at, "no-break spaces count as blanks, except in quotes and brackets");
    }
    cursor_.note_calls({cursor_.at(), source_.text.size()});
    file_.other_calls = cursor_.noted_calls();
    file_.compat_options = declared_.compat_options;
    file_.text = source_.text;
    return std::move(file_);
  }

 private:
  struct Scope {
    std::size_t opened_at = 0;
    ConditionSet conditions{};
  };

  void note_code(Span code) {
    cursor_.note_calls(code);
    if (in_prologue_) file_.entry_code.push_back(code);
  }

  // Indented lines are code before the first rule, and rules after it.
  void read_rules_line() {
    const bool indented = cursor_.skip_blanks();
    const std::size_t at = cursor_.at();
    if (cursor_.take("%{")) {
      note_code(cursor_.take_until("%}", at, "%{"));
      cursor_.take_line();
    } else if (cursor_.sees("/*") || cursor_.sees("//")) {
      cursor_.note_calls(cursor_.take_action());
    } else if (cursor_.done() || cursor_.sees_any("\n") || (indented && in_prologue_)) {
      note_code(cursor_.take_line());
    } else if (!scopes_.empty() && cursor_.take("}")) {
      scopes_.pop_back();
      if (cursor_.skip_blanks()) cursor_.take_action();
    } else {
      in_prologue_ = false;
      read_rule_or_scope(at);
    }
  }

  void read_rule_or_scope(std::size_t at) {
    ConditionSet conditions = scopes_.empty() ? ConditionSet() : scopes_.back().conditions;
    const bool prefixed = !cursor_.sees("<<EOF>>") && cursor_.take("<");
    if (prefixed) {
      read_conditions(conditions);
      skip_empty_lines();
    }
    if (prefixed && definition_use(cursor_.rest()).empty() && cursor_.take("{")) {
      check_limit(source_, at, scopes_.size() + 1, max_pattern_depth, "open scope");
      scopes_.push_back({at, conditions});
      if (cursor_.skip_blanks()) cursor_.take_action();
      return;
    }
    if (cursor_.take("<<EOF>>")) {
      check_limit(source_, at, rule_conditions_ += 1 + conditions.count(), max_rule_conditions,
                  "rule-condition pair");
      file_.end_rules.push_back({cursor_.line_of(at), listed(conditions)});
    } else {
      if (cursor_.sees_any("{") && definition_use(cursor_.rest()).empty()) {
        throw source_.error_at(at, "an action must start on the line of its pattern");
      }
      read_rule(at, conditions.none() ? declared_.inclusive : conditions);
    }
    read_action();
  }

  std::vector<Condition> listed(const ConditionSet& set) const {
    std::vector<Condition> conditions;
    for (Condition condition = 0; condition < declared_.conditions.size(); ++condition) {
      if (set[condition]) conditions.push_back(condition);
    }
    return conditions;
  }

  void read_rule(std::size_t at, const ConditionSet& active) {
    check_limit(source_, at, file_.rules.size() + 1, max_flex_rules, "rule");
    check_limit(source_, at, rule_conditions_ += active.count(), max_rule_conditions,
                "rule-condition pair");
    ScannerRule rule = read_flex_pattern(source_, cursor_, declared_.patterns);
    rule.conditions = listed(active);
    file_.scanner.rules.push_back(std::move(rule));
    file_.rules.push_back(
        {cursor_.line_of(at), std::string(cursor_.text({at, cursor_.at()})), file_.actions.size()});
  }

  void read_conditions(ConditionSet& conditions) {
    const auto skip_space = [&] {
      while (cursor_.skip_blanks() || cursor_.take("\n")) continue;
    };
    do {
      skip_space();
      const std::size_t at = cursor_.at();
      if (cursor_.take("*")) {
        conditions = ~ConditionSet() >> (conditions.size() - declared_.conditions.size());
      } else if (const auto condition =
                     condition_named(declared_.conditions, cursor_.take_name())) {
        conditions.set(*condition);
      } else {
        throw source_.error_at(
            at, "expected a start condition that %s or %x declares; the character is \\<");
      }
      skip_space();
    } while (cursor_.take(","));
    if (!cursor_.take(">")) throw cursor_.error("expected a comma or > here");
  }

  // The pattern or the { of a scope may stand on a later line than its start conditions.
  void skip_empty_lines() {
    const std::size_t at = cursor_.at();
    for (bool first = true;; first = false) {
      const bool indented = cursor_.skip_blanks();
      if (cursor_.sees_any("\n") || (indented && cursor_.sees("/*"))) {
        cursor_.take_action();
      } else if (first && indented) {
        throw source_.error_at(at,
                               "no blank may come between start conditions and their pattern or {");
      } else {
        return;
      }
    }
  }

  void read_action() {
    cursor_.skip_blanks();
    const std::size_t at = cursor_.at();
    continued_at_ = cursor_.take("|") ? std::optional(at) : std::nullopt;
    const Span code =
        cursor_.take("%{") ? cursor_.take_until("%}", at, "%{") : cursor_.take_action();
    if (continued_at_) return;
    while (ends_with_action_ < file_.end_rules.size())
      file_.end_rules[ends_with_action_++].action = code;
    if (rules_with_action_ == file_.rules.size()) return;
    file_.actions.emplace_back(trimmed(cursor_.text(code)));
    file_.action_spans.push_back(code);
    std::optional<Condition> switch_to;
    for (const ScannerCall& call : scanner_calls(source_.text, code)) {
      const auto target = condition_named(declared_.conditions, call.target);
      if (call.name != "BEGIN") {
        cursor_.warn_not_followed(call.at, std::string(call.name));
      } else if (!call.certain || !target) {
        cursor_.warn_not_followed(
            call.at, target ? "a conditional BEGIN" : "a BEGIN with a computed target");
      } else {
        switch_to = target;
      }
    }
    while (rules_with_action_ < file_.rules.size()) {
      file_.scanner.rules[rules_with_action_++].switch_to = switch_to;
    }
  }

  const Source& source_;
  FlexFile file_;
  FlexCursor cursor_;
  FlexDeclarations declared_;
  std::vector<Scope> scopes_;
  bool in_prologue_ = true;
  std::optional<std::size_t> continued_at_;  // the | of the last rule
  std::size_t rules_with_action_ = 0;
  std::size_t ends_with_action_ = 0;
  std::size_t rule_conditions_ = 0;
};

}  // namespace

FlexFile read_flex(Source source) {
  source.text = with_plain_lines(source.text);
  if (source.text.size() > max_flex_bytes) {
    throw InputError(fmt::format("{}: larger than the limit of {} MiB for a flex file", source.name,
                                 max_flex_bytes >> 20));
  }
  return FlexReader(source).read();
}

}  // namespace parsecheck
