const MOST_ZOOM = 48;

/** For each press of a key or a button: a factor, and screen pixels. */
const ZOOM_STEP = 1.6;
const PAN_STEP = 80;

/** The wheel doubles the zoom over this many pixels, and one event gives at most this share of a doubling. */
const WHEEL_PIXELS_PER_DOUBLING = 250;
const MOST_DOUBLING_PER_WHEEL_EVENT = 0.4;

/** A pointer that has moved this many pixels is dragging, not clicking. */
const LEAST_DRAG = 5;

/** The next level of labels comes this much before its zoom, a little small. */
const LABEL_LEAD = 1.15;

/** Tracks stop growing at this many screen pixels. */
const WIDEST_STROKE = 7;

/** Revealed parts fill at most this share of the view, and zooming stops once their tracks are this wide. */
const REVEALED_SHARE = 0.7;
const REVEALED_STROKE = 3;

/** A smaller zoom is not worth losing sight of the whole map. */
const LEAST_REVEALING_ZOOM = 1.3;

const viewport = byId("viewport");
const map = viewport.querySelector("svg");
const whole = { width: map.viewBox.baseVal.width, height: map.viewBox.baseVal.height };
const stations = [...map.querySelectorAll("[data-site]")];
const drawnLines = [...map.querySelectorAll(".line")].reverse().map((line) => ({
  line,
  links: [...line.querySelectorAll(".link")],
  joins: [...line.querySelectorAll(".join")],
}));
const view = { x: whole.width / 2, y: whole.height / 2, zoom: 1 };

/** @returns {number} Screen pixels for each unit of the map. */
const pixelsPerUnit = () =>
  view.zoom * Math.min(viewport.clientWidth / whole.width, viewport.clientHeight / whole.height);

function redraw() {
  view.x = clamp(view.x, 0, whole.width);
  view.y = clamp(view.y, 0, whole.height);
  const width = whole.width / view.zoom;
  const height = whole.height / view.zoom;
  const scale = pixelsPerUnit();
  map.setAttribute("viewBox", `${view.x - width / 2} ${view.y - height / 2} ${width} ${height}`);

  // Labels keep their size on screen, but never grow on the map, where they were placed not to touch.
  const level = Math.max(0, Math.floor(Math.log2(scale * LABEL_LEAD)));
  map.dataset.level = level;
  map.style.setProperty("--label", Math.min(1 / scale, 2 ** -level));
  map.style.setProperty("--stroke", Math.min(map.dataset.stroke, WIDEST_STROKE / scale));
}

/**
 * @param {number} factor
 * @param {{ clientX: number, clientY: number }} [pointer] Stays over the same place.
 */
function zoomBy(factor, pointer) {
  const before = pixelsPerUnit();
  view.zoom = clamp(view.zoom * factor, 1, MOST_ZOOM);
  if (pointer) {
    const box = viewport.getBoundingClientRect();
    const shiftPerPixel = 1 / before - 1 / pixelsPerUnit();
    view.x += shiftPerPixel * (pointer.clientX - box.left - box.width / 2);
    view.y += shiftPerPixel * (pointer.clientY - box.top - box.height / 2);
  }
  redraw();
}

/** @type {(right: number, down: number) => void} */
function panBy(right, down) {
  view.x += right / pixelsPerUnit();
  view.y += down / pixelsPerUnit();
  redraw();
}

function fit() {
  Object.assign(view, { x: whole.width / 2, y: whole.height / 2, zoom: 1 });
  redraw();
}

/**
 * Brings some parts into view, close enough to read on a large map.
 * @param {SVGGraphicsElement[]} parts
 */
function reveal(parts) {
  const boxes = parts.map((part) => part.getBBox());
  const left = Math.min(...boxes.map((box) => box.x));
  const top = Math.min(...boxes.map((box) => box.y));
  const right = Math.max(...boxes.map((box) => box.x + box.width));
  const bottom = Math.max(...boxes.map((box) => box.y + box.height));
  const zoomForWidth = (REVEALED_SHARE * whole.width) / (right - left);
  const zoomForHeight = (REVEALED_SHARE * whole.height) / (bottom - top);
  const zoom = Math.min(zoomForWidth, zoomForHeight, REVEALED_STROKE / map.dataset.stroke);
  if (zoom < LEAST_REVEALING_ZOOM) {
    fit();
    return;
  }
  Object.assign(view, { x: (left + right) / 2, y: (top + bottom) / 2, zoom });
  redraw();
}

