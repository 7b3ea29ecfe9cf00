"""Writes events.json: events over several variables, with probabilities from theory or from SciPy's quadrature."""
import json
import math
from pathlib import Path

import numpy as np
from scipy import integrate, optimize, special, stats

Q, phi = stats.norm.sf, stats.norm.pdf


def quad(f, lower, upper, points=None):
    return integrate.quad(f, lower, upper, points=points, limit=2000, epsabs=0, epsrel=1e-11)[0]


def union(*chances):
    """Of independent events."""
    return -math.expm1(sum(math.log1p(-own) for own in chances))


def known(family, **fixed):
    return {"family": family, "fixed": fixed}


def total(first, last, term="x{}"):
    return "(" + " + ".join(term.format(i) for i in range(first, last + 1)) + ")"


def score(first, last):
    """A standard normal that lies along no axis."""
    return f"{total(first, last)}/sqrt({last - first + 1})"


def case(name, variables, works, failure, **more):
    """A number of variables stands for so many standard normals, x1, x2, ..., or for copies of `each`."""
    return {"name": name, "variables": variables, "works": works, "failure": failure, **more}


def integrated():
    x, y, z = stats.weibull_min(9, scale=30), stats.lognorm(0.15, scale=10), stats.gamma(40, scale=0.3)
    v = {"X": known("weibull", shape=9, scale=30), "Y": known("lognormal", meanlog=math.log(10), sdlog=0.15),
         "Z": known("gamma", shape=40, scale=0.3)}
    w, low, high = stats.norm(25, 2), stats.gumbel_r(2, 0.4), stats.norm(20, 1)
    W, copy = known("normal", mean=25, sd=2), {"like": "X"}
    over = lambda given, f: quad(lambda t: given.pdf(t) * f(t), 0.01, 100, list(range(2, 60, 2)))
    either = lambda a, b: a + b - a * b
    units = {"X": v["X"], "X2": copy, "W": W, "Y": v["Y"]}
    yield case("between two stresses", {"L": known("gumbel-max", location=2, scale=0.4), "Y": v["Y"],
               "H": known("normal", mean=20, sd=1)}, "L < Y < H", over(y, lambda t: either(low.sf(t), high.cdf(t))))
    yield case("the larger of two stresses", v, "X > max(Y, Z)", over(x, lambda t: either(y.sf(t), z.sf(t))))
    yield case("unlike units in series", units, "min(X, X2, W) > Y",
               over(y, lambda t: either(either(x.cdf(t), x.cdf(t)), w.cdf(t))))
    yield case("unlike units in parallel", units, "X > Y | X2 > Y | W > Y", over(y, lambda t: x.cdf(t) ** 2 * w.cdf(t)))
    yield case("two of three unlike units", units, "atLeast(2, X > Y, X2 > Y, W > Y)",
               over(y, lambda t: x.cdf(t) ** 2 + 2 * x.cdf(t) * x.sf(t) * w.cdf(t)))
    yield case("a unit in two paths", units, "(W > Y & X > Y) | (W > Y & X2 > Y)",
               over(y, lambda t: either(w.cdf(t), x.cdf(t) ** 2)))
    yield case("a cascade", {"X": v["X"], "X2": copy, "Y": v["Y"]}, "X > Y | X2 > 0.6*Y",
               over(y, lambda t: x.cdf(t) * x.cdf(0.6 * t)))
    yield case("two limits", {"Z": v["Z"]}, "3 < Z < 30", z.cdf(3) + z.sf(30))
    yield case("the largest of a thousand loads", {"W": W, "Y": {**v["Y"], "repeats": 1000}}, "1.2*W > Y",
               over(w, lambda t: -math.expm1(1000 * y.logcdf(1.2 * t))))
    yield case("success that is rare", v, "X < Y & X < Z", over(x, lambda t: y.sf(t) * z.sf(t)), ofSuccess=True)
    width = 1e-3
    near = [2.3 + width * t for t in (-1000, -100, -10, -3, -1, 0, 1, 3, 10, 100, 1000)]
    yield case("a narrow notch", 2, f"5 - x1 > 20*exp(-((x2 - 2.3)/{width})^2)",
               quad(lambda t: phi(t) * Q(5 - 20 * math.exp(-(((t - 2.3) / width) ** 2))), -12, 12, near))
    yield case("a sharp resonance", 2, f"5 - x1 > 20/sqrt(1 + ((x2 - 2.3)/{width})^2)",
               quad(lambda t: phi(t) * Q(5 - 20 / math.hypot(1, (t - 2.3) / width)), -12, 12, near))
    half = width * math.sqrt(math.log(2))
    yield case("a notch in one variable", 1, f"2*exp(-((x1 - 2.3)/{width})^2) < 1", Q(2.3 - half) - Q(2.3 + half))


