const milliseconds = new Intl.NumberFormat("en", { minimumFractionDigits: 2, maximumFractionDigits: 2 });

/** @type {(demand: string) => number[]} */
const routesOf = (demand) => [...routeSections.keys()].filter((route) => demandName(route) === demand);

/**
 * Shows every route of the demand, since its units may take several.
 * @param {number} chosen A route.
 * @returns {Element[]} The highlighted parts.
 */
function showDemand(chosen) {
  const demand = demandName(chosen);
  const routes = routesOf(demand);
  const journeys = routes.flatMap((route) => journeysOf(route, routes.length > 1));
  describe("Demand", demand, termsOf(chosen), missingBackupsOf(demand), journeys);
  return highlightRoutes(routes);
}

/**
 * Beside a backup, the paths give up their lines' colours for two of their own.
 * @type {(routes: number[]) => Element[]}
 */
function highlightRoutes(routes) {
  const working = routes.flatMap((route) => routeSections[route]).flatMap(partsAlong);
  const backup = routes.flatMap((route) => backupSections[route]).flatMap(partsAlong);
  const paths = routes.flatMap((route) => [routeSections[route], backupSections[route]]);
  const conversions = paths.flatMap((sections) => sections.slice(1).map(startOf));
  const parts = [...working, ...backup];
  highlight(parts, conversions);
  if (backup.length > 0) {
    mark(working, "working");
    mark(backup, "backup");
  }
  return parts;
}

/** @type {(section: Section) => Element[]} */
function partsAlong({ line, from, to }) {
  const low = Math.min(from, to);
  const high = Math.max(from, to);
  const links = drawnLines[line].links.slice(low, high);
  const joins = drawnLines[line].joins.slice(low, high - 1);
  const sites = data.lines[line].sites.slice(low, high + 1);
  return [...links, ...joins, ...sites.map((site) => stations[site])];
}

/**
 * What a route's demand asks for.
 * @type {(route: number) => Child}
 */
function termsOf(route) {
  const protection = cellOf(data.tables.routes, route, "Protection");
  const maxKm = cellOf(data.tables.routes, route, "Max length (km)");
  const maxStretch = cellOf(data.tables.routes, route, "Max stretch");
  const terms = [
    protection && `${protection} protection`,
    maxKm !== null && `at most ${distanceText(maxKm)}`,
    maxStretch !== null && `a stretch of at most ${maxStretch}`,
  ].filter(Boolean);
  return terms.length > 0 && make("p", { class: "quiet" }, `Asks for ${terms.join("; ")}.`);
}

/** @type {(demand: string) => Element[]} */
function missingBackupsOf(demand) {
  const table = data.tables.unprotected;
  const rows = [...table.rows.keys()].filter((row) => cellOf(table, row, "Demand") === demand);
  return rows.map((row) => {
    const units = counted(cellOf(table, row, "Units"), "unit");
    const headline = make("b", {}, `${units} unprotected: ${cellOf(table, row, "Reason")}. `);
    return make("p", { class: "warning" }, headline, cellOf(table, row, "Detail"));
  });
}

/** @type {(km: number) => string} */
const distanceText = (km) => `${numbers.format(km)} km, ${milliseconds.format(km / data.kmPerMillisecond)} ms`;

/**
 * A route's working path, and its backup if it has one.
 * @type {(route: number, isOneOfSeveral: boolean) => Child[]}
 */
function journeysOf(route, isOneOfSeveral) {
  const working = journeyOf(route, routeSections[route], "Length (km)");
  if (backupSections[route].length === 0) return working;

  // One route's backup may run over another's working path.
  const showAlone = () => reveal(highlightRoutes([route]));
  return [
    make("h3", { class: "path working" }, "Working path"),
    isOneOfSeveral && make("button", { class: "choice", click: showAlone }, "Show only this pair"),
    ...working,
    make("h3", { class: "path backup" }, "Backup"),
    ...journeyOf(route, backupSections[route], "Backup length (km)"),
  ];
}

/** @type {(route: number, sections: Section[], lengthColumn: string) => Element[]} */
function journeyOf(route, sections, lengthColumn) {
  const units = unitsOf(route);
  const km = cellOf(data.tables.routes, route, lengthColumn);
  const conversions = counted(sections.length - 1, "conversion") + (units > 1 ? " each" : "");
  const distance = km !== null && make("b", { class: "distance" }, distanceText(km));
  const noun = isGrown ? `${cellOf(data.tables.routes, route, "State")} unit` : "unit";
  const summary = make("p", { class: "summary" }, distance, `${counted(units, noun)}, ${conversions}`);
  const steps = sections.flatMap((section, index) => [stopAt(startOf(section), index > 0), rideOn(section)]);
  const arrival = stopAt(endOf(sections.at(-1)), false);
  return [summary, make("ol", { class: "journey" }, steps, arrival)];
}

/** @type {(site: number, isConversion: boolean) => Element} */
function stopAt(site, isConversion) {
  return make("li", { class: "stop" }, siteButton(site), isConversion && make("b", { class: "conversion" }, "O-E-O"));
}

/** @type {(section: Section) => Element} */
function rideOn(section) {
  const links = counted(Math.abs(section.to - section.from), "link");
  const attributes = { class: "ride", style: `border-color:${data.lines[section.line].colour}` };
  const course = ` ${links}, wavelength ${wavelengthsOf(section)}`;
  return make("li", attributes, lineButton(section.line), course, sectionSignalOf(section));
}
