// The frame of a monomial ideal, and the Morse matching on the Koszul complex whose critical cells it lists.
//
// A monomial is *polarised*: each variable has a field of bits, and an exponent e sets the lowest e of them. Then
// divisibility is inclusion, a least common multiple is a union, and a colon ideal comes from set differences.
#pragma once

#include "koszul_basics.h"

namespace koszul {

// Only the cells up to this homological index and this degree are wanted.
struct Bounds {
    int index, degree;
};

template <int W>
class Frame {
  public:
    using Set = Bits<W>;

    // Each subset of `linear` extends a branch to one element of the frame. The element's cell has the `pivots` and
    // the variables of that subset as its exterior part, and its multidegree is `lcm` with that subset.
    struct Branch {
        Set lcm, pivots, linear;
        int index, degree;
    };

    // What the matching does with a cell: the variable that its partner gains in the exterior part, or one of these.
    static constexpr int CRITICAL = -1, MATCHED_BELOW = -2;

    int variables;
    vector<int> first_bit;    // of each variable's field, and then the number of bits
    vector<int> variable_at;  // for each bit
    vector<Set> generators;   // in the order given

    Frame(const vector<vector<int>>& leading, size_t most_bytes)
        : variables(leading[0].size()), most_bytes(most_bytes) {
        for (int v = 0; v < variables; v++) {
            int width = 0;
            for (const auto& exponents : leading) width = std::max(width, exponents[v]);
            first_bit.push_back(variable_at.size());
            variable_at.insert(variable_at.end(), width, v);
        }
        first_bit.push_back(variable_at.size());
        for (const auto& exponents : leading) generators.push_back(polarised(exponents.data()));
        vector<Set> sorted = generators;
        std::sort(sorted.begin(), sorted.end());
        node_of(sorted);
    }

    int width(int v) const { return first_bit[v + 1] - first_bit[v]; }

    // Exponents past those of the generators are cut off, which does not change divisibility by a generator.
    template <class Exponent>
    Set polarised(const Exponent* exponents) const {
        Set bits;
        for (int v = 0; v < variables; v++)
            for (int e = std::min<int>(exponents[v], width(v)); e--;) bits.flip(first_bit[v] + e);
        return bits;
    }

    // Call `visit` on every branch within the bounds. The first walk builds the colon ideals that it meets.
    template <class Visit>
    void walk(Bounds bounds, Pulse& pulse, Visit visit) {
        descend(0, Branch{{}, {}, {}, 0, 0}, bounds, pulse, visit);
    }

    // Match the cell with this exterior part and this standard monomial. A walk must have covered its index and degree.
    int match(const Set& exterior, const uint8_t* exponents, const Set& polar, const Set& support) const {
        const Node* node = &nodes[0];
        Set lcm, linear;
        for (Set left = exterior | support; left.any();) {
            int v = left.pop(), bit = first_bit[v] + exponents[v];
            if (!exterior.has(v)) {
                if (bit > first_bit[v + 1] || !lcm.has(bit - 1)) return v;
                continue;
            }
            if (bit >= first_bit[v + 1]) return MATCHED_BELOW;
            if (linear.has(bit)) continue;
            const Edge* edge = node->first_dividing(bit, polar.flipped(bit));
            if (!edge) return MATCHED_BELOW;
            lcm = lcm | edge->generator;
            linear = linear | edge->linear;
            node = &nodes[edge->child];
        }
        return CRITICAL;
    }

  private:
    // A generator, with the colon of the earlier generators by it: its variables, and a node for its other generators.
    struct Edge {
        Set generator, linear;
        Id child;
    };

    // An ideal with no linear generator. Its generators increase, and `starts[b]` of them have all their bits below b.
    struct Node {
        vector<Edge> edges;
        vector<Id> starts;

        const Edge* first_dividing(size_t top, const Set& monomial) const {
            if (top + 1 >= starts.size()) return nullptr;
            for (Id k = starts[top]; k < starts[top + 1]; k++)
                if (edges[k].generator.within(monomial)) return &edges[k];
            return nullptr;
        }
    };

    vector<Node> nodes;
    IdTable table;
    size_t bytes = 0, most_bytes;

    Id node_of(const vector<Set>& sorted) {
        uint64_t hash = 0;
        for (const Set& generator : sorted) hash = mixed(hash, generator.hash());
        auto is_same = [](const Set& generator, const Edge& edge) { return generator == edge.generator; };
        Id id = table.find(hash, [&](Id other) {
            const auto& edges = nodes[other].edges;
            return std::equal(sorted.begin(), sorted.end(), edges.begin(), edges.end(), is_same);
        });
        if (id != NO_ID) return id;
        Node node;
        node.edges.reserve(sorted.size());
        for (const Set& generator : sorted) {
            node.starts.resize(generator.top() + 1, node.edges.size());
            node.edges.push_back(Edge{generator, {}, NO_ID});
        }
        node.starts.push_back(node.edges.size());
        bytes += 2 * sizeof(Node) + node.edges.size() * sizeof(Edge) + node.starts.capacity() * sizeof(Id);
        if (bytes > most_bytes) throw TooLarge("the colon ideals of the frame");
        table.add(hash, nodes.size());
        nodes.push_back(std::move(node));
        return nodes.size() - 1;
    }

    void build_colon(Id id, size_t k, Pulse& pulse) {
        const vector<Edge>& edges = nodes[id].edges;
        Set divisor = edges[k].generator, linear;
        vector<Set> others, minimal;
        for (size_t earlier = 0; earlier < k; earlier++) {
            Set quotient = edges[earlier].generator.without(divisor);
            if (quotient.flipped(quotient.top()).any())
                others.push_back(quotient);
            else
                linear = linear | quotient;
        }
        auto is_multiple = [&](const Set& quotient) { return (quotient & linear).any(); };
        others.erase(std::remove_if(others.begin(), others.end(), is_multiple), others.end());
        std::sort(others.begin(), others.end());  // a divisor comes before its multiples
        for (const Set& quotient : others) {
            auto divides = [&](const Set& kept) { return kept.within(quotient); };
            if (std::none_of(minimal.begin(), minimal.end(), divides)) minimal.push_back(quotient);
        }
        pulse.beat(k + others.size() * minimal.size() / 16);
        Id child = node_of(minimal);  // this may move the nodes
        nodes[id].edges[k].linear = linear;
        nodes[id].edges[k].child = child;
    }

    template <class Visit>
    void descend(Id id, const Branch& branch, Bounds bounds, Pulse& pulse, Visit& visit) {
        pulse.beat();
        visit(branch);
        if (branch.index == bounds.index) return;
        for (size_t k = 0; k < nodes[id].edges.size(); k++) {
            int degree = branch.degree + nodes[id].edges[k].generator.count();
            if (degree > bounds.degree) continue;
            // A cell at the last index is never matched, so it needs no colon ideal.
            bool is_last = branch.index + 1 == bounds.index;
            if (!is_last && nodes[id].edges[k].child == NO_ID) build_colon(id, k, pulse);
            Edge edge = nodes[id].edges[k];
            Set pivots = branch.pivots.flipped(variable_at[edge.generator.top()]);
            Branch next{branch.lcm | edge.generator, pivots, branch.linear | edge.linear, branch.index + 1, degree};
            descend(edge.child, next, bounds, pulse, visit);
        }
    }
};

}  // namespace koszul
