#include <cstdlib>
#include <iostream>
#include <map>

#include "formats/text/text.hpp"
#include "tests/regex/regexes.hpp"

// The whole-match results of Glenn Fowler's POSIX tests and of the RE2 authors' search tests.
namespace parsecheck::tests {
namespace {

std::vector<std::string> fields_of(std::string_view line, std::string_view separators) {
  std::vector<std::string> fields;
  for (std::size_t start = line.find_first_not_of(separators); start != std::string::npos;) {
    const std::size_t end = line.find_first_of(separators, start);
    fields.emplace_back(line.substr(start, end - start));
    start = line.find_first_not_of(separators, end);
  }
  return fields;
}

// The escapes of C that the files use.
std::string unescaped(std::string_view text) {
  std::string bytes;
  for (std::size_t i = 0; i < text.size(); ++i) {
    if (text[i] != '\\') {
      bytes += text[i];
    } else if (text[++i] == 'x') {
      bytes += static_cast<char>(std::stoi(std::string(text.substr(i + 1, 2)), nullptr, 16));
      i += 2;
    } else {
      bytes += text[i] == 'n' ? '\n' : text[i];
    }
  }
  return bytes;
}

bool has(std::string_view text, std::string_view part) { return text.find(part) != text.npos; }

// Told from the text alone, so that a pattern that the reader wrongly refuses fails the test.
std::optional<std::string> foreign_syntax(std::string_view text) {
  const std::pair<const char*, const char*> features[] = {
      {"a flag", "(?i (?m"},
      {"a word boundary", R"(\b \B)"},
      {"a Unicode class or code point", R"(\p \P \x{)"},
      {"the byte wildcard \\C", R"(\C)"},
      {"an octal escape", R"(\0 \1 \6)"},
  };
  for (const auto& [name, marks] : features) {
    for (const std::string& mark : fields_of(marks, " ")) {
      if (has(text, mark)) return name;
    }
  }
  return std::nullopt;
}

bool counts_characters(std::string_view text, std::string_view input) {
  const auto is_wide = [](char byte) { return static_cast<std::uint8_t>(byte) >= 0x80; };
  return std::ranges::any_of(input, is_wide) && (has(text, ".") || has(text, "[^"));
}

class RegexSamples : public RegularEngineTest {
 protected:
  void SetUp() override {
    const char* shared = std::getenv("PARSECHECK_SHARED");
    if (shared != nullptr) folder_ = std::string(shared) + "/samples/regex/";
    if (!std::filesystem::is_directory(folder_)) {
      GTEST_SKIP() << "there is no folder $PARSECHECK_SHARED/samples/regex";
    }
  }

  std::string read(const std::string& name) const { return read_bytes(folder_ + name).text; }

  TextMatch run(const std::string& text, const std::string& input) {
    ++ran_;
    return engine.matcher(pattern(text), budget)(input, budget);
  }

  void leave_out(const std::string& reason) { ++left_out_[reason]; }

  void report() const {
    EXPECT_GT(ran_, 0U);
    std::cout << "ran " << counted(ran_, "case") << '\n';
    for (const auto& [reason, count] : left_out_) {
      std::cout << "left out " << count << ": " << reason << '\n';
    }
  }

  // FLAGS PATTERN TEXT RESULT, where the result starts with the whole match.
  void run_posix_case(std::string flags, const std::string& text, std::string input,
                      const std::string& result) {
    if (flags.starts_with(':')) flags.erase(0, flags.rfind(':') + 1);
    if (!has(flags, "E")) return leave_out("not extended syntax");
    if (has(flags, "i") || has(flags, "n")) return leave_out("a flag");
    if (input == "NULL") input.clear();
    if (has(flags, "$")) input = unescaped(input);
    if (result.starts_with('(')) {
      const std::vector<std::string> offsets = fields_of(result, "(,)");
      const TextMatch match = run(text, input);
      const Span expected{std::stoul(offsets.at(0)), std::stoul(offsets.at(1))};
      EXPECT_EQ(show_span(match.search), show_span(expected));
      EXPECT_EQ(match.full, expected == (Span{0, input.size()}));
    } else if (result == "NOMATCH") {
      EXPECT_TRUE(run(text, input) == TextMatch{});
    } else {
      EXPECT_THROW(run(text, input), InputError);
    }
  }

  // The third and fourth results are the full match and the leftmost longest one.
  void run_re2_case(const std::string& text, const std::string& input, std::string_view line) {
    if (const std::optional<std::string> feature = foreign_syntax(text)) return leave_out(*feature);
    if (counts_characters(text, input)) return leave_out("it counts characters, not bytes");
    const std::vector<std::string> results = fields_of(line, ";");
    const TextMatch match = run(text, input);
    EXPECT_EQ(match.full, results.at(2) != "-");
    EXPECT_EQ(show_span(match.search), fields_of(results.at(3), " ").front());
  }

 private:
  std::string folder_;
  std::size_t ran_ = 0;
  std::map<std::string, std::size_t> left_out_;
};
INSTANTIATE_TEST_SUITE_P(Engines, RegexSamples, testing::Values("reference", "optimized"),
                         [](const auto& instance) { return instance.param; });

TEST_P(RegexSamples, Posix) {
  for (const std::string name : {"basic.dat", "nullsubexpr.dat", "repetition.dat"}) {
    const std::string file = read(name);
    std::string text;
    for (const std::string_view line : lines_of(file)) {
      const std::vector<std::string> fields = fields_of(line, "\t");
      if (fields.size() < 4 || line.starts_with('#') || line.starts_with("NOTE")) continue;
      SCOPED_TRACE(name + ": " + std::string(line));
      if (fields[1] != "SAME") text = fields[1];
      run_posix_case(fields[0], text, fields[2], fields[3]);
    }
  }
  report();
}

// Stanzas of quoted strings and quoted regexps, each regexp with a line of results for each string.
TEST_P(RegexSamples, Re2) {
  const std::string file = read("re2-search.txt");
  const std::vector<std::string_view> lines = lines_of(file);
  std::vector<std::string> inputs;
  bool in_strings = false;
  for (std::size_t i = 0; i < lines.size(); ++i) {
    if (lines[i] == "strings") inputs.clear();
    if (!lines[i].starts_with('"')) {
      in_strings = lines[i] == "strings";
      continue;
    }
    const std::string text = unescaped(lines[i].substr(1, lines[i].size() - 2));
    if (in_strings) {
      inputs.push_back(text);
      continue;
    }
    for (const std::string& input : inputs) {
      SCOPED_TRACE(text + " on " + show_text(input));
      run_re2_case(text, input, lines.at(++i));
    }
  }
  report();
}

}  // namespace
}  // namespace parsecheck::tests
