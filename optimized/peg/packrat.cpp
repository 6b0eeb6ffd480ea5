// A packrat parser with a stack of its own, so that no text is too deep for it.
//
// What a rule does at a place depends on nothing else, so it is kept and used again: its end, its
// node in a shared tree of spans, its farthest failure and its work. Left recursion is the one
// exception. There a rule that is still open at the same place answers with its seed. So a result
// for which a seed was read holds only while none of the rules that it called at its own place is
// open there. Such sets of rules are kept as 64 bits. Two rules may share a bit, which can only
// make us match a rule again.

#include "optimized/peg/packrat.hpp"

#include <algorithm>
#include <deque>

namespace parsecheck::optimized {
namespace {

class Packrat {
 public:
  Packrat(const ExpressionGrammar& grammar, std::u32string_view text, Budget& budget)
      : grammar_(grammar), text_(text), budget_(budget), last_memo_at_(text.size() + 1) {}

  PegMatch run() {
    const Expression start{.kind = Kind::symbol, .number = grammar_.start};
    for (push(start, 0); !frames_.empty();) {
      Frame& frame = frames_.back();
      const Expression* part = next_part(frame);
      for (; part != nullptr && is_leaf(*part); part = next_part(frame)) {
        ++frame.parts_begun;
        match_leaf(*part, frame.at);
      }
      if (part != nullptr) {
        ++frame.parts_begun;
        push(*part, frame.at);
        continue;
      }
      if (!end_) fail(frame);
      frames_.pop_back();
    }
    return {end_, listed_spans(), calls_[0].effects.farthest, calls_[0].effects.work};
  }

 private:
  using Kind = Expression::Kind;
  using End = std::optional<std::size_t>;
  using RuleBits = std::uint64_t;

  // Nodes are named by their index, and 0 is none.
  struct SpanNode {
    RuleSpan span{};
    std::size_t last_child = 0;
    std::size_t previous = 0;  // sibling
  };

  struct Effects {
    PegFailure farthest{};
    std::uint64_t work = 0;
    RuleBits called_here = 0;
    bool read_a_seed_here = false;

    bool hold_under(RuleBits open) const { return !read_a_seed_here || (called_here & open) == 0; }
  };

  // A rule at a place. While it is open, `end` and `last_child` are its seed.
  struct Memo {
    enum class State : std::uint8_t { unknown, open, growing, known };
    std::uint32_t rule = 0;
    Memo* earlier = nullptr;  // another rule at the same place
    State state = State::unknown;
    End end{};
    std::size_t last_child = 0;
    Effects effects{};
  };

  struct OpenCall {
    Memo* memo = nullptr;
    std::size_t start = 0;
    RuleBits open_here = 0;
    Effects effects{};
  };

  struct Frame {
    const Expression* node;
    std::size_t start;
    std::size_t at;
    std::size_t last_span;  // as it was at the start, like `farthest`
    PegFailure farthest;
    std::size_t parts_begun = 0;
  };

  static constexpr std::uint64_t most_work = std::uint64_t{1} << 60;

  void push(const Expression& node, std::size_t at) {
    budget_.spend(6);
    ++effects().work;
    frames_.push_back({&node, at, at, last_span_, effects().farthest});
  }

  Effects& effects() { return calls_.back().effects; }

  void fail(const Frame& frame) {
    effects().farthest = std::max(effects().farthest, {frame.start, false});
    last_span_ = frame.last_span;
  }

  static bool is_leaf(const Expression& node) {
    return node.kind == Kind::set || node.kind == Kind::text;
  }

  // Most expressions that are tried are leaves, and they need no frame.
  void match_leaf(const Expression& leaf, std::size_t at) {
    budget_.spend(2);
    ++effects().work;
    end_ = leaf.kind == Kind::set ? after_set(leaf, at) : after_text(leaf, at);
    if (!end_) effects().farthest = std::max(effects().farthest, {at, true});
  }

  const Expression* finish(End end) {
    end_ = end;
    return nullptr;
  }

  // The part to match at `frame.at`, or none once `end_` is the frame's result. If a part has been
  // begun, `end_` comes in as the result of that part.
  const Expression* next_part(Frame& frame) {
    const Expression& node = *frame.node;
    const std::size_t done = frame.parts_begun;
    switch (node.kind) {
      case Kind::sequence:
        if (done > 0 && !end_) return nullptr;
        if (done > 0) frame.at = *end_;
        return done < node.parts.size() ? &node.parts[done] : finish(frame.at);
      case Kind::choice:
        return (done > 0 && end_) || done == node.parts.size() ? nullptr : &node.parts[done];
      case Kind::repeat:
        if (done > 0 && !end_) return finish(done > node.min ? End(frame.at) : End());
        if (done > 0 && end_ == frame.at) return finish(done >= node.min ? end_ : End());
        if (done > 0) frame.at = *end_;
        return done < node.max ? node.parts.data() : finish(frame.at);
      case Kind::ahead:
        if (done == 0) return node.parts.data();
        last_span_ = frame.last_span;
        effects().farthest = frame.farthest;
        return finish(end_.has_value() == node.negated ? End() : End(frame.start));
      default:
        return done == 0 ? open(frame) : close(frame);
    }
  }

