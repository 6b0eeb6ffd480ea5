#include "queries/queries.hpp"

#include <fmt/core.h>

#include <functional>
#include <nlohmann/json.hpp>

#include "formats/answers/grammar_text.hpp"
#include "formats/attribute/decoration.hpp"
#include "formats/json/grammar.hpp"
#include "formats/text/text.hpp"
#include "oracle/attribute/attribute.hpp"

namespace parsecheck::queries {
namespace {

constexpr std::uint64_t evaluation_steps_per_token = 300;

// Answers the questions one after another, as lines or as the keys of one document.
class AttributeInquiry {
 public:
  AttributeInquiry(const AttributeGrammar& grammar, const AttributeQuery& query,
                   const Settings& settings)
      : query_(query), settings_(settings), grammar_(grammar) {}

  Exit run() {
    const std::optional<Word>& word = query_.word;
    if (!optimized_grammar_engine().symbol_facts(syntax_).productive[syntax_.start]) {
      warn("the language is empty, so there is no tree that could be circular");
    }
    ask("class", "the test for circularity", 0, [&](Budget& budget) { classify(!word, budget); });
    if (word) {
      ask("values", "the evaluation", word->size(), [&](Budget& budget) { answer(*word, budget); });
    } else if (query_.as_dot && exit_ == Exit::holds) {
      throw InputError("--dot needs a word, since the grammar has no circular tree to draw");
    }
    print();
    return exit_;
  }

 private:
  void ask(const char* key, std::string_view work, std::size_t tokens,
           const std::function<void(Budget&)>& question) {
    Budget budget(settings_.steps(evaluation_steps_per_token * tokens));
    document_[key] = nullptr;
    try {
      question(budget);
    } catch (const OutOfBudget&) {
      give_up(key, past_budget(work));
    }
  }

  void give_up(const char* key, const std::string& reason) {
    document_["undecided"][key] = reason;
    fmt::print(stderr, "parsecheck: undecided: {}\n", printable(reason));
    if (exit_ == Exit::holds) exit_ = Exit::undecided;
  }

  void say(std::string_view line) { lines_.append(printable(line)) += '\n'; }

  // Knuth's exact test for circularity is exponential, so it runs only if the strong test fails.
  void classify(bool draws_witness, Budget& budget) {
    AttributeClasses classes;
    const auto record = [&](const char* key, bool holds) {
      document_["classes"][key] = holds;
      return holds;
    };
    for (const char* key :
         {"s_attributed", "l_attributed", "strongly_non_circular", "non_circular"}) {
      document_["classes"][key] = nullptr;
    }
    classes.s_attributed = record("s_attributed", engine_.is_s_attributed(grammar_, budget));
    classes.l_attributed = record("l_attributed", engine_.is_l_attributed(grammar_, budget));
    classes.strongly_non_circular =
        record("strongly_non_circular", engine_.is_strongly_non_circular(grammar_, budget));
    const std::optional<Tree> witness =
        classes.strongly_non_circular ? std::nullopt : engine_.circular_tree(grammar_, budget);
    classes.non_circular = record("non_circular", !witness);
    document_["class"] = std::string(narrowest_class(classes));
    say(fmt::format("the grammar is {}", narrowest_class(classes)));
    if (witness) report_cycle(*witness, "circular_tree", "cycle", draws_witness, budget);
  }

  void report_cycle(const Tree& tree, const char* tree_key, const char* cycle_key, bool draws,
                    Budget& budget) {
    exit_ = Exit::finding;
    DependencyPicture picture{engine_.dependencies(grammar_, tree, budget)};
    picture.cycle = cycle_in(picture.edges, budget);
    trees_.emplace_back(tree_key, tree_to_json_text(syntax_, tree));
    draw_decorated_tree(grammar_, tree, {}, [&](std::string_view line) { say(line); });
    std::string text = "cycle:";
    for (const AttributeInstance instance : picture.cycle) {
      text += ' ' + show_instance(grammar_, tree, instance) + " →";
      Json& entry = document_[cycle_key].emplace_back();
      entry["node"] = instance.node;
      entry["attribute"] = grammar_.attributes[instance.attribute].name;
    }
    say(text + ' ' + show_instance(grammar_, tree, picture.cycle.at(0)));
    if (draws && query_.as_dot) dot_ = to_dot(grammar_, tree, picture);
  }

  void answer(const Word& word, Budget& budget) {
    if (query_.method != EvaluationMethod::tree) {
      const bool is_lr = query_.method == EvaluationMethod::lr;
      const OnePass pass = (is_lr ? engine_.lr_pass : engine_.ll_pass)(grammar_, budget);
      if (!pass) {
        throw InputError(
            is_lr ? "--method lr needs an S-attributed LR(1) grammar"
                  : "--method ll needs an L-attributed LL(1) grammar without precedence");
      }
      if (const auto values = pass(word, {}, budget)) return report_values(*values);
    }
    const ParseResult parsed = settings_.grammar_engine().parser(syntax_, budget)(word, 1, budget);
    if (!parsed.accept) return report_rejection(word, parsed);
    if (parsed.count != "1") warn("the word has several trees, and only one of them is evaluated");
    report_tree(parsed.trees.at(0), budget);
  }

