// Charts, which uPlot draws.

const COLOURS = ["#1f5fbf", "#d9730d", "#1b8a5a", "#b0368c", "#6b5bd2", "#8a6d1f"];
const GREY = "#7b8594";
const BLACK = "#1d2430";

const colour = (n) => COLOURS[n % COLOURS.length];

/** Options for a chart whose vertical axis has zero on it, and for a line of steps or of dashes. */
const WITH_ZERO = { yScale: { range: (plot, low, high) => uPlot.rangeNum(Math.min(0, low), Math.max(0, high), 0.1, true) } };
const STEPS = { paths: uPlot.paths.stepped({ align: 1 }), points: { show: false } };
const DASHES = { colour: GREY, dash: [4, 3], points: { show: false } };

/**
 * A chart, drawn once it has a width. A line has a label, values and a colour, and may have a half-width for a band
 * around it. Its other properties are uPlot's.
 */
function chart({ title, caption, x, lines, height = 190, xAxis = {}, xScale = {}, xValue, yAxis = {}, yScale = {}, ready }) {
  const data = [x];
  const series = [{ value: (plot, at) => (at == null ? "" : (xValue ?? format)(at)) }];
  const bands = [];
  for (const { values, colour, halfWidth, ...rest } of lines) {
    if (halfWidth) {
      bands.push({ series: [data.length, data.length + 1], fill: `${colour}2e` });
      for (const sign of [1, -1]) {
        data.push(values.map((value, i) => (value == null || halfWidth[i] == null ? null : value + sign * halfWidth[i])));
        series.push({ class: "edge", stroke: colour, width: 0, points: { show: x.length === 1, size: 4 } });
      }
    }
    data.push(values);
    series.push({ stroke: colour, width: 1.5, points: { fill: colour, size: 5 }, value: (plot, value) => format(value), ...rest });
  }
  const axis = { stroke: "#5b6575", grid: { stroke: "#eef0f3", width: 1 }, ticks: { show: false } };
  const figure = element("figure", {}, element("h3", {}, title), caption && note(caption));
  let plot;
  new ResizeObserver(() => requestAnimationFrame(() => {
    const width = figure.clientWidth;
    if (!width) return plot?.destroy();
    if (plot) return plot.width === width || plot.setSize({ width, height });
    plot = new uPlot({
      width, height, series, bands,
      padding: [8, 34, 0, 0],
      cursor: { points: { show: false } },
      scales: { x: { time: false, ...xScale }, y: yScale },
      axes: [
        { ...axis, size: 28, labelSize: 18, labelFont: "12px system-ui", ...xAxis },
        { ...axis, size: 62, labelSize: 16, labelFont: "12px system-ui", values: (self, ticks) => ticks.map((tick) => (tick == null ? "" : String(Number(tick.toPrecision(8))))), ...yAxis },
      ],
    }, data, figure);
    figure.querySelectorAll(".edge").forEach((row) => { row.style.display = "none"; });
    ready?.(plot);
  })).observe(figure);
  return figure;
}

/** A chart with a place for each of a model's days. */
function byDay(dates, title, lines, options) {
  return chart({
    title, lines, ...options,
    x: dates.map((date, day) => day),
    xValue: (day) => dates[day],
    xScale: { range: (plot, from, to) => [from - 0.1, to + 0.1] },
    xAxis: { space: 76, incrs: [1, 2, 5, 10, 20, 50, 100, 200, 500, 1000, 5000], values: (plot, days) => days.map((day) => dates[day] ?? "") },
  });
}

/** A chart by day with zero on its axis, for scores that each come as a label and values. */
function scoresByDay(dates, title, scores, height) {
  return byDay(dates, title, scores.map(([label, values], n) => ({ label, values, colour: colour(n) })), { height, ...WITH_ZERO });
}

/** A line of large dots, on those of another line's values that are suspect; none if there are no such values. */
function suspectDots(values, isSuspect) {
  const marked = values.map((value, n) => (isSuspect(n) ? value : null));
  return marked.some((value) => value != null)
    ? [{ label: "suspect", colour: COLOURS[1], values: marked, paths: () => null, points: { show: true, size: 8, fill: COLOURS[1] }, value: () => "" }]
    : [];
}

/**
 * For a chart of a long path: it opens on so many points from the middle of the path, or of the part between two places.
 * A double click shows them all.
 */
function zoomedIn(x, points, [from, to] = [0, x.length]) {
  const first = Math.max(from, Math.floor((from + to - points) / 2));
  const last = Math.min(to, first + points) - 1;
  return { ready: (plot) => last > first && plot.setScale("x", { min: x[first], max: x[last] }) };
}

