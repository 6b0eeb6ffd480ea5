#include <fmt/core.h>

#include <algorithm>

#include "formats/ebnf/alphabet.hpp"
#include "formats/ebnf/ebnf.hpp"
#include "formats/ebnf/lowering.hpp"
#include "formats/grammar/name_doubts.hpp"
#include "formats/grammar/notation.hpp"
#include "formats/grammar/reader_limits.hpp"
#include "formats/regex/regex_parts.hpp"
#include "formats/text/ascii.hpp"
#include "formats/text/text.hpp"

namespace parsecheck {
namespace {

using Kind = EbnfNode::Kind;
using Shape = Ebnf::Kind;

// Optional copies nest, so this many of them make one rule, and a helper holds the others.
constexpr std::size_t most_nested_copies = 8;

constexpr const char* ignored_exception = "an exception";

class GrammarBuilder {
 public:
  GrammarBuilder(const Source& source, const EbnfSyntax& syntax, Budget& budget)
      : source_(source), budget_(budget), syntax_(syntax), alphabet_(syntax_, budget) {}

  LoweredEbnf build() && {
    for (const auto& [lhs, body] : syntax_.alternatives) {
      if (defined_.insert(lhs).second) names_.push_back(lhs);
      doubts_.add_nonterminal(lhs);
      if (body.kind == Kind::name && names_its_token(lhs, body.text)) tokens_.insert(body.text);
    }
    for (const auto& [lhs, body] : syntax_.alternatives) {
      owner_ = lhs;
      alternatives_.push_back({lhs, lowered(body), body.line});
    }
    std::ranges::move(helpers_, std::back_inserter(alternatives_));
    if (!differences_.empty()) resolve_differences();
    for (const EbnfToken& note : syntax_.notes) {
      leave_out("a constraint in brackets", note.offset, note.line, "is not checked");
    }

    alphabet_.sets().add_rules(alternatives_, budget_);

    GrammarFile file;
    file.is_of_characters = alphabet_.is_of_characters();
    file.sets = alphabet_.sets().characters();
    file.unchecked_exceptions = std::move(unchecked_);
    file.warnings = std::move(warnings_);
    for (const auto& [what, lines] : left_out_) {
      file.unmodelled.push_back(unmodelled_at(what, *lines.begin(), lines.size()));
      if (what == ignored_exception) file.in_guards.insert(file.unmodelled.back());
    }
    const auto shared = std::make_shared<const Source>(source_);
    for (EbnfAlternative& alternative : alternatives_) alternative.source = shared;
    return {std::move(alternatives_), alphabet_.characters(), alphabet_.whole_texts(),
            std::move(prose_), std::move(file)};
  }

 private:
  // An expression A - B. Until it is resolved, the rules hold a placeholder for it: a nonterminal
  // with a name that no file can have.
  struct Difference {
    const EbnfNode* node;
    std::string owner;
    Ebnf kept;
    Ebnf excepted;
  };

  void warn(std::size_t offset, std::string_view doubt) {
    warnings_.emplace_back(source_.error_at(offset, doubt).what());
  }

  void leave_out(const std::string& what, std::size_t offset, std::size_t line,
                 std::string_view consequence) {
    if (left_out_[what].empty()) warn(offset, fmt::format("{} {}", what, consequence));
    left_out_[what].insert(line);
  }

  void spend(std::size_t symbols, const EbnfNode& node) {
    symbols_ += symbols;
    if (symbols_ <= max_ebnf_symbols) return;
    throw source_.error_at(node.offset, fmt::format("written out, the grammar passes the limit of "
                                                    "{} symbols",
                                                    grouped(max_ebnf_symbols)));
  }

  Ebnf lowered(const EbnfNode& node) {
    Ebnf result = meaning_of(node);
    result.offset = node.offset;
    return result;
  }

