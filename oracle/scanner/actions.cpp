#include "oracle/scanner/actions.hpp"

#include <fmt/format.h>

#include "formats/regex/pattern.hpp"
#include "formats/regex/regex_parts.hpp"
#include "formats/scanner/flex/writer.hpp"
#include "formats/text/text.hpp"
#include "oracle/regex/compare.hpp"
#include "reference/scanner/scanner.hpp"

namespace parsecheck {
namespace {

std::string show_terminals(const ScanResult& scan) {
  std::string text;
  for (const auto& [terminal, start, end] : scan.tokens) {
    text += fmt::format("terminal {} [{},{}), ", terminal, start, end);
  }
  return text + (scan.error_at ? fmt::format("an error at {}", *scan.error_at) : "the end");
}

Difference compare_terminals(const ScanResult& expected, const ScanResult& got) {
  if (expected.tokens == got.tokens && expected.error_at == got.error_at) return std::nullopt;
  return Mismatch{clipped(show_terminals(expected), 400), clipped(show_terminals(got), 400)};
}

std::string show_actions(const Lexicon& lexicon) {
  std::vector<std::string> shown;
  for (const TokenAction& action : lexicon.actions) {
    std::string text = action.terminal ? fmt::format("terminal {}", *action.terminal) : "skip";
    if (action.more) text = "more";
    if (!action.foreign_token.empty()) text = action.ends_text ? "end" : "error";
    if (has_anchor(lexicon.pattern(shown.size()))) text += ", with (a|$) added";
    for (const auto [kind, mode] : action.mode_changes) {
      const char* verb = kind == ModeChange::Kind::set ? "mode" : "push";
      text += kind == ModeChange::Kind::pop ? ", pop" : fmt::format(", {} {}", verb, mode);
    }
    for (const std::uint32_t repeat : action.lazy_repeats) {
      text += fmt::format(", repeat {} lazy", repeat);
    }
    shown.push_back(text);
  }
  return fmt::format("with the actions ({}){}", fmt::join(shown, "; "),
                     lexicon.reads_end ? ", and ANTLR's end of the text" : "");
}

const GrammarFile& grammar_for_actions() {
  static const GrammarFile file{
      .grammar = {{"A", "B", "C", "'a'", "'b'", "start"}, 5, 5, {{5, {0, 1, 2, 3, 4}}}},
      .aliases = {{3, "'a'", "a", true}, {4, "'b'", "b", true}}};
  return file;
}

TokenAction action_of(const reference::ActionRun& run) {
  TokenAction action{.mode_changes = run.mode_changes};
  if (!run.returned) return action;
  if (*run.returned >= ActionCode::first_token) {
    action.terminal = *run.returned - ActionCode::first_token;
  }
  for (const TerminalAlias& alias : grammar_for_actions().aliases) {
    if (*run.returned == alias.text[0]) action.terminal = alias.terminal;
  }
  if (!action.terminal) action.foreign_token = "another character";
  action.ends_text = *run.returned == 0;
  return action;
}

}  // namespace

Outcome lexicons_agree(const LexiconCase& sample, const LexiconEngine& engine, Budget& budget) {
  const Difference wrong = on_each_input(sample.inputs, [&](const std::string& text) {
    const optimized::LexedText lexed = engine.read(sample.lexicon, text, budget);
    ScanResult got;
    for (std::size_t i = 0; i < lexed.word.size(); ++i) {
      got.tokens.push_back({lexed.word[i], lexed.starts.at(i).offset, lexed.ends.at(i)});
    }
    if (!lexed.error.empty()) got.error_at = lexed.stop.offset;
    return compare_terminals(reference::lex(sample.lexicon, text, budget), got);
  });
  return wrong ? between_engines(in_context(show_actions(sample.lexicon), wrong)) : Agree{};
}

Outcome flex_actions_agree(const FlexCase& sample, const FlexEngine& engine, Budget& budget) {
  const GrammarFile& grammar = grammar_for_actions();
  const Source file{"case.l", flex_text(sample.scanner, sample.actions, grammar.grammar.names)};
  const LexerFile read = engine.read(file, grammar);
  if (!read.warnings.empty()) return Skip{"the flex reader warns of a guess", true};
  const Lexicon bare{sample.scanner, std::vector<TokenAction>(sample.actions.size())};
  const Difference wrong = on_each_input(sample.inputs, [&](const std::string& text) {
    const auto run = [&](const Token& match, const std::vector<Condition>& modes) {
      return action_of(reference::run_action(sample.actions[match.rule], modes, text[match.start]));
    };
    return compare_terminals(reference::lex(bare, text, budget, run),
                             reference::lex(read.lexicon, text, budget));
  });
  return wrong ? between_engines(in_context("with the file " + show_text(file.text), wrong))
               : Agree{};
}

}  // namespace parsecheck
