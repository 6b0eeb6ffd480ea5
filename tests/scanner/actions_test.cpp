#include "formats/regex/pattern.hpp"
#include "fuzz/scanner/checks.hpp"
#include "reference/scanner/scanner.hpp"
#include "tests/support/engines.hpp"

namespace parsecheck::tests {
namespace {

Regex parsed(const std::string& pattern) { return read_pattern({"pattern", pattern}); }

// Whether the property objects to the liar, on one of the subjects made from a small scanner.
template <class Derive, class Property, class Engine>
bool catches(Derive derive, Property property, const Engine& truthful, const Engine& liar) {
  const ScannerCase sample{{.rules = {{parsed("c.*c")}, {parsed("[ab]")}, {parsed("c")}}},
                           {"ab", "ba", "cacbc", "aabcb", "bcab"}};
  Budget budget(ample_steps);
  Random random(1);
  for (int round = 0; round < 300; ++round) {
    for (const auto& subject : derive(sample, random)) {
      const Outcome outcome = property(subject, truthful, budget);
      EXPECT_FALSE(std::holds_alternative<Mismatch>(outcome)) << describe(outcome);
      if (std::holds_alternative<Mismatch>(property(subject, liar, budget))) return true;
    }
  }
  return false;
}

template <void (*Change)(TokenAction&)>
Lexicon changed_actions(Lexicon lexicon) {
  std::ranges::for_each(lexicon.actions, Change);
  return lexicon;
}

template <void (*Change)(TokenAction&)>
bool catches_lexer() {
  LexiconEngine liar = optimized_lexicon_engine();
  liar.read = [](const Lexicon& lexicon, std::string_view text, Budget& budget) {
    return optimized_lexicon_engine().read(changed_actions<Change>(lexicon), text, budget);
  };
  return catches(with_lexer_actions, lexicons_agree, optimized_lexicon_engine(), liar);
}

template <void (*Change)(TokenAction&)>
bool catches_flex_reader() {
  const FlexEngine liar{[](const Source& source, const GrammarFile& grammar) {
    const LexerFile file = read_flex_lexicon(source, grammar);
    return LexerFile{changed_actions<Change>(file.lexicon), file.warnings};
  }};
  return catches(with_flex_actions, flex_actions_agree, FlexEngine{}, liar);
}

void forget_more(TokenAction& action) { action.more = false; }
void fail_for_end(TokenAction& action) { action.ends_text = false; }
void be_greedy(TokenAction& action) { action.lazy_repeats.clear(); }
void keep_the_mode(TokenAction& action) { action.mode_changes.clear(); }
void confuse_two_tokens(TokenAction& action) {
  if (action.terminal == 1U) action.terminal = 0;
}
void set_for_push(TokenAction& action) {
  for (ModeChange& change : action.mode_changes) {
    if (change.kind == ModeChange::Kind::push) change.kind = ModeChange::Kind::set;
  }
}

TEST(LexerActions, ExposeALexerThatIgnoresOne) {
  EXPECT_TRUE(catches_lexer<forget_more>());
  EXPECT_TRUE(catches_lexer<be_greedy>());
  EXPECT_TRUE(catches_lexer<keep_the_mode>());
  EXPECT_TRUE(catches_lexer<set_for_push>());
  EXPECT_TRUE(catches_lexer<fail_for_end>());
}

TEST(LexerActions, ExposeALexerThatDoesNotReadTheEnd) {
  LexiconEngine liar = optimized_lexicon_engine();
  liar.read = [](const Lexicon& lexicon, std::string_view text, Budget& budget) {
    return optimized_lexicon_engine().read({lexicon.scanner, lexicon.actions}, text, budget);
  };
  EXPECT_TRUE(catches(with_lexer_actions, lexicons_agree, optimized_lexicon_engine(), liar));
}

TEST(LexerActions, ExposeAFlexReaderThatMisreadsOne) {
  EXPECT_TRUE(catches_flex_reader<confuse_two_tokens>());
  EXPECT_TRUE(catches_flex_reader<keep_the_mode>());
}

TEST(LexerActions, ACharacterIsNotTheTokenOfThatName) {
  const ActionCode code{ActionCode::Kind::give, {{ActionCode::Kind::first_byte}}};
  Budget budget(ample_steps);
  const FlexCase sample{{.rules = {{parsed(".")}}}, {code}, {"A", "a"}};
  EXPECT_EQ(describe(flex_actions_agree(sample, {}, budget)), "agree");
}

TEST(LexerActions, ALazyPathStopsOnlyForABetterOne) {
  Budget budget(ample_steps);
  using Ends = std::set<std::size_t>;
  EXPECT_EQ(reference::lazy_ends(parsed("a.*b"), {0}, "abab", 0, budget), Ends{2});
  EXPECT_EQ(reference::lazy_ends(parsed("a.*(ba|b)"), {0}, "abab", 0, budget), (Ends{2, 3}));
  EXPECT_EQ(reference::lazy_ends(parsed("a.*(b|ba)"), {0}, "abab", 0, budget), Ends{2});
}

TEST(LexerActions, AnEmptyMatchNeedsItsContext) {
  const auto error_in = [](ScannerRule rule, const std::string& text) {
    const Lexicon lexicon{{{rule, {parsed("a")}, {parsed("."), {}, false, {1}}}, {"INITIAL", "X"}},
                          {{.mode_changes = {{ModeChange::Kind::push, 1}}}, {}, {}}};
    Budget budget(ample_steps);
    return !optimized_lexicon_engine().read(lexicon, text, budget).error.empty();
  };
  EXPECT_FALSE(error_in({.line_start = true}, "b"));
  EXPECT_TRUE(error_in({.line_start = true}, "ab"));
  EXPECT_FALSE(error_in({.trailing = parsed("b")}, "ab"));
  EXPECT_TRUE(error_in({.trailing = parsed("b")}, "ac"));
}

}  // namespace
}  // namespace parsecheck::tests
