#include "formats/translate/reader.hpp"

#include <charconv>

#include <fmt/core.h>

#include "formats/answers/tree_walk.hpp"
#include "formats/bnf/bnf.hpp"
#include "formats/regex/pattern.hpp"
#include "formats/regex/regex_parts.hpp"
#include "formats/text/ascii.hpp"
#include "formats/text/text.hpp"
#include "formats/text/unicode.hpp"
#include "formats/translate/phrases.hpp"

namespace parsecheck {
namespace {

// A rule with a `kind` makes a phrase from the phrases of its children. A rule without one passes
// those up to its parent.
struct ProgramRule {
  std::string_view text;
  std::optional<Phrase::Kind> kind{};
};

constexpr std::string_view program_precedence = R"(
%right then else
%left or
%left and
%right not
%nonassoc = <> < <= > >=
%left + -
%left * / '%'
%right SIGN
)";

std::span<const ProgramRule> program_rules() {
  using enum Phrase::Kind;
  static constexpr ProgramRule rules[] = {
      {"Program -> in/out Variables ; Block .", program},
      {"Program -> Block .", program},
      {"Block -> Declarations Command", block},
      {"Declarations -> %empty"},
      {"Declarations -> Declarations const Constants ;"},
      {"Declarations -> Declarations var Variables ;"},
      {"Declarations -> Declarations proc Procedure ;"},
      {"Constants -> Constant"},
      {"Constants -> Constants , Constant"},
      {"Constant -> NAME = NUMBER", constant},
      {"Constant -> NAME = - NUMBER", constant},
      {"Variables -> Variable"},
      {"Variables -> Variables , Variable"},
      {"Variable -> NAME", variable},
      {"Procedure -> NAME ; Block", procedure},
      {"Command -> NAME := E", assign},
      {"Command -> NAME ( )", call},
      {"Command -> skip", sequence},
      {"Command -> begin Commands end", sequence},
      {"Command -> begin Commands ; end", sequence},
      {"Command -> if E then Command", branch},
      {"Command -> if E then Command else Command", branch},
      {"Command -> while E do Command", loop},
      {"Commands -> Command"},
      {"Commands -> Commands ; Command"},
      {"E -> ( E )"},
      {"E -> NUMBER", number},
      {"E -> NAME", name},
      {"E -> true", truth},
      {"E -> false", truth},
      {"E -> - E %prec SIGN", negate},
      {"E -> E + E", add},
      {"E -> E - E", subtract},
      {"E -> E * E", multiply},
      {"E -> E / E", divide},
      {"E -> E '%' E", remainder},
      {"E -> E = E", equal},
      {"E -> E <> E", unequal},
      {"E -> E < E", less},
      {"E -> E <= E", at_most},
      {"E -> E > E", greater},
      {"E -> E >= E", at_least},
      {"E -> not E", negation},
      {"E -> E and E", conjunction},
      {"E -> E or E", disjunction},
  };
  return rules;
}

// The other terminals are spelt as they are named.
bool is_class(const std::string& terminal) { return terminal == "NAME" || terminal == "NUMBER"; }

std::string with_plain_spaces(std::string text) {
  for (std::size_t at = 0; at < text.size(); ++at) {
    if ((text[at] & 0x80) == 0) continue;
    std::fill_n(&text[at], space_length(std::string_view(text).substr(at)), ' ');
  }
  return text;
}

class PhraseBuilder {
 public:
  PhraseBuilder(const Source& source, const std::vector<Token>& tokens)
      : source_(source), token_(tokens.begin()) {}

  Phrase build(const Tree& tree) {
    walk_tree(
        program_grammar(), tree, [&](RuleId rule) { open_.push_back({rule, done_.size()}); },
        [&](Symbol terminal) { take(program_grammar().names[terminal], *token_++); },
        [&] { close(); });
    return std::move(done_.back().phrase);
  }

 private:
  struct Open {
    RuleId rule;
    std::size_t first_part;
    const Token* first_token = nullptr;
    const Token* name = nullptr;
    std::int64_t number = 0;
    bool has_sign = false;
  };
  struct Done {
    Phrase phrase;
    std::size_t depth;
  };

  std::string text_of(const Token& token) const {
    return source_.text.substr(token.start, token.end - token.start);
  }

  void take(std::string_view terminal, const Token& token) {
    Open& node = open_.back();
    if (node.first_token == nullptr) node.first_token = &token;
    if (terminal == "NAME") node.name = &token;
    if (terminal == "true") node.number = 1;
    if (terminal == "-") node.has_sign = true;
    if (terminal != "NUMBER") return;
    const std::string digits = (node.has_sign ? "-" : "") + text_of(token);
    if (std::from_chars(digits.data(), digits.data() + digits.size(), node.number).ec !=
        std::errc()) {
      throw source_.error_at(token.start, "the number does not fit 64 bits");
    }
  }

