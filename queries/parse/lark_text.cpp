// A .lark file does not say which of Lark's lexers reads its texts. In each, a terminal matches
// what Python's regex finds first. The basic lexer takes the first terminal that matches, and the
// contextual one the first that the parser can use. The dynamic one follows them all. So each takes
// more texts than the one before, and an answer is decided if the first and the last agree on it.

#include "queries/parse/lark_text.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include <set>
#include <utility>

#include "formats/regex/regex_parts.hpp"
#include "formats/text/unicode.hpp"
#include "optimized/dialect/machine.hpp"
#include "optimized/parse/parse.hpp"
#include "oracle/dialect/dialect.hpp"

namespace parsecheck::queries {
namespace {

// Matches the terminals in one text. Places count characters.
class LarkMatcher {
 public:
  LarkMatcher(const LarkLexer& lexer, const std::string& text, Budget& budget)
      : lexer_(lexer),
        budget_(budget),
        problem_(dialect::posed({dialect::dialect_named("python"), dialect::flag::unicode},
                                {dialect::decoded(text)})
                     .problem) {
    budget.spend(100 + 20 * text.size());
    const std::set<char32_t> seen(problem_.text.begin(), problem_.text.end());
    alphabet_.text.assign(seen.begin(), seen.end());
  }

  const std::u32string& text() const { return problem_.text; }
  // What Python's documentation leaves open about a character of the text, if anything.
  std::string_view doubt() const { return doubt_; }

  std::optional<std::size_t> end_of(std::size_t terminal, std::size_t start) {
    budget_.spend(10);
    const auto [entry, is_new] = prepared_.try_emplace(terminal);
    auto& [tree, machine] = entry->second;
    if (is_new) {
      dialect::Posed posed = dialect::posed(lexer_.terminals[terminal].pattern, alphabet_);
      budget_.spend(4 * part_count(posed.problem.tree) * (10 + alphabet_.text.size()));
      if (!posed.doubt.empty()) doubt_ = posed.doubt;
      problem_.group_count = std::max(problem_.group_count, posed.problem.group_count);
      tree = std::move(posed.problem.tree);
    }
    if (!machine) machine.emplace(tree, problem_, budget_);
    return machine->end_of_first(start);
  }

 private:
  struct Prepared {
    Expression tree{};
    std::optional<optimized::RegexMachine> machine{};
  };

  const LarkLexer& lexer_;
  Budget& budget_;
  dialect::Problem problem_;
  dialect::Input alphabet_;
  std::map<std::size_t, Prepared> prepared_;
  std::string_view doubt_;
};

class BasicLarkLexer {
 public:
  BasicLarkLexer(const LarkLexer& lexer, const std::string& text, Budget& budget)
      : terminals_(lexer.terminals),
        text_(text),
        matcher_(lexer, text, budget),
        keywords_(terminals_.size()),
        is_covered_(terminals_.size()) {
    result_.guess = lexer.obstacle;
    std::vector<std::size_t> patterns;
    for (std::size_t i = 0; i < terminals_.size(); ++i) {
      if (terminals_[i].text.empty()) patterns.push_back(i);
    }
    for (std::size_t keyword = 0; keyword < terminals_.size(); ++keyword) {
      const LarkTerminal& written = terminals_[keyword];
      if (written.text.empty()) continue;
      LarkMatcher alone(lexer, written.text, budget);
      for (const std::size_t pattern : patterns) {
        if (terminals_[pattern].priority != written.priority ||
            alone.end_of(pattern, 0) != alone.text().size())
          continue;
        keywords_[pattern].push_back(keyword);
        if (!written.ignores_case || terminals_[pattern].ignores_case) is_covered_[keyword] = true;
      }
    }
  }

