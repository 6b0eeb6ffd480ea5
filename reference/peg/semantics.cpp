// The meaning of a parsing expression grammar, as in section 3.3 of Ford's "Parsing Expression
// Grammars": an expression either fails at a place, or consumes one certain prefix from there.
// Ford leaves two things without a meaning. Left recursion is given one by growing a seed, and a
// repeat of nothing by ending the repeat.

#include <algorithm>
#include <map>

#include "reference/peg/peg.hpp"

namespace parsecheck::reference {
namespace {

class FordSemantics {
 public:
  FordSemantics(const ExpressionGrammar& grammar, std::u32string_view text, Budget& budget)
      : grammar_(grammar), text_(text), budget_(budget) {}

  PegMatch run() {
    result_.end = match({.kind = Kind::symbol, .number = grammar_.start}, 0);
    return result_;
  }

 private:
  using Kind = Expression::Kind;
  using End = std::optional<std::size_t>;  // a failure is less than any end

  // The best result so far of a rule that is being matched at some place.
  struct Seed {
    End end{};
    std::vector<RuleSpan> spans{};
    bool was_used = false;
  };

  static constexpr std::size_t deepest = 5000;  // what the stack of any build can hold

  static bool is_leaf(const Expression& node) {
    return node.kind == Kind::text || node.kind == Kind::set;
  }

  End match(const Expression& node, std::size_t at) {
    budget_.spend(4);
    if (++depth_ > deepest) throw OutOfBudget();
    ++result_.work;
    const std::size_t spans = result_.spans.size();
    const PegFailure farthest = result_.farthest;
    const End end = meaning(node, at);
    if (!end || node.kind == Kind::ahead) result_.spans.resize(spans);
    if (node.kind == Kind::ahead) result_.farthest = farthest;
    if (!end) result_.farthest = std::max(result_.farthest, {at, is_leaf(node)});
    --depth_;
    return end;
  }

  End meaning(const Expression& node, std::size_t at) {
    switch (node.kind) {
      case Kind::sequence:  // each part goes on where the one before it ended
        for (const Expression& part : node.parts) {
          const End end = match(part, at);
          if (!end) return {};
          at = *end;
        }
        return at;
      case Kind::choice:  // the first part that matches, and never a later one
        for (const Expression& part : node.parts) {
          if (const End end = match(part, at)) return end;
        }
        return {};
      case Kind::ahead:  // &e and !e consume nothing
        return match(node.parts[0], at).has_value() != node.negated ? End(at) : End();
      case Kind::repeat:
        return repeat(node, at);
      case Kind::symbol:
        return call(node.number, at);
      default:
        return characters(node, at);
    }
  }

  End characters(const Expression& leaf, std::size_t at) {
    if (leaf.kind == Kind::text) {
      budget_.spend(leaf.text.size());
      const std::u32string wanted = peg_characters(leaf.text);
      if (text_.substr(at).starts_with(wanted)) return at + wanted.size();
    } else if (at < text_.size()) {
      const auto holds = [&](CodeRange it) {
        return it.first <= text_[at] && text_[at] <= it.last;
      };
      if (std::ranges::any_of(leaf.ranges, holds) != leaf.negated) return at + 1;
    }
    return {};
  }

  // As many rounds as there are, and none is given back. One that consumes nothing is the last.
  End repeat(const Expression& node, std::size_t at) {
    std::uint32_t rounds = 0;
    while (rounds < node.max) {
      const End end = match(node.parts[0], at);
      if (!end) break;
      ++rounds;
      if (*end == at) break;
      at = *end;
    }
    return rounds >= node.min ? End(at) : End();
  }

  // A rule that calls itself at the same place gets its seed, which at first is a failure. The
  // result becomes the next seed, for as long as that makes it longer.
  End call(std::uint32_t rule, std::size_t at) {
    const auto [place, is_outermost] = seeds_.try_emplace({rule, at});
    Seed& seed = place->second;
    if (!is_outermost) return use(seed);
    std::vector<RuleSpan>& spans = result_.spans;
    const auto before = std::ssize(spans);
    End end = body_of(rule, at);
    while (seed.was_used && end > seed.end) {
      seed.end = end;
      seed.spans.assign(spans.begin() + before, spans.end());
      spans.erase(spans.begin() + before, spans.end());
      end = body_of(rule, at);
    }
    if (seed.end) {
      spans.erase(spans.begin() + before, spans.end());
      end = use(seed);
    }
    seeds_.erase(place);
    return end;
  }

  End body_of(std::uint32_t rule, std::size_t at) {
    const End end = match(grammar_.bodies[rule], at);
    if (end) result_.spans.push_back({rule, at, *end});
    return end;
  }

  End use(Seed& seed) {
    budget_.spend(3 * seed.spans.size());
    seed.was_used = true;
    result_.spans.insert(result_.spans.end(), seed.spans.begin(), seed.spans.end());
    return seed.end;
  }

  const ExpressionGrammar& grammar_;
  std::u32string_view text_;
  Budget& budget_;
  PegMatch result_;
  std::map<std::pair<std::uint32_t, std::size_t>, Seed> seeds_;
  std::size_t depth_ = 0;
};

}  // namespace

PegMatch match_peg(const ExpressionGrammar& grammar, std::u32string_view text, Budget& budget) {
  return FordSemantics(grammar, text, budget).run();
}

}  // namespace parsecheck::reference
