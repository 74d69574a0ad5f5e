// Any metric against the swept keys. A point's `values` follow `sweep.keys`, and are null for a
// key that it does not set.

const BETA = "pricing.beta";
const MOST_LINES = 8;

function keyName(key) {
  return key === BETA ? "β" : key;
}

function valuesOf(sweep, key) {
  const values = distinct(sweep.points.map((point) => point.values[key])).filter((value) => value !== null);
  return values.every((value) => typeof value === "number") ? values.sort((a, b) => a - b) : values;
}

/** A point in words, by those of the given keys that it sets. */
function pointName(sweep, point, keys = [...sweep.keys.keys()]) {
  const set = keys.filter((key) => point.values[key] !== null);
  return set.map((key) => `${keyName(sweep.keys[key])} = ${point.values[key]}`).join(", ");
}

/** The controls that choose which points are shown, and along which key. */
function sweepSelection(sweep, onChange) {
  const values = sweep.keys.map((_, key) => valuesOf(sweep, key));
  const varied = [...sweep.keys.keys()].filter((key) => values[key].length > 1);
  const axes = varied.length ? varied : [0];
  const rank = (key) => (sweep.keys[key] === BETA ? Infinity : values[key].length);
  const usual = axes.reduce((best, key) => (rank(key) > rank(best) ? key : best));
  const filters = axes.map((key) => choice(`filter-${key}`, sweep.keys[key], [], onChange));
  const along = choice("along", "Along", axes.map((key) => sweep.keys[key]), () => {
    resetFilters();
    onChange();
  }, axes.indexOf(usual));

  // The first of the other keys gets a line for each value; the rest start at their first.
  function resetFilters() {
    const second = along.index === 0 ? 1 : 0;
    axes.forEach((key, at) =>
      filters[at].offer(at === along.index ? [] : ["all", ...values[key].map(String)], at === second ? 0 : 1));
  }

  function current() {
    const key = axes[along.index];
    const passes = (point) =>
      axes.every((other, at) => {
        const value = point.values[other];
        return filters[at].index === 0 || value === null || value === values[other][filters[at].index - 1];
      });
    const points = sweep.points.filter(passes);
    // With no varied key there are a point and its baseline, and the one without the key is a place too.
    const places = varied.length ? values[key] : distinct(points.map((point) => point.values[key]));
    const placed = points.filter((point) => places.includes(point.values[key]));
    const telling = [...sweep.keys.keys()].filter(
      (other) => other !== key && distinct(placed.map((point) => point.values[other])).length > 1);
    const lines = new Map();
    for (const point of placed) {
      const name = pointName(sweep, point, telling) || (telling.length ? "as in the scenario" : "");
      if (!lines.has(name)) lines.set(name, []);
      lines.get(name).push({ point, at: places.indexOf(point.values[key]) });
    }
    return {
      points,
      name: keyName(sweep.keys[key]),
      places: places.map((place) => place ?? "as in the scenario"),
      lines: [...lines].map(([name, stops]) => ({ name, stops: stops.sort((a, b) => a.at - b.at) })),
      unplaced: points.filter((point) => !places.includes(point.values[key])),
    };
  }

  resetFilters();
  return { controls: [along, filters], current };
}

function lineColour(index, count) {
  return count <= MOST_LINES ? PALETTE[index] : echarts.color.lerp(index / (count - 1), RAMP);
}

function legendNames({ lines }) {
  return lines.length > 1 && lines.length <= 2 * MOST_LINES ? lines.map((line) => line.name) : [];
}

/** A line with error bars for each setting; points without the key lie across as dashed lines. */
function sweepLines(sweep, view, { label, unit, estimate, zero }, width) {
  const numeric = view.places.every((place) => typeof place === "number");
  const joined = view.places.some((place) => typeof place === "number");
  const series = view.lines.flatMap(({ name, stops }, index) => {
    const colour = lineColour(index, view.lines.length);
    const shift = joined ? 0 : (index - (view.lines.length - 1) / 2) * Math.min(10, 50 / view.lines.length);
    const rows = stops.map(({ point, at }) => [numeric ? view.places[at] : at, estimate(point)]);
    return [
      {
        type: "line", name, z: 3, color: colour, symbol: SYMBOLS[index % SYMBOLS.length],
        symbolSize: rows.length > 30 ? 4 : 7, symbolOffset: [shift, 0], showAllSymbol: true,
        lineStyle: { width: joined ? 1.5 : 0 },
        data: rows.map(([x, [mean]], row) => ({ value: [x, mean], point: sweep.points.indexOf(stops[row].point) })),
      },
      whiskers(name, rows, colour, "y", shift),
    ];
  });
  const levels = view.unplaced
    .filter((point) => estimate(point)[0] !== null)
    .map((point) => ({ yAxis: estimate(point)[0], name: abridged(pointName(sweep, point), 50) }));
  if (zero) levels.push({ yAxis: 0, name: "baseline" });
  // Guides do not widen an axis; unseen points at their levels do.
  const anchor = numeric ? view.places[0] : 0;
  series.push({
    type: "scatter", silent: true, symbolSize: 0, markLine: guides(levels),
    data: levels.map((level) => [anchor, level.yAxis]),
  });
  const letters = Math.max(6, Math.round((width - 90) / view.places.length / 7));
  return {
    ...frame(width, legendNames(view).filter((_, line) => view.lines[line].stops.some(({ point }) => estimate(point)[0] !== null))),
    xAxis: numeric ? xAxis(view.name, "count", { scale: true }) : namesAxis(view.name, view.places, letters),
    yAxis: yAxis(label + UNITS[unit].axis, unit, { scale: true }),
    series,
  };
}

