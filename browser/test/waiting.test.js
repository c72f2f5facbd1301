// What the page says and does when answers are slow, odd or missing.
import assert from "node:assert/strict";
import { describePage, EDGES, equals, matches, one, paints } from "./checks.js";
import { sleepers, startCable, startProgram } from "./support.js";
import { MIDDLE } from "./tab.js";

describePage("waiting and trouble", (inTab) => {
  inTab("a sample is marked as one until the exact counts arrive", async (tab, page) => {
    let release;
    const released = new Promise((resolve) => (release = resolve));
    await page.route("**/api/view", async (route) => {
      if (!route.request().postDataJSON().sample) await released;
      await route.continue();
    });
    await tab.go("large", "cell", "8,47,5.8");
    await matches(() => tab.text("#status"), /^A sample of 29%/);
    await paints(tab, [[9, 48]], ["bright"]);
    release();
    await matches(() => tab.text("#status"), /^[\d,]+ rows/);
  });

  inTab("a view that was left cancels its query", async (tab, page) => {
    await tab.go("slow", "cell", "8,47,8");
    await equals(async () => (await sleepers("waiting and trouble")).length, 1);
    const [first] = await sleepers("waiting and trouble");
    await tab.press("Zoom in");
    await equals(
      async () => (await sleepers("waiting and trouble")).map((pid) => pid === first),
      [false],
    );
    await page.selectOption("#source", "swiss · cell");
    await equals(() => sleepers("waiting and trouble"), []);
  });

  inTab("names and values stay text, and a missing index is pointed out", async (tab, page) => {
    await page.goto(tab.address);
    await matches(() => tab.fields().get("at"), /^15,30,17$/);
    await page.mouse.click(...MIDDLE);
    await equals(
      () => page.locator("#rows :is(th, td)").allInnerTexts(),
      [
        "<i>'cell'",
        "$1 <u>",
        (await one("SELECT sqc_cell(15, 30) AS c")).c,
        "<img src=x> & 'more'",
      ],
    );
    assert.equal(
      await tab.text("#index-sql"),
      `CREATE INDEX ON public."<b>odd"";--" ("<i>'cell'");`,
    );
    assert.equal(await page.locator("aside :is(i, u, img)").count(), 0);

    await page.selectOption("#source", "large · cell");
    assert.equal(await page.isVisible("#no-index"), false);
  });

  inTab("a bad address is explained", async (tab) => {
    await tab.show(...EDGES, "0,91,5");
    assert.match(await tab.text("#problem"), /latitude "91" is not/);
    await tab.go("gone", "cell", "0,0,5");
    await matches(() => tab.text("#problem"), /no cell in public.gone/);
  });

  inTab("a lost connection gets a plain message, and can come back", async (tab) => {
    const cable = await startCable();
    const distant = await startProgram([`host=127.0.0.1 port=${cable.port}`]);
    tab.address = distant.address;
    try {
      await tab.show(...EDGES, "0,0,6");
      cable.cut();
      await tab.press("Zoom in");
      await matches(() => tab.text("#problem"), /^The connection to the database was lost/);
      cable.mend();
      await tab.press("Try again");
      await tab.reaches("exact");
      assert.deepEqual(
        [await tab.page.isVisible("#problem"), tab.fields().get("at")],
        [false, "0,0,7"],
      );
    } finally {
      await distant.stop();
    }
    await tab.press("Zoom in");
    await matches(() => tab.text("#problem"), /^The connection to sqc-browse was lost/);
  });
});
