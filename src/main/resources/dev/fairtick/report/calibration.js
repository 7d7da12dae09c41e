// The sections on calibrated days.

const Z_95 = 1.96;
const STATUSES = ["failed", "too_few_events", "suspect", "ok"];
const PROBLEMS_SHOWN = 200;
const LARGEST_LABELLED_MATRIX = 12;

function problems(model, choose) {
  const total = Object.values(model.counts).reduce((a, b) => a + b, 0);
  const count = (number, noun) => `${format(number)} ${noun}${number === 1 ? "" : "s"}`;
  const summary = element("p", {},
    `The ${model.name} model, ${model.dates[0]} to ${model.dates.at(-1)}: `,
    `${count(total, "stock-day")} of ${count(model.stocks.length, "symbol")}. `,
    STATUSES.filter((status) => model.counts[status]).flatMap((status) => [badge(status, `${format(model.counts[status])} ${status}`), " "]));
  if (!model.problemCount) return section("Problems", summary, note("None: every fit is ok."));
  const list = box("");
  const show = (filter) => {
    const rows = model.problems.filter((row) => Object.values(row).join(" ").toLowerCase().includes(filter.toLowerCase()));
    list.replaceChildren(
      table([
        ["date", (row) => row.date],
        ["what", (row) => element("a", { href: "#coefficients-by-day", onclick: () => choose(row.symbol) }, row.subject)],
        ["status", (row) => badge(row.status)],
        ["why", (row) => row.message, "long"],
      ], rows.slice(0, PROBLEMS_SHOWN)),
      note(`${Math.min(rows.length, PROBLEMS_SHOWN)} of ${count(model.problemCount, "problem")}, the latest first.`
        + (model.problemCount > model.problems.length ? ` This page has the latest ${format(model.problems.length)}; the table fits has all.` : "")));
  };
  show("");
  const filter = element("input", { type: "search", placeholder: "symbol, date or reason", oninput: () => show(filter.value) });
  return section("Problems", summary, box("controls", element("label", {}, "Filter ", filter)), list);
}

function byDay(model, title, lines, options) {
  const last = model.dates.length - 1;
  return chart({
    title, lines, ...options,
    x: model.dates.map((date, day) => day),
    xValue: (day) => model.dates[day],
    xScale: { range: (plot, from, to) => (last ? [from - 0.1, to + 0.1] : [-1, 1]) },
    xAxis: { space: 76, incrs: [1, 2, 5, 10, 20, 50, 100, 200, 500, 1000, 5000], values: (plot, days) => days.map((day) => model.dates[day] ?? "") },
  });
}

function coefficients(model, stock, detail) {
  if (!detail.terms.length) return [note("This symbol has no estimates on any day.")];
  return [box("grid", detail.terms.map((term) => {
    const values = detail.series[term];
    const lines = [{ label: "estimate", values, colour: COLOURS[0], halfWidth: detail.series[`${term} error`].map((error) => (error == null ? null : Z_95 * error)) }];
    if (term === "volatility") lines.push({ label: "realised", values: detail.series.realised_volatility, colour: GREY, dash: [4, 3] });
    if (stock.statuses.includes("s")) {
      lines.push({
        label: "suspect", colour: COLOURS[1], paths: () => null, points: { show: true, size: 8, fill: COLOURS[1] }, value: () => "",
        values: values.map((value, day) => (stock.statuses[day] === "s" ? value : null)),
      });
    }
    return byDay(model, term, lines);
  }))];
}

