// The kernels that suit vector instructions, each compiled once for every instruction set.
// Lanes never mix and sums keep their order, so all versions give the same bits.
#pragma once
#include <cstdint>

enum { LANES = 8 };
// BASELINE is what every processor has: SSE2 or NEON. AVX512 includes its BW and VNNI extensions.
enum { SCALAR, BASELINE, AVX2, AVX512 };

#if defined(__GNUC__)
#define INLINE static inline __attribute__((always_inline))
// Without the empty asm, GCC takes a function that only prefetches for idle, and drops its calls.
INLINE void prefetch(const void *address) {
    __builtin_prefetch(address);
    __asm__ volatile("");
}
#else
#define INLINE static inline
INLINE void prefetch(const void *) {}
#endif

#if defined(__GNUC__) && defined(__x86_64__)
#define HAS_AVX
#define WITH_AVX2 __attribute__((target("avx2"), flatten))
#define WITH_AVX512 __attribute__((target("avx2,avx512f,avx512bw,avx512vnni"), flatten))
INLINE int best_instructions() {
    if (__builtin_cpu_supports("avx512bw") && __builtin_cpu_supports("avx512vnni")) return AVX512;
    return __builtin_cpu_supports("avx2") ? AVX2 : BASELINE;
}
#else
#define WITH_AVX2
#define WITH_AVX512
INLINE int best_instructions() { return BASELINE; }
#endif

#if defined(__GNUC__) && !defined(__clang__)
#define WITHOUT_VECTORS __attribute__((optimize("no-tree-vectorize", "fp-contract=off")))
#else
#define WITHOUT_VECTORS
#endif

// Defines name(instructions, ...), which runs name_body(...) as compiled for that set.
#define DISPATCH(name)                                                                        \
    template <class... A> WITHOUT_VECTORS static void name##_scalar(A... a) { name##_body(a...); } \
    template <class... A> WITH_AVX2 static void name##_avx2(A... a) { name##_body(a...); }    \
    template <class... A> WITH_AVX512 static void name##_avx512(A... a) { name##_body(a...); } \
    template <class... A> INLINE void name(int instructions, A... a) {                        \
        if (instructions == AVX512) name##_avx512(a...);                                      \
        else if (instructions == AVX2) name##_avx2(a...);                                          \
        else if (instructions == BASELINE) name##_body(a...);                                 \
        else name##_scalar(a...);                                                             \
    }

// out[k] = start[k] + sum over r of weights[rows[r] + k], for k below width rounded up to LANES.
INLINE void sum_rows_body(float *out, const float *start, const float *weights,
                          const uint32_t *rows, int n_rows, int width) {
    for (int block = 0; block < width; block += LANES) {
        float sum[LANES];
        for (int k = 0; k < LANES; k++) sum[k] = start[block + k];
        for (int r = 0; r < n_rows; r++) {
            const float *row = weights + rows[r] + block;
#pragma GCC unroll 1
            for (int k = 0; k < LANES; k++) sum[k] += row[k];
        }
        for (int k = 0; k < LANES; k++) out[block + k] = sum[k];
    }
}
DISPATCH(sum_rows)

// The same for weights that are whole multiples of `step`. Up to 256 rows cannot overflow the sums.
INLINE void sum_byte_rows_body(float *out, const float *start, const int8_t *weights, float step,
                               const uint32_t *rows, int n_rows, int width) {
    for (int block = 0; block < width; block += LANES) {
        int16_t sum[LANES] = {};
        for (int r = 0; r < n_rows; r++) {
            const int8_t *row = weights + rows[r] + block;
#pragma GCC unroll 1
            for (int k = 0; k < LANES; k++) sum[k] += row[k];
        }
        float total[LANES];
        for (int k = 0; k < LANES; k++) total[k] = start[block + k] + step * sum[k];
        for (int k = 0; k < LANES; k++) out[block + k] = total[k];
    }
}
DISPATCH(sum_byte_rows)

// One edge of the forward pass, for every cluster k at once.
INLINE void relax_lanes_body(double *__restrict head, const double *__restrict tail,
                             const float *__restrict counts, const double *__restrict inverse,
                             double prior, double scale, int width) {
    for (int k = 0; k < width; k++) head[k] += tail[k] * ((counts[k] + prior) * inverse[k] * scale);
}
DISPATCH(relax_lanes)
