// Coefficients, and normal forms of monomials modulo a Gröbner basis.
#pragma once

#include "koszul_frame.h"
#include "koszul_heights.h"

namespace koszul {

using Scalar = int32_t;

// Integers of smaller absolute value stand for themselves in an exact field. Larger ones number the caller's elements.
constexpr Scalar FIRST_HANDLE = 1 << 30;

// The integers modulo a prime below 2^14, or, if the prime is 0, a field whose hard sums the caller works out.
struct Field {
    uint32_t prime;
    std::function<Scalar(Scalar, Scalar, Scalar)> by_caller;

    // Return a + b c.
    Scalar add_product(Scalar a, Scalar b, Scalar c) const {
        if (prime) return uint32_t(a + b * c) % prime;
        int64_t result = a + int64_t(b) * c;
        bool is_small = std::max({a, b, c}) < FIRST_HANDLE && -FIRST_HANDLE < result && result < FIRST_HANDLE;
        return is_small ? result : by_caller(a, b, c);
    }

    // Return -a, where a is not zero.
    Scalar negative(Scalar a) const { return prime ? prime - a : add_product(0, -1, a); }
};

// For each element of a basis, the terms that equal its leading monomial modulo the ideal.
using Tails = vector<vector<std::pair<vector<int>, Scalar>>>;

struct Term {
    Id id;
    Scalar coefficient;
};

struct Range {
    Id start = NO_ID, stop = NO_ID;
    bool is_known() const { return start != NO_ID; }
};

// Numbers the monomials that occur, and keeps each normal form that has been asked for.
template <int W>
class NormalForms {
  public:
    using Set = Bits<W>;

    struct Monomial {
        Heights heights;
        Set polar, support;
        Range form;  // in `terms`
        Id neighbours = NO_ID;
    };

    const Field field;
    const vector<Heights>& heights;  // of each variable
    vector<Monomial> monomials;
    vector<Term> terms;

    NormalForms(const Frame<W>& frame, const Tails& tails, const vector<Heights>& heights, Field field, Pulse& pulse)
        : field(field),
          heights(heights),
          frame(frame),
          tails(tails),
          pulse(pulse),
          n(frame.variables),
          with_top(frame.first_bit[n]) {
        for (size_t g = 0; g < frame.generators.size(); g++) with_top[frame.generators[g].top()].push_back(g);
    }

    const uint8_t* exponents(Id m) const { return &all_exponents[size_t(m) * n]; }

    // Return the number of a monomial. Its exponents must not lie in this object.
    Id number(const uint8_t* given) {
        uint64_t hash = 0;
        for (int v = 0; v < n; v++) hash = hash * 0x100000001B3ull + given[v];
        Id m = table.find(hash, [&](Id other) { return std::equal(given, given + n, exponents(other)); });
        if (m != NO_ID) return m;
        Monomial monomial;
        monomial.polar = frame.polarised(given);
        for (int v = 0; v < n; v++) {
            if (given[v]) monomial.support.flip(v);
            for (int e = given[v]; e--;) monomial.heights = monomial.heights + heights[v];
        }
        table.add(hash, monomials.size());
        monomials.push_back(monomial);
        all_exponents.insert(all_exponents.end(), given, given + n);
        return monomials.size() - 1;
    }

    // Return the normal form of x_v m.
    Range times(Id m, int v) {
        size_t place = neighbour(m, v);
        if (!neighbours[place].product.is_known()) neighbours[place].product = form_of(shifted(m, v, 1));
        return neighbours[place].product;
    }

    // Return m / x_v.
    Id divided(Id m, int v) {
        size_t place = neighbour(m, v);
        if (neighbours[place].quotient == NO_ID) neighbours[place].quotient = shifted(m, v, -1);
        return neighbours[place].quotient;
    }

    size_t bytes() const {
        size_t lists = terms.size() * sizeof(Term) + neighbours.size() * sizeof(Neighbour);
        return lists + monomials.size() * (sizeof(Monomial) + n) + table.bytes();
    }

    void clear() {
        monomials.clear();
        terms.clear();
        all_exponents.clear();
        neighbours.clear();
        table.clear();
    }

  private:
    struct Neighbour {
        Range product;
        Id quotient = NO_ID;
    };

    // A monomial that equals the sum of `parts` modulo the ideal. The first `ready` of them have their normal forms.
    struct Rewriting {
        Id monomial;
        vector<Term> parts;
        size_t ready;
    };

    const Frame<W>& frame;
    const Tails& tails;
    Pulse& pulse;
    int n;
    vector<vector<Id>> with_top;  // the generators, by their highest bit
    vector<uint8_t> all_exponents;
    vector<Neighbour> neighbours;
    IdTable table;
    vector<Scalar> sums;  // by monomial, and zero between two calls of finish()

    size_t neighbour(Id m, int v) {
        if (monomials[m].neighbours == NO_ID) {
            monomials[m].neighbours = neighbours.size();
            neighbours.resize(neighbours.size() + n);
        }
        return monomials[m].neighbours + v;
    }

    Id shifted(Id m, int v, int step) {
        uint8_t changed[64 * W];
        std::copy_n(exponents(m), n, changed);
        changed[v] += step;
        return number(changed);
    }

    Id divisor_of(const Set& polar) const {
        for (Set left = polar; left.any();)
            for (Id g : with_top[left.pop()])
                if (frame.generators[g].within(polar)) return g;
        return NO_ID;
    }

    // Give a standard monomial its form, or else put one step of its division on the stack.
    void start(Id m, vector<Rewriting>& stack) {
        Id g = divisor_of(monomials[m].polar);
        if (g == NO_ID) {
            monomials[m].form = Range{Id(terms.size()), Id(terms.size() + 1)};
            terms.push_back(Term{m, 1});
            return;
        }
        uint8_t cofactor[64 * W], product[64 * W];
        std::copy_n(exponents(m), n, cofactor);
        for (Set left = frame.generators[g]; left.any();) cofactor[frame.variable_at[left.pop()]]--;
        stack.push_back(Rewriting{m, {}, 0});
        for (const auto& [tail, coefficient] : tails[g]) {
            for (int v = 0; v < n; v++) product[v] = cofactor[v] + tail[v];
            stack.back().parts.push_back(Term{number(product), coefficient});
        }
        pulse.beat(tails[g].size());
    }

    void finish(const Rewriting& rewriting) {
        vector<Id> touched;
        sums.resize(std::max(sums.size(), monomials.size()));
        for (Term part : rewriting.parts) {
            Range form = monomials[part.id].form;
            for (Id k = form.start; k < form.stop; k++) {
                Scalar& sum = sums[terms[k].id];
                if (!sum) touched.push_back(terms[k].id);
                sum = field.add_product(sum, part.coefficient, terms[k].coefficient);
            }
            pulse.beat(form.stop - form.start);
        }
        Id first = terms.size();
        for (Id m : touched)
            if (sums[m]) terms.push_back(Term{m, std::exchange(sums[m], 0)});
        monomials[rewriting.monomial].form = Range{first, Id(terms.size())};
    }

    // A chain of divisions can be too long for recursion, so the stack is explicit.
    Range form_of(Id m) {
        vector<Rewriting> stack;
        if (!monomials[m].form.is_known()) start(m, stack);
        while (!stack.empty()) {
            Rewriting& last = stack.back();
            if (last.ready == last.parts.size()) {
                finish(last);
                stack.pop_back();
            } else if (Id part = last.parts[last.ready++].id; !monomials[part].form.is_known()) {
                start(part, stack);
            }
        }
        return monomials[m].form;
    }
};

}  // namespace koszul
