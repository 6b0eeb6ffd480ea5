#include "library/stand_in.hpp"

#include <array>
#include <nlohmann/json.hpp>

#include "formats/json/field.hpp"
#include "formats/text/unicode.hpp"

namespace parsecheck {
namespace {

template <class... Names>
const char* name_among(auto value, Names... names) {
  return std::array{names...}.at(static_cast<std::size_t>(value));
}

api::Grammar grammar_of(const Json& json) {
  api::Grammar grammar{json["start"], json["terminals"], json["nonterminals"]};
  for (const Json& rule : json["rules"]) {
    grammar.rules.push_back({rule["lhs"], rule["rhs"], rule.value("prec", "")});
  }
  for (const Json& level : json.value("precedence", Json::array())) {
    grammar.precedence.push_back({level["assoc"], level["terminals"]});
  }
  return grammar;
}

// Turns a list of rules in preorder into the protocol's tree, [rule, child...]. If the list is too
// short or too long, some node gets the wrong number of children, and the judge reports that.
Json nested(const api::Grammar& grammar, const std::vector<std::size_t>& rules) {
  Json root = Json::array();
  auto next = rules.begin();
  for (std::vector<Json*> open{&root}; !open.empty();) {
    Json& node = *open.back();
    if (node.empty() && next != rules.end()) node.push_back(*next++);
    const std::size_t rule = node.empty() ? grammar.rules.size() : node[0].get<std::size_t>();
    if (rule >= grammar.rules.size() || node.size() > grammar.rules[rule].rhs.size()) {
      open.pop_back();
    } else if (const std::string& symbol = grammar.rules[rule].rhs[node.size() - 1];
               std::ranges::count(grammar.terminals, symbol) > 0) {
      node.push_back(symbol);
    } else {
      open.push_back(&node.emplace_back(Json::array()));
    }
  }
  for (; next != rules.end(); ++next) root.push_back(Json::array({*next}));
  return root;
}

struct ParserStandIn {
  api::ParserGenerator& tool;
  api::Grammar grammar{};

  Json hello() const {
    const auto claims = tool.claims();
    return {{"name", "the parser generator"},
            {"version", ""},
            {"kind", "parser"},
            {"class", name_among(claims.grammar_class, "strong_ll", "ll", "lr0", "slr", "lalr",
                                 "lr", "general", "some")},
            {"k", claims.k},
            {"trees", name_among(claims.trees, "none", "one", "all")},
            {"repeats_trees", claims.repeats_trees},
            {"errors", claims.errors},
            {"precedence", claims.precedence},
            {"unsupported", claims.unsupported}};
  }

  Json answer(const Json& request) {
    if (request["op"] == "grammar") {
      grammar = grammar_of(request["grammar"]);
      return {{"status", name_among(tool.build(grammar), "ok", "conflict", "refused", "limit")}};
    }
    Json results = Json::array();
    for (const Json& word : request["words"]) {
      const auto parse = tool.parse(word, request["max_trees"]);
      Json& result = results.emplace_back(
          Json{{"accept", parse.accept}, {"error_at", parse.error_at}, {"limit", parse.limit}});
      result["reductions"] = parse.reductions;
      if (parse.trees.empty() && !parse.reductions.empty()) continue;
      Json& trees = result["trees"] = Json::array();
      for (const auto& tree : parse.trees) trees.push_back(nested(grammar, tree));
    }
    return {{"results", std::move(results)}};
  }
};

api::Regex regex_of(const Json& node) {
  using enum api::Regex::Kind;
  const std::map<std::string, api::Regex::Kind> kinds{{"bytes", bytes},   {"sequence", sequence},
                                                      {"choice", choice}, {"repeat", repeat},
                                                      {"start", start},   {"end", end}};
  api::Regex regex{kinds.at(node["kind"])};
  if (regex.kind == repeat) {
    regex.min = node["min"];
    if (!node["max"].is_null()) regex.max = node["max"].get<std::size_t>();
  }
  if (regex.kind == bytes) {
    for (const Json& range : node["ranges"]) {
      for (std::size_t byte = range[0]; byte <= range[1].get<std::size_t>(); ++byte) {
        regex.bytes.set(byte);
      }
    }
  } else if (node.contains("parts")) {
    for (const Json& part : node["parts"]) regex.parts.push_back(regex_of(part));
  }
  return regex;
}

Json regex_hello(const api::RegexEngine::Claims& claims) {
  return {{"name", "the regex engine"},
          {"version", ""},
          {"kind", "regex"},
          {"search", name_among(claims.search, "none", "first", "longest")},
          {"backtracks", claims.backtracks ? Json(*claims.backtracks) : Json()},
          {"max_count", claims.max_count ? Json(*claims.max_count) : Json()},
          {"unsupported", claims.unsupported}};
}

struct RegexStandIn {
  api::RegexEngine& tool;
  std::string pattern{};
  api::Regex tree{};

  Json hello() const { return regex_hello(tool.claims()); }

