#include "optimized/scanner/token_stream.hpp"

#include <algorithm>

#include "optimized/scanner/rules.hpp"

namespace parsecheck::optimized {

TokenStream::TokenStream(const Scanner& scanner, LazyDfa& dfa, std::size_t cache_bytes)
    : scanner_(scanner),
      dfa_(dfa),
      width_(dfa.program().class_count()),
      move_limit_(std::min<std::size_t>(cache_bytes / sizeof(Move), INT32_MAX)) {}

void TokenStream::take_tokens(std::string_view text, bool count_only, ScanProgress& progress,
                              Budget& budget) {
  if (has_given_up()) return;
  const bool at_line_start = progress.at == 0 || text[progress.at - 1] == '\n';
  const StateId start = dfa_.start(entry_of(progress.condition, at_line_start), budget);
  Cursor cursor{row_of({start, progress.condition, at_line_start}, budget), progress.at};
  while (!has_given_up()) {
    const std::size_t from = cursor.at;
    cursor = count_only ? follow_known_moves<true>(text, cursor, progress, budget)
                        : follow_known_moves<false>(text, cursor, progress, budget);
    budget.spend(4 + cursor.at - from);
    if (cursor.at == text.size()) break;
    const std::uint8_t byte = text[cursor.at];
    const std::size_t cell = cursor.row + dfa_.program().class_of()[byte];
    if (moves_[cell].target() == stuck) break;
    const Move move = make_move(states_[cursor.row / width_], byte, budget);
    moves_[cell] = move;
  }
  progress.condition = states_[cursor.row / width_].condition;
}

template <bool count_only>
TokenStream::Cursor TokenStream::follow_known_moves(std::string_view text, Cursor cursor,
                                                    ScanProgress& progress, Budget& budget) const {
  std::size_t row = cursor.row;
  std::size_t at = cursor.at;
  std::size_t token_start = progress.at;
  std::size_t count = progress.result.count;
  for (; at < text.size(); ++at) {
    const Move move = columns_[static_cast<std::uint8_t>(text[at])][row];
    if (move.target() >= stuck) break;
    row = move.target();
    const std::size_t ended = move.tokens_ended();
    if (!count_only && ended != 0) {
      budget.spend(6);
      progress.result.tokens.push_back({move.ended(), token_start, at});
    }
    // No branch here, since the processor cannot predict where tokens end.
    count += ended;
    token_start = std::max(token_start, at & -ended);
  }
  progress.at = token_start;
  progress.result.count = count;
  return {static_cast<Row>(row), at};
}

TokenStream::Move TokenStream::make_move(State from, std::uint8_t byte, Budget& budget) {
  const Label rule = dfa_.label(from.in_dfa);
  State to{dfa_.next(from.in_dfa, byte, budget), from.condition, byte == '\n'};
  if (to.in_dfa != Dfa::dead) return Move(row_of(to, budget));
  if (rule == rejecting || scanner_.rules[rule].trailing) return Move(stuck);
  to.condition = scanner_.rules[rule].switch_to.value_or(from.condition);
  const StateId start = dfa_.start(entry_of(to.condition, from.after_newline), budget);
  to.in_dfa = dfa_.next(start, byte, budget);
  return to.in_dfa == Dfa::dead ? Move(stuck) : Move(row_of(to, budget), rule);
}

TokenStream::Row TokenStream::row_of(State state, Budget& budget) {
  const std::array<std::uint32_t, 3> key{state.in_dfa, state.condition, state.after_newline};
  const Interned found = index_.intern(hash_of<std::uint32_t>(key),
                                       [&](std::uint32_t id) { return states_[id] == state; });
  if (found.is_new) {
    budget.spend(64 + width_);
    states_.push_back(state);
    moves_.resize(moves_.size() + width_);
    for (unsigned byte = 0; byte < 256; ++byte) {
      columns_[byte] = &moves_[dfa_.program().class_of()[byte]];
    }
  }
  return found.id * width_;
}

}  // namespace parsecheck::optimized
