for (const [name, heading] of Object.entries({ lines: lineButton, routes: routeButton, materials: siteButton, unserved: undefined })) {
  byId(name).append(tableOf(data.tables[name], name, heading));
}

steerMap((target) => {
  const [site, line] = [target.closest("[data-site]"), target.closest("[data-line]")];
  site ? showSite(+site.dataset.site) : line ? showLine(+line.dataset.line) : showOverview();
});
addEventListener("keydown", (event) => event.key === "Escape" && showOverview());
showOverview();
