"""A numba that is newer than any that we know gives a map or a clear message, and never a traceback."""

import os
import subprocess
import sys

import numba
import pytest

from sgl_engine import SglError
from sgl_engine.execution.runtime import Runtime


def run(code, folder):
    environment = {**os.environ, "PYTHONPATH": os.pathsep.join(filter(None, sys.path)), "NUMBA_CACHE_DIR": str(folder)}
    newer = "import numba; numba.__version__ = '9.0.0'\n"
    return subprocess.check_output([sys.executable, "-c", newer + code], env=environment, text=True)


def test_kernels_run_without_its_private_parts(tmp_path):
    code = """
from sgl_engine.kernels import jit, matmul
import numpy as np
with jit.on_compilation(print):
    print(sorted(jit._OPTIONS), matmul.product(np.ones((3, 4)), np.ones((4, 2))).sum())
"""
    assert run(code, tmp_path).strip() == "['error_model', 'fastmath', 'nogil'] 24.0"


def test_a_part_that_has_gone_is_named_with_what_to_install(tmp_path):
    code = """
import numba.extending, sgl_engine
del numba.extending.lower_builtin
try:
    sgl_engine.prepare
except sgl_engine.SglError as error:
    print(error)
"""
    assert "9.0.0 is newer" in (said := run(code, tmp_path))
    assert "numba>=0.55,<" in said


def test_a_kernel_that_no_longer_compiles_ends_the_job_with_a_message():
    with pytest.raises(SglError, match=r"numba.*TypingError"), Runtime() as runtime:
        runtime.call(numba.njit(lambda: open))
