"""Runs each job of the JSON file that it is given, and puts their answers in that file's place. See python.ts."""
import ast, contextlib, io, json, os, pathlib, sys, types, warnings

import polars as pl

warnings.simplefilter("ignore")
# The answers are the same whether or not this is installed. See departures.ts.
sys.modules["connectorx"] = None
# A schema is an OrderedDict, whose spelling changed with Python 3.12. Ours is the earlier one.
pl.Schema.__repr__ = lambda schema: f"Schema({list(schema.items())})"


def last_value(code, names):
    body = ast.parse(code).body
    last = body.pop().value if isinstance(body[-1], ast.Expr) else ast.Constant(None, lineno=1, col_offset=0)
    exec(compile(ast.Module(body, []), "job", "exec"), names)
    return eval(compile(ast.Expression(last), "job", "eval"), names)


def described(value, names, table):
    if isinstance(value, types.GeneratorType):
        value = list(value)
    if isinstance(value, pl.Expr):
        value = names["df"].select(value)
    if isinstance(value, pl.Series):
        value = value.to_frame()
    if not isinstance(value, (pl.DataFrame, pl.LazyFrame)):
        return {"text": str(value)}
    value.lazy().collect().write_ipc(table)
    return {"table": table}


def answer(job, table):
    names, output = {"__file__": "report.py"}, io.TextIOWrapper(io.BytesIO(), "utf8", newline="", write_through=True)
    os.chdir(job["folder"])
    pl.Config.restore_defaults()
    sys.stdin = io.TextIOWrapper(io.BytesIO(b"a,b\n1,2\n"))
    exec(job["prelude"], names)
    try:
        with contextlib.redirect_stdout(output):
            result = described(last_value(job["code"], names), names, table)
    except (Exception, pl.exceptions.PanicException) as error:
        return {"error": f"{type(error).__name__}: {error}"}
    return {**result, "printed": output.buffer.getvalue().decode()}


file = pathlib.Path(sys.argv[1])
jobs = json.loads(file.read_text(encoding="utf8"))
file.write_text(json.dumps([answer(job, str(file.with_name(f"{at}.arrow"))) for at, job in enumerate(jobs)]))
