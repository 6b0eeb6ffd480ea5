#include "formats/yacc/yacc.hpp"

#include "formats/bnf/bnf.hpp"
#include "formats/grammar/word_reader.hpp"
#include "oracle/parser/engine.hpp"
#include "tests/formats/reading.hpp"

namespace parsecheck::tests {
namespace {

using Pairs = std::vector<std::pair<std::string, std::string>>;

GrammarFile read(const std::string& text) { return read_yacc({"g.y", text}); }

void expect_rules(const Pairs& files) {
  for (const auto& [text, rules] : files) EXPECT_EQ(write_bnf(read(text).grammar), rules) << text;
}

LrSummary lalr(const std::string& text) {
  Budget budget(1'000'000);
  return optimized_grammar_engine().lr_summary(read(text).grammar, LrMethod::lalr, 1, budget);
}

TEST(Yacc, TakesLoosePunctuation) {
  for (const char* text : {
           "%token A B\n%%\ns: A t ; t: B | ;\n%%\nint main() { '",
           "%token A, B;;\n%%\ns: A t\nt: B |",
           "%token A B %% s: A t;; t: B; | %empty;",
           "%%\n%token A; s: A t; %token <x> B 0x2A; t /* c */ : B // don't\n|;",
           "%term A 300 B\n#line 3 \"x\"\n%%\ns[top]: A[a] t[ b ] = {} t: B {}[c] | {}",
           "%token <A<B>> A <p->q> B %type <std::pair<a, b>> s %nterm t %% s: A t t: B |",
           "%name-prefix=\"x\" %pure_parser %define a.b-c {d} %define e f %code top {} %union u {}"
           "%destructor {} <*> <> A %parse-param {a} {b} %expect 0 %token A B %% s: A t t: B |",
       }) {
    expect_rules({{text, "s -> A t\nt -> B | ε\n"}});
  }
}

TEST(Yacc, SkipsCodeWhateverItHolds) {
  for (const std::string code : {R"("}")", R"("\"}")", "'}'", R"('\'' {'"'})", "/* } ' */",
                                 "// } \\\n }\n", "1'000\n", "<% }", "a <<% b", "\"%%\"\n%%\n"}) {
    expect_rules({{"%% s: 'a' {" + code + "} | 'b'", "s -> a | b\n"}});
  }
  expect_rules({{"%{ \"%}\" /* %} */ }\n%%\n%} %% s: '{' '}'", "s -> { }\n"}});
}

TEST(Yacc, AnActionInsideARuleAddsAnEmptyRuleBeforeIt) {
  expect_rules({{"%% s: 'a' {} 'b' {}", "%start s\n$@1 -> ε\ns -> a $@1 b\n"},
                {"%% s: <int>{} {} {}", "%start s\n$@1 -> ε\n$@2 -> ε\ns -> $@1 $@2\n"},
                {"%left X %% s: 'a' {} %prec X", "%left X\ns -> a %prec X\n"}});
}

TEST(Yacc, NamesTerminalsWithoutQuotesUnlessTheyClash) {
  const Grammar grammar =
      read(R"(%token a %% s: a 'a' 's' '+' "+" '\'' '\\' '\n' '\012' 'A' '\x41' '\1' "if")")
          .grammar;
  EXPECT_EQ(grammar.names, (std::vector<std::string>{"a", "'a'", "'s'", "+", "\"+\"", "'", "\\",
                                                     "\\n", "A", "\\x01", "if", "s"}));
}

TEST(Yacc, AnAliasIsItsToken) {
  const GrammarFile file = read(R"(%left "<=" %define api.token.prefix {T_}
    %token LE 300 "<=" NUM _("number") END 0 "end" %% s: "number" "<=" NUM | LE '+' ' ')");
  EXPECT_EQ(write_bnf(file.grammar), "%left LE\ns -> NUM LE NUM | LE + ' '\n");
  EXPECT_EQ(file.grammar.terminal_count, 4);
  EXPECT_EQ(file.token_prefix, "T_");
  EXPECT_EQ(read_word(file.grammar, {"w", R"(LE <= "<=" number + '+' \x20)"}, file.aliases),
            (Word{0, 0, 0, 1, 2, 2, 3}));
}

