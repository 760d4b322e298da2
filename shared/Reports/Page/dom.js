// The report's scripts are joined into one module, in the order that HtmlReport gives.

/** @typedef {string | number | null} Cell */
/** @typedef {{ columns: string[], rows: Cell[][] }} Table */
/** @typedef {{ id: string, colour: string, sites: number[], loads: number[] }} Line */
/** @typedef {number[]} Section Line, start position, end position, and then first and count of each range of wavelengths. */
/** @typedef {Node | string | null | false} Child */

/** @type {(id: string) => HTMLElement} */
const byId = (id) => document.getElementById(id);

/** @type {{ lines: Line[], routes: Section[][], tables: Record<string, Table> }} */
const data = JSON.parse(byId("data").textContent);
const numbers = new Intl.NumberFormat("en", { maximumFractionDigits: 1 });

/** @type {(site: number) => string} */
const siteName = (site) => data.tables.materials.rows[site][0];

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
  const element = tag.startsWith("svg:") ? document.createElementNS("http://www.w3.org/2000/svg", tag.slice(4)) : document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    typeof value === "function" ? element.addEventListener(name, value) : element.setAttribute(name, value);
  }
  children.flat().forEach((child) => child && element.append(child));
  return element;
}

/** @type {(section: Section) => [first: number, count: number][]} */
const rangesOf = (section) => Array.from({ length: (section.length - 3) / 2 }, (_, i) => section.slice(3 + 2 * i, 5 + 2 * i));

/** @type {(section: Section) => string} */
const wavelengthsOf = (section) => rangesOf(section).map(([first, count]) => (count === 1 ? first : `${first}–${first + count - 1}`)).join(", ");
