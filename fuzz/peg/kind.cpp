#include <algorithm>

#include "formats/expression/json.hpp"
#include "formats/peg/peg.hpp"
#include "formats/text/unicode.hpp"
#include "fuzz/peg/peg.hpp"
#include "fuzz/typed_kind.hpp"
#include "oracle/proved/questions.hpp"
#include "reference/peg/peg.hpp"

namespace parsecheck {
namespace {

// The rules keep their names, and the start rule becomes the first.
void start_peg_at(const std::string& name, const std::string& file, ExpressionGrammar& grammar) {
  const auto found = std::ranges::find(grammar.names, name);
  if (found == grammar.names.end()) {
    throw InputError(file + " has no rule '" + name + "'." + suggestion(name, grammar.names));
  }
  const auto start = static_cast<std::uint32_t>(found - grammar.names.begin());
  std::swap(grammar.names[0], grammar.names[start]);
  std::swap(grammar.bodies[0], grammar.bodies[start]);
  for (Expression& body : grammar.bodies) {
    for (Expression* node : nodes_of(body)) {
      if (node->kind != Expression::Kind::symbol) continue;
      node->number = node->number == start ? 0 : node->number == 0 ? start : node->number;
    }
  }
}

ExpressionGrammar given_peg(const Given& given, const PegClaims& claims) {
  ExpressionGrammar grammar = read_peg(read_text(given.language));
  if (given.start) start_peg_at(*given.start, given.language, grammar);
  // For a tool that takes only ASCII, `.` is any character of ASCII.
  for (Expression& body : grammar.bodies) {
    for (Expression* node : nodes_of(body)) {
      const bool is_any = node->ranges == std::vector<CodeRange>{{0, last_code_point}};
      if (is_any && !claims.supports.unicode) node->ranges[0].last = 127;
    }
  }
  if (const auto lack = claims.lack(peg_shape(grammar))) {
    throw InputError(given.language + " needs " + std::string(*lack) +
                     ", which the tool does not claim to support");
  }
  return grammar;
}

std::vector<Promise> peg_promises(const JsonField& hello) {
  if (hello["kind"].text() != "peg") return {};
  const PegClaims claims = PegClaims::from(hello);
  Promise promise = typed_promise<PegCase>(claims);
  promise.read_given = [=](const Given& given) {
    PegCase subject{given_peg(given, claims)};
    for (const std::string& text : texts_in(given)) {
      subject.inputs.push_back(read_peg_text({given.input_file.value_or("the text"), text}));
    }
    return subject;
  };
  promise.relatives = [=](const Given& given) {
    const ExpressionGrammar grammar = given_peg(given, claims);
    return GivenFamily{PegCase{grammar}, strategies_near(grammar, claims)};
  };
  return {promise};
}

void prepare_peg_reproducer(const Case& any, Json& request) {
  const auto& [grammar, texts] = as<PegCase>(any);
  request["grammar"] = expression_grammar_to_json(grammar);
  Json& right = request["right"] = Json::object();
  if (texts.size() != 1 || peg_shape(grammar).is_disputed) return;
  Budget budget(150'000'000);
  const PegMatch truth = reference::match_peg(grammar, texts[0], budget);
  right["end"] = truth.end ? Json(*truth.end) : Json();
  if (!truth.end && truth.farthest.is_of_a_leaf) right["farthest"] = truth.farthest.at;
  for (const auto& [rule, start, end] : truth.spans) {
    right["spans"].push_back(Json::array({grammar.names[rule], start, end}));
  }
}

std::vector<Case> tiniest_pegs(const Case& /*like*/) {
  static const std::vector<Case> tiniest = [] {
    std::vector<Case> cases;
    for (PegEnumerator all; all.size() <= 3; all.advance()) cases.push_back(all.current());
    return cases;
  }();
  return tiniest;
}

}  // namespace

CaseKind peg_kind() {
  CaseKind kind = typed_kind<PegCase, peg_case_from_json>("peg", {"peg"});
  add_campaign<PegEnumerator>(kind, peg_checks, random_peg_case, mutated_peg_case);
  kind.size = [](const Case& subject) { return peg_size(as<PegCase>(subject).grammar); };
  kind.tiniest = tiniest_pegs;
  kind.tool = "peg";
  kind.tool_title = "a PEG tool";
  kind.given = {"--grammar", "FILE", "The grammar on which the tool fails"};
  kind.promises = peg_promises;
  kind.prepare_reproducer = prepare_peg_reproducer;
  kind.proofs = peg_proofs();
  return kind;
}

}  // namespace parsecheck
