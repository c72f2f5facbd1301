// Takes the screenshots of the docs, into the folder that is its argument.
import { startChromium, startProgram } from "./test/support.js";

const CITIES = "#table=public.cities&column=sqc_cell(lon, lat)";
const PICTURES = {
  browser: `${CITIES}&at=32,30,6.3&cell=0/211221&select=add:circle:78,22,1500000&select=subtract:circle:72,30,700000`,
  "browser-pole": `${CITIES}&at=20,84,7.4&cell=0/0012020&select=add:circle:0,90,2610000`,
};

const program = await startProgram();
const browser = await startChromium();
try {
  for (const [name, fragment] of Object.entries(PICTURES)) {
    const page = await browser.newPage({ viewport: { width: 1360, height: 880 } });
    await page.goto(program.address + fragment, { waitUntil: "networkidle" });
    await page.waitForSelector("#status[data-state=exact]");
    await page.screenshot({ path: `${process.argv[2]}/${name}.png` });
  }
} finally {
  await browser.close();
  await program.stop();
}
