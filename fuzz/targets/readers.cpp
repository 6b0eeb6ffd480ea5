// A libFuzzer target for each reader of input that comes from outside: files and adapter replies.

#include <map>
#include <nlohmann/json.hpp>

#include "formats/attribute/file.hpp"
#include "formats/bnf/bnf.hpp"
#include "formats/ebnf/ebnf.hpp"
#include "formats/json/grammar.hpp"
#include "formats/regex/pattern.hpp"
#include "formats/scanner/flex/flex.hpp"
#include "formats/yacc/yacc.hpp"
#include "fuzz/kind.hpp"
#include "fuzz/targets/targets.hpp"
#include "harness/findings/finding.hpp"
#include "oracle/parser/reported_tree.hpp"
#include "oracle/regex/reported_dfa.hpp"
#include "oracle/translate/translate.hpp"

namespace parsecheck {
namespace {

template <auto read>
void text(const std::string& input) {
  read(Source{"input", input});
}

template <auto read>
void json(const std::string& input) {
  const Source source{"input", input};
  const Json document = parse_json(source);
  read(JsonField(document, source));
}

template <auto read>
void reply(const std::string& input) {
  read(Reply("any", input).root());
}

void read_trees(const JsonField& result) {
  static const Grammar grammar = read_bnf({"grammar", "S -> S S | a | %empty\n"});
  reported_trees(grammar, {0, 0}, result);
}

void read_dfa(const JsonField& field) {
  Budget budget(1'000'000);
  reported_dfa(field, budget);
}

void read_block_program(const Source& source) {
  Budget budget(10'000'000);
  optimized_program_engine().read(source, budget);
}

}  // namespace

Reader reader_named(const std::string& name) {
  std::map<std::string, Reader> readers{
      {"bnf", text<read_bnf_with_warnings>},
      {"flex", text<read_flex>},
      {"yacc", text<read_yacc>},
      {"ebnf", text<read_ebnf>},
      {"pattern", text<read_pattern>},
      {"attributes", text<read_attribute_grammar>},
      {"program", text<read_block_program>},
      {"grammar-json", json<grammar_from_json>},
      {"finding", json<finding_from_json>},
      {"reply-trees", reply<read_trees>},
      {"reply-dfa", reply<read_dfa>},
  };
  // The reply to `hello` has one reader, which goes by a name for each kind of tool.
  for (const CaseKind& kind : all_kinds()) {
    if (!kind.tool.empty()) readers["reply-" + std::string(kind.tool)] = reply<promises_in>;
  }
  if (const auto found = readers.find(name); found != readers.end()) return found->second;
  std::string names;
  for (const auto& entry : readers) names += ' ' + entry.first;
  throw InputError("the readers are:" + names);
}

}  // namespace parsecheck
