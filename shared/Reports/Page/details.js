const details = byId("details");

/** @type {(show: (index: number) => Element[], index: number, attributes: object, text: string) => Element} */
const chooser = (show, index, attributes, text) => make("button", { ...attributes, click: () => choose(show, index) }, text);

/** @type {(line: number) => Element} */
const lineButton = (line) => chooser(showLine, line, { class: "pill", style: `background:${data.lines[line].colour}` }, data.lines[line].id);

/** @type {(site: number) => Element} */
const siteButton = (site) => chooser(showSite, site, { class: "choice" }, siteName(site));

/** @type {(route: number) => Element} */
const routeButton = (route) => chooser(showDemand, route, { class: "choice" }, data.tables.routes.rows[route][0]);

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
  details.replaceChildren(make("div", {}, make("button", { class: "close", "aria-label": "Clear the choice", click: showOverview }, "×"), make("p", { class: "kind" }, kind), make("h2", {}, title), ...parts));
  details.scrollTop = 0;
}

function showOverview() {
  highlight([]);
  const totals = data.tables.materials.columns.map((_, column) => data.tables.materials.rows.reduce((sum, row) => sum + (column && row[column]), 0));
  details.replaceChildren(make("div", {}, make("h2", {}, "This design"), make("p", { class: "quiet" }, "Choose a line or a site on the map, or a demand in the table of routes."),
    make("h3", {}, "Materials"), equipmentOf(totals), make("h3", {}, "Line systems"), make("p", { class: "pills" }, data.lines.slice(0, 60).map((_, line) => lineButton(line)), data.lines.length > 60 && "…")));
}

/** @type {(row: Cell[]) => Element} */
const equipmentOf = (row) => make("dl", { class: "facts" }, data.tables.materials.columns.flatMap((name, column) => (column ? [make("dt", {}, name), make("dd", {}, numbers.format(row[column]))] : [])));

/**
 * Shows every route of the demand, since its units may take several.
 * @param {number} chosen
 * @returns {Element[]} The highlighted parts.
 */
function showDemand(chosen) {
  const rows = data.tables.routes.rows;
  const routes = rows.flatMap((row, route) => (row[0] === rows[chosen][0] ? [route] : []));
  const parts = routes.flatMap((route) => data.routes[route]).flatMap(([line, from, to]) => {
    const [low, high] = [Math.min(from, to), Math.max(from, to)];
    return [...drawnLines[line].links.slice(low, high), ...drawnLines[line].joins.slice(low, high - 1), ...data.lines[line].sites.slice(low, high + 1).map((site) => stations[site])];
  });
  highlight(parts, routes.flatMap((route) => data.routes[route].slice(1).map(([line, from]) => data.lines[line].sites[from])));
  describe("Demand", rows[chosen][0], routes.flatMap((route) => {
    const [sections, [, , , units, , , , km]] = [data.routes[route], rows[route]];
    const steps = sections.flatMap((section, index) => {
      const [line, from, to] = section;
      return [
        make("li", { class: "stop" }, siteButton(data.lines[line].sites[from]), index > 0 && make("b", { class: "conversion" }, "O-E-O")),
        make("li", { class: "ride", style: `border-color:${data.lines[line].colour}` }, lineButton(line), ` ${counted(Math.abs(to - from), "link")}, wavelength ${wavelengthsOf(section)}`),
      ];
    });
    const [line, , end] = sections.at(-1);
    return [
      make("p", {}, `${counted(units, "unit")}, ${counted(sections.length - 1, "conversion")}${units > 1 ? " each" : ""}${km === null ? "" : `, ${numbers.format(km)} km`}`),
      make("ol", { class: "journey" }, steps, make("li", { class: "stop" }, siteButton(data.lines[line].sites[end]))),
    ];
  }));
  return parts;
}

/** @type {(number: number) => Element[]} */
function showLine(number) {
  const [line, drawn, [, , , links, km, peak]] = [data.lines[number], drawnLines[number], data.tables.lines.rows[number]];
  const parts = [...drawn.links, ...drawn.joins, drawn.line.querySelector(".terminal"), ...line.sites.map((site) => stations[site])];
  const riders = data.routes.flatMap((sections, route) => sections.filter((section) => section[0] === number).map((section) => ({ route, section }))).sort((a, b) => a.section[3] - b.section[3]);
  const rows = riders.map(({ route, section }) => [data.tables.routes.rows[route][0], wavelengthsOf(section), `${siteName(line.sites[section[1]])} – ${siteName(line.sites[section[2]])}`]);
  highlight([...parts, ...map.querySelectorAll(`.badge [data-line="${number}"]`)]);
  describe("Line system", line.id, make("p", {}, `${counted(links, "link")}${km === null ? "" : `, ${numbers.format(km)} km`}, at most ${counted(peak, "wavelength")}`),
    make("h3", {}, "Wavelength plan"), planOf(line, riders, (route) => choose(showDemand, route)),
    tableOf({ columns: ["Demand", "Wavelengths", "Section"], rows }, "sections", (row) => routeButton(riders[row].route)));
  return parts;
}

/** @type {(site: number) => Element[]} */
function showSite(site) {
  const calls = data.lines.flatMap((line, number) => line.sites.flatMap((other, position) => (other === site ? [{ number, position }] : [])));
  const parts = calls.flatMap(({ number, position }) => [drawnLines[number].links[position - 1], drawnLines[number].joins[position - 1], drawnLines[number].links[position]]).filter(Boolean);
  highlight([stations[site], ...parts]);
  describe("Site", siteName(site), make("h3", {}, "Joins"), make("ul", { class: "joins" }, calls.map(({ number, position }) => {
    const [one, other] = [position - 1, position + 1].map((next) => data.lines[number].sites[next]).filter((next) => next !== undefined);
    return make("li", {}, lineButton(number), other === undefined ? [" ends here, from ", siteButton(one)] : [" passes between ", siteButton(one), " and ", siteButton(other)]);
  })), make("h3", {}, "Equipment"), equipmentOf(data.tables.materials.rows[site]));
  return [stations[site], ...parts];
}
