#include "harness/run/summary.hpp"

#include <fmt/format.h>

#include "fuzz/kind.hpp"

namespace parsecheck {
namespace {

constexpr std::size_t line_width = 86;
constexpr std::string_view skip_mark = "skipped: ";

std::string wrapped(const std::map<std::string, std::uint64_t>& entries) {
  std::string text;
  std::size_t line_start = 0;
  for (const auto& [name, count] : entries) {
    const std::string entry = fmt::format("{} {}", grouped(count), name);
    if (!text.empty()) {
      const bool fits = text.size() - line_start + entry.size() < line_width;
      text += fits ? "; " : ";\n";
      if (!fits) line_start = text.size();
    }
    text += entry;
  }
  return text;
}

std::vector<Field> tested_fields(const RunResult& result) {
  std::vector<Field> fields;
  if (!result.accused.path.empty()) fields.push_back({"tested", result.accused.path});
  if (result.against) fields.push_back({"against", result.against->title_and_path()});
  if (!result.unsupported.empty()) {
    fields.push_back({"left out", fmt::format("what the tool calls unsupported: {}",
                                              fmt::join(result.unsupported, ", "))});
  }
  return fields;
}

}  // namespace

std::string replay_line(const Group& group, const std::string& program, std::string_view flags) {
  const Accused& accused = group.finding.accused;
  if (const auto place = kind_of(group.finding.subject).place) {
    return shell_quoted(program) + " ambiguity " + shell_quoted(place(group.finding.subject).path);
  }
  // A path that starts with a dash would be read as an option.
  const std::string line = shell_quoted(program) + " replay " +
                           shell_quoted((group.file.starts_with('-') ? "./" : "") + group.file);
  if (!flags.empty()) return line + std::string(flags);
  if (accused.is_own_engine() || !accused.tool.empty()) return line;
  return line + (accused == Accused::command() ? " --run CMD" : " --adapter CMD");
}

std::string show_group(const Group& group) {
  std::vector<Field> fields = group.finding.fields();
  fields.push_back({"replay", replay_line(group)});
  return show_fields(fields, "");
}

std::string show_covered(const RunResult& result) {
  std::string text;
  for (const auto& [type, size] : result.covered) {
    text += fmt::format("Every {} up to size {} was tried.\n", printable(type), size);
  }
  return text;
}

std::string show_unjudged(const RunResult& result) {
  std::vector<Field> fields = tested_fields(result);
  for (const auto& [topic, entries] : result.tally.counts) {
    std::map<std::string, std::uint64_t> skipped;
    for (const auto& [name, count] : entries) {
      if (name.starts_with(skip_mark)) skipped[name.substr(skip_mark.size())] = count;
    }
    if (!skipped.empty()) fields.push_back({topic + " skipped", wrapped(skipped)});
    if (topic == "skips") fields.push_back({"cases skipped", wrapped(entries)});
    if (topic == "judged in part" || topic == "not compared") {
      fields.push_back({topic, wrapped(entries)});
    }
  }
  return show_fields(fields);
}

std::string show_counts(const RunResult& result) {
  std::vector<Field> fields = tested_fields(result);
  for (const auto& [topic, entries] : result.tally.counts) {
    Field& field = fields.emplace_back(Field{topic, wrapped(entries)});
    if (!topic.ends_with(census_mark)) continue;
    field.label.resize(topic.size() - census_mark.size());
    field.text += fmt::format("\n(counted on every {}th case)", census_interval);
  }
  return show_fields(fields);
}

std::string show_totals(const RunResult& result) {
  return fmt::format("{} in {:.1f} s, {} skipped, {}", counted(result.tally.cases, "case"),
                     result.elapsed.count(), grouped(result.tally.skipped),
                     counted(result.groups.size(), "finding"));
}

}  // namespace parsecheck
