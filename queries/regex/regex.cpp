#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include "formats/answers/dot.hpp"
#include "formats/json/field.hpp"
#include "formats/text/text.hpp"
#include "optimized/regex/automata.hpp"
#include "oracle/regex/engine.hpp"
#include "queries/queries.hpp"
#include "reference/regex/regex.hpp"

namespace parsecheck::queries {
namespace {

std::string drawing(const Regex& regex, const std::string& which, bool reference, Budget& budget) {
  if (which.empty() || which == "minimal") {
    return to_dot((reference ? reference::minimal_dfa : optimized::minimal_dfa)(regex, budget));
  }
  const Nfa nfa = (reference ? reference::thompson_nfa : optimized::dot_nfa)(regex, budget);
  if (which == "nfa") return to_dot(nfa);
  if (which == "dfa") {
    return to_dot((reference ? reference::subset_dfa : optimized::determinize)(nfa, budget));
  }
  if (reference) throw InputError("the reference draws only minimal, dfa and nfa");
  if (which == "glushkov") return to_dot(optimized::glushkov_nfa(regex, budget));
  using enum optimized::Closure;
  const auto closure = which == "closed-before" ? before_letter : after_letter;
  return to_dot(optimized::without_epsilon(nfa, closure, budget));
}

// A JSON string is Unicode, so in a word that is not UTF-8 each byte stands as U+0000 to U+00FF.
Json as_unicode(const std::string& word) {
  return Json::parse(to_line(word)) == word ? Json(word) : bytes_to_json(word);
}

// Each question has a budget of its own, so that one that is too hard leaves the others answered.
class Answers {
 public:
  Answers(const RegularEngine& engine, const Regex& regex, std::uint64_t steps)
      : engine_(engine), regex_(regex), steps_(steps) {}

  void count_states() {
    const auto states = within(
        steps_, [&](Budget& budget) { return engine_.minimal_dfa(regex_, budget).state_count(); });
    document_["minimal_states"] = states ? Json(*states) : Json();
    lines_.push_back({"minimal DFA", states ? counted(*states, "state")
                                            : undecided("minimal_states", "building the DFA")});
  }

  void compare(const Regex& other) {
    const auto answer =
        within(steps_, [&](Budget& budget) { return engine_.difference(regex_, other, budget); });
    document_["equal"] = answer ? Json(!answer->has_value()) : Json();
    document_["witness"] = nullptr;
    if (!answer || !*answer) {
      lines_.push_back({"equal", answer ? "yes" : undecided("equal", "the comparison")});
      return;
    }
    const std::string& witness = **answer;
    different_ = true;
    document_["witness"] = as_unicode(witness);
    document_["witness_hex"] = fmt::format(
        "{:02x}", fmt::join(std::vector<std::uint8_t>(witness.begin(), witness.end()), ""));
    std::string owner = "one of the patterns";
    if (const auto first = try_match(witness)) {
      document_["accepted_by"] = first->full ? 0 : 1;
      owner = first->full ? "the first pattern" : "the second pattern";
    }
    lines_.push_back({"equal", fmt::format("no: only {} matches {}", owner, show_text(witness))});
  }

  void match(const std::string& text) {
    const auto found = try_match(text);
    Json& entry = document_["matches"].emplace_back(Json{{"full", nullptr}, {"search", nullptr}});
    if (found) entry["full"] = found->full;
    if (found && found->search) entry["search"] = {found->search->start, found->search->end};
    lines_.push_back({"match", brief(text) + ": " +
                                   (found ? show_match(*found, text)
                                          : undecided("matches", "matching a text"))});
  }

  Exit print(bool json) {
    if (!undecided_.empty()) document_["undecided"] = undecided_;
    if (json) {
      print_json(document_);
    } else {
      fmt::print("{}", show_fields(lines_, ""));
    }
    return different_ ? Exit::finding : undecided_.empty() ? Exit::holds : Exit::undecided;
  }

 private:
  static std::string brief(std::string_view text) {
    constexpr std::size_t most = 60;
    return show_text(text.substr(0, most)) + (text.size() > most ? "…" : "");
  }

  static std::string show_match(const TextMatch& found, std::string_view text) {
    if (found.full) return "in full";
    if (!found.search) return "nowhere";
    const auto [start, end] = *found.search;
    return fmt::format("not in full; {} from {} to {}", brief(text.substr(start, end - start)),
                       start, end);
  }

  std::optional<TextMatch> try_match(const std::string& text) {
    // The lazy DFA's cache is bounded, so more steps cost it no more memory.
    const std::uint64_t steps = &engine_ == &optimized_regular_engine() ? 10 * steps_ : steps_;
    return within(steps, [&](Budget& budget) {
      if (!matcher_) matcher_ = engine_.matcher(regex_, budget);
      return matcher_(text, budget);
    });
  }

  std::string undecided(const std::string& key, std::string_view work) {
    const std::string reason = past_budget(work);
    undecided_[key] = reason;
    return "undecided: " + reason;
  }

  const RegularEngine& engine_;
  const Regex& regex_;
  std::uint64_t steps_;
  TextMatcher matcher_;
  Json document_;
  Json undecided_;
  std::vector<Field> lines_;
  bool different_ = false;
};

}  // namespace

Exit draw_pattern(const Regex& regex, const std::string& automaton, const Settings& settings) {
  Budget budget(settings.steps());
  return print_dot(drawing(regex, automaton, settings.by_reference, budget), settings.json);
}

Exit examine_pattern(const Regex& regex, const std::optional<Regex>& other,
                     const std::vector<std::string>& texts, const Settings& settings) {
  Answers answers(settings.by_reference ? reference_regular_engine() : optimized_regular_engine(),
                  regex, settings.steps());
  answers.count_states();
  if (other) answers.compare(*other);
  for (const std::string& text : texts) answers.match(text);
  return answers.print(settings.json);
}

}  // namespace parsecheck::queries
