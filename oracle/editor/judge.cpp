// Judges each version of a document. A wrong answer after an edit is asked again without the edits:
// it is a defect of reparsing only if a fresh parse is right.

#include <fmt/format.h>

#include <algorithm>
#include <nlohmann/json.hpp>
#include <stdexcept>

#include "formats/expression/json.hpp"
#include "formats/peg/peg.hpp"
#include "optimized/ebnf/expansion.hpp"
#include "optimized/peg/packrat.hpp"
#include "oracle/adapter/replies.hpp"
#include "oracle/editor/editor.hpp"
#include "oracle/editor/nodes.hpp"
#include "reference/ebnf/ebnf.hpp"
#include "reference/editor/lexemes.hpp"

namespace parsecheck {
namespace {

constexpr std::uint64_t steps_per_editor_case = 300'000'000;
constexpr std::uint64_t steps_per_version = 100'000'000;

// The results of one "read" request: for each document, one for each version.
class Readings {
 public:
  Readings(Adapter& adapter, const std::vector<Document>& documents)
      : reply_(adapter.ask({{"op", "read"}, {"documents", documents_to_json(documents)}})) {
    for (const JsonField& result : results_of(reply_.root(), documents.size(), "document")) {
      const std::size_t versions = documents[results_.size()].edits.size() + 1;
      if (results_.emplace_back(result.items()).size() != versions) {
        throw result.error("expected " + counted(versions, "result") + ", one for each version");
      }
    }
  }

  const std::vector<JsonField>& operator[](std::size_t document) const {
    return results_[document];
  }

