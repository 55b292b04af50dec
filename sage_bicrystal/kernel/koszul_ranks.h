// The matrix of a graph of gradient paths: its rank modulo a prime, and its rows over an exact field.
#pragma once

#include "koszul_flow.h"

// The two loops below are written for the vectoriser. Where the loader can choose, they are also built for AVX2.
#if defined(__x86_64__) && defined(__GLIBC__) && !defined(__clang__)
#define KOSZUL_VECTORISED __attribute__((target_clones("avx2", "default"), optimize("tree-vectorize")))
#else
#define KOSZUL_VECTORISED
#endif

namespace koszul {

constexpr int LANES = 32;

// Residues that fill one cache line. Each is less than twice the prime, and is reduced fully only when it is read.
struct alignas(64) Block {
    uint16_t lanes[LANES];
};

// Shoup's multiplication, which needs no division and no product of more than 16 bits.
struct Modulus {
    uint16_t prime;
    uint64_t reciprocal;

    explicit Modulus(uint32_t prime) : prime(prime), reciprocal((uint64_t(1) << 48) / prime + 1) {}

    uint16_t reduced(uint16_t a) const { return a < prime ? a : a - prime; }

    uint16_t inverse(uint32_t a) const {
        uint32_t result = 1;
        for (uint32_t e = prime - 2; e; e /= 2, a = a * a % prime)
            if (e % 2) result = result * a % prime;
        return result;
    }

    __attribute__((always_inline)) void add_multiple(Block& __restrict sum, const Block& __restrict other,
                                                     uint16_t c) const {
        uint16_t scaled = c * reciprocal >> 32, p = prime, twice = 2 * prime;
        for (int k = 0; k < LANES; k++) {
            uint16_t quotient = uint32_t(other.lanes[k]) * scaled >> 16;
            uint16_t total = sum.lanes[k] + other.lanes[k] * c - quotient * p, lowered = total - twice;
            sum.lanes[k] = total < lowered ? total : lowered;
        }
    }
};

KOSZUL_VECTORISED
inline void add_multiple(Block* sum, const Block* other, size_t blocks, uint16_t c, Modulus modulus) {
    for (size_t k = 0; k < blocks; k++) modulus.add_multiple(sum[k], other[k], c);
}

// Evaluate the nodes from `first` to `stop`, from the values of the earlier nodes. A zero value is only flagged.
KOSZUL_VECTORISED
inline void evaluate(const Graph& graph, Id first, Id stop, Block* values, uint8_t* is_set, Modulus modulus) {
    for (Id node = first; node < stop; node++) {
        Block sum{};
        bool any = false;
        for (Id k = graph.starts[node]; k < graph.starts[node + 1]; k++) {
            Term edge = graph.edges[k];
            if (!is_set[edge.id]) continue;
            modulus.add_multiple(sum, values[edge.id], edge.coefficient);
            any = true;
        }
        is_set[node] = any;
        if (any) values[node] = sum;
    }
}

// Vectors modulo a prime. Each starts at its pivot, and is zero at the pivots of the earlier vectors.
class Echelon {
  public:
    using Vector = vector<Block>;
    vector<Id> pivots;

    Echelon(Modulus modulus, Pulse& pulse) : modulus(modulus), pulse(pulse) {}

    // Add some vectors, and return the positions of those that were independent. They are reduced side by side, so that
    // each stored vector is read from memory once.
    vector<Id> extend(vector<Vector>& batch) {
        for (size_t k = 0; k < pivots.size(); k++)
            for (Vector& entries : batch) reduce(entries, k);
        vector<Id> independent;
        for (Id position = 0; position < batch.size(); position++) {
            if (!store(batch[position])) continue;
            independent.push_back(position);
            for (Id later = position + 1; later < batch.size(); later++) reduce(batch[later], pivots.size() - 1);
        }
        return independent;
    }

  private:
    Modulus modulus;
    Pulse& pulse;
    vector<Vector> stored;  // from the block of the pivot on, and scaled so that the pivot's entry is -1

    uint16_t entry(const Vector& entries, Id k) const { return modulus.reduced(entries[k / LANES].lanes[k % LANES]); }

    void reduce(Vector& entries, size_t k) {
        if (uint16_t c = entry(entries, pivots[k])) {
            add_multiple(&entries[pivots[k] / LANES], stored[k].data(), stored[k].size(), c, modulus);
            pulse.beat(1 + stored[k].size() / 8);
        }
    }

    bool store(const Vector& entries) {
        Id pivot = 0, length = entries.size() * LANES;
        while (pivot < length && !entry(entries, pivot)) pivot++;
        if (pivot == length) return false;
        Vector scaled(entries.size() - pivot / LANES);
        uint16_t c = modulus.prime - modulus.inverse(entry(entries, pivot));
        add_multiple(scaled.data(), &entries[pivot / LANES], scaled.size(), c, modulus);
        pivots.push_back(pivot);
        stored.push_back(std::move(scaled));
        return true;
    }
};

// The rows and the columns of a largest invertible submatrix.
struct Minor {
    vector<Id> rows, columns;
};

inline Minor minor_by_columns(const Graph& graph, Modulus modulus, Pulse& pulse) {
    constexpr Id STRIDE = 4096;  // nodes between two checks for an interrupt
    vector<Block> values(graph.nodes());
    vector<uint8_t> is_set(graph.nodes());
    Echelon echelon(modulus, pulse);
    Minor minor;
    for (Id first = 0; first < graph.columns; first += LANES) {
        Id count = std::min<Id>(LANES, graph.columns - first);
        std::fill_n(is_set.begin(), graph.columns, 0);
        for (Id k = 0; k < count; k++) values[first + k].lanes[k] = is_set[first + k] = 1;
        for (Id node = graph.columns; node < graph.nodes(); node += STRIDE) {
            Id stop = std::min(node + STRIDE, graph.nodes());
            evaluate(graph, node, stop, values.data(), is_set.data(), modulus);
            pulse.beat(stop - node);
        }
        vector<Echelon::Vector> batch(count, Echelon::Vector((graph.rows + LANES - 1) / LANES));
        for (Id row = 0, node = graph.nodes() - graph.rows; row < graph.rows; row++, node++)
            if (is_set[node])
                for (Id k = 0; k < count; k++) batch[k][row / LANES].lanes[row % LANES] = values[node].lanes[k];
        for (Id position : echelon.extend(batch)) minor.columns.push_back(first + position);
    }
    minor.rows = echelon.pivots;
    return minor;
}

// Return a basis of the column space. Each pass over the graph gives 32 rows or columns, so the fewer are taken.
inline vector<Id> independent_columns(Graph graph, Modulus modulus, Pulse& pulse) {
    if (graph.columns <= LANES || graph.columns <= graph.rows) return minor_by_columns(graph, modulus, pulse).columns;
    graph = graph.transposed();
    return minor_by_columns(graph, modulus, pulse).rows;
}

inline vector<Scalar> exact_row(const Graph& graph, Id row, const Field& field, Pulse& pulse) {
    vector<Scalar> values(graph.nodes());
    values[graph.nodes() - graph.rows + row] = 1;
    for (Id node = graph.nodes(); node-- > graph.columns;) {
        pulse.beat();
        if (!values[node]) continue;
        for (Id k = graph.starts[node]; k < graph.starts[node + 1]; k++) {
            Scalar& value = values[graph.edges[k].id];
            value = field.add_product(value, values[node], graph.edges[k].coefficient);
        }
    }
    values.resize(graph.columns);
    return values;
}

}  // namespace koszul
