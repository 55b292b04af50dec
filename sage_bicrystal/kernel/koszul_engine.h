// The Koszul engine: it measures the frame, plans which ranks to take, and takes them.
#pragma once

#include "koszul_multiplicities.h"
#include "koszul_ranks.h"

namespace koszul {

// What only the caller can do. Each function may throw Stopped.
struct Host {
    std::function<void(int)> poll;                              // is told how many more weights are done
    std::function<Scalar(Scalar, Scalar, Scalar)> add_product;  // a + b c in the exact field
    std::function<void()> start_matrix;
    std::function<void(const vector<Scalar>&)> add_row;  // and forget the elements made since the start
    std::function<int64_t()> rank;
};

struct Size {
    double cells = 0;
    int degree = 0;
};

struct Plan {
    size_t weights = 0;  // the central weights that need ranks
    size_t largest = 0;  // the most entries in one of their matrices
    size_t terms = 0;    // a lower bound on the number of irreducibles
};

struct Result {
    vector<Irreducible> irreducibles;
    size_t modular_weights = 0, exact_weights = 0;
};

class Engine {
  public:
    virtual ~Engine() = default;
    virtual Size measure(double most_cells) = 0;
    virtual int most_degree() const = 0;
    virtual Plan plan(size_t most_terms) = 0;
    virtual Result solve(const Tails& modular, uint32_t prime, const Tails& exact) = 0;
};

// Monomials have at most 64 W bits when polarised, and a weight with its degree and index has at most 8 K entries.
template <int W, int K>
class EngineOfWidth : public Engine {
  public:
    EngineOfWidth(const vector<vector<int>>& leading, const vector<vector<int>>& weights, Blocks given, Bounds bounds,
                  size_t most_bytes, Host given_host)
        : host(std::move(given_host)),
          blocks(std::move(given)),
          bounds(bounds),
          most_bytes(most_bytes),
          pulse([this] { host.poll(std::exchange(done, 0)); }),
          frame(leading, most_bytes / 4),
          census(frame, weights, blocks, bounds, pulse),
          kostka(blocks, pulse) {}

    // Count the critical cells, or stop once there are more than `most_cells`.
    Size measure(double most_cells) override {
        struct Enough {};
        Size size;
        try {
            frame.walk(bounds, pulse, [&](const typename Frame<W>::Branch& branch) {
                int linear = branch.linear.count();
                int room = std::min({linear, bounds.index - branch.index, bounds.degree - branch.degree});
                double subsets = 1;
                for (int k = 0; k <= room; subsets = subsets * (linear - k) / (k + 1), k++) size.cells += subsets;
                size.degree = std::max(size.degree, branch.degree + room);
                if (size.cells > most_cells) throw Enough();
            });
        } catch (const Enough&) {
        }
        top_degree = size.degree;
        return size;
    }

    int most_degree() const override { return census.most_degree(); }

    // Stop early if the K-polynomial alone shows more than `most_terms` irreducibles.
    Plan plan(size_t most_terms) override {
        census.count(most_bytes / (400 + 4 * sizeof(Bits<K>)));
        Plan plan;
        for (Id id = 0; id < census.families() && plan.terms <= most_terms; id++) {
            Family family = census.family(id);
            if (family.empty()) continue;
            Decomposition decomposition(family, first_row(family), kostka);
            auto found = decomposition.solve({});
            plan.terms += decomposition.least_terms();
            if (found) {
                keep(*found);
                continue;
            }
            for (const Orbit& orbit : family)
                if (orbit.cost()) census.reserve(orbit);
            if (census.reserved_bytes() > most_bytes / 3) throw TooLarge("the critical cells");
            const Orbit& centre = family.back();
            open.emplace_back(centre.cost(), id);
            plan.weights++;
            for (size_t j = 0; j + 1 < centre.cells.size(); j++)
                plan.largest = std::max<size_t>(plan.largest, centre.cells[j] * centre.cells[j + 1]);
        }
        std::sort(open.rbegin(), open.rend());  // so that a weight that is too large is met at once
        return plan;
    }