def sampled():
    uniform, exponential = known("uniform", lower=0, upper=1), known("exponential", scale=1)
    yield case("a plane at 1e-12", 10, f"{score(1, 10)} < {stats.norm.isf(1e-12)}", 1e-12)
    yield case("200 variables", 200, f"{score(1, 200)} < 4.5", Q(4.5))
    yield case("an even chance", 3, f"{score(1, 3)} < 0.2", Q(0.2))
    yield case("success that is rare", 3, f"{score(1, 3)} > 6", Q(6), ofSuccess=True)
    yield case("exponentials at 1e-12", 4, f"{total(1, 4)} < {stats.gamma.isf(1e-12, 4)}", 1e-12, each=exponential)
    yield case("the corner of a cube", 3, f"{total(1, 3)} < 2.999", 1e-9 / 6, each=uniform)
    yield case("beyond a sphere", 4, f"{total(1, 4, 'x{}^2')} < 35", stats.chi2.sf(35, 4))
    yield case("a product of three", 3, "x1*x2*x3 < 40",
               2 * quad(lambda t: special.k0(t) / math.pi * Q(40 / t), 0, 80, [5, 10, 20]))
    yield case("two of four units", 12, f"atLeast(3, {', '.join(score(i, i + 2) + ' < 2.5' for i in (1, 4, 7, 10))})",
               stats.binom.sf(1, 4, Q(2.5)))
    yield case("correlated normals", 3, "x1 + x2 - x3 < 9", Q(9 / math.sqrt(3 + 2 * (0.6 + 0.3))),
               correlations=[["x1", "x2", 0.6], ["x3", "x1", -0.3]])
    # The logs of two lognormals have the correlation log(1 + rho*cv^2)/sdlog^2.
    of_logs = math.log1p(0.7 * math.expm1(0.64)) / 0.64
    yield case("correlated lognormals", 3, "x1*x2/x3 < 5000", Q(math.log(5000) / (0.8 * math.sqrt(3 + 2 * of_logs))),
               each=known("lognormal", meanlog=0, sdlog=0.8), correlations=[["x1", "x2", 0.7]])


def hidden():
    """In each, a search down the slope from the medians finds a mode that is not the whole, or none."""
    a, b, c = score(1, 3), score(4, 6), score(7, 9)

    def load(of, points):
        return quad(lambda t: phi(t) * Q(7 - of(t)), -10, 12, points)

    near = [4 + 1e-3 * t for t in (-1000, -100, -10, -3, -1, 0, 1, 3, 10, 100, 1000)]
    yield case("modes on unlike scales", 9, f"min(1e-6*(5 - {a}), 1e6*(5 - {b}), 5 - {c}) > 0", union(*[Q(5)] * 3))
    yield case("modes multiplied", 9, f"(6 - {a})*(5 - {b})*(5.5 - {c}) > 0", union(Q(5), Q(5.5), Q(6)))
    yield case("a step", 6, f"7 - {a} > ifelse({b} > 6, 100, 0)", union(Q(6), Q(7)))
    yield case("a steep gate", 6, f"7 - {a} > 50*(1 + tanh(200*({b} - 6)))",
               load(lambda t: 50 * (1 + math.tanh(200 * (t - 6))), [5.9, 6, 6.1]))
    yield case("a high power", 6, f"7 - {a} > ({b}/5)^40", load(lambda t: (t / 5) ** 40, [-5.5, -5, 5, 5.5]))
    yield case("a pole", 6, f"7 - {a} > 0.01/(4 - {b})", load(lambda t: 0.01 / (4 - t), near))
    yield case("a notch", 6, f"7 - {a} > 20*exp(-(({b} - 4)/0.001)^2)",
               load(lambda t: 20 * math.exp(-(((t - 4) / 1e-3) ** 2)), near))
    yield case("a resonance", 6, f"7 - {a} > 20/sqrt(1 + (({b} - 4)/0.001)^2)",
               load(lambda t: 20 / math.hypot(1, (t - 4) / 1e-3), near))
    yield case("a thin band", 6, f"{a} < 5 & abs({b} - 2) > 1e-5", union(Q(5), Q(2 - 1e-5) - Q(2 + 1e-5)))
    distance = "((x1 - 2)^2 + (x2 + 2)^2 + x3^2)"
    yield case("an island", 4, f"x4 < 5 & {distance} > 0.05^2", union(Q(5), stats.ncx2.cdf(0.0025, 3, 8)))
    bump = lambda t: stats.ncx2.pdf(t, 3, 8) * (Q(5 - 5 * math.exp(3 - t / 0.001)) - Q(5))
    yield case("an island in a smooth formula", 4, f"5 - x4 > 5*exp(3 - {distance}/0.001)",
               Q(5) + quad(bump, 0, 0.05, [0.003]))
    yield case("two islands in a product", 4, "x4 < 5.5 & ((x1 - 2)^2 + x2^2 + x3^2 - 0.001)*((x1 + 1)^2 + (x2 - 2)^2 + "
               "x3^2 - 0.002) > 0", union(Q(5.5), stats.ncx2.cdf(0.001, 3, 4), stats.ncx2.cdf(0.002, 3, 5)))
    yield case("forty modes in a smooth maximum", 20, f"{total(1, 20, 'x{}^60')}^(1/60) < 5", 40 * Q(5))
    yield case("an island about the medians", 3, f"{total(1, 3, 'x{}^2')} > 1e-4", stats.chi2.cdf(1e-4, 3))
    yield case("ninety modes", 92, " & ".join(f"x{i} + x91 + x92 < 8" for i in range(1, 91)),
               quad(lambda t: phi(t) * -math.expm1(90 * stats.norm.logcdf(8 - t * math.sqrt(2))), -10, 12))