function efficientPrice(stock, { prices, date }) {
  if (!prices.millis) return [note("There are none of this symbol. calibrate writes them with --set efficient-prices.clock=1.")];
  const level = (offsets) => offsets.map((offset) => (offset == null ? null : prices.origin + offset));
  const clock = (seconds) => new Date(seconds * 1000).toISOString().slice(11, 19);
  const x = prices.millis.map((millis) => (prices.start + millis) / 1000);
  const value = (plot, price) => (price == null ? "" : String(Number(price.toPrecision(7))));
  const middle = Math.max(0, Math.floor(x.length / 2) - 150);
  return [
    note("The filtered price uses no later quote, and has its 95% band. Drag to zoom in, and double-click to see all."),
    chart({
      title: `${stock.symbol} on ${date}`, x, height: 320, xValue: clock,
      xAxis: { label: "time, UTC", space: 90, incrs: [1, 5, 15, 30, 60, 300, 900, 1800, 3600, 7200, 21600], values: (plot, ticks) => ticks.map(clock) },
      lines: [
        { label: "filtered", values: level(prices.filtered_mean), colour: COLOURS[0], halfWidth: prices.filtered_sd.map((sd) => Z_95 * sd), value },
        { label: "smoothed", values: level(prices.smoothed_mean), colour: COLOURS[2], width: 1, value },
        { label: "reference", values: level(prices.reference_price), colour: COLOURS[1], paths: uPlot.paths.stepped({ align: 1 }), value },
      ],
      ready: (plot) => x.length > 1 && plot.setScale("x", { min: x[middle], max: x[Math.min(x.length - 1, middle + 300)] }),
    }),
  ];
}

function residuals(model, stock, { residuals: quantiles, series, date }) {
  if (!series.ks_distance) return [note("This symbol has no diagnostics.")];
  const expected = quantiles.map(([quantile]) => quantile);
  const withZero = { yScale: { range: (plot, low, high) => uPlot.rangeNum(Math.min(0, low), Math.max(0, high), 0.1, true) } };
  return [
    note("Under the model the residuals lie on the diagonal. Bursts of events pull the small ones under it. A gain is the log-likelihood that the hidden price adds."),
    box("halves",
      chart({
        title: `Quantiles of ${stock.symbol} on ${date}`, x: expected, height: 320, xAxis: { label: "exponential" },
        lines: [
          { label: "model", values: expected, colour: GREY, dash: [4, 3], points: { show: false } },
          { label: "residual", values: quantiles.map(([, quantile]) => quantile), colour: COLOURS[0] },
        ],
      }),
      box("",
        byDay(model, "Kolmogorov-Smirnov distance", [{ label: "distance", values: series.ks_distance, colour: COLOURS[0] }], { height: 130, ...withZero }),
        byDay(model, "Gain over the model without a hidden price, in nats", [
          { label: "in sample", values: series.gain_over_signals, colour: COLOURS[0] },
          { label: "out of sample", values: series.out_of_sample_gain_over_signals, colour: COLOURS[1] },
        ], { height: 130, ...withZero }))),
  ];
}

/** Red, green, blue and opacity, each from 0 to 255. */
function shade(correlation) {
  return [...(correlation < 0 ? [217, 115, 13] : [31, 95, 191]), Math.round(153 * Math.abs(correlation ?? 0))];
}

const css = (colour) => `#${colour.map((part) => part.toString(16).padStart(2, "0")).join("")}`;

/** A pair is the numbers of its symbols, its estimate, its realised correlation, and whether it is suspect. */
function matrix({ symbols, pairs }, column) {
  const cells = symbols.map((symbol, i) => symbols.map((other, j) => (i === j ? [i, j, 1, 1, 0] : [])));
  pairs.forEach((pair) => { cells[pair[0]][pair[1]] = cells[pair[1]][pair[0]] = pair; });
  const text = (pair) => (pair[column] == null ? "" : pair[column].toFixed(2) + (column === 2 && pair[4] ? "*" : ""));
  if (symbols.length <= LARGEST_LABELLED_MATRIX) {
    const heading = (symbol) => element("th", { title: symbol }, symbol);
    return box("scroll", element("table", { className: "matrix" },
      element("tr", {}, heading(""), symbols.map(heading)),
      cells.map((row, i) => element("tr", {}, heading(symbols[i]),
        row.map((pair) => element("td", { style: `background: ${css(shade(pair[column]))}` }, text(pair)))))));
  }
  const caption = note("Point at a cell for its pair.");
  const canvas = element("canvas", {
    className: "matrix", width: symbols.length, height: symbols.length,
    onmousemove: ({ offsetX, offsetY }) => {
      const [i, j] = [offsetY, offsetX].map((at) => Math.max(0, Math.min(symbols.length - 1, Math.floor(at / canvas.clientWidth * symbols.length))));
      caption.textContent = `${symbols[i]} with ${symbols[j]}: ${text(cells[i][j])}`;
    },
  });
  const image = new ImageData(symbols.length, symbols.length);
  cells.flat().forEach((pair, n) => image.data.set(shade(pair[column]), 4 * n));
  canvas.getContext("2d").putImageData(image, 0, 0);
  return box("", canvas, caption);
}

