// Bit sets, a hash table and interrupts, for the Koszul engine. doc/koszul.rst describes the method.
#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <functional>
#include <stdexcept>
#include <utility>
#include <vector>

namespace koszul {

using std::vector;
using Id = uint32_t;
constexpr Id NO_ID = ~Id(0);

// Thrown when the work must end. Python's exception, if there is one, is already set.
struct Stopped {};

// Thrown when a structure would pass its share of the memory. Cython raises it as OverflowError.
struct TooLarge : std::overflow_error {
    using std::overflow_error::overflow_error;
};

// Calls a function, which may throw Stopped, about once in a millisecond of work.
class Pulse {
  public:
    explicit Pulse(std::function<void()> check) : check(std::move(check)) {}

    void beat(int64_t work = 1) {
        left -= work;
        if (left < 0) {
            left = PERIOD;
            check();
        }
    }

  private:
    static constexpr int64_t PERIOD = 1 << 15;
    std::function<void()> check;
    int64_t left = PERIOD;
};

inline uint64_t mixed(uint64_t hash, uint64_t word) {
    hash = (hash ^ word) * 0x9E3779B97F4A7C15ull;
    return hash ^ hash >> 32;
}

// A set of integers below 64 W. Sets compare as the binary numbers that they are.
template <int W>
struct Bits {
    std::array<uint64_t, W> words{};

    static Bits single(int k) {
        Bits bits;
        bits.flip(k);
        return bits;
    }
    static int word_of(int k) { return W == 1 ? 0 : k >> 6; }
    bool has(int k) const { return words[word_of(k)] >> (k & 63) & 1; }
    void flip(int k) { words[word_of(k)] ^= uint64_t(1) << (k & 63); }
    Bits flipped(int k) const {
        Bits bits = *this;
        bits.flip(k);
        return bits;
    }
    Bits operator|(Bits other) const {
        for (int w = 0; w < W; w++) other.words[w] |= words[w];
        return other;
    }
    Bits operator&(Bits other) const {
        for (int w = 0; w < W; w++) other.words[w] &= words[w];
        return other;
    }
    Bits without(Bits other) const {
        for (int w = 0; w < W; w++) other.words[w] = words[w] & ~other.words[w];
        return other;
    }
    bool any() const {
        uint64_t all = 0;
        for (uint64_t word : words) all |= word;
        return all;
    }
    bool within(const Bits& other) const { return !without(other).any(); }
    int count() const {
        int total = 0;
        for (uint64_t word : words) total += __builtin_popcountll(word);
        return total;
    }
    // The largest member of a set that is not empty.
    int top() const {
        int w = W - 1;
        while (w && !words[w]) w--;
        return 64 * w + 63 - __builtin_clzll(words[w]);
    }
    int pop() {
        int k = top();
        flip(k);
        return k;
    }
    bool operator==(const Bits& other) const {
        uint64_t difference = 0;
        for (int w = 0; w < W; w++) difference |= words[w] ^ other.words[w];
        return !difference;
    }
    bool operator<(const Bits& other) const {
        int w = W - 1;
        while (w && words[w] == other.words[w]) w--;
        return words[w] < other.words[w];
    }
    uint64_t hash() const {
        uint64_t hash = 0;
        for (uint64_t word : words) hash = mixed(hash, word);
        return hash;
    }
};

// A hash table of numbers that stand for objects which the caller stores, and compares by a predicate.
class IdTable {
  public:
    IdTable() { clear(); }

    void clear() {
        slots.assign(64, Slot{0, NO_ID});
        size = 0;
    }

    template <class Matches>
    Id find(uint64_t hash, Matches matches) const {
        uint32_t tag = tag_of(hash);
        for (size_t mask = slots.size() - 1, k = tag & mask;; k = (k + 1) & mask) {
            if (slots[k].id == NO_ID) return NO_ID;
            if (slots[k].tag == tag && matches(slots[k].id)) return slots[k].id;
        }
    }

    // Add a number that the table does not hold yet.
    void add(uint64_t hash, Id id) {
        if (2 * ++size > slots.size()) {
            vector<Slot> old(2 * slots.size(), Slot{0, NO_ID});
            old.swap(slots);
            for (Slot slot : old)
                if (slot.id != NO_ID) place(slot);
        }
        place(Slot{tag_of(hash), id});
    }

    size_t bytes() const { return slots.size() * sizeof(Slot); }

  private:
    struct Slot {
        uint32_t tag;
        Id id;
    };
    vector<Slot> slots;
    size_t size;

    static uint32_t tag_of(uint64_t hash) { return hash * 0xD6E8FEB86659FD93ull >> 32; }

    void place(Slot slot) {
        size_t mask = slots.size() - 1, k = slot.tag & mask;
        while (slots[k].id != NO_ID) k = (k + 1) & mask;
        slots[k] = slot;
    }
};

// Numbers distinct keys in the order of their first appearance. A key has hash() and ==.
template <class Key>
class Numbering {
  public:
    vector<Key> keys;

    Id find(const Key& key) const {
        return table.find(key.hash(), [&](Id id) { return keys[id] == key; });
    }

    Id number(const Key& key) {
        Id id = find(key);
        if (id == NO_ID) {
            table.add(key.hash(), id = keys.size());
            keys.push_back(key);
        }
        return id;
    }

    void clear() {
        keys.clear();
        table.clear();
    }

    size_t bytes() const { return keys.size() * sizeof(Key) + table.bytes(); }

  private:
    IdTable table;
};

// A list of small integers that can be a key of a Numbering.
struct Tuple : vector<int> {
    using vector<int>::vector;

    uint64_t hash() const {
        uint64_t hash = size();
        for (int entry : *this) hash = mixed(hash, entry);
        return hash;
    }
};

}  // namespace koszul
