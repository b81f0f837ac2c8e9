"""A Python host with ctypes alone. Usage: host.py PATH-OF-libscheme.so"""

import ctypes
import itertools
import sys
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from ctypes import POINTER, byref, c_char_p, c_double, c_int, c_int64, c_size_t, c_void_p

SCM = c_void_p
OUT = POINTER(SCM)
CALLBACK = ctypes.CFUNCTYPE(SCM, c_void_p, c_size_t, POINTER(SCM))
RELEASE = ctypes.CFUNCTYPE(None, c_void_p)


class Limits(ctypes.Structure):
    _fields_ = (
        ("seconds", c_double),
        ("bytes", c_size_t),
        ("stack_bytes", c_size_t),
        ("interrupt", c_void_p),
    )


lib = ctypes.CDLL(sys.argv[1])
lib.scmx_try_eval_limited.argtypes = [c_char_p, SCM, POINTER(Limits), OUT]
lib.scmx_try_call.argtypes = [SCM, c_size_t, POINTER(SCM), OUT]
lib.scmx_try_lookup.argtypes = [SCM, c_char_p, OUT]
lib.scmx_try_define.argtypes = [SCM, c_char_p, SCM, OUT]
lib.scmx_try_make_closure.argtypes = [
    c_char_p,
    c_int,
    c_int,
    c_int,
    CALLBACK,
    c_void_p,
    RELEASE,
    OUT,
]
lib.scmx_try_from_int64.argtypes = [c_int64, OUT]
lib.scmx_try_from_utf8.argtypes = [c_char_p, c_size_t, OUT]
lib.scmx_try_to_int64.argtypes = [SCM, POINTER(c_int64), OUT]
lib.scmx_try_to_utf8.argtypes = [SCM, POINTER(c_void_p), POINTER(c_size_t), OUT]
lib.scmx_error_message.argtypes, lib.scmx_error_message.restype = [SCM], c_void_p
lib.scmx_fail.argtypes, lib.scmx_fail.restype = [c_char_p], SCM
lib.scmx_free.argtypes = [c_void_p]
lib.scmx_open_scope.restype = c_size_t
lib.scmx_close_scope.argtypes = [c_size_t]

Datum = int | str


class SchemeError(Exception):
    """Its message is the description of a Scheme exception."""


def take_text(text: c_void_p, length: int = -1) -> str:
    try:
        return ctypes.string_at(text, length).decode()
    finally:
        lib.scmx_free(text)


def attempt(function: Callable[..., int], *arguments: object) -> SCM:
    out = SCM()
    if function(*arguments, byref(out)):
        raise SchemeError(take_text(c_void_p(lib.scmx_error_message(out))))
    return out


@contextmanager
def scope() -> Iterator[None]:
    """The collector cannot see Python's memory, so values are held by a handle scope."""
    mark = lib.scmx_open_scope()
    try:
        yield
    finally:
        lib.scmx_close_scope(mark)


def to_scheme(datum: Datum) -> SCM:
    if isinstance(datum, str):
        text = datum.encode()
        return attempt(lib.scmx_try_from_utf8, text, len(text))
    if c_int64(datum).value != datum:
        raise OverflowError(datum)
    return attempt(lib.scmx_try_from_int64, datum)


def from_scheme(value: SCM) -> Datum:
    number, text, length = c_int64(), c_void_p(), c_size_t()
    if not lib.scmx_try_to_int64(value, byref(number), None):
        return number.value
    attempt(lib.scmx_try_to_utf8, value, byref(text), byref(length))
    return take_text(text, length.value)


def evaluate(source: str, seconds: float = 0) -> Datum:
    with scope():
        limits = byref(Limits(seconds=seconds))
        return from_scheme(attempt(lib.scmx_try_eval_limited, source.encode(), None, limits))


def call(name: str, *arguments: Datum) -> Datum:
    with scope():
        procedure = attempt(lib.scmx_try_lookup, None, name.encode())
        values = (SCM * len(arguments))(*map(to_scheme, arguments))
        return from_scheme(attempt(lib.scmx_try_call, procedure, len(values), values))


# A closure's user data is its key here.
functions: dict[int, Callable[..., Datum]] = {}
keys = itertools.count(1)


def trampoline(key: int, count: int, values: "ctypes._Pointer[SCM]") -> int | None:
    try:
        return to_scheme(functions[key](*map(from_scheme, values[:count]))).value
    except Exception as error:  # noqa: BLE001 - none may reach the library
        return int(lib.scmx_fail(f"{type(error).__name__}: {error}".encode()))


def release(key: int) -> None:
    del functions[key]


TRAMPOLINE, RELEASER = CALLBACK(trampoline), RELEASE(release)


def define(name: str, function: Callable[..., Datum]) -> None:
    key = next(keys)
    functions[key] = function
    with scope():
        closure = attempt(
            lib.scmx_try_make_closure, name.encode(), 0, 0, 1, TRAMPOLINE, key, RELEASER
        )
        attempt(lib.scmx_try_define, None, name.encode(), closure)


def failure(source: str, seconds: float = 0) -> str:
    try:
        return str(evaluate(source, seconds))
    except SchemeError as error:
        return str(error)


def main() -> None:
    prices = {"tea": 3, "café": 4}
    define("price", prices.__getitem__)
    evaluate("(define (bill item n) (gc) (* n (price item))) 0")
    print("bill:", call("bill", "café", 2))
    print("host error:", evaluate('(catch #t (lambda () (price "gin")) (lambda (key . _) key))'))
    print("script error:", failure('(error "out of tea")'))
    print("limit:", failure("(let loop () (loop))", seconds=0.05))
    with ThreadPoolExecutor(4) as pool:
        print("threads:", sum(pool.map(lambda n: int(call("bill", "tea", n)), range(100))))


if __name__ == "__main__":
    main()
