#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <string>

#include "formats/json/field.hpp"
#include "oracle/outcome.hpp"
#include "system/shell_process.hpp"

namespace parsecheck {

// Answers a request with the line that an adapter would write, but in this process.
using StandIn = std::function<std::string(const Json& request)>;

struct AdapterOptions {
  std::string command{};  // for sh -c
  Seconds timeout{5};
  std::string log{};      // a file to append the conversation to
  std::string install{};  // how to get the tool, said when it fails to start
  StandIn stand_in{};     // in place of the command
  // The wait for "hello" is longer, since an interpreter or a virtual machine may have to start.
  Seconds start_timeout{10};
};

// One line from an adapter. Reading a field that is missing or has the wrong type throws an
// InputError that quotes the line: the adapter is broken.
class Reply {
 public:
  Reply(std::string_view request, std::string line);
  Reply(Reply&&) noexcept;
  ~Reply();

  JsonField root() const;

 private:
  struct Parsed;
  std::unique_ptr<Parsed> parsed_;
};

// Thrown in place of a reply: a crash or a hang, or a skip if one of our own limits is to blame.
struct NoReply : std::exception {
  explicit NoReply(Outcome reason) : outcome(std::move(reason)) {}
  Outcome outcome;
};

// A request that has just its "op" so far.
Json request_for(const char* op);

// A crash or refusal in the tool's own words.
Mismatch complaint(Defect kind, std::string expected, std::string_view message);

// The client's side of the protocol. It starts the process when needed, and again after a failure.
class Adapter {
 public:
  Adapter(AdapterOptions options, const Deadline& deadline);
  ~Adapter() { stop(); }

  // Starts a fresh process and greets it.
  Reply restart();
  void stop();
  bool is_running() const { return process_ || options_.stand_in; }
  // A reply with the status "crash" is thrown as a NoReply too.
  Reply ask(const Json& request) { return ask_expecting(request, {}).value(); }
  // Nothing if the reply is the expected line, which spares the time to parse it.
  std::optional<Reply> ask_expecting(const Json& request, std::string_view expected);

  // Sets the wait for each reply. It is never longer than the timeout.
  void set_wait(Seconds wait) { wait_ = std::min(wait, options_.timeout); }
  Seconds timeout() const { return options_.timeout; }
  // What the slower replies have lately taken.
  Seconds usual_delay() const { return usual_delay_; }
  // What the last start took.
  Seconds start_delay() const { return start_delay_; }

 private:
  std::string exchange(const Json& request, Seconds wait);
  void log(std::string_view mark, std::string_view text) const;

  AdapterOptions options_;
  Deadline deadline_;
  Seconds wait_;
  Seconds usual_delay_{};
  Seconds start_delay_{};
  Descriptor log_;
  std::unique_ptr<ShellProcess> process_;
};

}  // namespace parsecheck
