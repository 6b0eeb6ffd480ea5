#include "harness/run/folder.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <nlohmann/json.hpp>

#include "harness/report/bug_report.hpp"
#include "system/output_file.hpp"

namespace parsecheck {
namespace {

constexpr std::array saved_lists{std::pair{"findings", &RunResult::groups},
                                 std::pair{"known", &RunResult::known},
                                 std::pair{"unrepeated", &RunResult::unrepeated}};

std::filesystem::path made_folder(const std::filesystem::path& folder) {
  if (std::error_code error; !folder.empty() && !create_directories(folder, error) && error) {
    throw InputError(
        fmt::format("{}: cannot make the folder for --out: {}", folder.string(), error.message()));
  }
  return folder;
}

RunResult read_result(const std::filesystem::path& file) {
  const Source source = read_text(file);
  const Json document = parse_json(source);
  RunResult result = result_from_json(JsonField(document, source));
  result.options.out = file.parent_path();
  for (const auto& [subfolder, list] : saved_lists) {
    for (Group& group : result.*list) {
      const auto name = std::filesystem::path(group.file).filename();
      if (list != &RunResult::known) group.file = file.parent_path() / subfolder / name;
      // The file of a known finding may also be that of the baseline, in another folder.
      for (const char* place : {"findings", subfolder}) {
        if (exists(file.parent_path() / place / name))
          group.file = file.parent_path() / place / name;
      }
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

std::string RunFolder::set_result_aside() const {
  for (int number = 1;; ++number) {
    const auto file =
        folder_ / fmt::format("replaced-{}-{}", number, result_file_.filename().string());
    if (copy_file(result_file_, file, std::filesystem::copy_options::skip_existing)) return file;
  }
}

RunFolder::RunFolder(const RunOptions& options)
    : folder_(made_folder(options.out)),
      result_file_(folder_ / ("run" + options.shard.suffix() + ".json")),
      lock_(folder_ / (".run" + options.shard.suffix() + ".lock")),
      is_shared_(options.shard.count > 1) {
  if (lock_.is_held_by_another()) {
    throw InputError(result_file_.string() +
                     ": another run is writing this file. Wait for it, or give another --out");
  }
}

void RunFolder::save(Group& group, const char* subfolder, bool is_final) {
  const std::filesystem::path file = folder_ / subfolder / (group.finding.name() + ".json");
  // The list of a finding's other shapes grows until the run ends.
  if (!group.file.empty() && !(group.file == file && is_final && !group.also.empty())) return;
  if (!is_shared_ && !exists(file)) made_.insert(file);
  if (const auto& reproducer = group.finding.reproducer) {
    write_atomically(beside(file, ".sh"), reproducer->script);
  }
  write_atomically(beside(file, ".md"), bug_report(group.finding));
  write_atomically(file, to_document(group_to_json(group)));
  group.file = file;
}

void RunFolder::save(RunResult& result) {
  std::set<std::string> in_use;
  for (const auto& [subfolder, list] : saved_lists) {
    for (Group& group : result.*list) {
      save(group, subfolder, result.finished);
      in_use.insert(group.file);
    }
  }
  write_atomically(result_file_, to_document(result_to_json(result)));

  std::erase_if(made_, [&](const std::string& file) {
    if (in_use.contains(file)) return false;
    std::error_code ignored;
    for (const char* suffix : {".json", ".md", ".sh"}) {
      std::filesystem::remove(beside(file, suffix), ignored);
    }
    return true;
  });
}

}  // namespace parsecheck
