from libc.stdint cimport uint64_t

from .table cimport mix


cdef inline double uniform(uint64_t* state) noexcept nogil:
    """Draw from [0, 1) with SplitMix64 (Steele et al. 2014)."""
    state[0] += 0x9E3779B97F4A7C15ULL
    return (mix(state[0]) >> 11) / 9007199254740992.0
