// Every regex shim includes this (see Shim in python/adapter/native.py). It answers a whole "match"
// request, since a call from Python costs several times what an engine needs for a short text.
#include <string>

extern "C" int shim_search(const char* text, int length, int start, int* offsets);
extern "C" [[gnu::weak]] int shim_full(const char* text, int length);

static void add_span(std::string& json, const int* ends) {
  if (ends[0] == -1) {
    json += "null";
  } else {
    json += '[' + std::to_string(ends[0]) + ',' + std::to_string(ends[1]) + ']';
  }
}

// The same text as _result in regex.py.
static void add_result(std::string& json, const char* text, int length, int start, int* offsets) {
  const int count = shim_search(text, length, start, offsets);
  const bool asks_whole = shim_full && start == 0;
  const int whole = asks_whole ? shim_full(text, length) : 0;
  if (count == -1 || whole == -1) {
    json += R"({"limit":true})";
    return;
  }
  if (count == 0) offsets[0] = -1;
  json += R"({"search":)";
  add_span(json, offsets);
  if (offsets[0] != -1) {
    json += R"(,"groups":[)";
    for (int i = 2; i < count; i += 2) add_span(json += i > 2 ? "," : "", offsets + i);
    json += ']';
  }
  if (asks_whole) json += whole ? R"(,"full":true)" : R"(,"full":false)";
  json += '}';
}

// The texts lie end to end, and each of their characters has `unit` bytes.
extern "C" const char* shim_results(const char* texts, int unit, const int* lengths,
                                    const int* starts, int count, int* offsets) {
  static std::string json;
  json.clear();
  for (int i = 0; i < count; texts += unit * lengths[i++]) {
    // With a copy of its own, an engine that reads past a text cannot see the next one.
    const std::string text(texts, unit * lengths[i]);
    add_result(json += i > 0 ? "," : "", text.c_str(), text.size(), starts[i], offsets);
  }
  return json.c_str();
}
