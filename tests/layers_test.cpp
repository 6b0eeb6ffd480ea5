#include <gtest/gtest.h>

#include <cctype>
#include <filesystem>
#include <fstream>
#include <map>
#include <set>
#include <sstream>
#include <string>
#include <vector>

namespace parsecheck::tests {
namespace {

// What each folder may include beside itself.
const std::map<std::string, std::set<std::string>> layers_below = {
    {"model", {}},
    {"system", {}},
    {"reference", {"model"}},
    {"optimized", {"model"}},
    {"formats", {"model"}},
    {"oracle", {"model", "system", "reference", "optimized", "formats"}},
    {"fuzz", {"model", "system", "reference", "optimized", "formats", "oracle"}},
    {"harness", {"model", "system", "reference", "optimized", "formats", "oracle", "fuzz"}},
    {"queries",
     {"model", "system", "reference", "optimized", "formats", "oracle", "fuzz", "harness"}},
    {"include", {}},
    {"library", {"model", "system", "formats", "oracle", "fuzz", "harness"}},
    {"cli",
     {"model", "system", "reference", "optimized", "formats", "oracle", "fuzz", "harness",
      "queries"}},
};

// A quoted include names a layer from the root. One in angle brackets may be a library's.
std::vector<std::string> forbidden_includes(const std::string& layer, std::istream& source) {
  std::vector<std::string> forbidden;
  for (std::string line; std::getline(source, line);) {
    if (!line.starts_with("#include")) continue;
    const std::size_t open = line.find_first_of("\"<");
    const std::string folder = line.substr(open + 1, line.find('/', open) - open - 1);
    if (line.at(open) == '<' && !layers_below.contains(folder)) continue;
    const bool allowed = folder == layer || layers_below.at(layer).contains(folder);
    if (!allowed || line.find("../") != std::string::npos) forbidden.push_back(line);
  }
  return forbidden;
}

// The text of each C++ file of a layer, by its path from the root.
std::map<std::string, std::string> files_of(const std::string& layer) {
  const std::filesystem::path root(PARSECHECK_SOURCE_DIR);
  std::map<std::string, std::string> files;
  for (const auto& entry : std::filesystem::recursive_directory_iterator(root / layer)) {
    if (entry.path().extension() != ".hpp" && entry.path().extension() != ".cpp") continue;
    std::getline(std::ifstream(entry.path()), files[relative(entry.path(), root)], '\0');
  }
  return files;
}

// A kind is a folder of fuzz/ with a kind.cpp, so a new one is covered without a change here.
std::set<std::string> kind_folders() {
  std::set<std::string> folders;
  for (const auto& [path, text] : files_of("fuzz")) {
    const std::filesystem::path file(path);
    if (file.filename() == "kind.cpp") folders.insert(file.parent_path().filename());
  }
  return folders;
}

// The first name of a typed case or of claims, such as ScannerCase, or else nothing.
std::string typed_name_in(const std::string& text) {
  for (const std::string suffix : {"Case", "Claims"}) {
    for (std::size_t at = 1; (at = text.find(suffix, at)) != std::string::npos; ++at) {
      const std::size_t end = at + suffix.size();
      if (std::islower(text[at - 1]) == 0 || std::isalnum(text[end]) != 0) continue;
      const std::size_t start = text.find_last_of(" <(&:\n", at) + 1;
      return text.substr(start, end - start);
    }
  }
  return "";
}

TEST(Layers, IncludeOnlyTheLayersBelow) {
  for (const auto& [layer, below] : layers_below) {
    const auto files = files_of(layer);
    for (const auto& [path, text] : files) {
      std::istringstream source(text);
      // The libFuzzer program is no part of the library. Like cli/, it stands on top.
      const std::string rank = path.starts_with("fuzz/targets/") ? "harness" : layer;
      EXPECT_EQ(forbidden_includes(rank, source), std::vector<std::string>{}) << path;
    }
    EXPECT_GT(files.size(), 0) << layer;
  }
}

TEST(Layers, HarnessAndCommandLineNameNoKind) {
  const std::set<std::string> kinds = kind_folders();
  ASSERT_TRUE(kinds.contains("scanner"));
  for (const std::string layer : {"harness", "cli"}) {
    for (const auto& [path, text] : files_of(layer)) {
      EXPECT_EQ(typed_name_in(text), "") << path;
      for (const std::string& kind : kinds) {
        EXPECT_EQ(text.find("\"fuzz/" + kind + '/'), std::string::npos) << path;
        if (layer == "cli") continue;
        for (const char* folder : {"\"oracle/", "\"formats/", "\"optimized/", "\"reference/"}) {
          EXPECT_EQ(text.find(folder + kind + '/'), std::string::npos) << path;
        }
      }
    }
  }
}

// Two types of one name compile if no file sees both. But the linker then keeps just one copy of
// each template that they share, such as their vector, and uses it for both.
TEST(Layers, NoTwoHeadersDefineTheSameType) {
  std::map<std::string, std::string> path_of_type;
  for (const auto& [layer, below] : layers_below) {
    for (const auto& [path, text] : files_of(layer)) {
      if (!path.ends_with(".hpp")) continue;
      std::istringstream source(text);
      std::string scope;
      for (std::string line; std::getline(source, line);) {
        if (line.starts_with("namespace ")) scope = line;
        const bool is_type = line.starts_with("struct ") || line.starts_with("class ");
        if (!is_type || line.find('{') == std::string::npos) continue;
        const std::size_t start = line.find(' ') + 1;
        const std::string name = line.substr(start, line.find(' ', start) - start);
        EXPECT_EQ(path_of_type.try_emplace(scope + name, path).first->second, path) << name;
      }
    }
  }
}

TEST(Layers, ATypedNameIsRecognized) {
  EXPECT_EQ(typed_name_in("return as<ScannerCase>(subject);"), "ScannerCase");
  EXPECT_EQ(typed_name_in("const ParserClaims& claims"), "ParserClaims");
  EXPECT_EQ(typed_name_in("const Case& subject, CaseKind kind, GuidedCases cases"), "");
}

TEST(Layers, OnlyTheScannersFoldersKnowItsCaseAndClaims) {
  for (const auto& [layer, below] : layers_below) {
    for (const auto& [path, text] : files_of(layer)) {
      if (path.starts_with(layer + "/scanner")) continue;
      EXPECT_EQ(text.find("ScannerCase"), std::string::npos) << path;
      EXPECT_EQ(text.find("ScannerClaims"), std::string::npos) << path;
    }
  }
}

TEST(Layers, AreNotCrossedByAnotherSpelling) {
  const auto is_forbidden = [](const std::string& line) {
    std::istringstream source(line);
    return !forbidden_includes("reference", source).empty();
  };
  EXPECT_FALSE(is_forbidden("#include \"model/tree.hpp\""));
  EXPECT_FALSE(is_forbidden("#include <fmt/core.h>"));
  EXPECT_TRUE(is_forbidden("#include \"optimized/rows.hpp\""));
  EXPECT_TRUE(is_forbidden("#include <optimized/rows.hpp>"));
  EXPECT_TRUE(is_forbidden("#include \"model/../optimized/rows.hpp\""));
}

}  // namespace
}  // namespace parsecheck::tests
