// Small dense matrices, stored by rows, and real roots of polynomials.

/** Factors `a` in place, with row exchanges noted in `pivots`. Returns the determinant's sign. */
function factor(a, n, pivots) {
  let sign = 1;
  for (let k = 0; k < n; k++) {
    let best = k;
    for (let i = k + 1; i < n; i++) {
      if (Math.abs(a[i * n + k]) > Math.abs(a[best * n + k])) best = i;
    }
    pivots[k] = best;
    for (let j = 0; best !== k && j < n; j++) {
      const kept = a[k * n + j];
      a[k * n + j] = a[best * n + j];
      a[best * n + j] = kept;
    }
    sign *= Math.sign(a[k * n + k]) * (best === k ? 1 : -1);
    for (let i = k + 1; i < n; i++) {
      const ratio = (a[i * n + k] /= a[k * n + k]);
      for (let j = k + 1; j < n; j++) a[i * n + j] -= ratio * a[k * n + j];
    }
  }
  return sign;
}

/** Overwrites `b` with the solution of a x = b, for a matrix that `factor` has prepared. */
function substitute(a, n, pivots, b) {
  for (let i = 0; i < n; i++) {
    let sum = b[pivots[i]];
    b[pivots[i]] = b[i];
    for (let j = 0; j < i; j++) sum -= a[i * n + j] * b[j];
    b[i] = sum;
  }
  for (let i = n - 1; i >= 0; i--) {
    for (let j = i + 1; j < n; j++) b[i] -= a[i * n + j] * b[j];
    b[i] /= a[i * n + i];
  }
}

/**
 * Whether every eigenvalue has a negative real part.
 *
 * The map (s - J)⁻¹(s + J) takes the left half-plane into the unit disc, so its powers die out
 * exactly then. Unlike the characteristic polynomial, this copes with widely spread rates.
 */
function isStable(jacobian, n) {
  let s = 0;
  for (let i = 0; i < n; i++) s += Math.abs(jacobian[i * n + i]) / n;
  const left = jacobian.map((x) => -x);
  const pivots = new Int32Array(n);
  for (let i = 0; i < n; i++) left[i * n + i] += s;
  factor(left, n, pivots);
  let power = new Float64Array(n * n);
  let next = new Float64Array(n * n);
  const column = new Float64Array(n);
  for (let j = 0; j < n; j++) {
    for (let i = 0; i < n; i++) column[i] = jacobian[i * n + j] + (i === j ? s : 0);
    substitute(left, n, pivots, column);
    power.set(column, j * n); // the transpose, which has the same eigenvalues
  }
  for (let doubling = 0; doubling < 56; doubling++) {
    let size = 0;
    for (let i = 0; i < n; i++) {
      for (let j = 0; j < n; j++) {
        let sum = 0;
        for (let k = 0; k < n; k++) sum += power[i * n + k] * power[k * n + j];
        next[i * n + j] = sum;
        size += Math.abs(sum);
      }
    }
    if (!(size > 0.5 && size < 1e30)) return size <= 0.5;
    [power, next] = [next, power];
  }
  return false;
}

/** The roots between `low` and `high` at which a polynomial changes sign; highest power first. */
function realRoots(coefficients, low, high) {
  const c = Array.from(coefficients);
  while (c[0] === 0) c.shift();
  if (c.length < 2) return [];
  const sign = (x) => {
    let sum = 0;
    for (let i = 0; i < c.length; i++) sum = sum * x + c[i];
    return Math.sign(sum);
  };
  high = Math.min(high, 1 + Math.max(...c.map((x) => Math.abs(x / c[0]))));
  const slope = c.slice(0, -1).map((x, i) => x * (c.length - 1 - i));
  // Between two turning points there is at most one root.
  const fences = [low, ...realRoots(slope, low, high), high];
  const roots = [];
  for (let i = 1; i < fences.length; i++) {
    let [a, b] = [fences[i - 1], fences[i]];
    const first = sign(a);
    if (!(first * sign(b) < 0)) continue;
    for (let middle = (a + b) / 2; a < middle && middle < b; middle = (a + b) / 2) {
      if (sign(middle) === first) a = middle;
      else b = middle;
    }
    roots.push(b);
  }
  return roots;
}
