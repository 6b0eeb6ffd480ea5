#include "formats/expression/text.hpp"

#include <fmt/format.h>

#include "formats/text/unicode.hpp"

namespace parsecheck {
namespace {

// How tightly a piece of text holds together. A part that holds less tightly than its place
// requires is put in parentheses.
enum class Binding : std::uint8_t { choice, sequence, prefix, suffix, atom };

class RuleWriter {
 public:
  RuleWriter(const ExpressionGrammar& grammar, const RuleNotation& notation)
      : grammar_(grammar), notation_(notation) {}

  std::string written(const Expression& node, Binding place = Binding::choice) const {
    const auto [text, binding] = bare(node);
    return binding < place ? '(' + text + ')' : text;
  }

 private:
  using Kind = Expression::Kind;

  std::pair<std::string, Binding> bare(const Expression& node) const {
    switch (node.kind) {
      case Kind::symbol:
        return {grammar_.names[node.number], Binding::atom};
      case Kind::text:
        return {quoted_text(node.text), Binding::atom};
      case Kind::set:
        return {bracketed(node), Binding::atom};
      case Kind::repeat:
        return {written(node.parts[0], Binding::atom) + suffix_of(node), Binding::suffix};
      case Kind::ahead:
        return {(node.negated ? '!' : '&') + written(node.parts[0], Binding::suffix),
                Binding::prefix};
      case Kind::choice:
        return {listed(node, notation_.bar, Binding::sequence), Binding::choice};
      default:
        if (node.parts.empty()) return {std::string(notation_.empty), Binding::atom};
        return {listed(node, " ", Binding::prefix), Binding::sequence};
    }
  }

  std::string listed(const Expression& node, std::string_view separator, Binding place) const {
    std::vector<std::string> parts;
    for (const Expression& part : node.parts) parts.push_back(written(part, place));
    return fmt::format("{}", fmt::join(parts, separator));
  }

  static std::string suffix_of(const Expression& repeat) {
    const auto [min, max] = std::pair(repeat.min, repeat.max);
    if (max == Expression::unbounded)
      return min == 0 ? "*" : min == 1 ? "+" : fmt::format("{{{},}}", min);
    if (min == max) return fmt::format("{{{}}}", min);
    return max == 1 ? "?" : fmt::format("{{{},{}}}", min, max);
  }

  static std::string character(std::uint32_t code, std::string_view special) {
    if (code > 0xFFFF) return fmt::format("\\U{:08X}", code);
    if (code > 0xFF) return fmt::format("\\u{:04X}", code);
    const bool is_plain =
        code >= ' ' && code <= '~' && special.find(static_cast<char>(code)) == special.npos;
    return is_plain ? std::string(1, static_cast<char>(code)) : fmt::format("\\x{:02X}", code);
  }

  static std::string quoted_text(std::string_view text) {
    std::string quoted = "\"";
    while (!text.empty()) quoted += character(take_code_point(text), "\"\\");
    return quoted + '"';
  }

  static std::string bracketed(const Expression& set) {
    constexpr std::string_view special = "[]^-\\";
    std::string text = set.negated ? "[^" : "[";
    for (const auto [first, last] : set.ranges) {
      text += character(first, special) + (first == last ? "" : '-' + character(last, special));
    }
    return text + ']';
  }

  const ExpressionGrammar& grammar_;
  const RuleNotation& notation_;
};

}  // namespace

std::string show_rules(const ExpressionGrammar& grammar, const RuleNotation& notation) {
  const RuleWriter writer(grammar, notation);
  std::string text;
  for (std::size_t rule = 0; rule < grammar.bodies.size(); ++rule) {
    const std::string line = fmt::format("{}{}{}\n", grammar.names[rule], notation.arrow,
                                         writer.written(grammar.bodies[rule]));
    text.insert(rule == grammar.start ? 0 : text.size(), line);
  }
  return text;
}

}  // namespace parsecheck
