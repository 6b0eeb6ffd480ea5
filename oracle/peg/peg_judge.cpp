#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <nlohmann/json.hpp>

#include "formats/expression/json.hpp"
#include "formats/peg/peg.hpp"
#include "optimized/peg/packrat.hpp"
#include "oracle/adapter/replies.hpp"
#include "oracle/peg/peg.hpp"
#include "reference/peg/peg.hpp"

namespace parsecheck {
namespace {

constexpr auto peg_features = std::to_array<std::pair<std::string_view, bool PegShape::*>>({
    {"counts", &PegShape::counts},
    {"unicode", &PegShape::unicode},
    {"left-recursion", &PegShape::left_recursion},
    {"nullable-repeats", &PegShape::nullable_repeats},
});

class PegJudge {
 public:
  PegJudge(const PegCase& subject, Adapter& adapter, const PegClaims& claims, PegEngine engine,
           Examination& examination)
      : grammar_(subject.grammar),
        texts_(subject.inputs),
        adapter_(adapter),
        claims_(claims),
        engine_(engine),
        examination_(examination) {}

  void run() {
    const PegShape shape = peg_shape(grammar_);
    if (const auto lack = claims_.lack(shape)) {
      examination_.record(Skip{"the tool does not claim to support " + std::string(*lack)});
      return;
    }
    const Reply reply =
        adapter_.ask({{"op", "peg"}, {"grammar", expression_grammar_to_json(grammar_)}});
    if (shape.is_disputed) {
      const std::string reason = "tools differ about the grammar, so only a crash or a hang counts";
      const std::vector<Question> asked = questions();
      examination_.counts["words"]["skipped: " + reason] += asked.size();
      if (reply.root()["status"].text() == "ok" && !asked.empty()) ask(asked);
      examination_.record(Skip{reason});
      return;
    }
    const bool compiled = has_compiled(reply.root(), "the grammar is compiled", examination_);
    ++examination_.counts["grammars"][compiled ? "compiled" : reply.root()["status"].text()];
    if (compiled && !texts_.empty() && !judge_texts()) {
      examination_.record(Skip{"none of the texts could be judged"});
    }
  }

 private:
  struct Question {
    std::size_t input;
    PegMatch truth;
  };

  static constexpr std::uint64_t steps_per_text = 50'000'000;
  // Most tools remember nothing, and their exponential time is no defect.
  static constexpr std::uint64_t most_work = 30'000;

  void count(const std::string& sort) { ++examination_.counts["words"][sort]; }

  std::vector<Question> questions() {
    std::vector<Question> asked;
    for (std::size_t input = 0; input < texts_.size(); ++input) {
      const auto match = [&](Budget& budget) { return engine_(grammar_, texts_[input], budget); };
      if (!claims_.takes(texts_[input])) {
        count("skipped: the tool does not take such texts");
      } else if (auto truth = within(steps_per_text, match); !truth) {
        count("skipped: out of budget");
      } else if (truth->work > most_work) {
        count("skipped: too much backtracking");
      } else {
        asked.push_back({input, std::move(*truth)});
      }
    }
    return asked;
  }

  Reply ask(const std::vector<Question>& asked) {
    Json texts = Json::array();
    for (const Question& question : asked) texts.push_back(peg_utf8(texts_[question.input]));
    return adapter_.ask({{"op", "match"}, {"texts", std::move(texts)}});
  }

  // True if any was judged.
  bool judge_texts() {
    const std::vector<Question> asked = questions();
    if (asked.empty()) return false;
    const Reply reply = ask(asked);
    const std::vector<JsonField> results = results_of(reply.root(), asked.size(), "text");
    bool judged = false;
    for (std::size_t i = 0; i < asked.size(); ++i) {
      const auto& [input, truth] = asked[i];
      if (is_past_a_limit(results[i])) {
        count(fmt::format("skipped: {}", past_a_limit));
        continue;
      }
      judged = true;
      const bool is_whole = truth.end == texts_[input].size();
      count(is_whole ? "whole matches" : truth.end ? "prefix matches" : "non-matches");
      examination_.record(judge_text(truth, results[i]), input);
    }
    return judged;
  }

  Outcome judge_text(const PegMatch& truth, const JsonField& result) const {
    const auto end = result.find("end");
    if (!result.value().contains("end")) throw result.error(R"(expected "end", or "limit")");
    PegMatch got;
    if (end) got.end = end->number();
    if (got.end != truth.end) return compare_ends(grammar_, truth, got);
    if (end && claims_.spans) {
      for (const JsonField& span : result["spans"].items()) got.spans.push_back(read_span(span));
      return compare_spans(grammar_, truth, got);
    }
    // Tools differ about where to blame a predicate.
    if (end || !claims_.farthest || !truth.farthest.is_of_a_leaf) return Agree{};
    got.farthest = {result["farthest"].number(), true};
    return compare_farthest(grammar_, truth, got);
  }

  RuleSpan read_span(const JsonField& field) const {
    const std::vector<JsonField> parts = field.items();
    if (parts.size() != 3) throw field.error("expected [rule, start, end]");
    const auto name = std::ranges::find(grammar_.names, parts[0].text());
    if (name == grammar_.names.end()) throw parts[0].error("no rule has this name");
    return {static_cast<std::uint32_t>(name - grammar_.names.begin()), parts[1].number(),
            parts[2].number()};
  }

  const ExpressionGrammar& grammar_;
  const std::vector<std::u32string>& texts_;
  Adapter& adapter_;
  const PegClaims& claims_;
  PegEngine engine_;
  Examination& examination_;
};

}  // namespace

PegClaims PegClaims::from(const JsonField& hello) {
  PegClaims claims;
  if (const auto spans = hello.find("spans")) claims.spans = spans->boolean();
  if (const auto farthest = hello.find("farthest")) claims.farthest = farthest->boolean();
  const auto supports = hello.find("supports");
  for (const JsonField& name : supports ? supports->items() : std::vector<JsonField>()) {
    const auto is_named = [&](const auto& feature) { return feature.first == name.text(); };
    const auto* feature = std::ranges::find_if(peg_features, is_named);
    if (feature == peg_features.end()) {
      throw name.error("expected counts, unicode, left-recursion or nullable-repeats");
    }
    claims.supports.*(feature->second) = true;
  }
  return claims;
}

std::optional<std::string_view> PegClaims::lack(const PegShape& needs) const {
  for (const auto& [name, feature] : peg_features) {
    if (needs.*feature && !(supports.*feature)) return name;
  }
  return std::nullopt;
}

bool PegClaims::takes(std::u32string_view text) const {
  return supports.unicode || std::ranges::all_of(text, [](char32_t code) { return code <= 127; });
}

void judge_tool(const PegCase& subject, Adapter& adapter, const PegClaims& claims, Rigor rigor,
                Examination& examination) {
  const PegEngine engine = rigor == Rigor::fast ? optimized::match_peg : reference::match_peg;
  PegJudge(subject, adapter, claims, engine, examination).run();
}

}  // namespace parsecheck