function correlations({ matrices }) {
  if (!matrices.length) return null;
  const pair = box("halves");
  const show = (n) => pair.replaceChildren(
    box("", element("h3", {}, "Fitted, of the efficient prices (* suspect)"), matrix(matrices[n], 2)),
    box("", element("h3", {}, "Realised, of two-minute moves"), matrix(matrices[n], 3)));
  show(0);
  return section("Correlations", box("controls", menu("Day and basket", matrices.map((one) => `${one.date}  ${one.basket}`), 0, show)), pair);
}

/** Each stock's simulated facts over its real ones, on its latest day. */
function simulatedMarket({ facts, stocks }) {
  if (!facts.length) return null;
  const bySymbol = new Map(groups(facts, (row) => row.symbol));
  const ratio = (name) => (stock) => {
    const row = bySymbol.get(stock.symbol).find((one) => one.fact === name);
    return row?.simulated == null || !row.real ? null : Number((row.simulated / row.real).toFixed(2));
  };
  return section("Simulated market",
    note(`Each symbol's latest fit was simulated. A fact's figure is the simulated one over the real one, so 1 is a match. The distance is the typical factor between the first six, and the tie says how closely the price follows the efficient one.`),
    table([
      ...columnsOf("symbol", "date"),
      ["status", (stock) => badge(stock.status)],
      ...columnsOf("distance", "tie"),
      ...groups(facts, (row) => row.fact).map(([name]) => [name.replaceAll("_", " "), ratio(name)]),
      ["slope", (stock) => (stock.likeliest_slope == null ? "likeliest" : "replaced")],
    ], stocks.filter((stock) => stock.distance != null && bySymbol.has(stock.symbol))));
}

function dataQuality({ stocks }) {
  const skipped = (stock) => Object.entries(stock)
    .filter(([name, rows]) => name.startsWith("skipped_") && rows > 0)
    .map(([name, rows]) => `${format(rows)} ${name.slice("skipped_".length).replaceAll("_", " ")}`);
  return section("Data quality", note("Each symbol's latest day."), table([
    ...columnsOf("symbol", "date"),
    ["status", (stock) => badge(stock.status)],
    ["days not ok", (stock) => stock.statuses.replace(/[o ]/g, "").length],
    ...columnsOf("rows_read", "events", "seconds_observed", "tick_size"),
    ["rows skipped, and notes", (stock) => [skipped(stock).join(", "), stock.notes].filter(Boolean).join("; "), "long"],
  ], stocks));
}

function showModel(number) {
  const model = overview.models[number];
  const symbols = model.stocks.map((stock) => stock.symbol);
  const [ofDays, ofPrices, ofResiduals] = [box(""), box(""), box("")];
  const showStock = (n) => {
    const detail = load(`${model.name}-${n}`);
    const picker = () => box("controls", menu("Symbol", symbols, n, showStock));
    ofDays.replaceChildren(picker(), ...coefficients(model, model.stocks[n], detail));
    ofPrices.replaceChildren(picker(), ...efficientPrice(model.stocks[n], detail));
    ofResiduals.replaceChildren(picker(), ...residuals(model, model.stocks[n], detail));
  };
  if (symbols.length) showStock(Math.max(0, model.stocks.findIndex((stock) => /[os]/.test(stock.statuses))));
  const label = (one) => `${one.name} (${format(one.problemCount)} to look at)`;
  document.getElementById("calibration").replaceChildren(box("",
    overview.models.length > 1 ? box("controls", menu("Model", overview.models.map(label), number, showModel)) : null,
    problems(model, (symbol) => showStock(symbols.indexOf(symbol))),
    section("Coefficients by day", note("In ticks and seconds. Bands are 95% intervals, from the robust standard error where there is one."), ofDays),
    simulatedMarket(model),
    correlations(model),
    section("Efficient price", ofPrices),
    section("Residuals", ofResiduals),
    dataQuality(model)));
  listContents();
}

if (overview.models.length) showModel(0);
