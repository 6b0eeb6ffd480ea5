#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <string_view>
#include <typeindex>
#include <vector>

#include "formats/json/field.hpp"
#include "formats/text/text.hpp"
#include "fuzz/enumerator.hpp"
#include "fuzz/promise.hpp"
#include "fuzz/shrink_step.hpp"
#include "oracle/check.hpp"
#include "oracle/proved/proofs.hpp"
#include "oracle/traits.hpp"

// A kind hands the harness all that it needs to know about one type of case. Each kind fills this
// in, in fuzz/NAME/kind.cpp, and has one line in the table in fuzz/kinds.cpp.
namespace parsecheck {

struct FilePlace {
  std::string path{};
  std::size_t line = 1;
  std::size_t column = 1;

  auto operator<=>(const FilePlace&) const = default;
};

struct CaseKind {
  std::string_view name{};  // what a run's statistics call a case: "grammar"
  std::type_index type = typeid(void);

  // Reading, writing and showing a case.
  std::vector<std::string_view> keys{};  // a case in JSON with all of these is of this kind
  Case (*read)(const JsonField&) = nullptr;
  Json (*write)(const Case&) = nullptr;
  Json (*identity)(const Case&) = nullptr;  // the JSON from which its digest is made
  std::vector<Field> (*show)(const Case&) = nullptr;
  // Optional: pictures, as SVG, of what an answer about the case mentions.
  std::string (*draw)(const Case&, std::string_view answer) = nullptr;
  // Optional: a text that says all that differs between two findings of one run.
  std::string (*brief)(const Case&) = nullptr;
  // Optional: the place in the user's file that the case is about. Such a case is not replayed.
  FilePlace (*place)(const Case&) = nullptr;

  // Shrinking and grouping.
  Description (*describe)(const Case&) = nullptr;
  Traits (*cause)(const Case&, Defect) = nullptr;  // optional, in place of Description::cause
  std::vector<std::size_t> (*complexity)(const Case&) = nullptr;
  std::vector<ShrinkStep> (*shrink_steps)(const Case&) = nullptr;
  Case (*with_fresh_inputs)(const Case& candidate, const Case& parent) = nullptr;
  // Optional: other ways to write a case, which may be larger but lack one of its features.
  std::vector<Case> (*rewrites)(const Case&) = nullptr;
  // Optional: the tiniest cases with their inputs, simplest first, set up like the given one.
  std::vector<Case> (*tiniest)(const Case&) = nullptr;
  // Optional: cases that each try one part of a case, which may hold several defects.
  std::vector<Case> (*parts)(const Case&, Defect) = nullptr;
  // Optional: how many rules the case has, if they make each probe costly.
  std::size_t (*rule_count)(const Case&) = nullptr;

  // Campaigns on our own engine. A kind without checks leaves these out.
  std::vector<Check> (*checks)() = nullptr;
  std::function<Case(Random&, std::uint32_t size)> generate{};  // `size` runs from 0 to 100
  std::function<Case(const Case&, Random&)> mutate{};  // stays within reach of the reference
  Case (*cross)(const Case& host, const Case& donor, Random&) = nullptr;
  std::unique_ptr<Enumerator> (*enumerate)() = nullptr;
  std::size_t (*size)(const Case&) = nullptr;      // by which the enumerator orders cases
  void (*census)(const Case&, Counts&) = nullptr;  // optional: costly statistics

  // Outside tools. A kind that no adapter speaks leaves these out.
  std::string_view tool{};        // its name in "hello": "parser"
  std::string_view tool_title{};  // "a parser generator"
  GivenOption given{};
  // What a reply to "hello" promises. It is empty if the reply is for another kind.
  std::vector<Promise> (*promises)(const JsonField& hello) = nullptr;
  // Optional: adds to a "reproduce" request what an adapter cannot easily read from the case.
  void (*prepare_reproducer)(const Case&, Json& request) = nullptr;
  std::optional<Proofs> proofs{};
};

const std::vector<CaseKind>& all_kinds();
const CaseKind& kind_of(std::type_index type);
inline const CaseKind& kind_of(const Case& subject) { return kind_of(subject.type()); }

// Every property, bound to the optimized engine.
const std::vector<Check>& all_checks();

// Throws InputError if the reply is for no kind of tool.
std::vector<Promise> promises_in(const JsonField& hello);

Case case_from_json(const JsonField& field);
Case case_from_text(const Source& source);
Json case_to_json(const Case& subject);
inline std::vector<Field> case_fields(const Case& subject) {
  return kind_of(subject).show(subject);
}
inline Description description_of(const Case& subject) {
  return kind_of(subject).describe(subject);
}

// Equal for equal cases, on every machine and in every release.
std::uint64_t digest(const Case& subject, std::string_view salt = {});
std::uint64_t text_digest(std::string_view text);

// Drawn from the kind's RapidCheck generator. It depends on these three arguments alone.
Case random_case(const CaseKind& kind, std::uint64_t seed, std::uint64_t index);

}  // namespace parsecheck
