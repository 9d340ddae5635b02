"""Compiles the kernels with numba once, and afterwards loads the machine code without it.

Importing numba and reading its own cache takes longer than solving most fault trees; llvmlite alone loads in a tenth
of that. The code takes plain pointers and needs no runtime, and ctypes releases the GIL while it runs.
"""

import contextlib
import ctypes
import hashlib
import inspect
import os
import threading
from collections.abc import Callable
from pathlib import Path
from types import FunctionType, ModuleType
from typing import Any

import numpy as np

from hazgraph.errors import InputError
from hazgraph.logic import kernels
from hazgraph.output import write_files
from hazgraph.progress import report

_ARRAYS = {kernels.Ints: "int32", kernels.Longs: "int64", kernels.Floats: "float64"}
_lock = threading.Lock()
_loaded: dict[Callable[..., int], tuple[Any, list[Any]]] = {}
_engines: list[object] = []  # they own the memory that the code lives in


def run(kernel: Callable[..., int], *arguments: Any) -> int:
    """Call the compiled form of a kernel with numpy arrays and numbers."""
    with _lock:
        if kernel not in _loaded:
            _load(inspect.getmodule(kernel) or kernels)
    function, dtypes = _loaded[kernel]
    raw = []
    for argument, dtype in zip(arguments, dtypes, strict=True):
        if dtype and not (argument.dtype == dtype and argument.flags.c_contiguous):
            raise TypeError(f"{kernel.__name__} needs a contiguous array of {dtype}")
        raw.append(argument.ctypes.data if dtype else argument)
    return int(function(*raw))


def _parameters(kernel: Callable[..., int]) -> list[Any]:
    return [kind for name, kind in kernel.__annotations__.items() if name != "return"]


def _load(module: ModuleType) -> None:
    import llvmlite
    import llvmlite.binding as llvm

    llvm.initialize_native_target()
    llvm.initialize_native_asmprinter()
    functions = [f for f in vars(module).values() if inspect.isfunction(f) and f.__module__ == module.__name__]
    entries = [function for function in functions if function not in kernels.helpers and function is not kernels.helper]
    host = llvm.get_process_triple(), llvm.get_host_cpu_name(), llvm.get_host_cpu_features().flatten()
    machine = llvm.Target.from_triple(host[0]).create_target_machine(host[1], host[2], opt=3, jit=True)
    sources = [Path(each or "").read_bytes() for each in (module.__file__, kernels.__file__, __file__)]
    key = hashlib.sha256(repr((sources, host, llvmlite.__version__)).encode()).hexdigest()[:24]
    path = Path(os.environ.get("XDG_CACHE_HOME") or os.path.expanduser("~/.cache"), "hazgraph", f"{key}.o")  # noqa: PTH111
    code = _cached(path)
    if code is None:
        report("compiling the solver, which is needed only once")
        code = machine.emit_object(_compiled(module, entries))
        with contextlib.suppress(InputError):  # without a cache it is only slower
            write_files({path: hashlib.sha256(code).digest() + code})
    engine = llvm.create_mcjit_compiler(llvm.parse_assembly(""), machine)
    engine.add_object_file(llvm.ObjectFileRef.from_data(code))
    engine.finalize_object()
    _engines.append(engine)
    for entry in entries:
        kinds = _parameters(entry)
        types = [ctypes.c_void_p if k in _ARRAYS else ctypes.c_double if k is float else ctypes.c_int64 for k in kinds]
        function = ctypes.CFUNCTYPE(ctypes.c_int64, *types)(engine.get_function_address(f"hazgraph_{entry.__name__}"))
        _loaded[entry] = function, [np.dtype(_ARRAYS[kind]) if kind in _ARRAYS else None for kind in kinds]


def _cached(path: Path) -> bytes | None:
    try:
        content = path.read_bytes()
    except OSError:
        return None
    return content[32:] if hashlib.sha256(content[32:]).digest() == content[:32] else None


def _compiled(module: ModuleType, entries: list[FunctionType]) -> Any:
    """One LLVM module with a C function for each entry."""
    import llvmlite.binding as llvm
    import numba

    scope: dict[str, Any] = vars(kernels) | vars(module)
    options = {"error_model": "numpy", "_nrt": False, "forceinline": True}
    for function in kernels.helpers:
        if function in scope.values():
            scope[function.__name__] = numba.njit(**options)(FunctionType(function.__code__, scope))
    whole = llvm.parse_assembly("")
    for entry in entries:
        types = [
            numba.types.CPointer(getattr(numba, _ARRAYS[kind])) if kind in _ARRAYS else numba.typeof(kind(0))
            for kind in _parameters(entry)
        ]
        built = numba.cfunc(numba.int64(*types), **options)(FunctionType(entry.__code__, scope))
        part = llvm.parse_assembly(built.inspect_llvm())
        part.get_function(built.native_name).name = f"hazgraph_{entry.__name__}"
        whole.link_in(part)
    # Whatever is still undefined must come from the C library, or the cached code would crash without numba.
    outside = [f.name for f in whole.functions if f.is_declaration and not f.name.startswith("llvm.")]
    if outside:
        raise RuntimeError(f"the kernels need {outside}, which this version of numba did not inline")
    return whole