function sweepHeatMap(sweep, view, { label, unit, estimate, zero }, width) {
  const data = view.lines
    .flatMap(({ stops }, line) =>
      stops.map(({ point, at }) => ({ value: [at, line, estimate(point)[0]], point: sweep.points.indexOf(point) })))
    .filter((cell) => cell.value[2] !== null);
  const [least, most] = data.length ? extent(data.map((cell) => cell.value[2])) : [0, 0];
  const reach = Math.max(-least, most) || 1;
  const names = view.lines.map((line) => line.name);
  const shared = distinct(names.map((name) => name.split(" = ")[0]));
  const bare = shared.length === 1 && names.every((name) => name.split(" = ").length === 2);
  const rows = rowsOf(bare ? names.map((name) => name.split(" = ")[1]) : names, width);
  rows.axis.axisLabel.interval = "auto";
  const place = { right: 16, top: 24, seriesIndex: 0 };
  return {
    title: { text: label + UNITS[unit].axis, right: 16, top: 5, padding: 0, textStyle: { color: INK, fontSize: 12, fontWeight: 400 } },
    grid: { left: rows.left + 24, right: 16, top: 44, bottom: 46 },
    xAxis: namesAxis(view.name, view.places, 12),
    yAxis: { ...rows.axis, inverse: false, name: bare ? shared[0] : "", nameGap: rows.left + 6 },
    visualMap: zero ? colourScale(DIVERGING, -reach, reach, unit, place) : colourScale(RAMP, least, most, unit, place),
    series: [{ type: "heatmap", data, progressive: 0, itemStyle: { borderColor: "#fff", borderWidth: data.length > 1000 ? 0 : 1 } }],
  };
}

