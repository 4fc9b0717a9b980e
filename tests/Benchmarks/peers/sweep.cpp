// One untiled VWUO sweep of 1,000 rows on one core (the loss and each pair's derivative), with the widest vectors that the
// processor has. It prints the best of a few runs in seconds. For timing only: the distances are random, and row ends are
// not masked. Build with: g++ -O3 -march=native
#include <algorithm>
#include <chrono>
#include <cstdio>
#include <cstdlib>
#include <vector>

#ifdef __AVX512F__
constexpr int lanes = 8;
#elif defined(__AVX__)
constexpr int lanes = 4;
#else
constexpr int lanes = 2;
#endif
typedef double Pack __attribute__((vector_size(8 * lanes), aligned(8)));

#if defined(__AVX512F__)
#include <immintrin.h>
static Pack smaller(Pack x, Pack y) { return _mm512_min_pd(x, y); }
static Pack larger(Pack x, Pack y) { return _mm512_max_pd(x, y); }
#elif defined(__AVX__)
#include <immintrin.h>
static Pack smaller(Pack x, Pack y) { return _mm256_min_pd(x, y); }
static Pack larger(Pack x, Pack y) { return _mm256_max_pd(x, y); }
#else
static Pack smaller(Pack x, Pack y) { return x < y ? x : y; }
static Pack larger(Pack x, Pack y) { return x > y ? x : y; }
#endif

constexpr int rows = 1000, pitch = 1008;

// Inlined into main, the loop loses registers and runs a third slower.
__attribute__((noinline)) static double sweep(const double *__restrict distances, double *__restrict pulls) {
  Pack squares = {};
  for (int i = 0; i < rows; i++)
    for (int j = i + 1; j < rows; j++) {
      const Pack none = {}, ij = none + distances[i * pitch + j];
      Pack onIj = {};
      for (int k = j + 1; k < rows; k += lanes) {
        const Pack ik = *(const Pack *)&distances[i * pitch + k], jk = *(const Pack *)&distances[j * pitch + k];
        const Pack low = smaller(ik, jk), gap = larger(ik, jk) - larger(ij, low);
        const Pack viaIj = ij > low ? gap : none, onLow = viaIj - gap;
        squares += gap * gap;
        onIj -= viaIj;
        *(Pack *)&pulls[i * pitch + k] += ik > jk ? gap : onLow;
        *(Pack *)&pulls[j * pitch + k] += ik > jk ? onLow : gap;
      }
      for (int lane = 0; lane < lanes; lane++) pulls[i * pitch + j] += onIj[lane];
    }
  double total = 0;
  for (int lane = 0; lane < lanes; lane++) total += squares[lane];
  return total;
}

int main() {
  std::vector<double> distances(rows * pitch), pulls(rows * pitch);
  std::generate(distances.begin(), distances.end(), [] { return std::rand() / (double)RAND_MAX; });
  double best = 1e9, used = 0;
  for (int run = 0; run < 8; run++) {
    const auto began = std::chrono::steady_clock::now();
    used += sweep(distances.data(), pulls.data());
    best = std::min(best, std::chrono::duration<double>(std::chrono::steady_clock::now() - began).count());
  }
  std::printf("sweep %f %g\n", best, used + pulls[1]);
}