  Ebnf meaning_of(const EbnfNode& node) {
    spend(1, node);
    budget_.spend(node.text.size() / 4 + 10 * node.characters.size());
    Ebnf result{node.shape};
    switch (node.kind) {
      case Kind::name:
        return named(node);
      case Kind::special:
        leave_out("a special sequence", node.offset, node.line, "is read as one terminal");
        return prose(fmt::format("?{}?", typable(trimmed(node.text))), owner_, node);
      case Kind::prose:
        return rule_in_prose(node);
      case Kind::token:
        return {Shape::terminal, node.text};
      case Kind::text:
        spend(node.text.size(), node);
        return alphabet_.text(node.text, node.ignores_case);
      case Kind::set:
        return alphabet_.set(node.characters);
      case Kind::difference:
        return difference(node);
      case Kind::times:
        return repeated(node);
      case Kind::group:
        for (const EbnfNode& part : node.parts) result.parts.push_back(lowered(part));
    }
    return result;
  }

  // x{2,} is x x+, and x{2,4} is x x (x x?)?, in which each count has one tree.
  Ebnf repeated(const EbnfNode& node) {
    // ABNF writes 0<pchar> for the empty text, which does not depend on the prose.
    if (node.most == 0U && node.parts.front().kind == Kind::prose) return {};
    const std::size_t before = symbols_;
    const Ebnf part = lowered(node.parts.front());
    const auto copy = [&, size = symbols_ - before] {
      spend(size, node.parts.front());
      return part;
    };
    if (node.least == 0 && !node.most) return {Shape::star, "", {part}};
    Ebnf copies{.counted = {part},
                .min = static_cast<std::uint32_t>(node.least),
                .max = static_cast<std::uint32_t>(node.most.value_or(Regex::unbounded))};
    while (copies.parts.size() < node.least) copies.parts.push_back(copy());
    if (!node.most) {
      copies.parts.back() = {.kind = Shape::plus, .parts = {part}, .offset = node.offset};
      return copies;
    }
    Ebnf rest;
    for (std::size_t count = 1; count <= *node.most - node.least; ++count) {
      Ebnf more{.parts = {copy(), std::move(rest)}, .offset = node.offset};
      if (count % most_nested_copies == 0) {
        helpers_.push_back({helper_name(owner_, "_more"), std::move(more), node.line, {}, owner_});
        more = {Shape::nonterminal, helpers_.back().lhs};
      }
      rest = {Shape::optional, "", {std::move(more)}};
    }
    if (*node.most > node.least) copies.parts.push_back(std::move(rest));
    return copies;
  }

  Ebnf prose(const std::string& terminal, const std::string& rule, const EbnfNode& node) {
    prose_.try_emplace(terminal,
                       ProseRule{rule, node.line, {}, node.kind == Kind::name ? "" : node.text});
    return {Shape::terminal, terminal};
  }

  Ebnf rule_in_prose(const EbnfNode& node) {
    const auto [entry, is_new] = prose_terminals_.try_emplace(&node);
    if (is_new) {
      const std::size_t count = ++helper_counts_['<' + owner_];
      entry->second =
          count == 1 ? fmt::format("<{}>", owner_) : fmt::format("<{}#{}>", owner_, count);
    }
    if (is_new && warnings_.size() < max_name_warnings) {
      warn(node.offset,
           fmt::format("{} {}, so an answer that depends on it is undecided", clipped(owner_, 60),
                       node.text.empty() ? "has no rule with =" : "is given in prose"));
    }
    return prose(entry->second, owner_, node);
  }

  // A name without a rule is a token. In a grammar of characters, nothing says what its texts are.
  Ebnf named(const EbnfNode& node) {
    if (defined_.contains(node.text)) return {Shape::nonterminal, node.text};
    if (is_epsilon(node.text)) return {};
    if (tokens_.insert(node.text).second && warnings_.size() < max_name_warnings) {
      const std::string doubt = about_token(node.text);
      if (!doubt.empty()) warn(node.offset, clipped(node.text, 60) + ' ' + doubt);
    }
    const bool lacks_text =
        alphabet_.is_of_characters() || syntax_.terminals != EbnfSyntax::Terminals::any;
    return lacks_text ? prose(node.text, node.text, node) : Ebnf{Shape::terminal, node.text};
  }

  // A name in capitals is plainly meant to be a token, unless it resembles a nonterminal.
  std::string about_token(const std::string& name) const {
    std::string doubt = name.find(' ') == name.npos ? doubts_.about_terminal(name, false) : "";
    if (!doubt.empty() || std::ranges::none_of(name, ascii::is_lower)) return doubt;
    return "has no rule, and is read as a terminal." + suggestion(name, names_);
  }

