// What the page is built from. Text only ever enters it as text nodes, so no symbol can become markup.

const COLOURS = ["#1f5fbf", "#d9730d", "#1b8a5a", "#b0368c", "#6b5bd2", "#8a6d1f"];
const GREY = "#7b8594";

const load = (id) => JSON.parse(document.getElementById(id).textContent);
const overview = load("overview");

function element(tag, properties, ...children) {
  const node = Object.assign(document.createElement(tag), properties);
  node.append(...children.flat().filter((child) => child != null));
  return node;
}

const box = (className, ...children) => element("div", { className }, ...children);
const note = (text) => element("p", { className: "note" }, text);
const badge = (status, text = status) => element("span", { className: `status ${status}` }, text);

function format(value) {
  if (typeof value !== "number") return value ?? "";
  return Math.abs(value) >= 1000 ? Math.round(value).toLocaleString("en-US") : String(Number(value.toPrecision(4)));
}

function groups(rows, key) {
  const found = new Map();
  for (const row of rows) {
    if (!found.has(key(row))) found.set(key(row), []);
    found.get(key(row)).push(row);
  }
  return [...found];
}

function section(title, ...children) {
  return element("section", {}, element("h2", { id: title.toLowerCase().replace(/\W+/g, "-") }, title), ...children);
}

function listContents() {
  const links = [...document.querySelectorAll("h2")].map((h) => element("a", { href: `#${h.id}` }, h.textContent));
  document.getElementById("contents").replaceChildren(...links);
}

/** A labelled menu, which calls back with the number of the option chosen. */
function menu(label, options, chosen, onChange) {
  const select = element("select", { onchange: () => onChange(select.selectedIndex) },
    options.map((text) => element("option", {}, text)));
  select.selectedIndex = chosen;
  return element("label", {}, `${label} `, select);
}

/** Each column is a heading, a function of a row, and optionally a class. */
function table(columns, rows) {
  const classes = columns.map(([, value, className]) =>
    className ?? (rows.some((row) => typeof value(row) === "number") ? "number" : ""));
  const line = (tag, cell) => element("tr", {}, columns.map((column, i) => element(tag, { className: classes[i] }, cell(column))));
  return box("scroll", element("table", { className: "rows" },
    line("th", ([heading]) => heading),
    rows.map((row) => line("td", ([, value]) => format(value(row))))));
}

const columnsOf = (...names) => names.map((name) => [name.replaceAll("_", " "), (row) => row[name]]);

/**
 * A chart, drawn once it has a width. A line has a label, values and a colour, and may have a half-width for a band
 * around it. Its other properties are uPlot's.
 */
function chart({ title, x, lines, height = 190, xAxis = {}, xScale = {}, xValue, yAxis = {}, yScale = {}, ready }) {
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
  const figure = element("figure", {}, element("h3", {}, title));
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
        { ...axis, size: 62, values: (self, ticks) => ticks.map((tick) => (tick == null ? "" : String(Number(tick.toPrecision(8))))), ...yAxis },
      ],
    }, data, figure);
    figure.querySelectorAll(".edge").forEach((row) => { row.style.display = "none"; });
    ready?.(plot);
  })).observe(figure);
  return figure;
}

const distinct = (rows, name) => [...new Set(rows.map((row) => row[name]))].sort((a, b) => a - b);
const colour = (n) => COLOURS[n % COLOURS.length];

/** The values of a column at each of some values of another, and null where there is no such row. */
function along(points, rows, key, name) {
  const values = new Map(rows.map((row) => [row[key], row[name]]));
  return points.map((point) => values.get(point) ?? null);
}
