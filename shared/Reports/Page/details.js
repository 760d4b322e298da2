/** The overview has a button for this many line systems. The table below has them all. */
const MOST_LINE_BUTTONS = 60;

const details = byId("details");

/** @type {(show: (index: number) => Element[], index: number, attributes: object, text: string) => Element} */
const chooser = (show, index, attributes, text) =>
  make("button", { ...attributes, click: () => choose(show, index) }, text);

/** @type {(line: number) => Element} */
const lineButton = (line) =>
  chooser(showLine, line, { class: "pill", style: `background:${data.lines[line].colour}` }, data.lines[line].id);

/** @type {(site: number) => Element} */
const siteButton = (site) => chooser(showSite, site, { class: "choice" }, siteName(site));

/** @type {(route: number) => Element} */
const routeButton = (route) => chooser(showDemand, route, { class: "choice" }, demandName(route));

/**
 * For a choice made away from the map, which then has to come into view.
 * @param {(index: number) => Element[]} show
 * @param {number} index
 */
function choose(show, index) {
  reveal(show(index));
  byId("stage").scrollIntoView({ block: "nearest" });
  details.focus({ preventScroll: true });
}

/** @type {(kind: string, title: string, ...parts: (Child | Child[])[]) => void} */
function describe(kind, title, ...parts) {
  const close = make("button", { class: "close", "aria-label": "Clear the choice", click: showOverview }, "×");
  const heading = [make("p", { class: "kind" }, kind), make("h2", {}, title)];
  details.replaceChildren(make("div", {}, close, heading, ...parts));
  details.scrollTop = 0;
}

function showOverview() {
  highlight([]);
  const buttons = data.lines.slice(0, MOST_LINE_BUTTONS).map((_, line) => lineButton(line));
  const overview = make(
    "div",
    {},
    make("h2", {}, "This design"),
    make("p", { class: "quiet" }, "Choose a link, a site or a line's name on the map, or a demand in the tables."),
    make("h3", {}, "Materials"),
    equipmentOf(data.tables.materials.rows),
    lineAmplifiersNote(),
    make("h3", {}, "Line systems"),
    make("p", { class: "pills" }, buttons, buttons.length === 0 && "None.", data.lines.length > MOST_LINE_BUTTONS && "…"),
  );
  details.replaceChildren(overview);
}

/**
 * The totals of some rows of the table of materials, whose first column is the site's name.
 * @type {(rows: Cell[][]) => Element}
 */
function equipmentOf(rows) {
  const facts = data.tables.materials.columns.flatMap((name, column) => {
    if (column === 0) return [];
    const total = rows.reduce((sum, row) => sum + row[column], 0);
    return [make("dt", {}, name), make("dd", {}, numbers.format(total))];
  });
  return make("dl", { class: "facts" }, facts);
}

/** @type {(section: Section) => number} */
const startOf = (section) => data.lines[section.line].sites[section.from];

/** @type {(section: Section) => number} */
const endOf = (section) => data.lines[section.line].sites[section.to];

/** @type {(table: Table, row: number) => string} */
function lengthNote(table, row) {
  const km = cellOf(table, row, "Length (km)");
  return km === null ? "" : `, ${numbers.format(km)} km`;
}

/** @type {(number: number) => Element[]} */
function showLine(number) {
  const line = data.lines[number];
  const drawn = drawnLines[number];
  const terminals = drawn.line.querySelector(".terminal");
  const parts = [...drawn.links, ...drawn.joins, terminals, ...line.sites.map((site) => stations[site])];
  const badges = map.querySelectorAll(`.badge [data-line="${number}"]`);
  highlight([...parts, ...badges]);

  const links = counted(cellOf(data.tables.lines, number, "Links"), "link");
  const peak = counted(cellOf(data.tables.lines, number, "Peak load"), "wavelength");
  const summary = `${links}${lengthNote(data.tables.lines, number)}, at most ${peak}`;
  const riders = ridersOf(number);
  const plan = planOf(line, riders, NARROW_FRAME);
  describe(
    "Line system",
    line.id,
    make("p", {}, summary),
    make("h3", {}, "Spectrum"),
    plan,
    ridersTable(riders),
  );
  return parts;
}

/**
 * The sections on a line, by their first wavelengths.
 * @type {(line: number) => Rider[]}
 */
function ridersOf(line) {
  const riders = routeSections.flatMap((sections, route) => {
    const backup = backupSections[route];
    const onLine = [...sections, ...backup].filter((section) => section.line === line);
    return onLine.map((section) => ({ route, section, isBackup: backup.includes(section) }));
  });
  return riders.sort((a, b) => a.section.ranges[0]?.first - b.section.ranges[0]?.first);
}

/** @type {(riders: Rider[]) => Element} */
function ridersTable(riders) {
  const columns = ["Demand", "Wavelengths", "Section"];
  const rows = riders.map(({ route, section, isBackup }) => [
    demandName(route),
    wavelengthsOf(section) + (isBackup ? " (backup)" : "") + (isLive(route) ? " (live)" : ""),
    `${siteName(startOf(section))} – ${siteName(endOf(section))}`,
  ]);
  return tableOf({ columns, rows }, "sections", (row) => routeButton(riders[row].route));
}

/** @typedef {{ line: number, position: number }} Call A line's visit to a site. */

/** @type {(site: number) => Element[]} */
function showSite(site) {
  const calls = callsAt(site);
  const parts = [stations[site], ...calls.flatMap(partsAround)];
  highlight(parts);

  const none = calls.length === 0 && make("li", { class: "quiet" }, "No line system calls here.");
  const joins = make("ul", { class: "joins" }, calls.map(joinOf), none);
  const equipment = equipmentOf([data.tables.materials.rows[site]]);
  describe(
    "Site",
    siteName(site),
    [make("h3", {}, "Joins"), joins],
    [make("h3", {}, "Equipment"), equipment],
    [make("h3", {}, "If it fails"), outageOf(site)],
  );
  return parts;
}

/** @type {(site: number) => Call[]} */
function callsAt(site) {
  return data.lines.flatMap(({ sites }, line) => {
    const positions = [...sites.keys()].filter((position) => sites[position] === site);
    return positions.map((position) => ({ line, position }));
  });
}

/** @type {(call: Call) => Element[]} */
function partsAround({ line, position }) {
  const { links, joins } = drawnLines[line];
  return [links[position - 1], joins[position - 1], links[position]].filter(Boolean);
}

/** @type {(call: Call) => Element} */
function joinOf({ line, position }) {
  const sites = data.lines[line].sites;
  const [one, other] = [sites[position - 1], sites[position + 1]].filter((site) => site !== undefined);
  if (other === undefined) {
    return make("li", {}, lineButton(line), " ends here, from ", siteButton(one));
  }
  return make("li", {}, lineButton(line), " passes between ", siteButton(one), " and ", siteButton(other));
}