DATA = {
    "a": [6.1, 7.9, 7.2, 5.8, 6.9, 8.3, 7.4, 6.5, 7.0, 7.7],
    "b": [11.4, 10.2, 12.3, 10.9, 9.6, 11.8, 11.1, 10.5, 12.0, 10.8],
    "c": [15.9, 14.1, 15.2, 16.4, 13.8, 14.7, 15.5, 14.9, 16.0, 14.4],
}
VALUES = np.array(list(DATA.values()))


def ordered():
    """P(a < b < c) for three normal samples, with its standard error and its 95% bound by the profile likelihood."""
    nodes, weights = special.roots_hermitenorm(200)

    def failure(theta):
        (a, b, c), sd = theta[:3], np.exp(theta[3:])
        below, above = Q((b + sd[1] * nodes - a) / sd[0]), Q((c - b - sd[1] * nodes) / sd[2])
        return weights @ (below + above - below * above) / weights.sum()

    likelihood = lambda theta: stats.norm.logpdf(VALUES, theta[:3, None], np.exp(theta[3:, None])).sum()
    fit = np.r_[VALUES.mean(1), np.log(VALUES.std(1))]
    slopes = np.array([(failure(fit + step) - failure(fit - step)) / 2e-5 for step in 1e-5 * np.eye(6)])
    within = {"type": "eq", "fun": lambda theta: 2 * (likelihood(fit) - likelihood(theta)) - stats.norm.isf(0.05) ** 2}
    bound = optimize.minimize(lambda theta: -math.log(failure(theta)), fit + [0, 0, 0, 0.2, 0.2, 0.2], method="SLSQP",
                              constraints=within, tol=1e-12)
    error = math.sqrt(slopes**2 @ np.r_[VALUES.var(1) / 10, [1 / 20] * 3])
    return {"failure": failure(fit), "standardError": error, "profile": failure(bound.x)}


def summed():
    """P(b + c > a + 14) under a common sd, where the noncentral t gives an exact bound."""
    margin, squares = VALUES.mean(1) @ [-1, 1, 1] - 14, 10 * VALUES.var(1).sum()
    t = margin / math.sqrt(squares / 27 * 3 / 10)
    centre = optimize.brentq(lambda own: stats.nct.sf(t, 27, own) - 0.05, 0, t)
    return {"failure": Q(margin / math.sqrt(3 * squares / 30)), "exact": Q(centre / math.sqrt(10))}


found = {"integrated": list(integrated()), "sampled": list(sampled()), "hidden": list(hidden()), "data": DATA,
         "ordered": ordered(), "summed": summed()}
Path(__file__).with_name("events.json").write_text(json.dumps(found, indent=2) + "\n")
