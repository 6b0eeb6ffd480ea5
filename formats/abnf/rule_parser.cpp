#include "formats/abnf/rule_parser.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>

#include "formats/grammar/reader_limits.hpp"
#include "formats/text/ascii.hpp"
#include "formats/text/cursor.hpp"
#include "formats/text/unicode.hpp"

namespace parsecheck {
namespace {

// Each function reads the production of RFC 5234, section 4, that it is named after.
class AbnfRuleParser : TextCursor {
  using Kind = EbnfNode::Kind;
  using Shape = Ebnf::Kind;

 public:
  AbnfRuleParser(const Source& source, const std::vector<AbnfLine>& lines, std::size_t line,
                 bool is_among_prose, std::size_t& elements)
      : TextCursor(source, lines[line].offset),
        lines_(lines),
        line_(line),
        indent_(lines[line].indent),
        is_among_prose_(is_among_prose),
        elements_(elements) {}

  AbnfRule head() {
    AbnfRule rule{.offset = at_, .line = line_ + 1};
    rule.name = rulename();
    move_to(text_.find('=', at_) + 1);
    rule.extends = accept("/");
    return rule;
  }

  AbnfRule rule() && {
    AbnfRule rule = head();
    rule.alternatives = alternation();
    if (more(false)) throw unexpected();
    return rule;
  }

 private:
  AbnfFault fault(std::string cause) const { return {at_, std::move(cause)}; }

  AbnfFault unexpected() const {
    const std::string_view character = rest().substr(0, character_length(rest()));
    const char* hint = sees("|")        ? "; ABNF writes / between alternatives"
                       : sees("'")      ? "; ABNF writes a string in double quotes"
                       : sees("#")      ? "; HTTP's lists are not ABNF, so write them out"
                       : sees_any("+?") ? "; ABNF writes 1*x for x+, and [x] for x?"
                                        : "";
    return fault(fmt::format("unexpected {}{}", character, hint));
  }

  bool accept(std::string_view mark) { return sees(mark) && (at_ += mark.size(), true); }

  void move_to(std::size_t offset) {
    line_ += std::ranges::count(text_.substr(at_, offset - at_), '\n');
    at_ = offset;
  }

  // Skips white space and comments, and tells whether the rule goes on.
  bool more(bool is_unfinished) {
    while (!sees("\n") && space_length(rest()) > 0) at_ += space_length(rest());
    if (sees(";")) at_ = line_end(text_, at_);
    if (!sees("\n")) return !done();
    bool follows_blank = false;
    for (std::size_t next = line_ + 1; next < lines_.size(); ++next) {
      const auto [kind, offset, indent] = lines_[next];
      follows_blank |= kind == AbnfLine::Kind::blank;
      if (kind == AbnfLine::Kind::head) break;
      if (kind != AbnfLine::Kind::other) continue;
      const bool is_plainly_more = is_unfinished || depth_ > 0 || text_[offset] == '/';
      if (is_among_prose_ && !is_plainly_more && (follows_blank || indent <= indent_)) break;
      line_ = next;
      at_ = offset;
      return true;
    }
    return false;
  }

  EbnfNode node(Kind kind) {
    check_limit(source_, at_, ++elements_, max_grammar_tokens, "token");
    return {kind, at_, line_ + 1};
  }

  static EbnfNode simplified(EbnfNode group) {
    return std::move(group.parts.size() == 1 ? group.parts.front() : group);
  }

  std::string rulename() {
    const std::string_view name = rest().substr(0, abnf_name_length(rest()));
    check_name_length(source_, at_, name);
    at_ += name.size();
    return std::string(name);
  }

  std::vector<EbnfNode> alternation() {
    std::vector<EbnfNode> alternatives;
    do {
      alternatives.push_back(concatenation());
    } while (more(false) && accept("/"));
    return alternatives;
  }

  EbnfNode concatenation() {
    if (!more(true) || sees_any("/)]")) throw fault("expected an element; the empty text is \"\"");
    EbnfNode sequence = node(Kind::group);
    do {
      sequence.parts.push_back(repetition());
    } while (more(false) && !sees_any("/)]"));
    return simplified(std::move(sequence));
  }

  std::optional<std::uint32_t> number(int base) {
    std::uint32_t value = 0;
    const auto [end, error] = std::from_chars(text_.begin() + at_, text_.end(), value, base);
    if (error == std::errc::invalid_argument) return std::nullopt;
    if (error != std::errc{}) throw fault("this number is too large");
    at_ = end - text_.begin();
    return value;
  }

  EbnfNode repetition() {
    if (!sees_any("0123456789*")) return element();
    EbnfNode times = node(Kind::times);
    times.least = number(10).value_or(0);
    times.most = times.least;
    if (accept("*")) times.most = number(10);
    if (times.most && *times.most < times.least) {
      throw AbnfFault{times.offset, "the least count is greater than the greatest"};
    }
    // The standard has no blank here. To allow one would read x* y as x *y.
    if (done() || space_length(rest()) > 0) {
      throw AbnfFault{times.offset, "a repeat stands directly before its element, as in 1*DIGIT"};
    }
    times.parts.push_back(element());
    return times;
  }

