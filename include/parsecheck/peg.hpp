#pragma once

#include <cstddef>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

// What a PEG tool implements. The meanings are those of docs/tools/protocol-peg.md.
namespace parsecheck::api {

struct PegExpression {
  enum class Kind { symbol, text, set, sequence, choice, repeat, and_predicate, not_predicate };

  Kind kind = Kind::sequence;
  std::vector<PegExpression> parts{};
  std::string text{};  // the name of a symbol, or the UTF-8 of a text
  std::vector<std::pair<char32_t, char32_t>> ranges{};
  bool negated = false;
  std::size_t min = 0;
  std::optional<std::size_t> max{};  // none for no bound
};

struct Peg {
  std::string start{};
  std::map<std::string, PegExpression> rules{};
};

class PegTool {
 public:
  // The tool is judged on nothing else.
  struct Claims {
    std::vector<std::string> supports{};  // such as "left-recursion"
  };

  enum class Status { ok, refused, limit };

  struct Match {
    std::optional<std::size_t> end{};  // in characters; none if the start rule fails
    bool limit = false;                // the text passed a documented limit, and is skipped
  };

  virtual ~PegTool() = default;

  virtual Claims claims() const = 0;
  // The grammar lives until the next call.
  virtual Status build(const Peg& grammar) = 0;
  // Against the latest grammar. The text is UTF-8.
  virtual Match match(std::string_view text) = 0;
};

}  // namespace parsecheck::api
