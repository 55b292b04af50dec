// The critical cells of a frame, counted by weight and grouped into orbits of the Weyl group.
#pragma once

#include "koszul_flow.h"
#include "koszul_weights.h"

namespace koszul {

// A number for each row of the Betti table. The differential goes from each row to the next.
using Rows = vector<int64_t>;

struct Orbit {
    Tuple weight;     // the dominant one, followed by the degree
    Rows bound;       // the fewest critical cells in any weight of the orbit that was counted
    Rows cells;       // the critical cells in the one weight where ranks are taken
    vector<Id> bins;  // where the census keeps those cells

    int degree() const { return weight.back(); }

    // The work of Gaussian elimination, were the matrices dense.
    double cost() const {
        double total = 0;
        for (size_t j = 0; j + 1 < cells.size(); j++)
            total += double(cells[j]) * cells[j + 1] * std::min(cells[j], cells[j + 1]);
        return total;
    }
};

// The orbits of one degree with the same sum in each block, from the highest to the central one.
using Family = vector<Orbit>;

// A *bin* holds the critical cells of one nearly dominant weight and one index. Its key ends in the degree and the
// index.
template <int W, int K>
class Census {
  public:
    using Set = Bits<W>;
    using Packed = Bits<K>;

    Census(Frame<W>& frame, const vector<vector<int>>& weights, const Blocks& blocks, Bounds bounds, Pulse& pulse)
        : frame(frame), blocks(blocks), bounds(bounds), pulse(pulse), packing(weights[0].size() + 2, blocks) {
        for (vector<int> weight : weights) {
            for (size_t k = 0; k < weight.size(); k++) largest_step = std::max(largest_step, std::abs(weight[k]));
            for (auto [a, b] : blocks)
                for (int k = a; k + 1 < b; k++)
                    largest_step = std::max(largest_step, std::abs(weight[k] - weight[k + 1]));
            weight.insert(weight.end(), {1, 0});
            steps.push_back(packing.step(weight));
            gains.push_back(packing.gain(weight));
        }
        vector<int> unit(weights[0].size() + 2);
        unit.back() = 1;
        index_step = packing.step(unit);
    }

    // The highest degree whose weights can be packed.
    int most_degree() const { return 126 / largest_step; }

    void count(size_t most_bins) {
        each_cell([&](const Packed& key, const CriticalCell<W>&) {
            Id bin = bins.number(key);
            if (bin == sizes.size()) {
                if (bin == most_bins) throw TooLarge("the weights of the frame");
                sizes.push_back(0);
            }
            sizes[bin]++;
        });
        group_into_families();
        starts.assign(sizes.size(), NO_ID);
    }

    size_t families() const { return family_starts.size() - 1; }

    // A family is empty if its central weight has no cell, since Tor then vanishes in all its weights.
    Family family(Id id) const {
        struct Entry {
            Tuple dominant, weight;
            int row;
            Id bin;
        };
        vector<Entry> entries;
        size_t rows = 0;
        for (Id k = family_starts[id]; k < family_starts[id + 1]; k++) {
            Tuple weight = packing.unpacked(bins.keys[by_family[k]]);
            int index = weight.back();
            weight.pop_back();
            entries.push_back(Entry{dominant(weight, blocks), weight, weight.back() - index, by_family[k]});
            rows = std::max<size_t>(rows, entries.back().row + 1);
        }
        std::sort(entries.begin(), entries.end(), [](const Entry& a, const Entry& b) {
            return std::tie(a.dominant, a.weight) > std::tie(b.dominant, b.weight);
        });
        pulse.beat(8 * entries.size());
        Family orbits;
        for (size_t k = 0; k < entries.size();) {
            Orbit own{entries[k].dominant, {}, Rows(rows), vector<Id>(rows, NO_ID)};
            for (const Tuple& weight = entries[k].weight; k < entries.size() && entries[k].weight == weight; k++) {
                own.cells[entries[k].row] = sizes[entries[k].bin];
                own.bins[entries[k].row] = entries[k].bin;
            }
            own.bound = own.cells;
            if (orbits.empty() || orbits.back().weight != own.weight)
                orbits.push_back(std::move(own));
            else
                merge(orbits.back(), own);
        }
        if (orbits.back().weight != central(orbits.back().weight, blocks)) orbits.clear();
        return orbits;
    }

    // Ask that collect() keep the cells of an orbit.
    void reserve(const Orbit& orbit) {
        for (Id bin : orbit.bins)
            if (bin != NO_ID && starts[bin] == NO_ID) {
                starts[bin] = reserved;
                reserved += sizes[bin];
            }
    }

