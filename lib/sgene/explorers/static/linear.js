// Small dense matrices, stored by rows, and the zeros of a function.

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
  const pivots = [];
  for (let i = 0; i < n; i++) left[i * n + i] += s;
  factor(left, n, pivots);
  let power = jacobian.slice();
  let next = jacobian.slice();
  const column = jacobian.slice(0, n);
  for (let j = 0; j < n; j++) {
    for (let i = 0; i < n; i++) column[i] = jacobian[i * n + j] + (i === j ? s : 0);
    substitute(left, n, pivots, column);
    for (let i = 0; i < n; i++) power[i * n + j] = column[i];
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

/**
 * The zeros of `f` from `low` to `high`, by a scan and bisection.
 *
 * Where |f| dips between samples, the bottom of the dip is sought, since it may hide two zeros.
 */
function zeros(f, low, high, count) {
  const step = (high - low) / count;
  const bisect = (a, b) => {
    const positive = f(a) > 0;
    for (let halving = 0; halving < 42; halving++) {
      if (f((a + b) / 2) > 0 === positive) a = (a + b) / 2;
      else b = (a + b) / 2;
    }
    return (a + b) / 2;
  };
  const hiddenPair = (from, to, side) => {
    for (let [a, b] = [from, to]; b - a > 1e-7; ) {
      const [p, q] = [0.55 * a + 0.45 * b, 0.45 * a + 0.55 * b];
      const height = side * f(p);
      if (height < 0) return [bisect(from, p), bisect(p, to)];
      if (height < side * f(q)) b = q;
      else a = p;
    }
    return [];
  };
  const found = [];
  let [before, last] = [NaN, f(low)];
  for (let i = 1; i <= count; i++) {
    const x = low + i * step;
    const next = f(x);
    if (last > 0 !== next > 0 && !Number.isNaN(last + next)) found.push(bisect(x - step, x));
    else if (before / last > 1 && next / last >= 1 && (before + next) / last > 2.2) {
      found.push(...hiddenPair(x - 2 * step, x, Math.sign(last)));
    }
    before = last;
    last = next;
  }
  return found;
}