  Json answer(const Json& request) {
    if (request["op"] == "regex") {
      pattern = request["pattern"].get<std::string>();
      tree = regex_of(request["tree"]);
      return {{"status", name_among(tool.compile(pattern, tree), "ok", "refused", "limit")}};
    }
    Json results = Json::array();
    const Source source{"the request", ""};
    for (const JsonField& text : JsonField(request, source)["texts"].items()) {
      const auto match = tool.match(bytes_from_json(text));
      results.push_back({{"full", match.full},
                         {"search", match.search ? Json(*match.search) : Json()},
                         {"limit", match.limit}});
    }
    return {{"results", std::move(results)}};
  }
};

// The protocol counts characters, and the engine counts bytes.
struct DialectStandIn {
  api::DialectEngine& tool;
  bool is_unicode = std::ranges::count(tool.claims().supports, "unicode") > 0;

  Json hello() const {
    const auto claims = tool.claims();
    Json json = regex_hello(claims.plain);
    json["dialect"] = claims.dialect;
    json["supports"] = claims.supports;
    return json;
  }

  Json answer(const Json& request) {
    if (request["op"] == "regex") {
      const auto status = tool.compile(bytes_of(request["pattern"]), request["flags"]);
      return {{"status", name_among(status, "ok", "refused", "limit")}};
    }
    Json results = Json::array();
    for (const Json& text : request["texts"]) {
      const Json from = request.contains("from") ? request["from"][results.size()] : Json(0);
      results.push_back(result(bytes_of(text), from));
    }
    return {{"results", std::move(results)}};
  }

  std::string bytes_of(const Json& text) const {
    const Source source{"the request", ""};
    return is_unicode ? text.get<std::string>() : bytes_from_json(JsonField(text, source));
  }

  // An offset inside a character becomes one past the end of the text, which is never right.
  Json result(const std::string& text, std::size_t from) {
    std::vector<std::size_t> places;
    for (std::size_t at = 0; at <= text.size(); ++at) {
      if (!is_unicode || !is_continuation_byte(text[at])) places.push_back(at);
    }
    const auto in_characters = [&](const std::optional<api::DialectEngine::Span>& span) {
      const auto place = [&](std::size_t at) {
        return std::ranges::find(places, at) - places.begin();
      };
      return span ? Json::array({place(span->first), place(span->second)}) : Json();
    };
    const auto match = tool.match(text, places.at(from));
    Json json = {{"search", in_characters(match.search)},
                 {"groups", Json::array()},
                 {"full", match.full ? Json(*match.full) : Json()},
                 {"limit", match.limit}};
    for (const auto& group : match.groups) json["groups"].push_back(in_characters(group));
    return json;
  }
};

api::PegExpression peg_expression_of(const Json& node) {
  using enum api::PegExpression::Kind;
  const std::map<std::string, api::PegExpression::Kind> kinds{
      {"symbol", symbol}, {"text", text},     {"set", set},           {"sequence", sequence},
      {"choice", choice}, {"repeat", repeat}, {"and", and_predicate}, {"not", not_predicate}};
  api::PegExpression expression{.kind = kinds.at(node["kind"]),
                                .text = node.value("name", node.value("text", "")),
                                .negated = node.value("negated", false),
                                .min = node.value("min", std::size_t{0})};
  if (const Json max = node.value("max", Json()); !max.is_null()) {
    expression.max = max.get<std::size_t>();
  }
  for (const Json& range : node.value("ranges", Json::array())) {
    expression.ranges.emplace_back(range[0].get<std::uint32_t>(), range[1].get<std::uint32_t>());
  }
  if (node.contains("parts")) {
    for (const Json& part : node["parts"]) expression.parts.push_back(peg_expression_of(part));
  }
  return expression;
}

struct PegStandIn {
  api::PegTool& tool;
  api::Peg grammar{};

  Json hello() const {
    return {{"name", "the PEG tool"},
            {"version", ""},
            {"kind", "peg"},
            {"supports", tool.claims().supports}};
  }

  Json answer(const Json& request) {
    if (request["op"] == "peg") {
      grammar = {request["grammar"]["start"].get<std::string>()};
      for (const Json& rule : request["grammar"]["rules"]) {
        grammar.rules[rule["lhs"]] = peg_expression_of(rule["body"]);
      }
      return {{"status", name_among(tool.build(grammar), "ok", "refused", "limit")}};
    }
    Json results = Json::array();
    for (const Json& text : request["texts"]) {
      const auto match = tool.match(text.get<std::string>());
      results.push_back({{"end", match.end ? Json(*match.end) : Json()}, {"limit", match.limit}});
    }
    return {{"results", std::move(results)}};
  }
};

// The copies of a StandIn share one tool, so they share what it was last given.
template <class Speaker>
StandIn speaking(Speaker speaker) {
  return [shared = std::make_shared<Speaker>(std::move(speaker))](const Json& request) {
    if (request["op"] == "hello") return to_line(shared->hello());
    try {
      return to_line(shared->answer(request));
    } catch (const std::exception& error) {
      return to_line({{"status", "crash"}, {"message", error.what()}});
    } catch (...) {
      return to_line({{"status", "crash"}, {"message", "an exception of unknown type"}});
    }
  };
}

}  // namespace

StandIn stand_in_for(api::ParserGenerator& tool) { return speaking(ParserStandIn{tool}); }
StandIn stand_in_for(api::RegexEngine& tool) { return speaking(RegexStandIn{tool}); }
StandIn stand_in_for(api::DialectEngine& tool) { return speaking(DialectStandIn{tool}); }
StandIn stand_in_for(api::PegTool& tool) { return speaking(PegStandIn{tool}); }

}  // namespace parsecheck
