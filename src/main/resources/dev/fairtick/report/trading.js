// The charts and tables of impact and liquidation.

/** The most stocks of an order whose schedules are drawn. */
const SCHEDULES_SHOWN = 6;

/** The factor of a fit's error in a 95% interval, as the tables have it. */
const T_95 = 2.23;

/** The rows of another table that belong to the same experiment as this row. */
const sameRun = (rows, { model, experiment }) => rows.filter((row) => row.model === model && row.experiment === experiment);

/** What was traded, on which fit, and what to beware of. Rows of an earlier format have no order. */
function heading(name, order, rows) {
  const market = rows[0].fit_date ? `, on the ${rows[0].model} fit of ${rows[0].fit_date}` : "";
  const warnings = new Set(rows.flatMap((row) => row.warnings?.split("; ") ?? []));
  return [
    element("h3", { className: "experiment" }, order ? `${name}: ${order}${market}` : name),
    ...[...warnings].map((warning) => element("p", {}, badge("suspect", "warning"), ` ${warning}`)),
  ];
}

function impact(name, rows) {
  const times = distinct(rows, "time");
  const order = rows[0].side && `${rows[0].side} ${distinct(rows, "size").map(format).join(" or ")} ${rows[0].traded_symbol}`;
  const halfWidth = (row) => Math.hypot(Z_95 * row.std_error, T_95 * (row.fit_std_error ?? 0));
  const atOnce = rows.filter((row) => row.time === 0 && row.symbol === row.traded_symbol);
  return [
    ...heading(name, order, rows),
    box("halves", groups(rows, (row) => row.symbol).map(([symbol, own]) => chart({
      title: `${symbol} in ticks, after an order in ${own[0].traded_symbol} (${format(own[0].paths)} paths)`,
      x: times, height: 260, xAxis: { label: "seconds" },
      lines: groups(own, (row) => row.size).map(([size, curve], n) => ({
        label: `${format(size)} shares`, colour: colour(n), points: { show: false },
        values: along(times, curve, "time", "mean_impact"),
        halfWidth: along(times, curve.map((row) => ({ time: row.time, width: halfWidth(row) })), "time", "width"),
      })),
    }))),
    table([
      ...columnsOf("size"),
      ["at once, in ticks", (row) => row.mean_impact],
      ["in price units", (row) => row.mean_impact_price],
      ["in basis points", (row) => row.mean_impact_bps],
      ["half-life in seconds", (row) => row.half_life],
    ], atOnce),
  ];
}

function orderOf({ symbols, sides, quantities, horizon }) {
  if (symbols == null) return null;
  const legs = symbols.split(",").map((symbol, i) => `${sides.split(",")[i]} ${format(Number(quantities.split(",")[i]))} ${symbol}`);
  return `${legs.join(" and ")} in ${format(horizon)} s`;
}

function densities(rows) {
  const byScenario = distinct(rows, "correlation").length > 1;
  const curve = (bin) => (byScenario ? `correlation ${bin.correlation}` : bin.strategy);
  const bins = sameRun(overview.liquidation_histogram, rows[0]);
  return groups(bins, (bin) => (byScenario ? bin.strategy : "all strategies")).map(([title, own]) => {
    const edges = [...new Set(own.flatMap((bin) => [bin.cost_from, bin.cost_to]))].sort((a, b) => a - b);
    const density = (bin) => (bin ? bin.paths / rows[0].paths / (bin.cost_to - bin.cost_from) : 0);
    return chart({
      title: `Density of the cost, ${title}`, x: edges, height: 240, xAxis: { label: "cost a share" },
      lines: groups(own, curve).map(([label, sample], n) => ({
        label, colour: colour(n), fill: `${colour(n)}1a`, points: { show: false }, paths: uPlot.paths.stepped({ align: 1 }),
        values: edges.map((edge) => density(sample.find((bin) => bin.cost_from <= edge && edge < bin.cost_to))),
      })),
    });
  });
}

/** The schedules of the first scenario. */
function schedules(rows) {
  const slices = sameRun(overview.liquidation_schedule, rows[0]).filter((row) => row.correlation === rows[0].correlation);
  const traded = groups(slices, (row) => row.symbol).filter(([, own]) => own.some((row) => row.shares > 0));
  return traded.slice(0, SCHEDULES_SHOWN).map(([symbol, own]) => {
    const times = distinct(own, "time");
    return chart({
      title: `Mean shares of ${symbol} traded in each slice`, x: times, height: 240, xAxis: { label: "seconds" },
      yScale: { range: (plot, low, high) => [0, 1.1 * high] },
      lines: groups(own, (row) => row.strategy).map(([label, plan], n) => ({ label, colour: colour(n), values: along(times, plan, "time", "shares") })),
    });
  });
}

function curves(rows) {
  const points = sameRun(overview.liquidation_curves, rows[0]).map((row) => ({
    ...row,
    shares: row.quantities.split(",").reduce((sum, quantity) => sum + Number(quantity), 0),
    width: row.mean_cost_high == null ? null : row.mean_cost_high - row.mean_cost,
  }));
  const draw = (curve, title, key, label) => {
    const own = points.filter((row) => row.curve === curve);
    const x = distinct(own, key);
    return own.length ? [chart({
      title, x, height: 240, xAxis: { label },
      lines: groups(own, (row) => row.strategy).map(([strategy, line], n) => ({
        label: strategy, colour: colour(curve === "size" ? n : 1), values: along(x, line, key, "mean_cost"), halfWidth: along(x, line, key, "width"),
      })),
    })] : [];
  };
  return [
    ...draw("size", "Mean cost a share against the order's size", "shares", "shares in all"),
    ...draw("frontier", "Mean cost a share against its risk", "sd_cost", "standard deviation of the cost"),
  ];
}

function liquidation(name, rows) {
  const interval = (row) => (row.mean_cost_low == null ? "" : `${format(row.mean_cost_low)} to ${format(row.mean_cost_high)}`);
  return [
    ...heading(name, orderOf(rows[0]), rows),
    table([
      ...columnsOf("strategy", "correlation", "mean_cost"),
      ["95% interval", interval, "number"],
      ["ticks", (row) => row.mean_cost_ticks],
      ["basis points", (row) => row.mean_cost_bps],
      ...columnsOf("sd_cost", "q05", "q95", "expected_shortfall", "extra_cost", "paths"),
    ], rows),
    note("Costs are in price units a share, from the opening mid. On a fit, intervals and bands include the fit's own error."),
    box("halves", densities(rows), schedules(rows), curves(rows)),
  ];
}