  void close() {
    const Open node = open_.back();
    open_.pop_back();
    const std::optional<Phrase::Kind> kind = program_rules()[node.rule].kind;
    if (!kind || (kind == Phrase::Kind::sequence && done_.size() == node.first_part + 1)) return;
    Done whole{{*kind, {}, node.name != nullptr ? text_of(*node.name) : "", node.number}, 1};
    for (Done& part : std::span(done_).subspan(node.first_part)) {
      whole.depth = std::max(whole.depth, part.depth + 1);
      whole.phrase.parts.push_back(std::move(part.phrase));
    }
    whole.phrase.offset =
        node.first_token != nullptr ? node.first_token->start : whole.phrase.parts[0].offset;
    if (whole.depth > max_program_depth) {
      throw source_.error_at(whole.phrase.offset, "the program nests deeper than the limit of " +
                                                      counted(max_program_depth, "level"));
    }
    done_.resize(node.first_part);
    done_.push_back(std::move(whole));
  }

  const Source& source_;
  std::vector<Token>::const_iterator token_;
  std::vector<Open> open_;
  std::vector<Done> done_;
};

InputError program_syntax_error(const Source& source, const std::vector<Token>& tokens,
                                const ParseResult& result) {
  std::string expected;
  for (const Symbol terminal : result.expected) {
    const std::string& name = program_grammar().names[terminal];
    if (!expected.empty()) expected += terminal == result.expected.back() ? " or " : ", ";
    expected += name == "NAME" ? "a name" : name == "NUMBER" ? "a number" : "'" + name + "'";
  }
  if (expected.empty()) expected = "the end of the file";
  if (result.error_at == tokens.size()) {
    return source.error_at(tokens.empty() ? 0 : tokens.back().end,
                           "the program ends too soon; expected " + expected);
  }
  const auto [rule, start, end] = tokens[result.error_at];
  return source.error_at(
      start, fmt::format("unexpected '{}'; expected {}",
                         clipped(source.text.substr(start, end - start), 60), expected));
}

// The terminal of each scanner rule, except for the last rule, which skips blanks. Keywords come
// before names, and so win.
const Word& scanned_terminals() {
  static const Word terminals = [] {
    const Grammar& grammar = program_grammar();
    Word order;
    for (const bool classes : {false, true}) {
      for (const Symbol terminal : grammar.terminals()) {
        const std::string& name = grammar.names[terminal];
        if (is_class(name) == classes && name != "SIGN") order.push_back(terminal);
      }
    }
    return order;
  }();
  return terminals;
}

}  // namespace

const Grammar& program_grammar() {
  static const Grammar grammar = [] {
    std::string text(program_precedence);
    for (const ProgramRule& rule : program_rules()) text += std::string(rule.text) + '\n';
    return read_bnf({"the grammar of programs", text});
  }();
  return grammar;
}

const Scanner& program_scanner() {
  static const Scanner scanner = [] {
    Scanner built;
    const auto pattern = [](const char* text) {
      return read_pattern({"the scanner of programs", text});
    };
    for (const Symbol terminal : scanned_terminals()) {
      const std::string& name = program_grammar().names[terminal];
      built.rules.push_back({name == "NAME"     ? pattern("[A-Za-z_][A-Za-z0-9_]*")
                             : name == "NUMBER" ? pattern("[0-9]+")
                                                : literal_regex(name)});
    }
    built.rules.push_back({pattern(R"(\s+|#.*)")});
    return built;
  }();
  return scanner;
}

Phrase read_program(const Source& source, const FrontEnd& front_end, Budget& budget) {
  if (source.text.size() > max_program_bytes) {
    throw InputError(fmt::format("{}: larger than the limit of {} MiB for a program", source.name,
                                 max_program_bytes >> 20));
  }
  ScanResult scanned = front_end.scan(program_scanner(), with_plain_spaces(source.text), budget);
  std::vector<Token>& tokens = scanned.tokens;
  std::erase_if(tokens,
                [](const Token& token) { return token.rule == scanned_terminals().size(); });
  Word word;
  for (const Token& token : tokens) word.push_back(scanned_terminals()[token.rule]);

  const ParseResult parsed = front_end.parse(word, 1, budget);
  if (scanned.error_at && (parsed.accept || parsed.error_at == word.size())) {
    throw source.error_at(*scanned.error_at, "no token starts with this character");
  }
  if (!parsed.accept) throw program_syntax_error(source, tokens, parsed);
  Phrase program = PhraseBuilder(source, tokens).build(parsed.trees.at(0));
  if (const auto error = static_error(program)) throw source.error_at(error->offset, error->cause);
  return program;
}

bool is_program_name(std::string_view text) {
  const auto is_spelt_so = [&](Symbol terminal) {
    const std::string& name = program_grammar().names[terminal];
    return name == text && !is_class(name);
  };
  return !text.empty() && ascii::starts_name(text[0]) &&
         std::ranges::all_of(text, ascii::is_name_part) &&
         std::ranges::none_of(scanned_terminals(), is_spelt_so);
}

}  // namespace parsecheck
