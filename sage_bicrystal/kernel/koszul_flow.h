// The differential between the critical cells of one weight, as a graph of gradient paths.
//
// Only the cells that a path reaches are ever built, and only those from which a path goes on to a target are kept.
#pragma once

#include "koszul_forms.h"

namespace koszul {

template <int W>
struct CriticalCell {
    Bits<W> lcm, exterior;
};

// An acyclic graph that stands for a matrix. The first nodes are its columns, and the last nodes are its rows. Every
// node but a column is the sum of its edges, which are multiples of earlier nodes.
struct Graph {
    Id columns = 0, rows = 0;
    vector<Id> starts;  // of each node's edges, and then the number of edges
    vector<Term> edges;

    Id nodes() const { return starts.size() - 1; }

    // Return the graph of the transposed matrix. The inner nodes are reversed, and rows and columns keep their order.
    Graph transposed() const {
        Graph result{rows, columns, vector<Id>(starts.size() + 1), vector<Term>(edges.size())};
        auto moved = [&](Id node) {
            if (node < columns) return nodes() - columns + node;
            return node < nodes() - rows ? nodes() - 1 - node : node - (nodes() - rows);
        };
        for (Term edge : edges) result.starts[moved(edge.id) + 2]++;
        std::partial_sum(result.starts.begin(), result.starts.end(), result.starts.begin());
        for (Id node = 0; node < nodes(); node++)
            for (Id k = starts[node]; k < starts[node + 1]; k++)
                result.edges[result.starts[moved(edges[k].id) + 1]++] = Term{moved(node), edges[k].coefficient};
        result.starts.pop_back();
        return result;
    }
};

template <int W>
class Flow {
  public:
    using Set = Bits<W>;

    Flow(const Frame<W>& frame, const Tails& tails, const vector<Heights>& heights, Field field, Pulse& pulse,
         size_t most_bytes)
        : frame(frame), forms(frame, tails, heights, field, pulse), pulse(pulse), most_bytes(most_bytes) {}

    // Return the matrix with a row for each source and a column for each target. They have one weight, and there is
    // a target.
    Graph differential(const vector<CriticalCell<W>>& sources, const vector<CriticalCell<W>>& targets) {
        if (forms.bytes() > most_bytes / 3) forms.clear();
        seen.clear();
        node_of.clear();
        graph = Graph{Id(targets.size()), Id(sources.size()), vector<Id>(targets.size() + 1), {}};
        for (const auto& target : targets) node_of.push_back(seen.number(cell_of(target)));
        find_peaks();
        vector<Term> row_edges;
        vector<Id> row_stops;
        for (const auto& source : sources) {
            follow(cell_of(source));
            row_edges.insert(row_edges.end(), found.begin(), found.end());
            row_stops.push_back(row_edges.size());
            found.clear();
        }
        for (Id stop : row_stops) graph.starts.push_back(graph.edges.size() + stop);
        graph.edges.insert(graph.edges.end(), row_edges.begin(), row_edges.end());
        return std::move(graph);
    }

  private:
    struct Cell {
        Set exterior;
        Id monomial;

        bool operator==(const Cell& other) const { return monomial == other.monomial && exterior == other.exterior; }
        uint64_t hash() const { return mixed(exterior.hash(), monomial); }
    };

    // A term of a boundary. Its cell is critical, or is matched with the cell that has `variable` in its exterior part.
    struct Face {
        Cell cell;
        Scalar coefficient;
        int variable;
        Id peak;  // the first peak that is above it
    };

    // A cell whose faces are being followed. Its faces and its edges lie above these heights of their stacks.
    struct Visit {
        Id cell;
        Scalar coefficient;
        size_t faces, found;
    };

    const Frame<W>& frame;
    NormalForms<W> forms;
    Pulse& pulse;
    size_t most_bytes;
    Graph graph;
    Numbering<Cell> seen;
    vector<Id> node_of;     // for each cell seen, or NO_ID if no path leads from it to a target
    vector<Heights> peaks;  // the heights of the targets, without those below another
    vector<Face> faces;
    vector<Term> found;
    vector<Visit> visits;

