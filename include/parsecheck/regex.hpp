#pragma once

#include <bitset>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

// What a regex engine implements. The meanings are those of docs/tools/protocol-regex.md.
namespace parsecheck::api {

struct Regex {
  enum class Kind { bytes, sequence, choice, repeat, start, end };

  Kind kind = Kind::sequence;
  std::vector<Regex> parts{};
  std::bitset<256> bytes{};
  std::size_t min = 0;
  std::optional<std::size_t> max{};  // none for no bound
};

class RegexEngine {
 public:
  enum class Search { none, first, longest };

  // The engine is judged on nothing else.
  struct Claims {
    Search search = Search::none;
    std::optional<bool> backtracks{};  // by default, true for `first` alone
    std::optional<std::size_t> max_count{};
    std::vector<std::string> unsupported{};  // such as "anchors"
  };

  enum class Status { ok, refused, limit };

  struct Match {
    bool full = false;
    std::optional<std::pair<std::size_t, std::size_t>> search{};  // the bytes [first, second)
    bool limit = false;  // the text passed a documented limit, and is skipped
  };

  virtual ~RegexEngine() = default;

  virtual Claims claims() const = 0;
  // One pattern, as text and as a tree. Both live until the next call.
  virtual Status compile(const std::string& pattern, const Regex& tree) = 0;
  // Against the latest pattern.
  virtual Match match(std::string_view text) = 0;
};

// An engine that reads a dialect, such as "pcre", and so has groups, lookaround or flags.
//
// With "unicode", patterns and texts are UTF-8, and otherwise bytes. Offsets count bytes either
// way.
class DialectEngine {
 public:
  using Span = std::pair<std::size_t, std::size_t>;

  struct Claims {
    std::string dialect;
    std::vector<std::string> supports{};  // such as "groups"
    RegexEngine::Claims plain{.search = RegexEngine::Search::first};
  };

  struct Match {
    std::optional<Span> search{};
    std::vector<std::optional<Span>> groups{};  // from group 1
    std::optional<bool> full{};
    bool limit = false;
  };

  virtual ~DialectEngine() = default;

  virtual Claims claims() const = 0;
  virtual RegexEngine::Status compile(const std::string& pattern, const std::string& flags) = 0;
  // Against the latest pattern. `from` is 0 unless the engine supports "offsets".
  virtual Match match(std::string_view text, std::size_t from) = 0;
};

}  // namespace parsecheck::api
