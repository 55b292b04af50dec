// Linear functions of the exponents that no step of a division lowers. They are rays of the Gröbner cone.
//
// A gradient path can only climb in each of them. So a cell that is above every target, in one function or another,
// leads nowhere. Leaving out functions is always safe, and only prunes less.
#pragma once

#include <numeric>

#include "koszul_basics.h"

namespace koszul {

// The values of up to 32 such functions, modulo 256. Those of two monomials of one degree differ by less than 128.
struct Heights {
    static constexpr int COUNT = 32;
    typedef uint8_t Bytes __attribute__((vector_size(16)));
    Bytes low{}, high{};

    void set(int k, int value) { (k < 16 ? low : high)[k % 16] = value; }
    Heights operator+(const Heights& other) const { return Heights{low + other.low, high + other.high}; }
    Heights operator-(const Heights& other) const { return Heights{low - other.low, high - other.high}; }

    bool is_at_most(const Heights& other) const {
        typedef uint64_t Words __attribute__((vector_size(16)));
        Words signs = Words((other.low - low) | (other.high - high));
        return !((signs[0] | signs[1]) & 0x8080808080808080ull);
    }
};

// The cone of the functions that are not negative on some vectors, by the double description method. It drops rays
// when they grow many or long, so it may end as a smaller cone.
class DualCone {
  public:
    struct Ray {
        vector<int> entries;
        Bits<4> tight;  // the cuts on which it vanishes
        int value = 0;  // on the vector that is being added
    };
    vector<Ray> rays;

    explicit DualCone(int n) : lines(n, Ray{vector<int>(n), {}}) {
        for (int v = 0; v < n; v++) lines[v].entries[v] = 1;
    }

    void add(const vector<int>& vector_) {
        for (auto* list : {&lines, &rays})
            for (Ray& ray : *list)
                ray.value = std::inner_product(vector_.begin(), vector_.end(), ray.entries.begin(), 0);
        auto crossing = std::find_if(lines.begin(), lines.end(), [](const Ray& line) { return line.value; });
        if (crossing != lines.end())
            halve_line(crossing);
        else if (std::any_of(rays.begin(), rays.end(), [](const Ray& ray) { return ray.value < 0; }))
            cut_rays();
    }

  private:
    static constexpr int MOST_CUTS = 256, MOST_RAYS = 128, LARGEST_ENTRY = 100;
    vector<Ray> lines;
    int cuts = 0;
    Bits<4> all_cuts;

    // Append the combination that vanishes on the new vector. It is a positive multiple of `ray`, plus one of `up`.
    static void append_level(vector<Ray>& list, const Ray& ray, const Ray& up) {
        Ray level{ray.entries, ray.tight & up.tight};
        int divisor = 0, largest = 0;
        for (size_t v = 0; v < level.entries.size(); v++) {
            level.entries[v] = up.value * ray.entries[v] - ray.value * up.entries[v];
            divisor = std::gcd(divisor, level.entries[v]);
        }
        if (!divisor) return;
        for (int& entry : level.entries) largest = std::max(largest, std::abs(entry /= divisor));
        if (largest <= LARGEST_ENTRY) list.push_back(std::move(level));
    }

    void record_cut() {
        if (cuts == MOST_CUTS) return;
        for (Ray& ray : rays)
            if (!ray.value) ray.tight.flip(cuts);
        all_cuts.flip(cuts++);
    }

    void halve_line(vector<Ray>::iterator crossing) {
        Ray up = *crossing;
        lines.erase(crossing);
        if (up.value < 0) {
            for (int& entry : up.entries) entry = -entry;
            up.value = -up.value;
        }
        up.tight = all_cuts;
        for (auto* list : {&lines, &rays}) {
            vector<Ray> levelled;
            for (const Ray& ray : *list) append_level(levelled, ray, up);
            list->swap(levelled);
        }
        rays.push_back(up);
        record_cut();
    }

    bool are_adjacent(const Ray& a, const Ray& b) const {
        Bits<4> common = a.tight & b.tight;
        auto is_between = [&](const Ray& other) { return &other != &a && &other != &b && common.within(other.tight); };
        return std::none_of(rays.begin(), rays.end(), is_between);
    }

    void cut_rays() {
        vector<Ray> kept;
        std::copy_if(rays.begin(), rays.end(), std::back_inserter(kept), [](const Ray& ray) { return ray.value >= 0; });
        for (const Ray& down : rays)
            for (const Ray& up : rays)
                if (down.value < 0 && up.value > 0 && kept.size() < MOST_RAYS && are_adjacent(down, up))
                    append_level(kept, down, up);
        rays.swap(kept);
        record_cut();
    }
};

// Return the heights of each of n variables. A step is the exponents of a tail's term, less those of its leading
// monomial.
inline vector<Heights> heights_of_variables(vector<Tuple> steps, int n, int degree, Pulse& pulse) {
    // In the reverse lexicographic order a sum of steps comes after its summands, and then changes nothing.
    std::sort(steps.begin(), steps.end(), [](const Tuple& a, const Tuple& b) {
        return std::lexicographical_compare(a.rbegin(), a.rend(), b.rbegin(), b.rend());
    });
    DualCone cone(n);
    for (const Tuple& step : steps) {
        cone.add(step);
        pulse.beat(n * n);
    }
    vector<std::pair<int, const vector<int>*>> by_range;
    for (const auto& ray : cone.rays) {
        auto [least, most] = std::minmax_element(ray.entries.begin(), ray.entries.end());
        if ((*most - *least) * degree < 128) by_range.emplace_back(*most - *least, &ray.entries);
    }
    std::stable_sort(by_range.begin(), by_range.end(), [](const auto& a, const auto& b) { return a.first < b.first; });
    vector<Heights> heights(n);
    for (int k = 0; k < std::min<int>(by_range.size(), Heights::COUNT); k++)
        for (int v = 0; v < n; v++) heights[v].set(k, (*by_range[k].second)[v]);
    return heights;
}

}  // namespace koszul
