// Writes a text that a lexer reads as a given sequence of terminals. Joining a sample of each token
// is not enough: neighbours may merge, another rule may win, or a token may need another mode. So
// the search tries the ways to write each token depth first, checks each with the real lexer, and
// backtracks. It may miss a text, but any text that it returns has been read back.

#include "optimized/scanner/speller.hpp"

#include <algorithm>
#include <map>
#include <set>
#include <utility>

#include "optimized/regex/plain_words.hpp"
#include "optimized/scanner/lexer.hpp"

namespace parsecheck::optimized {
namespace {

constexpr std::size_t spellings_of_a_rule = 3;
constexpr std::size_t most_separators = 4;
constexpr std::size_t longest_detour = 3;    // skipped matches in a row to reach another mode
constexpr std::size_t most_detours = 64;     // from one stack of modes
constexpr std::size_t rechecked_pieces = 6;  // earlier matches that new text might merge with
constexpr std::size_t most_retreats = 200;   // returns to an earlier token

// A text that the lexer should take as one match of a rule.
struct Piece {
  std::uint32_t rule = 0;
  Condition mode = 0;
  std::string text{};
  std::string follower{};  // satisfies the rule's trailing context
};

// Matches one after another, and the modes after them.
struct Route {
  std::vector<Piece> pieces{};
  ModeStack modes{};
};

bool is_ascii(std::string_view text) {
  return std::ranges::none_of(text, [](char byte) { return (byte & 0x80) != 0; });
}

// The text so far, with the matches that it is meant to have.
class DraftText {
 public:
  explicit DraftText(Lexer& lexer) : lexer_(lexer) {}

  const std::string& text() const { return text_; }
  std::size_t size() const { return placed_.size(); }

  // Appends the route, or returns false if the lexer would then match differently than intended.
  bool append(const Route& route, Budget& budget) {
    const std::size_t old_size = size();
    for (const Piece& piece : route.pieces) {
      placed_.push_back({&piece, text_.size()});
      text_ += piece.text;
    }
    const std::size_t end = text_.size();
    text_ += route.pieces.back().follower;
    const auto recent =
        placed_.begin() + std::ptrdiff_t(old_size - std::min(old_size, rechecked_pieces));
    const bool holds = std::all_of(recent, placed_.end(), [&](const Placed& placed) {
      const auto& [piece, start] = placed;
      return lexer_.match(text_, start, piece->mode, budget) ==
             Token{piece->rule, start, start + piece->text.size()};
    });
    text_.resize(end);
    if (!holds) shorten_to(old_size);
    return holds;
  }

  std::size_t end_of(std::size_t pieces) const {
    return pieces < size() ? placed_[pieces].start : text_.size();
  }

  void shorten_to(std::size_t pieces) {
    text_.resize(end_of(pieces));
    placed_.resize(pieces);
  }

  // What the last rule wants to see after its token.
  std::string follower() const { return placed_.empty() ? "" : placed_.back().piece->follower; }

 private:
  struct Placed {
    const Piece* piece = nullptr;
    std::size_t start = 0;
  };

  Lexer& lexer_;
  std::string text_;
  std::vector<Placed> placed_;
};

}  // namespace

class Speller::Search {
 public:
  Search(const Lexicon& lexicon, Budget& budget) : lexicon_(lexicon), lexer_(lexicon, budget) {
    for (std::uint32_t rule = 0; rule < lexicon.actions.size(); ++rule) {
      const TokenAction& action = lexicon.actions[rule];
      if (!action.foreign_token.empty()) continue;
      (action.terminal ? rules_of_[*action.terminal] : unseen_rules_).push_back(rule);
    }
  }

  bool can_spell(Symbol terminal, Budget& budget) {
    for (const std::uint32_t rule : rules_of_[terminal]) {
      for (const Condition mode : lexicon_.scanner.rules[rule].conditions) {
        if (!pieces_of(rule, mode, budget).empty()) return true;
      }
    }
    return false;
  }

