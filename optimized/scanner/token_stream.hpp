#pragma once

#include <string_view>
#include <vector>

#include "model/scanner.hpp"
#include "optimized/regex/lazy_dfa.hpp"

namespace parsecheck::optimized {

// The state of a scan between two tokens.
struct ScanProgress {
  std::size_t at = 0;
  Condition condition = 0;
  ScanResult result{};
};

// The fast path of scanning, with one table lookup for each byte. Where the DFA would die right
// after a match, the token must end there. So the table entry records that end, and leads to the
// state that the same byte reaches as the start of the next token.
class TokenStream {
 public:
  TokenStream(const Scanner& scanner, LazyDfa& dfa, std::size_t cache_bytes);

  // Stops before a token that it cannot finish: one that needs backing up or has trailing context,
  // an error, or the text's last. Once the DFA or its own table is too large, it takes none.
  void take_tokens(std::string_view text, bool count_only, ScanProgress& progress, Budget& budget);

 private:
  using Row = std::uint32_t;  // an offset into `moves_`
  static constexpr Row unknown = ~Row{0};
  static constexpr Row stuck = unknown - 1;

  // One word, so that one load fetches both halves.
  class Move {
   public:
    explicit Move(Row target = unknown, Label ended = rejecting)
        : bits_(std::uint64_t{~ended} << 32 | target) {}
    Row target() const { return static_cast<Row>(bits_); }
    // The rule of the token that ends before this byte.
    Label ended() const { return ~bits_ >> 32; }
    // 0 or 1. Compilers would turn a comparison into a branch.
    std::size_t tokens_ended() const { return bits_ >> 63; }

   private:
    std::uint64_t bits_;
  };
  struct State {
    StateId in_dfa;
    Condition condition;
    bool after_newline;
    bool operator==(const State&) const = default;
  };
  struct Cursor {
    Row row;
    std::size_t at;
  };

  template <bool count_only>
  Cursor follow_known_moves(std::string_view text, Cursor cursor, ScanProgress& progress,
                            Budget& budget) const;
  Move make_move(State from, std::uint8_t byte, Budget& budget);
  Row row_of(State state, Budget& budget);
  bool has_given_up() const { return dfa_.flushes() > 0 || moves_.size() > move_limit_; }

  const Scanner& scanner_;
  LazyDfa& dfa_;
  std::size_t width_;
  std::size_t move_limit_;
  std::vector<State> states_;
  HashIndex index_;
  std::vector<Move> moves_;
  // For each byte, its move in row 0. The next move is then a single indexed load.
  std::array<const Move*, 256> columns_{};
};

}  // namespace parsecheck::optimized
