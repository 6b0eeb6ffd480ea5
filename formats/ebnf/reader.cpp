#include <fmt/core.h>

#include <algorithm>

#include "formats/ebnf/alphabet.hpp"
#include "formats/ebnf/ebnf.hpp"
#include "formats/ebnf/rules.hpp"
#include "formats/grammar/name_doubts.hpp"
#include "formats/grammar/notation.hpp"
#include "formats/grammar/reader_limits.hpp"
#include "formats/text/ascii.hpp"
#include "formats/text/text.hpp"

namespace parsecheck {
namespace {

using Kind = EbnfNode::Kind;
using Shape = Ebnf::Kind;

constexpr std::size_t steps_for_differences = 10'000'000;

// In ISO's style, the spaces in a name do not count.
std::string key_of(std::string name) {
  std::erase(name, ' ');
  return name;
}

class GrammarBuilder {
 public:
  GrammarBuilder(const Source& source, Budget& budget)
      : source_(source),
        budget_(budget),
        syntax_(read_ebnf_syntax(source)),
        alphabet_(syntax_, budget) {}

  GrammarFile build() && {
    for (const auto& [lhs, body] : syntax_.alternatives) {
      if (defined_.emplace(key_of(lhs), lhs).second) names_.push_back(lhs);
      doubts_.add_nonterminal(lhs);
      if (body.kind == Kind::name && names_its_token(lhs, body.text)) tokens_.insert(body.text);
    }
    for (const auto& [lhs, body] : syntax_.alternatives) {
      owner_ = defined_.at(key_of(lhs));
      alternatives_.push_back({owner_, lowered(body), body.line});
    }
    if (!differences_.empty()) resolve_differences();
    for (const EbnfToken& note : syntax_.notes) {
      leave_out("a constraint in brackets", note.offset, note.line, "is not checked");
    }

    GrammarFile file = plain_grammar(alternatives_, {}, budget_);
    if (alphabet_.is_of_characters()) file.lexicon = alphabet_.lexicon(file.grammar);
    file.warnings = std::move(warnings_);
    for (const auto& [what, lines] : left_out_) {
      file.unmodelled.push_back(unmodelled_at(what, *lines.begin(), lines.size()));
    }
    return file;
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
    spend(1, node);
    budget_.spend(node.text.size() / 4 + 10 * node.characters.size());
    Ebnf result{node.shape};
    switch (node.kind) {
      case Kind::name:
        return named(node);
      case Kind::special:
        leave_out("a special sequence", node.offset, node.line, "is read as one terminal");
        return {Shape::terminal, fmt::format("?{}?", typable(trimmed(node.text)))};
      case Kind::text:
        spend(node.text.size(), node);
        return alphabet_.text(node.text);
      case Kind::set:
        result = alphabet_.set(node.characters);
        spend(result.parts.size(), node);
        return result;
      case Kind::difference:
        return difference(node);
      case Kind::times:
        return counted_copies(node);
      case Kind::group:
        for (const EbnfNode& part : node.parts) result.parts.push_back(lowered(part));
    }
    return result;
  }

  // x{2,4} is x x (ε | x | x x), and x{2,} is x x x*.
  Ebnf counted_copies(const EbnfNode& node) {
    const auto copies = [&](std::size_t count) {
      Ebnf row;
      while (row.parts.size() < count) row.parts.push_back(lowered(node.parts.front()));
      return row;
    };
    Ebnf result = copies(node.count);
    if (!node.more) {
      result.parts.push_back({Shape::star, "", copies(1).parts});
    } else if (*node.more > 0) {
      Ebnf& more = result.parts.emplace_back(Ebnf{Shape::choice});
      while (more.parts.size() <= *node.more) {
        more.parts.push_back(copies(more.parts.size()));
      }
    }
    result.counted = copies(1).parts;
    result.min = static_cast<std::uint32_t>(node.count);
    result.max =
        node.more ? static_cast<std::uint32_t>(node.count + *node.more) : ~std::uint32_t{0};
    return result;
  }

  // A name without a rule is a token.
  Ebnf named(const EbnfNode& node) {
    const auto defined = defined_.find(key_of(node.text));
    if (defined != defined_.end()) return {Shape::nonterminal, defined->second};
    if (is_epsilon(node.text)) return {};
    if (tokens_.insert(node.text).second && warnings_.size() < max_name_warnings) {
      const std::string doubt = about_token(node.text);
      if (!doubt.empty()) warn(node.offset, clipped(node.text, 60) + ' ' + doubt);
    }
    return {Shape::terminal, node.text};
  }

