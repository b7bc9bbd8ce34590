/*
 * Pauses programs at random, at calls where a scheduler could have paused them, so that a race
 * that would show once in a thousand runs shows in a few. docs/architecture.md says how to load it.
 */
#define _GNU_SOURCE
#include <dlfcn.h>
#include <errno.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <sys/random.h>
#include <termios.h>
#include <time.h>
#include <unistd.h>

static unsigned percent, longest_ms;

static unsigned setting(const char *name, unsigned usual) {
  const char *text = getenv(name);
  return text ? atoi(text) : usual;
}

__attribute__((constructor)) static void read_settings(void) {
  percent = setting("JITTER_PERCENT", 30);
  longest_ms = setting("JITTER_MS", 60);
}

static void maybe_pause(void) {
  int error = errno;
  unsigned dice[2] = {0};
  getrandom(dice, sizeof dice, 0);
  if (dice[0] % 100 < percent) {
    unsigned ms = dice[1] % (longest_ms + 1);
    struct timespec left = {ms / 1000, ms % 1000 * 1000000L};
    while (nanosleep(&left, &left) != 0 && errno == EINTR) {}
  }
  errno = error;
}

/* Only a program's end of a terminal: pausing at every file would just make the tests slow. */
static int is_programs_terminal(int descriptor) {
  int error = errno;
  unsigned number;
  int answer = isatty(descriptor) && ioctl(descriptor, TIOCGPTN, &number) != 0;
  errno = error;
  return answer;
}

#define PAUSE_AROUND(type, name, parameters, arguments, condition) \
  type name parameters { \
    static __typeof__(name) *real; \
    if (!real) real = dlsym(RTLD_NEXT, #name); \
    int may_pause = condition; \
    if (may_pause) maybe_pause(); \
    type result = real arguments; \
    if (may_pause) maybe_pause(); \
    return result; \
  }

PAUSE_AROUND(pid_t, fork, (void), (), 1)
PAUSE_AROUND(int, execve, (const char *path, char *const *args, char *const *env),
             (path, args, env), 1)
PAUSE_AROUND(int, setpgid, (pid_t pid, pid_t group), (pid, group), 1)
PAUSE_AROUND(int, kill, (pid_t pid, int signal), (pid, signal), signal != 0)
PAUSE_AROUND(int, killpg, (pid_t group, int signal), (group, signal), signal != 0)
PAUSE_AROUND(int, tcsetpgrp, (int descriptor, pid_t group), (descriptor, group), 1)
PAUSE_AROUND(int, tcsetattr, (int descriptor, int when, const struct termios *settings),
             (descriptor, when, settings), 1)
PAUSE_AROUND(ssize_t, write, (int descriptor, const void *bytes, size_t count),
             (descriptor, bytes, count), count > 1 && is_programs_terminal(descriptor))
PAUSE_AROUND(ssize_t, read, (int descriptor, void *bytes, size_t count),
             (descriptor, bytes, count), count > 1 && is_programs_terminal(descriptor))
