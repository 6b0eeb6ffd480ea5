// Splits a text into longest matches. TokenStream takes the tokens that need no backing up.
// LongestMatcher takes the others: it runs the DFA until it dies and returns to the last match.
// That alone can be quadratic, so it remembers where it has failed.

#include "optimized/scanner/scan.hpp"

#include <algorithm>
#include <deque>
#include <utility>
#include <vector>

#include "model/automaton.hpp"
#include "model/budget.hpp"
#include "optimized/regex/sparse_dfa.hpp"
#include "optimized/scanner/rules.hpp"
#include "optimized/scanner/token_stream.hpp"

namespace parsecheck::optimized {
namespace {

// Reps's memo, which makes longest-match scanning linear: the pairs of a DFA state and a text
// position from which no match can be reached. A scan that meets such a pair again can stop. Only
// positions ahead of the scanner are kept, as bit sets for 64 positions each.
class Failures {
 public:
  // No failure is known from here on.
  std::size_t horizon() const { return horizon_; }

  bool contains(StateId state, std::size_t at) const {
    if (at >= horizon_) return false;
    const Stretch& stretch = stretches_[at / 64 - first_];
    const auto found = std::ranges::lower_bound(stretch, state, {}, &Places::state);
    return found != stretch.end() && found->state == state && (found->bits >> (at % 64) & 1) != 0;
  }

  void insert(StateId state, std::size_t at, Budget& budget) {
    budget.spend(2);
    horizon_ = std::max(horizon_, at + 1);
    if (at / 64 - first_ >= stretches_.size()) stretches_.resize(at / 64 - first_ + 1);
    Stretch& stretch = stretches_[at / 64 - first_];
    auto found = std::ranges::lower_bound(stretch, state, {}, &Places::state);
    if (found == stretch.end() || found->state != state) {
      budget.spend(4 + (stretch.end() - found) / 8);
      found = stretch.insert(found, {state, 0});
    }
    found->bits |= std::uint64_t{1} << (at % 64);
  }

  // Forgets the positions before `at`, which must not be used again.
  void advance_to(std::size_t at) {
    for (; first_ < at / 64 && !stretches_.empty(); ++first_) stretches_.pop_front();
    first_ = at / 64;
  }

  void clear() {
    stretches_.clear();
    horizon_ = 0;
  }

 private:
  struct Places {
    StateId state;
    std::uint64_t bits;
  };
  using Stretch = std::vector<Places>;  // of 64 bytes of the text, by ascending state

  std::deque<Stretch> stretches_;
  std::size_t first_ = 0;
  std::size_t horizon_ = 0;
};

constexpr std::size_t batch_bytes = std::size_t{1} << 16;

// Finds longest matches. The start positions of successive calls must not decrease.
class LongestMatcher {
 public:
  LongestMatcher(LazyDfa& dfa, std::string_view text, bool memoizes, Budget& budget)
      : dfa_(dfa), text_(text), memoizes_(memoizes), budget_(budget) {}

  bool knows_failures_after(std::size_t at) const { return at + 1 < failures_.horizon(); }

  // The match includes its trailing context. Its rule is `rejecting` if there is no match.
  Token longest_match(std::size_t start, Condition condition) {
    failures_.advance_to(start);
    const bool at_line_start = start == 0 || text_[start - 1] == '\n';
    StateId state = dfa_.start(entry_of(condition, at_line_start), budget_);
    Token match{rejecting, start, start};
    StateId matched_in = Dfa::dead;
    std::size_t at = start;
    for (; at < text_.size(); ++at) {
      state = dfa_.next(state, text_[at], budget_);
      if (state == Dfa::dead) break;
      if (dfa_.label(state) != rejecting) {
        match = {dfa_.label(state), start, at + 1};
        matched_in = state;
      } else if (memo_is_valid() && failures_.contains(state, at + 1)) {
        break;
      }
    }
    budget_.spend(4 + at - start);

    if (!memo_is_valid()) {
      failures_.clear();
      flushes_ = dfa_.flushes();
    } else if (memoizes_ && match.rule != rejecting) {
      remember_failures(matched_in, match.end, at);
    }
    return match;
  }

 private:
  // A flush of the DFA's cache renumbers the states, which invalidates the memo.
  bool memo_is_valid() const { return flushes_ == dfa_.flushes(); }

  void remember_failures(StateId state, std::size_t from, std::size_t to) {
    for (std::size_t at = from; at < to; ++at) {
      state = dfa_.next(state, text_[at], budget_);
      failures_.insert(state, at + 1, budget_);
    }
  }

  LazyDfa& dfa_;
  std::string_view text_;
  bool memoizes_;
  Budget& budget_;
  Failures failures_;
  std::size_t flushes_ = 0;
};

}  // namespace

Dfa scanner_dfa(const Scanner& scanner, Condition condition, bool at_line_start, Budget& budget) {
  auto [subsets, entries] = compile_rules(scanner, budget);
  const SparseDfa dfa =
      determinize(std::move(subsets), entries[entry_of(condition, at_line_start)].seeds, budget);
  return canonical_dfa(dfa, budget);
}

ScanResult scan(const Scanner& scanner, std::string_view text, const ScanOptions& options,
                Budget& budget) {
  auto [subsets, entries] = compile_rules(scanner, budget);
  LazyDfa dfa(std::move(subsets), std::move(entries), options.cache_bytes);
  TrailingContexts contexts(scanner, options.cache_bytes, budget);
  TokenStream stream(scanner, dfa, options.cache_bytes);
  LongestMatcher matcher(dfa, text, options.method != ScanMethod::backing_up, budget);

  ScanProgress progress;
  ScanResult& result = progress.result;
  const auto hand_over = [&] {
    if (!options.sink) return;
    options.sink(result.tokens);
    result.tokens.clear();
  };
  for (; progress.at < text.size(); hand_over()) {
    // The stream ignores the memo. It must not run over known failures, or the scan is quadratic.
    if (options.method == ScanMethod::fastest && !matcher.knows_failures_after(progress.at)) {
      const std::size_t end = options.sink ? progress.at + batch_bytes : text.size();
      stream.take_tokens(text.substr(0, end), options.count_only, progress, budget);
    }
    Token token = matcher.longest_match(progress.at, progress.condition);
    if (token.rule == rejecting) {
      result.error_at = progress.at;
      break;
    }
    const ScannerRule& rule = scanner.rules[token.rule];
    if (rule.trailing) {
      const std::string_view match = text.substr(token.start, token.end - token.start);
      token.end = token.start + contexts.token_length(token.rule, match, budget);
    }
    ++result.count;
    if (!options.count_only) {
      budget.spend(6);
      result.tokens.push_back(token);
    }
    progress.at = token.end;
    progress.condition = rule.switch_to.value_or(progress.condition);
  }
  hand_over();
  return std::move(result);
}

}  // namespace parsecheck::optimized
