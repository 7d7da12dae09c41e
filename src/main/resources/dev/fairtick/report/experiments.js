// The sections on simulated experiments.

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

for (const [title, rows, draw] of [["Study", overview.study, study], ["Impact", overview.impact, impact], ["Liquidation", overview.liquidation, liquidation]]) {
  if (rows.length) {
    const experiments = groups(rows, (row) => `${row.model} ${row.experiment}`);
    document.getElementById("experiments").append(section(title, experiments.flatMap(([, own]) => draw(own[0].experiment, own))));
  }
}
listContents();
