#include "oracle/parser/judges.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <nlohmann/json.hpp>

#include "formats/answers/grammar_text.hpp"
#include "formats/text/text.hpp"
#include "oracle/adapter/replies.hpp"
#include "oracle/parser/reported_tree.hpp"

namespace parsecheck {
namespace {

Mismatch wrong(Defect kind, std::string expected, std::string got) {
  return {.expected = std::move(expected), .got = std::move(got), .kind = kind};
}

std::string show_trees(const Grammar& grammar, const std::set<Tree>& trees) {
  constexpr std::size_t most_shown = 4;
  std::string text = counted(trees.size(), "tree");
  std::size_t shown = 0;
  for (const Tree& tree : trees) {
    if (shown++ == most_shown) return text + "\n…";
    text += (trees.size() == 1 ? ": " : "\n") + clipped(show_tree(grammar, tree), 300);
  }
  return text;
}

std::string show_position(const Grammar& grammar, const Word& word, std::size_t position) {
  if (position > word.size()) return fmt::format("an error at {}, past the end", position);
  if (position == word.size()) return fmt::format("an error at {}, the end of the word", position);
  return fmt::format("an error at {}, the token {}", position,
                     show_symbol(grammar, word[position]));
}

Outcome judge_trees(const Grammar& grammar, const Word& word, const ParseResult& truth,
                    const JsonField& result, const ParserClaims& claims) {
  const bool wants_all = claims.trees == ParserClaims::Trees::all;
  if (!wants_all && !result.find("trees") && !result.find("reductions")) {
    throw result.error("an accepted word needs \"trees\" or \"reductions\"");
  }
  const std::set<Tree> right(truth.trees.begin(), truth.trees.end());
  const bool all_known = truth.count == std::to_string(right.size());
  const auto expected = [&] { return (all_known ? "" : "at least ") + show_trees(grammar, right); };

  std::set<Tree> offered;
  std::optional<Tree> repeated;
  std::vector<ReportedTree> listed = reported_trees(grammar, word, result);
  for (ReportedTree& reported : listed) {
    if (!reported.tree) return wrong(Defect::wrong_tree, expected(), reported.fault);
    if (all_known && !grammar.precedence.empty() && !right.contains(*reported.tree)) {
      return wrong(Defect::wrong_tree, expected(),
                   show_tree(grammar, *reported.tree) + ", which precedence rules out");
    }
    const auto [tree, is_new] = offered.insert(std::move(*reported.tree));
    if (!is_new && !repeated) repeated = *tree;
  }
  const bool lost =
      wants_all ? all_known && !std::ranges::includes(offered, right) : offered.empty();
  // If repeats have filled the list, the missing trees may have been cut from its end.
  if (lost && listed.size() < max_listed_trees)
    return wrong(Defect::lost_tree, expected(), show_trees(grammar, offered));
  // Trees are told apart by the numbers of their rules, so duplicate rules make no repeat.
  if (repeated && wants_all && !claims.repeats_trees) {
    return wrong(Defect::repeated_tree, expected(),
                 "more than once: " + clipped(show_tree(grammar, *repeated), 300));
  }
  if (lost) return Skip{"too many repeated trees"};
  return Agree{};
}

// A parser that looks k tokens ahead may stop up to k - 1 tokens before the wrong one.
Outcome judge_error(const Grammar& grammar, const Word& word, const ParseResult& truth,
                    const JsonField& result, std::size_t k) {
  const auto misplaced = [&](std::string got) {
    return wrong(Defect::wrong_error_position, show_position(grammar, word, truth.error_at),
                 std::move(got));
  };
  // A tool whose positions are one too low says -1 for the first token. That is a defect of the
  // tool, not a protocol error of its adapter.
  const Json& place = result["error_at"].value();
  if (place.is_number_integer() && !place.is_number_unsigned()) {
    return misplaced(fmt::format("an error at {}, before the start", to_line(place)));
  }
  const std::size_t reported = result["error_at"].number();
  if (reported <= truth.error_at && reported + k > truth.error_at) return Agree{};
  return misplaced(show_position(grammar, word, reported));
}

}  // namespace

Outcome judge_word(const Grammar& grammar, const Word& word, const ParseResult& truth,
                   const JsonField& result, const ParserClaims& claims, bool reduced) {
  if (is_past_a_limit(result)) return Skip{past_a_limit};
  const bool accepted = result["accept"].boolean();
  if (accepted && !truth.accept) {
    return wrong(Defect::accepts_non_sentence,
                 "rejected, with " + show_position(grammar, word, truth.error_at), "accepted");
  }
  if (!accepted && truth.accept) {
    const std::string proof =
        truth.trees.empty() ? "" : ", as " + clipped(show_tree(grammar, truth.trees[0]), 300);
    return wrong(Defect::rejects_sentence, "accepted" + proof, "rejected");
  }
  if (accepted && claims.trees != ParserClaims::Trees::none) {
    return judge_trees(grammar, word, truth, result, claims);
  }
  if (!accepted && claims.errors && reduced) {
    return judge_error(grammar, word, truth, result, claims.k);
  }
  return Agree{};
}

}  // namespace parsecheck
