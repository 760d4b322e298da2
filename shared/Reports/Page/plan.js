/** The plan's measures, in pixels. */
const PLAN = {
  // The grid has the wavelengths' numbers above it.
  top: 28,
  rightMargin: 2,
  bottomMargin: 10,

  // Blocks stand apart, but sideways only while a wavelength is wide enough to spare it.
  gapAbove: 1,
  gapBeside: 0.6,
  narrowestWithGap: 4,

  // One wavelength must show beside a million others.
  narrowestBlock: 1.5,

  // A site's rule juts out towards its name.
  ruleOverhang: 4,
  nameGap: 8,
  nameBaseline: 4,
  numberBaseline: 16,
  digitWidth: 7,
  numberGap: 14,
};

/**
 * @typedef {{
 *   name: string, left: number, width: number, linkHeight: number, widestWavelength: number, longestName: number
 * }} Frame The grid's place and size in pixels, with the sites' names to its left.
 */

/** @type {Frame} */
const NARROW_FRAME = { name: "narrow", left: 104, width: 226, linkHeight: 20, widestWavelength: 28, longestName: 15 };

/** @type {Frame} */
const WIDE_FRAME = { name: "wide", left: 160, width: 1100, linkHeight: 26, widestWavelength: 48, longestName: 22 };

/** The plan shows the free end of the band too, if a fibre holds no more wavelengths than this. */
const MOST_WAVELENGTHS_SHOWN_FREE = 200;

/** The shades only tell neighbouring blocks apart. */
const BLOCK_OPACITIES = [1, 0.82, 0.66];

const SWATCH = { width: 22, height: 12 };
const STRIPE_PERIOD = 5;
const STRIPE_WIDTH = 1.6;
const ROUND_FACTORS = [1, 2, 5];

/** @typedef {{ route: number, section: Section, isBackup: boolean }} Rider */
/** @typedef {{ rider: Rider, range: Wavelengths, x: number, y: number, width: number, height: number }} Block */
/** @typedef {{ isLive: boolean, isBackup: boolean }} Look Live blocks are hollow, and backups are striped. */

/** @type {Look[]} New blocks come last, so that nothing hides them. */
const LOOKS = [true, false].flatMap((isLive) => [false, true].map((isBackup) => ({ isLive, isBackup })));

/**
 * A line's spectrum: its sites down the side, its wavelengths across, and a block for each range of a section.
 * @param {Line} line
 * @param {Rider[]} riders
 * @param {Frame} frame
 * @returns {Element}
 */
function planOf(line, riders, frame) {
  const highest = highestShown(riders);
  const wavelengthWidth = Math.min(frame.width / highest, frame.widestWavelength);
  const blocks = riders.flatMap((rider) => blocksOf(rider, wavelengthWidth, frame));
  const gap = wavelengthWidth > PLAN.narrowestWithGap ? PLAN.gapBeside : 0;
  const looks = LOOKS.filter((look) => blocks.some((block) => hasLook(block, look)));

  const width = frame.left + frame.width + PLAN.rightMargin;
  const height = planY(line.loads.length, frame) + PLAN.bottomMargin;
  const tip = make("svg:title", {});
  const attributes = {
    class: "plan",
    viewBox: `0 0 ${width} ${height}`,
    role: "img",
    "aria-label": "Spectrum. The line system's details list the same sections.",
  };
  const stops = line.sites.flatMap((site, position) => planStop(site, position, frame));
  const axis = wavelengthAxis(highest, wavelengthWidth, frame, height - PLAN.bottomMargin);
  const shades = looks.flatMap((look) => shadesOf(blocks, look, gap, frame));
  const plan = make("svg:svg", attributes, tip, stripesOf(frame), stops, axis, shades);
  const readout = make("p", { class: "readout" });

  /** @type {(event: MouseEvent) => Block | undefined} */
  const blockUnder = (event) => {
    const point = new DOMPoint(event.clientX, event.clientY).matrixTransform(plan.getScreenCTM().inverse());
    const covering = blocks.filter((block) => covers(block, point));
    return covering.sort((a, b) => a.width - b.width)[0];
  };
  plan.addEventListener("pointermove", (event) => {
    const block = blockUnder(event);
    tip.textContent = block ? demandName(block.rider.route) : "";
    readout.textContent = block ? blockText(block) : "";
  });
  plan.addEventListener("click", (event) => {
    const block = blockUnder(event);
    if (block) choose(showDemand, block.rider.route);
  });

  const key = make("p", { class: "looks" }, looks.map((look) => keyEntryOf(look, frame)));
  const sheet = make("div", { class: "sheet" }, plan);
  return make("div", { class: `spectrum ${frame.name}`, style: `--line:${line.colour}` }, key, sheet, readout);
}

/**
 * Beside live routes a wavelength's number may be far above the load.
 * @type {(riders: Rider[]) => number}
 */
function highestShown(riders) {
  const capacity = data.wavelengthsPerFiber ?? 1;
  const least = capacity <= MOST_WAVELENGTHS_SHOWN_FREE ? capacity : 1;
  const ranges = riders.flatMap((rider) => rider.section.ranges);
  return ranges.reduce((highest, { first, count }) => Math.max(highest, first + count - 1), least);
}

/** @type {(position: number, frame: Frame) => number} */
const planY = (position, frame) => PLAN.top + frame.linkHeight * position;

/** @type {(block: Block, point: DOMPoint) => boolean} */
const covers = (block, { x, y }) =>
  x >= block.x && x < block.x + block.width && y >= block.y && y < block.y + block.height;

/** @type {(block: Block, look: Look) => boolean} */
const hasLook = ({ rider }, look) => isLive(rider.route) === look.isLive && rider.isBackup === look.isBackup;