  void report_rejection(const Word& word, const ParseResult& parsed) {
    exit_ = Exit::finding;
    const std::size_t at = parsed.error_at;
    document_["accept"] = false;
    document_["error_at"] = at;
    document_["expected"] = word_to_json(syntax_, parsed.expected);
    std::string cause = fmt::format(
        "rejected: unexpected {} after {}",
        at < word.size() ? show_symbol(syntax_, word[at]) : "end of input", counted(at, "token"));
    if (!parsed.expected.empty()) {
      cause += parsed.expected.size() == 1 ? "; expected " : "; expected one of ";
      cause += clipped(show_word(syntax_, parsed.expected), 200);
    }
    say(cause);
    if (!word.empty()) say(mark_token(syntax_, word, at));
  }

  void report_tree(const Tree& tree, Budget& budget) {
    document_["accept"] = true;
    const auto decoration = engine_.evaluate(
        grammar_, tree, query_.shows_tree || query_.as_dot ? Wanted::every_node : Wanted::root, {},
        budget);
    if (!decoration) {
      say("the word's tree is circular");
      return report_cycle(tree, "tree", "tree_cycle", true, budget);
    }
    if (query_.shows_tree) {
      trees_.emplace_back("tree", tree_to_json_text(syntax_, tree));
      draw_decorated_tree(grammar_, tree, *decoration, [&](std::string_view line) { say(line); });
      Json nodes = Json::array();
      for (std::size_t node = 0; node < decoration->size(); ++node) {
        nodes.push_back(json_values(syntax_.rules[tree.rules[node]].lhs, (*decoration)[node]));
      }
      document_["nodes"] = std::move(nodes);
    }
    if (query_.as_dot)
      dot_ =
          to_dot(grammar_, tree, {engine_.dependencies(grammar_, tree, budget), {}, *decoration});
    report_values(decoration->front());
  }

  Json json_values(Symbol symbol, const NodeValues& values) const {
    Json json = Json::object();
    auto value = values.begin();
    for (const AttributeId id : attributes_of(grammar_, symbol)) {
      const auto& [text, undefined] = *value++;
      const Attribute& attribute = grammar_.attributes[id];
      const bool is_json =
          attribute.type == ValueType::boolean || attribute.type == ValueType::string;
      json[attribute.name] = undefined != Undefined::no ? Json()
                             : is_json                  ? parse_json({"a value", text})
                                                        : Json(text);
    }
    return json;
  }

  void report_values(const NodeValues& values) {
    document_["accept"] = true;
    document_["values"] = json_values(syntax_.start, values);
    if (values.empty()) say("accepted; the start symbol has no attribute");
    auto value = values.begin();
    for (const AttributeId id : attributes_of(grammar_, syntax_.start)) {
      const std::string& name = grammar_.attributes[id].name;
      say(name + " = " + show_value(*value));
      const Undefined cause = value++->undefined;
      if (cause == Undefined::no) continue;
      document_["undefined"][name] = std::string(name_of(cause));
      if (cause != Undefined::too_large) exit_ = Exit::finding;
      if (cause == Undefined::too_large) give_up("values", past_value_limits());
    }
  }

  static std::string past_value_limits() {
    return fmt::format("a value passes the limit of {} for a number or {} MiB for a string or tree",
                       counted(ValueLimits().bits, "bit"), ValueLimits().bytes >> 20);
  }

  void print() {
    if (!settings_.json) {
      if (query_.as_dot) fmt::print(stderr, "{}", lines_);
      return write(query_.as_dot ? dot_ : lines_);
    }
    if (!dot_.empty()) document_["dot"] = dot_;
    std::string text = to_line(document_);
    text.pop_back();
    for (const auto& [key, tree] : trees_) text += fmt::format(R"(,"{}":{})", key, tree);
    write(text + warnings_member() + "}\n");
  }

  const AttributeQuery& query_;
  const Settings& settings_;
  const AttributeGrammar& grammar_;
  const Grammar& syntax_ = grammar_.syntax;
  const AttributeEngine& engine_ =
      settings_.by_reference ? reference_attribute_engine() : optimized_attribute_engine();
  Exit exit_ = Exit::holds;
  std::string lines_;
  std::string dot_;
  Json document_;
  // Keys of the document that are kept as text, since a tree may be too deep for a Json value.
  std::vector<std::pair<const char*, std::string>> trees_;
};

}  // namespace

Exit print_attributes(const AttributeGrammar& grammar, const AttributeQuery& query,
                      const Settings& settings) {
  return AttributeInquiry(grammar, query, settings).run();
}

}  // namespace parsecheck::queries