  // A name in capitals is plainly meant to be a token, unless it resembles a nonterminal.
  std::string about_token(const std::string& name) const {
    std::string doubt = name == key_of(name) ? doubts_.about_terminal(name, false) : "";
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
    // A difference may contain another, which must be resolved first. So this repeats while any
    // gets resolved.
    std::size_t steps = steps_for_differences;
    for (bool progressed = true; std::exchange(progressed, false);) {
      for (std::size_t i = 0; i < differences_.size(); ++i) {
        if (definitions_.contains(stand_in(i))) continue;
        const Difference& sides = differences_[i];
        if (const auto dfa = difference_of(sides.kept, sides.excepted, definitions_, steps)) {
          definitions_[stand_in(i)] = {written_out(*dfa, sides)};
          progressed = true;
        }
      }
    }
    for (std::size_t i = 0; i < differences_.size(); ++i) {
      if (!definitions_.emplace(stand_in(i), std::vector{differences_[i].kept}).second) continue;
      leave_out("an exception", differences_[i].node->offset, differences_[i].node->line,
                "with a recursive or very large side is ignored, so the grammar takes more words");
    }
    for (auto& alternative : alternatives_) replace_stand_ins(alternative.body);
  }

  void replace_stand_ins(Ebnf& ebnf) const {
    while (ebnf.name.starts_with('\n')) ebnf = definitions_.at(ebnf.name).front();
    for (Ebnf& part : ebnf.parts) replace_stand_ins(part);
    for (Ebnf& part : ebnf.counted) replace_stand_ins(part);
  }

  std::string helper_name(const std::string& owner) {
    for (std::size_t& count = helper_counts_[owner];;) {
      std::string name = fmt::format("{}_except{}", owner, ++count);
      if (!defined_.contains(key_of(name)) && !tokens_.contains(name)) return name;
    }
  }

  // Writes the automaton as rules. Only a state with both incoming and outgoing moves gets a helper
  // nonterminal, so a mere set of characters needs none.
  Ebnf written_out(const TerminalDfa& dfa, const Difference& sides) {
    std::map<std::size_t, std::string> helpers;
    std::vector<Ebnf> bodies;
    for (const auto& [accepts, moves] : dfa.states) {
      Ebnf& body = bodies.emplace_back(Ebnf{Shape::choice});
      for (const auto& [target, terminals] : moves) {
        spend(terminals.size(), *sides.node);
        Ebnf step{Shape::sequence, "", {{Shape::choice}}};
        for (const std::string& name : terminals) {
          step.parts.front().parts.push_back({Shape::terminal, name});
        }
        if (!dfa.states[target].moves.empty()) {
          if (!helpers.contains(target)) helpers[target] = helper_name(sides.owner);
          step.parts.push_back({Shape::nonterminal, helpers[target]});
        }
        body.parts.push_back(std::move(step));
      }
      if (accepts) body.parts.emplace_back();
    }
    for (const auto& [state, name] : helpers) {
      alternatives_.push_back({name, bodies[state], sides.node->line});
      definitions_[name] = {bodies[state]};
    }
    return helpers.contains(0) ? Ebnf{Shape::nonterminal, helpers[0]} : bodies.front();
  }

  const Source& source_;
  Budget& budget_;
  const EbnfSyntax syntax_;
  EbnfAlphabet alphabet_;
  std::map<std::string, std::string> defined_;  // the first spelling, by key
  std::vector<std::string> names_;
  NameDoubts doubts_;
  std::set<std::string> tokens_;
  std::string owner_;
  std::vector<EbnfAlternative> alternatives_;
  std::vector<Difference> differences_;
  EbnfDefinitions definitions_;
  std::map<std::string, std::size_t> helper_counts_;
  std::size_t symbols_ = 0;
  std::vector<std::string> warnings_;
  std::map<std::string, std::set<std::size_t>> left_out_;  // the lines of each
};

}  // namespace

GrammarFile read_ebnf(const Source& source) {
  return read_within_limit(source,
                           [&](Budget& budget) { return GrammarBuilder(source, budget).build(); });
}

}  // namespace parsecheck
