// The sections on simulated experiments.

const distinct = (rows, name) => [...new Set(rows.map((row) => row[name]))].sort((a, b) => a - b);
const colour = (n) => COLOURS[n % COLOURS.length];

/** The values of a column at each of some values of another, and null where there is no such row. */
function along(points, rows, key, name) {
  const values = new Map(rows.map((row) => [row[key], row[name]]));
  return points.map((point) => values.get(point) ?? null);
}

function study(name, rows) {
  const horizons = distinct(rows, "horizon");
  const label = (row) => [row.symbol, row.event, row.term].filter(Boolean).join(" ");
  const logarithm = (values) => values.map((value) => (value > 0 ? Math.log10(value) : null));
  const power = (exponent) => (exponent == null ? "" : (10 ** exponent).toExponential(1));
  const charts = groups(rows, label).map(([title, own]) => chart({
    title, height: 150, x: logarithm(horizons), xValue: (at) => format(10 ** at),
    xAxis: { label: "seconds", splits: () => logarithm(horizons), values: () => horizons.map(format) },
    yAxis: { values: (plot, ticks) => ticks.map(power) },
    lines: [["ours", "mse", COLOURS[0]], ["published", "published_mse", GREY]]
      .filter(([, column]) => own.some((row) => row[column] != null))
      .map(([who, column, shade]) => ({ label: who, colour: shade, values: logarithm(along(horizons, own, "horizon", column)), value: (plot, at) => power(at) })),
  }));
  return [
    element("h3", {}, `Experiment ${name}`),
    horizons.length > 1 ? [note("Mean squared error by the length of a path, on logarithmic scales."), box("grid", charts)] : [],
    table([["parameter", label], ...columnsOf("horizon", "truth", "mean", "mse", "published_mse", "coverage", "replications", "suspect")], rows),
  ].flat();
}

function impact(name, rows) {
  const times = distinct(rows, "time");
  return [box("halves", groups(rows, (row) => row.symbol).map(([symbol, own]) => chart({
    title: `${name}: ${symbol} in ticks, after an order in ${own[0].traded_symbol} (${format(own[0].paths)} paths)`,
    x: times, height: 260, xAxis: { label: "seconds" },
    lines: groups(own, (row) => row.size).map(([size, curve], n) => ({
      label: `${format(size)} shares${curve[0].half_life == null ? "" : `, half-life ${format(curve[0].half_life)} s`}`,
      colour: colour(n), points: { show: false },
      values: along(times, curve, "time", "mean_impact"),
      halfWidth: along(times, curve, "time", "std_error").map((error) => Z_95 * error),
    })),
  })))];
}

function liquidation(name, rows) {
  const bins = overview.liquidation_histogram.filter((bin) => bin.experiment === name);
  const byScenario = distinct(rows, "correlation").length > 1;
  const curve = (bin) => (byScenario ? `correlation ${bin.correlation}` : bin.strategy);
  const charts = groups(bins, (bin) => (byScenario ? bin.strategy : "all strategies")).map(([title, own]) => {
    const edges = [...new Set(own.flatMap((bin) => [bin.cost_from, bin.cost_to]))].sort((a, b) => a - b);
    const density = (bin) => (bin ? bin.paths / rows[0].paths / (bin.cost_to - bin.cost_from) : 0);
    return chart({
      title: `${name}: density of the cost, ${title}`, x: edges, height: 260, xAxis: { label: "cost a share" },
      lines: groups(own, curve).map(([label, sample], n) => ({
        label, colour: colour(n), fill: `${colour(n)}1a`, points: { show: false }, paths: uPlot.paths.stepped({ align: 1 }),
        values: edges.map((edge) => density(sample.find((bin) => bin.cost_from <= edge && edge < bin.cost_to))),
      })),
    });
  });
  return [
    box("halves", charts),
    table(columnsOf("strategy", "correlation", "mean_cost", "mean_cost_std_error", "sd_cost", "q05", "q50", "q95", "expected_shortfall", "extra_cost", "paths"), rows),
  ];
}

for (const [title, rows, draw] of [["Study", overview.study, study], ["Impact", overview.impact, impact], ["Liquidation", overview.liquidation, liquidation]]) {
  if (rows.length) {
    document.getElementById("experiments").append(section(title, groups(rows, (row) => row.experiment).flatMap(([name, own]) => draw(name, own))));
  }
}
listContents();
