#pragma once

namespace fxdb::cli {

/// Has `malloc` keep what is freed, and ask for huge pages. A build touches tens of megabytes once,
/// and would spend a quarter of its time on page faults. Does nothing without glibc.
void tuneHeapForBuilding();

}  // namespace fxdb::cli
