#include <fmt/format.h>

#include <algorithm>
#include <nlohmann/json.hpp>
#include <set>

#include "fuzz/kind.hpp"

namespace parsecheck {

// Each is defined in fuzz/NAME/kind.cpp.
CaseKind decoder_kind();
CaseKind dialect_kind();
CaseKind ebnf_kind();
CaseKind proved_kind(), regex_kind(), scanner_kind(), parser_kind(), recognizer_kind(),
    attribute_kind(), translate_kind();
CaseKind peg_kind();
CaseKind construct_kind();
CaseKind text_batch_kind();  // in fuzz/recognizer/kind.cpp

// The table of kinds. Checks are listed in this order, and the first kind that takes a reply to
// "hello" gets it.
const std::vector<CaseKind>& all_kinds() {
  static const std::vector<CaseKind> kinds{
      proved_kind(),      // the program extracted from proofs/, which judges our own engines
      regex_kind(),       // a pattern and texts
      dialect_kind(),     // the same with groups, lookaround and flags, as one family of engines
      scanner_kind(),     // token rules and texts
      ebnf_kind(),        // a grammar with operators, and words
      parser_kind(),      // a grammar and words
      peg_kind(),         // a parsing expression grammar and texts
      recognizer_kind(),  // a text for a parser that was written for one fixed grammar
      text_batch_kind(),  // the form in which several such texts are saved
      decoder_kind(),     // a grammar, a vocabulary and prefixes, for constrained decoding
      attribute_kind(),   // an attribute grammar and trees
      translate_kind(),   // a program of the block language and its inputs
      construct_kind(),   // a place in a grammar file, where `ambiguity` has found something
  };
  return kinds;
}

const CaseKind& kind_of(std::type_index type) {
  return *std::ranges::find(all_kinds(), type, &CaseKind::type);
}

const std::vector<Check>& all_checks() {
  static const std::vector<Check> checks = [] {
    std::vector<Check> all;
    for (const CaseKind& kind : all_kinds()) {
      if (kind.checks != nullptr) std::ranges::move(kind.checks(), std::back_inserter(all));
    }
    return all;
  }();
  return checks;
}

std::vector<Promise> promises_in(const JsonField& hello) {
  std::set<std::string_view> names;
  for (const CaseKind& kind : all_kinds()) {
    if (kind.promises == nullptr) continue;
    if (auto promises = kind.promises(hello); !promises.empty()) return promises;
    if (!kind.tool.empty()) names.insert(kind.tool);
  }
  const std::string_view last = names.extract(std::prev(names.end())).value();
  throw hello["kind"].error(fmt::format("expected {} or {}", fmt::join(names, ", "), last));
}

// Of two kinds whose keys are all there, the one with more keys is meant.
Case case_from_json(const JsonField& field) {
  const CaseKind* best = nullptr;
  for (const CaseKind& kind : all_kinds()) {
    const auto is_there = [&](std::string_view key) { return field.find(key).has_value(); };
    const std::size_t to_beat = best == nullptr ? 0 : best->keys.size();
    if (kind.keys.size() > to_beat && std::ranges::all_of(kind.keys, is_there)) best = &kind;
  }
  if (best == nullptr) throw field.error("expected a case, such as one with the key \"grammar\"");
  return best->read(field);
}

Case case_from_text(const Source& source) {
  const Json json = parse_json(source);
  return case_from_json(JsonField(json, source));
}

Json case_to_json(const Case& subject) { return kind_of(subject).write(subject); }

std::uint64_t digest(const Case& subject, std::string_view salt) {
  return text_digest(std::string(salt) + to_line(kind_of(subject).identity(subject)));
}

// FNV-1a.
std::uint64_t text_digest(std::string_view text) {
  std::uint64_t hash = 0xcbf29ce484222325;
  for (const unsigned char byte : text) hash = (hash ^ byte) * 0x100000001b3;
  return hash;
}

}  // namespace parsecheck
