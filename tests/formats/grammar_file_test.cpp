#include "formats/grammar/grammar_file.hpp"

#include "formats/bnf/bnf.hpp"
#include "tests/formats/reading.hpp"

namespace parsecheck::tests {
namespace {

const char* const as_json = R"({"start":"S","terminals":["é"],"nonterminals":["S"],
  "rules":[{"lhs":"S","rhs":["é","S"]},{"lhs":"S","rhs":[]}]})";

std::string utf16(std::u16string_view text, bool big_endian) {
  std::string bytes;
  for (const char16_t unit : text) {
    bytes += static_cast<char>(big_endian ? unit >> 8 : unit);
    bytes += static_cast<char>(big_endian ? unit : unit >> 8);
  }
  return bytes;
}

TEST(GrammarFile, TakesFilesAsPeopleSaveThem) {
  const std::vector<std::pair<std::string, std::string>> files = {
      {"mark.bnf", "\uFEFFS -> é S\n| ε\n"},
      {"windows.BNF", "S -> é S\r\n| ε\r\n"},
      {"mac.txt", "S -> é S\r| ε\r"},
      {"latin1.bnf", "S\xA0-> \xE9 S |"},
      {"mixed.bnf", "# caf\xE9\nS → é S | ε"},
      {"little.bnf", utf16(u"\uFEFFS → é S\r\n| 𝜀", false)},
      {"big.bnf", utf16(u"\uFEFFS → é S\r\n| 𝜀", true)},
      {"unmarked.bnf", utf16(u"S → é S | ε", false)},
      {"upper.JSON", std::string("\uFEFF") + as_json},
      {"titled", std::string("# a list\n\u00A0") + as_json}};
  for (const auto& [name, bytes] : files) {
    EXPECT_EQ(write_bnf(read_grammar(SavedFile(name, bytes).path).grammar), "S -> é S | ε\n")
        << name;
  }
}

TEST(GrammarFile, SaysWhenTheEncodingCannotBeTold) {
  const SavedFile file("g.bnf", std::string("S\0\0\0→\0\0\0", 10));
  try {
    read_grammar(file.path);
    ADD_FAILURE();
  } catch (const InputError& error) {
    EXPECT_TRUE(std::string(error.what()).ends_with("save it as UTF-8."));
  }
}

TEST(GrammarFile, TheSuffixDecidesTheFormat) {
  const SavedFile file("g.Json", "S -> a");
  EXPECT_EQ(error_of([&] { read_grammar(file.path); }),
            file.path + ":1:1: not valid JSON: invalid literal");
}

TEST(GrammarFile, OverridesTheStartAndPassesOnWarnings) {
  const SavedFile file("g.bnf", "S -> aSb\nA -> a");
  const GrammarFile read = read_grammar(file.path, "A");
  EXPECT_EQ(read.grammar.names[read.grammar.start], "A");
  EXPECT_EQ(read.warnings.size(), 1);
  EXPECT_EQ(error_of([&] { read_grammar(file.path, "a"); }),
            file.path + ": the start symbol a is not a nonterminal of this grammar");
}

TEST(GrammarFile, SaysWhyAFileCannotBeRead) {
  EXPECT_EQ(error_of([] { read_grammar("missing.bnf"); }),
            "missing.bnf: cannot read: No such file or directory");
  EXPECT_EQ(error_of([] { read_grammar("."); }), ".: cannot read: Is a directory");
  const SavedFile huge("huge.bnf", "");
  std::filesystem::resize_file(huge.path, max_file_bytes + 1);
  EXPECT_EQ(error_of([&] { read_grammar(huge.path); }),
            huge.path + ": larger than the limit of 256 MiB");
}

TEST(Source, PutsTheCaretUnderTheCharacter) {
  const Source source{"g", "one\né\tx y\nthree"};
  EXPECT_STREQ(source.error_at(7, "why").what(), "g:2:3: why\n  é x y\n    ^");
  const Source long_line{"g", std::string(100'000, 'a')};
  EXPECT_LT(std::string(long_line.error_at(50'000, "why").what()).size(), 300);
}

}  // namespace
}  // namespace parsecheck::tests
