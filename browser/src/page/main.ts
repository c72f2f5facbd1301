/** Starts the page. */
import type { Place } from "sqc";
import { element } from "./dom.js";
import { Figure } from "./figure.js";
import { listen } from "./gestures.js";
import { Globe, showProblem } from "./globe.js";
import { listenToKeys, move } from "./keyboard.js";
import { Tools } from "./tools.js";

async function loadLand(): Promise<Figure> {
  const polygons = (await (await fetch("countries.json")).json()) as Place[][][];
  return new Figure(polygons.map((rings) => ({ rings, lines: rings })));
}

const surface = element("surface");
const globe = new Globe(surface);
const tools = new Tools(globe);

listen(surface, tools);
listenToKeys(globe, tools);
new ResizeObserver(() => globe.resize()).observe(surface);
addEventListener("hashchange", ({ newURL }) => globe.go(new URL(newURL).hash));

element("retry").onclick = () => globe.open();
element("find").onclick = () => globe.findRows();
element("zoom-in").onclick = () => tools.zoom(1);
element("zoom-out").onclick = () => tools.zoom(-1);
element("north").onclick = () => globe.setCamera(globe.camera.with({ heading: 0 }));
element("whole").onclick = () => globe.setCamera(globe.camera.wholeGlobe());
for (const button of element("moves").querySelectorAll("button")) {
  button.onclick = () => move(globe, button.value);
}

// The base map is prepared while the database works on the first view.
await globe.open();
await loadLand().then(
  (land) => globe.setLand(land),
  () => showProblem("The base map could not be loaded."),
);
