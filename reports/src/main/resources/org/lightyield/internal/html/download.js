// Saving a chart as SVG and its data as CSV.

/** Text goes behind an apostrophe if a spreadsheet would take it for a formula. */
function csvCell(value) {
  if (typeof value !== "string") return String(value ?? "");
  const safe = /^(\s*[=+@-]|[\t\r])/.test(value) ? `'${value}` : value;
  return /[",;\t\r\n]/.test(safe) ? `"${safe.replaceAll('"', '""')}"` : safe;
}

function csvOf(rows) {
  return rows.map((row) => row.map(csvCell).join(",") + "\n").join("");
}

/** The chart as it is now, drawn again without its zoom slider and its pointer. */
function svgOf(chart) {
  const option = chart.getOption();
  (option.dataZoom ?? []).forEach((zoom) => (zoom.show = false));
  option.xAxis?.forEach((each) => (each.axisPointer = { show: false }));
  const holder = el("div");
  const copy = echarts.init(holder, null, { renderer: "svg", width: chart.getWidth(), height: chart.getHeight() });
  copy.setOption({ ...option, backgroundColor: "#fff" });
  copy.getZr().refreshImmediately();
  const svg = holder.querySelector("svg");
  svg.removeAttribute("style");
  svg.setAttribute("viewBox", `0 0 ${chart.getWidth()} ${chart.getHeight()}`);
  const text = new XMLSerializer().serializeToString(svg);
  copy.dispose();
  return text;
}

function save(id, ending, type, text) {
  const href = URL.createObjectURL(new Blob([text], { type: `${type};charset=utf-8` }));
  const study = report.name.replace(/[^\p{L}\p{N}_-]+/gu, "-").slice(0, 60);
  el("a", { href, download: `${study}-${id}.${ending}` }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60000);
}
