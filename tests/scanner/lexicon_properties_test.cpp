#include "oracle/scanner/properties.hpp"

#include "tests/support/engines.hpp"

namespace parsecheck::tests {
namespace {

template <class Property>
std::string lexicon_lie(Property property, void (*spoil)(LexiconEngine&)) {
  const Regex letter{.kind = Regex::Kind::bytes, .bytes = ByteSet::of('a')};
  const ScannerCase sample{{.rules = {{.pattern = letter}}}, {"a"}};
  Budget budget(ample_steps);
  LexiconEngine engine = optimized_lexicon_engine();
  EXPECT_EQ(describe(property(sample, engine, budget)), "agree");
  spoil(engine);
  return describe(property(sample, engine, budget));
}

TEST(LexiconProperties, ExposeAWrongColumn) {
  const auto spoil = [](LexiconEngine& engine) {
    engine.read = [](const Lexicon&, std::string_view, Budget&) {
      return optimized::LexedText{{0}, {{}}, {1}, {1, 1, 1}};
    };
  };
  EXPECT_EQ(lexicon_lie(lexers_agree, spoil),
            "rule 0 from 0 (1:1) to 1, the end at 1 (1:2) | "
            "rule 0 from 0 (1:1) to 1, the end at 1 (1:1)");
}

TEST(LexiconProperties, ExposeASpellingOfAnotherWord) {
  const auto spoil = [](LexiconEngine& engine) {
    engine.spell = [](const Lexicon&, const Word&, Budget&) { return optimized::Spelling{"aa"}; };
  };
  EXPECT_EQ(lexicon_lie(spellings_read_back, spoil), R"(a text with the same tokens | "aa")");
}

TEST(LexiconProperties, ExposeASpellerThatGivesUp) {
  const auto spoil = [](LexiconEngine& engine) {
    engine.spell = [](const Lexicon&, const Word& word, Budget&) {
      return word.size() == 1 ? optimized::Spelling{"a"} : optimized::Spelling{};
    };
  };
  EXPECT_EQ(lexicon_lie(spellings_read_back, spoil), R"("a~a", if ~ is skipped | no text)");
}

TEST(LexiconProperties, ExposeASpellerThatSpellsNothing) {
  const auto spoil = [](LexiconEngine& engine) {
    engine.spell = [](const Lexicon&, const Word&, Budget&) { return optimized::Spelling{}; };
  };
  EXPECT_TRUE(lexicon_lie(spellings_read_back, spoil).starts_with("a text for rule 0"));
}

TEST(LexiconProperties, ExposeAPlainWordOutsideTheLanguage) {
  const auto spoil = [](LexiconEngine& engine) {
    engine.plain_words = [](const Regex&, std::size_t, std::size_t, Budget&) {
      return std::vector<std::string>{"b"};
    };
  };
  EXPECT_EQ(lexicon_lie(plain_words_match, spoil), R"(distinct words of the rule | "b")");
}

TEST(LexiconProperties, ExposeALostMatch) {
  const auto spoil = [](LexiconEngine& engine) {
    engine.lazy_end = [](const Regex&, const std::vector<std::uint32_t>&, std::string_view,
                         Budget&) { return std::optional<std::size_t>(); };
  };
  EXPECT_EQ(lexicon_lie(lazy_rules_match, spoil), "a match of length 1 | a match of length 0");
}

}  // namespace
}  // namespace parsecheck::tests
