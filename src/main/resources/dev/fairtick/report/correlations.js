// The section on correlations.

const LARGEST_LABELLED_MATRIX = 12;
const MOST_PAIRS_CHARTED = 12;
const PAIRS_SHOWN = 200;

/** The pairs of one day and basket, with names for what the data has as a list. */
function pairsOf({ symbols: names, pairs }) {
  return pairs.map(([i, j, estimate, error, realised, initial]) =>
    ({ i, j, first: names[i], second: names[j], estimate, error, realised, status: statusOf(initial) }));
}

/** Red, green, blue and opacity, each from 0 to 255. */
function shade(correlation) {
  return [...(correlation < 0 ? [217, 115, 13] : [31, 95, 191]), Math.round(153 * Math.abs(correlation ?? 0))];
}

const css = (channels) => `#${channels.map((part) => part.toString(16).padStart(2, "0")).join("")}`;

function matrix(names, pairs, column) {
  const cells = names.map((name, i) => names.map((other, j) => (i === j ? { [column]: 1 } : {})));
  pairs.forEach((pair) => { cells[pair.i][pair.j] = cells[pair.j][pair.i] = pair; });
  const text = (pair) => (pair[column] == null ? "" : pair[column].toFixed(2) + (column === "estimate" && pair.status === "suspect" ? "*" : ""));
  if (names.length <= LARGEST_LABELLED_MATRIX) {
    const label = (name) => element("th", { title: name }, name);
    return box("scroll", element("table", { className: "matrix" },
      element("tr", {}, label(""), names.map(label)),
      cells.map((row, i) => element("tr", {}, label(names[i]),
        row.map((pair) => element("td", { style: `background: ${css(shade(pair[column]))}` }, text(pair)))))));
  }
  const caption = note("Blue is positive and orange negative. Point at a cell for its pair.");
  const canvas = element("canvas", {
    className: "matrix", width: names.length, height: names.length,
    onmousemove: ({ offsetX, offsetY }) => {
      const [i, j] = [offsetY, offsetX].map((at) => Math.max(0, Math.min(names.length - 1, Math.floor(at / canvas.clientWidth * names.length))));
      caption.textContent = `${names[i]} with ${names[j]}: ${text(cells[i][j])}`;
    },
  });
  const image = new ImageData(names.length, names.length);
  cells.flat().forEach((pair, n) => image.data.set(shade(pair[column]), 4 * n));
  canvas.getContext("2d").putImageData(image, 0, 0);
  return box("", canvas, caption);
}

function pairTable(pairs) {
  const interval = (error, { estimate }) =>
    [-1, 1].map((sign) => Math.max(-1, Math.min(1, estimate + sign * Z_95 * error)).toFixed(2)).join(" to ");
  return box("short", table([
    ["Pair", (pair) => `${pair.first} with ${pair.second}`],
    ["Estimate", (pair) => pair.estimate, fixed(2)],
    ["95% interval", (pair) => pair.error, { show: interval }],
    ["Realised", (pair) => pair.realised, fixed(2)],
    statusColumn((pair) => pair.status),
  ], pairs, PAIRS_SHOWN));
}

/** A chart for each stock that has been paired with the chosen one on several days, the most correlated first. */
function pairsByDay(matrices, symbol) {
  const dates = [...new Set(matrices.map((one) => one.date))].sort();
  if (dates.length < 2) return null;
  const own = matrices.flatMap((one) => {
    const place = one.symbols.indexOf(symbol);
    return pairsOf({ ...one, pairs: one.pairs.filter(([i, j]) => i === place || j === place) }).map((pair) => ({ ...pair, date: one.date }));
  });
  const partners = groups(own, (pair) => (pair.first === symbol ? pair.second : pair.first))
    .filter(([, days]) => hasSeveralDays(days.map((pair) => pair.estimate)))
    .sort(([, [one]], [, [other]]) => Math.abs(other.estimate ?? 0) - Math.abs(one.estimate ?? 0));
  return [
    partners.length > MOST_PAIRS_CHARTED && note(`These are the ${MOST_PAIRS_CHARTED} closest of ${symbol}'s ${format(partners.length)} partners.`),
    box("grid wide", partners.slice(0, MOST_PAIRS_CHARTED).map(([partner, days]) => {
      const [values, errors, realised, statuses] = ["estimate", "error", "realised", "status"].map((name) => along(dates, days, "date", name));
      return byDay(dates, `${symbol} with ${partner}`, [
        { label: "fitted", values, colour: COLOURS[0], halfWidth: errors.map((error) => (error == null ? null : Z_95 * error)) },
        { label: "realised", values: realised, ...DASHES },
        ...suspectDots(values, (day) => statuses[day] === "suspect"),
      ], WITH_ZERO);
    })),
  ];
}

/** The section, and a function that shows a symbol's pairs in it. Null if there are no correlations. */
function correlations(model) {
  const matrices = load(`${model.name}-pairs`);
  if (!matrices.some((one) => one.pairs.some(([, , estimate]) => estimate != null))) return null;
  const [history, squares, list] = [box(""), box("halves"), box("")];
  let pairs;
  let chosen;
  const listPairs = () => {
    const few = pairs.length <= PAIRS_SHOWN;
    const shown = few ? pairs : pairs.filter((pair) => pair.first === chosen || pair.second === chosen);
    list.replaceChildren(box("",
      !few && note(`The pairs of ${chosen}${shown.length > PAIRS_SHOWN ? `: the first ${PAIRS_SHOWN} in the order that you choose` : ""}.`),
      pairTable(shown)));
  };
  const showDay = (n) => {
    pairs = pairsOf(matrices[n]);
    squares.replaceChildren(
      box("", element("h3", {}, `Fitted on ${matrices[n].date}`, pairs.some((pair) => pair.status === "suspect") && " (* is suspect)"), matrix(matrices[n].symbols, pairs, "estimate")),
      box("", element("h3", {}, `Realised on ${matrices[n].date}`), matrix(matrices[n].symbols, pairs, "realised")));
    listPairs();
  };
  showDay(0);
  const isCut = sum(matrices.map((one) => one.pairs.length)) < sum(Object.values(model.pairCounts));
  return {
    node: section("Correlations",
      note("The fitted correlation is that of the efficient prices, with its 95% interval. The realised one is that of the prices' two-minute moves.",
        isCut && ` This page has room for those from ${matrices.at(-1).date} on. For earlier days, make a report of fewer symbols.`),
      history,
      matrices.length > 1 && box("controls", menu("Day and basket", matrices.map((one) => `${one.date}, ${one.basket}`), 0, showDay)),
      squares, list),
    show: (symbol) => {
      chosen = symbol;
      history.replaceChildren(box("", pairsByDay(matrices, symbol)));
      listPairs();
    },
  };
}

