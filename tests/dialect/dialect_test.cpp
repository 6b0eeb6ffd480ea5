#include <gtest/gtest.h>

#include <filesystem>
#include <iostream>
#include <nlohmann/json.hpp>
#include <sstream>

#include "fuzz/dialect/dialect.hpp"
#include "fuzz/shrinker.hpp"

namespace parsecheck::dialect {
namespace {

Pattern pattern_of(const std::string& name, const std::string& text, const char* flags = "") {
  return read({"pattern", text}, *dialect_named(name), flags_named(flags));
}

// The match and its groups, as in "(0,1)(?,?)". The two engines have to agree on it.
std::string spans_of(const Pattern& pattern, const std::u32string& text, std::size_t from = 0) {
  const Problem problem = posed(pattern, {text, from}).problem;
  const Goal goal = pattern.dialect->is_posix() ? Goal::posix : Goal::first;
  Budget budget(200'000'000);
  const std::optional<Match> match = by_machine(problem, goal, budget);
  EXPECT_EQ(match_to_json(match), match_to_json(by_reference(problem, goal, budget)));
  if (!match) return "NOMATCH";
  Groups spans = match->groups;
  spans.insert(spans.begin(), match->span);
  std::string shown;
  for (const auto& span : spans) {
    shown +=
        span ? '(' + std::to_string(span->start) + ',' + std::to_string(span->end) + ')' : "(?,?)";
  }
  return shown;
}

TEST(Dialects, PartWhereTheirEnginesDo) {
  struct Row {
    const char *dialect, *pattern, *flags, *text, *spans;
  };
  const std::vector<Row> rows{
      {"ecmascript", "(a*)*", "", "a", "(0,1)(0,1)"},
      {"pcre", "(a*)*", "", "a", "(0,1)(1,1)"},
      {"re2", "(a*)*", "", "a", "(0,1)(0,1)"},
      {"pcre", "(|a){0,2}b", "", "ab", "(0,2)(0,1)"},
      {"perl", "(|a){0,2}b", "", "ab", "(0,2)(1,1)"},
      {"python", "(|a){0,2}b", "", "ab", "(0,2)(1,1)"},
      {"ecmascript", "(z)((a+)?(b+)?(c))*", "", "zaacbbbcac", "(0,10)(0,1)(8,10)(8,9)(?,?)(9,10)"},
      {"pcre", "(?:(a)|b)*", "", "ab", "(0,2)(0,1)"},
      {"ecmascript", "(a)?\\1b", "", "b", "(0,1)(?,?)"},
      {"java", "(a)?\\1b", "", "b", "NOMATCH"},
      {"ecmascript", "(?<=(\\d+)(\\d+))$", "", "1053", "(4,4)(0,1)(1,4)"},
      {"pcre", "(?<=(a|ba))c", "", "bac", "(2,3)(0,2)"},
      {"java", "(?<=(a|ba))c", "", "bac", "(2,3)(1,2)"},
      {"python", "a$", "", "a\n", "(0,1)"},
      {"re2", "a$", "", "a\n", "NOMATCH"},
      {"python", "(?m)\\n^", "", "\n", "(0,1)"},
      {"pcre", "(?m)\\n^", "", "\n", "NOMATCH"},
      {"pcre", "a*+a|(?>b|bc)d", "", "aabcd", "NOMATCH"},
      {"ecmascript", "\\w", "iu", "ſ", "(0,1)"},
      {"ecmascript", "s", "i", "ſ", "NOMATCH"},
      {"ecmascript", "(?i:a(?-i:b))", "", "ABAb", "(2,4)"},
      {"python", "\\w+", "u", "€é1", "(1,3)"},
      {"posix", "(a|ab)(c|bcd)(d*)", "", "abcd", "(0,4)(0,2)(2,3)(3,4)"},
      {"posix", "(b|bb)*", "", "bb", "(0,2)(0,2)"},
  };
  for (const Row& row : rows) {
    EXPECT_EQ(spans_of(pattern_of(row.dialect, row.pattern, row.flags), decoded(row.text)),
              row.spans)
        << row.dialect << ' ' << row.pattern;
  }
  EXPECT_EQ(spans_of(pattern_of("pcre", "^|(?<=\\Ba)"), U"aa", 2), "(2,2)");
}

TEST(Dialects, LeaveOpenWhatTheyDoNotDocument) {
  EXPECT_TRUE(latitude_of(pattern_of("java", "(|a)*")).end);
  EXPECT_FALSE(latitude_of(pattern_of("pcre", "(|a)*")).end);
  EXPECT_EQ(latitude_of(pattern_of("perl", "(?!(a))(b)")).groups, (std::vector{true, false}));
  EXPECT_TRUE(latitude_of(pattern_of("perl", "(?!(a))\\1")).everything);
  EXPECT_NE(posed(pattern_of("icu", "(?i)ß", "u"), {U"SS"}).doubt, "");
  EXPECT_EQ(posed(pattern_of("pcre", "(?i)ß", "u"), {U"SS"}).doubt, "");
  EXPECT_NE(posed(pattern_of("re2", "\\w", "u"), {U"é"}).doubt, "");
}

TEST(Dialects, ReadBackWhatTheyWrite) {
  Random random(1);
  for (int left = 2000; left > 0; --left) {
    const Pattern pattern = random_dialect_case(random, 100).pattern;
    ASSERT_TRUE(normalized(pattern) == pattern) << written(pattern).pattern;
  }
}

TEST(Dialects, NeverShrinkToALongerPattern) {
  Random random(2);
  const auto length = [](const Case& subject) {
    return decoded(written(as<DialectCase>(subject).pattern).pattern).size();
  };
  for (int left = 60; left > 0; --left) {
    const Case subject = Case(random_dialect_case(random, 100)).keeping_inputs(0, 1);
    for (const Case& smaller : smaller_cases(subject)) ASSERT_LE(length(smaller), length(subject));
  }
}

TEST(Dialects, ChecksCatchAnEngineThatForgetsARule) {
  const Engine liar = [](const Problem& problem, Goal goal, Budget& budget) {
    Problem changed = problem;
    changed.rules.unset_matches = true;
    return by_machine(changed, goal, budget);
  };
  const DialectCase subject{pattern_of("pcre", "(a)?\\1b"), {{U"b"}}};
  for (const auto property : {first_matches_agree, longest_matches_agree, whole_matches_agree}) {
    Budget budget(steps_per_check);
    EXPECT_TRUE(std::holds_alternative<Mismatch>(property(subject, liar, budget)));
    EXPECT_TRUE(std::holds_alternative<Agree>(property(subject, by_machine, budget)));
  }
}

TEST(Dialects, TheScreenIsCheckedForWrongAnswersAndForIgnoredDoubts) {
  const Screen liar = [](const DialectCase& subject, Goal) {
    return std::vector<std::optional<Truth>>(subject.inputs.size(), Truth{std::nullopt, false});
  };
  const DialectCase wrong{pattern_of("pcre", "a+"), {{U"ba"}}};
  const DialectCase open{pattern_of("pcre", "\\d"), {{U"a"}, {U"\u00b2"}}};
  for (const DialectCase& subject : {wrong, open}) {
    Budget budget(steps_per_check);
    EXPECT_TRUE(std::holds_alternative<Mismatch>(quick_truths_hold(subject, liar, budget)));
    EXPECT_TRUE(std::holds_alternative<Agree>(quick_truths_hold(subject, quick_truths, budget)));
  }
  EXPECT_EQ(quick_truths(wrong, Goal::first)[0], (Truth{Match{{1, 2}}, false}));
}

TEST(Dialects, TheMachineStaysPolynomialAndTheScreenGivesUp) {
  const DialectCase subject{pattern_of("pcre", "(a*)*(a|aa)*b"), {{std::u32string(5000, 'a')}}};
  Budget budget(5'000'000);
  EXPECT_FALSE(by_machine(posed(subject.pattern, subject.inputs[0]).problem, Goal::first, budget));
  EXPECT_FALSE(quick_truths(subject, Goal::first)[0]);
}

// The submatches of Glenn Fowler's POSIX tests and of the RE2 authors' search tests.
class DialectSamples : public testing::Test {
 protected:
  void SetUp() override {
    const char* shared = std::getenv("PARSECHECK_SHARED");
    if (shared != nullptr) folder_ = std::string(shared) + "/samples/regex/";
    if (!std::filesystem::is_directory(folder_)) {
      GTEST_SKIP() << "there is no folder $PARSECHECK_SHARED/samples/regex";
    }
  }

