#include "harness/run/folder.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <nlohmann/json.hpp>

#include "harness/report/bug_report.hpp"
#include "system/output_file.hpp"

namespace parsecheck {
namespace {

RunResult read_result(const std::filesystem::path& file) {
  const Source source = read_text(file);
  const Json document = parse_json(source);
  RunResult result = result_from_json(JsonField(document, source));
  result.options.out = file.parent_path();
  for (auto* groups : {&result.groups, &result.known}) {
    for (Group& group : *groups) {
      const auto here =
          file.parent_path() / "findings" / std::filesystem::path(group.file).filename();
      if (groups == &result.groups || exists(here)) group.file = here;
    }
  }
  return result;
}

bool is_result_name(const std::string& name) {
  return name == "run.json" || (name.starts_with("run-") && name.ends_with(".json") &&
                                name.find("-of-") != std::string::npos);
}

template <class Listing>
std::vector<RunResult> results_at(const std::filesystem::path& path) {
  if (!is_directory(path)) return {read_result(path)};
  std::set<std::filesystem::path> files;
  for (const auto& entry : Listing(path)) {
    if (entry.is_regular_file() && is_result_name(entry.path().filename())) {
      files.insert(entry.path());
    }
  }
  std::vector<RunResult> results;
  std::ranges::transform(files, std::back_inserter(results), read_result);
  return results;
}

}  // namespace

std::vector<RunResult> read_results(const std::filesystem::path& path) {
  std::vector<RunResult> results = results_at<std::filesystem::directory_iterator>(path);
  if (!results.empty()) return results;
  throw InputError(path.string() + ": no run has left its result in this folder");
}

std::vector<RunResult> find_results(const std::filesystem::path& path) {
  if (!exists(path)) return {};
  return results_at<std::filesystem::recursive_directory_iterator>(path);
}

std::optional<RunResult> RunFolder::saved() const try {
  RunResult result = read_result(result_file_);
  for (Group& group : result.groups) group.file.clear();
  return result;
} catch (const InputError&) {
  return std::nullopt;
}

RunFolder::RunFolder(const RunOptions& options)
    : folder_(options.out), is_shared_(options.shard.count > 1) {
  const auto [number, count] = options.shard;
  result_file_ =
      folder_ / (is_shared_ ? fmt::format("run-{}-of-{}.json", number, count) : "run.json");
}

void RunFolder::save(RunResult& result) {
  if (std::error_code error; !folder_.empty() && !create_directories(folder_, error) && error) {
    throw InputError(
        fmt::format("{}: cannot make the folder for --out: {}", folder_.string(), error.message()));
  }
  for (Group& group : result.groups) {
    // The list of a finding's other shapes grows until the run ends.
    if (!group.file.empty() && (!result.finished || group.also.empty())) continue;
    const std::filesystem::path file = folder_ / "findings" / (group.finding.name() + ".json");
    if (!is_shared_ && !exists(file)) made_.insert(file);
    if (const auto& reproducer = group.finding.reproducer) {
      write_atomically(beside(file, ".sh"), reproducer->script);
    }
    write_atomically(beside(file, ".md"), bug_report(group.finding));
    write_atomically(file, to_document(group_to_json(group)));
    group.file = file;
  }
  write_atomically(result_file_, to_document(result_to_json(result)));
  std::erase_if(made_, [&](const std::string& file) {
    if (std::ranges::count(result.groups, file, &Group::file) > 0) return false;
    std::error_code ignored;
    for (const char* suffix : {".json", ".md", ".sh"}) {
      std::filesystem::remove(beside(file, suffix), ignored);
    }
    return true;
  });
}

}  // namespace parsecheck
