// What a net does between its products. The C library's exp and tanh take one value at a time, and
// differ between systems. These are plain arithmetic, which gives the same bits in any vector.
#pragma once
#include <algorithm>
#include <cmath>
#include <cstring>

#include "simd.h"

enum { SUM_LANES = 16 };

template <class To, class From> INLINE To same_bits(From from) {
    To to;
    std::memcpy(&to, &from, sizeof to);
    return to;
}

// Adding this rounds a float to an integer, and leaves that in the lowest bits of the sum.
static const float ROUNDER = 1.5f * (1 << 23);

// exp(x) = 2^n exp(r), where x = n log 2 + r, to two parts in ten million. x is cut off at ±80.
INLINE float exponential(float x) {
    int32_t bits = same_bits<int32_t>(x), limit = same_bits<int32_t>(80.0f);
    x = same_bits<float>((bits & INT32_MIN) | std::min(bits & INT32_MAX, limit));
    float rounded = x * 1.44269504f + ROUNDER, n = rounded - ROUNDER;
    float r = x - n * 0.693359375f + n * 2.12194440e-4f;  // log 2 in two parts, the first exact.
    float square = r * r;
    float high = (1.0f / 24 + r * (1.0f / 120)) + square * (1.0f / 720);
    float series = (1 + r) + square * ((0.5f + r * (1.0f / 6)) + square * high);
    return same_bits<float>(same_bits<uint32_t>(series) + (same_bits<uint32_t>(rounded) << 23));
}

INLINE float sigmoid(float x) { return 1 / (1 + exponential(-x)); }
INLINE float hyperbolic_tangent(float x) { return 2 * sigmoid(2 * x) - 1; }

// out[k] = the integer nearest to levels * values[k].
INLINE void quantise_body(int16_t *__restrict out, const float *__restrict values, float levels,
                          int n) {
    for (int k = 0; k < n; k++) out[k] = (int16_t)same_bits<int32_t>(values[k] * levels + ROUNDER);
}
DISPATCH(quantise)

// out[k] = first[k] + second[k]
INLINE void add_rows_body(float *__restrict out, const float *__restrict first,
                          const float *__restrict second, int n) {
    for (int k = 0; k < n; k++) out[k] = first[k] + second[k];
}
DISPATCH(add_rows)

// values[k] = tanh(values[k] + more[k])
INLINE void add_tanh_body(float *__restrict values, const float *__restrict more, int n) {
    for (int k = 0; k < n; k++) values[k] = hyperbolic_tangent(values[k] + more[k]);
}
DISPATCH(add_tanh)

// One step of an LSTM, which updates `memory`. The gates, in PyTorch's order, are the sum of the
// parts that come from the last output and from the input. They overwrite the former.
INLINE void lstm_step_body(float *__restrict output, float *__restrict memory,
                           float *__restrict gates, const float *__restrict from_input, int size) {
    for (int k = 0; k < 4 * size; k++) gates[k] += from_input[k];
    float *input_gate = gates, *forget_gate = gates + size;
    float *cell = gates + 2 * size, *output_gate = gates + 3 * size;
    for (int k = 0; k < size; k++) cell[k] *= 2;  // tanh(x) = 2 sigmoid(2x) - 1
    for (int k = 0; k < 4 * size; k++) gates[k] = sigmoid(gates[k]);
    for (int k = 0; k < size; k++)
        memory[k] = forget_gate[k] * memory[k] + input_gate[k] * (2 * cell[k] - 1);
    for (int k = 0; k < size; k++) output[k] = output_gate[k] * hyperbolic_tangent(memory[k]);
}
DISPATCH(lstm_step)

// *out = log(sum of exp(scores[k])), for n a multiple of SUM_LANES.
INLINE void log_sum_exp_body(double *out, const float *scores, int n) {
    float tops[SUM_LANES], sums[SUM_LANES] = {};
    for (int k = 0; k < SUM_LANES; k++) tops[k] = scores[k];
    for (int block = SUM_LANES; block < n; block += SUM_LANES)
#pragma GCC unroll 1
        for (int k = 0; k < SUM_LANES; k++)
            tops[k] = tops[k] > scores[block + k] ? tops[k] : scores[block + k];
    for (int half = SUM_LANES / 2; half; half /= 2)
        for (int k = 0; k < half; k++) tops[k] = std::max(tops[k], tops[k + half]);
    float top = tops[0];
    for (int block = 0; block < n; block += SUM_LANES)
#pragma GCC unroll 1
        for (int k = 0; k < SUM_LANES; k++) sums[k] += exponential(scores[block + k] - top);
    for (int half = SUM_LANES / 2; half; half /= 2)
        for (int k = 0; k < half; k++) sums[k] += sums[k + half];
    *out = top + std::log((double)sums[0]);
}
DISPATCH(log_sum_exp)
