// Thompson's construction, from the end of each rule to its start. The part of a counted repeat
// becomes a rule that is called once for each round, so nested counts add up and do not multiply.

#include "optimized/decoder/network.hpp"

#include <algorithm>
#include <array>

namespace parsecheck::optimized {
namespace {

using ByteNode = ByteNetwork::Node;

// The characters of a set, in ranges whose members all have one length in UTF-8.
std::vector<CodeRange> runs_by_length(const Expression& set) {
  std::vector<CodeRange> listed = set.ranges;
  if (set.negated) {
    std::ranges::sort(listed);
    std::vector<CodeRange> gaps{{0, 0x10FFFF}};
    for (const auto [first, last] : listed) {
      const char32_t from = gaps.back().first;
      if (first > from) gaps.insert(gaps.end() - 1, {from, first - 1});
      gaps.back().first = std::max<char32_t>(from, last + 1);
    }
    listed = std::move(gaps);
  }
  constexpr std::array<CodeRange, 5> lengths{
      {{0, 0x7F}, {0x80, 0x7FF}, {0x800, 0xD7FF}, {0xE000, 0xFFFF}, {0x10000, 0x10FFFF}}};
  std::vector<CodeRange> runs;
  for (const CodeRange range : listed) {
    for (const CodeRange length : lengths) {
      const CodeRange run{std::max(range.first, length.first), std::min(range.last, length.last)};
      if (run.first <= run.last) runs.push_back(run);
    }
  }
  return runs;
}

class ByteNetworkBuilder {
 public:
  explicit ByteNetworkBuilder(Budget& budget) : budget_(budget) {}

  ByteNetwork build(const ExpressionGrammar& grammar) && {
    network_.entries.resize(grammar.bodies.size());
    for (std::uint32_t rule = 0; rule < grammar.bodies.size(); ++rule) {
      define(rule, grammar.bodies[rule]);
    }
    network_.top = new_rule({.kind = Kind::symbol, .number = grammar.start});
    cut_dead_ends();
    return std::move(network_);
  }

 private:
  using Kind = Expression::Kind;

  std::uint32_t add(ByteNode node) {
    budget_.spend(20);
    network_.nodes.push_back(std::move(node));
    return static_cast<std::uint32_t>(network_.nodes.size() - 1);
  }
  std::uint32_t add_bytes(unsigned first, unsigned last, std::uint32_t next) {
    return add({ByteNode::Kind::bytes,
                static_cast<std::uint8_t>(first),
                static_cast<std::uint8_t>(last),
                0,
                {next}});
  }
  std::uint32_t add_call(std::uint32_t rule, std::uint32_t next) {
    return add({.kind = ByteNode::Kind::call, .rule = rule, .next = {next}});
  }

  void define(std::uint32_t rule, const Expression& body) {
    const std::uint32_t entry = before(add({.kind = ByteNode::Kind::done, .rule = rule}), body);
    network_.entries[rule] = entry;
  }
  std::uint32_t new_rule(const Expression& body) {
    const auto rule = static_cast<std::uint32_t>(network_.entries.size());
    network_.entries.emplace_back();
    define(rule, body);
    return rule;
  }

  // A node from which the words of the expression lead to `next`.
  std::uint32_t before(std::uint32_t next, const Expression& node) {
    std::vector<std::uint32_t> options;
    switch (node.kind) {
      case Kind::symbol:
        return add_call(node.number, next);
      case Kind::text:
        for (std::size_t i = node.text.size(); i-- > 0;) {
          const auto byte = static_cast<std::uint8_t>(node.text[i]);
          next = add_bytes(byte, byte, next);
        }
        return next;
      case Kind::set:
        for (const CodeRange run : runs_by_length(node)) add_characters(run, next, options);
        return add({.next = std::move(options)});
      case Kind::choice:
        for (const Expression& part : node.parts) options.push_back(before(next, part));
        return add({.next = std::move(options)});
      case Kind::repeat:
        return before_repeat(next, node);
      default:
        for (std::size_t i = node.parts.size(); i-- > 0;) next = before(next, node.parts[i]);
        return next;
    }
  }

  std::uint32_t before_repeat(std::uint32_t exit, const Expression& node) {
    const bool is_open = node.max == Expression::unbounded;
    if (is_open && node.min <= 1) {
      const std::uint32_t loop = add({});
      const std::uint32_t round = before(loop, node.parts[0]);
      network_.nodes[loop].next = {round, exit};
      return node.min == 0 ? loop : round;
    }
    const std::uint32_t part = new_rule(node.parts[0]);
    std::uint32_t next = exit;
    if (is_open) {
      next = add({});
      const std::uint32_t round = add_call(part, next);
      network_.nodes[next].next = {round, exit};
    }
    for (std::uint32_t count = node.min; !is_open && count < node.max; ++count) {
      next = add({.next = {add_call(part, next), exit}});
    }
    for (std::uint32_t count = 0; count < node.min; ++count) next = add_call(part, next);
    return next;
  }

  // Splits the run until each byte of its encodings ranges freely, whatever the bytes before it.
  void add_characters(CodeRange run, std::uint32_t next, std::vector<std::uint32_t>& options) {
    const auto [first, last] = run;
    const unsigned more = last < 0x80 ? 0 : last < 0x800 ? 1 : last < 0x10000 ? 2 : 3;
    for (unsigned tail = 1; tail <= more; ++tail) {
      const char32_t low = (char32_t{1} << 6 * tail) - 1;
      if ((first | low) == (last | low) || ((first & low) == 0 && (last & low) == low)) continue;
      const char32_t cut = (first & low) != 0 ? first | low : (last & ~low) - 1;
      add_characters({first, cut}, next, options);
      add_characters({cut + 1, last}, next, options);
      return;
    }
    for (unsigned shift = 0; shift < 6 * more; shift += 6) {
      next = add_bytes(0x80 | (first >> shift & 0x3F), 0x80 | (last >> shift & 0x3F), next);
    }
    const unsigned mark = std::array{0x00U, 0xC0U, 0xE0U, 0xF0U}[more];
    options.push_back(add_bytes(mark | first >> 6 * more, mark | last >> 6 * more, next));
  }

  // A node is live once one successor is, and a call needs its rule's entry too. Each other node
  // becomes a fork that goes nowhere.
  void cut_dead_ends() {
    std::vector<ByteNode>& nodes = network_.nodes;
    std::vector<std::vector<std::uint32_t>> users(nodes.size());
    std::vector<int> missing(nodes.size(), 1);
    std::vector<std::uint32_t> live;
    for (std::uint32_t id = 0; id < nodes.size(); ++id) {
      for (const std::uint32_t next : nodes[id].next) users[next].push_back(id);
      if (nodes[id].kind == ByteNode::Kind::call) {
        users[network_.entries[nodes[id].rule]].push_back(id);
        missing[id] = 2;
      } else if (nodes[id].kind == ByteNode::Kind::done) {
        live.push_back(id);
        missing[id] = 0;
      }
    }
    for (std::size_t i = 0; i < live.size(); ++i) {
      for (const std::uint32_t user : users[live[i]]) {
        if (--missing[user] == 0) live.push_back(user);
      }
    }
    for (std::size_t id = 0; id < nodes.size(); ++id) {
      if (missing[id] > 0) nodes[id] = {};
    }
  }

  Budget& budget_;
  ByteNetwork network_;
};

}  // namespace

ByteNetwork byte_network(const ExpressionGrammar& grammar, Budget& budget) {
  return ByteNetworkBuilder(budget).build(grammar);
}

}  // namespace parsecheck::optimized