  optimized::LexedText read() && {
    TextPlace place;
    for (std::size_t at = 0; at < matcher_.text().size();) {
      const std::optional<Token> token = token_at(at);
      const LarkTerminal* const terminal = token ? &terminals_[token->rule] : nullptr;
      if (terminal == nullptr || (!terminal->is_ignored && !terminal->symbol)) {
        result_.stop = place;
        result_.error = "no terminal matches here";
        break;
      }
      std::size_t offset = place.offset;
      for (; at < token->end; ++at)
        offset += std::max<std::size_t>(1, character_length(text_.substr(offset)));
      const TextPlace start = std::exchange(place, advanced(place, text_, offset));
      if (terminal->is_ignored) continue;
      result_.word.push_back(*terminal->symbol);
      result_.starts.push_back(start);
      result_.ends.push_back(offset);
      result_.stop = place;
    }
    if (result_.guess.empty() && !matcher_.doubt().empty())
      result_.guess = fmt::format("Python's regexes do not promise {}", matcher_.doubt());
    return std::move(result_);
  }

 private:
  void note_rival(std::size_t winner, std::size_t rival) {
    if (!result_.guess.empty()) return;
    result_.guess =
        fmt::format("{} and {} both match after {}, and Lark may take either",
                    clipped(terminals_[winner].name, 60), clipped(terminals_[rival].name, 60),
                    counted(result_.word.size(), "token"));
  }

  std::optional<Token> token_at(std::size_t start) {
    for (std::uint32_t i = 0; i < terminals_.size(); ++i) {
      const auto end = is_covered_[i] ? std::nullopt : matcher_.end_of(i, start);
      if (!end) continue;
      for (std::size_t tied = i + 1;
           tied < terminals_.size() && terminals_[tied].rank == terminals_[i].rank; ++tied) {
        const bool are_named = terminals_[i].is_named && terminals_[tied].is_named;
        if (!are_named && !is_covered_[tied] && matcher_.end_of(tied, start)) note_rival(i, tied);
      }
      return as_keyword({i, start, *end});
    }
    return std::nullopt;
  }

  // A match of a pattern that is also a quoted text counts as that text.
  Token as_keyword(Token token) {
    if (terminals_[token.rule].is_ignored) return token;
    for (const std::size_t keyword : keywords_[token.rule]) {
      if (matcher_.end_of(keyword, token.start) != token.end) continue;
      // Where the parser cannot use the pattern, the contextual lexer comes to these first.
      for (std::size_t other = token.rule + 1; other < keyword; ++other) {
        const auto end = matcher_.end_of(other, token.start);
        if (end && end != token.end) note_rival(keyword, other);
      }
      return {static_cast<std::uint32_t>(keyword), token.start, token.end};
    }
    return token;
  }

