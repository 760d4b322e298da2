const collator = new Intl.Collator("en", { numeric: true });

/**
 * A table that can be sorted and searched. It shows a page at a time, so its size does not slow the report.
 * @param {Table} table
 * @param {string} name
 * @param {(row: number) => Element} [heading] Makes a row's first cell.
 * @returns {Element}
 */
function tableOf({ columns, rows }, name, heading, pageSize = 12) {
  if (rows.length === 0) return make("p", { class: "quiet" }, "None.");
  const isNumber = columns.map((_, column) => rows.some((row) => typeof row[column] === "number"));
  const order = rows.map((_, row) => row);
  const [body, status] = [make("tbody", {}), make("span", { role: "status" })];
  const more = make("button", { click: () => draw(shown * 4) }, "Show more");
  const search = make("input", { type: "search", placeholder: "Search", "aria-label": `Search ${name}`, input: () => draw(pageSize) });
  const heads = columns.map((title, column) => make("th", { scope: "col", class: isNumber[column] ? "number" : "" }, make("button", { click: () => sort(column) }, title)));
  let [shown, texts] = [pageSize, null];

  /** @param {number} column */
  function sort(column) {
    const sign = heads[column].getAttribute("aria-sort") === "ascending" ? -1 : 1;
    heads.forEach((head) => head.removeAttribute("aria-sort"));
    heads[column].setAttribute("aria-sort", sign > 0 ? "ascending" : "descending");
    order.sort((a, b) => sign * (isNumber[column] ? rows[a][column] - rows[b][column] : collator.compare(rows[a][column], rows[b][column])));
    draw(shown);
  }

  /** @param {number} count */
  function draw(count) {
    const words = search.value.toLowerCase().split(/\s+/).filter(Boolean);
    if (words.length > 0) texts ??= rows.map((row) => row.join("\n").toLowerCase());
    const found = order.filter((row) => words.every((word) => texts[row].includes(word)));
    shown = count;
    body.replaceChildren(...found.slice(0, shown).map((row) => make("tr", {}, rows[row].map((cell, column) =>
      make("td", { class: isNumber[column] ? "number" : "" }, column === 0 && heading ? heading(row) : typeof cell === "number" ? numbers.format(cell) : cell)))));
    status.textContent = `${numbers.format(Math.min(shown, found.length))} of ${numbers.format(found.length)}`;
    more.hidden = found.length <= shown;
  }

  draw(pageSize);
  return make("div", { class: "table" }, make("div", { class: "tools" }, search, status, more),
    make("div", { class: "scroll" }, make("table", { "aria-label": name }, make("thead", {}, make("tr", {}, heads)), body)));
}
