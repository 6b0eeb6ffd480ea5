// Makes sure that nothing a command starts outlives it. A process group is not enough, since a
// process can leave one. So a guardian process sits between us and the command, and asks the kernel
// to hand it every orphan below it. It can then find and kill them all.

#include "system/guardian.hpp"

#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <csignal>
#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <map>
#include <vector>

namespace parsecheck {
namespace {

std::vector<pid_t> descendants(pid_t ancestor) {
  std::multimap<pid_t, pid_t> children;
  std::error_code ignored;
  for (const auto& entry : std::filesystem::directory_iterator("/proc", ignored)) {
    const pid_t process = std::atoi(entry.path().filename().c_str());
    std::string stat;  // "id (name) S parent ..."
    if (process == 0 || !std::getline(std::ifstream(entry.path() / "stat"), stat, '\0')) continue;
    children.emplace(std::atoi(stat.substr(stat.rfind(')') + 4).c_str()), process);
  }
  std::vector<pid_t> found{ancestor};
  for (std::size_t i = 0; i < found.size(); ++i) {
    const auto [first, last] = children.equal_range(found[i]);
    for (auto child = first; child != last; ++child) found.push_back(child->second);
  }
  return {found.begin() + 1, found.end()};
}

// Finds the descendants from the kernel's lists of children. That is faster on a machine with many
// processes, but may miss a process that is just getting a new parent.
std::vector<pid_t> listed_descendants(pid_t ancestor) {
  if (access("/proc/thread-self/children", R_OK) != 0) return descendants(ancestor);
  std::vector<pid_t> found{ancestor};
  for (std::size_t i = 0; i < found.size(); ++i) {
    std::error_code gone;
    std::filesystem::directory_iterator thread("/proc/" + std::to_string(found[i]) + "/task", gone);
    for (; thread != std::filesystem::directory_iterator(); thread.increment(gone)) {
      std::ifstream children(thread->path() / "children");
      for (pid_t child = 0; children >> child;) found.push_back(child);
    }
  }
  return {found.begin() + 1, found.end()};
}

[[noreturn]] void become_shell(const std::string& command) {
  setpgid(0, 0);
  close(3);
  const rlimit no_core_files{0, 0};
  setrlimit(RLIMIT_CORE, &no_core_files);
  std::signal(SIGPIPE, SIG_DFL);
  std::signal(SIGXFSZ, SIG_DFL);
  sigset_t none;
  sigemptyset(&none);
  sigprocmask(SIG_SETMASK, &none, nullptr);
  execl("/bin/sh", "sh", "-c", command.c_str(), nullptr);
  _exit(127);
}

// Waits until the shell exits or we are told to stop, and gives the shell's status.
int watch(pid_t shell, const sigset_t& signals) {
  while (sigwaitinfo(&signals, nullptr) != SIGTERM) {
    int status = 0;
    for (pid_t ended = 0; (ended = waitpid(-1, &status, WNOHANG)) > 0;) {
      if (ended == shell) return shell_status(status);
    }
  }
  return 0;
}

// The guardian is a subreaper: it inherits every orphan, so having no child means having no
// descendant.
void kill_descendants(pid_t shell) {
  kill(-shell, SIGKILL);
  while (waitpid(-1, nullptr, WNOHANG) >= 0) {
    for (const pid_t process : descendants(getpid())) kill(process, SIGKILL);
    waitpid(-1, nullptr, 0);
  }
}

[[noreturn]] void become_guardian(const std::string& command, const sigset_t& signals) {
  setsid();  // An adapter that died of the user's Ctrl-C would look as if it had crashed.
  prctl(PR_SET_CHILD_SUBREAPER, 1);
  std::error_code ignored;
  // Adapters change their folder, so a relative path would not do.
  std::string scratch = std::filesystem::absolute(
      std::filesystem::temp_directory_path(ignored) / "parsecheck-XXXXXX", ignored);
  const bool has_scratch = mkdtemp(scratch.data()) != nullptr;
  if (has_scratch) setenv("TMPDIR", scratch.c_str(), 1);

  const pid_t shell = fork();
  if (shell == 0) become_shell(command);
  close_range(0, 2, 0);
  const int status = shell < 0 ? 127 : watch(shell, signals);
  if (shell > 0) kill_descendants(shell);
  if (has_scratch) std::filesystem::remove_all(scratch, ignored);
  _exit(status);
}

}  // namespace

pid_t start_guarded(const std::string& command, const std::array<const Descriptor*, 4>& streams) {
  sigset_t signals;
  sigset_t before;
  sigemptyset(&signals);
  sigaddset(&signals, SIGTERM);
  sigaddset(&signals, SIGCHLD);
  sigprocmask(SIG_BLOCK, &signals, &before);
  const pid_t guardian = fork_tied(SIGTERM);
  if (guardian == 0) {
    for (int number = 0; number < 4; ++number) dup2(streams[number]->number(), number);
    close_range(4, ~0U, 0);
    become_guardian(command, signals);
  }
  sigprocmask(SIG_SETMASK, &before, nullptr);
  return guardian;
}

std::size_t memory_below(pid_t ancestor) {
  std::size_t pages = 0;
  for (const pid_t process : listed_descendants(ancestor)) {
    std::size_t mapped = 0;
    std::size_t resident = 0;
    std::ifstream("/proc/" + std::to_string(process) + "/statm") >> mapped >> resident;
    pages += resident;
  }
  return pages * static_cast<std::size_t>(sysconf(_SC_PAGESIZE));
}

}  // namespace parsecheck
