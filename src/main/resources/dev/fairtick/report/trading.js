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
  return [
    element("h3", { className: "experiment" }, order ? `${capital(order)}${market}` : "An experiment of an earlier release, which did not store its order"),
    note(`Experiment “${name}”, from ${count(rows[0].paths, "simulated path")}.`),
    ...warningsOf(rows).map((warning) => element("p", {}, badge("suspect", "warning"), ` ${warning}`)),
  ];
}

function impact(name, rows) {
  const times = distinct(rows, "time");
  const order = rows[0].side && `${rows[0].side} ${distinct(rows, "size").map((size) => format(size)).join(" or ")} ${rows[0].traded_symbol}`;
  const halfWidth = (row) => Math.hypot(Z_95 * row.std_error, T_95 * (row.fit_std_error ?? 0));
  const atOnce = rows.filter((row) => row.time === 0 && row.symbol === row.traded_symbol);
  const stocks = groups(rows, (row) => row.symbol);
  const hasMoved = ([, own]) => own.some((row) => row.mean_impact !== 0);
  const unmoved = stocks.filter((stock) => !hasMoved(stock)).map(([symbol]) => symbol);
  return [
    ...heading(name, order, rows),
    unmoved.length > 0 && note(`The model has no cross impact unless the setting permanent-impact gives one, so ${unmoved.join(", ")} cannot move.`),
    box("halves", stocks.filter(hasMoved).map(([symbol, own]) => chart({
      title: `How far the order in ${own[0].traded_symbol} moves the price of ${symbol}`,
      x: times, height: 260, xAxis: { label: "seconds after the order" }, yAxis: { label: "ticks" },
      lines: groups(own, (row) => row.size).map(([size, curve], n) => ({
        label: `${format(size)} shares`, colour: colour(n), points: { show: false },
        values: along(times, curve, "time", "mean_impact"),
        halfWidth: along(times, curve.map((row) => ({ time: row.time, width: halfWidth(row) })), "time", "width"),
      })),
    }))),
    table([
      ["Shares", (row) => row.size],
      ["Impact at once, in ticks", (row) => row.mean_impact],
      ["In price units", (row) => row.mean_impact_price],
      ["In basis points", (row) => row.mean_impact_bps],
      ["Seconds until half is gone", (row) => row.half_life],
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
      title: `How the cost varies from path to path: ${title}`, x: edges, height: 240, xAxis: { label: "cost a share" }, yAxis: { label: "density" },
      lines: groups(own, curve).map(([label, sample], n) => ({
        label, colour: colour(n), fill: `${colour(n)}1a`, ...STEPS,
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
      title: `When each strategy trades ${symbol}`, x: times, height: 240, xAxis: { label: "seconds" }, yAxis: { label: "mean shares in a slice" },
      yScale: { range: (plot, low, high) => [0, 1.1 * high] },
      lines: groups(own, (row) => row.strategy).map(([label, plan], n) => ({ label, colour: colour(n), values: along(times, plan, "time", "shares") })),
    });
  });
}

function curves(rows) {
  const points = sameRun(overview.liquidation_curves, rows[0]).map((row) => ({
    ...row,
    shares: sum(row.quantities.split(",").map(Number)),
    width: row.mean_cost_high == null ? null : row.mean_cost_high - row.mean_cost,
  }));
  const draw = (curve, title, key, label) => {
    const own = points.filter((row) => row.curve === curve);
    const x = distinct(own, key);
    return own.length ? [chart({
      title, x, height: 240, xAxis: { label }, yAxis: { label: "mean cost a share" },
      lines: groups(own, (row) => row.strategy).map(([strategy, line], n) => ({
        label: strategy, colour: colour(curve === "size" ? n : 1), values: along(x, line, key, "mean_cost"), halfWidth: along(x, line, key, "width"),
      })),
    })] : [];
  };
  return [
    ...draw("size", "How the cost grows with the order", "shares", "shares in all"),
    ...draw("frontier", "The frontier: what it costs to take less risk", "sd_cost", "standard deviation of the cost"),
  ];
}

function liquidation(name, rows) {
  const interval = (low, row) => `${format(low, 3)} to ${format(row.mean_cost_high, 3)}`;
  return [
    ...heading(name, orderOf(rows[0]), rows),
    table([
      ["Strategy", (row) => row.strategy],
      ["Correlation", (row) => row.correlation, fixed(2)],
      ["Mean cost", (row) => row.mean_cost],
      ["95% interval", (row) => row.mean_cost_low, { show: interval }],
      ["In ticks", (row) => row.mean_cost_ticks],
      ["In basis points", (row) => row.mean_cost_bps],
      ["Standard deviation", (row) => row.sd_cost],
      ["Mean of the worst 5%", (row) => row.expected_shortfall],
      ["Over the first strategy", (row) => (row.strategy === rows[0].strategy ? null : row.extra_cost)],
    ], rows),
    note("Costs are in price units a share, from the opening mid. On a fit, intervals and bands include the fit's own error."),
    box("halves", densities(rows), schedules(rows), curves(rows)),
  ];
}

