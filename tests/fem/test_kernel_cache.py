import pkgutil
import shutil
import subprocess
import sys
from importlib import import_module
from pathlib import Path

from shellcollapse.fem import kernels
from shellcollapse.fem.kernels import jit


def test_an_edit_to_a_helper_in_another_file_is_not_hidden_by_the_cache(tmp_path):
    package = tmp_path / "kernels"
    package.mkdir()
    shutil.copy(Path(jit.__file__), package)
    (package / "outer.py").write_text(
        "from kernels.jit import kernel\nfrom kernels.inner import law\n"
        "@kernel\ndef stress(): return law()\n"
    )

    def run(value):
        source = f"from kernels.jit import helper\n@helper\ndef law(): return {value}\n"
        (package / "inner.py").write_text(source)
        code = "from kernels.outer import stress; print(stress(), len(stress.stats.cache_hits))"
        return subprocess.check_output(
            [sys.executable, "-Bc", code], cwd=tmp_path, text=True
        ).split()

    assert [run(1), run(1), run(2)] == [["1", "0"], ["1", "1"], ["2", "0"]]


def test_no_compiled_function_calls_a_kernel():
    """A kernel's cache holds its machine code alone, which other compiled code cannot link to."""
    compiled = [
        found
        for module in pkgutil.iter_modules(kernels.__path__)
        for found in vars(import_module(f"{kernels.__name__}.{module.name}")).values()
        if hasattr(found, "py_func")
    ]
    cached = {one.py_func.__name__ for one in compiled if "_nrt" not in one.targetoptions}
    assert {"assemble", "factorise"} <= cached
    assert not [one for one in compiled if cached & set(one.py_func.__code__.co_names)]