  Ebnf difference(const EbnfNode& node) {
    Difference sides{&node, owner_, lowered(node.parts[0]), lowered(node.parts[1])};
    if (sides.kept.kind == Shape::star && sides.excepted.kind == Shape::sequence &&
        sides.excepted.parts.empty()) {
      return {Shape::plus, "", std::move(sides.kept.parts)};
    }
    differences_.push_back(std::move(sides));
    return {Shape::nonterminal, stand_in(differences_.size() - 1)};
  }

  static std::string stand_in(std::size_t difference) { return fmt::format("\n{}", difference); }

  void resolve_differences() {
    for (const auto& alternative : alternatives_) {
      definitions_[alternative.lhs].push_back(alternative.body);
    }
    const auto define_sets = [&] {
      for (const auto& [name, characters] : alphabet_.sets().characters()) {
        budget_.spend(10);
        if (!definitions_.contains(name)) definitions_[name] = {alphabet_.sets().members_of(name)};
      }
    };
    define_sets();
    // A difference may contain another, which must be resolved first. So this repeats while any
    // gets resolved.
    std::size_t steps = steps_for_differences;
    for (bool progressed = true; std::exchange(progressed, false);) {
      for (std::size_t i = 0; i < differences_.size(); ++i) {
        if (definitions_.contains(stand_in(i))) continue;
        const Difference& sides = differences_[i];
        if (!prose_.empty() && leads_to_prose(sides.excepted)) continue;
        if (const auto dfa = difference_of(sides.kept, sides.excepted, definitions_, steps)) {
          definitions_[stand_in(i)] = {written_out(*dfa, sides)};
          define_sets();
          progressed = true;
        }
      }
    }
    for (std::size_t i = 0; i < differences_.size(); ++i) {
      if (definitions_.contains(stand_in(i))) continue;
      const auto& [node, owner, kept, excepted] = differences_[i];
      unchecked_.push_back(helper_name(owner, "_except"));
      const std::string guard = source_.text.substr(
          node->offset, source_.text.find('\n', node->parts[1].offset) - node->offset);
      const Ebnf guarded{.name = '-' + guard, .parts = {kept}, .offset = node->offset};
      alternatives_.push_back({unchecked_.back(), guarded, node->line, {}, owner});
      definitions_[stand_in(i)] = {{Shape::nonterminal, unchecked_.back()}};
      leave_out(ignored_exception, node->offset, node->line,
                "with a side that is recursive, very large or in prose is ignored, so the grammar "
                "takes more words");
    }
    for (auto& alternative : alternatives_) replace_stand_ins(alternative.body);
  }

  void replace_stand_ins(Ebnf& ebnf) const {
    const std::size_t offset = ebnf.offset;
    while (ebnf.name.starts_with('\n')) ebnf = definitions_.at(ebnf.name).front();
    ebnf.offset = offset;
    for (Ebnf& part : ebnf.parts) replace_stand_ins(part);
    for (Ebnf& part : ebnf.counted) replace_stand_ins(part);
  }

  bool leads_to_prose(const Ebnf& start) {
    std::set<std::string_view> seen;
    for (std::vector<const Ebnf*> open{&start}; !open.empty();) {
      const Ebnf& ebnf = *open.back();
      open.pop_back();
      budget_.spend(5);
      if (ebnf.kind == Shape::terminal && prose_.contains(ebnf.name)) return true;
      const bool is_rule = ebnf.kind == Shape::nonterminal && definitions_.contains(ebnf.name);
      if (is_rule && !seen.insert(ebnf.name).second) continue;
      for (const Ebnf& part : is_rule ? definitions_[ebnf.name] : ebnf.parts) open.push_back(&part);
    }
    return false;
  }

  std::string helper_name(const std::string& owner, const std::string& suffix) {
    budget_.spend(owner.size());
    for (std::size_t& count = helper_counts_[owner + suffix];;) {
      std::string name = fmt::format("{}{}{}", owner, suffix, ++count);
      if (!defined_.contains(name) && !tokens_.contains(name)) return name;
    }
  }

