import type { MethodName } from "../request/types.ts";
import { capital } from "./format.ts";
import type { Source } from "./sources.ts";

export interface MethodNote {
  /** In plain words, for a menu or a table. */
  name: string;
  /** Reads on from "R was estimated by". */
  title: string;
  assumes: string;
  sources: Source[];
}

export const METHOD_NOTES: Record<MethodName, MethodNote> = {
  recommended: {
    name: "Recommended",
    title: "the method with the best measured coverage",
    assumes: "Chooses the method whose intervals came closest to their level in simulations of this kind of model.",
    sources: [],
  },
  mle: {
    name: "Maximum likelihood estimate",
    title: "maximum likelihood",
    assumes: "The estimate alone. It assumes that the two families are right.",
    sources: ["Kotz, Lumelskii and Pensky (2003)"],
  },
  wald: {
    name: "Normal approximation",
    title: "the Wald interval, by the delta method",
    assumes: "Assumes that the estimate of R is normally distributed, which fails in small samples and near 0 or 1.",
    sources: ["Ashour and Abo-Kasem (2014)"],
  },
  logit: {
    name: "Normal approximation, on the logit",
    title: "the Wald interval on the logit of R",
    assumes: "Assumes that the logit of the estimate is normally distributed; its bounds stay within 0 and 1.",
    sources: ["Kotz, Lumelskii and Pensky (2003)"],
  },
  "wald-known-rate": {
    name: "Normal approximation, rate taken as known",
    title: "the Wald interval with the rate treated as known",
    assumes:
      "Assumes two generalized exponentials, and ignores the uncertainty in their common rate, so it is too short.",
    sources: ["Rao (2012)"],
  },
  profile: {
    name: "Likelihood",
    title: "the profile likelihood interval",
    assumes: "Assumes that the likelihood ratio is chi-squared, which holds well in moderate samples.",
    sources: ["Wilks (1938)"],
  },
  rstar: {
    name: "Likelihood, corrected for small samples",
    title: "the modified likelihood root r*",
    assumes: "Corrects the likelihood ratio for small samples; it assumes a regular model and the right families.",
    sources: ["Barndorff-Nielsen (1986)", "Fraser, Reid and Wu (1999)", "Skovgaard (1996)"],
  },
  "boot-p": {
    name: "Bootstrap, percentile",
    title: "the parametric percentile bootstrap",
    assumes: "Redraws data from the fitted model; it assumes that the estimate has little bias or skew.",
    sources: ["Efron and Tibshirani (1993)"],
  },
  "boot-basic": {
    name: "Bootstrap, reflected",
    title: "the parametric basic bootstrap on the logit of R",
    assumes:
      "Redraws data from the fitted model; it assumes that the error of the logit has one distribution for every R.",
    sources: ["Efron and Tibshirani (1993)"],
  },
  "boot-t": {
    name: "Bootstrap, studentized",
    title: "the parametric studentized bootstrap",
    assumes:
      "Redraws data from the fitted model; it assumes that the error over its standard error has one distribution " +
      "for every R.",
    sources: ["Efron and Tibshirani (1993)"],
  },
  "boot-bca": {
    name: "Bootstrap, bias-corrected",
    title: "the parametric BCa bootstrap",
    assumes:
      "Corrects the percentile bootstrap for bias and skew; it assumes a regular model and needs many replicates.",
    sources: ["Efron (1987)"],
  },
  "boot-resample": {
    name: "Bootstrap, resampling the units",
    title: "the percentile bootstrap of the observed units",
    assumes: "Resamples the data and refits; it assumes samples large enough to stand in for their populations.",
    sources: ["Kazemi and Nicknam (2017)"],
  },
  gpq: {
    name: "Simulation, by a generalized pivot",
    title: "a generalized pivotal quantity",
    assumes:
      "Draws the parameters from their pivots. It suits few failures, batches, an estimated threshold, and a " +
      "common shape or sd.",
    sources: ["Kazemi and Nicknam (2017)", "Lawless (1982)"],
  },
  umvue: {
    name: "Unbiased estimate",
    title: "the minimum-variance unbiased estimator",
    assumes:
      "An estimate that is right on average. Each side's one unknown must raise a known F or S to a power, as an " +
      "exponential's scale does, or a Weibull's when its shape is known.",
    sources: ["Cramer (2001)", "Kotz, Lumelskii and Pensky (2003)"],
  },
  exact: {
    name: "Exact",
    title: "inverting an exact pivot",
    assumes:
      "Covers at exactly its level. It serves two exponentials, a normal sample against a number, and a test " +
      "without failures.",
    sources: ["Cramer (2001)", "Lawless (1982)"],
  },
  cramer: {
    name: "Cramer's interval",
    title: "Cramer's interval, with its bounds corrected",
    assumes: "As the exact interval, but with an estimate in place of the pivot's mixture weight.",
    sources: ["Cramer (2001)"],
  },
  bayes: {
    name: "Bayes",
    title: "the posterior mean, with an equal-tailed credible interval",
    assumes: "Assumes the priors: by default flat in each location and in the logarithm of each positive parameter.",
    sources: ["Ashour and Abo-Kasem (2014)"],
  },
  lindley: {
    name: "Bayes, by Lindley's approximation",
    title: "Lindley's approximation to the posterior mean",
    assumes:
      "Corrects the maximum likelihood estimate for the priors and the skew. It gives no interval, and needs data " +
      "that outweigh the priors.",
    sources: ["Lindley (1980)"],
  },
  "tierney-kadane": {
    name: "Bayes, by Tierney and Kadane's approximation",
    title: "Tierney and Kadane's approximation to the posterior mean",
    assumes: "A ratio of two Laplace approximations. It gives no interval, and assumes a posterior with one peak.",
    sources: ["Tierney and Kadane (1986)"],
  },
  "mann-whitney": {
    name: "Ranks, normal approximation",
    title: "the Mann–Whitney statistic",
    assumes: "Assumes no family, only complete and independent samples; it cannot see past the data into a tail.",
    sources: ["DeLong, DeLong and Clarke-Pearson (1988)"],
  },
  ranks: {
    name: "Ranks, with no family",
    title: "a score interval on the ranks",
    assumes: "Assumes no family, and holds where the samples barely overlap; it cannot see past the data into a tail.",
    sources: ["Newcombe (2006)"],
  },
  mps: {
    name: "Maximum product of spacings",
    title: "the maximum product of spacings",
    assumes:
      "Makes the gaps of F between the ordered values as even as it can. Its interval is a percentile bootstrap.",
    sources: ["Cheng and Amin (1983)"],
  },
  "least-squares": {
    name: "Least squares",
    title: "least squares on the distribution function",
    assumes: "Fits F at the ordered values to i/(n + 1). Its interval is a percentile bootstrap.",
    sources: ["Swain, Venkatraman and Wilson (1988)"],
  },
  "weighted-least-squares": {
    name: "Weighted least squares",
    title: "weighted least squares on the distribution function",
    assumes: "As least squares, with more weight on both ends. Its interval is a percentile bootstrap.",
    sources: ["Swain, Venkatraman and Wilson (1988)"],
  },
  "cramer-von-mises": {
    name: "Cramér–von Mises distance",
    title: "the minimum Cramér–von Mises distance",
    assumes: "Fits F at the ordered values to (i − ½)/n. Its interval is a percentile bootstrap.",
    sources: [],
  },
  "anderson-darling": {
    name: "Anderson–Darling distance",
    title: "the minimum Anderson–Darling distance",
    assumes: "A distance that weighs the tails most. Its interval is a percentile bootstrap.",
    sources: [],
  },
  "rank-regression": {
    name: "Rank regression",
    title: "median rank regression",
    assumes:
      "The line of a probability plot, regressing the values on their median ranks. Its interval is a percentile " +
      "bootstrap.",
    sources: [],
  },
  moments: {
    name: "Method of moments",
    title: "the method of moments",
    assumes:
      "Matches as many of a complete sample's moments as there are unknowns. Its interval is a percentile bootstrap.",
    sources: [],
  },
};

/** The methods that take priors, and have an estimate for each loss. */
export const BAYESIAN: MethodName[] = ["bayes", "lindley", "tierney-kadane"];

/** The methods that fit the model in another way than by likelihood. */
export const ESTIMATORS: MethodName[] = [
  "mps",
  "least-squares",
  "weighted-least-squares",
  "cramer-von-mises",
  "anderson-darling",
  "rank-regression",
  "moments",
];

/** Its name in words. `chosen` is the method that `recommended` stands for. */
export function methodTitle(name: MethodName, chosen?: MethodName): string {
  if (name !== "recommended") return METHOD_NOTES[name].name;
  return chosen ? `Recommended: ${methodTitle(chosen)}` : "Recommended";
}

/** A method's warning begins with its code, which a sentence for people does without. */
export function plainWarning(warning: string): string {
  const [, code = "", rest = ""] = /^([a-z-]+): (.*)/s.exec(warning) ?? [];
  if (!Object.hasOwn(METHOD_NOTES, code)) return warning;
  return code === "recommended"
    ? capital(rest.replace(/\bits (?=(lower )?bound)/, "the "))
    : `${methodTitle(code as MethodName)}: ${rest}`;
}
