// Parses a word by the method that `parse --method` names.

#include "oracle/parse/methods.hpp"

#include <fmt/core.h>

#include "formats/answers/grammar_text.hpp"
#include "formats/text/input_error.hpp"
#include "optimized/parse/parse.hpp"
#include "oracle/parser/classes.hpp"
#include "reference/lr/lr.hpp"
#include "reference/parse/parse.hpp"
#include "reference/parse/pda.hpp"

namespace parsecheck {
namespace {

class Job {
 public:
  using enum ParseMethod;

  Job(const Grammar& grammar, const Word& word, const ParseRequest& request, Budget& budget)
      : grammar_(grammar),
        word_(word),
        request_(request),
        budget_(budget),
        engine_(request.by_reference ? reference_grammar_engine() : optimized_grammar_engine()),
        parsers_(request.by_reference ? reference_parser_engine() : optimized_parser_engine()) {}

  ParseAnswer run(ParseMethod method) {
    if (request_.conflicts == Conflicts::as_yacc) return as_yacc(method);
    switch (method) {
      case automatic:
        return request_.wants_trace || request_.wants_forest ? run(method_to_show())
                                                             : ParseAnswer{by_default()};
      case earley:
      case glr:
      case cyk:
        return general(method);
      case ll:
        return top_down(LlMethod::full, parsers_.ll(grammar_, LlMethod::full, request_.k, budget_));
      case strong_ll:
        return top_down(LlMethod::strong,
                        parsers_.ll(grammar_, LlMethod::strong, request_.k, budget_));
      case recursive_descent:
        return top_down(LlMethod::strong,
                        parsers_.recursive_descent(grammar_, request_.k, budget_));
      case lr0:
        return bottom_up(LrMethod::lr0);
      case slr:
        return bottom_up(LrMethod::slr);
      case lalr:
        return bottom_up(LrMethod::lalr);
      case lr:
        return bottom_up(LrMethod::lr);
      case item_pda:
      case shift_reduce_pda:
        break;
    }
    return pushdown(method);
  }

 private:
  ParseResult by_default() const {
    return engine_.parser(grammar_, budget_)(word_, request_.max_trees, budget_);
  }

  ParseAnswer as_yacc(ParseMethod method) const {
    if ((method != automatic && method != lalr) || request_.k != 1 || request_.wants_forest) {
      throw InputError("--conflicts yacc goes with the LALR(1) parser, which builds no forest");
    }
    ParseAnswer answer{engine_.yacc_parser(grammar_, budget_)(word_, request_.max_trees, budget_)};
    if (!request_.wants_trace) return answer;
    const LrTable table =
        reference::settled_as_yacc(engine_.lr_table(grammar_, LrMethod::lalr, 1, budget_));
    answer.trace = [&grammar = grammar_, &word = word_,
                    taken = reference::lr_run(grammar_, table, word_, budget_)](
                       const LineSink& sink) { trace_bottom_up(grammar, word, taken, sink); };
    return answer;
  }

  ParseMethod method_to_show() const {
    if (!request_.wants_forest &&
        !engine_.lr_summary(grammar_, LrMethod::lalr, 1, budget_).has_conflicts()) {
      return lalr;
    }
    return grammar_.precedence.empty() ? earley : glr;
  }

  bool precedence_matters() const {
    return !grammar_.precedence.empty() &&
           engine_.lr_summary(grammar_, LrMethod::lalr, 1, budget_).resolved > 0;
  }

  InputError cannot_follow_precedence(std::string_view parser) const {
    return InputError(fmt::format(
        "{} does not give what the grammar's precedence means in its LALR(1) table. Use --method "
        "auto or glr, or --ignore-precedence.",
        parser));
  }

  void require_no_precedence(ParseMethod method) const {
    if (!precedence_matters()) return;
    throw cannot_follow_precedence("--method " + parse_method_names()[static_cast<int>(method)]);
  }

  // Another parser has given only a verdict. This gets the full result from the default parser,
  // which must agree.
  ParseResult completed(bool accept) const {
    ParseResult result = by_default();
    if (result.accept != accept) throw std::logic_error("two of our parsers disagree on this word");
    return result;
  }

  ParseAnswer general(ParseMethod method) const {
    if (method != glr) require_no_precedence(method);
    ParseAnswer answer;
    std::vector<SpannedItem> items;
    const ParseLog log{request_.wants_trace ? &items : nullptr,
                       request_.wants_forest ? &answer.forest : nullptr};
    answer.result =
        request_.by_reference ? general_reference(method, log) : general_optimized(method, log);
    if (method == cyk && !answer.result.accept) answer.result = completed(false);
    answer.trace = [&grammar = grammar_, &word = word_, found = std::move(items)](
                       const LineSink& sink) { trace_items(grammar, word, found, sink); };
    return answer;
  }

  ParseResult general_reference(ParseMethod method, ParseLog log) const {
    if (log.items != nullptr || log.forest != nullptr) {
      throw InputError(
          "the reference's general parsers show no steps and no forest: use --engine optimized");
    }
    const WordParser parser = method == glr
                                  ? engine_.table_parser(grammar_, LrMethod::lalr, budget_)
                              : method == cyk ? parsers_.cyk(grammar_, budget_)
                                              : engine_.chart_parser(grammar_, budget_);
    return parser(word_, request_.max_trees, budget_);
  }

