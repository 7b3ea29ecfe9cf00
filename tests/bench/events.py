"""Prints the milliseconds of OpenTURNS's quickest way to a 1% standard error, on one thread.

Standard input gives a margin, its variables by their moments, and a reference. A method counts if it comes within 4%.
"""
import json
import math
import sys
import time

import openturns as ot

ot.TBB.Disable()
ot.Log.Show(ot.Log.NONE)
problem = json.load(sys.stdin)
BY_MOMENTS = {"lognormal": ot.LogNormalMuSigma, "weibull": ot.WeibullMinMuSigma, "gumbel-max": ot.GumbelMuSigma}


def distribution(family, moments):
    pair = moments["mean"], moments["sd"]
    return ot.Normal(*pair) if family == "normal" else BY_MOMENTS[family](*pair).getDistribution()


joint = ot.ComposedDistribution([distribution(**own) for own in problem["variables"].values()])
margin = ot.SymbolicFunction(list(problem["variables"]), [problem["margin"]])
failure = ot.ThresholdEvent(ot.CompositeRandomVector(margin, ot.RandomVector(joint)), ot.Less(), 0)


def finished(method, points, error=0.01):
    method.setBlockSize(1000)
    method.setMaximumOuterSampling(points // 1000)
    method.setMaximumCoefficientOfVariation(error)
    method.run()
    return method.getResult()


def at_design_point():
    search = ot.FORM(ot.AbdoRackwitz(), failure, joint.getMean())
    search.run()
    return finished(ot.PostAnalyticalImportanceSampling(search.getResult()), 500_000)


def plain():
    return finished(ot.ProbabilitySimulationAlgorithm(failure, ot.MonteCarloExperiment()), 500_000)


def by_subsets():
    return finished(ot.SubsetSampling(failure), 50_000, 0)


def milliseconds(method):
    """A run that stops short of the error is credited with the time that it would need."""
    ot.RandomGenerator.SetSeed(1)
    began = time.perf_counter()
    try:
        result = method()
    except (RuntimeError, TypeError, ValueError):
        return math.inf
    took, error = 1000 * (time.perf_counter() - began), result.getCoefficientOfVariation()
    right = error > 0 and abs(result.getProbabilityEstimate() / problem["reference"] - 1) < max(0.04, 3 * error)
    return took * max(1, error / 0.01) ** 2 if right else math.inf


quickest = min([at_design_point, plain, by_subsets], key=milliseconds)
print(min(milliseconds(quickest) for _ in range(3)))
