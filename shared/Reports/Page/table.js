const PAGE_SIZE = 12;

/** "Show more" shows this many times as many rows. */
const MORE_FACTOR = 4;

const collator = new Intl.Collator("en", { numeric: true });

/**
 * A table that can be sorted and searched. It shows a page at a time, so its size does not slow the report.
 * @param {Table} table
 * @param {string} name
 * @param {(row: number) => Element} [heading] Makes the cell that names a row.
 * @param {number} [headingColumn] Where that cell is.
 * @returns {Element}
 */
function tableOf({ columns, rows }, name, heading, headingColumn = 0) {
  if (rows.length === 0) return make("p", { class: "quiet" }, "None.");
  const isNumber = columns.map((_, column) => rows.some((row) => typeof row[column] === "number"));
  const order = rows.map((_, row) => row);
  const body = make("tbody", {});
  const status = make("span", { role: "status" });
  const more = make("button", { click: () => draw(shown * MORE_FACTOR) }, "Show more");
  const search = make("input", {
    type: "search",
    placeholder: "Search",
    "aria-label": `Search ${name}`,
    input: () => draw(PAGE_SIZE),
  });
  const heads = columns.map(headOf);
  let shown = PAGE_SIZE;

  /** @type {string[] | null} Each row as text, made at the first search. */
  let texts = null;

  /** @type {(title: string, column: number) => Element} */
  function headOf(title, column) {
    const button = make("button", { click: () => sort(column) }, title);
    return make("th", { scope: "col", class: isNumber[column] ? "number" : "" }, button);
  }

  /** @type {(row: number, column: number) => Child} */
  function contentOf(row, column) {
    if (column === headingColumn && heading) return heading(row);
    const cell = rows[row][column];
    const style = columns[column].endsWith("(dB)") ? decibels : numbers;
    return typeof cell === "number" ? style.format(cell) : cell;
  }

  /** @type {(row: number) => Element} */
  function rowOf(row) {
    const cells = columns.map((_, column) =>
      make("td", { class: isNumber[column] ? "number" : "" }, contentOf(row, column)),
    );
    return make("tr", {}, cells);
  }

  /** @param {number} column */
  function sort(column) {
    const sign = heads[column].getAttribute("aria-sort") === "ascending" ? -1 : 1;
    heads.forEach((head) => head.removeAttribute("aria-sort"));
    heads[column].setAttribute("aria-sort", sign > 0 ? "ascending" : "descending");
    const compare = isNumber[column] ? (a, b) => a - b : collator.compare;
    order.sort((a, b) => sign * compare(rows[a][column], rows[b][column]));
    draw(shown);
  }

  /** @param {number} count */
  function draw(count) {
    const words = search.value.toLowerCase().split(/\s+/).filter(Boolean);
    if (words.length > 0) texts ??= rows.map((row) => row.join("\n").toLowerCase());
    const found = order.filter((row) => words.every((word) => texts[row].includes(word)));
    shown = count;
    body.replaceChildren(...found.slice(0, shown).map(rowOf));
    status.textContent = `${numbers.format(Math.min(shown, found.length))} of ${numbers.format(found.length)}`;
    more.hidden = found.length <= shown;
  }

  draw(PAGE_SIZE);
  const tools = make("div", { class: "tools" }, search, status, more);
  const head = make("thead", {}, make("tr", {}, heads));
  const table = make("table", { "aria-label": name }, head, body);
  return make("div", { class: "table" }, tools, make("div", { class: "scroll" }, table));
}
