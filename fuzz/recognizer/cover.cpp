// Finds sentences whose trees together contain every path of up to k rules, where each rule of a
// path expands a symbol of the rule before it. It goes through the paths, longest first, and
// derives a sentence for each that is still missing. At the end it drops the sentences whose paths
// all occur in others.

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <set>

#include "formats/text/input_error.hpp"
#include "formats/text/text.hpp"
#include "fuzz/recognizer/recognizer.hpp"
#include "reference/parse/parse.hpp"

namespace parsecheck {
namespace {

using Path = Sentences::Path;

constexpr std::size_t most_paths = 200'000;
// Precedence or the lexer may rule out a path in its shortest context.
constexpr std::size_t attempts = 40;
constexpr std::size_t counted_trees = 4;

// The last `length` rules of the way down to `rule`.
Path ending(const Path& open, RuleId rule, std::size_t length) {
  Path path(open.end() - static_cast<std::ptrdiff_t>(length - 1), open.end());
  path.push_back({rule});
  return path;
}

// Numbers paths, since a deep tree has many. A path of one rule has that rule's number.
class PathNumbers {
 public:
  explicit PathNumbers(const Grammar& grammar) : rule_count_(grammar.rule_count()) {}

  std::uint32_t of(const Path& open, RuleId rule, std::size_t length) {
    return length == 1 ? rule : of(ending(open, rule, length));
  }
  std::uint32_t of(const Path& path) {
    return path.size() == 1 ? path[0].rule : longer_.try_emplace(path, size()).first->second;
  }
  std::uint32_t size() const { return rule_count_ + longer_.size(); }

 private:
  RuleId rule_count_;
  std::map<Path, std::uint32_t> longer_;
};

void add_paths(const Grammar& grammar, const Tree& tree, std::size_t k, PathNumbers& numbers,
               std::vector<std::uint32_t>& paths) {
  Path open;
  for (const RuleId rule : tree.rules) {
    for (std::size_t length = 1; length <= std::min(k, open.size() + 1); ++length) {
      paths.push_back(numbers.of(open, rule, length));
    }
    open.push_back({rule});
    while (!open.empty()) {
      const Word& rhs = grammar.rules[open.back().rule].rhs;
      if (open.back().position == rhs.size()) {
        open.pop_back();
      } else if (!grammar.is_terminal(rhs[open.back().position])) {
        break;
      }
      if (!open.empty()) ++open.back().position;
    }
  }
}

class Coverer {
 public:
  Coverer(const SuiteSource& source, std::size_t k, std::size_t length)
      : source_(source),
        grammar_(source.language.grammar()),
        k_(k),
        length_(length),
        random_(source.seed),
        numbers_(grammar_) {}

  Cover run() {
    const std::vector<Path> goals = all_paths();
    for (const Path& goal : goals | std::views::reverse) {
      for (std::size_t turn = 0; turn < attempts && !is_covered(goal); ++turn) {
        if (const auto tree = tree_for(goal, turn)) keep_if_new(*tree, goal);
      }
    }
    Cover cover{.sentences = needed_sentences()};
    for (const RuleId rule : grammar_.rule_ids()) {
      if (!is_covered({{rule}})) cover.missed_rules.push_back(rule);
    }
    for (const Path& goal : goals) {
      cover.paths += goal.size() == k_ ? 1 : 0;
      cover.covered_paths += goal.size() == k_ && is_covered(goal) ? 1 : 0;
    }
    return cover;
  }

 private:
  struct Kept {
    SuiteTest test;
    std::vector<std::uint32_t> paths;  // ascending
  };

  std::size_t& uses(std::uint32_t path) {
    uses_.resize(numbers_.size());
    return uses_[path];
  }
  bool is_covered(const Path& path) { return uses(numbers_.of(path)) > 0; }

  // Every path of up to k useful rules, shortest first.
  std::vector<Path> all_paths() const {
    std::vector<Path> paths;
    for (const RuleId rule : grammar_.rule_ids()) {
      if (source_.sentences.is_useful(rule)) paths.push_back({{rule}});
    }
    for (std::size_t next = 0; next < paths.size() && paths[next].size() < k_; ++next) {
      Path path = paths[next];
      for (const Symbol symbol : grammar_.rules[path.back().rule].rhs) {
        for (const RuleId rule : source_.sentences.rules_of(symbol)) {
          paths.push_back(ending(path, rule, path.size() + 1));
        }
        ++path.back().position;
        if (paths.size() <= most_paths) continue;
        throw InputError(fmt::format("the grammar has over {} paths of up to {} rules: lower --k",
                                     grouped(most_paths), k_));
      }
    }
    return paths;
  }

  // A tree that contains the goal. The first turn adds as many other missing paths as fit, the
  // second takes the shortest tree, and later turns take random ones.
  std::optional<Tree> tree_for(const Path& goal, std::size_t turn) {
    if (turn == 1) return source_.sentences.tree_with(goal, 0);
    if (turn > 1) return source_.sentences.tree_around(goal, turn, random_);
    std::set<Path> claimed{goal};
    const auto choose = [&](const Path& open, Symbol symbol) -> std::optional<RuleId> {
      for (const RuleId rule : source_.sentences.rules_of(symbol)) {
        const Path path = ending(open, rule, std::min(k_, open.size() + 1));
        if (!is_covered(path) && claimed.insert(path).second) return rule;
      }
      return std::nullopt;
    };
    return source_.sentences.tree_with(goal, length_, choose);
  }

  // Under precedence the word may have another tree than the one that made it, or none.
  void keep_if_new(const Tree& made, const Path& goal) try {
    const Word word = reference::yield(grammar_, made).value();
    const bool has_precedence = source_.language.has_precedence();
    const ParseResult parsed = source_.language.parse(word, has_precedence ? counted_trees : 0);
    std::vector<std::uint32_t> paths;
    for (const Tree& tree : has_precedence ? parsed.trees : std::vector{made}) {
      add_paths(grammar_, tree, k_, numbers_, paths);
    }
    if (!parsed.accept || std::ranges::count(paths, numbers_.of(goal)) == 0) return;
    const std::optional<std::string> text = source_.writer.text_of(word);
    if (!text) return;
    Kept& kept = kept_.try_emplace(word, Kept{{word, *text}, {}}).first->second;
    for (const std::uint32_t path : kept.paths) --uses(path);
    paths.insert(paths.end(), kept.paths.begin(), kept.paths.end());
    std::ranges::sort(paths);
    kept.paths.assign(paths.begin(), std::unique(paths.begin(), paths.end()));
    for (const std::uint32_t path : kept.paths) ++uses(path);
  } catch (const OutOfBudget&) {
    return;
  }

  std::vector<SuiteTest> needed_sentences() {
    std::vector<SuiteTest> tests;
    for (const Kept& kept : kept_ | std::views::values) {
      if (std::ranges::any_of(kept.paths, [&](std::uint32_t path) { return uses(path) == 1; })) {
        tests.push_back(kept.test);
      } else {
        for (const std::uint32_t path : kept.paths) --uses(path);
      }
    }
    std::ranges::stable_sort(tests, {}, [](const SuiteTest& test) { return test.word.size(); });
    return tests;
  }

  const SuiteSource& source_;
  const Grammar& grammar_;
  std::size_t k_;
  std::size_t length_;
  Random random_;
  std::map<Word, Kept> kept_;
  PathNumbers numbers_;
  std::vector<std::size_t> uses_;  // the number of kept sentences that contain each path
};

}  // namespace

Cover covering_sentences(const SuiteSource& source, std::size_t k, std::size_t length) {
  return Coverer(source, k, length).run();
}

}  // namespace parsecheck
