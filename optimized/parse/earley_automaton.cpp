// Earley's algorithm as a lazy automaton. An item usually names its origin by a position in the
// word. Here it names the Earley set at that position, and equal sets are stored once. A set then
// holds all that the rest of the word depends on, so the move from it on a token is worked out once
// and looked up ever after. Words that are made from one grammar go through few different sets.
//
// A nullable symbol is stepped over at once, as Aycock and Horspool do. So a rule is completed only
// from an earlier set, and completed items need not be kept.

#include "optimized/parse/earley_automaton.hpp"

#include <algorithm>
#include <boost/container/flat_set.hpp>
#include <boost/container_hash/hash.hpp>
#include <set>
#include <utility>

namespace parsecheck::optimized {
namespace {

// What follows the dot at the end of a rule, and at the end of S' → S. The latter item is kept.
constexpr Symbol rule_is_over = ~Symbol{0};
constexpr Symbol sentence_is_over = rule_is_over - 1;
// With more than this, the automaton starts afresh at the next word.
constexpr std::size_t most_kept_entries = 2'000'000;
constexpr std::uint64_t steps_per_entry = 10;
constexpr std::uint32_t dead_set = 0;  // it has no items
constexpr std::uint32_t first_set = 1;
constexpr std::uint32_t unknown_move = ~std::uint32_t{0};

}  // namespace

std::size_t EarleyAutomaton::EntriesHash::operator()(const Entries& entries) const {
  std::size_t hash = 0;
  for (const Entry& entry : entries) {
    boost::hash_combine(hash, std::uint64_t{entry.dot} << 32 | entry.origin);
  }
  return hash;
}

EarleyAutomaton::EarleyAutomaton(const Grammar& grammar)
    : terminal_count_(grammar.terminal_count),
      next_{grammar.start, sentence_is_over},
      lhs_(2),
      starts_(grammar.symbol_count()),
      is_nullable_(grammar.symbol_count()) {
  for (const Rule& rule : grammar.rules) {
    starts_[rule.lhs].push_back(static_cast<Dot>(next_.size()));
    next_.insert(next_.end(), rule.rhs.begin(), rule.rhs.end());
    next_.push_back(rule_is_over);
    lhs_.resize(next_.size(), rule.lhs);
  }
  const auto is_nullable = [&](Symbol symbol) -> bool { return is_nullable_[symbol]; };
  for (bool grew = true; std::exchange(grew, false);) {
    for (const Rule& rule : grammar.rules | std::views::reverse) {
      if (is_nullable(rule.lhs) || !std::ranges::all_of(rule.rhs, is_nullable)) continue;
      is_nullable_[rule.lhs] = grew = true;
    }
  }
}

ParseResult EarleyAutomaton::recognize(const Word& word, Budget& budget) {
  if (sets_.size() <= first_set || kept_ > most_kept_entries) {
    sets_.clear();
    kernels_.clear();
    predictions_.clear();
    moves_.clear();
    kept_ = 0;
    set_of({}, budget);
    set_of({{next_[0], 0, first_set}}, budget);
  }
  SetId current = first_set;
  std::size_t at = 0;
  for (; at < word.size(); ++at) {
    const SetId next = moved(current, word[at], budget);
    if (next == dead_set) break;
    current = next;
  }
  if (at == word.size() && sets_[current].kernel->back().next == sentence_is_over) {
    return {.accept = true};
  }
  return {.error_at = at, .expected = expected_in(sets_[current])};
}

EarleyAutomaton::SetId EarleyAutomaton::moved(SetId from, Symbol terminal, Budget& budget) {
  const std::size_t cell = std::size_t{from} * terminal_count_ + terminal;
  if (moves_[cell] != unknown_move) return moves_[cell];
  Entries pending;
  advance(from, terminal, pending);
  const SetId target = set_of(std::move(pending), budget);
  return moves_[cell] = target;
}

// Adds the items of the set that wait for the symbol, with their dots moved over it.
void EarleyAutomaton::advance(SetId from, Symbol symbol, Entries& pending) const {
  const auto [kernel, predicted] = sets_[from];
  for (const Entry& entry : std::ranges::equal_range(*kernel, symbol, {}, &Entry::next)) {
    pending.push_back({next_[entry.dot + 1], entry.dot + 1, entry.origin});
  }
  for (const Entry& entry : std::ranges::equal_range(*predicted, symbol, {}, &Entry::next)) {
    pending.push_back({next_[entry.dot + 1], entry.dot + 1, from});
  }
}

EarleyAutomaton::SetId EarleyAutomaton::set_of(Entries pending, Budget& budget) {
  boost::container::flat_set<Entry> seen;
  seen.reserve(4 * pending.size());
  while (!pending.empty()) {
    budget.spend(steps_per_entry);
    const Entry entry = pending.back();
    pending.pop_back();
    if (!seen.insert(entry).second || entry.next == sentence_is_over) continue;
    if (entry.next == rule_is_over) {
      advance(entry.origin, lhs_[entry.dot], pending);
    } else if (is_nullable_[entry.next]) {
      pending.push_back({next_[entry.dot + 1], entry.dot + 1, entry.origin});
    }
  }
  Entries kernel(seen.begin(), seen.lower_bound({rule_is_over, 0, 0}));
  if (const auto known = kernels_.find(kernel); known != kernels_.end()) return known->second;
  const Entries& predicted = predictions_for(kernel, budget);
  kept_ += kernel.size() + 4 + terminal_count_ * sizeof(SetId) / sizeof(Entry);
  moves_.resize(moves_.size() + terminal_count_, unknown_move);
  const auto added = kernels_.emplace(std::move(kernel), static_cast<SetId>(sets_.size())).first;
  sets_.push_back({&added->first, &predicted});
  return added->second;
}

const EarleyAutomaton::Entries& EarleyAutomaton::predictions_for(const Entries& kernel,
                                                                 Budget& budget) {
  Word awaited;
  for (const Entry& entry : kernel) {
    const bool is_nonterminal = entry.next >= terminal_count_ && entry.next != sentence_is_over;
    if (is_nonterminal && (awaited.empty() || awaited.back() != entry.next)) {
      awaited.push_back(entry.next);
    }
  }
  if (const auto known = predictions_.find(awaited); known != predictions_.end()) {
    return known->second;
  }
  Entries predicted;
  std::set<Symbol> seen(awaited.begin(), awaited.end());
  for (Word pending = awaited; !pending.empty();) {
    const Symbol symbol = pending.back();
    pending.pop_back();
    for (const Dot start : starts_[symbol]) {
      for (Dot dot = start; next_[dot] != rule_is_over; ++dot) {
        budget.spend(steps_per_entry);
        predicted.push_back({next_[dot], dot, 0});
        if (seen.insert(next_[dot]).second) pending.push_back(next_[dot]);
        if (!is_nullable_[next_[dot]]) break;
      }
    }
  }
  std::ranges::sort(predicted);
  kept_ += predicted.size();
  return predictions_[awaited] = std::move(predicted);
}

Word EarleyAutomaton::expected_in(const Set& set) const {
  Word terminals;
  for (const Entries* entries : {set.kernel, set.predicted}) {
    const auto earlier = std::ssize(terminals);
    for (const Entry& entry : *entries) {
      if (entry.next >= terminal_count_) break;
      terminals.push_back(entry.next);
    }
    std::ranges::inplace_merge(terminals, terminals.begin() + earlier);
  }
  terminals.erase(std::ranges::unique(terminals).begin(), terminals.end());
  return terminals;
}

}  // namespace parsecheck::optimized