TEST(Yacc, ARuleHasThePrecedenceOfItsLastTerminal) {
  EXPECT_EQ(lalr("%left '+' %% e: e '+' e | 'n'").resolved, 1);
  EXPECT_EQ(lalr("%left '+' %% e: e '+' 'x' e | 'n'").shift_reduce, 1);
  EXPECT_EQ(lalr("%precedence '+' %% e: e '+' e | 'n'").shift_reduce, 1);
  EXPECT_EQ(lalr("%binary <t> '+' 43 %% e: e '+' e | 'n'").resolved, 1);
  EXPECT_EQ(lalr("%left '+' %% e: e '+' e | 'n'; %no-default-prec;").shift_reduce, 1);
  EXPECT_EQ(lalr("%no-default-prec %left '+' %% e: e '+' e %prec '+' | 'n'").resolved, 1);
}

TEST(Yacc, SeveralStartSymbolsAreChosenByAToken) {
  const GrammarFile file = read("%start b a %start b %% a: 'x' b: 'y'");
  EXPECT_EQ(write_bnf(file.grammar),
            "%start $start\na -> x\nb -> y\n$start -> YY_PARSE_b b | YY_PARSE_a a\n");
  EXPECT_EQ(file.warnings.size(), 1);
  expect_rules({{"%start b %% a: 'x' b: a", "%start b\na -> x\nb -> a\n"}});
}

TEST(Yacc, KeepsLinesAndSaysWhatItLeavesOut) {
  const GrammarFile file = read(R"(%token END 0
%%
s:
    error ';' %dprec 1
  | %?{ ok() }
    'a' END %merge <f> %dprec 2
  |
  ;)");
  EXPECT_EQ(rule_lines(file), (std::vector<std::size_t>{4, 5, 5, 7}));
  EXPECT_EQ(file.grammar.names[file.error_token.value()], "error");
  EXPECT_EQ(file.grammar.names[file.end_token.value()], "END");
  EXPECT_EQ(file.unmodelled,
            (std::vector<std::string>{"%dprec (line 4 and 1 more)", "%merge (line 6)",
                                      "a semantic predicate (line 5)",
                                      "END as the end of the input (line 6)"}));
  EXPECT_EQ(file.warnings.size(), 4);
  EXPECT_FALSE(read("%token error %% s: 'a'").error_token);
}

TEST(Yacc, IsKnownByItsSuffixOrItsText) {
  for (const char* name : {"g.y", "g.YY", "g.ypp", "g"}) {
    const SavedFile file(name, "/* caf\xE9 -> */\r\n%%\r\ns:\xA0'a';\r\n");
    EXPECT_EQ(write_bnf(read_grammar(file.path).grammar), "s -> a\n") << name;
  }
  EXPECT_FALSE(looks_like_yacc({"g", "S -> a '%%' b"}));
}

TEST(Yacc, AnErrorHasAPlaceAndACause) {
  const Pairs files = {
      {"", "1:1: expected %% before the rules"},
      {"%token A\ns: A", "2:1: expected %% before the rules"},
      {"%%\n%%", "2:1: the grammar has no rules"},
      {"%lefft A", "1:1: unknown directive %lefft. Did you mean '%left'?"},
      {"%token %%", "1:8: expected a symbol"},
      {"%{ x", "1:1: this %{ is never closed"},
      {"%token <a", "1:8: this < is never closed"},
      {"%% s: { {} ", "1:7: this { is never closed"},
      {"%% s: /* ", "1:7: this comment is never closed"},
      {"%% s: 'a\n'", "1:7: this quote is never closed"},
      {"%% s: 'ab'", "1:7: single quotes hold one character; a longer text needs double quotes"},
      {"%% s: '\\0'", "1:7: an escape here must stand for a byte from 1 to 255"},
      {"%% s: s + s", "1:9: unexpected +; a token that is no name needs straight quotes"},
      {"%% s: [a b]", "1:7: [ ] holds one name, for the symbol or action before it"},
      {"%% s: ; t 'a'", "1:9: expected a rule, which starts with a name and a colon"},
      {"%% expr: exrp",
       "1:10: exrp is not declared as a token and has no rules. Did you mean 'expr'?"},
      {"%token s %% s: ", "1:13: s is a token, so it cannot have rules"},
      {"%start t %% s: ", "1:8: t has no rule, so it cannot be the start symbol"},
      {"%left A %right A %% s: ", "1:16: A already has a precedence"},
      {"%% s: %empty 'a'", "1:7: %empty in a rule that is not empty"},
      {"%% s: %prec A %prec A", "1:15: a rule has at most one %prec"}};
  for (const auto& file : files) {
    EXPECT_EQ(error_of([&] { read(file.first); }), "g.y:" + file.second);
  }
}

}  // namespace
}  // namespace parsecheck::tests
