// PCRE2 behind the two functions that adapter/native.py calls.
#define PCRE2_CODE_UNIT_WIDTH 8
#include <pcre2.h>
#include <stdio.h>
#include <stdlib.h>

enum Mode { interpreter, jit, dfa };

static int mode;
static pcre2_code* searching;
static pcre2_code* whole;  // compiled apart, as the JIT takes no anchoring options at match time
static pcre2_match_data* found = pcre2_match_data_create(1, NULL);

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
  code = pcre2_compile((PCRE2_SPTR)pattern, length, options | PCRE2_DOLLAR_ENDONLY, &error, &offset,
                       context);
  if (!code) return error;
  return mode == jit ? pcre2_jit_compile(code, PCRE2_JIT_COMPLETE) : 0;
}

extern "C" int shim_compile(const char* pattern, int length, int wanted, char* message, int room) {
  mode = wanted;
  int error = compile(searching, pattern, length, 0);
  if (error == 0) error = compile(whole, pattern, length, PCRE2_ANCHORED | PCRE2_ENDANCHORED);
  if (error == 0) return 0;
  pcre2_get_error_message(error, (PCRE2_UCHAR*)message, room);
  const bool is_limit = error == PCRE2_ERROR_PATTERN_TOO_LARGE || error == PCRE2_ERROR_NOMEMORY ||
                        error == PCRE2_ERROR_PARENTHESES_NEST_TOO_DEEP ||
                        error == PCRE2_ERROR_PATTERN_TOO_COMPLICATED ||
                        error == PCRE2_ERROR_TOO_MANY_CAPTURES || error == PCRE2_ERROR_HEAP_FAILED;
  return is_limit ? 1 : 2;
}

// Returns 1 for a match, 0 for none, and -1 past a limit.
static int run(pcre2_code* code, const char* bytes, int length) {
  static int space[4000];
  const PCRE2_SPTR text = (PCRE2_SPTR)bytes;
  const int status = mode == dfa
                         ? pcre2_dfa_match(code, text, length, 0, 0, found, NULL, space, 4000)
                         : pcre2_match(code, text, length, 0, 0, found, NULL);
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

extern "C" int shim_match(const char* text, int length, int* answer) {
  const int searched = run(searching, text, length);
  if (searched < 0) return 1;
  if (searched > 0) {
    answer[1] = pcre2_get_ovector_pointer(found)[0];
    answer[2] = pcre2_get_ovector_pointer(found)[1];
  }
  answer[0] = run(whole, text, length);
  return answer[0] < 0;
}