  EbnfNode element() {
    if (sees("(")) return group(")", Shape::choice);
    if (sees("[")) return group("]", Shape::optional);
    if (sees("\"") || sees("“")) return char_val(true);
    if (sees("<")) return prose_val();
    if (sees("%")) return percent_val();
    if (abnf_name_length(rest()) == 0) throw unexpected();
    EbnfNode name = node(Kind::name);
    name.text = rulename();
    return name;
  }

  EbnfNode group(std::string_view close, Shape shape) {
    if (4 * ++depth_ > max_ebnf_depth) {
      throw fault(fmt::format("groups nest deeper than the limit of {}", max_ebnf_depth / 4));
    }
    EbnfNode choice = node(Kind::group);
    const std::size_t open = at_++;
    choice.shape = Shape::choice;
    choice.parts = alternation();
    if (!more(true)) throw AbnfFault{open, fmt::format("this {} is never closed", text_[open])};
    if (!accept(close)) throw fault(fmt::format("expected {}", close));
    --depth_;
    if (shape == Shape::choice) return simplified(std::move(choice));
    EbnfNode option{.offset = open, .line = choice.line, .shape = shape};
    option.parts.push_back(simplified(std::move(choice)));
    return option;
  }

  EbnfNode char_val(bool ignores_case) {
    EbnfNode text = node(Kind::text);
    const std::string_view close = accept("“") ? "”" : "\"";
    if (close == "\"" && !accept("\"")) throw fault("expected a string in double quotes");
    const std::size_t begin = at_;
    while (!done() && !sees("\n") && !sees(close)) ++at_;
    text.text = text_.substr(begin, at_ - begin);
    if (!accept(close)) throw AbnfFault{text.offset, "this quote is never closed"};
    // An editor may have saved a blank as one that does not break.
    for (std::size_t at = 0; (at = text.text.find("\u00A0", at)) != text.text.npos;) {
      text.text.replace(at, 2, " ");
    }
    if (text.text.empty()) text.kind = Kind::group;
    text.ignores_case = ignores_case && std::ranges::any_of(text.text, ascii::is_letter);
    return text;
  }

  // RFCs break long prose over lines, which the standard does not.
  EbnfNode prose_val() {
    EbnfNode prose = node(Kind::prose);
    const std::size_t close = rest().substr(0, max_name_bytes).find_first_of("<>", 1);
    if (close == text_.npos || rest()[close] == '<') throw fault("this < is never closed");
    prose.text = rest().substr(0, close + 1);
    move_to(at_ + close + 1);
    return prose;
  }

  char32_t character(int base) {
    const std::size_t begin = at_;
    const auto code = number(base);
    if (!code || ascii::is_digit(byte_at(at_))) {
      throw fault(fmt::format("expected a digit in base {}", base));
    }
    if (*code > last_code_point) throw AbnfFault{begin, "the last character is %x10FFFF"};
    return *code;
  }

  // A num-val, or one of the strings of RFC 7405.
  EbnfNode percent_val() {
    EbnfNode set = node(Kind::set);
    const std::size_t letter = std::string_view("bdxsi").find(byte_at(++at_) | 0x20);
    if (letter == text_.npos) throw fault("expected b, d, x, s or i after %");
    ++at_;
    if (letter > 2) return char_val(letter == 4);
    const int base = letter == 0 ? 2 : letter == 1 ? 10 : 16;
    const char32_t first = character(base);
    const bool is_range = accept("-");
    set.characters = {{first, is_range ? character(base) : first}};
    if (set.characters[0].second < first) throw AbnfFault{set.offset, "this range runs backwards"};
    EbnfNode sequence{.offset = set.offset, .line = set.line, .parts = {set}};
    while (!is_range && accept(".")) {
      EbnfNode& next = sequence.parts.emplace_back(node(Kind::set));
      const char32_t code = character(base);
      next.characters = {{code, code}};
    }
    if (ascii::is_letter(byte_at(at_)))
      throw fault(fmt::format("expected a digit in base {}", base));
    return simplified(std::move(sequence));
  }

  const std::vector<AbnfLine>& lines_;
  std::size_t line_;  // of the cursor, from 0
  std::size_t indent_;
  bool is_among_prose_;
  std::size_t& elements_;
  std::size_t depth_ = 0;
};

}  // namespace

AbnfRule abnf_head(const Source& source, const std::vector<AbnfLine>& lines, std::size_t line) {
  std::size_t elements = 0;
  return AbnfRuleParser(source, lines, line, false, elements).head();
}

AbnfRule abnf_rule(const Source& source, const std::vector<AbnfLine>& lines, std::size_t line,
                   bool is_among_prose, std::size_t& elements) {
  return AbnfRuleParser(source, lines, line, is_among_prose, elements).rule();
}

}  // namespace parsecheck
