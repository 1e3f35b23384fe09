// What a build does when the system around it fails.

#include <linux/filter.h>
#include <linux/seccomp.h>
#include <sys/prctl.h>
#include <sys/ptrace.h>
#include <sys/syscall.h>
#include <sys/wait.h>

#include <csignal>
#include <functional>

#include "tests/support/testing.h"

namespace fxdb::test {
namespace {

/// The exit status of a child that the system does not let a test trace or filter.
constexpr int kNotPermitted = 77;

pid_t startChild(const std::function<int()>& work) {
  const pid_t child = ::fork();
  if (child == 0) {
    ::_exit(work());
  }
  return child;
}

int waitFor(pid_t child) {
  int status = 0;
  ::waitpid(child, &status, 0);
  return status;
}

/// From now on, in this process, the call answers that the disk is full.
bool fillDiskAt(std::uint32_t call) {
  auto filter = std::to_array<sock_filter>({
      {BPF_LD | BPF_W | BPF_ABS, 0, 0, offsetof(seccomp_data, nr)},
      {BPF_JMP | BPF_JEQ | BPF_K, 0, 1, call},
      {BPF_RET | BPF_K, 0, 0, SECCOMP_RET_ERRNO | ENOSPC},
      {BPF_RET | BPF_K, 0, 0, SECCOMP_RET_ALLOW},
  });
  const sock_fprog program{filter.size(), filter.data()};
  return ::prctl(PR_SET_NO_NEW_PRIVS, 1, 0, 0, 0) == 0 &&
         ::prctl(PR_SET_SECCOMP, SECCOMP_MODE_FILTER, &program) == 0;
}

#ifdef SYS_rename
constexpr std::uint32_t kRename = SYS_rename;
#else
constexpr std::uint32_t kRename = SYS_renameat;
#endif

class Faults : public testing::Test, public Workspace {
 protected:
  Faults() {
    writeRoot("old", moveFile(R"("base_power": 10)"));
    writeRoot("new", moveFile(R"("base_power": 20)"));
    shell(
        "fxdb build old -o old.fxdb; fxdb build new -o new.fxdb; mkdir out; cp old.fxdb out/game");
  }

  std::optional<Error> writeNewPack() const {
    const std::string bytes = read("new.fxdb");
    return writePack(path("out/game"), {bytes.begin(), bytes.end()});
  }

  /// "old", "new" or "neither".
  std::string packInPlace() const {
    const std::string bytes = read("out/game");
    if (bytes == read("old.fxdb")) {
      return "old";
    }
    return bytes == read("new.fxdb") ? "new" : "neither";
  }

