// Times the globe in headless Chromium, on the table of points.sql. `make bench-browser` runs it.
import { query, startChromium, startProgram } from "../../browser/test/support.js";

const ATTEMPTS = 9;
const FRAMES = 120;
const WINDOW = { width: 1360, height: 820 };

const POINTS = "#table=public.points&column=place";
const GLOBE = "15,30,6.2";
const COUNTRIES = {
  France: "2.5,46.5,9.7",
  Germany: "10.5,51.2,10.1",
  India: "80,21.5,8.2",
  "the United States": "-97,38,7.9",
  Brazil: "-53,-14,7.8",
};

/** In the page: notes when each state of the status has been painted. */
function watchStatus() {
  globalThis.painted = {};
  new MutationObserver((changes) => {
    const { state } = changes[0].target.dataset;
    requestAnimationFrame(() =>
      requestAnimationFrame(() => (globalThis.painted[state] = performance.now())),
    );
  }).observe(document, { subtree: true, attributeFilter: ["data-state"] });
}

async function settled(page) {
  const times = await page.waitForFunction(
    () => globalThis.painted.exact && globalThis.painted,
    null,
    { polling: 500 },
  );
  return times.jsonValue();
}

/** In the page: drags the globe by a step for each frame, and gives the times between frames. */
async function turn(frames) {
  const surface = document.getElementById("surface");
  const times = [];
  for (let n = 1; n <= frames; n++) {
    const position = { clientX: 480 + 150 * Math.sin(n / 15), clientY: 400, pointerId: 1 };
    surface.dispatchEvent(new PointerEvent("pointermove", position));
    times.push(await new Promise(requestAnimationFrame));
  }
  return times.slice(1).map((time, i) => time - times[i]);
}

function report(name, times) {
  const sorted = times.map(Math.round).sort((a, b) => a - b);
  console.log(`| ${name} | ${sorted[sorted.length >> 1]} ms | ${sorted.at(-1)} ms |`);
}

async function repeated(attempt) {
  const results = [];
  for (let n = 0; n < ATTEMPTS; n++) results.push(await attempt());
  return results;
}

const program = await startProgram();
const browser = await startChromium();
try {
  const page = await browser.newPage({ viewport: WINDOW });
  await page.addInitScript(watchStatus);
  const load = async (fragment) => {
    await page.goto("about:blank");
    await page.goto(program.address + fragment);
    return settled(page);
  };
  const jump = async (pose) => {
    const start = await page.evaluate((fragment) => {
      globalThis.painted = {};
      location.hash = fragment;
      return performance.now();
    }, `${POINTS}&at=${pose}`);
    return (await settled(page)).exact - start;
  };

  const [{ count, version }] = await query(
    "SELECT count(*), current_setting('server_version') AS version FROM points",
  );
  console.log(`${count} points. PostgreSQL ${version}, Chromium ${browser.version()}.\n`);
  console.log("| Work | Median | Slowest |\n|---|---|---|");

  const loads = await repeated(() => load(`${POINTS}&at=${GLOBE}`));
  report(
    "The whole globe, from opening the page to a first picture",
    loads.map((times) => times.sample ?? times.exact),
  );
  report(
    "The same, to the exact counts",
    loads.map((times) => times.exact),
  );

  for (const [name, pose] of Object.entries({
    ...COUNTRIES,
    "a street in Paris": "2.35,48.86,19.5",
  })) {
    report(`A view of ${name}`, await repeated(() => jump("-30,-40,12").then(() => jump(pose))));
  }

  for (const [name, fragment] of [
    ["the whole globe", `${POINTS}&at=${GLOBE}`],
    ["France", `${POINTS}&at=${COUNTRIES.France}`],
    ["the outlines of all countries", `#table=public.lands&column=shape&at=${GLOBE}`],
    ["the outlines of the US counties", "#table=public.us_counties&column=shape&at=-97,38,7.9"],
  ]) {
    await load(fragment);
    await page.mouse.move(480, 400);
    await page.mouse.down();
    report(`A frame while turning ${name}`, await page.evaluate(turn, FRAMES));
    await page.mouse.up();
  }
} finally {
  await browser.close();
  await program.stop();
}
