#include <algorithm>
#include <set>

#include "fuzz/ebnf/ebnf.hpp"
#include "fuzz/editor/editor.hpp"
#include "fuzz/peg/peg.hpp"
#include "reference/editor/lexemes.hpp"

namespace parsecheck {
namespace {

// Every character that a document ever has, in one row, each with the versions that have it. A
// character can be taken out of all versions at once, and the offsets of the edits follow.
struct Weave {
  struct Stitch {
    char32_t code = 0;
    std::size_t born = 0;
    std::size_t dies = SIZE_MAX;

    bool is_in(std::size_t version) const { return born <= version && version < dies; }
  };

  std::vector<Stitch> stitches;
  std::size_t versions = 1;

  explicit Weave(const Document& document) {
    for (const char32_t code : document.text) stitches.push_back({code});
    for (const auto& [from, to, insert] : document.edits) {
      const std::vector<std::size_t> old = places(versions - 1);
      for (std::size_t i = from; i < to; ++i) stitches[old[i]].dies = versions;
      std::vector<Stitch> added;
      for (const char32_t code : insert) added.push_back({code, versions});
      stitches.insert(stitches.begin() + static_cast<std::ptrdiff_t>(old[from]), added.begin(),
                      added.end());
      ++versions;
    }
  }

  // Where each character of the version is, and then the end of the row.
  std::vector<std::size_t> places(std::size_t version) const {
    std::vector<std::size_t> all;
    for (std::size_t i = 0; i < stitches.size(); ++i) {
      if (stitches[i].is_in(version)) all.push_back(i);
    }
    all.push_back(stitches.size());
    return all;
  }

  std::u32string text(std::size_t version, std::size_t from, std::size_t to) const {
    std::u32string part;
    for (std::size_t i = from; i < to; ++i) {
      if (stitches[i].is_in(version)) part += stitches[i].code;
    }
    return part;
  }

  // The lexemes of all versions, with places in the row for offsets.
  std::vector<Lexeme> lexemes(const std::vector<Spelling>& spellings) const {
    std::vector<Lexeme> all;
    for (std::size_t version = 0; version < versions; ++version) {
      const std::vector<std::size_t> at = places(version);
      for (const Lexeme& it : reference::lexemes(spellings, text(version, 0, stitches.size()))) {
        all.push_back({it.spelling, at[it.start], at[it.end - 1] + 1});
      }
    }
    return all;
  }

  void erase(std::size_t from, std::size_t to) {
    for (std::size_t i = from; i < to; ++i) stitches[i].dies = 0;
  }

