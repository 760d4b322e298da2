const viewport = byId("viewport");
const map = viewport.querySelector("svg");
const whole = { width: map.viewBox.baseVal.width, height: map.viewBox.baseVal.height };
const stations = [...map.querySelectorAll("[data-site]")];
const drawnLines = [...map.querySelectorAll(".line")].reverse().map((line) => ({ line, links: [...line.querySelectorAll(".link")], joins: [...line.querySelectorAll(".join")] }));
const view = { x: whole.width / 2, y: whole.height / 2, zoom: 1 };

/** @returns {number} Screen pixels for each unit of the map. */
const pixelsPerUnit = () => view.zoom * Math.min(viewport.clientWidth / whole.width, viewport.clientHeight / whole.height);

function redraw() {
  view.x = Math.min(Math.max(view.x, 0), whole.width);
  view.y = Math.min(Math.max(view.y, 0), whole.height);
  const [width, height, scale] = [whole.width / view.zoom, whole.height / view.zoom, pixelsPerUnit()];
  map.setAttribute("viewBox", `${view.x - width / 2} ${view.y - height / 2} ${width} ${height}`);

  // Labels keep their size on screen, but never grow on the map, where they were placed not to touch.
  const level = Math.max(0, Math.floor(Math.log2(scale * 1.15)));
  map.dataset.level = level;
  map.style.setProperty("--label", Math.min(1 / scale, 2 ** -level));
  map.style.setProperty("--stroke", Math.min(map.dataset.stroke, 7 / scale));
}

/**
 * @param {number} factor
 * @param {{ clientX: number, clientY: number }} [pointer] Stays over the same place.
 */
function zoomBy(factor, pointer) {
  const [box, before] = [viewport.getBoundingClientRect(), pixelsPerUnit()];
  view.zoom = Math.min(Math.max(view.zoom * factor, 1), 48);
  const shift = pointer ? 1 / before - 1 / pixelsPerUnit() : 0;
  view.x += shift && shift * (pointer.clientX - box.left - box.width / 2);
  view.y += shift && shift * (pointer.clientY - box.top - box.height / 2);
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
  const [left, top] = [Math.min(...boxes.map((box) => box.x)), Math.min(...boxes.map((box) => box.y))];
  const [right, bottom] = [Math.max(...boxes.map((box) => box.x + box.width)), Math.max(...boxes.map((box) => box.y + box.height))];
  const zoom = Math.min((0.7 * whole.width) / (right - left), (0.7 * whole.height) / (bottom - top), 3 / map.dataset.stroke);
  if (zoom < 1.3) return fit();
  Object.assign(view, { x: (left + right) / 2, y: (top + bottom) / 2, zoom });
  redraw();
}

/**
 * Dims all but some parts, and rings the sites where a signal is converted.
 * @param {Element[]} parts
 * @param {number[]} conversions
 */
function highlight(parts, conversions = []) {
  map.querySelectorAll(".on").forEach((part) => part.classList.remove("on", "conversion"));
  parts.forEach((part) => part.classList.add("on"));
  conversions.forEach((site) => stations[site].classList.add("conversion"));
  map.classList.toggle("chosen", parts.length > 0);
}

/** @param {(target: Element) => void} onChoice For a click that was not a drag. */
function steerMap(onChoice) {
  const pointers = new Map();
  const spread = () => [...pointers.values()].reduce((a, b) => Math.hypot(a.clientX - b.clientX, a.clientY - b.clientY));
  let travel = 0;
  viewport.addEventListener("pointerdown", (event) => {
    pointers.set(event.pointerId, event);
    travel = 0;
  });
  addEventListener("pointermove", (event) => {
    const last = pointers.get(event.pointerId);
    if (!last) return;
    const before = spread();
    pointers.set(event.pointerId, event);
    travel += Math.hypot(event.clientX - last.clientX, event.clientY - last.clientY);
    pointers.size === 2 ? zoomBy(spread() / before, event) : panBy(last.clientX - event.clientX, last.clientY - event.clientY);
  });
  for (const ending of ["pointerup", "pointercancel"]) addEventListener(ending, (event) => pointers.delete(event.pointerId));
  viewport.addEventListener("click", (event) => travel < 5 && onChoice(event.target));
  viewport.addEventListener("wheel", (event) => {
    // With all of the map in view, scrolling down moves on to the tables.
    if (view.zoom === 1 && event.deltaY > 0) return;
    event.preventDefault();
    zoomBy(2 ** -Math.max(-0.4, Math.min(0.4, event.deltaY / 250)), event);
  }, { passive: false });

  const [zoomIn, zoomOut] = [() => zoomBy(1.6), () => zoomBy(1 / 1.6)];
  const keys = { ArrowLeft: () => panBy(-80, 0), ArrowRight: () => panBy(80, 0), ArrowUp: () => panBy(0, -80), ArrowDown: () => panBy(0, 80), "+": zoomIn, "=": zoomIn, "-": zoomOut, 0: fit };
  viewport.addEventListener("keydown", (event) => {
    if (!keys[event.key] || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    keys[event.key]();
  });
  byId("zoom-in").addEventListener("click", zoomIn);
  byId("zoom-out").addEventListener("click", zoomOut);
  byId("zoom-fit").addEventListener("click", fit);
  new ResizeObserver(redraw).observe(viewport);
}
