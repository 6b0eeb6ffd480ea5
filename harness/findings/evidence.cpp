#include "harness/findings/evidence.hpp"

#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "fuzz/kind.hpp"
#include "fuzz/shrinker.hpp"
#include "system/output_file.hpp"

namespace parsecheck {
namespace {

// A baseline is often kept in a repository. These limits hold for each of its two stores.
constexpr std::size_t most_kept_cases = 2 * sampled_cases;
constexpr std::size_t most_kept_bytes = std::size_t{4} << 20;
constexpr int mutants_of_a_finding = 24;

}  // namespace

Exhibit Exhibit::of(const Case& subject, bool is_near) {
  return {to_line(kind_of(subject).identity(subject)), is_near};
}

Case Exhibit::subject() const { return case_from_text({"a kept case", json}); }

std::optional<Case> right_part(const Case& subject, const Examination& examination) {
  if (examination.skipped || !examination.mismatches.empty()) return std::nullopt;
  return subject.keeping_inputs(examination.right_inputs);
}

std::optional<Case> right_part(const Case& subject, const Examination& examination,
                               Examiner& examiner) {
  if (examination.mismatches.empty() || examination.right_inputs.empty()) {
    return right_part(subject, examination);
  }
  const Case rest = subject.keeping_inputs(examination.right_inputs);
  return right_part(rest, examiner.probe(rest, {}));
}

std::vector<Case> right_neighbours(const Case& subject, Examiner& examiner,
                                   const std::function<bool()>& should_stop) {
  const auto& mutate = kind_of(subject).mutate;
  Random random(digest(subject));
  std::vector<Case> right;
  for (int turn = 0; turn <= (mutate ? mutants_of_a_finding : 0) && !should_stop(); ++turn) {
    const Case near = widened(turn == 0 ? subject : mutate(subject, random), subject);
    if (auto part = right_part(near, examiner.probe(near, {}), examiner)) right.push_back(*part);
  }
  return right;
}

void Evidence::add(Exhibit added) {
  Store& store = added.is_near ? near_ : sample_;
  const std::size_t length = added.json.size();
  if (store.cases.size() >= most_kept_cases || store.bytes + length > most_kept_bytes) return;
  if (store.cases.emplace(length, std::move(added.json)).second) store.bytes += length;
}

std::vector<Exhibit> Evidence::in_order() const {
  std::vector<Exhibit> all;
  for (const auto& [length, json] : near_.cases) all.push_back({json, true});
  for (const auto& [length, json] : sample_.cases) all.push_back({json, false});
  return all;
}

void Evidence::write(const std::filesystem::path& file) const {
  std::string text;
  for (const Exhibit& each : in_order()) {
    text += fmt::format("{{\"near\":{},\"case\":{}}}\n", each.is_near, each.json);
  }
  write_atomically(file, text);
}

void Evidence::read(const std::filesystem::path& file) {
  const Source whole = read_text(file);
  std::size_t number = 0;
  for (const std::string_view line : lines_of(whole.text)) {
    const Source source{fmt::format("{}, line {}", whole.name, ++number), std::string(line)};
    if (trimmed(line).empty()) continue;
    const Json json = parse_json(source);
    const JsonField entry(json, source);
    add(Exhibit::of(case_from_json(entry["case"]), entry["near"].boolean()));
  }
}

}  // namespace parsecheck
