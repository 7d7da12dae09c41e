// What the page is built from. Text only ever enters it as text nodes, so no symbol can become markup.

const Z_95 = 1.96;

/** The statuses, from the worst to the best. Long series have only their initials. */
const STATUSES = ["failed", "too_few_events", "suspect", "ok"];
const statusOf = (initial) => STATUSES.find((status) => status[0] === initial);

const load = (id) => JSON.parse(document.getElementById(`data-${id}`).textContent);
const overview = load("overview");

function element(tag, properties, ...children) {
  const node = Object.assign(document.createElement(tag), properties);
  node.append(...children.flat(Infinity).filter((child) => child != null && child !== false));
  return node;
}

const box = (className, ...children) => element("div", { className }, ...children);
const note = (...text) => element("p", { className: "note" }, ...text);
const badge = (status, text = status.replaceAll("_", " ")) => element("span", { className: `status ${status}` }, text);
const capital = (text) => text[0].toUpperCase() + text.slice(1);
const count = (number, noun) => `${format(number)} ${noun}${number === 1 ? "" : "s"}`;
const sum = (numbers) => numbers.reduce((total, number) => total + number, 0);
const known = (values) => (values ?? []).filter((value) => value != null);

function format(value, digits = 4) {
  if (typeof value !== "number") return value ?? "";
  return Math.abs(value) >= 1000 ? Math.round(value).toLocaleString("en-US") : String(Number(value.toPrecision(digits)));
}

/** For a column of a table: a fraction keeps its trailing zeros, so that its digits line up with its neighbours'. */
function threeDigits(value) {
  const isFraction = typeof value === "number" && !Number.isInteger(value) && Math.abs(value) < 999;
  return isFraction ? value.toPrecision(3) : format(value);
}

function groups(rows, key) {
  const found = new Map();
  for (const row of rows) {
    if (!found.has(key(row))) found.set(key(row), []);
    found.get(key(row)).push(row);
  }
  return [...found];
}

/** The rows of each experiment, as a list of lists. */
const byExperiment = (rows) => groups(rows, (row) => `${row.model} ${row.experiment}`).map(([, own]) => own);

/** The warnings on an experiment's rows, each once. */
const warningsOf = (rows) => [...new Set(rows.flatMap((row) => row.warnings?.split("; ") ?? []))];

function section(title, ...children) {
  return element("section", {}, element("h2", { id: title.toLowerCase().replace(/\W+/g, "-") }, title), ...children);
}

/** A labelled menu, which calls back with the number of the option chosen. */
function menu(label, options, chosen, onChange) {
  const select = element("select", { onchange: () => onChange(select.selectedIndex) },
    options.map((text) => element("option", {}, text)));
  select.selectedIndex = chosen;
  return element("label", {}, `${label} `, select);
}

/**
 * A table that a click on a heading sorts. Each column is a heading, a function that gives a row's value, and optionally
 * a class and a function `show` of the value and the row. At most `most` rows are drawn, the first in the present order.
 */
function table(columns, rows, most = Infinity) {
  const shown = columns
    .filter(([, value]) => !rows.length || rows.some((row) => (value(row) ?? "") !== ""))
    .map(([heading, value, { className, show } = {}]) => ({
      heading, value,
      show: show ?? threeDigits,
      className: className ?? (rows.some((row) => typeof value(row) === "number") ? "number" : ""),
    }));
  const body = element("tbody", {});
  const draw = (sorted) => body.replaceChildren(...sorted.slice(0, most).map((row) => element("tr", {},
    shown.map(({ value, show, className }) => element("td", { className }, value(row) == null ? "" : show(value(row), row))))));
  const headings = shown.map(({ heading, value, className }) => {
    const cell = element("th", { className }, element("button", {
      onclick: () => {
        const sign = cell.ariaSort === "ascending" ? -1 : 1;
        headings.forEach((other) => { other.ariaSort = null; });
        cell.ariaSort = sign > 0 ? "ascending" : "descending";
        draw([...rows].sort((one, other) => compare(value(one), value(other), sign)));
      },
    }, heading));
    return cell;
  });
  draw(rows);
  return box("scroll", element("table", { className: "rows" }, element("thead", {}, element("tr", {}, headings)), body));
}

/** Blanks go last in either direction. */
function compare(one, other, sign) {
  if (one == null || other == null) return (one == null) - (other == null);
  return sign * (typeof one === "number" ? one - other : String(one).localeCompare(other));
}

const LONG = { className: "long" };
const FIGURES = { className: "number" };
const fixed = (decimals, unit = "") => ({ show: (value) => value.toFixed(decimals) + unit });
const statusColumn = (status) => ["Status", (row) => STATUSES.indexOf(status(row)), { className: "", show: (rank) => badge(STATUSES[rank]) }];
const link = (text, onclick) => element("a", { href: "#coefficients", onclick }, text);
const symbolColumn = (choose) => ["Symbol", (row) => row.symbol, { show: (symbol) => link(symbol, () => choose(symbol)) }];

const distinct = (rows, name) => [...new Set(rows.map((row) => row[name]))].sort((a, b) => a - b);

/** The values of a column at each of some values of another, and null where there is no such row. */
function along(points, rows, key, name) {
  const values = new Map(rows.map((row) => [row[key], row[name]]));
  return points.map((point) => values.get(point) ?? null);
}
