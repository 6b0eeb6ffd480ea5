#include <algorithm>
#include <array>
#include <functional>
#include <utility>

#include "formats/text/unicode.hpp"
#include "oracle/decoder/decoder.hpp"

namespace parsecheck {
namespace {

// The least member starts a run of members, so only the places where a run can start are tried.
bool has_member_up_to(const Expression& set, char32_t most) {
  const auto fits = [&](char32_t code) { return code <= most && set_has(set, code); };
  return fits(0) || fits(0xE000) || std::ranges::any_of(set.ranges, [&](CodeRange range) {
           return fits(set.negated ? range.last + 1 : range.first);
         });
}

// Which nodes match some word, or with `only_empty`, the empty word.
class WordFinder {
 public:
  WordFinder(const ExpressionGrammar& grammar, bool only_empty)
      : only_empty_(only_empty), rules_(grammar.bodies.size()) {
    for (bool changed = true; std::exchange(changed, false);) {
      for (std::size_t rule = rules_.size(); rule-- > 0;) {
        if (!rules_[rule] && (*this)(grammar.bodies[rule])) rules_[rule] = changed = true;
      }
    }
  }

  bool operator()(const Expression& node) const {
    using Kind = Expression::Kind;
    if (node.kind == Kind::symbol) return rules_[node.number];
    if (node.kind == Kind::text) return !only_empty_;
    if (node.kind == Kind::set) return !only_empty_ && has_member_up_to(node, last_code_point);
    if (node.kind == Kind::choice) return std::ranges::any_of(node.parts, std::cref(*this));
    if (node.kind == Kind::repeat && node.min == 0) return true;
    return std::ranges::all_of(node.parts, std::cref(*this));
  }

