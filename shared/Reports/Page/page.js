const rowButtons = { lines: lineButton, routes: routeButton, materials: siteButton };
for (const [name, table] of Object.entries(data.tables)) {
  byId(name).append(tableOf(table, name, rowButtons[name]));
}

steerMap((target) => {
  const site = target.closest("[data-site]");
  const line = target.closest("[data-line]");
  if (site) {
    showSite(Number(site.dataset.site));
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
