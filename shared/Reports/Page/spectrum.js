/** Fills the section that shows one line's spectrum at a time, so that the design's size does not slow the page. */
function attachSpectrum() {
  const options = data.lines.map((line, number) => make("option", { value: number }, line.id));
  const holder = make("div", {});
  const draw = () => {
    const number = Number(picker.value);
    holder.replaceChildren(planOf(data.lines[number], ridersOf(number), WIDE_FRAME));
  };
  const picker = make("select", { "aria-label": "Line system whose spectrum is shown", change: draw }, options);
  const hint = "Point at a block to see its demand, and click to see its route.";
  byId("spectrum").append(make("div", { class: "tools" }, picker, hint), holder);
  picker.value = busiestLine();
  draw();
}

/**
 * The line with the most sections that are not live.
 * @type {() => number}
 */
function busiestLine() {
  const counts = data.lines.map(() => 0);
  for (const [route, working] of routeSections.entries()) {
    if (isLive(route)) continue;
    for (const section of [...working, ...backupSections[route]]) counts[section.line]++;
  }
  return counts.reduce((busiest, count, line) => (count > counts[busiest] ? line : busiest), 0);
}
