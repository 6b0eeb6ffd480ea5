#include "optimized/scanner/speller.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <sstream>

#include "formats/antlr/antlr.hpp"
#include "formats/bnf/bnf.hpp"
#include "formats/grammar/grammar_file.hpp"
#include "optimized/scanner/lexer.hpp"

namespace parsecheck::tests {
namespace {

// The text of the terminals with these names, or "stuck at N".
std::string spelled(const GrammarFile& file, const Lexicon& lexicon, const std::string& names) {
  Word word;
  std::istringstream stream(names);
  for (std::string name; stream >> name;) {
    word.push_back(std::ranges::find(file.grammar.names, name) - file.grammar.names.begin());
  }
  Budget budget(100'000'000);
  const optimized::Spelling spelling = optimized::Speller(lexicon, budget).spell(word, budget);
  if (!spelling.text) return "stuck at " + std::to_string(spelling.stuck_at);
  EXPECT_EQ(optimized::Lexer(lexicon, budget).read(*spelling.text, budget).word, word);
  return *spelling.text;
}

std::string spelled(const std::string& lexer_rules, const std::string& names) {
  const GrammarFile file = read_antlr({"T.g4", "grammar T; s: .*; " + lexer_rules});
  return spelled(file, file.lexicon.value_or(Lexicon{}), names);
}

TEST(Speller, WritesPlainTokensBetweenBlanks) {
  const std::string rules = R"(IF: [iI][fF]; ID: [\p{L}_] [\p{L}0-9]*; INT: [0-9]+;
      TEXT: '"' .*? '"'; WS: [ \t\r\n]+ -> skip;)";
  EXPECT_EQ(spelled(rules, "IF ID INT TEXT"), "if a 1 \"\"");
  EXPECT_EQ(spelled(rules, ""), "");
}

TEST(Speller, AvoidsTextsThatAnEarlierRuleTakes) {
  EXPECT_EQ(spelled("LETTER: [a-z]; ID: [a-z]+;", "ID"), "aa");
  EXPECT_EQ(spelled("WORD: [a-zA-Z0-9_ \\n]+; OTHER: .;", "OTHER"), "!");
  EXPECT_EQ(spelled("ID: [a-z]+; IF: 'if';", "ID IF"), "stuck at 1");
}

TEST(Speller, SeparatesTokensWithWhatTheLexerSkips) {
  EXPECT_EQ(spelled("ID: [a-z]+; P: '+'; C: '/*' .*? '*/' -> skip;", "ID ID P ID"), "a/**/a+a");
  EXPECT_EQ(spelled("ID: [a-z]+; P: '+';", "ID P ID ID"), "stuck at 3");
  EXPECT_EQ(spelled("DOT: '.'; DOTS: '...'; NL: '\\n' -> skip;", "DOT DOT DOT"), "..\n.");
}

TEST(Speller, SeesAMatchThatWouldSpanManyTokens) {
  const std::string rules = R"(TEXT: '<' ~[\n]* '>'; L: '<'; R: '>'; A: 'a'; WS: [ \n] -> skip;)";
  EXPECT_EQ(spelled(rules, "L A A A A A A A R"), "<\na a a a a a a >");
}

TEST(Speller, FollowsModes) {
  const std::string rules = R"(ID: [a-z]+; OPEN: '<' -> pushMode(TAG); WS: ' ' -> skip;
      QUOTE: '"' -> more, pushMode(IN_STRING);
      mode TAG; NAME: [A-Z]+; CLOSE: '>' -> popMode;
      mode IN_STRING; STRING: '"' -> popMode; PART: . -> more;)";
  EXPECT_EQ(spelled(rules, "ID OPEN NAME CLOSE STRING ID"), "a <A> \"\" a");
  EXPECT_EQ(spelled(rules, "ID NAME"), "stuck at 1");
}

TEST(Speller, RespectsLineStartsAndTrailingContext) {
  const GrammarFile file{read_bnf({"g", "S -> HASH CALL ( ID\n"})};
  const Source flex{"l", R"(%%
^# return HASH;
[a-z]/"(" return CALL;
[a-z] return ID;
"(" return '(';
[ \n] ;
)"};
  EXPECT_EQ(spelled(file, read_flex_lexicon(flex, file).lexicon, "ID HASH CALL ("), "a\n# a(");
}

TEST(Speller, WithoutALexerTerminalsAreTheirOwnText) {
  const GrammarFile file{read_bnf({"g", "S -> < = <=\n"})};
  EXPECT_EQ(spelled(file, literal_lexicon(file), "< = <="), "< = <=");
}

}  // namespace
}  // namespace parsecheck::tests
