// Times one product of square matrices, by M4RI over GF(2) and else by FFLAS.
// peers.rs describes the input and the output.

#include <fflas-ffpack/fflas/fflas.h>
#include <givaro/modular.h>
#include <m4ri/m4ri.h>

#include <algorithm>
#include <chrono>
#include <cstdlib>
#include <ctime>
#include <fstream>
#include <iostream>
#include <vector>

using Entries = std::vector<double>;

template <class Work> void print_best_time(long budget_ms, Work work) {
    using Clock = std::chrono::steady_clock;
    const auto first = Clock::now();
    double best = 1e18;
    do {
        const std::clock_t start = std::clock();
        work();
        best = std::min(best, (std::clock() - start) * 1e9 / CLOCKS_PER_SEC);
    } while (Clock::now() - first < std::chrono::milliseconds(budget_ms));
    std::cout << static_cast<long long>(best) << '\n';
}

Entries by_m4ri(long budget_ms, int n, const Entries &a, const Entries &b) {
    std::cout << "M4RI " M4RI_RELEASE "\n";
    mzd_t *left = mzd_init(n, n), *right = mzd_init(n, n), *product = mzd_init(n, n);
    for (int k = 0; k < n * n; k++) {
        mzd_write_bit(left, k / n, k % n, a[k] != 0);
        mzd_write_bit(right, k / n, k % n, b[k] != 0);
    }
    print_best_time(budget_ms, [&] { mzd_mul(product, left, right, 0); });
    Entries c(n * n);
    for (int k = 0; k < n * n; k++) c[k] = mzd_read_bit(product, k / n, k % n);
    return c;
}

Entries by_fflas(long p, long budget_ms, int n, const Entries &a, const Entries &b) {
    std::cout << "FFLAS-FFPACK " __FFLASFFPACK_VERSION "\n";
    const Givaro::Modular<double> field(p);
    Entries c(n * n);
    print_best_time(budget_ms, [&] {
        FFLAS::fgemm(field, FFLAS::FflasNoTrans, FFLAS::FflasNoTrans, n, n, n, field.one, a.data(), n,
                     b.data(), n, field.zero, c.data(), n);
    });
    return c;
}

int main() {
    std::ifstream input(std::getenv("PEER_INPUT"));
    long p, budget_ms, length;
    int n;
    input >> p >> budget_ms >> length;
    Entries a, b;
    for (Entries *matrix : {&a, &b}) {
        input >> n >> n;
        matrix->resize(n * n);
        for (double &entry : *matrix) input >> entry;
    }
    const Entries c = p == 2 ? by_m4ri(budget_ms, n, a, b) : by_fflas(p, budget_ms, n, a, b);
    std::cout << n << ' ' << n << '\n';
    for (int k = 0; k < n * n; k++) std::cout << long(c[k]) << (k % n == n - 1 ? '\n' : ' ');
}