  ParseResult general_optimized(ParseMethod method, ParseLog log) const {
    if (method == glr) {
      const optimized::ParseTable table(grammar_, LrMethod::lalr, budget_);
      return optimized::glr_parse(table, word_, request_.max_trees, budget_, log);
    }
    const optimized::RuleIndex rules(grammar_);
    if (method == cyk) return optimized::cyk_parse(rules, word_, request_.max_trees, budget_, log);
    return optimized::earley_parse(rules, word_, request_.max_trees, budget_, log);
  }

  ParseAnswer top_down(LlMethod method, const WordRunner& runner) const {
    const std::string title = GrammarClass{.ll = method}.title(request_.k);
    if (!runner)
      throw refusal(title, name_a_conflict(
                               grammar_, engine_.ll_table(grammar_, method, request_.k, budget_)));
    return deterministic(title, runner(word_, budget_), trace_top_down);
  }

  ParseAnswer bottom_up(LrMethod method) const {
    const std::string title = show_class(method, request_.k);
    const WordRunner runner = parsers_.lr(grammar_, method, request_.k, budget_);
    if (!runner)
      throw refusal(title, name_a_conflict(
                               grammar_, engine_.lr_table(grammar_, method, request_.k, budget_)));
    return deterministic(title, runner(word_, budget_), trace_bottom_up);
  }

  static InputError refusal(std::string_view title, std::string_view conflict) {
    return InputError(fmt::format("the grammar is not {}. It has {}", title, conflict));
  }

  ParseAnswer deterministic(const std::string& title, ParserRun moves,
                            decltype(&trace_top_down) trace) const {
    ParseAnswer answer{{.accept = true, .count = "1"}};
    if (moves.tree && request_.max_trees > 0) answer.result.trees = {*moves.tree};
    if (!grammar_.precedence.empty()) {
      // Precedence can have different effects in different tables. The LALR(1) table defines the
      // grammar's meaning, so the result must match that.
      ParseResult meant = engine_.parser(grammar_, budget_)(word_, 2, budget_);
      const std::vector<Tree> found = moves.tree ? std::vector{*moves.tree} : std::vector<Tree>();
      if (meant.trees != found || meant.count != std::to_string(found.size())) {
        throw cannot_follow_precedence("on this word, the " + title + " parser");
      }
      if (!meant.accept) answer.result = std::move(meant);
    } else if (!moves.tree) {
      answer.result = completed(false);
    }
    answer.trace = [&grammar = grammar_, &word = word_, trace, taken = std::move(moves)](
                       const LineSink& sink) { trace(grammar, word, taken, sink); };
    return answer;
  }

  std::optional<PdaRun> shortest_run(ParseMethod method, const Pda& pda) const {
    if (!request_.by_reference) return optimized::accepting_run(pda, word_, budget_);
    const auto bound =
        method == item_pda ? reference::item_stack_bound : reference::shift_reduce_stack_bound;
    const reference::PdaSearch search =
        reference::breadth_first_run(pda, word_, {bound(grammar_, word_.size())}, budget_);
    if (!search.decided) throw OutOfBudget();
    return search.run;
  }

  // The first tree is that of a shortest accepting run.
  ParseAnswer pushdown(ParseMethod method) const {
    require_no_precedence(method);
    const Pda pda =
        (method == item_pda ? reference::item_pda : reference::shift_reduce_pda)(grammar_, budget_);
    std::optional<PdaRun> found = shortest_run(method, pda);
    ParseAnswer answer{completed(found.has_value()),
                       [](const LineSink& sink) { sink("no run accepts"); }};
    if (!found) return answer;
    if (std::vector<Tree>& trees = answer.result.trees; !trees.empty()) {
      const std::vector<RuleId> rules = reference::rules_of(pda, found->moves);
      const Tree tree =
          method == item_pda ? Tree{rules} : reference::tree_of_reductions(grammar_, rules).value();
      if (std::erase(trees, tree) == 0) trees.pop_back();
      trees.insert(trees.begin(), tree);
    }
    answer.trace = [&grammar = grammar_, &word = word_, pda, taken = std::move(*found)](
                       const LineSink& sink) { trace_pda(grammar, word, pda, taken, sink); };
    return answer;
  }

  const Grammar& grammar_;
  const Word& word_;
  const ParseRequest& request_;
  Budget& budget_;
  const GrammarEngine& engine_;
  const ParserEngine& parsers_;
};

}  // namespace

std::vector<std::string> parse_method_names() {
  return {"auto", "earley", "glr",  "cyk", "ll",       "strong-ll",       "recursive-descent",
          "lr0",  "slr",    "lalr", "lr",  "item-pda", "shift-reduce-pda"};
}

ParseAnswer parse_by_method(const Grammar& grammar, const Word& word, const ParseRequest& request,
                            Budget& budget) {
  if (request.wants_forest && request.method > ParseMethod::cyk) {
    throw InputError("only the methods auto, earley, glr and cyk build a forest");
  }
  return Job(grammar, word, request, budget).run(request.method);
}

}  // namespace parsecheck
