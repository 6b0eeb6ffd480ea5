#include <algorithm>
#include <map>

#include "formats/decoder/decoder.hpp"
#include "formats/text/unicode.hpp"
#include "fuzz/decoder/decoder.hpp"

namespace parsecheck {
namespace {

using DecoderEdits = Edits<DecoderCase>;

// Tokens are edited only once there are few, since each edit costs a question to the tool.
constexpr std::size_t few_tokens = 12;

// After an edit, equal tokens become one and empty ones go.
void mend_vocabulary(DecoderCase& subject, const DecoderCase& /*original*/) {
  const TokenList& vocabulary = subject.vocabulary;
  std::map<std::string_view, std::uint32_t> firsts;
  TokenIds kept;
  for (std::uint32_t id = 0; id < vocabulary.size(); ++id) {
    if (!vocabulary[id].empty() && firsts.emplace(vocabulary[id], id).second) kept.push_back(id);
  }
  for (auto& [tokens, undone] : subject.inputs) {
    for (TokenIds* list : {&tokens, &undone}) {
      std::erase_if(*list, [&](std::uint32_t id) { return vocabulary[id].empty(); });
      for (std::uint32_t& id : *list) id = firsts.at(vocabulary[id]);
    }
  }
  keep_tokens(subject, kept);
}

void drop_tokens(DecoderEdits& edits) {
  const std::size_t count = edits.subject.vocabulary.size();
  std::vector<Slice> slices{{0, count}};
  // The shrinker goes on from the edit that worked, so halves that recur make a bisection.
  for (std::size_t left = count; left > 4; left /= 2) {
    slices.insert(slices.end(), {{count / 2, count}, {0, count / 2}});
  }
  std::ranges::copy(slices_of(count), std::back_inserter(slices));
  for (const Slice slice : slices) {
    edits.add([=](DecoderCase& it) {
      const std::vector<bool> used = tokens_in_use(it);
      for (std::size_t id = slice.from; id < slice.to; ++id) {
        if (!used[id]) it.vocabulary[id].clear();
      }
    });
  }
}

void replace_grammar(DecoderEdits& edits, ExpressionGrammar grammar) {
  edits.add(
      [grammar = with_plain_names(std::move(grammar))](DecoderCase& it) { it.grammar = grammar; });
}

void simplify_gbnf(DecoderEdits& edits) {
  for (ExpressionGrammar& grammar : simpler_grammars(edits.subject.grammar, allowed_in_gbnf())) {
    replace_grammar(edits, std::move(grammar));
  }
}

// Sets of one character become texts, and the ends of ranges move down to familiar ones.
void simplify_gbnf_sets(DecoderEdits& edits) {
  const std::vector<Expression>& bodies = edits.subject.grammar.bodies;
  for (std::size_t rule = 0; rule < bodies.size(); ++rule) {
    const std::vector<const Expression*> nodes = nodes_of(bodies[rule]);
    for (std::size_t place = 0; place < nodes.size(); ++place) {
      const Expression& set = *nodes[place];
      const auto put = [&](const Expression& node) {
        edits.add([=](DecoderCase& it) { *nodes_of(it.grammar.bodies[rule])[place] = node; });
      };
      if (set.ranges.size() != 1) continue;
      const auto [first, last] = set.ranges[0];
      if (set_has(set, first)) put(character_text(first));
      for (const char32_t code : std::u32string_view(U"a\u00E9\u0800\U00010000")) {
        if (set.negated && set_has(set, code)) put(character_text(code));
        for (const CodeRange range :
             {CodeRange{code, code}, {code, code + 1}, {first, code}, {code, last}}) {
          if (range.first > range.last) continue;
          put({.kind = set.kind, .negated = set.negated, .ranges = {range}});
        }
      }
    }
  }
}

void shorten_prefix(DecoderEdits& edits) {
  if (edits.subject.inputs.size() != 1) return;
  edits.add([](DecoderCase& it) { it.inputs[0].undone.clear(); });
  edits.add([](DecoderCase& it) {
    TokenPrefix& prefix = it.inputs[0];
    prefix.tokens.insert(prefix.tokens.end(), prefix.undone.begin(), prefix.undone.end());
    prefix.undone.clear();
  });
  for (const auto list : {&TokenPrefix::tokens, &TokenPrefix::undone}) {
    const TokenIds& own = edits.subject.inputs[0].*list;
    edits.add([=](DecoderCase& it) { (it.inputs[0].*list).clear(); });
    for (const Slice slice : slices_of(own.size())) {
      edits.add([=](DecoderCase& it) { slice.erase_from(it.inputs[0].*list); });
    }
    // Neighbours become one token.
    for (const Slice slice : slices_of(2 * own.size())) {
      if (slice.to > own.size() || slice.to - slice.from < 2) continue;
      edits.add([=](DecoderCase& it) {
        TokenIds& ids = it.inputs[0].*list;
        it.vocabulary.push_back(it.text_of({ids.data() + slice.from, ids.data() + slice.to}));
        ids[slice.from] = static_cast<std::uint32_t>(it.vocabulary.size() - 1);
        Slice{slice.from + 1, slice.to}.erase_from(ids);
      });
    }
  }
}

void simplify_tokens(DecoderEdits& edits) {
  const TokenList& vocabulary = edits.subject.vocabulary;
  if (vocabulary.size() > few_tokens) return;
  for (std::size_t id = 0; id < vocabulary.size(); ++id) {
    const std::string& token = vocabulary[id];
    const auto put = [&](const std::string& bytes) {
      edits.add([=](DecoderCase& it) { it.vocabulary[id] = bytes; });
    };
    for (const Slice slice : slices_of(token.size())) {
      std::string shorter = token;
      slice.erase_from(shorter);
      put(shorter);
    }
    for (const char* plain : {"a", "b", "\u00E9"}) put(plain);
    if (is_whole_characters(token)) continue;
    for (const std::size_t missing : {1U, 2U, 3U}) {
      for (const char filler : {'\x80', '\xBF'}) put(token + std::string(missing, filler));
    }
  }
}

}  // namespace

std::vector<ShrinkStep> shrink_steps(const DecoderCase& /*subject*/) {
  return editing_steps<DecoderCase>({drop_tokens, shorten_prefix, drop_tokens, simplify_tokens,
                                     simplify_gbnf, simplify_gbnf_sets},
                                    mend_vocabulary);
}

std::vector<std::size_t> complexity(const DecoderCase& subject) {
  std::vector<std::size_t> list = complexity(subject.grammar);
  std::size_t range_ends = 0;
  for (const Expression& body : subject.grammar.bodies) {
    for (const Expression* node : nodes_of(body)) {
      for (const auto [first, last] : node->ranges)
        range_ends += char32_t{first - 'a'} % 0x200000 + last;
    }
  }
  std::size_t undone = 0;
  std::size_t taken = 0;
  for (const TokenPrefix& prefix : subject.inputs) {
    undone += prefix.undone.size();
    taken += prefix.tokens.size();
  }
  std::size_t broken = 0;
  std::size_t bytes = 0;
  std::size_t spelling = 0;
  for (const std::string& token : subject.vocabulary) {
    broken += is_whole_characters(token) ? 0 : 1;
    bytes += token.size();
    for (const char byte : token) spelling += static_cast<std::uint8_t>(byte - 'a');
  }
  list.insert(list.end(), {range_ends, subject.inputs.size(), undone, taken,
                           subject.vocabulary.size(), broken, bytes, spelling});
  return list;
}

// The fresh tokens and prefixes are of no kind that the parent lacks.
DecoderCase with_fresh_inputs(DecoderCase candidate, const DecoderCase& parent) {
  if (candidate.grammar == parent.grammar || parent.inputs.empty()) return candidate;
  const Traits shapes = describe(parent).shapes;
  const DecoderClaims like_parent{
      .unicode = shapes.contains({"beyond ASCII"}),
      .partial_characters = !std::ranges::all_of(parent.vocabulary, is_whole_characters),
      .rollback = shapes.contains({"rollback"})};
  Random random(0);
  add_prefixes(candidate, {like_parent, shapes.contains({"invalid bytes"})}, 6, random);
  return candidate;
}

}  // namespace parsecheck
