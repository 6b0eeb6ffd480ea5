#include "oracle/adapter/adapter.hpp"

#include <fcntl.h>
#include <fmt/core.h>

#include <cstring>
#include <nlohmann/json.hpp>

#include "formats/text/text.hpp"
#include "oracle/adapter/last_words.hpp"
#include "oracle/examination.hpp"

namespace parsecheck {
namespace {

constexpr std::size_t max_reply_bytes = std::size_t{64} << 20;
// A request that was sent before the end of a run is waited for at least this long.
constexpr Seconds suspicious_silence{4};

// For an adapter that has closed its output. It gets a moment to exit, so that we learn its status.
Mismatch death(ShellProcess& process) {
  process.input = {};
  process.run_until([] { return false; }, Seconds(0.5));
  const std::string status = describe_status(process.end());
  const LastWords last_words = last_words_in(process.errors.received);
  std::string got = "the adapter died with " + status;
  if (!last_words.shown.empty()) got += '\n' + last_words.shown;
  return {.expected = "a reply",
          .got = got,
          .kind = Defect::crash,
          .signature = status + ' ' + last_words.signature};
}

InputError broken(std::string_view cause, std::string_view written) {
  return InputError(
      fmt::format("the adapter is broken: {}. It wrote:\n{}", cause, clipped(written, 400)));
}

}  // namespace

struct Reply::Parsed {
  Source source;
  Json json;
};

Reply::Reply(std::string_view request, std::string line) : parsed_(std::make_unique<Parsed>()) {
  parsed_->source = {fmt::format("the adapter's reply to \"{}\"", request), std::move(line)};
  try {
    parsed_->json = parse_json(parsed_->source);
  } catch (const InputError&) {
    parsed_->json = nullptr;
  }
  if (!parsed_->json.is_object()) {
    throw broken(fmt::format("its reply to \"{}\" is not a JSON object, nested at most {} deep",
                             request, max_json_depth),
                 parsed_->source.text);
  }
}

Reply::Reply(Reply&&) noexcept = default;
Reply::~Reply() = default;

JsonField Reply::root() const { return {parsed_->json, parsed_->source}; }

Json request_for(const char* op) {
  Json request = object_with_room(4);
  request["op"] = op;
  return request;
}

Mismatch complaint(Defect kind, std::string expected, std::string_view message) {
  const char* what = kind == Defect::crash ? "a crash" : "a refusal";
  message = trimmed(message);
  return {.expected = std::move(expected),
          .got = message.empty() ? what : fmt::format("{}: {}", what, clipped(message, 600)),
          .kind = kind,
          .signature = signature_of(message)};
}

Adapter::Adapter(AdapterOptions options, const Deadline& deadline)
    : options_(std::move(options)), deadline_(deadline), wait_(options_.timeout) {
  if (options_.log.empty()) return;
  log_ = Descriptor(open(options_.log.c_str(), O_WRONLY | O_CREAT | O_APPEND | O_CLOEXEC, 0666));
  if (!log_.is_open()) {
    throw InputError(fmt::format("{}: cannot write the log: {}", options_.log, strerror(errno)));
  }
}

Reply Adapter::restart() {
  stop();
  const auto start = Clock::now();
  if (!options_.stand_in) process_ = std::make_unique<ShellProcess>(options_.command);
  try {
    Reply reply("hello", exchange({{"op", "hello"}, {"protocol", 1}},
                                  std::max(options_.timeout, options_.start_timeout)));
    start_delay_ = Clock::now() - start;
    return reply;
  } catch (const NoReply& failure) {
    const auto* mismatch = std::get_if<Mismatch>(&failure.outcome);
    if (mismatch == nullptr) throw;
    throw InputError(fmt::format("the adapter did not answer \"hello\": {}{}{}", mismatch->got,
                                 options_.install.empty() ? "" : "\n", options_.install));
  }
}

std::optional<Reply> Adapter::ask_expecting(const Json& request, std::string_view expected) {
  if (!is_running()) restart();
  const auto start = Clock::now();
  std::string line = exchange(request, wait_);
  const Seconds delay = Clock::now() - start;
  usual_delay_ += (delay - usual_delay_) * (delay > usual_delay_ ? 0.1 : 0.02);
  if (!expected.empty() && line == expected) return std::nullopt;

  Reply reply(request["op"].get<std::string>(), std::move(line));
  if (const auto status = reply.root().find("status"); status && status->value() == "crash") {
    const auto message = reply.root().find("message");
    throw NoReply(complaint(Defect::crash, "no crash", message ? message->text() : ""));
  }
  return reply;
}

std::string Adapter::exchange(const Json& request, Seconds wait) {
  if (options_.stand_in) return options_.stand_in(request);
  const std::string line = to_line(request);
  log(">", line);
  // Unless it answers, the process is of no more use, and ends with this function.
  std::unique_ptr<ShellProcess> process = std::move(process_);
  process->errors.received.clear();
  process->input.unsent = line + '\n';
  std::string& written = process->output.received;
  std::size_t line_end = std::string::npos;
  std::size_t searched = 0;
  const auto is_over = [&] {
    line_end = written.find('\n', std::exchange(searched, written.size()));
    return line_end != std::string::npos || written.size() > max_reply_bytes ||
           !process->output.pipe.is_open() || deadline_.passed(Deadline::confirming_grace);
  };
  const auto start = Clock::now();
  const ShellProcess::Stop stop = process->run_until(is_over, wait);
  const bool has_line = line_end != std::string::npos;
  const bool answered =
      has_line && line_end + 1 == written.size() && process->input.unsent.size() <= 1;
  std::optional<Mismatch> crash;
  if (!has_line && !process->output.pipe.is_open()) crash = death(*process);
  log("<", answered ? written : clipped(written, 4096));
  log("!", process->errors.received);
  if (answered) {
    process_ = std::move(process);
    written.pop_back();
    return std::exchange(written, {});
  }

  if (has_line) throw broken("it wrote more than one line a request", written);
  if (written.size() > max_reply_bytes) {
    throw broken(fmt::format("a reply is longer than {} MiB", max_reply_bytes >> 20), written);
  }
  if (!trimmed(written).empty() && !trimmed(written).starts_with('{')) {
    throw broken("it wrote something other than a reply", written);
  }
  if (crash) throw NoReply(*crash);
  if (stop == ShellProcess::Stop::over_memory) throw NoReply(Skip{past_memory_cap});
  if (stop != ShellProcess::Stop::timed_out) {
    const bool may_hang = Clock::now() - start >= suspicious_silence && request["op"] != "hello";
    throw NoReply(
        Skip{.reason = may_hang ? still_unanswered : out_of_time, .forbids_pass = may_hang});
  }
  throw NoReply(Mismatch{
      .expected = "a reply",
      .got = fmt::format("none to {} within {:.3g} s", to_line(request["op"]), wait.count()),
      .kind = Defect::hang,
      .signature = request["op"].get<std::string>()});
}

// A healthy adapter gets a moment to exit by itself once its input has ended.
void Adapter::stop() {
  if (!process_) return;
  process_->input = {};
  const auto has_closed = [&] {
    process_->output.received.clear();
    return !process_->output.pipe.is_open();
  };
  process_->run_until(has_closed, Seconds(0.2));
  process_.reset();
}

// One write for each entry, so that the lines of parallel workers stay whole.
void Adapter::log(std::string_view mark, std::string_view text) const {
  if (!log_.is_open() || text.empty()) return;
  std::string entry;
  for (const std::string_view line : lines_of(text)) entry += fmt::format("{} {}\n", mark, line);
  log_.write_all(entry);
}

}  // namespace parsecheck
