// Drawing a panel as SVG, at the size it has on the screen, so that its text never shrinks.

const MARGIN = { left: 46, right: 14, top: 8, bottom: 22 };
const LEAST_FILL = 0.2; // an axis is fitted afresh once the data fill less of it than this
const SUPERSCRIPTS = { "-": "⁻", ...Array.from("⁰¹²³⁴⁵⁶⁷⁸⁹") };

/** A number to some significant figures, with a true minus sign and powers of ten. */
function numberText(value, figures = 4, asPower = false) {
  const rounded = Number(value.toPrecision(figures));
  const size = Math.abs(rounded);
  const plain = asPower ? size === 1 : size >= 1e-4 && size < 1e6;
  if (size === 0 || plain) return String(rounded).replace("-", "−");
  const [digits, power] = rounded.toExponential().split("e");
  const raised = Array.from(String(Number(power)), (x) => SUPERSCRIPTS[x]).join("");
  return `${digits === "1" ? "" : `${digits.replace("-", "−")}×`}10${raised}`;
}

/** From a value to its place along an axis, and back. */
function spacing({ log, root }) {
  if (log) return [Math.log10, (x) => 10 ** x];
  if (root) return [(x) => Math.sign(x) * Math.sqrt(Math.abs(x)), (x) => x * Math.abs(x)];
  return [(x) => x, (x) => x];
}

/** An axis fitted to `data`. It keeps the ends that it had `before` while they will still do. */
function makeScale(axis, data, from, to, before) {
  const [forth, back] = spacing(axis);
  let [low, high] = [Infinity, -Infinity];
  for (const x of [axis.low ?? NaN, axis.high ?? NaN, ...data].map(forth)) {
    if (Number.isFinite(x)) [low, high] = [Math.min(low, x), Math.max(high, x)];
  }
  if (!data.length || low > high) [low, high] = [0, 1];
  if (axis.low !== null) low = forth(axis.low);
  if (axis.high !== null) high = forth(axis.high);
  const least = Math.max(1e-3 * Math.abs(high), 1e-9);
  if (high - low < least) high = low + least;
  if (before && data.length) {
    const wider = [Math.min(low, before.low), Math.max(high, before.high)];
    if (high - low >= LEAST_FILL * (wider[1] - wider[0])) [low, high] = wider;
  }

  const rough = (high - low) / Math.max(3, Math.min(7, Math.abs(to - from) / 38));
  const decade = 10 ** Math.floor(Math.log10(rough));
  const round = decade * [1, 2, 5, 10].find((x) => x * decade >= rough * 0.999);
  const step = axis.log ? Math.ceil(rough) : round;
  const snap = axis.log ? 1 : step / 2;
  if (axis.low === null) low = Math.floor(low / snap + 1e-6) * snap;
  if (axis.high === null) high = Math.ceil(high / snap - 1e-6) * snap;

  let ticks = [];
  for (let k = Math.ceil(low / step - 1e-6); k <= high / step + 1e-6; k++) {
    ticks.push([back(k * step), numberText(back(k * step), 6, axis.log && high - low > 6)]);
  }
  if (axis.names?.length) ticks = axis.names.map((name, i) => [i, name]);
  const place = (x) => from + ((to - from) * (forth(x) - low)) / (high - low);
  const value = (pixel) => back(low + ((high - low) * (pixel - from)) / (to - from));
  return { place, value, ticks, from, to, low, high };
}

/** The parts of a line of pixels that lie in the box, as lists of points. */
function clipped(points, x, y) {
  const box = [[x.from - 1, x.to + 1], [y.to - 1, y.from + 1]];
  const parts = [];
  let joined = false;
  for (let i = 1; i < points.length; i++) {
    const [a, b] = [points[i - 1], points[i]];
    let [enter, leave] = [0, a && b ? 1 : -1];
    for (let k = 0; k < 2 && enter <= leave; k++) {
      const [p, q] = box[k].map((edge) => (edge - a[k]) / (b[k] - a[k]));
      [enter, leave] = [Math.max(enter, Math.min(p, q)), Math.min(leave, Math.max(p, q))];
    }
    if (enter <= leave && enter < 1) {
      const at = (share) => [a[0] + share * (b[0] - a[0]), a[1] + share * (b[1] - a[1])];
      if (!joined) parts.push([at(enter)]);
      parts.at(-1).push(at(leave));
    }
    joined = enter < 1 && leave === 1;
  }
  return parts;
}

const pair = (point) => `${point[0].toFixed(1)} ${point[1].toFixed(1)}`;

