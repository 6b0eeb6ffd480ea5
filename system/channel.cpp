#include "system/channel.hpp"

#include <poll.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>

namespace parsecheck {

std::optional<std::string> Channel::take_line() {
  const std::size_t end = received.find('\n');
  if (end == std::string::npos) return std::nullopt;
  std::string line = received.substr(0, end);
  received.erase(0, end + 1);
  return line;
}

void transfer(const std::vector<Channel*>& channels, Seconds wait) {
  std::vector<pollfd> ready;
  for (const Channel* channel : channels) {
    const short wanted = channel->unsent.empty() ? POLLIN : POLLOUT;
    ready.push_back({channel->pipe.number(), wanted, 0});
  }
  poll(ready.data(), ready.size(), static_cast<int>(std::max(wait.count(), 0.0) * 1000) + 1);
  for (std::size_t i = 0; i < channels.size(); ++i) {
    auto& [pipe, received, unsent] = *channels[i];
    if (ready[i].revents == 0) continue;
    if (unsent.empty()) {
      if (!pipe.read_into(received)) pipe = Descriptor();
    } else if (const ssize_t count = write(pipe.number(), unsent.data(), unsent.size());
               count >= 0) {
      unsent.erase(0, static_cast<std::size_t>(count));
    } else if (errno == EPIPE) {
      unsent.clear();
      pipe = Descriptor();
    }
  }
}

}  // namespace parsecheck
