"""The choice of vector instructions, made at run time."""

_NAMES = ("scalar", "baseline", "avx2", "avx512")

instructions = best_instructions()


def available_instructions():
    """Name the instruction sets that this processor can run, the default last."""
    return _NAMES[:best_instructions() + 1]


def use_instructions(name):
    """Switch the kernels to another set, to test it or to measure its gain."""
    global instructions
    instructions = available_instructions().index(name)
