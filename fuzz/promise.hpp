#pragma once

#include <functional>
#include <optional>
#include <string>
#include <typeindex>

#include "fuzz/rotation.hpp"
#include "oracle/adapter/adapter.hpp"
#include "oracle/examination.hpp"

namespace parsecheck {

// The option by which a user names a language of their own, such as "--grammar FILE".
struct GivenOption {
  const char* name = nullptr;
  const char* value = nullptr;
  const char* help = nullptr;
};

// A case as the user gave it on the command line.
struct Given {
  std::string language;  // the value of the kind's GivenOption
  std::optional<std::string> start;
  std::vector<std::string> inputs;
  std::optional<std::string> input_file;
  void (*warn)(std::string_view message);
};

// Cases made from a language that the user gave.
struct GivenFamily {
  Case origin;
  std::vector<Strategy> strategies;
};

// What a tool claims about one kind of case, and so how such cases are made for it and judged.
struct Promise {
  std::type_index type;
  // What was learnt stays in the examination even if NoReply or OutOfBudget is thrown.
  std::function<void(const Case&, Adapter&, Rigor, Examination&)> judge;
  std::function<std::vector<Strategy>(std::uint64_t seed)> strategies;
  std::function<Case(const Given&)> read_given{};
  std::function<GivenFamily(const Given&)> relatives{};  // optional
  // The nearest case that the tool may be sent.
  std::function<Case(const Case&)> fitted = [](const Case& subject) { return subject; };
  std::size_t lookahead = 1;  // of the sets that the tool reports
};

}  // namespace parsecheck