  // Depth first through the ways to write each token.
  Spelling spell(const Word& word, Budget& budget) {
    for (std::size_t at = 0; at < word.size(); ++at) {
      if (!can_spell(word[at], budget)) return {std::nullopt, at};
    }
    struct Choice {
      const ModeStack* modes = nullptr;
      std::size_t pieces_before = 0;
      std::size_t tried = 0;
    };
    const ModeStack initial{0};
    std::vector<Choice> choices{{&initial, 0}};
    DraftText draft(lexer_);
    std::size_t furthest = 0;
    for (std::size_t retreats = 0; retreats <= most_retreats;) {
      const std::size_t at = choices.size() - 1;
      if (at == word.size()) {
        std::string text = draft.text() + draft.follower();
        const LexedText lexed = lexer_.read(text, budget);
        if (lexed.error.empty() && lexed.word == word) return {std::move(text)};
        // Some match has swallowed several tokens. Go back to the first token that is read wrongly,
        // since another separator after it may prevent that.
        furthest = 0;
        while (furthest + 1 < word.size() && furthest < lexed.ends.size() &&
               lexed.word[furthest] == word[furthest] &&
               lexed.ends[furthest] == draft.end_of(choices[furthest + 1].pieces_before)) {
          ++furthest;
        }
        choices.resize(std::min(choices.size(), furthest + 3));
      } else {
        furthest = std::max(furthest, at);
        Choice& choice = choices.back();
        const auto& routes = routes_to(word[at], *choice.modes, at == 0, budget);
        if (choice.tried < routes.size()) {
          const Route& route = routes[choice.tried++];
          if (draft.append(route, budget)) choices.push_back({&route.modes, draft.size()});
          continue;
        }
      }
      choices.pop_back();
      if (choices.empty()) break;
      draft.shorten_to(choices.back().pieces_before);
      ++retreats;
    }
    return {std::nullopt, furthest};
  }

 private:
  bool changes_modes(std::uint32_t rule) const {
    return lexicon_.scanner.rules[rule].switch_to || !lexicon_.actions[rule].mode_changes.empty();
  }

  // The rule's plainest texts that no other rule takes from it.
  const std::vector<Piece>& pieces_of(std::uint32_t id, Condition mode, Budget& budget) {
    if (const auto known = pieces_.find({id, mode}); known != pieces_.end()) return known->second;
    const ScannerRule& rule = lexicon_.scanner.rules[id];
    std::vector<Piece> pieces;
    const bool is_active = std::ranges::binary_search(rule.conditions, mode);
    // First try few bytes of each set, which reaches longer words. Then try all bytes, which a
    // catch-all rule for stray characters needs.
    for (const auto& [count, width] : {std::pair{16U, 3U}, {400U, 256U}}) {
      if (!is_active || (!pieces.empty() && is_ascii(pieces[0].text))) break;
      std::vector<Piece> earlier = std::exchange(pieces, {});
      std::vector<std::string> followers{""};
      if (rule.trailing) followers = plain_words(*rule.trailing, 1, 1, budget);
      for (const std::string& text : plain_words(rule.pattern, count, width, budget)) {
        if (followers.empty() || pieces.size() == spellings_of_a_rule) break;
        if (lexer_.match(text + followers[0], 0, mode, budget) == Token{id, 0, text.size()}) {
          pieces.push_back({id, mode, text, followers[0]});
        }
      }
      if (pieces.empty()) pieces = std::move(earlier);
    }
    return pieces_[{id, mode}] = std::move(pieces);
  }

  // Skipped texts that leave the mode as it is: a blank, a line end, and then the shortest others.
  const std::vector<Piece>& separators_of(Condition mode, Budget& budget) {
    if (const auto known = separators_.find(mode); known != separators_.end()) return known->second;
    const auto separates = [&](std::uint32_t rule) {
      return std::ranges::binary_search(unseen_rules_, rule) && !changes_modes(rule) &&
             !lexicon_.actions[rule].more;
    };
    std::vector<Piece> pieces;
    for (const std::string text : {" ", "\n"}) {
      const auto token = lexer_.match(text, 0, mode, budget);
      if (token && token->end == 1 && separates(token->rule)) {
        pieces.push_back({token->rule, mode, text});
      }
    }
    if (pieces.empty() || pieces[0].text != " ") {
      for (const std::uint32_t rule : unseen_rules_) {
        if (!separates(rule)) continue;
        const std::vector<Piece>& more = pieces_of(rule, mode, budget);
        pieces.insert(pieces.end(), more.begin(), more.end());
      }
      std::ranges::stable_sort(pieces, {}, [](const Piece& piece) { return piece.text.size(); });
      pieces.resize(std::min(pieces.size(), most_separators));
    }
    return separators_[mode] = std::move(pieces);
  }

