"""Prints FLINT's version, and its processor time for one product of random n×n matrices over GF(pᵏ).

The arguments are p, k and n. An extension has the modulus that FLINT chooses.
"""

import ctypes
import importlib
import random
import sys
import time
from collections.abc import Callable

flint = importlib.import_module("flint")


def prime_product(p: int, n: int) -> Callable[[], object]:
    kind, modulus = (flint.nmod_mat, p) if p < 2**64 else (flint.fmpz_mod_mat, flint.fmpz_mod_ctx(p))
    a, b = (kind([[random.randrange(p) for _ in range(n)] for _ in range(n)], modulus) for _ in range(2))
    return lambda: a * b


def extension_product(p: int, k: int, n: int) -> Callable[[], object]:
    """python-flint has no matrices over extensions, so this calls the C library that it has loaded."""
    library = ctypes.CDLL(importlib.import_module("flint.types.nmod_mat").__file__)
    # Each buffer is larger than the structure that it holds. An fmpz below 2⁶² is a plain word.
    field, state, entry, a, b, product = (ctypes.create_string_buffer(4096) for _ in range(6))
    word = ctypes.c_long
    library.fq_default_ctx_init(field, ctypes.byref(word(p)), word(k), b"x")
    library.flint_rand_init(state)
    library.fq_default_init(entry, field)
    library.fq_default_mat_init(product, word(n), word(n), field)
    for matrix in a, b:
        library.fq_default_mat_init(matrix, word(n), word(n), field)
        for place in range(n * n):
            library.fq_default_rand(entry, state, field)
            library.fq_default_mat_entry_set(matrix, word(place // n), word(place % n), entry, field)
    return lambda: library.fq_default_mat_mul(product, a, b, field)


def main() -> None:
    p, k, n = map(int, sys.argv[1:])
    random.seed(0)
    product = prime_product(p, n) if k == 1 else extension_product(p, k, n)
    # The best of the runs that fill a third of a second.
    times: list[float] = []
    while sum(times) < 0.3:
        start = time.process_time()
        product()
        times.append(time.process_time() - start)
    print(flint.__FLINT_VERSION__, min(times))


if __name__ == "__main__":
    main()