/**
 * Dims all but some parts, and rings the sites where a signal is converted.
 * @param {Element[]} parts
 * @param {number[]} conversions
 */
function highlight(parts, conversions = []) {
  map.querySelectorAll(".on").forEach((part) => part.classList.remove("on", "conversion", "working", "backup", "cut"));
  parts.forEach((part) => part.classList.add("on"));
  conversions.forEach((site) => stations[site].classList.add("conversion"));
  map.classList.toggle("chosen", parts.length > 0);
}

/**
 * Draws some of the highlighted parts in the style of their role.
 * @type {(parts: Element[], role: "working" | "backup" | "cut") => void}
 */
function mark(parts, role) {
  parts.forEach((part) => part.classList.add(role));
}

/** @param {(target: Element) => void} onChoice For a click that was not a drag. */
function steerMap(onChoice) {
  steerByPointer(onChoice);
  viewport.addEventListener("wheel", zoomByWheel, { passive: false });
  steerByKeysAndButtons();
  new ResizeObserver(redraw).observe(viewport);
}

/** @type {(a: PointerEvent, b: PointerEvent) => number} */
const distanceBetween = (a, b) => Math.hypot(a.clientX - b.clientX, a.clientY - b.clientY);

/**
 * One pointer drags, and two pinch.
 * @param {(target: Element) => void} onChoice
 */
function steerByPointer(onChoice) {
  const pointers = new Map();
  let travel = 0;
  viewport.addEventListener("pointerdown", (event) => {
    pointers.set(event.pointerId, event);
    travel = 0;
  });
  addEventListener("pointermove", (event) => {
    const last = pointers.get(event.pointerId);
    if (!last) return;
    pointers.set(event.pointerId, event);
    travel += distanceBetween(event, last);
    if (pointers.size === 2) {
      const other = [...pointers.values()].find((pointer) => pointer !== event);
      zoomBy(distanceBetween(event, other) / distanceBetween(last, other), event);
    } else {
      panBy(last.clientX - event.clientX, last.clientY - event.clientY);
    }
  });
  for (const ending of ["pointerup", "pointercancel"]) {
    addEventListener(ending, (event) => pointers.delete(event.pointerId));
  }
  viewport.addEventListener("click", (event) => {
    if (travel < LEAST_DRAG) onChoice(event.target);
  });
}

/** @param {WheelEvent} event */
function zoomByWheel(event) {
  // With all of the map in view, scrolling down moves on to the tables.
  if (view.zoom === 1 && event.deltaY > 0) return;
  event.preventDefault();
  const doublings = -event.deltaY / WHEEL_PIXELS_PER_DOUBLING;
  zoomBy(2 ** clamp(doublings, -MOST_DOUBLING_PER_WHEEL_EVENT, MOST_DOUBLING_PER_WHEEL_EVENT), event);
}

function steerByKeysAndButtons() {
  const zoomIn = () => zoomBy(ZOOM_STEP);
  const zoomOut = () => zoomBy(1 / ZOOM_STEP);
  const keys = {
    ArrowLeft: () => panBy(-PAN_STEP, 0),
    ArrowRight: () => panBy(PAN_STEP, 0),
    ArrowUp: () => panBy(0, -PAN_STEP),
    ArrowDown: () => panBy(0, PAN_STEP),
    "+": zoomIn,
    "=": zoomIn,
    "-": zoomOut,
    0: fit,
  };
  viewport.addEventListener("keydown", (event) => {
    if (!keys[event.key] || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    keys[event.key]();
  });
  byId("zoom-in").addEventListener("click", zoomIn);
  byId("zoom-out").addEventListener("click", zoomOut);
  byId("zoom-fit").addEventListener("click", fit);
}
