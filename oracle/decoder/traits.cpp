#include <algorithm>
#include <tuple>

#include "formats/text/unicode.hpp"
#include "oracle/decoder/decoder.hpp"

namespace parsecheck {
namespace {

// Returns the number of nodes once the counted repeats are written out.
double describe_decoder_node(const Expression& node, Description& description) {
  using Kind = Expression::Kind;
  const auto [sizes, shapes, commonplace] =
      std::tie(description.sizes, description.shapes, description.commonplace);
  const std::uint32_t count = node.max == Expression::unbounded ? node.min : node.max;
  if (node.kind == Kind::repeat) {
    commonplace.insert({"repeat"});
    if (count > 1) shapes.insert({"counts"});
    if (count > 8) sizes.insert({"high count"});
    if (node.max == 0) shapes.insert({"zero count"});
  }
  if (node.kind == Kind::choice) commonplace.insert({"choice"});
  if (node.kind == Kind::choice && node.parts.size() > 12) sizes.insert({"many alternatives"});
  if (node.kind == Kind::sequence && node.parts.empty()) commonplace.insert({"empty word"});
  if (node.kind == Kind::set) commonplace.insert({"set"});
  if (node.negated) shapes.insert({"negated set"});
  if (node.text.size() > 32) sizes.insert({"long text"});
  if (!is_all_ascii(node.text) ||
      std::ranges::any_of(node.ranges, [](CodeRange range) { return range.last > 0x7F; })) {
    shapes.insert({"beyond ASCII"});
  }
  double inner = 0;
  for (const Expression& part : node.parts) inner += describe_decoder_node(part, description);
  return 1 + inner * std::max(count, 1U);
}

void describe_decoder_token(std::string_view token, Description& description) {
  if (!is_all_ascii(token)) description.shapes.insert({"beyond ASCII"});
  if (token.find('\0') != std::string_view::npos) description.shapes.insert({"zero byte"});
  if (!is_whole_characters(token)) {
    description.shapes.insert({is_slice_of_utf8(token) ? "part of a character" : "invalid bytes"});
  }
  if (character_count(token) > 1) description.commonplace.insert({"token of several characters"});
}

}  // namespace

bool is_slice_of_utf8(std::string_view bytes) {
  for (int lead = 0; lead < 3 && !bytes.empty() && is_continuation_byte(bytes[0]); ++lead) {
    bytes.remove_prefix(1);
  }
  while (const std::size_t length = character_length(bytes)) bytes.remove_prefix(length);
  const std::string rest(bytes);
  return rest.empty() || character_length(rest + "\x80\x80\x80") > 0 ||
         character_length(rest + "\xBF\xBF\xBF") > 0;
}

Description describe(const DecoderCase& subject) {
  Description description;
  double size = 0;
  for (const Expression& body : subject.grammar.bodies) {
    size += describe_decoder_node(body, description);
  }
  if (subject.grammar.bodies.size() > 1) description.commonplace.insert({"several rules"});
  if (has_recursion(subject.grammar, false)) description.shapes.insert({"recursion"});
  if (has_recursion(subject.grammar, true)) description.shapes.insert({"left recursion"});
  std::size_t longest = 0;
  for (const std::string& token : subject.vocabulary) {
    describe_decoder_token(token, description);
    longest = std::max(longest, token.size());
  }
  for (const auto& [tokens, undone] : subject.inputs) {
    if (!undone.empty()) description.shapes.insert({"rollback"});
    longest = std::max(longest, subject.text_of(tokens).size() + subject.text_of(undone).size());
  }
  if (subject.vocabulary.size() > 2000) description.sizes.insert({"many tokens"});
  description.features = description.shapes;
  // An engine may keep a stack for each parse, and a long text may have very many.
  description.is_small = size <= 40 && longest <= 8 && subject.vocabulary.size() <= 2000;
  description.is_short = size <= 16 && subject.vocabulary.size() <= 4;
  return description;
}

// One defect has smallest cases of many shapes: x? or a choice, a call or a group. So only the
// first of these counts that the case has: a rollback, a size, its notable shapes, and its other
// traits.
Traits cause_of(const DecoderCase& subject) {
  const Description description = describe(subject);
  // A case that is not shrunk yet may show a defect with any of its traits.
  if (subject.inputs.size() > 1) {
    Traits all = description.all();
    all.insert({"plain text"});
    return all;
  }
  Traits cause = description.shapes;
  if (cause.contains({"rollback"})) return {{"rollback"}};
  if (description.is_large()) return description.sizes;
  if (subject.vocabulary.size() > 8) return {{"many tokens"}};
  if (cause.contains({"invalid bytes"})) return {{"invalid bytes"}};
  if (cause.contains({"zero byte"})) return {{"zero byte"}};
  // "Beyond ASCII" alone must not explain the defects that need more.
  if (cause.size() > 1) cause.erase({"beyond ASCII"});
  if (!cause.empty()) return cause;
  return description.commonplace.empty() ? Traits{{"plain text"}} : description.commonplace;
}

}  // namespace parsecheck