 private:
  bool only_empty_;
  std::vector<bool> rules_;
};

// With `is_nullable`, only the calls that may come before any character.
void collect_rule_calls(const Expression& node, const WordFinder* is_nullable,
                        std::vector<std::uint32_t>& calls) {
  if (node.kind == Expression::Kind::symbol) calls.push_back(node.number);
  for (const Expression& part : node.parts) {
    collect_rule_calls(part, is_nullable, calls);
    if (node.kind == Expression::Kind::sequence && is_nullable && !(*is_nullable)(part)) return;
  }
}

bool needs_unicode(const Expression& node) {
  if (node.kind != Expression::Kind::set) return !is_all_ascii(node.text);
  return !has_member_up_to(node, 0x7F) ||
         std::ranges::any_of(node.ranges, [](CodeRange range) { return range.last > 0x7F; });
}

template <class Test>
bool has_node_that(const std::vector<Expression>& nodes, const Test& test) {
  return std::ranges::any_of(
      nodes, [&](const Expression& node) { return test(node) || has_node_that(node.parts, test); });
}

}  // namespace

bool set_has(const Expression& set, char32_t code) {
  const auto is_around = [&](CodeRange range) { return range.first <= code && code <= range.last; };
  return (code < 0xD800 || (code > 0xDFFF && code <= last_code_point)) &&
         std::ranges::any_of(set.ranges, is_around) != set.negated;
}

bool is_whole_characters(std::string_view bytes) {
  while (const std::size_t length = character_length(bytes)) bytes.remove_prefix(length);
  return bytes.empty();
}

bool is_all_ascii(std::string_view bytes) {
  return std::ranges::all_of(bytes, [](char byte) { return (byte & 0x80) == 0; });
}

// Takes away rules that nothing calls, until only cycles and what they call are left.
bool has_recursion(const ExpressionGrammar& grammar, bool leftmost) {
  const WordFinder is_nullable(grammar, true);
  const std::size_t count = grammar.bodies.size();
  std::vector<std::vector<std::uint32_t>> calls(count);
  std::vector<std::size_t> callers(count);
  for (std::size_t rule = 0; rule < count; ++rule) {
    collect_rule_calls(grammar.bodies[rule], leftmost ? &is_nullable : nullptr, calls[rule]);
    for (const std::uint32_t called : calls[rule]) ++callers[called];
  }
  std::vector<std::size_t> taken;
  for (std::size_t rule = 0; rule < count; ++rule) {
    if (callers[rule] == 0) taken.push_back(rule);
  }
  for (std::size_t i = 0; i < taken.size(); ++i) {
    for (const std::uint32_t called : calls[taken[i]]) {
      if (--callers[called] == 0) taken.push_back(called);
    }
  }
  return taken.size() < count;
}

DecoderClaims DecoderClaims::from(const JsonField& hello) {
  DecoderClaims claims;
  if (const auto flag = hello.find("single_bytes")) claims.single_bytes = flag->boolean();
  if (const auto flag = hello.find("rollback")) claims.rollback = flag->boolean();
  const auto unsupported = hello.find("unsupported");
  if (!unsupported) return claims;
  using Feature = std::pair<std::string_view, bool*>;
  const std::array<Feature, 5> features{{{"left-recursion", &claims.left_recursion},
                                         {"nullable-repeats", &claims.nullable_repeats},
                                         {"zero-repeats", &claims.zero_repeats},
                                         {"unicode", &claims.unicode},
                                         {"partial-characters", &claims.partial_characters}}};
  for (const JsonField& name : unsupported->items()) {
    const auto* feature = std::ranges::find(features, name.text(), &Feature::first);
    if (feature == features.end()) {
      throw name.error(
          "expected left-recursion, nullable-repeats, zero-repeats, unicode or partial-characters");
    }
    *feature->second = false;
  }
  return claims;
}

std::optional<std::string> DecoderClaims::objection_to(const ExpressionGrammar& grammar) const {
  const auto has = [&](const auto& test) { return has_node_that(grammar.bodies, test); };
  const auto is_repeat = [](const Expression& node) {
    return node.kind == Expression::Kind::repeat;
  };
  const WordFinder is_productive(grammar, false);
  if (has([&](const Expression& node) { return !is_productive(node); })) {
    return "a rule or a set matches no text at all";
  }
  const WordFinder is_nullable(grammar, true);
  if (!nullable_repeats &&
      has([&](const Expression& node) { return is_repeat(node) && is_nullable(node.parts[0]); })) {
    return "the tool takes no repeat of a part that may be empty";
  }
  if (!zero_repeats &&
      has([&](const Expression& node) { return is_repeat(node) && node.max == 0; })) {
    return "the tool takes no {0}";
  }
  if (!unicode && has(needs_unicode)) return "the tool takes only ASCII";
  if (!left_recursion && has_recursion(grammar, true)) return "the tool takes no left recursion";
  return std::nullopt;
}

bool DecoderClaims::takes(std::string_view token) const {
  return unicode ? partial_characters || is_whole_characters(token) : is_all_ascii(token);
}

SentVocabulary::SentVocabulary(const TokenList& own, const DecoderClaims& claims) {
  ByteSet singles;
  for (const std::string& token : own) {
    std::optional<std::uint32_t>& place = places.emplace_back();
    if (!claims.takes(token)) continue;
    place = static_cast<std::uint32_t>(tokens.size());
    tokens.push_back(token);
    if (token.size() == 1) singles.insert(static_cast<std::uint8_t>(token[0]));
  }
  judged = tokens.size();
  // No engine expects a vocabulary without any token.
  if (tokens.empty() && !claims.single_bytes) tokens.emplace_back("a");
  for (unsigned byte = 0; claims.single_bytes && byte < 256; ++byte) {
    if (singles.contains(static_cast<std::uint8_t>(byte))) continue;
    tokens.emplace_back(1, static_cast<char>(byte));
  }
}

std::optional<TokenIds> SentVocabulary::renumbered(const TokenIds& ids) const {
  TokenIds result;
  for (const std::uint32_t id : ids) {
    const std::optional<std::uint32_t>& place = places[id];
    if (!place) return std::nullopt;
    result.push_back(*place);
  }
  return result;
}

}  // namespace parsecheck
