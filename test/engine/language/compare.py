"""Runs each job's code in Python Polars, and prints those whose result differs from ours. See python.compare.ts."""
import ast, contextlib, io, json, sys, types, warnings

import polars as pl
from polars.testing import assert_frame_equal

warnings.simplefilter("ignore")


def last_value(code, names):
    *before, last = ast.parse(code).body
    exec(compile(ast.Module(before, []), "job", "exec"), names)
    return eval(compile(ast.Expression(last.value), "job", "eval"), names)


def check(job):
    names = {}
    pl.Config.restore_defaults()
    exec(job["prelude"], names)
    with contextlib.redirect_stdout(io.StringIO()):
        value = last_value(job["code"], names)
    if isinstance(value, types.GeneratorType):
        value = list(value)
    if "text" in job:
        assert str(value) == job["text"], f"Python gives {value}, and we give {job['text']}"
        return
    if isinstance(value, pl.Expr):
        value = names["df"].select(value)
    if isinstance(value, pl.Series):
        value = value.to_frame()
    assert_frame_equal(pl.read_ipc_stream(job["table"]), value.lazy().collect(), categorical_as_str=True)


for job in json.load(sys.stdin):
    try:
        check(job)
    except BaseException as error:
        print(job["name"], "->", type(error).__name__, " ".join(str(error).split())[:300])
