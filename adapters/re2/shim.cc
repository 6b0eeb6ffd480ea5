// RE2 behind the functions that adapter/native.py calls. The option l asks for the longest match.
#include <re2/re2.h>

#include <cstdio>
#include <cstring>
#include <vector>

#include "../lib/regex_shim.h"

static RE2* compiled;

extern "C" int shim_compile(const char* pattern, int length, const char* letters, char* message,
                            int room) {
  RE2::Options options(std::strchr(letters, 'u') ? RE2::DefaultOptions : RE2::Latin1);
  options.set_log_errors(false);
  options.set_longest_match(std::strchr(letters, 'l'));
  delete compiled;
  compiled = new RE2(re2::StringPiece(pattern, length), options);
  if (compiled->ok()) return 0;
  std::snprintf(message, room, "%s", compiled->error().c_str());
  const RE2::ErrorCode code = compiled->error_code();
  return code == RE2::ErrorPatternTooLarge || code == RE2::ErrorRepeatSize ? 1 : 2;
}

extern "C" int shim_search(const char* text, int length, int start, int* offsets) {
  std::vector<re2::StringPiece> found(compiled->NumberOfCapturingGroups() + 1);
  if (!compiled->Match(re2::StringPiece(text, length), start, length, RE2::UNANCHORED, found.data(),
                       found.size())) {
    return 0;
  }
  for (const re2::StringPiece& group : found) {
    *offsets++ = group.data() ? group.data() - text : -1;
    *offsets++ = group.data() ? group.data() - text + group.size() : -1;
  }
  return 2 * found.size();
}

extern "C" int shim_full(const char* text, int length) {
  return RE2::FullMatch(re2::StringPiece(text, length), *compiled);
}
