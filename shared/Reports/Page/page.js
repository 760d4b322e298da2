/** @type {(row: number) => Element} */
function unprotectedButton(row) {
  const [route] = routesOf(cellOf(data.tables.unprotected, row, "Demand"));
  return routeButton(route);
}

/** @type {(row: number) => Element} */
function purchaseButton(row) {
  const name = cellOf(data.tables.purchases, row, "Site");
  return siteButton(data.tables.materials.rows.findIndex(([site]) => site === name));
}

const rowButtons = {
  lines: lineButton,
  routes: routeButton,
  links: linkButton,
  materials: siteButton,
  unprotected: unprotectedButton,
  failures: failureButton,
  purchases: purchaseButton,
};
for (const [name, table] of Object.entries(data.tables)) {
  const buttonColumn = name === "failures" ? table.columns.indexOf("Of") : 0;
  byId(name).append(tableOf(table, name, rowButtons[name], buttonColumn));
}
byId("unprotected").hidden = !data.tables.routes.columns.includes("Protection");
byId("spectrum").hidden = data.lines.length === 0;
if (data.lines.length > 0) attachSpectrum();
if (data.signal) {
  attachSignal();
  byId("signal").append(marginsTable());
  byId("signal").hidden = false;
}

steerMap((target) => {
  const site = target.closest("[data-site]");
  const line = target.closest("[data-line]");
  if (site) {
    showSite(Number(site.dataset.site));
  } else if (target.matches(".dark")) {
    showLink(Number(target.dataset.dark));
  } else if (target.matches(".link")) {
    const number = Number(line.dataset.line);
    const position = drawnLines[number].links.indexOf(target);
    showLink(data.lines[number].links[position]);
  } else if (line) {
    showLine(Number(line.dataset.line));
  } else {
    showOverview();
  }
});
addEventListener("keydown", (event) => {
  if (event.key === "Escape") showOverview();
});
showOverview();
