import polars as pl
import polars.selectors as cs
import numpy as np
from datetime import date, datetime, time, timedelta
c = pl.col
nan, inf = float("nan"), float("inf")

N = pl.DataFrame({"g": ["a", "b", "a", "b", "a", None], "i": [3, None, -7, 3, 12, 0], "j": [2, 1, 5, 4, 3, 6], "f": [2.5, -0.5, None, 1000.0, 3.5, 0.125], "x": [1.0, nan, inf, None, -inf, 0.0], "b": [True, False, None, True, True, False]})
S = pl.DataFrame({"g": ["a", "b", "a", "b", "a", None], "s": ["  Émile Roux ", "a-b-c", None, "", "id=42;n=7", "o'neil.x"], "n": ["12", "-7", None, "+3", "007", "1f"], "k": [1, 2, 0, None, -2, 3], "p": ["o", "-", "x", "", None, "."]})
T = pl.DataFrame({"g": ["a", "b", "a", "b", "a", None], "d": [date(2024, 1, 31), date(2024, 2, 29), None, date(2023, 12, 31), date(1969, 7, 20), date(2024, 3, 30)], "t": [datetime(2024, 3, 31, 1, 30), datetime(2024, 3, 31, 3, 30, 15, 250000), None, datetime(2024, 10, 27, 1, 59), datetime(2024, 10, 27, 3, 0), datetime(1999, 12, 31, 23, 59, 59)], "c": [time(0, 0), time(9, 30, 5), None, time(23, 59, 59, 999000), time(12), time(1, 2)], "w": [timedelta(hours=36), timedelta(days=-1, seconds=1), None, timedelta(0), timedelta(minutes=90), timedelta(microseconds=1500)], "k": [1, 2, 3, None, -2, 12], "e": [date(2024, 1, 3), date(2024, 1, 1), date(2024, 1, 3), date(2024, 1, 9), date(2024, 1, 4), date(2024, 1, 2)]}).with_columns(z=c("t").dt.replace_time_zone("Europe/Berlin"))
L = pl.DataFrame({"g": ["a", "b", "a", "b", "a"], "l": [[3, 1, 3], [], None, [None, 5], [7]], "m": [[1, 9], [2], [3], [None, 4], None], "w": [["x", "y"], [], None, ["a", None], ["z"]], "k": [3, 0, 1, None, 7], "r": [{"x": 1, "y": "u"}, {"x": None, "y": "v"}, None, {"x": 4, "y": None}, {"x": 1, "y": "u"}], "a": [[1, 2], [4, 3], None, [None, 5], [6, 6]]}).with_columns(c("a").cast(pl.Array(pl.Int64, 2)))
