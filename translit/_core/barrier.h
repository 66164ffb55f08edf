// Where threads wait for each other, thousands of times a second. Waking a thread that sleeps would
// take longer than most of those waits, so a thread sleeps only if the others are long in coming.
#pragma once
#include <atomic>
#include <chrono>
#include <thread>

class Barrier {
#ifdef _WIN32  // There a sleep can last 16 ms, and the others would fall asleep in their turn.
    static constexpr long TRIES_BEFORE_SLEEP = 1000000;
#else
    static constexpr long TRIES_BEFORE_SLEEP = 1000;
#endif
    std::atomic<int> n_waiting{0};
    std::atomic<unsigned> round{0};
    std::atomic<bool> is_broken{false};

public:
    // Return true once `n_threads` are waiting, or false if the barrier is broken.
    bool wait(int n_threads) {
        unsigned ours = round;
        if (++n_waiting == n_threads) {
            n_waiting = 0;
            round++;
        }
        for (long tries = 0; round == ours && !is_broken; tries++) {
            if (tries < TRIES_BEFORE_SLEEP) std::this_thread::yield();
            else std::this_thread::sleep_for(std::chrono::microseconds(100));
        }
        return !is_broken;
    }

    void abandon() { is_broken = true; }
};
