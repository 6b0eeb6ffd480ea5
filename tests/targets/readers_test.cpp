#include <gtest/gtest.h>

#include "formats/text/input_error.hpp"
#include "fuzz/targets/targets.hpp"
#include "model/budget.hpp"

namespace parsecheck::tests {
namespace {

// The target must take the sample. It may refuse a damaged copy, but must not fail otherwise.
void feed_damaged_copies(const std::string& target, const std::string& sample) {
  const Reader read = reader_named(target);
  read(sample);
  Random random(1);
  for (int round = 0; round < 1'000; ++round) {
    std::string text = sample;
    for (auto edits = random.between(1, 3); edits > 0; --edits) {
      const std::string piece = random.percent(30)
                                    ? std::string(1, static_cast<char>(random.below(256)))
                                    : sample.substr(random.below(sample.size()), random.below(6));
      text.replace(random.below(text.size() + 1), random.below(4), piece);
    }
    try {
      read(text);
    } catch (const InputError&) {   // NOLINT(bugprone-empty-catch): a refusal is a right answer
    } catch (const OutOfBudget&) {  // NOLINT(bugprone-empty-catch)
    } catch (const std::exception& error) {
      FAIL() << error.what() << " on " << testing::PrintToString(text);
    }
  }
}

TEST(FuzzTargets, AntlrReadersSurviveDamage) {
  feed_damaged_copies("antlr", R"(grammar G;
s: e EOF; e: <assoc=right> e '^' e | '-' e | x+=A (',' B)*? # L | ~A;
A: [a-z]+ | '/*' .*? '*/'; fragment D: '0'..'9'; B: D+; W: ' ' -> skip;)");
  feed_damaged_copies("antlr-lexicon", R"(lexer grammar L;
A: [a-z]+; Q: '"' -> more, pushMode(M); W: ~[a-z"] -> channel(HIDDEN);
mode M; B: '"' -> popMode; T: . -> more; E: -> type(A), mode(DEFAULT_MODE);)");
}

TEST(FuzzTargets, FlexLexiconSurvivesDamage) {
  feed_damaged_copies("flex-lexicon", R"(%x C
%{
#define EMIT(t) return t
%}
%%
"/*" { ++depth; BEGIN(C); }
<C>"*/" { if (--depth == 0) BEGIN(INITIAL); }
[a-z]+/x EMIT(A);
\" { while (input() != '"'); return B; }
<*>.|\n { switch (*yytext) { case '(': yy_push_state(C); break; default: return f(yytext[0]); } }
%%
int f(int c) { return c == '+' ? c : B; }
)");
}

TEST(FuzzTargets, SpecificationReadersSurviveDamage) {
  const std::string rules = R"(s = 2*11t [ %s"Ab" / "c" ] *( %x20-7E / <words> ) ; note
t = DIGIT %d13.10
  / 0<t>
t =/ %b101 u
)";
  feed_damaged_copies("abnf", rules);
  feed_damaged_copies("abnf", "Request for Comments: 1\n" + rules + "A  [Page 1]\n\f\nRFC 1\n / t");
  feed_damaged_copies("ebnf", R"(s ::= 'if' N+ [;,] p  p ::= /* prose */
@pass [ ]+
@terminals
N ::= ([a-z]+ - 'do') - “x” | `\` N)");
  feed_damaged_copies("document", "<a b> ::= \"x\" <a b>\n  | \"\"\n");
}

TEST(FuzzTargets, LarkReaderSurvivesDamage) {
  feed_damaged_copies("lark", R"(?start: pair{A, "x"i}+ [B] -> one
  | _r~1..2
pair{a, b}: a b?
_r.2: /(?x) a{,2} [^\]] # c/ "\x41".."Z"
A.1: ("a" | B)+ /.*?/s
%import common.INT -> B
%extend A: "b"
%ignore " "
%declare C
)");
}

TEST(FuzzTargets, GbnfAndVocabulariesSurviveDamage) {
  feed_damaged_copies("gbnf",
                      "root ::= (\"a\\x41\" |\n [^b-\\u00e9] x){1,2} # c\nx ::= .* root?\n");
  feed_damaged_copies("vocabulary", "YQ== 0\nYWI= 12\n");
  feed_damaged_copies("vocabulary", R"({"model":{"type":"Unigram","vocab":[["a",0],["<0x0A>",1]]},
"decoder":{"type":"ByteFallback"},"added_tokens":[{"id":3,"content":"b","special":true}]})");
}

TEST(FuzzTargets, DecoderSurvivesDamage) {
  using namespace std::string_literals;
  feed_damaged_copies("text", "\uFEFFa\u00E9\u2028\U0001F600\r\n");
  feed_damaged_copies("text", "\xFF\xFE"s + "a\0\x3D\xD8\0\xDE"s);
  feed_damaged_copies("text", "\0\0\xFE\xFF\0\0\0a\0\x01\xF6\0"s);
}

}  // namespace
}  // namespace parsecheck::tests
