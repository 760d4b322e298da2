/** The plan's measures, in pixels. */
const PLAN = {
  // The grid, with the sites' names to its left and the wavelengths' numbers above it.
  left: 104,
  top: 28,
  width: 226,
  linkHeight: 20,
  widestWavelength: 28,
  rightMargin: 2,
  bottomMargin: 10,

  // Blocks stand apart, but sideways only while a wavelength is wide enough to spare it.
  gapAbove: 1,
  gapBeside: 0.6,
  narrowestWithGap: 4,

  // A site's rule juts out towards its name, and the numbers stand just inside the grid.
  ruleOverhang: 4,
  nameGap: 8,
  nameBaseline: 4,
  numberInset: 2,
  numberBaseline: 16,
};
const LONGEST_PLAN_NAME = 15;

/** The shades only tell neighbouring blocks apart. */
const BLOCK_OPACITIES = [0.9, 0.65, 0.42];

/** @typedef {{ route: number, section: Section, isBackup: boolean }} Rider */
/** @typedef {{ route: number, x: number, y: number, width: number, height: number }} Block */

/**
 * A line's wavelength plan: its sites down the side, its wavelengths across, and a block for each section.
 * @param {Line} line
 * @param {Rider[]} riders
 * @param {(route: number) => void} onChoice
 * @returns {Element}
 */
function planOf(line, riders, onChoice) {
  const peak = Math.max(1, ...line.loads);
  const wavelengthWidth = Math.min(PLAN.width / peak, PLAN.widestWavelength);
  const blocks = riders.flatMap((rider) => blocksOf(rider, wavelengthWidth));
  const gap = wavelengthWidth > PLAN.narrowestWithGap ? PLAN.gapBeside : 0;

  const width = PLAN.left + PLAN.width + PLAN.rightMargin;
  const height = planY(line.loads.length) + PLAN.bottomMargin;
  const tip = make("svg:title", {});
  const attributes = {
    class: "plan",
    viewBox: `0 0 ${width} ${height}`,
    role: "img",
    "aria-label": "Wavelength plan. The table below lists the same sections.",
  };
  const stops = line.sites.flatMap(planStop);
  const shades = shadesOf(blocks, line.colour, gap);
  const plan = make("svg:svg", attributes, tip, stops, shades, wavelengthAxis(peak, wavelengthWidth));

  /** @type {(event: MouseEvent) => Block | undefined} */
  const blockUnder = (event) => {
    const point = new DOMPoint(event.clientX, event.clientY).matrixTransform(plan.getScreenCTM().inverse());
    return blocks.find((block) => covers(block, point));
  };
  plan.addEventListener("pointermove", (event) => {
    const block = blockUnder(event);
    tip.textContent = block ? demandName(block.route) : "";
  });
  plan.addEventListener("click", (event) => {
    const block = blockUnder(event);
    if (block) onChoice(block.route);
  });
  return plan;
}

/** @type {(position: number) => number} */
const planY = (position) => PLAN.top + PLAN.linkHeight * position;

/** @type {(block: Block, point: DOMPoint) => boolean} */
const covers = (block, { x, y }) =>
  x >= block.x && x < block.x + block.width && y >= block.y && y < block.y + block.height;

/** @type {(rider: Rider, wavelengthWidth: number) => Block[]} */
function blocksOf({ route, section }, wavelengthWidth) {
  return section.ranges.map(({ first, count }) => ({
    route,
    x: PLAN.left + (first - 1) * wavelengthWidth,
    y: planY(Math.min(section.from, section.to)),
    width: count * wavelengthWidth,
    height: PLAN.linkHeight * Math.abs(section.from - section.to),
  }));
}

/**
 * A few paths rather than thousands of rectangles.
 * @type {(blocks: Block[], colour: string, gap: number) => Element[]}
 */
function shadesOf(blocks, colour, gap) {
  return BLOCK_OPACITIES.map((opacity, shade) => {
    const ofThisShade = blocks.filter((block) => block.route % BLOCK_OPACITIES.length === shade);
    const outlines = ofThisShade.map((block) => outlineOf(block, gap));
    return make("svg:path", { fill: colour, opacity, d: outlines.join("") });
  });
}

/** @type {(block: Block, gap: number) => string} */
function outlineOf(block, gap) {
  const width = block.width - 2 * gap;
  const height = block.height - 2 * PLAN.gapAbove;
  return `M${block.x + gap} ${block.y + PLAN.gapAbove}h${width}v${height}h${-width}z`;
}

/** @type {(site: number, position: number) => Element[]} */
function planStop(site, position) {
  const y = planY(position);
  const name = siteName(site);
  const text = name.length > LONGEST_PLAN_NAME ? `${name.slice(0, LONGEST_PLAN_NAME - 1)}…` : name;
  return [
    make("svg:path", { d: `M${PLAN.left - PLAN.ruleOverhang} ${y}H${PLAN.left + PLAN.width}`, stroke: "#dde2e9" }),
    make("svg:text", { x: PLAN.left - PLAN.nameGap, y: y + PLAN.nameBaseline, "text-anchor": "end" }, text),
  ];
}

/** @type {(peak: number, wavelengthWidth: number) => Child[]} */
function wavelengthAxis(peak, wavelengthWidth) {
  const y = PLAN.numberBaseline;
  const right = PLAN.left + peak * wavelengthWidth;
  return [
    make("svg:text", { x: PLAN.left - PLAN.nameGap, y, "text-anchor": "end", class: "quiet" }, "wavelength"),
    make("svg:text", { x: PLAN.left + PLAN.numberInset, y }, "1"),
    peak > 1 && make("svg:text", { x: right - PLAN.numberInset, y, "text-anchor": "end" }, numbers.format(peak)),
  ];
}
