// PCRE2 behind the functions that adapter/native.py calls. The option j is the JIT, and d the DFA.
#define PCRE2_CODE_UNIT_WIDTH 8
#include <pcre2.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "../lib/regex_shim.h"

static bool is_jit, is_dfa;
static pcre2_code* searching;
static pcre2_code* whole;  // compiled apart, as the JIT takes no anchoring options at match time
static pcre2_match_data* found;

extern "C" const char* shim_version() {
  static char version[64];
  pcre2_config(PCRE2_CONFIG_VERSION, version);
  return version;
}

extern "C" int shim_has_jit() {
  uint32_t has = 0;
  pcre2_config(PCRE2_CONFIG_JIT, &has);
  return has;
}

// Returns 0, or PCRE2's error code.
static int compile(pcre2_code*& code, const char* pattern, int length, uint32_t options) {
  static pcre2_compile_context* context = pcre2_compile_context_create(NULL);
  pcre2_set_newline(context, PCRE2_NEWLINE_LF);
  int error;
  PCRE2_SIZE offset;
  pcre2_code_free(code);
  code = pcre2_compile((PCRE2_SPTR)pattern, length, options, &error, &offset, context);
  if (!code) return error;
  return is_jit ? pcre2_jit_compile(code, PCRE2_JIT_COMPLETE) : 0;
}

extern "C" int shim_compile(const char* pattern, int length, const char* options, char* message,
                            int room) {
  is_jit = strchr(options, 'j');
  is_dfa = strchr(options, 'd');
  const uint32_t utf = strchr(options, 'u') ? PCRE2_UTF : 0;
  int error = compile(searching, pattern, length, utf);
  if (error == 0) error = compile(whole, pattern, length, utf | PCRE2_ANCHORED | PCRE2_ENDANCHORED);
  if (error == 0) {
    pcre2_match_data_free(found);
    // The DFA has no groups, and would list its shorter matches in their place.
    found = is_dfa ? pcre2_match_data_create(1, NULL)
                   : pcre2_match_data_create_from_pattern(searching, NULL);
    return 0;
  }
  pcre2_get_error_message(error, (PCRE2_UCHAR*)message, room);
  const bool is_limit = error == PCRE2_ERROR_PATTERN_TOO_LARGE || error == PCRE2_ERROR_NOMEMORY ||
                        error == PCRE2_ERROR_PARENTHESES_NEST_TOO_DEEP ||
                        error == PCRE2_ERROR_PATTERN_TOO_COMPLICATED ||
                        error == PCRE2_ERROR_TOO_MANY_CAPTURES || error == PCRE2_ERROR_HEAP_FAILED;
  return is_limit ? 1 : 2;
}

// Returns 1 for a match, 0 for none, and -1 past a limit.
static int run(pcre2_code* code, const char* bytes, int length, int start) {
  static int space[4000];
  const PCRE2_SPTR text = (PCRE2_SPTR)bytes;
  const int status = is_dfa
                         ? pcre2_dfa_match(code, text, length, start, 0, found, NULL, space, 4000)
                         : pcre2_match(code, text, length, start, 0, found, NULL);
  switch (status) {
    case PCRE2_ERROR_NOMATCH:
      return 0;
    case PCRE2_ERROR_MATCHLIMIT:
    case PCRE2_ERROR_DEPTHLIMIT:
    case PCRE2_ERROR_HEAPLIMIT:
    case PCRE2_ERROR_JIT_STACKLIMIT:
    case PCRE2_ERROR_NOMEMORY:
    case PCRE2_ERROR_DFA_WSSIZE:
      return -1;
  }
  if (status >= 0) return 1;
  fprintf(stderr, "matching failed with error %d\n", status);
  abort();
}

extern "C" int shim_search(const char* text, int length, int start, int* offsets) {
  const int status = run(searching, text, length, start);
  if (status <= 0) return status;
  const int count = 2 * pcre2_get_ovector_count(found);
  for (int i = 0; i < count; ++i) offsets[i] = pcre2_get_ovector_pointer(found)[i];
  return count;
}

extern "C" int shim_full(const char* text, int length) { return run(whole, text, length, 0); }
