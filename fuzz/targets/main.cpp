// libFuzzer's entry points: for the reader that $PARSECHECK_READER names, or else for the checks.

#include <algorithm>
#include <cstdio>
#include <cstdlib>

#include "formats/text/input_error.hpp"
#include "fuzz/targets/targets.hpp"
#include "model/budget.hpp"

extern "C" std::size_t LLVMFuzzerMutate(std::uint8_t* data, std::size_t size, std::size_t max_size);

namespace parsecheck {
namespace {

Reader reader = nullptr;

// To libFuzzer, no bytes mean that the mutation failed.
std::size_t hand_over(const std::string& text, std::uint8_t* data, std::size_t max_size) {
  if (text.size() > max_size) return 0;
  std::ranges::copy(text, data);
  return text.size();
}

}  // namespace

extern "C" int LLVMFuzzerInitialize(int*, char***) try {
  if (const char* name = std::getenv("PARSECHECK_READER")) reader = reader_named(name);
  if (reader == nullptr) run_checks("");
  return 0;
} catch (const InputError& error) {
  std::fprintf(stderr, "parsecheck-fuzz: %s\n", error.what());
  std::exit(2);
}

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  const std::string input(data, data + size);
  if (reader == nullptr) return run_checks(input) ? 0 : -1;
  try {
    reader(input);
  } catch (const InputError&) {   // NOLINT(bugprone-empty-catch): a refusal is a right answer
  } catch (const OutOfBudget&) {  // NOLINT(bugprone-empty-catch)
  }
  return 0;
}

extern "C" std::size_t LLVMFuzzerCustomMutator(std::uint8_t* data, std::size_t size,
                                               std::size_t max_size, unsigned seed) {
  if (reader != nullptr) return LLVMFuzzerMutate(data, size, max_size);
  Random random(seed);
  return hand_over(mutated_input({data, data + size}, random), data, max_size);
}

extern "C" std::size_t LLVMFuzzerCustomCrossOver(const std::uint8_t* first, std::size_t first_size,
                                                 const std::uint8_t* second,
                                                 std::size_t second_size, std::uint8_t* child,
                                                 std::size_t max_size, unsigned seed) {
  if (reader == nullptr) return 0;  // the breeder crosses cases itself
  Random random(seed);
  std::string host(first, first + first_size);
  const std::string donor(second, second + second_size);
  host.resize(random.below(host.size() + 1));
  return hand_over(host + donor.substr(random.below(donor.size() + 1)), child, max_size);
}

}  // namespace parsecheck
