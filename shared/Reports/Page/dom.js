// The report's scripts are joined into one module, in the order that HtmlReport gives.

/** @typedef {string | number | null} Cell */
/** @typedef {{ columns: string[], rows: Cell[][] }} Table */
/** @typedef {{ id: string, colour: string, sites: number[], links: number[], loads: number[] }} Line */
/** @typedef {{ first: number, count: number }} Wavelengths */
/**
 * @typedef {{ line: number, from: number, to: number, ranges: Wavelengths[], gsnrDb?: number }} Section
 * It runs between two positions on its line.
 */
/** @typedef {Node | string | null | false} Child */

/** @type {(id: string) => HTMLElement} */
const byId = (id) => document.getElementById(id);

/**
 * @type {{
 *   lines: Line[], routes: number[][][], backups: number[][][], linkEnds: number[][],
 *   riskGroups: { name: string, links: number[] }[], tables: Record<string, Table>, kmPerMillisecond: number,
 *   signal: { limitDb: number, gsnrsDb: number[] } | null, wavelengthsPerFiber: number | null
 * }}
 */
const data = JSON.parse(byId("data").textContent);
const numbers = new Intl.NumberFormat("en", { maximumFractionDigits: 1 });
const decibels = new Intl.NumberFormat("en", {
  minimumFractionDigits: 2,
  maximumFractionDigits: 2,
  signDisplay: "negative",
});

/** @type {Section[][]} For each route. */
const routeSections = data.routes.map((sections) => sections.map(unpackSection));

/** @type {Section[][]} For each route. One without a backup has no sections here. */
const backupSections = data.backups.map((sections) => sections.map(unpackSection));
const hasBackups = backupSections.some((sections) => sections.length > 0);

/**
 * @param {number[]} packed Line, start position, end position, and then first and count of each range of wavelengths.
 * @returns {Section}
 */
function unpackSection([line, from, to, ...pairs]) {
  const ranges = [];
  for (let i = 0; i < pairs.length; i += 2) {
    ranges.push({ first: pairs[i], count: pairs[i + 1] });
  }
  return { line, from, to, ranges };
}

/**
 * A column that the table lacks is empty.
 * @type {(table: Table, row: number, column: string) => Cell}
 */
const cellOf = (table, row, column) => table.rows[row][table.columns.indexOf(column)] ?? null;

/** @type {(site: number) => string} */
const siteName = (site) => cellOf(data.tables.materials, site, "Site");

/** @type {(route: number) => string} */
const demandName = (route) => cellOf(data.tables.routes, route, "Demand");

/** @type {(route: number) => number} */
const unitsOf = (route) => cellOf(data.tables.routes, route, "Units");

/** Whether the design grows a network in service. */
const isGrown = "steps" in data.tables;

/** @type {(route: number) => boolean} */
const isLive = (route) => isGrown && cellOf(data.tables.routes, route, "State") === "live";

/** @type {(count: number, noun: string) => string} */
const counted = (count, noun) => `${numbers.format(count)} ${noun}${count === 1 ? "" : "s"}`;

/**
 * Makes an element. Strings become text nodes, so a user's text is never markup.
 * @param {string} tag With "svg:" before it for an SVG element.
 * @param {Record<string, string | number | EventListener>} attributes
 * @param {...(Child | Child[])} children
 * @returns {Element}
 */
function make(tag, attributes, ...children) {
  const element = tag.startsWith("svg:")
    ? document.createElementNS("http://www.w3.org/2000/svg", tag.slice("svg:".length))
    : document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function") {
      element.addEventListener(name, value);
    } else {
      element.setAttribute(name, value);
    }
  }
  for (const child of children.flat()) {
    if (child) element.append(child);
  }
  return element;
}

/** @type {(range: Wavelengths) => string} */
const rangeText = ({ first, count }) => (count === 1 ? `${first}` : `${first}–${first + count - 1}`);

/** @type {(section: Section) => string} */
const wavelengthsOf = (section) => section.ranges.map(rangeText).join(", ");

/** @type {(value: number, least: number, most: number) => number} */
const clamp = (value, least, most) => Math.min(Math.max(value, least), most);
