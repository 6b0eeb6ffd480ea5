// A parser generator that claims "text", and a PEG tool that claims "edits", get these cases beside
// their usual ones.

#include "formats/expression/json.hpp"
#include "fuzz/editor/editor.hpp"
#include "fuzz/peg/peg.hpp"
#include "fuzz/typed_kind.hpp"

namespace parsecheck {
namespace {

// The promise stays, so that a case of words is skipped and a user's grammar gets a clear error.
void withdraw_words(Promise& promise) {
  const auto refusal = [](const Given& given) {
    return InputError(given.language + ": the tool takes only texts, and parsecheck makes those " +
                      "only for grammars of its own");
  };
  promise.strategies = [](std::uint64_t) { return std::vector<Strategy>{}; };
  promise.judge = [](const Case&, Adapter&, Rigor, Examination& examination) {
    examination.record(Skip{"the tool takes only texts"});
  };
  promise.read_given = [=](const Given& given) -> Case { throw refusal(given); };
  promise.relatives = [=](const Given& given) -> GivenFamily { throw refusal(given); };
}

std::vector<Promise> editor_promises(const JsonField& hello) {
  const auto claims = hello["kind"].text() == "parser" ? EditorClaims::from(hello) : std::nullopt;
  if (!claims) return {};
  std::vector<Promise> promises = kind_of(typeid(EbnfCase)).promises(hello);
  if (promises.empty()) promises = kind_of(typeid(GrammarCase)).promises(hello);
  if (!claims->words) std::ranges::for_each(promises, withdraw_words);
  promises.push_back(typed_promise<EditorCase>(*claims));
  return promises;
}

std::vector<Promise> edited_peg_promises(const JsonField& hello) {
  const auto edits = hello["kind"].text() == "peg" ? hello.find("edits") : std::nullopt;
  if (!edits || !edits->boolean()) return {};
  std::vector<Promise> promises = kind_of(typeid(PegCase)).promises(hello);
  promises.push_back(typed_promise<EditedPegCase>(EditedPegClaims{PegClaims::from(hello)}));
  return promises;
}

}  // namespace

CaseKind editor_kind() {
  CaseKind kind = typed_kind<EditorCase, editor_case_from_json>("grammar for texts",
                                                                {"grammar", "tokens", "documents"});
  kind.size = [](const Case& subject) { return peg_size(as<EditorCase>(subject).grammar); };
  kind.cause = [](const Case& subject, Defect defect) {
    return cause_of(as<EditorCase>(subject), defect);
  };
  kind.promises = editor_promises;
  kind.prepare_reproducer = [](const Case& subject, Json& request) {
    request["right"] = right_answer_for(as<EditorCase>(subject));
  };
  return kind;
}

CaseKind edited_peg_kind() {
  CaseKind kind =
      typed_kind<EditedPegCase, edited_peg_case_from_json>("edited peg", {"peg", "documents"});
  kind.promises = edited_peg_promises;
  kind.prepare_reproducer = [](const Case& subject, Json& request) {
    request["grammar"] = expression_grammar_to_json(as<EditedPegCase>(subject).grammar);
    request["right"] = Json::object();
  };
  return kind;
}

}  // namespace parsecheck