/** An open arrowhead a third of the way along a line, if that is long enough to carry one. */
function arrow(line) {
  const lengths = line.slice(1).map((b, i) => Math.hypot(b[0] - line[i][0], b[1] - line[i][1]));
  let left = lengths.reduce((sum, x) => sum + x, 0) / 3;
  if (left < 8) return "";
  const i = lengths.findIndex((length) => (left -= length) <= 0);
  const tip = line[i + 1];
  const [dx, dy] = [0, 1].map((k) => (tip[k] - line[i][k]) / lengths[i]);
  const barb = (side) => [tip[0] - 6 * dx + side * dy, tip[1] - 6 * dy - side * dx];
  return `M${pair(barb(3))}L${pair(tip)}L${pair(barb(-3))}`;
}

/** One curve in one style, as the data of an SVG path. */
function outline(style, curve, x, y) {
  const pixels = curve.map((point) => {
    const placed = point && [x.place(point[0]), y.place(point[1])];
    return placed && Number.isFinite(placed[0] + placed[1]) ? placed : null;
  });
  if (["line", "thin", "dashed", "broad", "orbit"].includes(style)) {
    return clipped(pixels, x, y)
      .map((line) => `M${line.map(pair).join("L")}${style === "orbit" ? arrow(line) : ""}`)
      .join("");
  }
  if (!curve.at(-1)) return "";
  const [first, second] = curve.at(-1);
  const [across, up] = [x.place(first), y.place(second)];
  const within = (pixel) => Math.max(x.from, Math.min(x.to, pixel));
  const [inX, inY] = [Math.abs(within(across) - across) < 1, up > y.to - 1 && up < y.from + 1];
  if (style === "rule") return inX ? `M${across} ${y.from}V${y.to}` : "";
  if (style === "level") return inY ? `M${x.from} ${up}H${x.to}` : "";
  if (style === "band") {
    return `M${within(across)} ${y.from}V${y.to}H${within(x.place(second))}V${y.from}z`;
  }
  if (style === "bar") return `M${x.place(0)} ${up - 8}H${within(across)}v16H${x.place(0)}z`;
  if (!inX || !inY) return "";
  if (style === "square") return `M${across - 4.5} ${up - 4.5}h9v9h-9z`;
  if (style === "diamond") return `M${across - 5.5} ${up}l5.5-5.5 5.5 5.5-5.5 5.5z`;
  return `M${across - 4.5} ${up}a4.5 4.5 0 1 0 9 0a4.5 4.5 0 1 0-9 0`;
}

function svgElement(name, attributes, text = "") {
  const element = document.createElementNS("http://www.w3.org/2000/svg", name);
  for (const [key, value] of Object.entries(attributes)) element.setAttribute(key, value);
  element.textContent = text;
  return element;
}

/** Draws each layer's curves into its path, and returns the two scales. */
function drawPanel(svg, panel, curves, before) {
  const fitted = (k, ignored) =>
    panel.layers
      .flatMap(({ fit, style }, i) => (fit && !ignored.includes(style) ? curves[i].flat() : []))
      .filter(Boolean)
      .map((point) => point[k]);
  const [width, height] = [Math.max(svg.clientWidth, 120), Math.max(svg.clientHeight, 80)];
  svg.setAttribute("viewBox", `0 0 ${width} ${height}`); // so that it shrinks to fit a printed page
  const x = makeScale(panel.x, fitted(0, ["level"]), MARGIN.left, width - MARGIN.right, before?.x);
  const bottom = height - MARGIN.bottom;
  const y = makeScale(panel.y, fitted(1, ["rule", "band"]), bottom, MARGIN.top, before?.y);

  const rows = y.ticks.map(([value]) => `M${x.from} ${y.place(value)}H${x.to}`);
  const marks = x.ticks.map(([value]) => `M${x.place(value)} ${y.from}v4`);
  svg.querySelector(".sx-axes").replaceChildren(
    svgElement("path", { class: "sx-grid", d: rows.join("") }),
    svgElement("path", { d: `M${x.from} ${y.to}V${y.from}H${x.to}${marks.join("")}` }),
    ...x.ticks.map(([value, text]) =>
      svgElement("text", { x: x.place(value), y: y.from + 17, "text-anchor": "middle" }, text),
    ),
    ...y.ticks.map(([value, text]) =>
      svgElement("text", { x: x.from - 7, y: y.place(value) + 4, "text-anchor": "end" }, text),
    ),
  );
  svg.querySelectorAll(".sx-layers path").forEach((path, i) => {
    const outlines = curves[i].map((curve) => outline(panel.layers[i].style, curve, x, y));
    path.setAttribute("d", outlines.join(""));
  });
  return { x, y };
}
