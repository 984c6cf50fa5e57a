"""Prints reference.tsv: templates on seeded data, each with the value and the
uncertainty that numpy and the package uncertainties give. A line that starts
with "data" holds the CSV, with | between rows, for the templates after it.

    python3 reference.py > reference.tsv
"""

import numpy as np
from uncertainties import correlated_values, nominal_value, std_dev, ufloat, umath

random = np.random.default_rng(1)


def case(action, result, first=""):
    print(f"<< {first} >>" * bool(first) + f"<< {action} | keep >>", f"{nominal_value(result):.13g}", f"{std_dev(result):.13g}", sep="\t")


def measured(low, high):
    value = float(f"{random.uniform(low, high):.5g}")
    error = float(f"{abs(value) * random.uniform(0.001, 0.05):.2g}")
    return ufloat(value, error), f"{value} ± {error}"


for name, function, low, high in [
    ("ln", umath.log, 0.01, 3), ("log10", umath.log10, 1, 1e4), ("exp", umath.exp, -9, 9),
    ("asin", umath.asin, -1, 1), ("acos", umath.acos, -1, 1), ("atan", umath.atan, -9, 9),
]:
    for _ in range(2):
        x, text = measured(low, high)
        print(f"data\tx|{text}")
        case(f'{name} "{text}"', function(x))
        case(f"mul $x ({name} $x)", x * function(x), first=f'$x := mul 1 "{text}"')
        case(f'query "compute" "y=number({name}(x))/x" . | pluck "y" | sum', function(x) / x)

for count in 2, 5, 12:
    values, texts = zip(*(measured(9, 11) for _ in range(count)))
    weights = [x.s**-2 for x in values]
    mean = sum(w * x for w, x in zip(weights, values)) / sum(weights)
    ordered = sorted(values, key=nominal_value)
    print("data\tx|" + "|".join(texts))
    case('pluck "x" . | weightedMean', mean)
    case('pluck "x" . | median', (ordered[(count - 1) // 2] + ordered[count // 2]) / 2)

for count in 3, 4, 9, 25:
    x = np.round(random.uniform(-5, 40, count), 2)
    error = np.round(random.uniform(0.1, 2, count), 2)
    y = np.round(random.uniform(-3, 3) * x + 7 + random.normal(0, error), 3)
    print("data\tx,y,e|" + "|".join(f"{a},{b},{c}" for a, b, c in zip(x, y, error)))
    for option, w in ("", np.ones(count)), ('"error" "e" ', 1 / error):
        line, covariance = np.polyfit(x, y, 1, w=w, cov="unscaled")
        squares = np.sum((w * (y - np.polyval(line, x))) ** 2)
        if not option:
            covariance *= squares / (count - 2)
        slope, intercept = correlated_values(line, covariance)
        fit = f'linearFit "x" "x" "y" "y" {option}.'
        case(f"({fit}).slope", slope)
        case(f"({fit}).intercept", intercept)
        case(f"({fit}).r2", 1 - squares / np.sum((w * (y - np.average(y, weights=w**2))) ** 2))
        case("div $f.intercept $f.slope", intercept / slope, first=f"$f := {fit}")
        if option:
            case(f"({fit}).chi2", squares)
