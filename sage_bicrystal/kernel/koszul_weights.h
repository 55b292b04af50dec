// Weights of a product of general linear groups: their orbits, Kostka numbers, and a packed form.
#pragma once

#include <numeric>

#include "koszul_basics.h"

namespace koszul {

// The start and the stop of each block of the group. Entries outside the blocks belong to a torus.
using Blocks = vector<std::pair<int, int>>;

inline Tuple dominant(Tuple weight, const Blocks& blocks) {
    for (auto [a, b] : blocks) std::sort(weight.begin() + a, weight.begin() + b, std::greater<int>());
    return weight;
}

// Return the least dominant weight with the same sum in each block. It is a weight of every irreducible with these
// sums.
inline Tuple central(Tuple weight, const Blocks& blocks) {
    for (auto [a, b] : blocks) {
        int sum = std::accumulate(weight.begin() + a, weight.begin() + b, 0);
        for (int k = a; k < b; k++) {
            int entries = b - k;
            weight[k] = sum > 0 ? (sum + entries - 1) / entries : sum / entries;  // rounded up
            sum -= weight[k];
        }
    }
    return weight;
}

// Dimensions of weight spaces of irreducible representations.
class Kostka {
  public:
    // No frame is this large, so a number that is cut off here still shows that its irreducible does not occur.
    static constexpr int64_t MOST = int64_t(1) << 31;

    Kostka(const Blocks& blocks, Pulse& pulse) : blocks(blocks), pulse(pulse) {}

    // Both weights are dominant, and have the same sum in each block.
    int64_t operator()(const Tuple& highest, const Tuple& weight) {
        for (auto [a, b] : blocks)
            if (!dominates(&highest[a], &weight[a], b - a)) return 0;
        int64_t product = 1;
        for (auto [a, b] : blocks) product = std::min(MOST, product * of_block(&highest[a], &weight[a], b - a));
        return product;
    }

  private:
    const Blocks& blocks;
    Pulse& pulse;
    Numbering<Tuple> known;
    vector<int64_t> values;
    Tuple key;

    static bool dominates(const int* highest, const int* weight, int n) {
        for (int k = 0, excess = 0; k < n; k++)
            if ((excess += highest[k] - weight[k]) < 0) return false;
        return true;
    }

    // Count Gelfand-Tsetlin patterns, by their second row.
    int64_t of_block(const int* highest, const int* weight, int n) {
        if (n <= 2 || std::equal(highest, highest + n, weight)) return 1;
        key.resize(2 * n);
        for (int k = 0; k < n; k++) {
            key[k] = highest[k] - highest[n - 1];
            key[n + k] = weight[k] - highest[n - 1];
        }
        Id id = known.number(key);
        if (id == values.size()) {
            values.push_back(0);
            vector<int> row(n - 1);
            int64_t total = below(highest, weight, n, row.data(), 0, weight[n - 1] - highest[n - 1], 0);
            values[id] = std::min(MOST, total);
        }
        return values[id];
    }

    // Fill the second row from place k on, so that it is `drop` less than the first in all, and dominates the weight.
    int64_t below(const int* highest, const int* weight, int n, int* row, int k, int drop, int excess) {
        pulse.beat();
        if (k == n - 1) return of_block(row, weight, n - 1);
        int least = std::max(0, drop - (highest[k + 1] - highest[n - 1]));
        int most = std::min({drop, highest[k] - highest[k + 1], excess + highest[k] - weight[k]});
        int64_t total = 0;
        for (int step = least; step <= most; step++) {
            row[k] = highest[k] - step;
            total += below(highest, weight, n, row, k + 1, drop - step, excess + row[k] - weight[k]);
        }
        return total;
    }
};

// Packs a weight into bytes, so that weights add as machine words. A byte holds an entry, less the next entry if that
// is in the same block. The caller ensures that these differences lie between -126 and 126.
template <int K>
class Packing {
  public:
    using Packed = Bits<K>;
    Packed zero;

    Packing(int length, const Blocks& blocks) : is_difference(length) {
        for (auto [a, b] : blocks) std::fill(is_difference.begin() + a, is_difference.begin() + b - 1, 1);
        for (int k = 0; k < length; k++) {
            zero.words[k / 8] += uint64_t(BIAS) << k % 8 * 8;
            if (is_difference[k]) signs.flip(8 * k + 7);
        }
    }

    // Return what must be added to a packed weight in order to add this weight.
    Packed step(const vector<int>& weight) const {
        Packed packed;
        for (size_t k = 0; k < is_difference.size(); k++) packed.words[k / 8] += uint64_t(lane(weight, k)) << k % 8 * 8;
        return packed;
    }

    // Return a step that raises each difference as much as this weight does, and lowers none.
    Packed gain(const vector<int>& weight) const {
        Packed packed;
        for (size_t k = 0; k < is_difference.size(); k++)
            if (is_difference[k]) packed.words[k / 8] += uint64_t(std::max(0, lane(weight, k))) << k % 8 * 8;
        return packed;
    }

    static Packed sum(Packed packed, const Packed& step) {
        for (int w = 0; w < K; w++) packed.words[w] += step.words[w];
        return packed;
    }

    // Return whether no entry is more than 1 below the next in its block. Dominant weights pass, and so does the whole
    // orbit of a central weight.
    bool is_nearly_dominant(const Packed& packed) const { return signs.within(packed); }

    Tuple unpacked(const Packed& packed) const {
        Tuple weight(is_difference.size());
        for (int k = weight.size(); k--;) {
            weight[k] = int(packed.words[k / 8] >> k % 8 * 8 & 255) - BIAS;
            if (is_difference[k]) weight[k] += weight[k + 1];
        }
        return weight;
    }

  private:
    static constexpr int BIAS = 129;  // so that the top bit of a byte is set from -1 on
    vector<char> is_difference;
    Packed signs;

    int lane(const vector<int>& weight, int k) const { return weight[k] - (is_difference[k] ? weight[k + 1] : 0); }
};

}  // namespace koszul