  const std::vector<LarkTerminal>& terminals_;
  std::string_view text_;
  LarkMatcher matcher_;
  std::vector<std::vector<std::size_t>> keywords_;  // by pattern, the texts that it matches whole
  std::vector<bool> is_covered_;                    // a text that is only found through a pattern
  optimized::LexedText result_;
};

// Pairs of a terminal and how far its match reaches.
using LarkMatches = std::vector<std::pair<std::size_t, std::size_t>>;

// The matches, with their ends, at each place that a chain of matches reaches from the start.
std::map<std::size_t, LarkMatches> all_lark_matches(const LarkLexer& lexer, LarkMatcher& matcher) {
  std::map<std::size_t, LarkMatches> places{{0, {}}};
  for (auto& [start, matches] : places) {
    for (std::size_t terminal = 0; terminal < lexer.terminals.size(); ++terminal) {
      const auto end = matcher.end_of(terminal, start);
      if (!end) continue;
      matches.emplace_back(terminal, *end);
      places.try_emplace(*end);
    }
  }
  return places;
}

// Is some chain of the matches, from the first place to the last, a sentence? That is a question
// for an ordinary parser. Its word has a letter for each place but the last, which stands for the
// matches that start there. A terminal derives a letter that has a match of it, and then any letter
// for each further place that the match covers.
bool has_sentence_among(const Grammar& grammar, const LarkLexer& lexer,
                        const std::map<std::size_t, LarkMatches>& places, Budget& budget) {
  std::map<std::size_t, std::size_t> numbers;
  for (const auto& place : places) numbers.emplace(place.first, numbers.size());
  std::map<LarkMatches, Symbol> letters;
  Word word;
  std::size_t longest = 0;
  for (auto [start, matches] : places) {
    for (auto& [terminal, reach] : matches)
      longest = std::max(longest, reach = numbers[reach] - numbers[start] - 1);
    word.push_back(letters.try_emplace(std::move(matches), letters.size()).first->second);
  }
  word.pop_back();

  const auto shift = static_cast<Symbol>(letters.size());
  Grammar wider{.terminal_count = shift, .start = shift + grammar.symbol_count()};
  const Symbol ignored = wider.start + 1;
  const Symbol any = wider.start + 2;
  const auto any_of_length = [&](std::size_t length) {
    return static_cast<Symbol>(any + 1 + length);
  };
  wider.names.resize(any_of_length(longest) + 1);
  for (Rule rule : grammar.rules) {
    rule.lhs += shift;
    for (Symbol& symbol : rule.rhs) symbol += shift;
    wider.rules.push_back(std::move(rule));
  }
  wider.rules.push_back({wider.start, {shift + grammar.start}});
  wider.rules.push_back({wider.start, {wider.start, ignored}});
  for (const Symbol terminal : grammar.terminals())
    wider.rules.push_back({shift + terminal, {ignored, shift + terminal}});
  wider.rules.push_back({any_of_length(0)});
  for (std::size_t length = 1; length <= longest; ++length)
    wider.rules.push_back({any_of_length(length), {any, any_of_length(length - 1)}});
  for (const auto& [matches, letter] : letters) {
    wider.rules.push_back({any, {letter}});
    for (const auto& [number, further] : matches) {
      const LarkTerminal& terminal = lexer.terminals[number];
      const Word covered = further == 0 ? Word{letter} : Word{letter, any_of_length(further)};
      if (terminal.symbol) wider.rules.push_back({shift + *terminal.symbol, covered});
      if (terminal.is_ignored) wider.rules.push_back({ignored, covered});
    }
  }
  return optimized::chart_parser(wider, budget)(word, 0, budget).accept;
}

}  // namespace

optimized::LexedText lexed_by_lark(const LarkLexer& lexer, const std::string& text,
                                   Budget& budget) {
  return BasicLarkLexer(lexer, text, budget).read();
}

std::optional<std::string> doubt_about_lark(const GrammarFile& file, const std::string& text,
                                            const optimized::LexedText& lexed, bool is_accepted,
                                            Budget& budget) {
  const LarkLexer& lexer = *file.lark_lexer;
  const std::string lead = "the answer rests on a guess about the lexer: ";
  if (!lexer.obstacle.empty()) return lead + lexer.obstacle;
  if (is_accepted) return lexed.guess.empty() ? std::nullopt : std::optional(lead + lexed.guess);
  LarkMatcher matcher(lexer, text, budget);
  const auto places = all_lark_matches(lexer, matcher);
  if (!matcher.doubt().empty())
    return fmt::format("{}Python's regexes do not promise {}", lead, matcher.doubt());
  // With one chain of matches, and no doubt about what is ignored, all lexers give the same tokens.
  const bool has_choice = std::ranges::any_of(places, [&](const auto& place) {
    const LarkMatches& matches = place.second;
    return matches.size() > 1 ||
           (!matches.empty() && lexer.terminals[matches[0].first].is_ignored &&
            lexer.terminals[matches[0].first].symbol);
  });
  if (!has_choice || !places.contains(matcher.text().size()) ||
      !has_sentence_among(file.grammar, lexer, places, budget))
    return std::nullopt;
  return "Lark's lexers differ: the dynamic one, which is Earley's default, splits the text into a "
         "sentence, and the basic one does not";
}

std::optional<bool> is_lark_sentence(const GrammarFile& file, const std::string& text) {
  const auto decide = [&](Budget& budget) -> std::optional<bool> {
    const optimized::LexedText lexed = lexed_by_lark(*file.lark_lexer, text, budget);
    const bool is_accepted =
        lexed.error.empty() &&
        optimized::chart_parser(file.grammar, budget)(lexed.word, 0, budget).accept;
    if (doubt_about_lark(file, text, lexed, is_accepted, budget)) return std::nullopt;
    return is_accepted;
  };
  return within(200'000'000, decide).value_or(std::nullopt);
}

}  // namespace parsecheck::queries
