#pragma once

namespace parsecheck::cli {

// Asks the system to back the next 128 MiB of the heap with 2 MiB pages. A short run that fills
// megabytes otherwise spends a third of its time on page faults. Do not call it in a process
// that forks.
void prefer_large_pages();

}  // namespace parsecheck::cli