  std::string file(const std::string& name) const { return read_bytes(folder_ + name).text; }

  static std::vector<std::string> split(std::string_view line, char separator) {
    std::vector<std::string> fields;
    std::istringstream stream{std::string(line)};
    for (std::string field; std::getline(stream, field, separator);) {
      if (!field.empty()) fields.push_back(field);
    }
    return fields;
  }

  // Groups at the end that are unset may be left out.
  static std::string without_unset_tail(std::string spans) {
    while (spans.ends_with("(?,?)")) spans.resize(spans.size() - 5);
    return spans;
  }

 private:
  std::string folder_;
};

// FLAGS PATTERN TEXT SPANS. Where Go or Rust changed a line, the original is the comment above it.
TEST_F(DialectSamples, Posix) {
  std::size_t ran = 0;
  for (const std::string name : {"basic.dat", "nullsubexpr.dat", "repetition.dat"}) {
    const std::string text = file(name);
    std::string source;
    for (std::string_view line : lines_of(text)) {
      std::vector<std::string> fields = split(line, '\t');
      if (fields.size() < 4 || line.starts_with("NOTE")) continue;
      if (fields[1] != "SAME") source = fields[1];
      const std::string flags = fields[0].substr(fields[0].find_last_of(":#") + 1);
      const bool is_posix = source.find("(?") == source.npos && source.find("*?") == source.npos;
      const bool is_changed = fields.size() > 4 && (fields[4] == "RE2/Go" || fields[4] == "Rust");
      if ((flags != "E" && flags != "BE") || is_changed || !is_posix ||
          !(fields[3].starts_with('(') || fields[3] == "NOMATCH")) {
        continue;
      }
      SCOPED_TRACE(name + ": " + std::string(line));
      const std::u32string input = decoded(fields[2] == "NULL" ? "" : fields[2]);
      EXPECT_EQ(without_unset_tail(spans_of(pattern_of("posix", source), input)),
                without_unset_tail(fields[3]));
      ++ran;
    }
  }
  std::cout << "ran " << ran << " cases\n";
  EXPECT_GT(ran, 300U);
}

// Each regexp has a line for each string, whose second result is the first match with its groups.
TEST_F(DialectSamples, Re2) {
  const std::string text = file("re2-search.txt");
  const std::vector<std::string_view> lines = lines_of(text);
  // The byte wildcard, octal escapes, properties other than general categories, and inner flags.
  const auto foreign = split(R"x(\C \0 \1 \6 Greek {^ {Any \pN :(?m) :(?i))x", ' ');
  std::vector<std::string> inputs;
  std::size_t ran = 0;
  std::size_t left_out = 0;
  bool in_strings = false;
  for (std::size_t i = 0; i < lines.size(); ++i) {
    if (lines[i] == "strings") inputs.clear();
    if (!lines[i].starts_with('"')) {
      in_strings = lines[i] == "strings";
      continue;
    }
    // The file counts bytes, so only ASCII is compared.
    const Json quoted = Json::parse(lines[i], nullptr, false);
    const std::string unquoted = quoted.is_string() ? quoted.get<std::string>() : "\xff";
    if (in_strings) inputs.push_back(unquoted);
    for (std::size_t k = 0; !in_strings && k < inputs.size(); ++k) {
      const std::string result = split(lines.at(++i), ';').at(1);
      if (std::ranges::any_of(unquoted + inputs[k], [](char byte) { return (byte & 0x80) != 0; }) ||
          std::ranges::any_of(foreign,
                              [&](const auto& it) { return unquoted.find(it) != unquoted.npos; })) {
        ++left_out;
        continue;
      }
      std::string expected;
      for (std::string span : split(result, ' ')) {
        expected += span == "-" ? "(?,?)" : '(' + span.replace(span.find('-'), 1, ",") + ')';
      }
      SCOPED_TRACE(unquoted + " on " + inputs[k]);
      EXPECT_NO_THROW(EXPECT_EQ(spans_of(pattern_of("re2", unquoted, "u"), decoded(inputs[k])),
                                result == "-" ? "NOMATCH" : expected));
      ++ran;
    }
  }
  std::cout << "ran " << ran << " cases, and left out " << left_out << '\n';
  EXPECT_GT(ran, 1000U);
}

}  // namespace
}  // namespace parsecheck::dialect
