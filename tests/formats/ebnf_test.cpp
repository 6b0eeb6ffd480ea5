#include "formats/ebnf/ebnf.hpp"

#include "formats/bnf/bnf.hpp"
#include "formats/ebnf/rules.hpp"
#include "fuzz/random.hpp"
#include "optimized/parse/parse.hpp"
#include "optimized/scanner/lexer.hpp"
#include "oracle/parser/engine.hpp"
#include "tests/formats/reading.hpp"

namespace parsecheck::tests {
namespace {

using Pairs = std::vector<std::pair<std::string, std::string>>;
using Texts = std::set<std::string>;

GrammarFile read(const std::string& text) { return read_ebnf({"g.ebnf", text}); }

void expect_rules(const Pairs& files) {
  for (const auto& [text, rules] : files) EXPECT_EQ(write_bnf(read(text).grammar), rules) << text;
}

bool is_lalr(const std::string& text) {
  Budget budget(10'000'000);
  return optimized_grammar_engine().is_lr(read(text).grammar, LrMethod::lalr, 1, budget);
}

bool takes(const GrammarFile& file, const std::string& text) {
  Budget budget(10'000'000);
  const auto lexed = optimized::Lexer(file.lexicon.value(), budget).read(text, budget);
  return lexed.error.empty() &&
         optimized_grammar_engine().parser(file.grammar, budget)(lexed.word, 0, budget).accept;
}

TEST(EbnfRules, MultipliesOutOptionsAndSharesLists) {
  expect_rules(
      {{"s ::= X Y? (A | B)", "s -> X Y A | X Y B | X A | X B\n"},
       {"s ::= X* t  t ::= X+", "s -> s_list t | t\nt -> s_list\ns_list -> X | s_list X\n"},
       {"s ::= (X?)* | (X | X)", "s -> s_list | ε | X\ns_list -> X | s_list X\n"},
       {"s ::= X+ s_list  s_list ::=",
        "s -> s_list2 s_list\ns_list -> ε\ns_list2 -> X | s_list2 X\n"}});
  EXPECT_EQ(rule_lines(read("s ::= A+\n | B?\n\nt ::=\n  C")),
            (std::vector<std::size_t>{1, 2, 2, 5, 1, 1}));
}

TEST(EbnfRules, AddsNoNeedlessConflict) {
  EXPECT_TRUE(is_lalr("s ::= A? A B | (A | C) D"));
  EXPECT_TRUE(is_lalr("s ::= A* B | A* C | D (',' D)* ','?"));
  std::string row;
  for (int i = 0; i < 40; ++i) row += " T" + std::to_string(i) + "?";
  EXPECT_TRUE(is_lalr("s ::=" + row + " A |" + row + " B"));
  EXPECT_LT(read("s ::=" + row).grammar.rules.size(), 400);
}

// An expression, and its words of at most `longest` letters by the definition of each operator.
struct Sample {
  static constexpr std::size_t longest = 4;
  std::string text;
  Texts words;
};

Texts product(const Texts& firsts, const Texts& seconds) {
  Texts words;
  for (const std::string& first : firsts) {
    for (const std::string& second : seconds) {
      if (first.size() + second.size() <= Sample::longest) words.insert(first + second);
    }
  }
  return words;
}

Sample random_sample(Random& random, int depth) {
  const std::string letter(1, static_cast<char>('A' + random.below(3)));
  if (depth == 0) return {letter, {letter}};
  auto [text, words] = random_sample(random, depth - 1);
  Sample other = random_sample(random, depth - 1);
  const char operation = "  ||?*+-"[random.below(8)];
  if (operation == ' ') words = product(words, other.words);
  if (operation == '|') words.merge(other.words);
  if (operation == '-') std::erase_if(words, [&](auto& word) { return other.words.count(word); });
  if (operation == '*' || operation == '+') {
    for (int turn = 0; turn < 2; ++turn) words.merge(product(words, words));
  }
  if (operation == '*' || operation == '?') words.insert("");
  const bool is_suffix = operation == '?' || operation == '*' || operation == '+';
  return {"(" + text + " " + operation + " " + (is_suffix ? "" : other.text) + ")", words};
}

TEST(EbnfRules, KeepsTheLanguage) {
  Random random(1);
  for (int turn = 0; turn < 300; ++turn) {
    const Sample sample = random_sample(random, 1 + turn % 5);
    const GrammarFile file = read("s ::= " + sample.text);
    EXPECT_TRUE(file.unmodelled.empty()) << sample.text;
    Budget budget(100'000'000);
    Texts words;
    for (const Word& word : optimized::words_up_to(file.grammar, Sample::longest, budget)) {
      std::string text;
      for (const Symbol terminal : word) text += file.grammar.names[terminal];
      words.insert(text);
    }
    EXPECT_EQ(words, sample.words) << sample.text;
  }
}

TEST(Ebnf, ReadsEachStyle) {
  for (const char* text : {
           "/* c */\n[1] s ::= 'if' t?\n[2a]\tt ::= \"x\" | 'y' 'y'",
           "(* a (* nested *) one *) s = 'if', [t]; t = \"x\" | 2 * 'y';",
           "s = 'if', (/ t /). t = 'x' / 'y', 'y'.",
           "s = 'if' [ t ] .\nt = 'x' | 'y' 'y' .",
           "s = 'if' t? ;\nt = 'x' | 'y' '' 'y' // c",
           "<s> ::= 'if' [<t>]\n<t> ::= 'x' | 'y' {''} 'y'",
       }) {
    expect_rules({{text, "s -> if t | if\nt -> x | y y\n"}});
  }
  expect_rules({{"s = {'a'}-;", "s -> s_list\ns_list -> a | s_list a\n"},
                {"s = a-b, c-d; a = 'x' | 'y'; b = 'y'; c-d = ;",
                 "s -> x c-d\na -> x | y\nb -> y\nc-d -> ε\n"},
                {"s ::= [01]\nt ::= [a-c] - 'b'", "s -> 0 | 1\nt -> a | c\n"}});
  EXPECT_EQ(read("whole  number = digit 2; digit2 = 'x';").grammar.names,
            (std::vector<std::string>{"x", "whole number", "digit2"}));
}

TEST(Ebnf, AGrammarOfCharactersReadsTextWithoutALexer) {
  const GrammarFile file = read(R"(s ::= 'if' ' ' name | name '::' | '<!' (c* - (c* '--' c*)) '>'
    name ::= [a-z#xE0-#xFF]+ - 'do'  c ::= [^>])");
  for (const char* text : {"if if", "iffy::", "é::", "done::", "<!a-<!€😀\n>", "<!>"}) {
    EXPECT_TRUE(takes(file, text)) << text;
  }
  for (const char* text : {"if  a", "do::", "Ā::", "<!a--b>", "a:", "a::\n"}) {
    EXPECT_FALSE(takes(file, text)) << text;
  }
  EXPECT_TRUE(file.unmodelled.empty());
  EXPECT_FALSE(takes(read("s ::= [a]"), "a\n"));
  expect_rules({{"s ::= 'ab' | 'ax' | 'xc' [b]", "s -> ab | ax | xc b\n"},
                {"s ::= 'ab' | 'bc' [a] | 'ba' [c]", "s -> a b | b c a | b a c\n"}});
  EXPECT_FALSE(read("s ::= 'a' 'b' | 'ab'").lexicon);
}

TEST(Ebnf, SaysWhatItLeavesOut) {
  const GrammarFile file =
      read("s ::= t - 'a' [ WFC: No\nA ]\nt ::= 'a' t? 'a' | nmae\nname ::= ID");
  EXPECT_EQ(file.unmodelled, (std::vector<std::string>{"a constraint in brackets (line 1)",
                                                       "an exception (line 1)"}));
  EXPECT_EQ(first_line(file.warnings.at(0)),
            "g.ebnf:3:20: nmae has no rule, and is read as a terminal. Did you mean 'name'?");
  EXPECT_EQ(file.warnings.size(), 3);
  EXPECT_EQ(read("s = ? any ?;").unmodelled.at(0), "a special sequence (line 1)");
}

TEST(Ebnf, IsKnownByItsSuffixOrItsText) {
  EXPECT_EQ(write_bnf(read_grammar(SavedFile("g.EBNF", "s ::= A?").path).grammar), "s -> A | ε\n");
  EXPECT_EQ(write_bnf(read_grammar(SavedFile("g", "s = [A];").path).grammar), "s -> A | ε\n");
  EXPECT_EQ(write_bnf(read_grammar(SavedFile("g", "s ::= A? = ;").path).grammar), "s -> A? = ;\n");
}

TEST(Ebnf, AnErrorHasAPlaceAndACause) {
  const Pairs files = {
      {"", "1:1: expected a rule: a name, then = or ::="},
      {"s ::= (A\nt ::= B", "1:7: this ( is never closed"},
      {"s = [A);", "1:7: expected ]"},
      {"s ::= A )", "1:9: unexpected )"},
      {"s ::= 'a\n'", "1:7: this ' is never closed"},
      {"s = (* (* *)", "1:5: this (* is never closed"},
      {"s ::= [z-a]", "1:7: this range runs backwards"},
      {"s ::= #x110000", "1:7: the last character is #x10FFFF"},
      {"s = €;", "1:5: unexpected €; a terminal needs quotes"},
      {"s = “a;", "1:5: this “ is never closed"},
      {"s = 3;", "1:5: a number needs a * after it, or quotes around it"},
      {"s = 999999999 * A;", "1:17: written out, the grammar passes the limit of 500,000 symbols"},
      {"s ::= " + std::string(100'000, '('), "1:58: groups nest deeper than the limit of 50"}};
  for (const auto& file : files) {
    EXPECT_EQ(error_of([&] { read(file.first); }), "g.ebnf:" + file.second);
  }
}

}  // namespace
}  // namespace parsecheck::tests
