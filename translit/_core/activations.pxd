from libc.stdint cimport int16_t


cdef extern from "activations.h" nogil:
    void quantise(int instructions, int16_t* out, const float* values, float levels, int n)
    void add_rows(int instructions, float* out, const float* first, const float* second, int n)
    void add_tanh(int instructions, float* values, const float* more, int n)
    void lstm_step(
        int instructions, float* output, float* memory, float* gates, const float* from_input,
        int size
    )
    void log_sum_exp(int instructions, double* out, const float* scores, int n)