  std::optional<Route> extended(Route route, const Piece& piece, Budget& budget) const {
    budget.spend(32 + route.modes.size());
    route.pieces.push_back(piece);
    if (!lexer_.change_modes(piece.rule, route.modes)) return std::nullopt;
    return route;
  }

  // The shortest routes to other modes by matches that give no token. The first route is empty.
  std::vector<Route> detours_from(const ModeStack& modes, Budget& budget) {
    std::vector<Route> detours{{{}, modes}};
    std::set<std::pair<ModeStack, bool>> reached{{modes, false}};
    for (std::size_t i = 0; i < detours.size() && detours.size() < most_detours; ++i) {
      if (detours[i].pieces.size() == longest_detour) break;
      for (const std::uint32_t rule : unseen_rules_) {
        if (!changes_modes(rule)) continue;
        const std::vector<Piece>& pieces = pieces_of(rule, detours[i].modes.back(), budget);
        auto detour = pieces.empty() ? std::nullopt : extended(detours[i], pieces[0], budget);
        if (detour && reached.emplace(detour->modes, lexicon_.actions[rule].more).second) {
          detours.push_back(std::move(*detour));
        }
      }
    }
    return detours;
  }

  // The ways to write a terminal, the best first: after a blank (except at the start of the text),
  // then with no separator, then after other separators.
  const std::vector<Route>& routes_to(Symbol terminal, const ModeStack& modes, bool is_first,
                                      Budget& budget) {
    budget.spend(16 + modes.size());
    const std::tuple key{terminal, modes, is_first};
    if (const auto known = routes_.find(key); known != routes_.end()) return known->second;
    std::vector<const Piece*> separators{nullptr};
    for (const Piece& piece : separators_of(modes.back(), budget)) {
      const bool is_best = piece.text == " " && !is_first;
      separators.insert(is_best ? separators.begin() : separators.end(), &piece);
    }
    std::vector<Route> routes;
    for (const Route& detour : detours_from(modes, budget)) {
      std::vector<Piece> pieces;
      for (const std::uint32_t rule : rules_of_[terminal]) {
        const std::vector<Piece>& more = pieces_of(rule, detour.modes.back(), budget);
        pieces.insert(pieces.end(), more.begin(), more.end());
      }
      std::ranges::stable_sort(pieces, {}, [](const Piece& piece) { return piece.text.size(); });
      for (const Piece* separator : separators) {
        for (const Piece& piece : pieces) {
          auto route = extended(detour, piece, budget);
          if (!route) continue;
          if (separator != nullptr) route->pieces.insert(route->pieces.begin(), *separator);
          routes.push_back(std::move(*route));
        }
      }
    }
    return routes_[key] = std::move(routes);
  }

  const Lexicon& lexicon_;
  Lexer lexer_;
  std::map<Symbol, std::vector<std::uint32_t>> rules_of_;
  std::vector<std::uint32_t> unseen_rules_;
  std::map<std::pair<std::uint32_t, Condition>, std::vector<Piece>> pieces_;
  std::map<Condition, std::vector<Piece>> separators_;
  std::map<std::tuple<Symbol, ModeStack, bool>, std::vector<Route>> routes_;
};

Speller::Speller(const Lexicon& lexicon, Budget& budget)
    : search_(std::make_unique<Search>(lexicon, budget)) {}

Speller::~Speller() = default;

Spelling Speller::spell(const Word& word, Budget& budget) { return search_->spell(word, budget); }

bool Speller::can_spell(Symbol terminal, Budget& budget) {
  return search_->can_spell(terminal, budget);
}

}  // namespace parsecheck::optimized
