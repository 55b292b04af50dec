r"""
Lowering another library's bound on its work after a delay.

A Python thread cannot do this, since the library's wrapper holds the interpreter's lock while it computes.
"""

cdef extern from *:
    """
    #include <chrono>
    #include <condition_variable>
    #include <mutex>
    #include <thread>

    struct Watchdog {
        std::mutex mutex;
        std::condition_variable changed;
        std::thread thread;
        volatile int* bound = nullptr;
        bool stopped = false, fired = false;

        void start(size_t address, double seconds) {
            bound = reinterpret_cast<volatile int*>(address);
            thread = std::thread([this, seconds] {
                std::unique_lock<std::mutex> lock(mutex);
                fired = !changed.wait_for(lock, std::chrono::duration<double>(seconds), [this] { return stopped; });
                if (fired) *bound = 1;
            });
        }

        bool stop() {
            if (!thread.joinable()) return fired;
            { std::lock_guard<std::mutex> lock(mutex); stopped = true; }
            changed.notify_one();
            thread.join();
            return fired;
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
