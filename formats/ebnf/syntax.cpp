#include "formats/ebnf/syntax.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>

#include "formats/grammar/notation.hpp"
#include "formats/grammar/reader_limits.hpp"
#include "formats/text/ascii.hpp"

namespace parsecheck {
namespace {

using Token = EbnfToken::Kind;
using Kind = EbnfNode::Kind;
using Shape = Ebnf::Kind;

class Parser {
 public:
  explicit Parser(const Source& source) : source_(source) {
    for (EbnfToken& token : ebnf_tokens(source)) {
      (token.kind == Token::note ? syntax_.notes : tokens_).push_back(std::move(token));
    }
  }

  EbnfSyntax run() && {
    do {
      if (peek().kind == Token::directive && peek().text == "@terminals") {
        take();
        are_tokens_ = true;
      }
      const bool is_skipped = peek().kind == Token::directive && peek().text == "@pass";
      if (peek().kind != Token::rule_name && !is_skipped) {
        throw expected("a rule: a name, then = or ::=");
      }
      const EbnfToken& head = take();
      const std::string& lhs = head.text;
      if (is_skipped || are_tokens_) {
        (is_skipped ? syntax_.level.skipped : syntax_.level.tokens).push_back(lhs);
      }
      const std::optional<EbnfNode> prose = is_skipped ? std::nullopt : prose_after(head);
      do {
        check_limit(source_, peek().offset, syntax_.alternatives.size() + 1, max_ebnf_symbols,
                    "alternative");
        syntax_.alternatives.push_back({lhs, prose ? *prose : sequence(0)});
      } while (accept("|"));
      if (peek().kind == Token::mark && !sees(";")) throw error("unexpected " + peek().text);
      while (accept(";")) {
      }
    } while (peek().kind != Token::end);
    return std::move(syntax_);
  }

 private:
  const EbnfToken& peek() const { return tokens_[at_]; }
  const EbnfToken& take() { return tokens_[at_++]; }
  bool sees(std::string_view mark) const {
    return peek().kind == Token::mark && peek().text == mark;
  }
  bool accept(std::string_view mark) { return sees(mark) && (take(), true); }
  bool sees_operand() const {
    if (peek().kind == Token::mark) return sees("(") || sees("[") || sees("{");
    return peek().kind != Token::rule_name && peek().kind != Token::end &&
           peek().kind != Token::directive;
  }

  InputError error(std::string_view cause) const { return source_.error_at(peek().offset, cause); }
  InputError expected(const std::string& what) const { return error("expected " + what); }

  EbnfNode node(Kind kind) const { return {kind, peek().offset, peek().line}; }

  // A comment that is all of a rule's body, unless it says that the body is empty. Without a mark
  // at the rule's end, a comment on a later line may be about the next rule.
  std::optional<EbnfNode> prose_after(const EbnfToken& head) const {
    if (sees_operand() || (peek().kind == Token::mark && !sees(";"))) return std::nullopt;
    std::string_view gap = std::string_view(source_.text).substr(0, peek().offset);
    gap.remove_prefix(head.body_offset);
    const std::string_view blanks = gap.substr(0, spaces_length(gap));
    gap.remove_prefix(blanks.size());
    const bool is_set_apart = blanks.find('\n') != gap.npos &&
                              (blanks.ends_with('\n') || std::ranges::count(blanks, '\n') > 1);
    if (comment_length(gap) == 0 || (is_set_apart && !sees(";"))) return std::nullopt;
    const std::string_view comment = gap.substr(0, comment_length(gap));
    std::string words = ascii::lower_case(comment);
    std::erase_if(words, [](char byte) {
      return std::string_view(" \t/*()#.").find(byte) != std::string_view::npos;
    });
    if (words.empty() || words == "empty" || words == "nothing" || suggests_epsilon(words)) {
      return std::nullopt;
    }
    return EbnfNode{Kind::prose, head.body_offset + blanks.size(), head.line, std::string(comment)};
  }

  static EbnfNode wrapped(Shape shape, EbnfNode part) {
    EbnfNode group{.offset = part.offset, .line = part.line, .shape = shape};
    group.parts.push_back(std::move(part));
    return group;
  }

  static EbnfNode unwrapped(EbnfNode group) {
    return std::move(group.parts.size() == 1 ? group.parts.front() : group);
  }

  EbnfNode choice(std::size_t depth) {
    if (4 * depth > max_ebnf_depth) {
      throw error(fmt::format("groups nest deeper than the limit of {}", max_ebnf_depth / 4));
    }
    EbnfNode group = wrapped(Shape::choice, sequence(depth));
    while (accept("|")) group.parts.push_back(sequence(depth));
    return unwrapped(std::move(group));
  }

  EbnfNode sequence(std::size_t depth) {
    EbnfNode group = node(Kind::group);
    while (sees_operand() || sees(",")) {
      if (!accept(",")) group.parts.push_back(difference(depth));
    }
    return unwrapped(std::move(group));
  }

  // A - B - C is A - (B | C). ISO lets the exception be empty: {A}- is A+.
  EbnfNode difference(std::size_t depth) {
    EbnfNode kept = repetition(depth);
    if (!sees("-")) return kept;
    EbnfNode result = node(Kind::difference);
    result.line = kept.line;
    EbnfNode exceptions{.shape = Shape::choice};
    while (accept("-")) exceptions.parts.push_back(sees_operand() ? repetition(depth) : EbnfNode{});
    result.parts.push_back(std::move(kept));
    result.parts.push_back(unwrapped(std::move(exceptions)));
    return result;
  }