  /// Root could read anything, so it gives that up.
  CommandResult shellWithoutPrivilege(const std::string& command) const {
    const char* drop = "setpriv --bounding-set=-dac_override,-dac_read_search ";
    return shell((::geteuid() == 0 ? drop : "") + command);
  }
};

TEST_F(Faults, AKillAtAnySystemCallLeavesOnePackOrTheOther) {
  std::string packs;
  bool wasKilled = true;
  for (int stops = 0; wasKilled; ++stops) {
    write("out/game", read("old.fxdb"));
    const pid_t child = startChild([&] {
      const bool isTraced = ::ptrace(PTRACE_TRACEME, 0, nullptr, nullptr) == 0;
      return isTraced && ::raise(SIGSTOP) == 0 ? static_cast<int>(!writeNewPack()) : kNotPermitted;
    });
    int status = waitFor(child);
    for (int stop = 0; stop < stops && WIFSTOPPED(status); ++stop) {
      ::ptrace(PTRACE_SYSCALL, child, nullptr, nullptr);
      status = waitFor(child);
    }
    wasKilled = WIFSTOPPED(status);
    if (wasKilled) {
      ::kill(child, SIGKILL);
      waitFor(child);
    } else if (WEXITSTATUS(status) == kNotPermitted) {
      GTEST_SKIP() << "this system does not let a process trace its child";
    }
    packs += packInPlace();
  }
  // The allocator's own calls differ from one child to the next, so the order is not strict.
  EXPECT_THAT(packs, testing::MatchesRegex("(old){10}(old|new)*new"));
}

TEST_F(Faults, AFullDiskLeavesTheOldPackAndNothingElse) {
  const std::string bytes = read("new.fxdb");
  for (const std::uint32_t call : {kRename, 0U + SYS_openat, 0U + SYS_write, 0U + SYS_fsync}) {
    const int status = waitFor(startChild([&] {
      if (!fillDiskAt(call)) {
        return kNotPermitted;
      }
      const std::optional<Error> error = writePack(path("out/game"), {bytes.begin(), bytes.end()});
      return error && error->message.ends_with("cannot write: No space left on device") ? 0 : 1;
    }));
    if (WEXITSTATUS(status) == kNotPermitted) {
      GTEST_SKIP() << "this system does not let a process filter its calls";
    }
    EXPECT_EQ(status, 0) << call;
    EXPECT_EQ(packInPlace(), "old") << call;
    EXPECT_EQ(shell("ls -A out").out, "game\n") << call;
  }
}

TEST_F(Faults, RacingAndKilledBuildsNeverShowAPartOfAPack) {
  const CommandResult result = shell(R"(
    for delay in 0.001 0.003 0.005 0.008 0.012 0.02 0.05 0.1; do
      fxdb build old -o out/game & first=$!
      fxdb build new -o out/game & second=$!
      timeout --foreground -s KILL $delay fxdb build new -o out/game &
      fxdb verify out/game && wait $first && wait $second || exit 1
      wait
      cmp -s out/game old.fxdb || cmp -s out/game new.fxdb || exit 1
    done)");
  EXPECT_EQ(result.status, 0) << result.err;
}

TEST_F(Faults, AClosedPipeEndsQuietly) {
  const CommandResult result = shell(R"(
    mkfifo pipe
    exec 3<>pipe 4>pipe 3<&-
    fxdb dump new.fxdb move:jab >&4 && fxdb info new.fxdb >&4 && fxdb explain >&4)");
  EXPECT_EQ(result.status, 0);
  EXPECT_EQ(result.err, "");
  EXPECT_EQ(shell("exec 3<>pipe 4>pipe 3<&-; fxdb check missing 2>&4").status, 2);
}

TEST_F(Faults, LoopsOfLinksEnd) {
  shell("ln -s loop loop; ln -s .. new/moves/up; ln -s . new/again");
  for (const std::string command : {"check loop", "info loop", "check new --api loop"}) {
    const CommandResult result = shell("fxdb " + command);
    EXPECT_EQ(result.status, 2) << command;
    EXPECT_THAT(result.err, HasSubstr("Too many levels of symbolic links")) << command;
  }
  const CommandResult built = shell("fxdb build new -o out/game");
  EXPECT_THAT(built.err, HasSubstr("new/moves/up: warning: this is not read"));
  EXPECT_EQ(packInPlace(), "new");
}

TEST_F(Faults, WhatCannotBeReadIsNeverLeftOut) {
  if (shellWithoutPrivilege("true").status != 0) {
    GTEST_SKIP() << "root cannot give up its privilege here";
  }
  write("new/rules/deep/time.rules", "");
  for (const std::string name : {"new/moves/a.json", "new/moves", "new/rules/deep", "new"}) {
    shell("chmod 0 " + name);
    const CommandResult result = shellWithoutPrivilege("fxdb build new -o out/game");
    shell("chmod 700 " + name);
    EXPECT_EQ(result.status, 2) << name;
    EXPECT_THAT(result.err, HasSubstr(name + ": cannot read: Permission denied"));
    EXPECT_EQ(packInPlace(), "old");
  }
}

TEST_F(Faults, AnIncludeCannotLeaveItsRoot) {
  write("secret.fx", "nop\n");
  shell(
      "mkdir mod; ln -s ../secret.fx mod/link.fx; ln -s ../secret.fx mod/link.inc; ln -s .. "
      "mod/up");
  for (const std::string& target :
       std::vector<std::string>{"../secret.fx", "x/../../secret.fx", path("secret.fx"), "link.fx",
                                "link.inc", "up/secret.fx"}) {
    write("mod/main.fx", "\n@include " + target);
    EXPECT_THAT(shell("fxdb check mod").err,
                AllOf(HasSubstr("mod/main.fx:2:1: error"), HasSubstr("it is outside the root")))
        << target;
  }
}

}  // namespace
}  // namespace fxdb::test
