/** @typedef {{ dropped: number[], switched: number[], exposed: number[] }} Outcome Routes, by their fate in a cut. */

/** @type {(link: number) => string} */
const linkName = (link) => cellOf(data.tables.links, link, "Link");

/** @type {(link: number) => Element} */
const linkButton = (link) => chooser(showLink, link, { class: "choice" }, linkName(link));

/** @type {(group: number) => Element} */
const riskGroupButton = (group) => chooser(showRiskGroup, group, { class: "choice" }, data.riskGroups[group].name);

/** @type {(routes: number[]) => number} */
const unitsOn = (routes) => routes.reduce((sum, route) => sum + unitsOf(route), 0);

/**
 * For each line, the positions at which it runs over one of some links.
 * @type {(links: number[]) => number[][]}
 */
function positionsOf(links) {
  const wanted = new Set(links);
  return data.lines.map((line) => [...line.links.keys()].filter((position) => wanted.has(line.links[position])));
}

/** @type {(section: Section, position: number) => boolean} */
const spans = ({ from, to }, position) => Math.min(from, to) <= position && position < Math.max(from, to);

/**
 * What becomes of the routes when some links fail together. An exposed route works on, but has lost its backup.
 * @type {(links: number[]) => Outcome}
 */
function outcomeOf(links) {
  const positions = positionsOf(links);
  const isCut = (section) => positions[section.line].some((position) => spans(section, position));
  const outcome = { dropped: [], switched: [], exposed: [] };
  for (const [route, working] of routeSections.entries()) {
    const backup = backupSections[route];
    const losesBackup = backup.some(isCut);
    if (working.some(isCut)) {
      const survives = backup.length > 0 && !losesBackup;
      outcome[survives ? "switched" : "dropped"].push(route);
    } else if (losesBackup) {
      outcome.exposed.push(route);
    }
  }
  return outcome;
}

/**
 * Marks some links as cut on the map.
 * @param {number[]} links
 * @returns {Element[]} The highlighted parts.
 */
function highlightCut(links) {
  const lit = positionsOf(links).flatMap((positions, line) =>
    positions.map((position) => drawnLines[line].links[position]),
  );
  const dark = links.map((link) => map.querySelector(`[data-dark="${link}"]`)).filter(Boolean);
  const tracks = [...lit, ...dark];
  const ends = links.flatMap((link) => data.linkEnds[link]).map((site) => stations[site]);
  const parts = [...tracks, ...ends];
  highlight(parts);
  mark(tracks, "cut");
  return parts;
}

/** @type {(outcome: Outcome) => Element} */
function outcomeFacts({ dropped, switched, exposed }) {
  const facts = [["Units dropped", dropped]];
  if (hasBackups) {
    facts.push(["Units that switch to their backup", switched], ["Units that lose their backup", exposed]);
  }
  const terms = facts.flatMap(([name, routes]) => [
    make("dt", {}, name),
    make("dd", {}, numbers.format(unitsOn(routes))),
  ]);
  return make("dl", { class: "facts" }, terms);
}

/** @type {(outcome: Outcome) => Element[]} */
const outcomeTables = ({ dropped, switched }) => [
  ...routesTable("Dropped", dropped),
  ...routesTable("Switched to the backup", switched),
];

/** @type {(title: string, routes: number[]) => Element[]} */
function routesTable(title, routes) {
  if (routes.length === 0) return [];
  const columns = ["Demand", "From", "To", "Units"];
  const largestFirst = routes.toSorted((a, b) => unitsOf(b) - unitsOf(a));
  const rows = largestFirst.map((route) => columns.map((column) => cellOf(data.tables.routes, route, column)));
  const table = tableOf({ columns, rows }, title.toLowerCase(), (row) => routeButton(largestFirst[row]));
  return [make("h3", {}, title), table];
}

/** @type {(link: number) => Element[]} */
function showLink(link) {
  const parts = highlightCut([link]);
  const outcome = outcomeOf([link]);
  const [source, target] = data.linkEnds[link];
  const length = lengthNote(data.tables.links, link);
  const lines = [...data.lines.keys()].filter((line) => data.lines[line].links.includes(link));
  const groups = [...data.riskGroups.keys()].filter((group) => data.riskGroups[group].links.includes(link));
  describe(
    "Link",
    linkName(link),
    make("p", {}, siteButton(source), " – ", siteButton(target), length),
    make("p", { class: "pills" }, lines.map(lineButton), loadNote(link)),
    linkSignalOf(link),
    make("h3", {}, "If it is cut"),
    outcomeFacts(outcome),
    groups.length > 0 && [make("h3", {}, "Risk groups"), make("ul", { class: "joins" }, groups.map(riskOf))],
    outcomeTables(outcome),
  );
  return parts;
}

/** @type {(link: number) => string} */
function loadNote(link) {
  const litPairs = cellOf(data.tables.links, link, "Lit pairs");
  if (litPairs === 0) return "Dark: no fibre pair is lit.";
  const onPairs = litPairs > 1 ? ` on ${litPairs} fibre pairs` : "";
  const load = counted(cellOf(data.tables.links, link, "Load"), "wavelength") + onPairs;
  const backups = cellOf(data.tables.links, link, "Of which backups");
  return hasBackups ? `${load}, ${numbers.format(backups)} for backups` : load;
}

/** @type {(group: number) => Element} */
function riskOf(group) {
  const { links } = data.riskGroups[group];
  const { dropped, switched } = outcomeOf(links);
  const drops = `drops ${counted(unitsOn(dropped), "unit")}`;
  const switches = hasBackups && ` and switches ${numbers.format(unitsOn(switched))}`;
  return make("li", {}, riskGroupButton(group), `: a cut of its ${counted(links.length, "link")} ${drops}`, switches);
}

/** @type {(group: number) => Element[]} */
function showRiskGroup(group) {
  const { name, links } = data.riskGroups[group];
  const parts = highlightCut(links);
  const outcome = outcomeOf(links);
  describe(
    "Risk group",
    name,
    make("h3", {}, "Links that fail together"),
    make("p", { class: "pills" }, links.map(linkButton)),
    make("h3", {}, "If they are cut"),
    outcomeFacts(outcome),
    outcomeTables(outcome),
  );
  return parts;
}

/** @type {(row: number) => Element} */
function failureButton(row) {
  const name = cellOf(data.tables.failures, row, "Of");
  const kind = cellOf(data.tables.failures, row, "Failure");
  if (kind === "risk group") {
    return riskGroupButton(data.riskGroups.findIndex((group) => group.name === name));
  }
  const isNamed = (cells) => cells[0] === name;
  return kind === "link"
    ? linkButton(data.tables.links.rows.findIndex(isNamed))
    : siteButton(data.tables.materials.rows.findIndex(isNamed));
}

/** @type {(site: number) => Element} */
function outageOf(site) {
  const table = data.tables.failures;
  const isOfSite = (row) => cellOf(table, row, "Failure") === "site" && cellOf(table, row, "Of") === siteName(site);
  const row = [...table.rows.keys()].find(isOfSite);
  const units = (column) => counted(cellOf(table, row, column), "unit");
  const lost = `It drops ${units("Dropped units")} in transit, and ${units("Terminating units")} ending here.`;
  return make("p", {}, lost, hasBackups && ` Backups take over ${units("Switched units")}.`);
}
