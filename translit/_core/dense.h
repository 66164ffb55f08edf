// The product of 16-bit inputs and 8-bit weights. Its sums are integers, and so exact in any order.
#pragma once
#include <cstddef>
#include <cstring>

#include "simd.h"

#if defined(__x86_64__) || defined(_M_X64)
#include <immintrin.h>
#elif defined(__aarch64__)
#include <arm_neon.h>
#endif

// Weights lie in blocks of this many outputs, by [block, pair of inputs, output, input of the pair].
enum { BLOCK = 16 };

// Each instruction set supplies the sums of WIDTH outputs, and says how many such Sums fit in its
// registers: ROWS by COLUMNS. `add` takes two weights for each output, and a pair of inputs.
struct ScalarSums {
    enum { WIDTH = 4, ROWS = 1, COLUMNS = 4 };
    int32_t sums[WIDTH];
    void clear() { std::memset(sums, 0, sizeof sums); }
    void add(const int8_t *weights, const int16_t *pair) {
        for (int k = 0; k < WIDTH; k++)
            sums[k] += weights[2 * k] * pair[0] + weights[2 * k + 1] * pair[1];
    }
    void store(float *out, const float *scales, const float *bias) const {
        for (int k = 0; k < WIDTH; k++) out[k] = (float)sums[k] * scales[k] + bias[k];
    }
};

INLINE int32_t both_of(const int16_t *pair) {
    int32_t both;
    std::memcpy(&both, pair, sizeof both);
    return both;
}

#if defined(__x86_64__) || defined(_M_X64)
struct BaselineSums {
    enum { WIDTH = 4, ROWS = 2, COLUMNS = 4 };
    __m128i sums;
    void clear() { sums = _mm_setzero_si128(); }
    void add(const int8_t *weights, const int16_t *pair) {
        __m128i bytes = _mm_loadl_epi64((const __m128i *)weights);
        __m128i wide = _mm_srai_epi16(_mm_unpacklo_epi8(bytes, bytes), 8);
        sums = _mm_add_epi32(sums, _mm_madd_epi16(wide, _mm_set1_epi32(both_of(pair))));
    }
    void store(float *out, const float *scales, const float *bias) const {
        __m128 scaled = _mm_mul_ps(_mm_cvtepi32_ps(sums), _mm_loadu_ps(scales));
        _mm_storeu_ps(out, _mm_add_ps(scaled, _mm_loadu_ps(bias)));
    }
};
#elif defined(__aarch64__)
struct BaselineSums {
    enum { WIDTH = 4, ROWS = 4, COLUMNS = 4 };
    int32x4_t sums;
    void clear() { sums = vdupq_n_s32(0); }
    void add(const int8_t *weights, const int16_t *pair) {
        int16x8_t wide = vmovl_s8(vld1_s8(weights));
        sums = vmlal_n_s16(sums, vget_low_s16(vuzp1q_s16(wide, wide)), pair[0]);
        sums = vmlal_n_s16(sums, vget_low_s16(vuzp2q_s16(wide, wide)), pair[1]);
    }
    void store(float *out, const float *scales, const float *bias) const {
        float32x4_t scaled = vmulq_f32(vcvtq_f32_s32(sums), vld1q_f32(scales));
        vst1q_f32(out, vaddq_f32(scaled, vld1q_f32(bias)));
    }
};
#else
using BaselineSums = ScalarSums;
#endif

#ifdef HAS_AVX
// These sums have the type of their lanes. As __m256i or __m512i, GCC would copy them at each step.
struct Avx2Sums {
    enum { WIDTH = 8, ROWS = 4, COLUMNS = 2 };
    __v8si sums;
    WITH_AVX2 void clear() { sums = __v8si{}; }
    WITH_AVX2 void add(const int8_t *weights, const int16_t *pair) {
        __m256i wide = _mm256_cvtepi8_epi16(_mm_loadu_si128((const __m128i *)weights));
        sums += (__v8si)_mm256_madd_epi16(wide, _mm256_set1_epi32(both_of(pair)));
    }
    WITH_AVX2 void store(float *out, const float *scales, const float *bias) const {
        __m256 scaled = _mm256_cvtepi32_ps((__m256i)sums) * _mm256_loadu_ps(scales);
        _mm256_storeu_ps(out, scaled + _mm256_loadu_ps(bias));
    }
};

