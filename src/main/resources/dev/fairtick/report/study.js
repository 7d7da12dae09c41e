// The charts and table of a study of the estimator.

/** The paper's own figure shows a twentieth of the path. */
const PATH_SHARE_SHOWN = 0.05;

function studyPath({ symbol, time, efficient_price: truth, reference_price: reference }) {
  const value = (plot, price) => (price == null ? "" : String(price));
  return chart({
    title: `The true efficient price and the reference price of ${symbol}, on one simulated path`,
    caption: "The fit sees only the orders and the reference price. Drag to zoom in, and double-click to see the whole path.",
    x: time, height: 260, xAxis: { label: "seconds" }, ...zoomedIn(time, Math.max(200, Math.round(PATH_SHARE_SHOWN * time.length))),
    lines: [
      { label: "efficient", values: truth, colour: COLOURS[0], width: 1, points: { show: false }, value },
      { label: "reference", values: reference, colour: COLOURS[1], ...STEPS, value },
    ],
  });
}

/** A chart for each parameter against the length of a path, on a logarithmic axis. */
function byHorizon(rows, label, lines, options) {
  const horizons = distinct(rows, "horizon");
  const x = horizons.map(Math.log10);
  const short = (seconds) => (seconds >= 1000 ? `${format(seconds / 1000)}k` : format(seconds));
  return box("grid", groups(rows, label).map(([title, own]) => chart({
    title, x, height: 150, xValue: (at) => format(10 ** at), ...options,
    xAxis: { label: "seconds", splits: () => x, values: () => horizons.map(short), filter: (plot, splits) => splits },
    lines: lines((column) => along(horizons, own, "horizon", column)).filter(({ values }) => known(values).length),
  })));
}

function study(name, rows) {
  const label = (row) => (distinct(rows, "symbol").length > 1 ? `${row.title}, ${row.symbol}` : row.title);
  const logarithms = (values) => values.map((value) => (value > 0 ? Math.log10(value) : null));
  const power = (exponent) => (exponent == null ? "" : (10 ** exponent).toExponential(1));
  const inPowers = { value: (plot, exponent) => power(exponent) };
  const heading = (text) => element("h3", { className: "experiment" }, text);
  return [
    heading(`Experiment “${name}”: how well the ${rows[0].model} model's fit finds known coefficients`),
    sameRun(overview.study_path, rows[0]).map(studyPath),
    distinct(rows, "horizon").length > 1 && [
      heading("The mean estimate, by the length of a path"),
      byHorizon(rows, label, (column) => [
        { label: "mean", values: column("mean"), colour: COLOURS[0] },
        { label: "truth", values: column("truth"), ...DASHES },
      ]),
      heading("The mean squared error, by the length of a path"),
      byHorizon(rows, label, (column) => [
        { label: "Fairtick", values: logarithms(column("mse")), colour: COLOURS[0], ...inPowers },
        { label: "published", values: logarithms(column("published_mse")), colour: GREY, ...inPowers },
      ], { yAxis: { values: (plot, ticks) => ticks.map(power) } }),
    ],
    table([
      ["Parameter", label],
      ["Seconds", (row) => row.horizon],
      ["Truth", (row) => row.truth],
      ["Mean estimate", (row) => row.mean],
      ["Mean squared error", (row) => row.mse],
      ["The published one", (row) => row.published_mse],
      ["95% intervals that hold the truth", (row) => (row.coverage == null ? null : 100 * row.coverage), fixed(0, "%")],
      ["Paths", (row) => row.replications],
      ["Suspect", (row) => row.suspect],
    ], rows),
  ];
}

