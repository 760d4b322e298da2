const HUNDREDTHS_PER_DB = 100;

/**
 * Rounded, so that a search finds the figure that the table shows.
 * @type {(gsnrDb: number) => number}
 */
const marginOf = (gsnrDb) => Math.round(HUNDREDTHS_PER_DB * (gsnrDb - data.signal.limitDb)) / HUNDREDTHS_PER_DB;

/** Gives each section its figure. They are listed route by route, the working path before the backup. */
function attachSignal() {
  let next = 0;
  for (const [route, working] of routeSections.entries()) {
    for (const section of [...working, ...backupSections[route]]) {
      section.gsnrDb = data.signal.gsnrsDb[next++];
    }
  }
}

/** @type {(section: Section) => Child} */
function sectionSignalOf({ gsnrDb }) {
  if (!data.signal) return null;
  const text = `GSNR ${decibels.format(gsnrDb)} dB, margin ${decibels.format(marginOf(gsnrDb))} dB`;
  return make("span", { class: "gsnr" }, text);
}

/** @type {(link: number) => Child} */
function linkSignalOf(link) {
  if (!data.signal) return null;
  const cell = (column) => cellOf(data.tables.links, link, column);
  const figure = `GSNR ${decibels.format(cell("GSNR (dB)"))} dB, ${cell("GSNR basis")}`;
  return make("p", { class: "gsnr" }, `${figure}; ${counted(cell("Line amplifiers"), "line amplifier")}`);
}

/**
 * The materials of the sites leave out the amplifiers between them.
 * @type {() => Child}
 */
function lineAmplifiersNote() {
  if (!data.signal) return null;
  const table = data.tables.links;
  const between = table.rows.reduce((sum, _, link) => sum + cellOf(table, link, "Line amplifiers"), 0);
  return make("p", { class: "quiet" }, `And ${counted(between, "line amplifier")} between the sites.`);
}

/**
 * Every section, weakest first.
 * @type {() => Element}
 */
function marginsTable() {
  const riders = routeSections.flatMap((working, route) => [
    ...working.map((section) => ({ route, section, isBackup: false })),
    ...backupSections[route].map((section) => ({ route, section, isBackup: true })),
  ]);
  riders.sort((a, b) => a.section.gsnrDb - b.section.gsnrDb);
  const columns = ["Demand", "Path", "From", "To", "Line system", "Links", "Units", "GSNR (dB)", "Margin (dB)"];
  const rows = riders.map(({ route, section, isBackup }) => [
    demandName(route),
    lookText({ isLive: isLive(route), isBackup }),
    siteName(startOf(section)),
    siteName(endOf(section)),
    data.lines[section.line].id,
    Math.abs(section.to - section.from),
    unitsOf(route),
    section.gsnrDb,
    marginOf(section.gsnrDb),
  ]);
  return tableOf({ columns, rows }, "margins", (row) => routeButton(riders[row].route));
}
