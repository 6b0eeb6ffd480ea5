// groups PATTERN FILE searches each line, and prints the sum of the offsets of all groups. It uses
// RE2 if compiled with -DWITH_RE2, and otherwise the interpreter of PCRE2.
#include <cstdio>
#include <fstream>
#include <string>
#include <vector>

#ifdef WITH_RE2
#include <re2/re2.h>

static unsigned long sum_in(const char* pattern, const std::string& line) {
  static const RE2 compiled(pattern, RE2::Latin1);
  static std::vector<re2::StringPiece> groups(compiled.NumberOfCapturingGroups() + 1);
  if (!compiled.Match(line, 0, line.size(), RE2::UNANCHORED, groups.data(), groups.size()))
    return 0;
  unsigned long sum = 0;
  for (std::size_t i = 1; i < groups.size(); ++i) {
    if (groups[i].data()) sum += 2 * (groups[i].data() - line.data()) + groups[i].size();
  }
  return sum;
}
#else
#define PCRE2_CODE_UNIT_WIDTH 8
#include <pcre2.h>

static unsigned long sum_in(const char* pattern, const std::string& line) {
  int error;
  PCRE2_SIZE offset;
  static pcre2_code* const compiled =
      pcre2_compile((PCRE2_SPTR)pattern, PCRE2_ZERO_TERMINATED, 0, &error, &offset, nullptr);
  static pcre2_match_data* const found = pcre2_match_data_create_from_pattern(compiled, nullptr);
  const int groups =
      pcre2_match(compiled, (PCRE2_SPTR)line.data(), line.size(), 0, 0, found, nullptr);
  const PCRE2_SIZE* offsets = pcre2_get_ovector_pointer(found);
  unsigned long sum = 0;
  for (int i = 2; i < 2 * groups; ++i) sum += offsets[i] == PCRE2_UNSET ? 0 : offsets[i];
  return sum;
}
#endif

int main(int, char** words) {
  std::ifstream file(words[2]);
  unsigned long sum = 0;
  for (std::string line; std::getline(file, line);) sum += sum_in(words[1], line);
  std::printf("%lu\n", sum);
}
