# decimals.txt is what Python prints for this script. scripts/record.mjs writes it.
import math
from decimal import *

VALUES = [Decimal(text) for text in ["0.10", "2.675", "-2.5", "7", "1E+3", "0.0000001", "12345678901234567890.123456789"]]
WAYS = [ROUND_HALF_EVEN, ROUND_HALF_UP, ROUND_HALF_DOWN, ROUND_UP, ROUND_DOWN, ROUND_CEILING, ROUND_FLOOR]


def show(*functions):
    outcomes = []
    for function in functions:
        try:
            outcome = function()
            # There is no negative zero here.
            outcomes.append(repr(abs(outcome) if isinstance(outcome, Decimal) and not outcome else outcome))
        except (InvalidOperation, ZeroDivisionError):
            outcomes.append("raises")
    print(" ".join(outcomes))


for a in VALUES:
    for b in [*VALUES, 3]:
        show(lambda: a + b, lambda: b - a, lambda: a * b, lambda: a / b, lambda: a // b, lambda: a % b, lambda: a < b)
    show(lambda: a / 0, lambda: a**2, lambda: a**-1, lambda: -a, lambda: abs(a), a.normalize, lambda: bool(a))
    show(lambda: (int(a), float(a), str(a), round(a), math.floor(a), math.ceil(a), math.trunc(a)), lambda: round(a, 2))
    show(lambda: [str(a.quantize(Decimal("1"), rounding=way)) for way in WAYS])
    show(lambda: f"{a} {a:f} {a:,.2f} {a:>+9.1%} {a:,}", lambda: "%.2f %d %s" % (a, a, a))
    show(lambda: (a == 0.1, a >= 0.1, a == -2.5, a < math.inf, {7: "int", -2.5: "float"}.get(a), a in {Decimal("0.1")}))
show(lambda: sum(VALUES[:3]), lambda: sorted(VALUES)[0], lambda: Decimal(0.1), lambda: Decimal("x"), lambda: math.sqrt(VALUES[4]))
