// Each named family as a user might type it.

const LINE = { support: {} };
const UNIT = { support: { lower: 0, upper: 1 } };

/** By another route than the named family's own, where there is one. A parameter in `real` has either sign. */
const TWINS = {
  normal: ["cdf", "pnorm((x - mean)/sd)", { mean: 9, sd: 2 }, { ...LINE, real: ["mean"] }],
  lognormal: ["pdf", "dnorm((log(x) - meanlog)/sdlog)/(x*sdlog)", { meanlog: 2, sdlog: 0.4 }, { real: ["meanlog"] }],
  weibull: ["cdf", "1 - exp(-(x/scale)^shape)", { shape: 3, scale: 9 }],
  weibull3: [
    "survival",
    "exp(-((x - location)/scale)^shape)",
    { shape: 3, scale: 9, location: 4 },
    { support: { lower: "location" }, real: ["location"] },
  ],
  gamma: ["pdf", "x^(shape - 1)*exp(-x/scale)/(gamma(shape)*scale^shape)", { shape: 4, scale: 2 }],
  loglogistic: ["cdf", "x^shape/(x^shape + scale^shape)", { shape: 5, scale: 9 }],
  "gumbel-max": ["cdf", "exp(-exp((location - x)/scale))", { location: 9, scale: 2 }, { ...LINE, real: ["location"] }],
  "gumbel-min": [
    "survival",
    "exp(-exp((x - location)/scale))",
    { location: 9, scale: 1 },
    { ...LINE, real: ["location"] },
  ],
  exponential: ["pdf", "exp(-x/scale)/scale", { scale: 9 }],
  "shifted-exponential": [
    "survival",
    "exp((location - x)/scale)",
    { location: 2, scale: 5 },
    { support: { lower: "location" }, real: ["location"] },
  ],
  "inverted-exponential": ["cdf", "exp(-scale/x)", { scale: 9 }],
  "generalized-exponential": ["cdf", "(1 - exp(-rate*x))^shape", { shape: 3, rate: 0.2 }],
  gev: [
    "survival",
    "1 - exp(-exp(-log1p(shape*(x - location)/scale)/shape))",
    { location: 9, scale: 2, shape: 0.2 },
    { ...LINE, real: ["location", "shape"] },
  ],
  frechet: ["cdf", "exp(-(scale/x)^shape)", { shape: 4, scale: 9 }],
  logistic: [
    "cdf",
    "(1 + tanh((x - location)/(2*scale)))/2",
    { location: 9, scale: 1 },
    { ...LINE, real: ["location"] },
  ],
  uniform: ["pdf", "1/(upper - lower)", { lower: 2, upper: 9 }, { support: { lower: "lower", upper: "upper" } }],
  triangular: [
    "pdf",
    "((x - lower)/(mode - lower) + (upper - x)/(upper - mode)" +
      " - abs((x - lower)/(mode - lower) - (upper - x)/(upper - mode)))/(upper - lower)",
    { lower: 2, mode: 4, upper: 9 },
    { support: { lower: "lower", upper: "upper" } },
  ],
  beta: ["pdf", "x^(shape1 - 1)*(1 - x)^(shape2 - 1)/beta(shape1, shape2)", { shape1: 4, shape2: 2 }, UNIT],
  kumaraswamy: ["pdf", "shape1*shape2*x^(shape1 - 1)*(1 - x^shape1)^(shape2 - 1)", { shape1: 4, shape2: 2 }, UNIT],
  burr: ["survival", "exp(-shape2*log(1 + (x/scale)^shape1))", { shape1: 4, shape2: 1, scale: 9 }],
  lomax: ["pdf", "shape*scale^shape/(scale + x)^(shape + 1)", { shape: 1.5, scale: 9 }],
  rayleigh: ["pdf", "x/scale^2*exp(-x^2/(2*scale^2))", { scale: 9 }],
  lindley: ["pdf", "rate^2/(rate + 1)*(1 + x)*exp(-rate*x)", { rate: 0.3 }],
  gompertz: ["survival", "exp(shape - shape*exp(rate*x))", { shape: 0.1, rate: 0.3 }],
  "birnbaum-saunders": ["cdf", "pnorm((x - scale)/(shape*sqrt(x*scale)))", { shape: 0.4, scale: 9 }],
  "inverse-gaussian": ["pdf", "sqrt(shape/(2*pi*x^3))*exp(-shape*(x - mean)^2/(2*mean^2*x))", { mean: 9, shape: 40 }],
  "exponentiated-weibull": ["cdf", "exp(power*log1p(-exp(-(x/scale)^shape)))", { shape: 2, scale: 9, power: 1.5 }],
};

export function typedTwin(name) {
  const [kind, formula, truth, { real = [], support } = {}] = TWINS[name];
  const parameters = Object.fromEntries(Object.keys(truth).map((key) => [key, real.includes(key) ? {} : { lower: 0 }]));
  return { family: { [kind]: formula, parameters, support }, truth };
}
