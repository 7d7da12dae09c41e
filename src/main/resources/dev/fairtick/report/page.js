// Puts the page together, and draws it again when another model or symbol is chosen.

const fill = (id, ...children) => document.getElementById(id).replaceChildren(box("", ...children));

function listContents() {
  fill("contents", [...document.querySelectorAll("h2")].map((title) => element("a", { href: `#${title.id}` }, title.textContent)));
}

/** Shows a model, with this symbol if it has it, and otherwise with its first that has a fit. */
function showModel(name, wanted) {
  const model = overview.models.find((one) => one.name === name);
  const names = model.stocks.map((stock) => stock.symbol);
  const [own, rest] = [box(""), box("")];
  const pairs = correlations(model);
  const choose = (symbol) => {
    const n = names.indexOf(symbol);
    const [stock, detail] = [model.stocks[n], load(`${name}-${n}`)];
    own.replaceChildren(coefficients(model, stock, detail));
    pairs?.show(symbol);
    rest.replaceChildren(box("",
      fairPrice(model, stock, detail), efficientPrice(stock, detail), simulatedMarket(model, symbol, showModel), fitChecks(model, stock, detail)));
    const models = overview.models.map((one) => one.name);
    fill("choices",
      models.length > 1 && menu("Model", models, models.indexOf(name), (other) => showModel(models[other], symbol)),
      menu("Symbol", names, n, (other) => choose(names[other])));
    listContents();
  };
  fill("calibration", symbols(model, choose), own, pairs?.node, rest, dataQuality(model, choose));
  choose(names.includes(wanted) ? wanted : (model.stocks.find((stock) => /[os]/.test(stock.statuses)) ?? model.stocks[0]).symbol);
}

fill("summary", firstScreen(showModel));
fill("experiments", [["Liquidation", overview.liquidation, liquidation], ["Impact", overview.impact, impact], ["Study", overview.study, study]]
  .filter(([, rows]) => rows.length)
  .map(([title, rows, draw]) => section(title, byExperiment(rows).map((own) => draw(own[0].experiment, own)))));
if (overview.models.length) showModel(overview.models[0].name);
listContents();
