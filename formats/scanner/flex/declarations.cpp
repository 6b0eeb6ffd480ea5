#include "formats/scanner/flex/cursor.hpp"

#include <algorithm>

#include "formats/text/ascii.hpp"

namespace parsecheck {
namespace {

class DeclarationReader {
 public:
  explicit DeclarationReader(FlexCursor& cursor) : source_(cursor.source()), cursor_(cursor) {}

  FlexDeclarations read() && {
    while (!cursor_.take("%%")) read_declaration();
    return std::move(result_);
  }

 private:
  void read_declaration() {
    const std::size_t at = cursor_.at();
    if (cursor_.done()) {
      throw InputError(source_.name +
                       ": there is no line %%, which comes before a scanner's rules");
    }
    if (cursor_.skip_blanks() || cursor_.sees_any("\n#") || cursor_.take("//")) {
      cursor_.note_calls(cursor_.sees("/*") ? cursor_.take_action() : cursor_.take_line());
    } else if (cursor_.take("/*")) {
      cursor_.take_until("*/", at, "comment");
    } else if (cursor_.take("%{")) {
      cursor_.note_calls(cursor_.take_until("\n%}", at, "%{"));
      cursor_.take_line();
    } else if (cursor_.take("%")) {
      read_directive(at);
    } else {
      read_definition(at);
    }
  }

  void read_directive(std::size_t at) {
    const std::string name = ascii::lower_case(cursor_.take_name());
    if (name == "top") {
      cursor_.note_calls(cursor_.take_action());
    } else if (name == "option") {
      read_options();
    } else if (name.starts_with('s') || name.starts_with('x')) {
      declare_conditions(name.starts_with('s'));
    } else if (name == "array" || name == "pointer" || name.size() == 1) {  // or lex's table sizes
      cursor_.take_line();
    } else {
      throw source_.error_at(at, "flex has no such directive");
    }
  }

  void read_options() {
    const std::size_t at = cursor_.at();
    PatternCursor line(source_, cursor_.take_line(), PatternCursor::Dialect::flex);
    while (!line.done() && !line.take("/*") && !line.take("//")) {
      if (line.take("\"")) line.skip(std::min(line.rest().find('"'), line.rest().size()));
      std::string option = line.sees("7bit") ? "7bit" : ascii::lower_case(flex_name(line.rest()));
      if (!line.done()) line.skip(std::max<std::size_t>(option.size(), 1));
      const bool on = !option.starts_with("no");
      if (!on) option.erase(0, 2);
      if (option == "caseless" || option == "case-insensitive") result_.patterns.caseless = on;
      if (option == "caseful" || option == "case-sensitive") result_.patterns.caseless = !on;
      if (on && (option == "lex-compat" || option == "posix-compat")) {
        cursor_.warn(at, option + " is ignored: definitions and repeats group as usual in flex");
        result_.compat_options.push_back(at);
      }
      if (on && option == "7bit")
        cursor_.warn(at, "7bit is ignored: flex may fail on bytes above 127");
    }
  }

  void declare_conditions(bool inclusive) {
    for (cursor_.skip_blanks(); !flex_name(cursor_.rest()).empty(); cursor_.skip_blanks()) {
      const std::size_t at = cursor_.at();
      const std::string_view name = cursor_.take_name();
      if (condition_named(result_.conditions, name))
        throw source_.error_at(at, "this start condition is declared already");
      std::vector<std::string>& names = result_.conditions;
      check_limit(source_, at, names.size() + 1, max_start_conditions, "start condition");
      result_.inclusive[names.size()] = inclusive;
      names.emplace_back(name);
      cursor_.take(",");
    }
    if (!cursor_.done() && !cursor_.sees_any("\n/")) {
      throw cursor_.error("expected the name of a start condition");
    }
    cursor_.take_action();
  }

  void read_definition(std::size_t at) {
    const std::string_view name = cursor_.take_name();
    if (name.empty())
      throw source_.error_at(at, "expected a definition; rules come after a line %%");
    cursor_.skip_blanks();
    Span body = cursor_.take_line();
    while (cursor_.text(body).ends_with("\u00A0") ||
           cursor_.text(body).find_last_of(" \t") + 1 == body.end - body.start) {
      if (body.start == body.end) throw source_.error_at(at, "this definition has no pattern");
      body.end -= cursor_.text(body).ends_with("\u00A0") ? 2 : 1;
    }
    if (!result_.patterns.definitions.emplace(name, body).second) {
      throw source_.error_at(at, "this name is defined already");
    }
  }

  const Source& source_;
  FlexCursor& cursor_;
  FlexDeclarations result_;
};

}  // namespace

FlexDeclarations read_flex_declarations(FlexCursor& cursor) {
  return DeclarationReader(cursor).read();
}

std::optional<Condition> condition_named(const std::vector<std::string>& conditions,
                                         std::string_view name) {
  if (name == "0") return 0;
  const auto found = std::ranges::find(conditions, name);
  if (found == conditions.end()) return std::nullopt;
  return static_cast<Condition>(found - conditions.begin());
}

}  // namespace parsecheck
