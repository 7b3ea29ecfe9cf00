/** What the methods and the examples cite, by the short form in which they cite it. */
const SOURCES = {
  "Ashour and Abo-Kasem (2014)":
    "Bayesian and non-Bayesian estimation for two generalized exponential populations under joint Type II censored " +
    "scheme.",
  "Barndorff-Nielsen (1986)":
    "Inference on full or partial parameters based on the standardized signed log likelihood ratio. Biometrika 73, " +
    "307–322.",
  "Cheng and Amin (1983)":
    "Estimating parameters in continuous univariate distributions with a shifted origin. Journal of the Royal " +
    "Statistical Society B 45, 394–403.",
  "Cramer (2001)":
    "Inference for stress-strength models based on Weinman multivariate exponential samples. Communications in " +
    "Statistics – Theory and Methods 30, 331–346.",
  "DeLong, DeLong and Clarke-Pearson (1988)":
    "Comparing the areas under two or more correlated receiver operating characteristic curves: a nonparametric " +
    "approach. Biometrics 44, 837–845.",
  "Efron (1987)": "Better bootstrap confidence intervals. Journal of the American Statistical Association 82, 171–185.",
  "Efron and Tibshirani (1993)": "An Introduction to the Bootstrap. Chapman and Hall.",
  "Fraser, Reid and Wu (1999)":
    "A simple general formula for tail probabilities for frequentist and Bayesian inference. Biometrika 86, 249–264.",
  "Kazemi and Nicknam (2017)":
    "Estimation of P(X > Y) for inverted exponential-two parameter exponential models (generalized variable " +
    "approach). Journal of Statistics Applications and Probability.",
  "Kotz, Lumelskii and Pensky (2003)": "The Stress-Strength Model and Its Generalizations. World Scientific.",
  "Lawless (1982)": "Statistical Models and Methods for Lifetime Data. Wiley.",
  "Lindley (1980)": "Approximate Bayesian methods. Trabajos de Estadística y de Investigación Operativa 31, 223–245.",
  "Mahmoudi and Zarei (2019)":
    "Some reliability estimates for generalized exponential distribution with presence of k-outliers. Accepted " +
    "October 2019.",
  "Newcombe (2006)":
    "Confidence intervals for an effect size measure based on the Mann–Whitney statistic. Part 2: asymptotic " +
    "methods and evaluation. Statistics in Medicine 25, 559–573.",
  "Rao (2012)":
    "Estimation of reliability in multicomponent stress-strength based on generalized exponential distribution. " +
    "Revista Colombiana de Estadística 35, 67–76.",
  "Skovgaard (1996)": "An explicit large-deviation approximation to one-parameter tests. Bernoulli 2, 145–165.",
  "Swain, Venkatraman and Wilson (1988)":
    "Least-squares estimation of distribution functions in Johnson's translation system. Journal of Statistical " +
    "Computation and Simulation 29, 271–297.",
  "Tierney and Kadane (1986)":
    "Accurate approximations for posterior moments and marginal densities. Journal of the American Statistical " +
    "Association 81, 82–86.",
  "Wilks (1938)":
    "The large-sample distribution of the likelihood ratio for testing composite hypotheses. Annals of Mathematical" +
    " Statistics 9, 60–62.",
} as const;

export type Source = keyof typeof SOURCES;

export const reference = (source: Source): string => `${source}. ${SOURCES[source]}`;
