#include "oracle/adapter/last_words.hpp"

#include <fmt/core.h>
#include <gtest/gtest.h>

#include <array>

namespace parsecheck {
namespace {

// What each runtime prints when it dies of an exception, with {0} for the message.
constexpr std::array deaths{
    "Traceback (most recent call last):\n  File \"a.py\", line 1, in f\n    f()\n    ^^^\n"
    "ValueError: {0}\n",
    "/a.js:3\n  throw error;\n  ^\n\nTypeError: {0}\n    at f (/a.js:3:9)\n\nNode.js v20.20.2\n",
    "/a.js:3\n  throw text;\n  ^\n{0}\n(Use `node --trace-uncaught ...`)\n\nNode.js v20.20.2\n",
    "Exception in thread \"main\" java.lang.IllegalStateException: {0}\n\tat A.f(A.java:3)\n",
    "Exception in thread \"main\" java.lang.Error: wrapped\n\tat A.f(A.java:3)\n"
    "Caused by: java.io.IOException: {0}\n\t... 1 more\n",
    "\nthread 'main' (7) panicked at a.rs:2:5:\n{0}\nnote: run with `RUST_BACKTRACE=1`\n",
    "thread 'main' panicked at '{0}', a.rs:2:5\nnote: run with `RUST_BACKTRACE=1`\n",
    "panic: {0}\n\ngoroutine 1 [running]:\nmain.main()\n\t/a.go:5 +0x25\nexit status 2\n",
    "terminate called after throwing an instance of 'std::logic_error'\n  what():  {0}\nAborted\n",
    "libc++abi: terminating due to uncaught exception of type std::logic_error: {0}\nAborted\n",
};

TEST(LastWords, TwoExceptionsDifferAndTheirInputsDoNot) {
  for (const char* death : deaths) {
    const auto said = [&](const char* message) {
      return last_words_in(fmt::format(fmt::runtime(death), message));
    };
    const LastWords first = said("rule 3 of S is empty: [\"a\"] in 'x', near ab");
    EXPECT_NE(first.shown.find("rule 3 of S is empty"), std::string::npos) << death;
    EXPECT_EQ(first.signature, said("rule 12 of N4 is empty: [] in 'yes', near b").signature);
    EXPECT_NE(first.signature, said("rule 3 of S is cyclic: [\"a\"] in 'x', near ab").signature);
  }
}

TEST(LastWords, AnExceptionInAReplyKeepsItsMessageToo) {
  EXPECT_EQ(signature_of("TypeError: Cannot read properties of undefined (reading '0')"),
            "TypeError: Cannot read properties of undefined");
  EXPECT_EQ(signature_of("KeyError: 'N3'"), signature_of("KeyError: 7"));
}

TEST(LastWords, WithoutAnExceptionTheyAreTheLastLines) {
  const LastWords said = last_words_in("one\ntwo\nthree\nno rule for S: giving up\n");
  EXPECT_EQ(said.shown, "two\nthree\nno rule for S: giving up");
  EXPECT_EQ(said.signature, "no rule for");
}

}  // namespace
}  // namespace parsecheck
