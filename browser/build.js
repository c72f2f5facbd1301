// Builds dist/: the command, the page, and the base map. Run it from this folder.
import { copyFileSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { gunzipSync } from "node:zlib";
import { geoArea } from "d3-geo";
import { build } from "esbuild";

/** The data closes Antarctica with a ring just around the pole, for the sake of flat maps. */
const isReal = (ring) => ring.some(([, lat]) => lat > -89.9);

/** d3-geo takes the inside to be on the right: a shell's smaller side, and a hole's larger one. */
function wound(ring, index) {
  const isSmall = geoArea({ type: "Polygon", coordinates: [ring] }) < 2 * Math.PI;
  return isSmall === (index === 0) ? ring : ring.reverse();
}

/** The polygons of the sample countries, whose WKT becomes JSON with a change of brackets. */
function baseMap() {
  const csv = gunzipSync(readFileSync("../data/countries_50m.csv.gz")).toString();
  return [...csv.matchAll(/"(MULTI)?POLYGON(\(.*\))"/g)]
    .flatMap(([, multi, wkt]) => {
      const json = wkt
        .replace(/([-\d.e]+) ([-\d.e]+)/g, "[$1,$2]")
        .replaceAll("(", "[")
        .replaceAll(")", "]");
      return multi ? JSON.parse(json) : [JSON.parse(json)];
    })
    .map((rings) => rings.filter(isReal).map(wound));
}

/** Our license, and those of the packages in the page's bundle. */
function licenses() {
  const others = ["d3-geo", "d3-array"].map(
    (name) =>
      `The page includes ${name}:\n\n${readFileSync(`../node_modules/${name}/LICENSE`, "utf8")}`,
  );
  return [readFileSync("../LICENSE", "utf8"), ...others].join("\n\n");
}

const bundle = (entry, outfile, options) =>
  build({
    entryPoints: [entry],
    outfile,
    bundle: true,
    format: "esm",
    target: "es2022",
    ...options,
  });

rmSync("dist", { recursive: true, force: true });
await bundle("src/page/main.ts", "dist/page/page.js");
for (const name of ["index.html", "page.css"]) {
  copyFileSync(`src/page/${name}`, `dist/page/${name}`);
}
writeFileSync("dist/page/countries.json", JSON.stringify(baseMap()));
writeFileSync("dist/LICENSE", licenses());
await bundle("src/server/main.ts", "dist/sqc-browse.js", {
  platform: "node",
  external: ["pg", "pgpass"],
});