  EbnfNode repetition(std::size_t depth) {
    if (peek().kind != Token::number) return with_counts(with_suffixes(operand(depth)));
    EbnfNode times = node(Kind::times);
    const std::string& digits = take().text;
    const auto [end, fault] =
        std::from_chars(digits.data(), digits.data() + digits.size(), times.least);
    times.most = times.least;
    if (end != digits.data() + digits.size() || !accept("*")) {
      throw source_.error_at(times.offset, "a number needs a * after it, or quotes around it");
    }
    if (fault != std::errc{}) throw source_.error_at(times.offset, "this number is too large");
    times.parts.push_back(with_counts(with_suffixes(operand(depth))));
    return times;
  }

  EbnfNode with_counts(EbnfNode part) {
    if (peek().kind != Token::counts) return part;
    EbnfNode times = node(Kind::times);
    const auto number = [&](std::string_view digits) {
      std::size_t value = 0;
      if (std::from_chars(digits.begin(), digits.end(), value).ec == std::errc{}) return value;
      throw error("this number is too large");
    };
    const std::string_view text = peek().text;
    times.least = number(text);
    if (!text.ends_with(',')) times.most = number(text.substr(text.find(',') + 1));
    if (times.most && *times.most < times.least) throw error("these counts run backwards");
    take();
    times.parts.push_back(std::move(part));
    return times;
  }

  // Two different suffixes, as in x+?, mean the same as x*.
  EbnfNode with_suffixes(EbnfNode part) {
    std::optional<Shape> shape;
    while (sees("?") || sees("*") || sees("+")) {
      const Shape next = sees("?") ? Shape::optional : sees("*") ? Shape::star : Shape::plus;
      shape = shape.value_or(next) == next ? next : Shape::star;
      take();
    }
    if (!shape) return part;
    return wrapped(*shape, std::move(part));
  }

  EbnfNode operand(std::size_t depth) {
    if (sees("(")) return enclosed(")", depth);
    if (sees("[")) return wrapped(Shape::optional, enclosed("]", depth));
    if (sees("{")) return wrapped(Shape::star, enclosed("}", depth));
    if (!sees_operand() || peek().kind == Token::number || peek().kind == Token::counts) {
      throw expected("a symbol or a group");
    }
    const Token kind = peek().kind;
    EbnfNode leaf = node(kind == Token::name      ? Kind::name
                         : kind == Token::special ? Kind::special
                         : kind == Token::text    ? Kind::text
                                                  : Kind::set);
    const EbnfToken& token = take();
    leaf.text = token.text;
    if (accept("…")) {
      leaf.kind = Kind::set;
      leaf.characters = {range(character_of(token), character_of(peek()), token)};
      take();
    } else if (kind == Token::code) {
      leaf.characters = {{character_of(token), character_of(token)}};
    } else if (kind == Token::set) {
      leaf.characters = characters_of(token);
    } else if (kind == Token::text && leaf.text.empty()) {
      leaf.kind = Kind::group;
    } else if (leaf.text.empty()) {
      throw source_.error_at(token.offset, "this is empty");
    }
    return leaf;
  }

  EbnfNode enclosed(const std::string& close, std::size_t depth) {
    const EbnfToken& open = take();
    EbnfNode inside = choice(depth + 1);
    if (accept(close)) return inside;
    if (peek().kind == Token::mark && !sees(";")) throw expected(close);
    throw source_.error_at(open.offset, fmt::format("this {} is never closed", open.text));
  }

  // A character or a #xN, from the front of a token's text.
  char32_t take_character(std::string_view& text, const EbnfToken& token) const {
    std::uint32_t code = 0;
    if (!text.starts_with("#x")) return take_code_point(text);
    const auto [end, fault] = std::from_chars(text.data() + 2, text.data() + text.size(), code, 16);
    if (fault == std::errc::invalid_argument) return take_code_point(text);
    if (fault != std::errc{} || code > last_code_point) {
      throw source_.error_at(token.offset, "the last character is #x10FFFF");
    }
    text.remove_prefix(static_cast<std::size_t>(end - text.data()));
    return code;
  }

  char32_t character_of(const EbnfToken& token) const {
    std::string_view text = token.text;
    if ((token.kind == Token::text || token.kind == Token::code) && !text.empty()) {
      const char32_t code = take_character(text, token);
      if (text.empty()) return code;
    }
    throw source_.error_at(token.offset, "a range runs between single characters");
  }

  CodePair range(char32_t first, char32_t last, const EbnfToken& token) const {
    if (first > last) throw source_.error_at(token.offset, "this range runs backwards");
    return {first, last};
  }

  CodePoints characters_of(const EbnfToken& set) const {
    std::string_view text = set.text;
    const bool is_negated = text.starts_with('^');
    if (is_negated) text.remove_prefix(1);
    if (set.text.empty()) throw source_.error_at(set.offset, "this set is empty; write ] as #x5D");
    CodePoints characters;
    while (!text.empty()) {
      const char32_t first = take_character(text, set);
      const bool is_range = text.size() > 1 && text.front() == '-';
      if (is_range) text.remove_prefix(1);
      characters.push_back(range(first, is_range ? take_character(text, set) : first, set));
    }
    return is_negated ? complement(std::move(characters)) : characters;
  }

  const Source& source_;
  std::vector<EbnfToken> tokens_;
  std::size_t at_ = 0;
  bool are_tokens_ = false;
  EbnfSyntax syntax_;
};

}  // namespace

EbnfSyntax read_ebnf_syntax(const Source& source) { return Parser(source).run(); }

}  // namespace parsecheck