function sweepSection(sweep) {
  const redraw = () => {
    forms.hidden = selection.current().lines.length < 2;
    figures.forEach((each) => each.redraw());
  };
  const selection = sweepSelection(sweep, redraw);
  const metricAt = (key) => sweep.metrics.findIndex((each) => each.key === key);
  const metrics = choice("metric", "Metric", sweep.metrics.map((each) => each.label), () => {
    classes.hidden = !sweep.classes.length || !sweep.metrics[metrics.index].perClass;
    redraw();
  }, metricAt(sweep.revenue));
  const classes = choice("class", "Class", ["all", ...sweep.classes], redraw);
  const many = selection.current().lines.length;
  const forms = choice("form", "As", ["lines", "heat map"], redraw, many > MOST_LINES ? 1 : 0);
  forms.hidden = many < 2;

  const describe = (field, caption) => (width) => {
    const view = selection.current();
    const metric = sweep.metrics[metrics.index];
    const column = metric.perClass ? classes.index : 0;
    const estimate = (point) => point[field]?.[column][metrics.index] ?? [null, null];
    const zero = field === "differences";
    const name = metric.label + (column ? `, ${sweep.classes[column - 1]}` : "");
    const label = zero ? `Δ ${name}` : name;
    const heat = forms.index === 1 && view.lines.length > 1;
    const option = (heat ? sweepHeatMap : sweepLines)(sweep, view, { label, unit: metric.unit, estimate, zero }, width);
    option.tooltip = {
      formatter: ({ data }) => {
        const point = sweep.points[data.point];
        const against = zero ? [[`against ${pointName(sweep, sweep.points[point.baseline])}`]] : [];
        return tip(pointName(sweep, point), [[label, estimateText(estimate(point), metric.unit)], ...against]);
      },
    };
    const unfair = sweep.revenue !== "netRevenue" && ["netRevenue", "disruptionPenalties"].includes(metric.key);
    const bars = view.points.some((point) => estimate(point)[1] !== null);
    return {
      option: view.points.some((point) => estimate(point)[0] !== null) ? option : nothingBut("None of these points has this figure."),
      height: 300 + option.grid.top,
      caption: caption +
        (bars ? (heat ? " Point at a cell for its 95% interval." : " Bars are 95% intervals.") : "") +
        (unfair ? " Not comparable: the points charge disruptions differently." : ""),
      rows: [
        [...sweep.keys, zero ? `${name}, difference` : name, "ci95Low", "ci95High"],
        ...view.points.map((point) => [...point.values, ...withEnds(estimate(point))]),
      ],
    };
  };

  const baselines = distinct(sweep.points.map((point) => point.baseline));
  const baseline = baselines.length === 1 ? `the baseline (${pointName(sweep, sweep.points[baselines[0]])})` : "its baseline";
  const figures = [
    figure("sweep-means", "The metric at each point", describe("means", "The mean of a replication.")),
    figure("sweep-differences", "Paired differences",
      describe("differences", `Each point less ${baseline}, replication by replication.`)),
  ];
  const [gross, disruptions] = ["grossRevenue", "disruptions"].map(metricAt);
  if (gross >= 0 && sweep.points.some((point) => point.means[0][disruptions]?.[0] > 0)) {
    const describeTradeOff = (width) => tradeOff(sweep, selection.current(), gross, disruptions, width);
    figures.push(figure("trade-off", "Revenue against disruptions", describeTradeOff, { wide: true }));
  }
  const listed = sweep.table.length - 1;
  return section("sweep", sweep.keys.includes("study") ? "The studies compared" : "The sweep",
    controlRow(metrics, classes, selection.controls, forms),
    note(sweep.note),
    figureGrid(figures),
    folded(listed < sweep.points.length ? `The first ${listed} points as a table` : "Every point as a table",
      table(sweep.table, report.leader), listed <= 12));
}

function tradeOff(sweep, view, gross, disruptions, width) {
  const pair = (point) => [point.means[0][disruptions], point.means[0][gross]];
  const marks = (name, colour, symbol, stops) => {
    const known = stops.filter(({ point }) => pair(point)[0][0] !== null);
    const pale = echarts.color.modifyAlpha(colour, 0.35);
    const pairs = known.map(({ point }) => pair(point));
    return [
      {
        type: "scatter", name, symbol, symbolSize: 8, z: 3, itemStyle: { color: colour, opacity: 1 },
        data: known.map(({ point }, row) => ({ value: pairs[row].map(([mean]) => mean), point: sweep.points.indexOf(point) })),
        label: {
          show: true, position: [10, 8], color: INK, textBorderColor: "#fff", textBorderWidth: 3,
          formatter: (item) => abridged(known[item.dataIndex].text, 30),
        },
        labelLayout: { hideOverlap: true },
      },
      whiskers(name, pairs.map(([x, y]) => [x[0], y]), pale),
      whiskers(name, pairs.map(([x, y]) => [y[0], x]), pale, "x"),
    ];
  };
  const series = view.lines.flatMap(({ name, stops }, index) =>
    marks(name, lineColour(index, view.lines.length), SYMBOLS[index % SYMBOLS.length],
      stops.map(({ point, at }) => ({ point, text: String(view.places[at]) }))));
  const apart = (point) => (sweep.points[point.baseline] === point ? "baseline" : pointName(sweep, point));
  series.push(...marks("other", SOFT, "diamond", view.unplaced.map((point) => ({ point, text: apart(point) }))));
  const formatter = ({ data }) => {
    const [count, revenue] = pair(sweep.points[data.point]);
    return tip(pointName(sweep, sweep.points[data.point]),
      [["Gross revenue", estimateText(revenue, "money")], ["Disruptions", estimateText(count, "count")]]);
  };
  return {
    height: 380,
    option: {
      ...frame(width, legendNames(view), { right: 44 }),
      xAxis: xAxis("Disruptions (connections moved or dropped)", "count"),
      yAxis: yAxis("Gross revenue (price units)", "money", { scale: true }),
      tooltip: { formatter },
      series,
    },
    caption: `Before any penalty, labelled by ${view.name}. Up and to the left is better.${series.some((each) => each.type === "custom" && each.data.length) ? " Bars are 95% intervals." : ""}`,
    rows: [
      [...sweep.keys, "disruptions", "ci95Low", "ci95High", "grossRevenue", "ci95Low", "ci95High"],
      ...view.points.map((point) => [...point.values, ...pair(point).flatMap(withEnds)]),
    ],
  };
}
