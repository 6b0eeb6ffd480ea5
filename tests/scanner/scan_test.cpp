#include "oracle/scanner/properties.hpp"
#include "reference/regex/regex.hpp"
#include "tests/regex/regexes.hpp"

namespace parsecheck::tests {
namespace {

Scanner rules(const std::vector<std::string>& patterns) {
  Scanner scanner;
  for (const std::string& text : patterns) scanner.rules.push_back({pattern(text)});
  return scanner;
}

// Words outside quotes, and anything inside them.
Scanner quoting() {
  return {{{.pattern = pattern("[a-z]+")},
           {.pattern = pattern("'"), .switch_to = 1},
           {.pattern = pattern("'"), .conditions = {1}, .switch_to = 0},
           {.pattern = pattern("[^']+"), .conditions = {1}}},
          {"INITIAL", "QUOTED"}};
}

class Scanners : public testing::TestWithParam<std::string> {
 protected:
  const ScannerEngine& engine =
      GetParam() == "reference" ? reference_scanner_engine() : optimized_scanner_engine();
  Budget budget{ample_steps};

  // "RULE:TEXT" for each token, and "!OFFSET" for an error.
  std::string tokens(const Scanner& scanner, const std::string& text) {
    const ScanResult result = engine.scan(scanner, text, budget);
    std::string shown;
    for (const auto& [rule, start, end] : result.tokens) {
      shown += std::to_string(rule) + ":" + text.substr(start, end - start) + " ";
    }
    return shown + (result.error_at ? "!" + std::to_string(*result.error_at) : "end");
  }
};
INSTANTIATE_TEST_SUITE_P(Engines, Scanners, testing::Values("reference", "optimized"),
                         [](const auto& instance) { return instance.param; });

TEST_P(Scanners, TakeTheLongestMatchAndThenTheFirstRule) {
  EXPECT_EQ(tokens(rules({"if", "[a-z]+", ","}), "if,iffy,i"), "0:if 2:, 1:iffy 2:, 1:i end");
  EXPECT_EQ(tokens(rules({"[a-z]+", "if"}), "if"), "0:if end");
}

TEST_P(Scanners, NeverTakeAnEmptyMatchOrGiveUpALongOne) {
  EXPECT_EQ(tokens(rules({"a*"}), "aab"), "0:aa !2");
  EXPECT_EQ(tokens(rules({"a*"}), ""), "end");
  EXPECT_EQ(tokens(rules({"a", "ab", "bc"}), "abc"), "1:ab !2");
}

TEST_P(Scanners, BackUpFromAMatchThatNeverComes) {
  const Scanner scanner = rules({"ab", "(ab)*c"});
  std::string text;
  for (int i = 0; i < 50; ++i) text += "ab";
  EXPECT_TRUE(engine.count(scanner, text, budget) == ScanResult{.count = 50});
  EXPECT_TRUE(engine.count(scanner, text + "c", budget) == ScanResult{.count = 1});
}

TEST_P(Scanners, KeepTheStatesOfDifferentRulesApart) {
  const Dfa dfa = engine.dfa(rules({"a", "[ab]"}), 0, false, budget);
  EXPECT_EQ(dfa.state_count(), 3U);
  EXPECT_EQ(reference::label_of(dfa, "a"), 0U);
  EXPECT_EQ(reference::label_of(dfa, "b"), 1U);
}

TEST_P(Scanners, SwitchConditions) {
  EXPECT_EQ(tokens(quoting(), "a'b c'd e"), "0:a 1:' 3:b c 2:' 0:d !7");
}

TEST_P(Scanners, KnowWhereLinesStart) {
  Scanner scanner = rules({"a", "a", "\\n"});
  scanner.rules[0].line_start = true;
  EXPECT_EQ(tokens(scanner, "aa\na"), "0:a 1:a 2:\n 0:a end");
}

TEST_P(Scanners, CountTrailingContextButLeaveIt) {
  Scanner scanner = rules({"aab", "a*", "[abc]"});
  scanner.rules[1].trailing = pattern("a*bc");
  EXPECT_EQ(tokens(scanner, "aabc"), "1:aa 2:b 2:c end");
}

const ScannerEngine& truthful() { return reference_scanner_engine(); }

ScanResult scan_backwards(const Scanner& scanner, std::string_view text, Budget& budget) {
  Scanner reversed = scanner;
  std::ranges::reverse(reversed.rules);
  return truthful().scan(reversed, text, budget);
}

TEST(ScannerProperties, ExposeWrongTokens) {
  const ScannerCase sample{rules({"a", "b"}), {"", "ab"}};
  const auto lie = [](ScannerEngine& engine) { engine.scan = scan_backwards; };
  for (const auto property : {scans_agree, tokens_follow_dfas}) {
    EXPECT_EQ(exposed_lie(property, sample, truthful(), lie), "rule 0 at 0-1 | rule 1 at 0-1");
  }
}

TEST(ScannerProperties, ExposeWrongPriorities) {
  const auto lie = [](ScannerEngine& engine) {
    engine.dfa = [](const Scanner& scanner, Condition condition, bool, Budget& budget) {
      return truthful().dfa(scanner, condition, false, budget);
    };
  };
  ScannerCase sample{rules({"a", "a"})};
  sample.scanner.rules[0].line_start = true;
  EXPECT_EQ(exposed_lie(priorities_agree, sample, truthful(), lie),
            R"(in INITIAL at a line's start: accept "a" | accept "a" with label 1)");
}

TEST(ScannerProperties, ExposeWrongCounts) {
  const auto lie = [](ScannerEngine& engine) {
    engine.count = [](const Scanner&, std::string_view text, Budget&) {
      return ScanResult{.count = text.size()};
    };
  };
  EXPECT_EQ(exposed_lie(counts_agree, {rules({"a+"}), {"aa"}}, truthful(), lie),
            "the count 1 | the count 2");
  EXPECT_EQ(exposed_lie(counts_agree, {rules({"a+"}), {"ab"}}, truthful(), lie),
            "an error at 1 | the end");
}

TEST(ScannerProperties, ExposeALostSwitch) {
  const auto lie = [](ScannerEngine& engine) {
    engine.scan = [](const Scanner& scanner, std::string_view text, Budget& budget) {
      Scanner stuck = scanner;
      for (ScannerRule& rule : stuck.rules) rule.switch_to.reset();
      return truthful().scan(stuck, text, budget);
    };
  };
  EXPECT_EQ(exposed_lie(conditions_agree, {quoting(), {" 'a"}}, truthful(), lie),
            "starting in QUOTED: rule 0 at 2-3 | rule 3 at 2-3");
  EXPECT_TRUE(exposed_lie(conditions_agree, {rules({"a"}), {"aa"}}, truthful(), lie)
                  .ends_with("rule 1 at 1-2 | rule 0 at 1-2"));
}

// Only the one method stops a byte early.
template <optimized::ScanMethod Method>
void break_method(ScanMethods& engine) {
  engine.scan = [](const Scanner& scanner, std::string_view text,
                   const optimized::ScanOptions& options, Budget& budget) {
    if (options.method == Method) text.remove_suffix(1);
    return truthful().scan(scanner, text, budget);
  };
}

TEST(ScannerProperties, ExposeEachMethod) {
  using enum optimized::ScanMethod;
  const ScannerCase sample{rules({"ab", "(ab)*c"}), {"abab"}};
  EXPECT_EQ(exposed_lie(backing_up_agrees, sample, ScanMethods{}, break_method<backing_up>),
            "rule 0 at 2-4 | an error at 2");
  EXPECT_EQ(exposed_lie(memoized_scans_agree, sample, ScanMethods{}, break_method<memoized>),
            "rule 0 at 2-4 | an error at 2");
  EXPECT_EQ(exposed_lie(forgetful_scans_agree, sample, ScanMethods{}, break_method<fastest>),
            "fastest, a cache of 0 bytes: rule 0 at 2-4 | an error at 2");
}

TEST(ScannerProperties, ExposeAMemoThatTheCaseAloneWouldNotUse) {
  const auto lie = [](ScanMethods& engine) {
    // It believes that a rule which failed at the start fails everywhere.
    engine.scan = [](const Scanner& scanner, std::string_view text, const optimized::ScanOptions&,
                     Budget& budget) {
      Scanner hopeless = scanner;
      for (ScannerRule& rule : hopeless.rules) {
        if (truthful().scan({{rule}}, text, budget).count == 0) rule.conditions.clear();
      }
      return truthful().scan(hopeless, text, budget);
    };
  };
  EXPECT_TRUE(exposed_lie(memoized_scans_agree, {rules({"b"}), {"aaaab"}}, ScanMethods{}, lie)
                  .ends_with("added: rule 1 at 1-5 | rule 2 at 1-2"));
}

}  // namespace
}  // namespace parsecheck::tests