    size_t reserved_bytes() const { return reserved * sizeof(CriticalCell<W>); }

    void collect() {
        if (!reserved) return;
        kept.resize(reserved);
        vector<Id> next = starts;
        each_cell([&](const Packed& key, const CriticalCell<W>& cell) {
            Id& place = next[bins.find(key)];
            if (place != NO_ID) kept[place++] = cell;
        });
    }

    // Return the cells of a reserved orbit in one row, in the term order of their multidegrees.
    vector<CriticalCell<W>> cells(const Orbit& orbit, size_t row) const {
        Id bin = orbit.bins[row];
        if (bin == NO_ID) return {};
        vector<CriticalCell<W>> found(kept.begin() + starts[bin], kept.begin() + starts[bin] + sizes[bin]);
        std::sort(found.begin(), found.end(), [](const auto& a, const auto& b) { return a.lcm < b.lcm; });
        return found;
    }

  private:
    Frame<W>& frame;
    const Blocks& blocks;
    Bounds bounds;
    Pulse& pulse;
    Packing<K> packing;
    vector<Packed> steps, gains;  // for each variable
    Packed index_step;
    int largest_step = 1;
    Numbering<Packed> bins;
    vector<Id> sizes, starts;  // of each bin; it has a start in `kept` only if it is reserved
    vector<Id> by_family, family_starts;
    size_t reserved = 0;
    vector<CriticalCell<W>> kept;

    // One linear generator of a branch. `gain` is the most that this one and the later ones can add to each difference.
    struct Choice {
        int bit, variable;
        Packed step, gain;
    };

    static void merge(Orbit& orbit, const Orbit& other) {
        for (size_t j = 0; j < orbit.bound.size(); j++) orbit.bound[j] = std::min(orbit.bound[j], other.bound[j]);
        if (other.cost() < orbit.cost()) {
            orbit.cells = other.cells;
            orbit.bins = other.bins;
        }
    }

    template <class Take>
    void each_cell(Take take) {
        vector<Choice> choices;
        frame.walk(bounds, pulse, [&](const typename Frame<W>::Branch& branch) {
            Packed key = packing.zero, gain;
            for (Set left = branch.lcm; left.any();) key = packing.sum(key, steps[frame.variable_at[left.pop()]]);
            for (int k = 0; k < branch.index; k++) key = packing.sum(key, index_step);
            int room = std::min(bounds.index - branch.index, bounds.degree - branch.degree);
            choices.clear();
            for (Set left = branch.linear; room && left.any();) {
                int bit = left.pop(), v = frame.variable_at[bit];
                gain = packing.sum(gain, gains[v]);
                choices.push_back(Choice{bit, v, packing.sum(steps[v], index_step), gain});
            }
            bool may_prune = branch.degree + int(choices.size()) <= most_degree();
            extend(key, CriticalCell<W>{branch.lcm, branch.pivots}, choices.data(), choices.size(), room, may_prune,
                   take);
        });
    }

    // Take a cell, and its extensions by up to `room` of the first `count` choices.
    template <class Take>
    void extend(const Packed& key, const CriticalCell<W>& cell, const Choice* choices, int count, int room,
                bool may_prune, Take& take) {
        pulse.beat();
        if (packing.is_nearly_dominant(key)) take(key, cell);
        while (room && count--) {
            const Choice& choice = choices[count];
            if (may_prune && !packing.is_nearly_dominant(packing.sum(key, choice.gain))) return;
            CriticalCell<W> larger{cell.lcm.flipped(choice.bit), cell.exterior.flipped(choice.variable)};
            extend(packing.sum(key, choice.step), larger, choices, count, room - 1, may_prune, take);
        }
    }

    void group_into_families() {
        Numbering<Packed> centres;
        vector<Id> family_of;
        for (const Packed& key : bins.keys) {
            Tuple weight = central(packing.unpacked(key), blocks);
            weight.back() = 0;
            family_of.push_back(centres.number(packing.step(weight)));
            pulse.beat(8);
        }
        family_starts.assign(centres.keys.size() + 2, 0);
        for (Id id : family_of) family_starts[id + 2]++;
        std::partial_sum(family_starts.begin(), family_starts.end(), family_starts.begin());
        by_family.resize(family_of.size());
        for (Id bin = 0; bin < family_of.size(); bin++) by_family[family_starts[family_of[bin] + 1]++] = bin;
        family_starts.pop_back();
    }
};

}  // namespace koszul
