// The twins of sources.py and scene.py. A row holds a value for each symbol, in numbered slots, and
// a piece is a list of rows with a kind. `model` is the description that script.py generates.

function withValue(row, slot, value) {
  const copy = row.slice();
  copy[slot] = value;
  return copy;
}

function changed(row, changes) {
  const copy = row.slice();
  changes.formulas(row).forEach((value, i) => (copy[changes.slots[i]] = value));
  return copy;
}

function grid(span, here) {
  const [low, high] = span.ends(here);
  return Array.from({ length: span.count }, (_, i) => {
    const share = i / (span.count - 1);
    if (span.spacing === "log") return low * (high / low) ** share;
    return low + (high - low) * share ** (span.spacing === "square" ? 2 : 1);
  });
}

/** A row for each root of a family. The scan is logarithmic towards both ends of their range. */
function roots({ root, residual, below }, here) {
  if (root === null) return [here];
  const [top, row, out] = [below(here)[0], here.slice(), [NaN]];
  const spread = top < Infinity ? (s) => top / (1 + Math.exp(-s)) : Math.exp;
  const at = (s) => {
    row[root] = spread(s);
    return residual(row, out)[0];
  };
  return zeros(at, -24, 12, 90).map((s) => withValue(here, root, spread(s)));
}

/** A family's equilibria in the model's region, by rising root. */
function equilibria(model, family, here) {
  return roots(family, here)
    .map((row) => changed(row, family.state))
    .filter((row) => model.region(row).every((x) => x >= 0 && x < Infinity))
    .map((row) => {
      const n = model.states;
      const jacobian = model.jacobian(row);
      const kind = isStable(jacobian, n) ? "stable" : "unstable";
      return { kind, rows: [row], sign: factor(jacobian, n, []) };
    });
}

/** The fold or Hopf point, if any, between the equilibria at two nearly equal parameter values. */
function specialPoints(family, before, after) {
  const [few, many] = before.length < after.length ? [before, after] : [after, before];
  if (many.length === few.length + 2) {
    const pairs = many.slice(1).map((point, i) => [many[i].rows[0], point.rows[0]]);
    const gap = ([a, b]) => b[family.root] - a[family.root];
    const [a, b] = pairs.reduce((best, pair) => (gap(pair) < gap(best) ? pair : best));
    return [{ kind: "fold", rows: [a.map((x, i) => (x + b[i]) / 2)] }];
  }
  // A real eigenvalue that crosses zero changes the determinant's sign; a complex pair does not.
  const crosses = (point, i) => point.kind !== few[i].kind && point.sign === few[i].sign;
  const crossing = many.length === few.length ? many.filter(crosses) : [];
  return crossing.map((point) => ({ kind: "hopf", rows: point.rows }));
}

/** A family's arcs and special points. Bisection finds where its count or stability changes. */
function followFamily(model, family, slot, values, here) {
  const sample = (value) => {
    const points = equilibria(model, family, withValue(here, slot, value));
    return { value, points, pattern: points.map((point) => point.kind).join() };
  };
  const stretches = [[sample(values[0])]];
  const special = [];
  for (const next of values.slice(1).map(sample)) {
    while (stretches.at(-1).at(-1).pattern !== next.pattern) {
      let [a, b] = [stretches.at(-1).at(-1), next];
      for (let halving = 0; halving < 20; halving++) {
        const middle = sample((a.value + b.value) / 2);
        if (middle.pattern === a.pattern) a = middle;
        else b = middle;
      }
      special.push(...specialPoints(family, a.points, b.points));
      stretches.at(-1).push(a);
      stretches.push([b]);
    }
    stretches.at(-1).push(next);
  }
  const arcs = stretches.flatMap((stretch) => {
    // Arcs bend sharply at a fold, so they get more points towards their ends.
    const [first, last] = [stretch[0], stretch.at(-1)];
    const shares = [1e-4, 4e-4, 1e-3, 2e-3, 4e-3, 7e-3, 0.012, 0.02].flatMap((x) => [x, 1 - x]);
    const extra = shares.map((share) => sample(first.value + share * (last.value - first.value)));
    const all = [...stretch, ...extra.filter((x) => x.pattern === first.pattern)];
    all.sort((a, b) => a.value - b.value);
    return first.points.map(({ kind }, i) => ({ kind, rows: all.map((x) => x.points[i].rows[0]) }));
  });
  return [...arcs, ...special];
}

const SOURCES = {
  Here: (model, source, here) => [{ rows: [here] }],

  Sweep: (model, { symbol, span }, here) => [
    { rows: grid(span, here).map((value) => withValue(here, symbol, value)) },
  ],

  Steady(model, { families }, here) {
    const compare = (a, b) => {
      const [first, second] = [a, b].map(({ rows }) => model.order(rows[0]));
      return first.map((x, i) => x - second[i]).find((difference) => difference) ?? 0;
    };
    return families.flatMap((family) => equilibria(model, family, here)).sort(compare);
  },

  Branches: (model, { families, symbol, span }, here) =>
    families.flatMap((family) => followFamily(model, family, symbol, grid(span, here), here)),

  Run(model, { times, cases, near, negligible }, here) {
    const origin = near ? SOURCES.Steady(model, near, here).at(-1).rows[0] : here;
    const run = (start) => solve(model, start, grid(times, here), negligible);
    return cases.map((changes) => ({ rows: run(changed(origin, changes)) }));
  },

  Picard(model, { until, steps, points, largest, failure }, here) {
    const n = model.states;
    let before = null;
    return picardIterates(model, here, here[until], here[steps], points).map((rows, number) => {
      let move = before ? 0 : NaN;
      rows.forEach((row, k) => {
        for (let i = 0; i < n; i++) {
          if (!(Math.abs(row[i]) <= largest)) throw new SolveError(failure);
          if (before) move = Math.max(move, Math.abs(row[i] - before[k][i]));
        }
      });
      for (const row of rows) [row[model.iterate], row[model.move]] = [number, move];
      before = rows;
      return { kind: number === here[steps] ? "latest" : "earlier", rows };
    });
  },
};

/** The curves, readouts and remark for values by name. */
function computeScene(model, values) {
  let here = Array.from({ length: model.slots }, () => NaN);
  for (const [name, slot] of model.named) here[slot] = values[name];
  here = changed(here, model.linked);

  const found = model.sources.map((source) => SOURCES[source.type](model, source, here));
  const chosen = ({ source, only }) => found[source].filter((x) => !only || x.kind === only);
  const scratch = [NaN, NaN, NaN];
  const curve = (layer, { rows }) =>
    rows.map((row) => {
      layer.formulas(row, scratch);
      const drawn = scratch[2] > 0 && Number.isFinite(scratch[0] + scratch[1]);
      return drawn ? [scratch[0], scratch[1]] : null;
    });
  const panels = model.panels.map(({ layers }) =>
    layers.map((layer) => chosen(layer).map((piece) => curve(layer, piece))),
  );
  const readouts = model.readouts.map((readout) => {
    const ends = chosen(readout).map(({ rows }) => readout.formulas(rows.at(-1))[0]);
    const finite = ends.filter(Number.isFinite);
    here = withValue(here, readout.slot, finite.at(-1) ?? NaN);
    return finite;
  });
  const remark = model.remarks.findIndex((margins) => margins(here).every((x) => x > 0));
  return { panels, readouts, remark };
}
