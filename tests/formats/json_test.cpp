#include <nlohmann/json.hpp>

#include "formats/json/grammar.hpp"
#include "tests/formats/reading.hpp"
#include "tests/support/grammars.hpp"

namespace parsecheck::tests {
namespace {

const std::string sample = R"({
  "start": "S",
  "terminals": ["a",",]\""],
  "nonterminals": ["S"],
  "rules": [
    {"lhs":"S","rhs":["a","S"],"prec":",]\""},
    {"lhs":"S","rhs":[]}
  ],
  "precedence": [
    {"assoc":"right","terminals":["a"]}
  ]
}
)";

Grammar read(const std::string& text) {
  const Source source{"g", text};
  const Json document = parse_json(source);
  return grammar_from_json(JsonField(document, source));
}

std::string error_after(const std::string& from, const std::string& to) {
  return error_of([&] { read(std::string(sample).replace(sample.find(from), from.size(), to)); });
}

TEST(GrammarJson, WritesWhatItRead) {
  const Grammar expected{
      {"a", ",]\"", "S"}, 2, 2, {{2, {0, 2}, 1}, {2, {}}}, {{Associativity::right, {0}}}};
  EXPECT_EQ(read(sample), expected);
  EXPECT_EQ(to_line(grammar_to_json(expected)), Json::parse(sample).dump());
}

TEST(Json, IndentsADocument) {
  EXPECT_EQ(to_document(Json::parse(R"({"a":[1]})")), "{\n  \"a\": [\n    1\n  ]\n}\n");
}

TEST(GrammarJson, KeepsATerminalApartFromANonterminalOfItsName) {
  const Grammar grammar = grammar_of("S -> 'S' S1 S");
  const Grammar copy = read(to_line(grammar_to_json(grammar)));
  EXPECT_EQ(copy.names, (std::vector<std::string>{"S", "S1", "S2"}));
  EXPECT_EQ(copy.rules, grammar.rules);
}

TEST(GrammarJson, ErrorsNameThePlaceAndTheCause) {
  EXPECT_EQ(error_after(R"("start": "S",)", ""), R"(g:1:1: the key "start" is missing)");
  EXPECT_EQ(error_after(R"("S",)", R"("a",)"), R"(g:2:12: start: "a" is not a nonterminal)");
  EXPECT_EQ(error_after(R"(["S"])", R"(["S", "a"])"),
            R"(g:4:25: nonterminals[1]: "a" is declared twice)");
  EXPECT_EQ(error_after(R"(["S"])", R"([""])"),
            "g:4:20: nonterminals[0]: a symbol's name cannot be empty");
  EXPECT_EQ(error_after("[]", R"(["b"])"),
            R"(g:7:23: rules[1].rhs[0]: "b" is not among the terminals or nonterminals)");
  EXPECT_EQ(error_after("[]", "7"), "g:7:22: rules[1].rhs: expected a list, found 7");
  EXPECT_EQ(error_after("[]", R"([],"prec":"S")"),
            R"(g:7:32: rules[1].prec: "S" is not a terminal)");
  EXPECT_EQ(error_after("right", "up"),
            R"(g:10:14: precedence[0].assoc: "up" is not left, right, nonassoc or precedence)");
  EXPECT_EQ(error_after(R"(["a"])", R"(["a","a"])"),
            R"(g:10:39: precedence[0].terminals[1]: "a" already has a precedence)");
  EXPECT_EQ(error_after("[]}", "[]},"),
            "g:8:3: not valid JSON: unexpected ']'; expected '[', '{', or a literal");
}

TEST(GrammarJson, ReadsAndWritesWords) {
  const Grammar grammar = grammar_of("S -> a b");
  const Source source{"w", R"([["b","a"],["S"]])"};
  const Json document = parse_json(source);
  const std::vector<JsonField> words = JsonField(document, source).items();
  EXPECT_EQ(word_from_json(grammar, words[0]), (Word{1, 0}));
  EXPECT_EQ(error_of([&] { word_from_json(grammar, words[1]); }),
            R"(w:1:13: [1][0]: "S" is not a terminal of the grammar)");
}

TEST(JsonField, TakesOnlyWholeNumbers) {
  const Source source{"n", "[7,-1,1.5]"};
  const Json document = parse_json(source);
  const std::vector<JsonField> numbers = JsonField(document, source).items();
  EXPECT_EQ(numbers[0].number(), 7);
  EXPECT_THROW(numbers[1].number(), InputError);
  EXPECT_THROW(numbers[2].number(), InputError);
}

TEST(Json, RefusesWhatPassesItsLimits) {
  const auto error_for = [](const std::string& text) {
    return error_of([&] { parse_json({"j", text}); });
  };
  EXPECT_EQ(error_for(std::string(max_json_depth, '[') + std::string(max_json_depth, ']')),
            "no error");
  EXPECT_EQ(error_for('"' + std::string(2 * max_json_depth, '[') + '"'), "no error");
  EXPECT_EQ(error_for(std::string(1'000'000, '[')), "j:1:10001: nested deeper than 10000 levels");
  std::string wide = "{";
  for (std::size_t key = 0; key <= max_json_keys; ++key) wide += "\"k\":0,";
  EXPECT_TRUE(error_for(wide).ends_with("more than 50000 keys in an object"));
  std::string numbers = "[";
  for (std::size_t value = 0; value <= max_json_values; ++value) numbers += "0,";
  EXPECT_TRUE(error_for(numbers).ends_with("more than 20000000 values"));
  EXPECT_EQ(error_for("1e999"), "j: not valid JSON: number overflow parsing '1e999'");
  EXPECT_EQ(error_for(std::string("{}\0x", 4)), "j:1:3: not valid JSON: a zero byte");
}

}  // namespace
}  // namespace parsecheck::tests
