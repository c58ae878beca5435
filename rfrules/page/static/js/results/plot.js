// A limit against frequency, with each transmitter at its worst frequency and a stem up to its own limit.

import { html, svg } from "../dom.js";
import { openDerivation } from "./derivation.js";
import { toneOf } from "./verdict.js";

const [WIDTH, HEIGHT] = [560, 230];
const AREA = { left: 52, right: WIDTH - 8, top: 10, bottom: HEIGHT - 34 };
const MOST_LABELS = 12;
const LETTER_WIDTH = 6;

export function plot(rulebook, { title, kind, unit, name, isLinear, span, curves, points }) {
  const values = [...curves.flatMap((curve) => curve.limits), ...points.flatMap((point) => [point.value, point.limit])];
  const [low, high] = [Math.min(...values), Math.max(...values)];
  const x = axis(...span, AREA.left, AREA.right, true);
  const y = isLinear
    ? axis(low / 2, high * 2, AREA.bottom, AREA.top, true)
    : axis(low - 3, high + 3, AREA.bottom, AREA.top, false);
  const noun = kind === "limit" ? "Limit" : "Threshold";
  const path = ({ mhz, limits }) =>
    mhz.map((at, index) => `${index ? "L" : "M"}${x.at(at)},${y.at(limits[index])}`).join("");
  const mark = ({ row, name: transmitter, mhz, value, limit, result }) =>
    svg(
      "g.point",
      {
        class: result.status !== "met" && ["missed", toneOf(result)],
        onclick: () => openDerivation({ rulebook, kind: "rows", index: row, item: name }),
      },
      svg("title", `${transmitter}: ${result.value} ${unit} against ${result.limit} at ${result.frequency} MHz`),
      svg("line", { x1: x.at(mhz), x2: x.at(mhz), y1: y.at(value), y2: y.at(limit) }),
      svg("circle", { cx: x.at(mhz), cy: y.at(value), r: 4.5 }),
    );
  return html(
    "figure.plot",
    html("figcaption", html("b", title), html("span.quiet", html("i.limit-key"), `${noun}${unit && ` (${unit})`}`)),
    svg(
      "svg",
      {
        viewBox: `0 0 ${WIDTH} ${HEIGHT}`,
        role: "img",
        "aria-label": `${title}: the transmitters against the ${noun.toLowerCase()}, by frequency`,
      },
      rulings(x, y),
      curves.map((curve) => svg("path.limit", { d: path(curve) })),
      points.toReversed().map(mark),
      labels(points.map((point) => ({ name: point.name, x: x.at(point.mhz), y: y.at(point.value) }))),
    ),
  );
}

function axis(low, high, from, to, isLogarithmic) {
  const scaled = isLogarithmic ? Math.log10 : (value) => value;
  const at = (value) =>
    Math.round(10 * (from + ((to - from) * (scaled(value) - scaled(low))) / (scaled(high) - scaled(low)))) / 10;
  return {
    at,
    ticks: (isLogarithmic ? logTicks(low, high) : evenTicks(low, high)).filter((tick) => tick >= low && tick <= high),
  };
}

function logTicks(low, high) {
  const [first, decades] = [Math.floor(Math.log10(low)), Math.log10(high / low)];
  const stride = Math.ceil(decades / 7);
  const powers = Array.from({ length: Math.ceil(decades / stride) + 2 }, (_, index) => first + index * stride);
  return powers.flatMap((power) => (decades > 2.5 ? [1] : [1, 2, 5]).map((digit) => Number(`${digit}e${power}`)));
}

function evenTicks(low, high) {
  const step = 5 * Math.ceil((high - low) / 30);
  return Array.from({ length: 8 }, (_, index) => step * (Math.floor(low / step) + index));
}

const tickText = (value) => (value && (Math.abs(value) < 1e-4 || value >= 1e6) ? value.toExponential() : `${value}`);

const rulings = (x, y) => [
  x.ticks.map((tick) => [
    svg("line.ruling", { x1: x.at(tick), x2: x.at(tick), y1: AREA.top, y2: AREA.bottom }),
    svg("text.tick", { x: x.at(tick), y: AREA.bottom + 15, "text-anchor": "middle" }, tickText(tick)),
  ]),
  y.ticks.map((tick) => [
    svg("line.ruling", { x1: AREA.left, x2: AREA.right, y1: y.at(tick), y2: y.at(tick) }),
    svg("text.tick", { x: AREA.left - 7, y: y.at(tick) + 4, "text-anchor": "end" }, tickText(tick)),
  ]),
  svg("path.frame", { d: `M${AREA.left},${AREA.top}V${AREA.bottom}H${AREA.right}` }),
  svg("text.tick", { x: (AREA.left + AREA.right) / 2, y: HEIGHT - 3, "text-anchor": "middle" }, "Frequency (MHz)"),
];

/** The worst first, each on the first side where it covers nothing. The others keep their tooltips. */
function labels(points) {
  const taken = points.map(({ x, y }) => ({ left: x - 5, right: x + 5, y }));
  const isFree = (box) =>
    box.left > AREA.left &&
    box.right < AREA.right &&
    box.y < AREA.bottom - 6 &&
    taken.every((other) => box.left > other.right || box.right < other.left || Math.abs(box.y - other.y) > 10);
  return points.slice(0, MOST_LABELS).map(({ name, x, y }) => {
    const text = name.length > 22 ? `${name.slice(0, 21)}…` : name;
    const width = text.length * LETTER_WIDTH;
    const sides = [
      [x + 8, y, "start"],
      [x - 8 - width, y, "end"],
      [x - width / 2, y + 14, "middle"],
    ];
    const box = sides.map(([left, at, anchor]) => ({ left, right: left + width, y: at, anchor })).find(isFree);
    if (!box) return null;
    taken.push(box);
    const across = { start: box.left, end: box.right, middle: x }[box.anchor];
    return svg("text.label", { x: across, y: box.y + 4, "text-anchor": box.anchor }, text);
  });
}