    Result solve(const Tails& modular, uint32_t prime, const Tails& exact) override {
        census.collect();
        vector<Heights> heights = heights_for(exact);
        Flow<W> modular_flow(frame, modular, heights, Field{prime, {}}, pulse, most_bytes / 2);
        Flow<W> exact_flow(frame, exact, heights, Field{0, host.add_product}, pulse, most_bytes / 4);
        for (auto [cost, id] : open) {
            Family family = census.family(id);
            Rows of_centre = modular_homology(family.back(), modular_flow, Modulus(prime));
            Homology homology;
            homology.modular = [&](const Orbit& orbit) {
                return &orbit == &family.back() ? of_centre : modular_homology(orbit, modular_flow, Modulus(prime));
            };
            homology.exact = [&](const Orbit& orbit, Rows dimensions, const vector<char>& doubts) {
                return exact_homology(orbit, dimensions, doubts, exact_flow);
            };
            keep(*Decomposition(family, first_row(family), kostka).solve(homology));
            done++;
        }
        return std::move(result);
    }

  private:
    Host host;
    Blocks blocks;
    Bounds bounds;
    size_t most_bytes;
    int done = 0, top_degree = 0;
    Pulse pulse;
    Frame<W> frame;
    Census<W, K> census;
    Kostka kostka;
    vector<std::pair<double, Id>> open;  // the families that need ranks, with their costs
    Result result;

    // The cells of the last index serve only as sources. In a degree up to that index there are none.
    int first_row(const Family& family) const {
        int row = family[0].degree() - bounds.index;
        return row > 0 ? row + 1 : 0;
    }

    vector<Heights> heights_for(const Tails& tails) {
        Numbering<Tuple> steps;
        for (size_t g = 0; g < tails.size() && !open.empty(); g++)
            for (const auto& term : tails[g]) {
                Tuple step(term.first.begin(), term.first.end());
                for (Bits<W> left = frame.generators[g]; left.any();) step[frame.variable_at[left.pop()]]--;
                steps.number(step);
            }
        return heights_of_variables(std::move(steps.keys), frame.variables, top_degree, pulse);
    }

    void keep(vector<Irreducible> found) {
        std::move(found.begin(), found.end(), std::back_inserter(result.irreducibles));
        if (result.irreducibles.size() > most_bytes / 1024) throw TooLarge("the terms of the table");
    }

    Rows modular_homology(const Orbit& orbit, Flow<W>& flow, Modulus modulus) {
        Rows dimensions = orbit.cells;
        if (!orbit.cost()) return dimensions;
        result.modular_weights++;
        vector<CriticalCell<W>> sources;
        for (size_t j = 0; j < dimensions.size(); j++) {
            vector<CriticalCell<W>> targets = census.cells(orbit, j);
            vector<char> is_hit(targets.size());
            if (!sources.empty() && !targets.empty()) {
                vector<Id> columns = independent_columns(flow.differential(sources, targets), modulus, pulse);
                for (Id column : columns) is_hit[column] = 1;
                dimensions[j - 1] -= columns.size();
                dimensions[j] -= columns.size();
            }
            // Modulo boundaries, the cells that were hit are sums of the others. So the next map does not need them.
            sources.clear();
            for (size_t k = 0; k < targets.size(); k++)
                if (!is_hit[k]) sources.push_back(targets[k]);
        }
        return dimensions;
    }

    Rows exact_homology(const Orbit& orbit, Rows dimensions, const vector<char>& doubts, Flow<W>& flow) {
        result.exact_weights++;
        Field field{0, host.add_product};
        Rows corrected = dimensions;
        int64_t rank = 0;  // modulo the prime, of the map from row j
        for (size_t j = 0; j < doubts.size(); j++) {
            rank = orbit.cells[j] - dimensions[j] - rank;
            if (!doubts[j]) continue;
            Graph graph = flow.differential(census.cells(orbit, j), census.cells(orbit, j + 1));
            if (graph.edges.empty()) continue;
            host.start_matrix();
            for (Id row = 0; row < graph.rows; row++) host.add_row(exact_row(graph, row, field, pulse));
            int64_t missed = host.rank() - rank;
            corrected[j] -= missed;
            corrected[j + 1] -= missed;
        }
        return corrected;
    }
};

constexpr int MOST_BITS = 256, MOST_ENTRIES = 94;

inline Engine* new_engine(const vector<vector<int>>& leading, const vector<vector<int>>& weights, const Blocks& blocks,
                          Bounds bounds, int bits, size_t most_bytes, const Host& host) {
    if (bits <= 64 && weights[0].size() + 2 <= 24)
        return new EngineOfWidth<1, 3>(leading, weights, blocks, bounds, most_bytes, host);
    return new EngineOfWidth<MOST_BITS / 64, (MOST_ENTRIES + 2) / 8>(leading, weights, blocks, bounds, most_bytes,
                                                                     host);
}

}  // namespace koszul
