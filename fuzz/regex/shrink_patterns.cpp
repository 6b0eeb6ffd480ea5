#include "fuzz/regex/shrink_patterns.hpp"

#include <algorithm>
#include <utility>

#include "fuzz/regex/regex.hpp"

namespace parsecheck {
namespace {

// a, b, c… are the plainest bytes.
std::size_t oddness(char byte) { return static_cast<std::uint8_t>(byte - 'a'); }

ByteSet smaller_side(const ByteSet& bytes) { return bytes.size() > 128 ? ~bytes : bytes; }

std::vector<Regex> factors_of(const Regex& node) {
  return node.kind == Regex::Kind::sequence ? node.parts : std::vector{node};
}

Regex written_out(const Regex& repeat) {
  const Regex& part = repeat.parts[0];
  std::vector<Regex> copies(repeat.min, part);
  if (repeat.max == Regex::unbounded) {
    copies.push_back(repeated(part, 0, Regex::unbounded));
  } else {
    copies.resize(repeat.max, repeated(part, 0, 1));
  }
  return joined(Regex::Kind::sequence, std::move(copies));
}

}  // namespace

std::vector<Regex> equivalent_patterns(const Regex& node) {
  if (node.kind == Regex::Kind::repeat) return {written_out(node)};
  if (node.kind != Regex::Kind::choice || node.parts.size() != 2) return {};
  std::vector<Regex> shorter = factors_of(node.parts[0]);
  std::vector<Regex> longer = factors_of(node.parts[1]);
  if (shorter.size() > longer.size()) std::swap(shorter, longer);
  const auto [end, rest] = std::ranges::mismatch(shorter, longer);
  if (end != shorter.end() || rest == longer.end()) return {};
  shorter.push_back(repeated(joined(Regex::Kind::sequence, {rest, longer.end()}), 0, 1));
  return {joined(Regex::Kind::sequence, std::move(shorter))};
}

std::vector<ExpressionEdit> pattern_simplifications(const Regex& node) {
  if (node.kind != Regex::Kind::bytes) return simplifications(node, allowed_in_patterns());
  std::vector<ExpressionEdit> edits;
  const std::string members = members_of(node.bytes);
  for (const char byte : members.size() <= 4 ? members + "ab" : alphabet_of(node)) {
    edits.emplace_back([=](Regex& it) { it = letter(byte); });
  }
  edits.emplace_back([](Regex& it) { it.bytes = ~ByteSet::of('\n'); });
  for (const Slice slice : slices_of(members.size(), 2)) {
    ByteSet kept;
    for (std::size_t i = 0; i < members.size(); ++i) {
      if (!slice.contains(i)) kept.insert(static_cast<std::uint8_t>(members[i]));
    }
    if (members.size() > 2) edits.emplace_back([=](Regex& it) { it.bytes = kept; });
  }
  return edits;
}

std::string listed_bytes(const std::vector<Regex*>& nodes) {
  ByteSet listed;
  for (const Regex* node : nodes) listed = listed | smaller_side(node->bytes);
  return members_of(listed);
}

void exchange_bytes(const std::vector<Regex*>& nodes, std::vector<std::string>& inputs, char one,
                    char other) {
  const auto exchanged = [&](char byte) {
    return byte == one ? other : byte == other ? one : byte;
  };
  for (std::string& text : inputs) std::ranges::transform(text, text.begin(), exchanged);
  for (Regex* node : nodes) {
    for (const char byte : members_of(std::exchange(node->bytes, {}))) {
      node->bytes.insert(static_cast<std::uint8_t>(exchanged(byte)));
    }
  }
}

std::vector<std::size_t> pattern_complexity(const std::vector<Regex*>& nodes,
                                            const std::vector<std::string>& inputs,
                                            std::size_t extras) {
  std::size_t length = 0;
  std::size_t shapes = 0;
  std::size_t bytes = 0;
  for (const Regex* node : nodes) {
    const std::string members = members_of(smaller_side(node->bytes));
    if (node->kind != Regex::Kind::bytes) {
      shapes += 1 + node->min + (node->max == Regex::unbounded ? 0 : node->max);
      if (node->kind >= Regex::Kind::text_start) ++shapes;
    } else if (node->bytes == ~ByteSet::of('\n')) {
      shapes += 1;
    } else {
      shapes += node->bytes.size() == 1 ? 0 : 2 + members.size();
      for (const char byte : members) bytes += oddness(byte);
    }
  }
  for (const std::string& text : inputs) {
    length += 1 + text.size();
    for (const char byte : text) bytes += oddness(byte);
  }
  return {nodes.size() + extras, shapes, length, bytes};
}

}  // namespace parsecheck
