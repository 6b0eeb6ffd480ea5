#include "formats/scanner/flex/writer.hpp"

#include <fmt/format.h>

#include "formats/regex/pattern.hpp"

namespace parsecheck {
namespace {

struct ActionWriter {
  using Kind = ActionCode::Kind;

  const std::vector<std::string>& conditions;
  const std::vector<std::string>& tokens;
  std::vector<std::string> functions{};

  // An operand has brackets only if it binds less tightly than its operator, so that a reader has
  // to know the precedence of C.
  static int looseness(Kind kind) {
    return kind >= Kind::equal && kind <= Kind::choose ? static_cast<int>(kind) : 0;
  }

  std::string text_of(const ActionCode& code) {
    std::vector<std::string> parts;
    for (const ActionCode& part : code.parts) {
      const bool is_loose =
          looseness(code.kind) > 0 && looseness(part.kind) >= looseness(code.kind);
      parts.push_back(is_loose ? "(" + text_of(part) + ")" : text_of(part));
    }
    return code.kind < Kind::block ? expression(code, parts) : statement(code.kind, parts);
  }

  std::string expression(const ActionCode& code, const std::vector<std::string>& parts) {
    switch (code.kind) {
      case Kind::character:
        return fmt::format("'{}'", static_cast<char>(code.value));
      case Kind::token:
        return tokens.at(code.value);
      case Kind::condition:
        return conditions.at(code.value);
      case Kind::first_byte:
        return "yytext[0]";
      case Kind::current_mode:
        return "YY_START";
      case Kind::parameter:
        return "c";
      case Kind::equal:
        return parts[0] + " == " + parts[1];
      case Kind::unequal:
        return parts[0] + " != " + parts[1];
      case Kind::both:
        return parts[0] + " && " + parts[1];
      case Kind::either:
        return parts[0] + " || " + parts[1];
      case Kind::choose:
        return parts[0] + " ? " + parts[1] + " : " + parts[2];
      default:
        functions.push_back(fmt::format("static int f{}(int c) {}\n", functions.size(), parts[1]));
        return fmt::format("f{}({})", functions.size() - 1, parts[0]);
    }
  }

  static std::string statement(Kind kind, const std::vector<std::string>& parts) {
    switch (kind) {
      case Kind::if_else:
        return "if (" + parts[0] + ") " + parts[1] + (parts.size() > 2 ? " else " + parts[2] : "");
      case Kind::switch_on:
        return fmt::format("switch ({}) {{ {} }}", parts[0],
                           fmt::join(parts.begin() + 1, parts.end(), " "));
      case Kind::label:
        return parts.empty() ? "default:" : "case " + parts[0] + ":";
      case Kind::leave:
        return "break;";
      case Kind::give:
        return "return " + parts[0] + ";";
      case Kind::begin:
        return "BEGIN(" + parts[0] + ");";
      case Kind::push:
        return "yy_push_state(" + parts[0] + ");";
      case Kind::pop:
        return "yy_pop_state();";
      default:
        return fmt::format("{{ {} }}", fmt::join(parts, " "));
    }
  }
};

}  // namespace

std::string flex_text(const Scanner& scanner, const std::vector<ActionCode>& actions,
                      const std::vector<std::string>& token_names) {
  ActionWriter writer{scanner.conditions, token_names};
  std::string text = "%option stack\n";
  for (std::size_t i = 1; i < scanner.conditions.size(); ++i) {
    text += "%x " + scanner.conditions[i] + "\n";
  }
  text += "%%\n";
  for (std::size_t i = 0; i < actions.size(); ++i) {
    const ScannerRule& rule = scanner.rules[i];
    std::vector<std::string> active;
    for (const Condition mode : rule.conditions) active.push_back(scanner.conditions[mode]);
    text += fmt::format("<{}>{}{}{} {}\n", fmt::join(active, ","), rule.line_start ? "^" : "",
                        show_flex_pattern(rule.pattern),
                        rule.trailing ? '/' + show_flex_pattern(*rule.trailing) : "",
                        writer.text_of(actions[i]));
  }
  return fmt::format("{}%%\n{}", text, fmt::join(writer.functions, ""));
}

}  // namespace parsecheck
