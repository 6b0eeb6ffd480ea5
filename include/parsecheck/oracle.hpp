#pragma once

#include <cstddef>
#include <cstdint>
#include <iosfwd>
#include <memory>
#include <parsecheck/parser.hpp>
#include <parsecheck/peg.hpp>
#include <parsecheck/regex.hpp>
#include <string>
#include <vector>

namespace parsecheck::api {

// A grammar with words, or a pattern with texts: the "case" of a finding file.
struct Case {
  std::string json{};
};

std::ostream& operator<<(std::ostream& out, const Case& subject);

// The cases that are one step smaller.
std::vector<Case> smaller(const Case& subject);

enum class Verdict { pass, fail, undecided };

struct Result {
  Verdict verdict = Verdict::undecided;
  std::string report{};  // the finding, or what was judged and what was skipped
  Case failing{};        // with `fail`
};

struct Options {
  std::uint64_t cases = 2000;
  std::uint64_t seed = 1;
};

// Judges one tool, which must outlive it, in this thread. An exception from the tool is a finding.
// Claims that make no sense, and a case that cannot be read, throw std::runtime_error.
class Oracle {
 public:
  explicit Oracle(ParserGenerator& tool);
  explicit Oracle(RegexEngine& tool);
  explicit Oracle(DialectEngine& tool);
  explicit Oracle(PegTool& tool);
  ~Oracle();

  // The search of `parsecheck validate`, up to its first finding, which is shrunk.
  Result search(const Options& options = {});
  // One case as it stands.
  Result judge(const Case& subject);

  // A small case that suits the claims.
  Case draw(std::uint64_t seed);

  // The bodies of LLVMFuzzerTestOneInput and LLVMFuzzerCustomMutator. A finding is shrunk and
  // printed, and then the process aborts.
  int fuzz(const std::uint8_t* data, std::size_t size);
  std::size_t mutate(std::uint8_t* data, std::size_t size, std::size_t max_size, unsigned seed);

 private:
  class Parts;
  std::unique_ptr<Parts> parts_;
};

}  // namespace parsecheck::api