  End after_text(const Expression& leaf, std::size_t at) {
    budget_.spend(leaf.text.size());
    const std::u32string_view rest = text_.substr(at);
    for (std::size_t i = 0; i < leaf.text.size(); ++i) {
      const char32_t byte = static_cast<unsigned char>(leaf.text[i]);
      if (byte > 127) {
        const std::u32string wanted = peg_characters(leaf.text);
        return rest.starts_with(wanted) ? End(at + wanted.size()) : End();
      }
      if (i == rest.size() || rest[i] != byte) return {};
    }
    return at + leaf.text.size();
  }

  End after_set(const Expression& leaf, std::size_t at) const {
    if (at == text_.size()) return {};
    for (const auto [first, last] : leaf.ranges) {
      if (text_[at] - first <= last - first) return leaf.negated ? End() : End(at + 1);
    }
    return leaf.negated ? End(at + 1) : End();
  }

  RuleBits open_at(std::size_t at) const {
    return calls_.back().start == at ? calls_.back().open_here : 0;
  }

  Memo& memo_of(std::uint32_t rule, std::size_t at) {
    for (Memo* memo = last_memo_at_[at]; memo != nullptr; memo = memo->earlier) {
      budget_.spend();
      if (memo->rule == rule) return *memo;
    }
    return *(last_memo_at_[at] = &memos_.emplace_back(Memo{rule, last_memo_at_[at]}));
  }

  const Expression* open(const Frame& frame) {
    const std::uint32_t rule = frame.node->number;
    const RuleBits bit = RuleBits{1} << rule % 64;
    const RuleBits others = open_at(frame.start);
    Memo& memo = memo_of(rule, frame.start);
    if (memo.state == Memo::State::open || memo.state == Memo::State::growing) {
      memo.state = Memo::State::growing;
      return answer(frame, memo, {.called_here = bit, .read_a_seed_here = true});
    }
    if (memo.state == Memo::State::known && memo.effects.hold_under(others)) {
      return answer(frame, memo, memo.effects);
    }
    budget_.spend(20);
    memo = {rule, memo.earlier, Memo::State::open};
    calls_.push_back({&memo, frame.start, others | bit, {.called_here = bit}});
    last_span_ = 0;
    return &grammar_.bodies[rule];
  }

  const Expression* close(const Frame& frame) {
    Memo& memo = *calls_.back().memo;
    if (end_ > memo.end) {
      memo.end = end_;
      memo.last_child = last_span_;
      last_span_ = 0;
      if (memo.state == Memo::State::growing) return &grammar_.bodies[frame.node->number];
    }
    memo.effects = effects();
    calls_.pop_back();
    const bool lasts = memo.effects.hold_under(open_at(frame.start));
    memo.state = lasts ? Memo::State::known : Memo::State::unknown;
    answer(frame, memo, memo.effects);
    // Most calls fail at once, and it is cheaper to repeat those than to keep them.
    if (memo.effects.work < 8 && &memo == &memos_.back()) {
      last_memo_at_[frame.start] = memo.earlier;
      memos_.pop_back();
    }
    return nullptr;
  }

  const Expression* answer(const Frame& frame, const Memo& memo, const Effects& inner) {
    Effects& outer = effects();
    outer.farthest = std::max(outer.farthest, inner.farthest);
    outer.work = std::min(most_work, outer.work + inner.work);
    if (calls_.back().start == frame.start) {
      outer.called_here |= inner.called_here;
      outer.read_a_seed_here |= inner.read_a_seed_here;
    }
    if (memo.end) {
      last_span_ = nodes_.size();
      nodes_.push_back(
          {{frame.node->number, frame.start, *memo.end}, memo.last_child, frame.last_span});
    }
    return finish(memo.end);
  }

  // Going from each node to its last child first gives the reverse of the order that is wanted.
  std::vector<RuleSpan> listed_spans() {
    std::vector<RuleSpan> spans;
    for (std::vector<std::size_t> pending{last_span_}; !pending.empty();) {
      const std::size_t index = pending.back();
      pending.pop_back();
      if (index == 0) continue;
      budget_.spend(3);
      spans.push_back(nodes_[index].span);
      pending.insert(pending.end(), {nodes_[index].previous, nodes_[index].last_child});
    }
    std::ranges::reverse(spans);
    return spans;
  }

  const ExpressionGrammar& grammar_;
  std::u32string_view text_;
  Budget& budget_;
  std::vector<Memo*> last_memo_at_;  // by place
  std::deque<Memo> memos_;
  std::vector<Frame> frames_;
  std::vector<OpenCall> calls_{OpenCall{}};
  std::vector<SpanNode> nodes_{SpanNode{}};
  std::size_t last_span_ = 0;  // of the innermost open call
  End end_;
};

}  // namespace

PegMatch match_peg(const ExpressionGrammar& grammar, std::u32string_view text, Budget& budget) {
  return Packrat(grammar, text, budget).run();
}

}  // namespace parsecheck::optimized
