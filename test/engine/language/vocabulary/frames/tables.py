import polars as pl
import polars.selectors as cs
from datetime import date, datetime, time, timedelta
def sales():
    return pl.DataFrame({"shop": ["n", "s", "n", None, "s", "n"], "item": ["tea", "jam", "jam", "tea", "tea", "tea"], "qty": [3, None, 5, 2, 2, 7], "price": [1.5, 2.25, None, 4.0, 0.5, 1.5], "paid": [True, False, None, True, True, False]})
def shops():
    return pl.DataFrame({"shop": ["n", "e", None, "s"], "boss": ["Ana", "Ben", "Cy", "Di"], "qty": [1, 2, 3, 4]})
def ticks():
    return pl.DataFrame({"at": [datetime(2024, 1, 30, 23), datetime(2024, 1, 31, 0, 30), datetime(2024, 1, 31, 1), datetime(2024, 2, 1, 12), datetime(2024, 2, 5), datetime(2024, 3, 31, 2)], "g": ["a", "b", "a", "a", "b", "a"], "v": [1, 2, None, 4, 5, 6]})
def nested():
    return pl.DataFrame({"id": [1, 2, 3, 4], "xs": [[1, 2], [], None, [None]], "ys": [["a", "b"], [], None, ["c"]], "p": [{"x": 1, "y": "a"}, {"x": None, "y": "b"}, None, {"x": 4, "y": None}]})
def odd():
    return pl.DataFrame({"": [1, 2, 2], "a b": ["x", "y", "y"], "2024": [1.5, None, 3.0], "__proto__": [True, False, True], "é\"\n": ["p", "q", None]})
def nums():
    return pl.DataFrame({"a": [1, 2, 3, 4], "b": [0.5, None, float("nan"), 8.0], "c": [10, 20, 20, 5]})
CSV = b"id,name,score,day\n1,Ann,1.5,2024-01-02\n2,,NA,2024-02-03\n3,\"C, c\",3,2024-03-04\n"