    Cell cell_of(const CriticalCell<W>& critical) {
        uint8_t exponents[64 * W] = {};
        for (Set left = critical.lcm; left.any();) exponents[frame.variable_at[left.pop()]]++;
        for (Set left = critical.exterior; left.any();) exponents[left.pop()]--;
        return Cell{critical.exterior, forms.number(exponents)};
    }

    Heights heights_of(Set exterior) const {
        Heights total;
        while (exterior.any()) total = total + forms.heights[exterior.pop()];
        return total;
    }

    // The targets come in the term order, so each can only be below a later one.
    void find_peaks() {
        peaks.clear();
        for (auto cell = seen.keys.rbegin(); cell != seen.keys.rend(); cell++) {
            Heights own = heights_of(cell->exterior) + forms.monomials[cell->monomial].heights;
            if (first_peak_above(own, 0) == peaks.size()) peaks.push_back(own);
            pulse.beat(1 + peaks.size() / 16);
        }
    }

    Id first_peak_above(const Heights& heights, Id peak) const {
        while (peak < peaks.size() && !heights.is_at_most(peaks[peak])) peak++;
        return peak;
    }

    // Stack the faces of a cell, but for the one without x_skipped, whose coefficient is taken to be -1.
    // No peak before `first_peak` is above the cell.
    void push_boundary(const Cell& cell, int skipped, Id first_peak) {
        Heights whole = heights_of(cell.exterior);
        bool is_negative = false;
        for (Set left = cell.exterior; left.any() && skipped >= 0; is_negative = !is_negative)
            if (left.pop() == skipped) left = Set();
        for (Set left = cell.exterior; left.any(); is_negative = !is_negative) {
            int v = left.pop();
            if (v == skipped) continue;
            Set exterior = cell.exterior.flipped(v);
            Range form = forms.times(cell.monomial, v);
            Heights rest = whole - forms.heights[v];
            for (Id k = form.start; k < form.stop; k++) {
                auto [m, coefficient] = forms.terms[k];
                const auto& monomial = forms.monomials[m];
                int variable = frame.match(exterior, forms.exponents(m), monomial.polar, monomial.support);
                if (variable == Frame<W>::MATCHED_BELOW) continue;
                Id peak = first_peak_above(rest + monomial.heights, first_peak);
                if (peak == peaks.size()) continue;
                if (is_negative) coefficient = forms.field.negative(coefficient);
                faces.push_back(Face{Cell{exterior, m}, coefficient, variable, peak});
            }
            pulse.beat(1 + form.stop - form.start);
        }
    }

    // Search depth first from a source, and leave its edges in `found`.
    void follow(const Cell& source) {
        push_boundary(source, -1, 0);
        while (!faces.empty() || !visits.empty()) {
            if (!visits.empty() && faces.size() == visits.back().faces) {
                leave();
                continue;
            }
            Face face = faces.back();
            faces.pop_back();
            Id cell = seen.number(face.cell);
            if (cell < node_of.size()) {
                if (node_of[cell] != NO_ID) found.push_back(Term{node_of[cell], face.coefficient});
                continue;
            }
            node_of.push_back(NO_ID);
            if (face.variable == Frame<W>::CRITICAL) continue;  // it is not among the targets
            if (cell % 4096 == 0) check_memory();
            visits.push_back(Visit{cell, face.coefficient, faces.size(), found.size()});
            int v = face.variable;
            push_boundary(Cell{face.cell.exterior.flipped(v), forms.divided(face.cell.monomial, v)}, v, face.peak);
        }
    }

    // Finish the last visit: make its cell a node if it has edges, and give the visit before it an edge to that node.
    void leave() {
        Visit visit = visits.back();
        visits.pop_back();
        if (found.size() == visit.found) return;
        node_of[visit.cell] = graph.nodes();
        graph.edges.insert(graph.edges.end(), found.begin() + visit.found, found.end());
        graph.starts.push_back(graph.edges.size());
        found.resize(visit.found);
        found.push_back(Term{node_of[visit.cell], visit.coefficient});
    }

    void check_memory() const {
        // The edges are held twice while the graph is transposed, and a node takes a cache line while it is evaluated.
        size_t own = seen.bytes() + 2 * graph.edges.size() * sizeof(Term) + 72 * graph.starts.size();
        if (own + forms.bytes() > most_bytes) throw TooLarge("the cells of one weight");
    }
};

}  // namespace koszul