struct Avx512Sums {
    enum { WIDTH = 16, ROWS = 4, COLUMNS = 4 };
    __v16si sums;
    WITH_AVX512 void clear() { sums = __v16si{}; }
    WITH_AVX512 void add(const int8_t *weights, const int16_t *pair) {
        __m512i wide = _mm512_cvtepi8_epi16(_mm256_loadu_si256((const __m256i *)weights));
        sums = (__v16si)_mm512_dpwssd_epi32((__m512i)sums, wide, _mm512_set1_epi32(both_of(pair)));
    }
    WITH_AVX512 void store(float *out, const float *scales, const float *bias) const {
        __m512 scaled = __builtin_convertvector(sums, __m512) * _mm512_loadu_ps(scales);
        _mm512_storeu_ps(out, scaled + _mm512_loadu_ps(bias));
    }
};
#else
using Avx2Sums = BaselineSums;
using Avx512Sums = BaselineSums;
#endif

// out[row, k] = scales[k] * (sum over i of inputs[row, i] * weights[k, i]) + bias[k]
struct Product {
    float *out;
    const int16_t *inputs;
    const int8_t *weights;
    const float *scales, *bias;
    ptrdiff_t n_rows, n_inputs, n_outputs;  // Whole pairs of inputs, and whole blocks of outputs.
};

// The outputs from `first` on, of the rows from `row` on, with all their sums in registers.
template <class Sums, int ROWS, int COLUMNS>
INLINE void multiply_tile(const Product &p, ptrdiff_t row, ptrdiff_t first) {
    Sums sums[ROWS][COLUMNS];
    for (int r = 0; r < ROWS; r++)
        for (int c = 0; c < COLUMNS; c++) sums[r][c].clear();
    const int8_t *weights = p.weights + first * p.n_inputs;
    const int16_t *inputs = p.inputs + row * p.n_inputs;
    for (ptrdiff_t i = 0; i < p.n_inputs; i += 2)
        for (int c = 0; c < COLUMNS; c++) {
            int block = c * Sums::WIDTH / BLOCK, output = c * Sums::WIDTH % BLOCK;
            const int8_t *column = weights + BLOCK * (block * p.n_inputs + i) + 2 * output;
            for (int r = 0; r < ROWS; r++) sums[r][c].add(column, inputs + r * p.n_inputs + i);
        }
    for (int r = 0; r < ROWS; r++)
        for (int c = 0; c < COLUMNS; c++) {
            ptrdiff_t at = first + c * Sums::WIDTH;
            sums[r][c].store(p.out + (row + r) * p.n_outputs + at, p.scales + at, p.bias + at);
        }
}

// The same outputs of all the rows from `row` on, in tiles as tall as will fit.
template <class Sums, int ROWS, int COLUMNS>
INLINE void multiply_rows(const Product &p, ptrdiff_t row, ptrdiff_t first) {
    for (; row + ROWS <= p.n_rows; row += ROWS) multiply_tile<Sums, ROWS, COLUMNS>(p, row, first);
    if constexpr (ROWS > 1) multiply_rows<Sums, ROWS - 1, COLUMNS>(p, row, first);
}

// All the outputs from `first` on, in tiles as wide as will fit.
template <class Sums, int COLUMNS = Sums::COLUMNS>
INLINE void multiply_columns(const Product p, ptrdiff_t first = 0) {
    constexpr int width = COLUMNS * Sums::WIDTH;
    for (; first + width <= p.n_outputs; first += width)
        multiply_rows<Sums, Sums::ROWS, COLUMNS>(p, 0, first);
    if constexpr (width > BLOCK) multiply_columns<Sums, COLUMNS / 2>(p, first);
}

WITHOUT_VECTORS static void multiply_scalar(Product p) { multiply_columns<ScalarSums>(p); }
WITH_AVX2 static void multiply_avx2(Product p) { multiply_columns<Avx2Sums>(p); }
WITH_AVX512 static void multiply_avx512(Product p) { multiply_columns<Avx512Sums>(p); }

INLINE void multiply(int instructions, Product p) {
    if (instructions == AVX512) multiply_avx512(p);
    else if (instructions == AVX2) multiply_avx2(p);
    else if (instructions == BASELINE) multiply_columns<BaselineSums>(p);
    else multiply_scalar(p);
}
