// The multiplicities of the irreducibles in one family of weights, from counts where these suffice and else from ranks.
//
// Every step is exact. A rank modulo a prime is used only as a lower bound on the true rank.
#pragma once

#include <optional>

#include "koszul_census.h"

namespace koszul {

struct Irreducible {
    Tuple weight;  // followed by the degree
    Rows multiplicities;
};

// How the dimensions of homology in one weight are found. Both functions are empty while the work is being planned.
struct Homology {
    std::function<Rows(const Orbit&)> modular;
    // Its second argument is the modular result, and its third marks the rows whose map to the next row is in doubt.
    std::function<Rows(const Orbit&, Rows, const vector<char>&)> exact;
};

inline int64_t alternating_sum(const Rows& rows) {
    int64_t total = 0;
    for (size_t j = 0; j < rows.size(); j++) total += j % 2 ? -rows[j] : rows[j];
    return total;
}

inline int64_t sum_of(const Rows& rows) { return std::accumulate(rows.begin(), rows.end(), int64_t(0)); }

// Return the only numbers, if there is only one choice, that are at most `bound`, have the alternating sum `euler`, and
// cancel at most `pairs` times in that sum.
inline std::optional<Rows> forced(Rows bound, int64_t euler, int64_t pairs) {
    int64_t most[2] = {}, places[2] = {}, least[2] = {std::max<int64_t>(euler, 0), std::max<int64_t>(-euler, 0)};
    for (size_t j = 0; j < bound.size(); j++) {
        most[j % 2] += bound[j];
        places[j % 2] += bound[j] > 0;
    }
    if (std::min({pairs, most[0] - least[0], most[1] - least[1]}) != 0) return std::nullopt;
    for (int parity : {0, 1})
        if (places[parity] > 1 && 0 < least[parity] && least[parity] < most[parity]) return std::nullopt;
    for (size_t j = 0; j < bound.size(); j++) bound[j] = std::min(bound[j], least[j % 2]);
    return bound;
}

class Decomposition {
  public:
    // Rows before `first_row` are past the wanted index. The complex is cut off there, so its alternating sum is
    // useless.
    Decomposition(const Family& family, int first_row, Kostka& kostka)
        : family(family), first_row(std::max(first_row, 0)), is_whole(first_row <= 0), kostka(kostka) {}

    // Return the irreducibles, or nothing if they need ranks and `homology` is empty.
    std::optional<vector<Irreducible>> solve(const Homology& homology) {
        const Orbit& centre = family.back();
        room = centre.bound;
        if (homology.modular) lower(room, homology.modular(centre));
        std::fill_n(room.begin(), std::min(first_row, room.size()), 0);
        slack = sum_of(room);
        if (is_whole) decompose_euler();
        for (size_t k = 0; k < family.size() && sum_of(room); k++) {
            int64_t euler = is_whole ? eulers[k] : 0;
            if (!euler && !slack) continue;
            int64_t share = kostka(family[k].weight, centre.weight);
            std::optional<Rows> own = multiplicities(family[k], euler, share, homology);
            if (!own) return std::nullopt;
            if (!sum_of(*own)) continue;
            for (size_t j = 0; j < room.size(); j++) room[j] -= (*own)[j] * share;
            slack -= (sum_of(*own) - std::abs(euler)) * share;
            found.push_back(Irreducible{family[k].weight, *own});
        }
        return found;
    }

    // After solve(), return the number of irreducibles in the K-polynomial.
    size_t least_terms() const { return eulers.size() - std::count(eulers.begin(), eulers.end(), 0); }

  private:
    const Family& family;
    size_t first_row;
    bool is_whole;
    Kostka& kostka;
    vector<int64_t> eulers;  // for each orbit, the alternating sum of the multiplicities of its irreducible
    Rows room;               // a bound on the central weight space of the irreducibles that are not yet found
    int64_t slack;           // how much of that room the K-polynomial does not account for
    vector<Irreducible> found;

    static void lower(Rows& bound, const Rows& other) {
        for (size_t j = 0; j < bound.size(); j++) bound[j] = std::min(bound[j], other[j]);
    }

    void decompose_euler() {
        vector<size_t> present;
        for (const Orbit& orbit : family) {
            int64_t euler = alternating_sum(orbit.cells);
            for (size_t k : present) euler -= eulers[k] * kostka(family[k].weight, orbit.weight);
            if (euler) {
                present.push_back(eulers.size());
                slack -= std::abs(euler) * kostka(orbit.weight, family.back().weight);
            }
            eulers.push_back(euler);
        }
    }

    // One copy of this orbit's irreducible takes `share` of the central weight space.
    std::optional<Rows> multiplicities(const Orbit& orbit, int64_t euler, int64_t share, const Homology& homology) {
        Rows higher(room.size()), bound(room.size());
        for (const Irreducible& irreducible : found) {
            int64_t dimension = kostka(irreducible.weight, orbit.weight);
            for (size_t j = 0; j < room.size(); j++) higher[j] += irreducible.multiplicities[j] * dimension;
        }
        auto less_higher = [&](Rows dimensions) {
            for (size_t j = 0; j < room.size(); j++) dimensions[j] -= higher[j];
            return dimensions;
        };
        auto from_bounds = [&]() -> std::optional<Rows> {
            if (is_whole) return forced(bound, euler, slack / (2 * share));
            return sum_of(bound) ? std::nullopt : std::optional<Rows>(bound);
        };
        for (size_t j = 0; j < room.size(); j++) bound[j] = room[j] / share;
        lower(bound, less_higher(orbit.bound));
        if (auto own = from_bounds(); own || !homology.modular) return own;

        Rows dimensions = homology.modular(orbit), own = less_higher(dimensions);
        lower(bound, own);
        if (auto settled = from_bounds()) return settled;
        // A rank that is too low modulo the prime adds to the homology of both its rows.
        vector<char> doubts(room.size());
        for (size_t j = 0; j + 1 < room.size(); j++) doubts[j] = own[j] && own[j + 1];
        if (std::count(doubts.begin(), doubts.end(), 1)) own = less_higher(homology.exact(orbit, dimensions, doubts));
        std::fill_n(own.begin(), first_row, 0);
        return own;
    }
};

}  // namespace koszul
