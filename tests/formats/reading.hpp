#pragma once

#include <gtest/gtest.h>
#include <unistd.h>

#include <filesystem>
#include <fstream>
#include <string>

#include "formats/grammar/grammar_file.hpp"
#include "formats/text/input_error.hpp"

namespace parsecheck::tests {

inline std::string first_line(const std::string& text) { return text.substr(0, text.find('\n')); }

// The first line of the InputError that `read` throws.
template <class Read>
std::string error_of(Read read) {
  try {
    read();
  } catch (const InputError& error) {
    return first_line(error.what());
  }
  return "no error";
}

// A file that lasts as long as this object.
struct SavedFile {
  SavedFile(const std::string& name, const std::string& bytes)
      : path(testing::TempDir() + std::to_string(getpid()) + " " + name) {
    std::ofstream(path, std::ios::binary) << bytes;
  }
  SavedFile(const SavedFile&) = delete;
  SavedFile& operator=(const SavedFile&) = delete;
  ~SavedFile() { std::filesystem::remove(path); }

  std::string path;
};

inline std::vector<std::size_t> rule_lines(const GrammarFile& file) {
  std::vector<std::size_t> lines;
  for (const RuleOrigin& origin : file.origins) lines.push_back(origin.line);
  return lines;
}

}  // namespace parsecheck::tests
