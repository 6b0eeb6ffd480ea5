// ICU behind the functions that adapter/native.py calls. Its texts are UTF-8, or UTF-16 with the
// option w, for which ICU has a second copy of its matcher.
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unicode/uregex.h>

#include "../lib/regex_shim.h"

static URegularExpression* compiled;
static bool is_wide;

extern "C" const char* shim_version() { return U_ICU_VERSION; }

// ICU's functions have its version in their names.
#define TEXT(name) #name
#define TEXT_OF(macro) TEXT(macro)
extern "C" const char* shim_function() { return TEXT_OF(uregex_find); }

static UText* open(const char* bytes, int length, UErrorCode* error) {
  return is_wide ? utext_openUChars(NULL, (const UChar*)bytes, length / 2, error)
                 : utext_openUTF8(NULL, bytes, length, error);
}

extern "C" int shim_compile(const char* bytes, int length, const char* options, char* message,
                            int room) {
  is_wide = strchr(options, 'w');
  uregex_close(compiled);
  UErrorCode error = U_ZERO_ERROR;
  // The C interface refuses the empty pattern as an argument.
  UText* pattern =
      length > 0 ? open(bytes, length, &error) : utext_openUTF8(NULL, "(?:)", 4, &error);
  compiled = uregex_openUText(pattern, 0, NULL, &error);
  utext_close(pattern);
  if (U_SUCCESS(error)) return 0;
  snprintf(message, room, "%s", u_errorName(error));
  const bool is_limit = error == U_REGEX_PATTERN_TOO_BIG || error == U_REGEX_LOOK_BEHIND_LIMIT ||
                        error == U_MEMORY_ALLOCATION_ERROR;
  return is_limit ? 1 : 2;
}

extern "C" int shim_search(const char* bytes, int length, int start, int* offsets) {
  UErrorCode error = U_ZERO_ERROR;
  UText* text = open(bytes, length, &error);
  uregex_setUText(compiled, text, &error);
  const int count =
      uregex_find(compiled, start, &error) ? uregex_groupCount(compiled, &error) + 1 : 0;
  for (int i = 0; i < count; ++i) {
    offsets[2 * i] = uregex_start(compiled, i, &error);
    offsets[2 * i + 1] = uregex_end(compiled, i, &error);
  }
  utext_close(text);
  if (U_SUCCESS(error)) return 2 * count;
  if (error == U_REGEX_STACK_OVERFLOW || error == U_MEMORY_ALLOCATION_ERROR) return -1;
  fprintf(stderr, "matching failed with %s\n", u_errorName(error));
  abort();
}
