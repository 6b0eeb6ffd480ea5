// regcomp and regexec behind the functions that adapter/native.py calls: glibc's, or else TRE's.
#include <stdlib.h>
#ifdef TRE
#include <tre/tre.h>
#define regcomp tre_regcomp
#define regerror tre_regerror
#define regexec tre_regexec
#define regfree tre_regfree
#define REG_ESIZE REG_ESPACE
extern "C" const char* shim_version() { return tre_version(); }
#else
#include <gnu/libc-version.h>
#include <regex.h>
extern "C" const char* shim_version() { return gnu_get_libc_version(); }
#endif

#include "../lib/regex_shim.h"

static regex_t compiled;
static bool is_compiled;
static regmatch_t* found;

extern "C" int shim_compile(const char* pattern, int, const char*, char* message, int room) {
  if (is_compiled) regfree(&compiled);
  const int error = regcomp(&compiled, pattern, REG_EXTENDED);
  is_compiled = error == 0;
  if (is_compiled) {
    found = (regmatch_t*)realloc(found, (compiled.re_nsub + 1) * sizeof *found);
    return 0;
  }
  regerror(error, &compiled, message, room);
  return error == REG_ESPACE || error == REG_ESIZE ? 1 : 2;
}

extern "C" int shim_search(const char* text, int, int, int* offsets) {
  const int count = compiled.re_nsub + 1;
  const int error = regexec(&compiled, text, count, found, 0);
  if (error != 0) return error == REG_ESPACE ? -1 : 0;
  for (int i = 0; i < count; ++i) {
    offsets[2 * i] = found[i].rm_so;
    offsets[2 * i + 1] = found[i].rm_eo;
  }
  return 2 * count;
}

// Without groups to report, regexec takes another path.
extern "C" int shim_full(const char* text, int length) {
  const int error = regexec(&compiled, text, 1, found, 0);
  if (error != 0) return error == REG_ESPACE ? -1 : 0;
  return found->rm_so == 0 && found->rm_eo == length;
}
