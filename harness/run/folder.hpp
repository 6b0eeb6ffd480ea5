#pragma once

#include <filesystem>
#include <set>

#include "harness/run/result.hpp"
#include "system/file_lock.hpp"

namespace parsecheck {

// The --out folder. It has run.json for the result, right.jsonl for the evidence, and a file for
// each failure under findings/, known/ or unrepeated/. Shards may share it, since each has a result
// and evidence of its own.
class RunFolder {
 public:
  // Throws InputError if the same shard of another run is at work in it.
  explicit RunFolder(const RunOptions& options);

  // Writes the findings that are new, and then the result. A finding that a smaller one has
  // replaced is removed, if this run made its file.
  void save(RunResult& result);

  // What an earlier run of this shard left, if it can be read.
  std::optional<RunResult> saved() const;
  // Copies that result to a new file, and gives its path.
  std::string set_result_aside() const;

 private:
  void save(Group& group, const char* subfolder, bool is_final);

  std::filesystem::path folder_;
  std::filesystem::path result_file_;
  FileLock lock_;
  bool is_shared_;
  std::set<std::string> made_;
};

// The result of each shard in a run's folder, or of the one result file named. Findings point to
// the folder as it is now. Throws InputError if there is none.
std::vector<RunResult> read_results(const std::filesystem::path& path);

// The same, and those in the folders below. There may be none, or no such path.
std::vector<RunResult> find_results(const std::filesystem::path& path);

}  // namespace parsecheck
