// The look that all charts share, and the marks that ECharts has no series for.

const INK = "#1f2933";
const SOFT = "#59636e";
const GREY = "#aab2bb";
const FONT = "Helvetica, Arial, sans-serif";

// Okabe and Ito's colours, which readers with any common colour blindness can tell apart.
const [BLUE, ORANGE, GREEN, PURPLE, RED, SKY] = ["#0072b2", "#e69f00", "#009e73", "#cc79a7", "#d55e00", "#56b4e9"];
const PALETTE = [BLUE, ORANGE, GREEN, PURPLE, RED, SKY, INK, GREY];
// Without a zlevel, ECharts 5.3 logs a warning when the pointer meets a line that has no symbols.
const BARE_LINE = { type: "line", symbol: "none", zlevel: 0 };
const LINE_ICON = "path://M0 0h16v2h-16z";
const SYMBOLS = ["circle", "rect", "triangle", "diamond"];
const CLASSES = ["full", "none", "best-effort-1", "best-effort-2"];

// From light to dark, so that the order survives in grey.
const RAMP = ["#e3d96b", "#5ec962", "#21918c", "#3b528b", "#440154"];
const DIVERGING = ["#b35806", "#f1a340", "#f3f3f3", "#74add1", "#08519c"];

const OUTCOMES = {
  recovered: { label: "recovered", colour: BLUE },
  noBackup: { label: "no usable backup", colour: RED },
  endpointLost: { label: "end node failed", colour: GREY },
  overtaken: { label: "left or repaired first", colour: ORANGE },
  outOfRetries: { label: "out of retries", colour: PURPLE },
  unfinished: { label: "signalling at the end", colour: SKY },
};

function classColour(name) {
  return PALETTE[CLASSES.indexOf(name)];
}

function textWidth(text) {
  return echarts.format.getTextRect(text, `12px ${FONT}`).width;
}

function axis(type, name, more) {
  return {
    type,
    name,
    nameLocation: "middle",
    nameGap: 28,
    nameTextStyle: { color: INK },
    axisLine: { show: true, onZero: false, lineStyle: { color: GREY } },
    axisTick: { show: true, alignWithLabel: true },
    splitLine: { show: false },
    ...more,
  };
}

function xAxis(name, unit, more) {
  const axisLabel = { color: SOFT, hideOverlap: true, formatter: (value) => tick(value, unit) };
  return axis("value", name, { axisLabel, ...more });
}

function yAxis(name, unit, more) {
  return xAxis(name, unit, {
    nameGap: 54,
    splitNumber: 4,
    axisLine: { show: false },
    axisTick: { show: false },
    splitLine: { lineStyle: { color: "#e9ecef" } },
    ...more,
  });
}

/** Names are looked up by position, so that two may be alike. */
function namesAxis(name, names, letters, more) {
  const axisLabel = { color: SOFT, formatter: (index) => abridged(String(names[index]), letters) };
  return axis("category", name, { data: names.map((_, index) => String(index)), axisLabel, ...more });
}

/** The axis and the margin of a chart with a row for each name. */
function rowsOf(names, width) {
  const letters = Math.round(width / 18);
  const rows = namesAxis("", names, letters, { inverse: true, axisTick: { show: false } });
  Object.assign(rows.axisLabel, { interval: 0, color: INK });
  const widest = extent(names.map((name) => textWidth(abridged(name, letters))))[1];
  return { axis: rows, left: widest + 14, height: 64 + Math.max(2, names.length) * (names.length > 5 ? 21 : 42) };
}

/** The legend, and a plotting area that starts below however many lines it takes. */
function frame(width, names, grid = {}, legend = {}) {
  const short = (name) => abridged(name, Math.round(width / 8));
  let lines = names.length ? 1 : 0;
  let used = 0;
  for (const name of names) {
    const needed = textWidth(short(name)) + 35;
    if (used > 0 && used + needed > width) [lines, used] = [lines + 1, 0];
    used += needed;
  }
  return {
    legend: {
      data: names, left: 0, top: 6, padding: 0, itemWidth: 16, itemHeight: 9, itemGap: 12,
      textStyle: { color: INK }, formatter: short, ...legend,
    },
    grid: { left: 70, right: 16, top: 14 + 24 * lines, bottom: 46, ...grid },
  };
}

/** Stands in for a chart that has nothing to draw. */
function nothingBut(text) {
  return { title: { text, left: 0, top: "middle", padding: 0, textStyle: { color: SOFT, fontSize: 13, fontWeight: 400 } } };
}

function colourScale(colours, min, max, unit, more) {
  return {
    type: "continuous", min, max: max > min ? max : min + 1, inRange: { color: colours },
    text: [number(max > min ? max : min + 1, unit), number(min, unit)], textStyle: { color: SOFT },
    orient: "horizontal", itemWidth: 9, itemHeight: 120, padding: 0, hoverLink: false, ...more,
  };
}

/** The area between two curves, from rows of [x, low, high]. */
function band(name, rows, colour, opacity) {
  const known = rows.filter((row) => row.every((value) => value !== null));
  const outline = (api) => [
    ...known.map(([x, low]) => api.coord([x, low])),
    ...known.map(([x, , high]) => api.coord([x, high])).reverse(),
  ];
  const extremes = [0, 1].map((end) => [
    extent(known.map((row) => row[0]))[end],
    extent(known.flatMap((row) => row.slice(1)))[end],
  ]);
  return {
    type: "custom", name, clip: true, silent: true, z: 1, tooltip: { show: false },
    itemStyle: { color: colour, opacity },
    data: known.length ? extremes : [],
    renderItem: (item, api) =>
      item.dataIndex === 0
        ? { type: "polygon", shape: { points: outline(api) }, style: { fill: colour, opacity } }
        : null,
  };
}

/** Error bars along `along` ("x" or "y"), from rows of [place, estimate]; `shift` is in pixels. */
function whiskers(name, rows, colour, along = "y", shift = 0) {
  const ordered = (place, value) => (along === "y" ? [place, value] : [value, place]);
  return {
    type: "custom", name, silent: true, z: 2, tooltip: { show: false }, itemStyle: { color: colour },
    encode: along === "y" ? { x: 0, y: [1, 2] } : { y: 0, x: [1, 2] },
    data: rows.filter(([, [, half, low]]) => half > 0 || low !== undefined).map(([place, each]) => [place, ...withEnds(each).slice(1)]),
    renderItem: (item, api) => {
      const corner = (end, aside) => {
        const [x, y] = api.coord(ordered(api.value(0), api.value(end)));
        return along === "y" ? [x + shift + aside, y] : [x, y + aside];
      };
      const points = [[1, -3], [1, 3], [1, 0], [2, 0], [2, -3], [2, 3]].map((each) => corner(...each));
      return { type: "polyline", shape: { points }, style: { stroke: colour, fill: null, lineWidth: 1.2 } };
    },
  };
}

/** Dashed lines across a chart, each `{xAxis or yAxis, name}`. */
function guides(lines) {
  return {
    silent: true, symbol: "none", precision: -1, data: lines,
    lineStyle: { color: SOFT, type: "dashed" },
    label: { position: "insideEndTop", color: SOFT, formatter: (line) => line.name },
  };
}