/** @type {(look: Look) => string} */
function lookText(look) {
  const role = look.isBackup ? "backup" : "working";
  if (!isGrown) return role;
  return `${look.isLive ? "live" : "new"} ${role}`;
}

/** @type {(block: Block) => string} */
function blockText({ rider: { route, section, isBackup }, range }) {
  const look = lookText({ isLive: isLive(route), isBackup });
  const ends = `${siteName(startOf(section))} – ${siteName(endOf(section))}`;
  return `${demandName(route)}: ${look}, wavelength ${rangeText(range)}, ${ends}`;
}

/** @type {(rider: Rider, wavelengthWidth: number, frame: Frame) => Block[]} */
function blocksOf(rider, wavelengthWidth, frame) {
  const { from, to, ranges } = rider.section;
  return ranges.map((range) => ({
    rider,
    range,
    x: frame.left + (range.first - 1) * wavelengthWidth,
    y: planY(Math.min(from, to), frame),
    width: Math.max(range.count * wavelengthWidth, PLAN.narrowestBlock),
    height: frame.linkHeight * Math.abs(from - to),
  }));
}

/**
 * A few paths rather than thousands of rectangles.
 * @type {(blocks: Block[], look: Look, gap: number, frame: Frame) => Child[]}
 */
function shadesOf(blocks, look, gap, frame) {
  const alike = blocks.filter((block) => hasLook(block, look));
  return BLOCK_OPACITIES.flatMap((opacity, shade) => {
    const ofThisShade = alike.filter((block) => block.rider.route % BLOCK_OPACITIES.length === shade);
    const outlines = ofThisShade.map((block) => outlineOf(block, gap)).join("");
    return outlines ? painted(outlines, look, opacity, frame) : [];
  });
}

/** @type {(outlines: string, look: Look, opacity: number, frame: Frame) => Child[]} */
function painted(outlines, look, opacity, frame) {
  const state = look.isLive ? "live" : "new";
  const fill = `url(#${frame.name}-${state}-stripes)`;
  return [
    make("svg:path", { class: `block ${state}`, "fill-opacity": opacity, d: outlines }),
    look.isBackup && make("svg:path", { class: "stripes", fill, d: outlines }),
  ];
}

/** @type {(frame: Frame) => Element[]} */
function stripesOf(frame) {
  return ["live", "new"].map((state) => {
    const attributes = {
      id: `${frame.name}-${state}-stripes`,
      width: STRIPE_PERIOD,
      height: STRIPE_PERIOD,
      patternUnits: "userSpaceOnUse",
      patternTransform: "rotate(45)",
    };
    const stripe = make("svg:rect", { class: `stripe ${state}`, width: STRIPE_WIDTH, height: STRIPE_PERIOD });
    return make("svg:pattern", attributes, stripe);
  });
}

/** @type {(look: Look, frame: Frame) => Element} */
function keyEntryOf(look, frame) {
  const outline = outlineOf({ x: 0, y: 0, ...SWATCH }, PLAN.gapBeside);
  const swatch = make("svg:svg", { ...SWATCH, "aria-hidden": "true" }, painted(outline, look, 1, frame));
  return make("span", {}, swatch, lookText(look));
}

/** @type {(block: Block, gap: number) => string} */
function outlineOf(block, gap) {
  const width = block.width - 2 * gap;
  const height = block.height - 2 * PLAN.gapAbove;
  return `M${block.x + gap} ${block.y + PLAN.gapAbove}h${width}v${height}h${-width}z`;
}

/** @type {(site: number, position: number, frame: Frame) => Element[]} */
function planStop(site, position, frame) {
  const y = planY(position, frame);
  const name = siteName(site);
  const text = name.length > frame.longestName ? `${name.slice(0, frame.longestName - 1)}…` : name;
  return [
    make("svg:path", { class: "rule", d: `M${frame.left - PLAN.ruleOverhang} ${y}H${frame.left + frame.width}` }),
    make("svg:text", { x: frame.left - PLAN.nameGap, y: y + PLAN.nameBaseline, "text-anchor": "end" }, text),
  ];
}

/**
 * The least of 1, 2, 5, 10, 20 and so on that is no less than a number.
 * @type {(least: number) => number}
 */
function roundStep(least) {
  for (let power = 1; ; power *= 10) {
    const factor = ROUND_FACTORS.find((candidate) => candidate * power >= least);
    if (factor) return factor * power;
  }
}

/**
 * The first and the last wavelength, and round ones between them. Each number ends where its wavelength does.
 * @type {(highest: number, wavelengthWidth: number, frame: Frame, bottom: number) => Element[]}
 */
function wavelengthAxis(highest, wavelengthWidth, frame, bottom) {
  const y = PLAN.numberBaseline;
  const numberWidth = numbers.format(highest).length * PLAN.digitWidth + PLAN.numberGap;
  const leastApart = numberWidth / wavelengthWidth;
  const step = roundStep(leastApart);
  const marked = [];
  for (let wavelength = Math.max(step, 2); wavelength <= highest - leastApart; wavelength += step) {
    marked.push(wavelength);
  }
  if (highest > 1) marked.push(highest);

  const marks = marked.flatMap((wavelength) => {
    const x = frame.left + wavelength * wavelengthWidth;
    return [
      make("svg:path", { class: "rule", d: `M${x} ${y}V${bottom}` }),
      make("svg:text", { x, y, "text-anchor": "end" }, numbers.format(wavelength)),
    ];
  });
  const firstX = frame.left + Math.max(wavelengthWidth, PLAN.digitWidth);
  return [
    make("svg:text", { x: frame.left - PLAN.nameGap, y, "text-anchor": "end", class: "quiet" }, "wavelength"),
    make("svg:text", { x: firstX, y, "text-anchor": "end" }, "1"),
    ...marks,
  ];
}
