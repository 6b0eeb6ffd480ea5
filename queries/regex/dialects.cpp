#include "queries/regex/dialects.hpp"

#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "formats/text/unicode.hpp"
#include "oracle/dialect/dialect.hpp"

namespace parsecheck::queries {
namespace {

struct DialectAnswer {
  std::optional<std::optional<dialect::Match>> match;  // nothing if the budget ran out
  std::string_view open;  // what the dialect does not settle, if anything
};

// Only ECMAScript has a choice between characters and units of UTF-16.
dialect::Pattern pattern_in_dialect(const Source& source, const std::string& name,
                                    const std::string& letters) {
  const dialect::Dialect& chosen = *dialect::dialect_named(name);
  const bool has_choice = chosen.syntax == dialect::Dialect::Syntax::ecmascript;
  return dialect::read(source, chosen,
                       dialect::flags_named(letters) | (has_choice ? 0 : dialect::flag::unicode));
}

DialectAnswer answer_in_dialect(const dialect::Pattern& pattern, const std::u32string& text,
                                const Settings& settings) {
  if ((pattern.flags & dialect::flag::unicode) == 0 &&
      std::ranges::any_of(text, [](char32_t it) { return it > 0xFFFF; })) {
    throw InputError("--match: a character above U+FFFF is modelled only with --flags u");
  }
  const dialect::Posed question = dialect::posed(pattern, {text});
  const dialect::Goal goal =
      pattern.dialect->is_posix() ? dialect::Goal::posix : dialect::Goal::first;
  const dialect::Engine engine =
      settings.by_reference ? dialect::by_reference : dialect::by_machine;
  DialectAnswer answer{
      within(settings.steps(),
             [&](Budget& budget) { return engine(question.problem, goal, budget); }),
      question.doubt};
  const dialect::Latitude latitude = dialect::latitude_of(pattern);
  if (answer.open.empty() && answer.match && (*answer.match || latitude.everything)) {
    answer.open = latitude.doubt;
  }
  return answer;
}

std::string show_dialect_answer(const DialectAnswer& answer, std::u32string_view text) {
  if (!answer.match) return "undecided: " + past_budget("matching a text");
  const auto piece = [&](const std::optional<Span>& span) {
    if (!span) return dialect::show_offsets(span);
    const auto part = text.substr(span->start, span->end - span->start);
    return clipped(dialect::show_characters(part), 60) + ' ' + dialect::show_offsets(span);
  };
  const std::optional<dialect::Match>& match = *answer.match;
  std::string shown = match ? piece(match->span) : "no match";
  for (std::size_t i = 0; match && i < match->groups.size(); ++i) {
    shown += fmt::format(", group {} {}", i + 1, piece(match->groups[i]));
  }
  if (!answer.open.empty()) shown += fmt::format("\n(not promised: {})", answer.open);
  return shown;
}

Json dialect_document(const std::vector<DialectAnswer>& answers) {
  Json document = {{"matches", Json::array()}};
  for (std::size_t i = 0; i < answers.size(); ++i) {
    const auto& [match, open] = answers[i];
    Json& entry =
        document["matches"].emplace_back(dialect::match_to_json(match.value_or(std::nullopt)));
    if (!match) {
      entry["undecided"] = true;
      document["undecided"]["matches"] = past_budget("matching a text");
    }
    if (!open.empty()) document["not_promised"].push_back({{"match", i}, {"because", open}});
  }
  return document;
}

}  // namespace

Exit match_in_dialects(const Source& pattern, const std::vector<std::string>& dialects,
                       const std::string& flags, const std::vector<std::string>& texts,
                       const Settings& settings) {
  std::vector<dialect::Pattern> patterns;
  patterns.reserve(dialects.size());
  for (const std::string& name : dialects)
    patterns.push_back(pattern_in_dialect(pattern, name, flags));
  std::vector<std::vector<DialectAnswer>> answers(dialects.size());
  std::vector<Field> lines;
  std::vector<std::size_t> differing;
  bool is_undecided = false;
  for (std::size_t i = 0; i < texts.size(); ++i) {
    const std::u32string text = dialect::decoded(texts[i]);
    lines.push_back({"text", clipped(dialect::show_characters(text), 60)});
    std::vector<std::optional<dialect::Match>> decided;
    for (std::size_t d = 0; d < dialects.size(); ++d) {
      const DialectAnswer& answer =
          answers[d].emplace_back(answer_in_dialect(patterns[d], text, settings));
      lines.push_back({dialects[d], show_dialect_answer(answer, text)});
      if (answer.match) decided.push_back(*answer.match);
    }
    is_undecided = is_undecided || decided.size() < dialects.size();
    if (std::ranges::adjacent_find(decided, std::not_equal_to()) != decided.end()) {
      differing.push_back(i);
    }
  }

  Json document = dialect_document(answers[0]);
  if (dialects.size() > 1) {
    document = {{"differ", differing}};
    for (std::size_t d = 0; d < dialects.size(); ++d) {
      document["dialects"][dialects[d]] = dialect_document(answers[d]);
    }
    lines.push_back(
        {"differ", fmt::format("on {} of {}", differing.size(), counted(texts.size(), "text"))});
  }
  if (texts.empty()) lines = {{"pattern", "read; give a text with --match"}};
  if (settings.json) {
    print_json(document);
  } else {
    write(show_fields(lines, ""));
  }
  return !differing.empty() ? Exit::finding : is_undecided ? Exit::undecided : Exit::holds;
}

void warn_of_repeated_byte(const std::string& pattern) {
  for (std::string_view rest = pattern; !rest.empty();) {
    const std::string_view character =
        rest.substr(0, std::max<std::size_t>(1, character_length(rest)));
    rest.remove_prefix(character.size());
    if (character.size() == 1 || rest.find_first_of("*+?{") != 0) continue;
    warn(
        fmt::format("the {0} after {1} repeats only its last byte; write ({1}) instead, or match "
                    "characters with --dialect",
                    rest[0], printable(character)));
    return;
  }
}

}  // namespace parsecheck::queries
