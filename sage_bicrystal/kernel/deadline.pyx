r"""
Lowering another library's bound on its work after a delay.

A Python thread cannot do this, since the library's wrapper holds the interpreter's lock while it computes.
"""

cdef extern from *:
    """
    #include <chrono>
    #include <condition_variable>
    #include <memory>
    #include <mutex>
    #include <signal.h>
    #include <thread>

    class Watchdog {
        struct State {
            std::mutex mutex;
            std::condition_variable changed;
            bool stopped = false, fired = false;
        };
        std::shared_ptr<State> state = std::make_shared<State>();

        struct NoSignals {  // a new thread inherits this mask, and so leaves signals to the main one
            sigset_t all, before;
            NoSignals() { sigfillset(&all); pthread_sigmask(SIG_SETMASK, &all, &before); }
            ~NoSignals() { pthread_sigmask(SIG_SETMASK, &before, nullptr); }
        };

    public:
        void start(size_t address, double seconds) {
            NoSignals mask;
            std::thread([shared = state, address, seconds] {
                std::unique_lock<std::mutex> lock(shared->mutex);
                auto delay = std::chrono::duration<double>(seconds);
                shared->fired = !shared->changed.wait_for(lock, delay, [&] { return shared->stopped; });
                if (shared->fired) *reinterpret_cast<volatile int*>(address) = 1;
            }).detach();
        }

        bool stop() {  // once this has held the lock, the thread writes nothing
            std::lock_guard<std::mutex> lock(state->mutex);
            state->stopped = true;
            state->changed.notify_one();
            return state->fired;
        }
    };
    """
    cppclass Watchdog:
        void start(size_t address, double seconds) except +
        bint stop()


def within(double seconds, size_t bound, work):
    """Return ``work()``, or ``None`` if it took so long that the C ``int`` at the address ``bound`` was set to 1."""
    cdef Watchdog watchdog
    cdef bint late
    watchdog.start(bound, seconds)
    try:
        result = work()
    finally:
        late = watchdog.stop()
    return None if late else result
