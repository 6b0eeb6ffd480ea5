// Finds the constructs of the file at which the two parses of an ambiguous sentence part.

#include <map>

#include "formats/answers/ambiguity.hpp"

namespace parsecheck {

PlacedAmbiguity placed(const AsWritten& written, Ambiguity ambiguity) {
  PlacedAmbiguity cause{std::move(ambiguity)};
  const ForkedSentence& sentence = cause.found.sentence;
  for (std::size_t i = 0; i < sentence.moves.size(); ++i) {
    const LrMove move = sentence.moves[i];
    // The innermost node that the move finishes, or else that holds the token.
    std::optional<RuleId> around;
    for (const PlacedNode& node : nodes_of_tree(written, sentence.trees[i])) {
      const bool holds_token = node.start <= sentence.position && sentence.position < node.end;
      const bool is_reduced = node.rule == move && node.end == sentence.position;
      if (move == shift_move ? holds_token : is_reduced) around = node.around;
    }
    if (move != shift_move) {
      cause.reduced.push_back(written.construct(move, around));
    } else if (around) {
      cause.shifted_in = written.grammar.names[written.grammar.rules[*around].lhs];
    }
  }
  cause.doubts = unmodelled_in(written.file, sentence.trees);
  return cause;
}

std::vector<CausesOfPlace> by_place(const AmbiguityAnswer& answer, bool known) {
  std::map<Construct, CausesOfPlace> places;
  for (const PlacedAmbiguity& cause : answer.causes) {
    if (cause.is_known != known) continue;
    // One alternative with optional parts is several plain rules, and still one place.
    Construct key = cause.place();
    if (key.line > 0) key.text.clear();
    places[key].push_back(&cause);
  }
  const auto lists = std::views::values(places);
  return {lists.begin(), lists.end()};
}

}  // namespace parsecheck
