"""A stored kernel is loaded without numba's compiler, and behaves as it did when it was compiled."""

import os
import subprocess
import sys

import pytest

KERNELS = """
import numpy as np
from diseasemap.algorithms.compiled import kernel

@kernel
def filled(values, size):
    room = np.empty(size)
    room[:] = values
    return room, np.argmax(room)

@kernel
def hashed(text):
    return hash(text)
"""
START = """
import sys, numba, numpy as np
from kernels import filled, hashed
def report(kernel):
    print(sum(kernel.stats.cache_hits.values()), "numba.np.arraymath" in sys.modules)
"""
FILL = "assert filled(np.array([1.0, 4.0]), 2)[1] == 1; report(filled)\n"


@pytest.fixture(scope="module")
def in_a_new_process(tmp_path_factory):
    folder = tmp_path_factory.mktemp("kernels")
    (folder / "kernels.py").write_text(KERNELS)
    variables = {**os.environ, "NUMBA_CACHE_DIR": str(folder / "cache"), "NUMBA_DISABLE_JIT": "0"}

    def run(script):
        command = [sys.executable, "-B", "-c", START + script]
        return subprocess.check_output(command, cwd=folder, env=variables, text=True).split()

    assert run(FILL + "hashed('a')") == ["0", "True"]
    return run


def test_loading_leaves_the_compiler_asleep_and_errors_as_they_were(in_a_new_process):
    misfit = "try:\n    filled(np.ones(3), 2)\nexcept ValueError:\n    print('refused')"
    assert in_a_new_process(FILL + misfit) == ["1", "False", "refused"]


def test_others_can_compile_afterwards_even_with_a_loaded_kernel(in_a_new_process):
    theirs = "print(numba.njit(lambda values: np.median(filled(values, 3)[0]))(np.array([1.0, 9.0, 2.0])))"
    assert in_a_new_process(FILL + theirs) == ["1", "False", "2.0"]


def test_a_kernel_that_needs_a_part_of_the_compiler_gets_it(in_a_new_process):
    """The secret of Python's hashes reaches LLVM only when numba imports its hashing."""
    assert in_a_new_process("assert hashed('a') == hash('a'); report(hashed)") == ["1", "True"]


def test_a_short_cut_that_fails_costs_no_compilation(in_a_new_process):
    broken = "from diseasemap.algorithms.kernel_cache import loading; del loading._Unpickler\n"
    assert in_a_new_process(broken + FILL) == ["1", "True"]
