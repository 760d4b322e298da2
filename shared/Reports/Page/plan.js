/**
 * A line's wavelength plan: its sites down the side, its wavelengths across, and a block for each section.
 * @param {Line} line
 * @param {{ route: number, section: Section }[]} riders
 * @param {(route: number) => void} onChoice
 * @returns {Element}
 */
function planOf(line, riders, onChoice) {
  const [left, width, top, step] = [104, 226, 28, 20];
  const peak = Math.max(1, ...line.loads);
  const unit = Math.min(width / peak, 28);
  const gap = unit > 4 ? 0.6 : 0;
  const blocks = riders.flatMap(({ route, section }) => rangesOf(section).map(([first, count]) =>
    ({ route, x: left + (first - 1) * unit, y: top + step * Math.min(section[1], section[2]), width: count * unit, height: step * Math.abs(section[1] - section[2]) })));

  // A few paths rather than thousands of rectangles. The shades only tell neighbours apart.
  const shades = [0.9, 0.65, 0.42].map((opacity, shade) => make("svg:path", {
    fill: line.colour,
    opacity,
    d: blocks.filter((block) => block.route % 3 === shade).map((block) => `M${block.x + gap} ${block.y + 1}h${block.width - 2 * gap}v${block.height - 2}h${2 * gap - block.width}z`).join(""),
  }));
  const stops = line.sites.flatMap((site, position) => [
    make("svg:path", { d: `M${left - 4} ${top + step * position}H${left + width}`, stroke: "#dde2e9" }),
    make("svg:text", { x: left - 8, y: top + step * position + 4, "text-anchor": "end" }, siteName(site).length > 15 ? `${siteName(site).slice(0, 14)}…` : siteName(site)),
  ]);

  /** @type {(event: MouseEvent) => number | undefined} */
  const routeUnder = (event) => {
    const { x, y } = new DOMPoint(event.clientX, event.clientY).matrixTransform(plan.getScreenCTM().inverse());
    return blocks.find((block) => x >= block.x && x < block.x + block.width && y >= block.y && y < block.y + block.height)?.route;
  };
  const tip = make("svg:title", {});
  const plan = make("svg:svg", {
    class: "plan",
    viewBox: `0 0 ${left + width + 2} ${top + step * line.loads.length + 10}`,
    role: "img",
    "aria-label": "Wavelength plan. The table below lists the same sections.",
    pointermove: (event) => (tip.textContent = data.tables.routes.rows[routeUnder(event)]?.[0] ?? ""),
    click: (event) => routeUnder(event) !== undefined && onChoice(routeUnder(event)),
  }, tip, stops, shades,
    make("svg:text", { x: left - 8, y: 16, "text-anchor": "end", class: "quiet" }, "wavelength"), make("svg:text", { x: left + 2, y: 16 }, "1"),
    peak > 1 && make("svg:text", { x: left + peak * unit - 2, y: 16, "text-anchor": "end" }, numbers.format(peak)));
  return plan;
}