  // An edit reaches from the first character that it changes to the last.
  Document document() const {
    Document made{text(0, 0, stitches.size())};
    for (std::size_t version = 1; version < versions; ++version) {
      Slice changed{stitches.size(), 0};
      for (std::size_t i = 0; i < stitches.size(); ++i) {
        if (stitches[i].is_in(version) != stitches[i].is_in(version - 1)) {
          changed = {std::min(changed.from, i), i + 1};
        }
      }
      if (changed.to == 0) continue;
      made.edits.push_back({text(version - 1, 0, changed.from).size(),
                            text(version - 1, 0, changed.to).size(),
                            text(version, changed.from, changed.to)});
    }
    return made;
  }
};

template <class Typed>
void add_reweaving(Edits<Typed>& edits, std::function<void(Weave&)> change) {
  edits.add([change = std::move(change)](Typed& it) {
    Weave weave(it.inputs[0]);
    change(weave);
    it.inputs[0] = weave.document();
  });
}

template <class Typed>
void drop_text_edits(Edits<Typed>& edits) {
  if (edits.subject.inputs.size() != 1) return;
  const std::size_t count = edits.subject.inputs[0].edits.size();
  for (std::size_t kept = 0; kept < count; ++kept) {
    for (std::size_t first = 0; first + kept <= count && (first == 0 || kept < 3); ++first) {
      edits.add([=](Typed& it) {
        Document& document = it.inputs[0];
        document.text = document.versions()[first];
        Slice{0, first}.erase_from(document.edits);
        document.edits.resize(kept);
      });
    }
  }
  // An edit is made beforehand, or together with the next one, or never.
  for (std::size_t version = 1; version <= count; ++version) {
    for (const std::size_t instead : {std::size_t{0}, version + 1, SIZE_MAX}) {
      add_reweaving(edits, [=](Weave& weave) {
        for (Weave::Stitch& stitch : weave.stitches) {
          if (stitch.born == version) stitch.born = instead;
          if (stitch.dies == version) stitch.dies = instead;
        }
      });
    }
  }
}

// Erases runs of pieces, which start at the `cuts`. A sentence most often stays one if the piece
// after the run is like its first, or if a second piece goes too, as with brackets.
template <class Typed>
void erase_pieces(Edits<Typed>& edits, const Weave& whole, const std::vector<std::size_t>& cuts) {
  const std::size_t count = cuts.size() - 1;
  const auto code_at = [&](std::size_t piece) { return whole.stitches[cuts[piece]].code; };
  for (const Slice slice : slices_of(count)) {
    std::size_t alike = slice.to;
    while (alike < count && code_at(alike) != code_at(slice.from)) ++alike;
    for (const std::size_t end : std::set{slice.to, alike}) {
      add_reweaving(edits,
                    [from = cuts[slice.from], to = cuts[end]](Weave& it) { it.erase(from, to); });
    }
  }
  for (std::size_t one = 0; one < count && count <= 12; ++one) {
    for (std::size_t other = one + 2; other < count; ++other) {
      add_reweaving(edits, [=](Weave& weave) {
        for (const std::size_t piece : {one, other}) weave.erase(cuts[piece], cuts[piece + 1]);
      });
    }
  }
}

// Without spellings, each character is a piece.
template <class Typed>
void erase_lexemes(Edits<Typed>& edits, const std::vector<Spelling>& spellings) {
  if (edits.subject.inputs.size() != 1) return;
  const Weave whole(edits.subject.inputs[0]);
  std::set<std::size_t> cuts{whole.stitches.size()};
  for (const Lexeme& lexeme : whole.lexemes(spellings)) cuts.insert(lexeme.start);
  erase_pieces(edits, whole, {cuts.begin(), cuts.end()});
}

void erase_text_tokens(Edits<EditorCase>& edits) { erase_lexemes(edits, edits.subject.spellings); }

template <class Typed>
void erase_text_characters(Edits<Typed>& edits) {
  erase_lexemes(edits, {});
}

template <class Typed>
void plainer_text_characters(Edits<Typed>& edits) {
  if (edits.subject.inputs.size() != 1) return;
  std::set<char32_t> codes;
  for (const Weave::Stitch& stitch : Weave(edits.subject.inputs[0]).stitches)
    codes.insert(stitch.code);
  for (const char32_t code : codes) {
    for (const char32_t plain : {U'a', U'0', U'?'}) {
      add_reweaving(edits, [=](Weave& weave) {
        for (Weave::Stitch& stitch : weave.stitches)
          stitch.code = stitch.code == code ? plain : stitch.code;
      });
    }
  }
}

// In the texts, each piece with this spelling becomes one character, or without one disappears.
void respell_texts(EditorCase& subject, std::size_t spelling, std::optional<char32_t> code) {
  for (Document& document : subject.inputs) {
    Weave weave(document);
    for (const Lexeme& lexeme : weave.lexemes(subject.spellings)) {
      if (lexeme.spelling != spelling) continue;
      weave.erase(lexeme.start + (code ? 1 : 0), lexeme.end);
      if (code) weave.stitches[lexeme.start].code = *code;
    }
    document = weave.document();
  }
}

// A terminal gives way to an earlier one that is spelled as one character, or to nothing.
void drop_spelling(EditorCase& subject, std::size_t dropped, std::optional<std::size_t> heir) {
  respell_texts(subject, dropped,
                heir ? std::optional(subject.spellings[*heir].start[0]) : std::nullopt);
  const std::size_t rules = subject.grammar.bodies.size();
  const bool is_terminal = dropped < subject.terminal_count();
  Slice{dropped, dropped + 1}.erase_from(subject.spellings);
  if (!is_terminal) return;
  for (Expression& body : subject.grammar.bodies) {
    for (Expression* node : nodes_of(body)) {
      if (node->kind != Expression::Kind::symbol || node->number < rules + dropped) continue;
      if (node->number-- > rules + dropped) continue;
      *node = heir ? ebnf_nodes().letter(rules + *heir) : Expression{};
    }
  }
  subject.grammar.names.pop_back();
}

void simplify_spellings(Edits<EditorCase>& edits) {
  const EditorCase& subject = edits.subject;
  for (std::size_t i = subject.spellings.size(); i-- > 0;) {
    edits.add([=](EditorCase& it) { drop_spelling(it, i, {}); });
    const bool is_terminal = i < subject.terminal_count();
    for (std::size_t heir = 0; heir < i && is_terminal; ++heir) {
      edits.add([=](EditorCase& it) { drop_spelling(it, i, heir); });
    }
    const char32_t plainest = is_terminal ? U'a' + static_cast<char32_t>(i) : U' ';
    for (const char32_t code : {plainest, subject.spellings[i].start.back()}) {
      std::vector<Spelling> simpler = subject.spellings;
      simpler[i] = {{code}};
      if (!are_read_alike(simpler)) continue;
      edits.add([=](EditorCase& it) {
        respell_texts(it, i, code);
        it.spellings = simpler;
      });
    }
  }
}

void simplify_text_rules(Edits<EditorCase>& edits) {
  // The shrinker of expressions brings in the first two terminals, which may not be there.
  const std::size_t terminals = edits.subject.terminal_count();
  ExpressionGrammar padded = edits.subject.grammar;
  padded.names.resize(padded.names.size() + 2);
  for (ExpressionGrammar& simpler : simpler_grammars(padded, ebnf_nodes())) {
    simpler.names.resize(simpler.bodies.size() + terminals);
    const auto is_known = [&](const Expression* it) { return it->number < simpler.names.size(); };
    const auto is_whole = [&](const Expression& it) {
      return std::ranges::all_of(nodes_of(it), is_known);
    };
    if (!std::ranges::all_of(simpler.bodies, is_whole)) continue;
    edits.add([simpler](EditorCase& it) { it.grammar = in_normal_form(simpler); });
  }
}

void simplify_edited_peg(Edits<EditedPegCase>& edits) {
  for (auto& grammar : simpler_grammars(edits.subject.grammar, allowed_in_pegs(true))) {
    edits.add([simpler = std::move(grammar)](EditedPegCase& it) { it.grammar = simpler; });
  }
}

// Copies in which one or two characters in a row are repeated many times. If long tokens or
// comments only served to make a text long, these can stand in for them.
std::vector<Document> pumped_documents(const Document& document) {
  const Weave whole(document);
  std::vector<Document> pumped;
  for (auto at = whole.stitches.begin(); at < whole.stitches.end() && pumped.size() < 24; ++at) {
    for (auto end = at + 1; end - at <= 2; ++end) {
      Weave weave = whole;
      for (int copies = 0; copies < 40; ++copies) {
        weave.stitches.insert(weave.stitches.begin() + (at - whole.stitches.begin()), at, end);
      }
      pumped.push_back(weave.document());
      if (end == whole.stitches.end()) break;
    }
  }
  return pumped;
}

// Ranks a, b, c before all else.
std::size_t rank_of_character(char32_t code) {
  return code >= 'a' && code <= 'z' ? code - 'a' : code + 26;
}

// The sizes of the grammar, the spellings and the documents count for more than how they are
// spelled.
std::vector<std::size_t> documents_complexity(const ExpressionGrammar& grammar,
                                              const std::vector<Spelling>& spellings,
                                              const std::vector<Document>& documents) {
  std::vector<std::size_t> list = complexity(grammar);
  const auto spell = [&](const std::u32string& text) {
    for (const char32_t code : text) list.push_back(rank_of_character(code));
    return text.size();
  };
  std::size_t spelled = 0;
  std::size_t edits = 0;
  std::size_t typed = 0;
  for (const auto& [start, tail, end] : spellings) spelled += spell(start + tail + end);
  for (const Document& document : documents) {
    edits += document.edits.size();
    typed += spell(document.text);
    for (const TextEdit& edit : document.edits) typed += spell(edit.insert);
  }
  list.insert(list.begin() + 2, {spellings.size(), spelled, documents.size(), edits, typed});
  // No finding of another kind is a simpler form of this one.
  list.insert(list.begin(), {SIZE_MAX, SIZE_MAX});
  return list;
}

}  // namespace

std::vector<ShrinkStep> shrink_steps(const EditorCase&) {
  return editing_steps<EditorCase>(
      {drop_text_edits<EditorCase>, simplify_spellings, erase_text_tokens, simplify_text_rules,
       erase_text_characters<EditorCase>, plainer_text_characters<EditorCase>});
}

std::vector<ShrinkStep> shrink_steps(const EditedPegCase&) {
  return editing_steps<EditedPegCase>({drop_text_edits<EditedPegCase>,
                                       erase_text_characters<EditedPegCase>, simplify_edited_peg,
                                       plainer_text_characters<EditedPegCase>});
}

std::vector<std::size_t> complexity(const EditorCase& subject) {
  return documents_complexity(subject.grammar, subject.spellings, subject.inputs);
}

std::vector<std::size_t> complexity(const EditedPegCase& subject) {
  return documents_complexity(subject.grammar, {}, subject.inputs);
}

EditorCase with_fresh_inputs(EditorCase candidate, const EditorCase& parent) {
  if (candidate.inputs.empty()) return candidate;
  const bool edits = !candidate.inputs[0].edits.empty();
  if (edits && candidate.spellings != parent.spellings) {
    std::ranges::move(pumped_documents(candidate.inputs[0]), std::back_inserter(candidate.inputs));
  }
  if (candidate.grammar == parent.grammar) return candidate;
  Random random(1);
  const std::size_t length = std::min<std::size_t>(2 * candidate.inputs[0].text.size() + 4, 200);
  std::ranges::move(documents_for(candidate, edits ? 6 : 12, length, edits, random),
                    std::back_inserter(candidate.inputs));
  return candidate;
}

EditedPegCase with_fresh_inputs(EditedPegCase candidate, const EditedPegCase& parent) {
  if (candidate.grammar == parent.grammar || candidate.inputs.empty()) return candidate;
  Random random(1);
  const PegCase fresh = with_peg_texts(candidate.grammar, random, 127, 6);
  std::ranges::move(documents_from(fresh.inputs, random), std::back_inserter(candidate.inputs));
  return candidate;
}

}  // namespace parsecheck