 private:
  Reply reply_;
  std::vector<std::vector<JsonField>> results_;
};

// Counts each version, and records the first wrong one of each document. `judge` gives the outcome
// of a version, and names its sort for the count.
template <class JudgeVersion>
void judge_documents(const std::vector<Document>& documents, const Readings& readings,
                     Examination& examination, JudgeVersion judge) {
  bool judged = false;
  for (std::size_t input = 0; input < documents.size(); ++input) {
    const std::vector<std::u32string> versions = documents[input].versions();
    Outcome worst = Agree{};
    for (std::size_t i = 0; i < versions.size() && !std::holds_alternative<Mismatch>(worst); ++i) {
      std::string sort;
      const JsonField& result = readings[input][i];
      Outcome outcome =
          is_past_a_limit(result) ? Skip{past_a_limit} : judge(versions[i], i > 0, result, sort);
      const auto* skip = std::get_if<Skip>(&outcome);
      ++examination.counts["words"][skip != nullptr ? "skipped: " + skip->reason : sort];
      judged = judged || skip == nullptr;
      if (i > 0 && skip == nullptr) ++examination.counts["edits"]["judged"];
      if (auto* mismatch = std::get_if<Mismatch>(&outcome); mismatch != nullptr && i > 0) {
        mismatch->expected = fmt::format("after edit {}, {}", i, mismatch->expected);
      }
      if (!std::holds_alternative<Agree>(outcome)) worst = std::move(outcome);
    }
    if (!std::holds_alternative<Skip>(worst)) examination.record(std::move(worst), input);
  }
  if (!judged) examination.record(Skip{"none of the texts could be judged"});
}

// The nodes of a sentence, and none for any other text.
std::vector<ExpectedNode> true_nodes(const EditorCase& subject, const Grammar& plain,
                                     const WordParser& parse, std::u32string_view text, Rigor rigor,
                                     Budget& budget) {
  const std::optional<Word> word = reference::word_in(subject, text);
  const ParseResult result = word ? parse(*word, 1, budget) : ParseResult{};
  if (!result.accept) return {};
  const EbnfTree tree = optimized::without_helpers(subject.grammar, plain, result.trees.at(0));
  if (rigor == Rigor::confirming &&
      !reference::is_ebnf_tree(subject.grammar, tree, *word, budget)) {
    throw std::logic_error(
        "a defect of parsecheck: the reference rejects a tree of its own engine");
  }
  std::vector<Lexeme> tokens = reference::lexemes(subject.spellings, text);
  std::erase_if(tokens, [&](const Lexeme& it) { return it.spelling >= subject.terminal_count(); });
  return placed_nodes(subject.grammar, tree, tokens, text.size());
}

Outcome judge_reading(const EditorCase& subject, const EditorClaims& claims,
                      std::u32string_view text, const std::vector<ExpectedNode>& right,
                      const JsonField& result) {
  if (is_past_a_limit(result)) return Skip{past_a_limit};
  const bool accepted = result["accept"].boolean();
  if (accepted && right.empty()) {
    return Mismatch{
        .expected = "an error", .got = "none is reported", .kind = Defect::accepts_non_sentence};
  }
  if (!accepted && !right.empty()) {
    return Mismatch{.expected = "no error", .got = "an error", .kind = Defect::rejects_sentence};
  }
  if (accepted) return judge_nodes(right, result);
  return claims.recovery ? judge_recovery(subject, text, result) : Agree{};
}

// Tools expand operators differently, so a conflict is not judged.
bool has_built_for_text(const EditorCase& subject, Adapter& adapter, const EditorClaims& claims,
                        Examination& examination) {
  Json request = json_of(EditorCase{subject.grammar, subject.spellings});
  request.erase("documents");
  request["op"] = "text";
  const Reply reply = adapter.ask(request);
  const std::string& status = reply.root()["status"].text();
  ++examination.counts["grammars"][status == "ok" ? "built" : status];
  const ParserClaims& parser = claims.rules.parser;
  if (status == "conflict" || (status == "refused" && parser.builds_some)) {
    examination.record(Skip{"the tool built no parser, which its own expansion may justify"});
    return false;
  }
  return has_compiled(reply.root(), "a parser for these rules and tokens", examination);
}

bool has_edits(const std::vector<Document>& documents) {
  return std::ranges::any_of(documents, [](const Document& it) { return !it.edits.empty(); });
}

// What of a PEG tool's result must not depend on the edits that led to the text.
std::string claimed_part(const JsonField& result, const PegClaims& claims) {
  if (!result.value().contains("end")) throw result.error(R"(expected "end", or "limit")");
  const auto end = result.find("end");
  if (!end) {
    return claims.farthest ? fmt::format("it fails at {}", result["farthest"].number())
                           : "it fails";
  }
  return fmt::format("it consumes {}", counted(end->number(), "character")) +
         (claims.spans ? ", as " + to_line(result["spans"].value()) : "");
}

}  // namespace

std::optional<EditorClaims> EditorClaims::from(const JsonField& hello) {
  const auto is_claimed = [&](std::string_view key, bool otherwise) {
    const auto field = hello.find(key);
    return field ? field->boolean() : otherwise;
  };
  if (!is_claimed("text", false)) {
    for (const char* key : {"recovery", "edits"}) {
      if (is_claimed(key, false)) throw hello[key].error(R"(this needs "text":true)");
    }
    return std::nullopt;
  }
  return EditorClaims{EbnfClaims::from(hello).value_or(EbnfClaims{ParserClaims::from(hello)}),
                      is_claimed("recovery", false), is_claimed("edits", false),
                      is_claimed("words", true)};
}

std::optional<Grammar> deterministic_rules(const ExpressionGrammar& grammar, Budget& budget) {
  for (const ListRecursion lists : {ListRecursion::left, ListRecursion::right}) {
    Grammar plain = optimized::expanded(grammar, lists, budget);
    if (optimized_grammar_engine().is_lr(plain, LrMethod::lalr, 1, budget)) return plain;
  }
  return std::nullopt;
}

void judge_tool(const EditorCase& subject, Adapter& adapter, const EditorClaims& claims,
                Rigor rigor, Examination& examination) {
  Budget budget(steps_per_editor_case);
  if (const auto reason = claims.rules.why_not_sent(subject.grammar, budget)) {
    return examination.record(Skip{std::string(*reason)});
  }
  if (!claims.edits && has_edits(subject.inputs)) {
    return examination.record(Skip{"the tool does not claim to take edits"});
  }
  const std::optional<Grammar> plain = deterministic_rules(subject.grammar, budget);
  if (!plain || !claims.rules.is_likely_built(subject.grammar, budget)) {
    return examination.record(
        Skip{"texts are judged only for LALR(1) grammars in the tool's class"});
  }
  if (!has_built_for_text(subject, adapter, claims, examination) || subject.inputs.empty()) return;

  const GrammarEngine& engine =
      rigor == Rigor::fast ? optimized_grammar_engine() : confirming_engine();
  const WordParser parse = engine.parser(*plain, budget);
  const auto judge = [&](const std::u32string& text, bool is_edited, const JsonField& result,
                         std::string& sort) -> Outcome {
    const auto right = within(steps_per_version, [&](Budget& steps) {
      return true_nodes(subject, *plain, parse, text, rigor, steps);
    });
    if (!right) return Skip{"out of budget"};
    sort = right->empty() ? "non-sentences" : "sentences";
    Outcome outcome = judge_reading(subject, claims, text, *right, result);
    auto* mismatch = std::get_if<Mismatch>(&outcome);
    if (mismatch == nullptr || !is_edited) return outcome;
    const Readings fresh(adapter, {Document{text}});
    Outcome afresh = judge_reading(subject, claims, text, *right, fresh[0][0]);
    if (!std::holds_alternative<Agree>(afresh)) return afresh;
    mismatch->kind = Defect::wrong_reparse;
    mismatch->got += "; a fresh parse is right";
    return outcome;
  };
  judge_documents(subject.inputs, Readings(adapter, subject.inputs), examination, judge);
}

// The tool is compared with itself, so this holds even where tools differ about the grammar.
void judge_tool(const EditedPegCase& subject, Adapter& adapter, const EditedPegClaims& claims,
                Rigor /*rigor*/, Examination& examination) {
  const PegShape shape = peg_shape(subject.grammar);
  if (const auto lack = claims.peg.lack(shape)) {
    return examination.record(Skip{"the tool does not claim to support " + std::string(*lack)});
  }
  Json texts = Json::array();
  for (const Document& document : subject.inputs) {
    for (const std::u32string& text : document.versions()) {
      Budget budget(steps_per_version);
      if (!claims.peg.takes(text) ||
          optimized::match_peg(subject.grammar, text, budget).work > 30'000) {
        return examination.record(Skip{"a text needs Unicode, or too much backtracking"});
      }
      texts.push_back(peg_utf8(text));
    }
  }
  const Reply built =
      adapter.ask({{"op", "peg"}, {"grammar", expression_grammar_to_json(subject.grammar)}});
  if (shape.is_disputed && built.root()["status"].text() != "ok") {
    return examination.record(Skip{"the tool refused a grammar about which tools differ"});
  }
  if (!has_compiled(built.root(), "the grammar is compiled", examination) || texts.empty()) return;

  const Reply reply = adapter.ask({{"op", "match"}, {"texts", texts}});
  const std::vector<JsonField> fresh = results_of(reply.root(), texts.size(), "text");
  const auto judge = [&](const std::u32string& text, bool /*is_edited*/, const JsonField& result,
                         std::string& sort) -> Outcome {
    const auto place = std::find(texts.begin(), texts.end(), Json(peg_utf8(text))) - texts.begin();
    const JsonField& afresh = fresh[static_cast<std::size_t>(place)];
    if (is_past_a_limit(afresh)) return Skip{past_a_limit};
    sort = afresh.find("end") ? "matches in documents" : "non-matches";
    const std::string right = claimed_part(afresh, claims.peg);
    const std::string got = claimed_part(result, claims.peg);
    if (got == right) return Agree{};
    return Mismatch{.expected = "as in a fresh match, " + clipped(right, 300),
                    .got = clipped(got, 300),
                    .kind = Defect::wrong_reparse};
  };
  judge_documents(subject.inputs, Readings(adapter, subject.inputs), examination, judge);
}

Json right_answer_for(const EditorCase& subject) {
  Budget budget(steps_per_editor_case);
  const std::optional<Grammar> plain = deterministic_rules(subject.grammar, budget);
  if (!plain || subject.inputs.size() != 1) return Json::object();
  const WordParser parse = confirming_engine().parser(*plain, budget);
  const std::vector<ExpectedNode> nodes = true_nodes(
      subject, *plain, parse, subject.inputs[0].versions().back(), Rigor::confirming, budget);
  Json right = {{"accept", !nodes.empty()}};
  for (const auto& [name, depth, start, end, is_empty] : nodes) {
    const auto exact = [&](Leeway it) { return it.least == it.most ? Json(it.least) : Json(); };
    right["nodes"].push_back(is_empty ? Json::array({name, depth, nullptr, nullptr})
                                      : Json::array({name, depth, exact(start), exact(end)}));
  }
  return right;
}

}  // namespace parsecheck
