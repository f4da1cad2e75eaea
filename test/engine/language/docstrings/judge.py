"""Runs each example in Python Polars, and prints how our answers compare. The folder holds what answer.compare.ts wrote."""
import ast, collections, contextlib, importlib, io, json, os, pathlib, re, sys, types, warnings

import polars as pl
from polars.testing import assert_frame_equal

warnings.simplefilter("ignore")
folder = pathlib.Path(sys.argv[1])
(folder / "python").mkdir()
os.chdir(folder / "python")
TABLES = (pl.DataFrame, pl.LazyFrame, pl.Series)
RUNS = 4


def described(value):
    if isinstance(value, TABLES):
        frame = value.to_frame() if isinstance(value, pl.Series) else value.lazy().collect()
        return {"kind": type(value).__name__, "table": frame.clone()}
    if isinstance(value, types.GeneratorType):
        value = list(value)
    if isinstance(value, (list, tuple)) and any(isinstance(item, TABLES) for item in value):
        return {"items": [described(item) for item in value]}
    if isinstance(value, dict) and any(isinstance(item, TABLES) for item in value.values()):
        return {"items": [described(part) for pair in value.items() for part in pair]}
    # An expression, a class or an object that shows only its address has no value to compare.
    if isinstance(value, pl.Expr) or value is pl.Config or " at 0x" in repr(value):
        return {"opaque": True}
    return {"text": repr(value)}


def answers(example):
    # As in Polars' own doctests, an example sees the names of its module.
    names, given = {**vars(importlib.import_module(example["module"])), "pl": pl, "dirpath": pathlib.Path(".")}, []
    pl.Config.restore_defaults()
    for statement in example["statements"]:
        tree, printed, value = ast.parse(statement["code"]), io.StringIO(), None
        try:
            with contextlib.redirect_stdout(printed):
                if tree.body and isinstance(tree.body[0], ast.Expr):
                    value = eval(compile(ast.Expression(tree.body[0].value), "example", "eval"), names)
                else:
                    exec(compile(tree, "example", "exec"), names)
            given.append({**described(value), "printed": printed.getvalue()})
        except Exception as error:
            if isinstance(error, ImportError) and not statement["raises"]:
                break
            if not statement["raises"]:
                raise
            given.append({"error": str(error)})
    return given


def in_order(frame):
    rows = [repr(row) for row in frame.rows()]
    return frame[sorted(range(len(rows)), key=rows.__getitem__)] if rows else frame


def rounded(text):
    return re.sub(r"\d+\.\d{12,}", lambda number: f"{float(number[0]):.10g}", text)


def assert_same(ours, theirs, rigour):
    """A rigour of 0 compares all, 1 lets rows and lines come in any order, and 2 compares only kinds and types."""
    lines = lambda text: text if rigour == 0 else sorted(text.splitlines()) if rigour == 1 else bool(text)
    assert ("error" in ours) == ("error" in theirs), f"Python raises {theirs.get('error')}"
    printed = [one.get("printed", "") for one in (ours, theirs)]
    assert lines(printed[0]) == lines(printed[1]), f"we print {printed[0]}, and Python {printed[1]}"
    if "table" in theirs:
        assert ours.get("kind") == theirs["kind"], f"we give {ours.get('kind') or ours.get('text')} for a {theirs['kind']}"
        left, right = ours["table"], theirs["table"]
        left = pl.read_ipc_stream(left) if isinstance(left, str) else left
        arrange = [lambda frame: frame, in_order, pl.DataFrame.clear][rigour]
        assert_frame_equal(arrange(left), arrange(right), categorical_as_str=True, rel_tol=1e-9, abs_tol=1e-12)
    elif "items" in theirs:
        assert len(ours.get("items", ())) == len(theirs["items"]), "the number of items differs"
        for pair in zip(ours["items"], theirs["items"]):
            assert_same(*pair, rigour)
    elif "text" in theirs:
        assert lines(rounded(ours.get("text", ""))) == lines(rounded(theirs["text"])), f"we give {ours.get('text')}, and Python {theirs['text']}"


def difference(ours, theirs, rigour):
    try:
        return assert_same(ours, theirs, rigour)
    except Exception as error:
        return str(error)


def misses(example, theirs, ours):
    reruns = None
    for at, (statement, answer) in enumerate(zip(example["statements"], theirs)):
        mine = ours[at] if at < len(ours) else {"error": "Polars aborted the process."}
        if "error" in mine and "error" not in answer:
            yield "refused", statement["code"], mine["error"]
            continue
        cause = difference(mine, answer, int(statement["anyOrder"]))
        if cause:
            # We are held only to what Python itself gives every time.
            reruns = reruns or [answers(example) for _ in range(RUNS)]
            steady = (rigour for rigour in (0, 1) if not any(difference(run[at], answer, rigour) for run in reruns))
            cause = difference(mine, answer, max(next(steady, 2), statement["anyOrder"]))
        if cause:
            yield "different", statement["code"], cause


def brief(text, length):
    return " ".join(text.split())[:length]


left_out, parts, lines = collections.defaultdict(list), collections.defaultdict(list), []
for at, example in enumerate(json.loads((folder / "examples.json").read_text())):
    try:
        theirs = answers(example)
    except BaseException as error:
        left_out[f"fail in Python with {type(error).__name__}"].append(example["name"])
        continue
    if all(answer == {"text": "None", "printed": ""} for answer in theirs):
        left_out["show nothing without their skipped lines, a server or another library"].append(example["name"])
        continue
    found = list(misses(example, theirs, json.loads((folder / f"{at}.json").read_text())))
    parts[example["name"].split(".")[0]].append(not found)
    # What follows a refusal may only be its consequence.
    for how, code, cause in found[:1] if found and found[0][0] == "refused" else found:
        lines.append(f"{how} {example['name']}: {brief(cause, 260)}\n    >>> {brief(code, 160)}")

print(*sorted(lines), sep="\n")
for reason, names in left_out.items():
    print(f"\nNot runnable: {len(names)} {reason}:", ", ".join(names))
print("\nBy module:", ", ".join(f"{name} {sum(part)}/{len(part)}" for name, part in parts.items()))
same, runnable = sum(map(sum, parts.values())), sum(map(len, parts.values()))
print(f"{same} of {runnable} runnable examples of Polars {pl.__version__} give Python's answer: {same / max(runnable, 1):.1%}")
