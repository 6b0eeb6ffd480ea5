// std::regex, or Boost's with the same interface, behind the functions that adapter/native.py
// calls. The option x is POSIX's extended syntax.
#include <cstdio>
#include <cstring>

#define TEXT(number) #number
#define TEXT_OF(macro) TEXT(macro)

#ifdef BOOST
#include <boost/regex.hpp>
#include <boost/version.hpp>
namespace library = boost;
#else
#include <regex>
namespace library = std;
#endif

#include "../lib/regex_shim.h"

using namespace library::regex_constants;

static library::regex compiled;

static bool is_limit(const library::regex_error& error) {
  return error.code() == error_space || error.code() == error_complexity ||
         error.code() == error_stack;
}

extern "C" const char* shim_version() {
#if defined(BOOST)
  return BOOST_LIB_VERSION;
#elif defined(_LIBCPP_VERSION)
  return "libc++ " TEXT_OF(_LIBCPP_VERSION);
#else
  return "libstdc++ " TEXT_OF(_GLIBCXX_RELEASE);
#endif
}

#if defined(BOOST) || (defined(_GLIBCXX_RELEASE) && _GLIBCXX_RELEASE < 12)
constexpr syntax_option_type multiline_flag{};
#else
constexpr syntax_option_type multiline_flag = multiline;
#endif

extern "C" int shim_has_multiline() { return multiline_flag != syntax_option_type{}; }

extern "C" int shim_compile(const char* pattern, int length, const char* options, char* message,
                            int room) try {
  syntax_option_type syntax = std::strchr(options, 'x') ? extended : ECMAScript;
#ifdef BOOST
  syntax |= no_mod_m | no_mod_s;
#endif
  if (std::strchr(options, 'i')) syntax |= icase;
  if (std::strchr(options, 'm')) syntax |= multiline_flag;
  compiled.assign(pattern, length, syntax);
  return 0;
} catch (const library::regex_error& error) {
  std::snprintf(message, room, "%s", error.what());
  // By design Boost refuses (?=) and (?>).
  return is_limit(error) || std::strstr(error.what(), "empty zero width assertion") ? 1 : 2;
}

extern "C" int shim_search(const char* text, int length, int, int* offsets) try {
  library::cmatch found;
  if (!library::regex_search(text, text + length, found, compiled)) return 0;
  for (const auto& group : found) {
    *offsets++ = group.matched ? group.first - text : -1;
    *offsets++ = group.matched ? group.second - text : -1;
  }
  return 2 * found.size();
} catch (const library::regex_error& error) {
  if (is_limit(error)) return -1;
  throw;
}

extern "C" int shim_full(const char* text, int length) try {
  return library::regex_match(text, text + length, compiled);
} catch (const library::regex_error& error) {
  if (is_limit(error)) return -1;
  throw;
}
