// Seeded values of known distributions, made apart from the core. `quantile` gives the truth to compare with.

/** Mulberry32, within (0, 1). */
export function uniforms(seed) {
  let state = Math.imul(seed, 0x9e3779b1);
  return () => {
    state = (state + 0x6d2b79f5) | 0;
    let t = Math.imul(state ^ (state >>> 15), state | 1);
    t ^= t + Math.imul(t ^ (t >>> 7), t | 61);
    return (((t ^ (t >>> 14)) >>> 0) + 0.5) / 2 ** 32;
  };
}

export const gaussian = (u) => Math.sqrt(-2 * Math.log(u())) * Math.cos(2 * Math.PI * u());

/** Φ, by its Taylor series about 0. */
export function normalCdf(z) {
  if (Math.abs(z) > 7) return Number(z > 0);
  let sum = 0;
  for (let term = z, k = 3; sum + term !== sum; term *= (z * z) / k, k += 2) sum += term;
  return 0.5 + (sum * Math.exp((-z * z) / 2)) / Math.sqrt(2 * Math.PI);
}

function inverse(cdf, p) {
  let [low, high] = [-1e3, 1e4];
  for (let step = 0; step < 60; step++)
    [low, high] = cdf((low + high) / 2) < p ? [(low + high) / 2, high] : [low, (low + high) / 2];
  return low;
}

const source = (cdf, one) => ({
  cdf,
  one,
  quantile: (p) => inverse(cdf, p),
  draw: (u, n) => Array.from({ length: n }, () => one(u)),
});
const positive = (cdf) => (x) => (x > 0 ? cdf(x) : 0);

export const normal = (mean, sd) =>
  source(
    (x) => normalCdf((x - mean) / sd),
    (u) => mean + sd * gaussian(u),
  );
export const lognormal = (median, sdlog) =>
  source(
    positive((x) => normalCdf(Math.log(x / median) / sdlog)),
    (u) => median * Math.exp(sdlog * gaussian(u)),
  );
export const weibull = (shape, scale) =>
  source(
    positive((x) => -Math.expm1(-((x / scale) ** shape))),
    (u) => scale * (-Math.log(u())) ** (1 / shape),
  );
export const gumbel = (location, scale) =>
  source(
    (x) => Math.exp(-Math.exp((location - x) / scale)),
    (u) => location - scale * Math.log(-Math.log(u())),
  );
export const loglogistic = (shape, scale) =>
  source(
    positive((x) => 1 / (1 + (x / scale) ** -shape)),
    (u) => scale * (1 / u() - 1) ** (1 / shape),
  );
export const frechet = (shape, scale) =>
  source(
    positive((x) => Math.exp(-((x / scale) ** -shape))),
    (u) => scale * (-Math.log(u())) ** (-1 / shape),
  );

/** With four degrees of freedom. */
export function student(centre, scale) {
  const cdf = (t) => 0.5 + (t * (t * t + 6)) / (2 * (t * t + 4) ** 1.5);
  return source(
    (x) => cdf((x - centre) / scale),
    (u) => centre + (scale * gaussian(u)) / Math.sqrt(-Math.log(u() * u()) / 2),
  );
}

export const mixed = (share, rare, usual) =>
  source(
    (x) => share * rare.cdf(x) + (1 - share) * usual.cdf(x),
    (u) => (u() < share ? rare : usual).one(u),
  );

/** A stationary first-order autoregression. */
export const log = (mean, sd, rho) => ({
  ...normal(mean, sd),
  draw(u, n) {
    let z = gaussian(u);
    return Array.from({ length: n }, () => {
      z = rho * z + Math.sqrt(1 - rho * rho) * gaussian(u);
      return mean + sd * z;
    });
  },
});

/** Values that have moved by `by` along the list. The truth is the distribution at its end. */
export const drifting = (end, by) => ({
  ...end,
  draw: (u, n) => end.draw(u, n).map((x, i) => x - by * (1 - i / (n - 1))),
});

export const rounded = (exact, step) => ({
  ...exact,
  draw: (u, n) => exact.draw(u, n).map((x) => step * Math.round(x / step)),
});
