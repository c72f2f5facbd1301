// A module for the tests of canceling. It measures how long a backend works without looking for an
// interrupt, in processor time, so that the machine's load does not count.
//
// At each tick of the processor it leaves an interrupt that asks for nothing. The server clears
// that when it looks. After the given time it cancels the statement, as a client would.
#include <sys/time.h>

#include <csignal>
#include <ctime>

#include "pg/server.h"

extern "C" {
#include "miscadmin.h"

PG_MODULE_MAGIC;
PGDLLEXPORT Datum start_watch(PG_FUNCTION_ARGS);
PGDLLEXPORT Datum stop_watch(PG_FUNCTION_ARGS);
PG_FUNCTION_INFO_V1(start_watch);
PG_FUNCTION_INFO_V1(stop_watch);
}

namespace {

// All in milliseconds of the processor.
volatile double last_look = 0;
volatile double longest_wait = 0;
volatile double cancel_at = 0;
volatile std::sig_atomic_t has_canceled = 0;

double now() {
  timespec time{};
  clock_gettime(CLOCK_PROCESS_CPUTIME_ID, &time);
  return 1e3 * static_cast<double>(time.tv_sec) + 1e-6 * static_cast<double>(time.tv_nsec);
}

void note_wait(double time) { longest_wait = std::max(time - last_look, +longest_wait); }

// Once the cancel is sent, all the time until stop_watch() counts as waiting.
void on_tick(int /*signal*/) {
  if (has_canceled != 0) return;
  const double time = now();
  note_wait(time);
  if (InterruptPending == 0) last_look = time;
  if (time >= cancel_at) {
    has_canceled = 1;
    QueryCancelPending = 1;
  }
  InterruptPending = 1;
}

void tick_every(int microseconds) {
  const itimerval timer = {{0, microseconds}, {0, microseconds}};
  setitimer(ITIMER_PROF, &timer, nullptr);
}

}  // namespace

// Its argument is the time after which to cancel.
Datum start_watch(PG_FUNCTION_ARGS) {
  last_look = now();
  longest_wait = 0;
  cancel_at = last_look + PG_GETARG_FLOAT8(0);
  has_canceled = 0;
  struct sigaction action = {};
  action.sa_handler = on_tick;
  action.sa_flags = SA_RESTART;
  sigaction(SIGPROF, &action, nullptr);
  tick_every(1000);
  PG_RETURN_VOID();
}

// Returns the longest wait. A cancel that came too late for the statement is taken back.
Datum stop_watch(FunctionCallInfo /*fcinfo*/) {
  tick_every(0);
  QueryCancelPending = 0;
  note_wait(now());
  PG_RETURN_FLOAT8(longest_wait);
}
