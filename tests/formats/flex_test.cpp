#include "formats/scanner/flex/flex.hpp"

#include <gtest/gtest.h>

#include "tests/formats/flex_writer.hpp"
#include "tests/formats/reading.hpp"

namespace parsecheck::tests {
namespace {

using Pairs = std::vector<std::pair<std::string, std::string>>;

FlexFile flex(const std::string& text) { return read_flex({"f.l", text}); }

const std::string with_everything = R"(/* A title
%% */
%top{
  struct S { int i; };
}
%{
#define CLOSE "}"
%}
%option noyywrap prefix="caseless"
%s IN
%x EX
  int indented;
D  [0-9]
%%
  int local;
{D}+  { puts("}"); /* } */ putchar('}');  // don't {
      }
<<EOF>>  return 0;
  /* between rules */
a  |
<EX>b  BEGIN IN;
<EX>{
  c  %{ BEGIN(0);
     %}
  <IN>{D}
}
<*>^d$  ;
%%
int main() { }
)";

TEST(Flex, ReadsEachPartOfAFile) {
  const FlexFile file = flex(with_everything);
  EXPECT_EQ(write_flex(file.scanner), R"(%x IN
%x EX
%%
<INITIAL,IN>[0-9]+  ;
<INITIAL,IN>a  BEGIN(IN);
<EX>b  BEGIN(IN);
<EX>c  BEGIN(INITIAL);
<IN,EX>[0-9]  ;
<INITIAL,IN,EX>^d$  ;
)");
  EXPECT_EQ(flex(write_flex(file.scanner)).scanner, file.scanner);
  EXPECT_EQ(file.rules[2].line, 21);
  EXPECT_EQ(file.rules[2].text, "<EX>b");
  EXPECT_EQ(file.actions[file.rules[1].action], "BEGIN IN;");
  EXPECT_TRUE(file.warnings.empty());
}

TEST(Flex, ReadsAFileHoweverItWasSaved) {
  const auto replaced = [](char old, const std::string& by) {
    std::string text;
    for (const char byte : with_everything) text += byte == old ? by : std::string{byte};
    return text;
  };
  std::string utf16 = "\xFF\xFE";
  for (const char byte : with_everything) utf16 += {byte, '\0'};
  for (const std::string& text :
       {replaced('\n', "\r\n"), replaced('\n', "\r"), replaced('\n', " \n\n"), replaced(' ', "\t"),
        replaced(' ', "\u00A0"), utf16, "\xEF\xBB\xBF# A title\n" + with_everything}) {
    EXPECT_EQ(flex(text).scanner, flex(with_everything).scanner) << text;
  }
}

TEST(Flex, ReadsPatternsAsFlexDoes) {
  const Pairs cases{{R"("a b"+\101\x4\d\b)", R"((a\ b)+A\x04d\x08)"},
                    {"[][]a^$b", R"([\[\]]a\^\$b)"},
                    {"[a-z]{-}[b-y]{+}[[:digit:]]", "[0-9az]"},
                    {"(?i:a(?-i:b)[^c][@-B])", "[Aa]b[^Cc][@-B]"},
                    {"(?s:.).(?# note)", R"([\x00-\xff].)"},
                    {"(?x: a /* or */\n | \\  )", R"(a|\ )"},
                    {"x{OR}{2}", "x(a|b){2}"},
                    {"{START}b", "^ab"},
                    {"b{END}", "ba$"},
                    {"a|b/c*", "a|b/c*"},
                    {"a*?", "(a*)?"},
                    {"\xE9", R"(\xe9)"}};
  for (const auto& [typed, shown] : cases) {
    const Scanner scanner = flex("OR a|b\nSTART ^a\nEND a$\n%%\n" + typed).scanner;
    EXPECT_EQ(show_flex_rule(scanner, scanner.rules[0]), shown);
  }
  EXPECT_EQ(write_flex(flex("%option 8bit caseless\n%%\n\"a\"").scanner), "%%\n[Aa]  ;\n");
}

TEST(Flex, StartConditionsMayEndTheirLine) {
  for (const std::string rules : {"<A>\n{\n  a ;\n}", "<A> /* c */\n\n  {\na ;\n}", "<A>\na ;"}) {
    EXPECT_EQ(write_flex(flex("%x A\n%%\n" + rules).scanner), "%x A\n%%\n<A>a  ;\n") << rules;
  }
}

TEST(Flex, FollowsABeginThatIsCertain) {
  for (const std::string action :
       {"BEGIN(A);", "{ f(); BEGIN A; return 1; }", "{ if (x) { f(); } { BEGIN(A); } }",
        "BEGIN(INITIAL); BEGIN(A);", "{ while (x) { break; } BEGIN(A); /* REJECT */ }"}) {
    const FlexFile file = flex("%x A\n%%\na " + action);
    EXPECT_EQ(file.scanner.rules[0].switch_to, 1U) << action;
    EXPECT_TRUE(file.warnings.empty()) << action;
  }
}

TEST(Flex, WarnsOfCodeThatItCannotFollow) {
  for (const std::string action :
       {"if (x) BEGIN(A);", "if (x) f(); else { BEGIN(A); }", "if (x) return 1; BEGIN(A);",
        "for (;;) BEGIN(A);", "BEGIN(saved);", "BEGIN A + 1;", "yy_push_state(A);", "REJECT;",
        "yyless(1);", "yymore();", "unput('a');", "c = input();"}) {
    const FlexFile file = flex("%x A\n%%\na " + action);
    EXPECT_EQ(file.scanner.rules[0].switch_to, std::nullopt) << action;
    ASSERT_EQ(file.warnings.size(), 1) << action;
    EXPECT_TRUE(file.warnings[0].starts_with("f.l:3: ")) << action;
  }
  EXPECT_EQ(flex("%%\na skip();\n%%\nvoid skip() { input(); }").warnings.size(), 1);
  EXPECT_EQ(flex("%%\n a ;").warnings.at(0),
            "f.l:1: no rule follows; the first must not be indented");
}

TEST(Flex, IsRefusedWithThePlaceAndTheCause) {
  std::string doubling = "D0 a\n";
  for (int i = 0; i < 60; ++i) {
    const std::string half = "{D" + std::to_string(i) + "}";
    doubling += "D" + std::to_string(i + 1) + " " + half + half + "\n";
  }
  const Pairs cases{{"a ;", "f.l: there is no line %%"},
                    {"%%\na\n  { f(); }", "3:3: an action must start on the line of its pattern"},
                    {"%%\n{X} ;", "2:1: {X} is not defined"},
                    {"X a{X}\n%%\n{X} ;", "1:4: {X} is defined by itself"},
                    {"X\n%%\na ;", "1:1: this definition has no pattern"},
                    {"%%\n<X>a ;", "2:2: expected a start condition"},
                    {"%%\n\"a ;\nb\" ;", "2:1: this quote is never closed"},
                    {"%%\na {\nb ;", "2:3: this action has a {"},
                    {"%%\na/b$ ;", "2:4: this rule has trailing context already"},
                    {"%%\na) ;", "2:2: this ) closes no group"},
                    {"%%\n<*> a ;", "2:4: no blank may come between start conditions"},
                    {"%%\na |", "2:3: no rule follows this |"},
                    {"%%\n<*>{\na ;", "2:1: this scope is never closed"},
                    {doubling + "%%\n{D60} ;", "limit of 2,000,000"}};
  for (const auto& [text, message] : cases) {
    const std::string error = error_of([typed = text] { flex(typed); });
    EXPECT_NE(error.find(message), std::string::npos) << error;
  }
}

}  // namespace
}  // namespace parsecheck::tests
