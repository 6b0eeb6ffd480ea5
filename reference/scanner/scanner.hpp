#pragma once

#include <functional>
#include <map>
#include <set>
#include <string_view>

#include "model/action_code.hpp"
#include "model/automaton.hpp"
#include "model/budget.hpp"
#include "model/lexicon.hpp"

namespace parsecheck::reference {

// Splits the text into tokens. At each token's start the longest match of any active rule wins, and
// the earliest rule wins a tie.
ScanResult scan(const Scanner& scanner, std::string_view text, Budget& budget);

// The current mode is the last of the stack. False if the change leaves none.
bool apply_change(const ModeChange& change, std::vector<Condition>& modes);

// Gives the action for a match, where that depends on more than the rule.
using Actor = std::function<TokenAction(const Token& match, const std::vector<Condition>& modes)>;

// Like `scan`, but it carries out each match's action. A token's `rule` is its terminal, and an
// error is at the start of the token that could not be finished.
ScanResult lex(const Lexicon& lexicon, std::string_view text, Budget& budget,
               const Actor& act = {});

// Where the matches of a pattern with non-greedy repeats end. As ANTLR demands, no repeat without
// an upper bound may have a part that matches the empty text.
std::set<std::size_t> lazy_ends(const Regex& pattern,
                                const std::vector<std::uint32_t>& lazy_repeats,
                                std::string_view text, std::size_t start, Budget& budget);

struct ActionRun {
  std::optional<int> returned{};
  std::vector<ModeChange> mode_changes{};
};

ActionRun run_action(const ActionCode& code, const std::vector<Condition>& modes,
                     std::uint8_t first_byte);

// The minimal DFA that labels a word with the first active rule that matches it. A rule r/s with
// trailing context matches a non-empty r followed by an s.
Dfa scanner_dfa(const Scanner& scanner, Condition condition, bool at_line_start, Budget& budget);

}  // namespace parsecheck::reference