  // Writes the automaton as rules. Only a state with both incoming and outgoing moves gets a helper
  // nonterminal, so a mere set of characters needs none.
  Ebnf written_out(const TerminalDfa& dfa, const Difference& sides) {
    std::map<std::size_t, std::string> helpers;
    std::vector<Ebnf> bodies;
    for (const auto& [accepts, moves] : dfa.states) {
      Ebnf& body = bodies.emplace_back(Ebnf{.kind = Shape::choice, .offset = sides.node->offset});
      for (const auto& [target, terminals] : moves) {
        spend(1, *sides.node);
        budget_.spend(20 * terminals.size());
        Ebnf step{Shape::sequence, "", {alphabet_.any_of(terminals)}};
        if (!dfa.states[target].moves.empty()) {
          if (!helpers.contains(target)) helpers[target] = helper_name(sides.owner, "_except");
          step.parts.push_back({Shape::nonterminal, helpers[target]});
        }
        body.parts.push_back(std::move(step));
      }
      if (accepts) body.parts.emplace_back();
    }
    for (const auto& [state, name] : helpers) {
      alternatives_.push_back({name, bodies[state], sides.node->line, {}, sides.owner});
      definitions_[name] = {bodies[state]};
    }
    return helpers.contains(0) ? Ebnf{Shape::nonterminal, helpers[0]} : bodies.front();
  }

  const Source& source_;
  Budget& budget_;
  const EbnfSyntax& syntax_;
  EbnfAlphabet alphabet_;
  std::set<std::string> defined_;
  std::vector<std::string> names_;
  NameDoubts doubts_;
  std::set<std::string> tokens_;
  std::string owner_;
  std::vector<EbnfAlternative> alternatives_;
  std::vector<EbnfAlternative> helpers_;
  std::map<std::string, ProseRule> prose_;
  std::map<const EbnfNode*, std::string> prose_terminals_;
  std::vector<std::string> unchecked_;
  std::vector<Difference> differences_;
  EbnfDefinitions definitions_;
  std::map<std::string, std::size_t> helper_counts_;
  std::size_t symbols_ = 0;
  std::vector<std::string> warnings_;
  std::map<std::string, std::set<std::size_t>> left_out_;  // the lines of each
};

}  // namespace

LoweredEbnf lowered_ebnf(const Source& source, const EbnfSyntax& syntax, Budget& budget) {
  return GrammarBuilder(source, syntax, budget).build();
}

GrammarFile one_level_grammar(const Source& source, const EbnfSyntax& syntax, Budget& budget) {
  auto [alternatives, characters, whole_texts, prose, file] = lowered_ebnf(source, syntax, budget);
  GrammarFile plain = plain_grammar(alternatives, {}, budget);
  file.grammar = std::move(plain.grammar);
  file.origins = std::move(plain.origins);
  file.helpers = std::move(plain.helpers);
  for (const auto& [name, members] : file.sets) file.helpers.erase(name);
  // As written, a count needs no helper.
  std::erase_if(alternatives, [](const EbnfAlternative& rule) {
    return !rule.owner.empty() && rule.lhs.starts_with(rule.owner + "_more");
  });
  file.as_written = std::make_shared<const std::vector<EbnfAlternative>>(std::move(alternatives));
  if (file.is_of_characters) file.characters.resize(file.grammar.terminal_count);
  Lexicon lexicon;
  for (const Symbol terminal : file.grammar.terminals()) {
    const std::string& name = file.grammar.names[terminal];
    if (characters.contains(name)) {
      lexicon.add({utf8_regex(characters[name])}, {terminal});
      if (file.is_of_characters) file.characters[terminal] = characters[name];
    } else if (whole_texts.contains(name)) {
      lexicon.add({literal_regex(name)}, {terminal});
    } else if (prose.contains(name)) {
      file.prose.emplace_back(prose[name]).terminal = terminal;
    }
  }
  if (file.is_of_characters || syntax.terminals == EbnfSyntax::Terminals::tokens) {
    file.lexicon = std::move(lexicon);
  }
  return std::move(file);
}

GrammarFile read_ebnf(const Source& source) {
  return grammar_of_specification(source, read_ebnf_syntax(source));
}

}  // namespace parsecheck
