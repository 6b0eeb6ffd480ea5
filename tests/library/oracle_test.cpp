#include <algorithm>
#include <parsecheck/gtest.hpp>
#include <stdexcept>

#include "oracle/parser/engine.hpp"

namespace parsecheck::tests {
namespace {

using Parse = api::ParserGenerator::Parse;

// Our own parser behind the public interface, with a chance to spoil each answer.
class Spoilt : public api::ParserGenerator {
 public:
  explicit Spoilt(std::function<void(Parse&)> spoil = [](Parse&) {}) : spoil_(std::move(spoil)) {}

  Claims claims() const override { return promised; }

  Status build(const api::Grammar& given) override {
    grammar_ = {given.terminals, static_cast<Symbol>(given.terminals.size())};
    std::ranges::copy(given.nonterminals, std::back_inserter(grammar_.names));
    grammar_.start = symbols({given.start})[0];
    for (const auto& rule : given.rules) {
      grammar_.rules.push_back({symbols({rule.lhs})[0], symbols(rule.rhs)});
    }
    parser_ = optimized_grammar_engine().parser(grammar_, budget_);
    return status;
  }

  Parse parse(const api::Word& word, std::size_t max_trees) override {
    const ParseResult result = parser_(symbols(word), max_trees, budget_);
    Parse parse{.accept = result.accept, .error_at = result.error_at};
    for (const Tree& tree : result.trees) {
      parse.trees.emplace_back(tree.rules.begin(), tree.rules.end());
    }
    spoil_(parse);
    return parse;
  }

  Claims promised{.trees = Trees::all, .errors = true};
  Status status = Status::ok;

 private:
  Word symbols(const api::Word& names) const {
    Word word;
    for (const std::string& name : names) {
      word.push_back(std::ranges::find(grammar_.names, name) - grammar_.names.begin());
    }
    return word;
  }

  std::function<void(Parse&)> spoil_;
  Grammar grammar_;
  Budget budget_{std::uint64_t{1} << 40};
  WordParser parser_;
};

std::string complaint_about(Spoilt tool) {
  const auto result = api::keeps_its_claims(tool, {.cases = 40});
  return result ? "" : result.message();
}

void lose_trees(Parse& parse) { parse.trees.resize(std::min<std::size_t>(parse.trees.size(), 1)); }

TEST(Library, PassesARightTool) { EXPECT_EQ(complaint_about(Spoilt()), ""); }

TEST(Library, NamesEachKindOfWrongAnswer) {
  const auto first_tree = [](auto edit) {
    return [=](Parse& parse) {
      if (!parse.trees.empty()) edit(parse.trees[0]);
    };
  };
  const std::vector<std::pair<std::string, std::function<void(Parse&)>>> faults = {
      {"lost-tree", lose_trees},
      {"rejects-sentence", [](Parse& parse) { parse.accept = false; }},
      {"wrong-error-position", [](Parse& parse) { ++parse.error_at; }},
      {"wrong-tree", first_tree([](auto& tree) { tree.pop_back(); })},
      {"wrong-tree", first_tree([](auto& tree) { tree.push_back(0); })},
      {"wrong-tree", first_tree([](auto& tree) { tree[0] = 1000; })},
      {"crash", [](Parse&) { throw std::logic_error("oops"); }},
  };
  for (const auto& [kind, spoil] : faults) {
    const std::string said = complaint_about(Spoilt(spoil));
    EXPECT_TRUE(said.starts_with('\n' + kind + '\n')) << kind << said;
  }
}

TEST(Library, DoesNotPassWhatItCouldNotJudge) {
  Spoilt limited;
  limited.status = Spoilt::Status::limit;
  EXPECT_NE(complaint_about(limited).find("no case was judged"), std::string::npos);

  const auto once = [calls = 0](Parse& parse) mutable { parse.accept ^= calls++ == 0; };
  EXPECT_NE(complaint_about(Spoilt(once)).find("did not repeat"), std::string::npos);
}

TEST(Library, GivesAFailingCaseThatCanBeJudgedAgain) {
  Spoilt wrong(lose_trees);
  Spoilt right;
  const api::Case failing = api::Oracle(wrong).search().failing;
  EXPECT_EQ(api::Oracle(wrong).judge(failing).verdict, api::Verdict::fail);
  EXPECT_EQ(api::Oracle(right).judge(failing).verdict, api::Verdict::pass);
}

TEST(Library, ShrinksADrawnCaseStepByStep) {
  Spoilt wrong(lose_trees);
  api::Oracle oracle(wrong);
  const auto fails = [&](const api::Case& subject) {
    return oracle.judge(subject).verdict == api::Verdict::fail;
  };
  std::vector<api::Case> cases;
  for (std::uint64_t seed = 0; seed < 50; ++seed) cases.push_back(oracle.draw(seed));
  api::Case least;
  for (auto next = std::ranges::find_if(cases, fails); next != cases.end();) {
    least = *next;
    cases = api::smaller(least);
    next = std::ranges::find_if(cases, fails);
  }
  const std::string shown = testing::PrintToString(least);
  EXPECT_TRUE(shown.ends_with("S -> ε | ε\n  word     ε\n") ||
              shown.ends_with("S -> a | a\n  word     a\n"))
      << shown;
}

TEST(Library, MutatesAnyBytesIntoCasesThatARightToolPasses) {
  Spoilt tool;
  api::Oracle oracle(tool);
  std::vector<std::uint8_t> data(4096, 'x');
  std::size_t size = 3;
  EXPECT_EQ(oracle.fuzz(data.data(), size), -1);
  int judged = 0;
  for (unsigned seed = 0; seed < 100; ++seed) {
    size = oracle.mutate(data.data(), size, data.size(), seed);
    if (oracle.fuzz(data.data(), size) == 0) ++judged;
  }
  EXPECT_GT(judged, 50);
}

// It knows only patterns that are one character in a group.
class LetterFinder : public api::DialectEngine {
 public:
  Claims claims() const override { return {"pcre", {"groups", "offsets", "unicode"}}; }

  api::RegexEngine::Status compile(const std::string& pattern, const std::string&) override {
    letter_ = pattern.substr(1, pattern.size() - 2);
    return api::RegexEngine::Status::ok;
  }

  Match match(std::string_view text, std::size_t from) override {
    const std::size_t at = text.find(letter_, from);
    const Span span{at, at + letter_.size()};
    return {span, {forgets_groups ? std::nullopt : std::optional(span)}};
  }

  bool forgets_groups = false;

 private:
  std::string letter_;
};

TEST(Library, JudgesAnEngineWithADialect) {
  const api::Case subject{
      R"json({"dialect":"pcre","unicode":true,"pattern":"(é)","text":"é€é","from":1})json"};
  LetterFinder tool;
  EXPECT_EQ(api::Oracle(tool).judge(subject).verdict, api::Verdict::pass);
  tool.forgets_groups = true;
  EXPECT_EQ(api::Oracle(tool).judge(subject).verdict, api::Verdict::fail);
}

TEST(Library, RefusesClaimsAndCasesThatMakeNoSense) {
  Spoilt tool;
  EXPECT_THROW(api::Oracle(tool).judge({"{"}), std::runtime_error);
  EXPECT_THROW(api::Oracle(tool).judge({R"({"pattern":"a"})"}), std::runtime_error);
  tool.promised.unsupported = {"cylces"};
  EXPECT_THROW(api::Oracle{tool}, std::runtime_error);
}

}  // namespace
}  // namespace parsecheck::tests
