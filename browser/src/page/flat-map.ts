/**
 * Puts GeoJSON back on the globe. Its edges are straight on a flat map, and it is cut at that map's
 * frame.
 */
import type { Geometry } from "geojson";
import type { Place } from "sqc";
import { RADIANS } from "../shared/sphere.js";
import type { Piece } from "./figure.js";

type Edge = [from: Place, to: Place];

/** An edge of more degrees than this is not straight on the screen. */
const LONGEST_STEP = 2;
const MOST_STEPS = 4096;

function edges(path: Place[]): Edge[] {
  return path.slice(1).map((to, i) => [path[i] as Place, to]);
}

/** Adds points until great circles between them are within so many radians of the flat edges. */
function densified(path: Place[], tolerance: number): Place[] {
  const points = path.slice(0, 1);
  for (const [[lon, lat], to] of edges(path)) {
    const [east, north] = [to[0] - lon, to[1] - lat];
    const bulge = (Math.abs(east) * (Math.abs(east) + 2 * Math.abs(north)) * RADIANS ** 2) / 8;
    const needed = Math.max(Math.sqrt(bulge / tolerance), Math.hypot(east, north) / LONGEST_STEP);
    const steps = Math.min(Math.ceil(needed), MOST_STEPS);
    for (let i = 1; i < steps; i++) {
      points.push([lon + (east * i) / steps, lat + (north * i) / steps]);
    }
    points.push(to);
  }
  return points;
}

const onPole = ([from, to]: Edge): boolean => Math.abs(from[1]) === 90 && from[1] === to[1];
const onAntimeridian = ([from, to]: Edge): boolean =>
  Math.abs(from[0]) === 180 && from[0] === to[0];

/**
 * The stretches of an edge on the antimeridian that have no edge facing them from its other side.
 */
function unmatched([[lon, from], [, to]]: Edge, sides: Edge[]): Edge[] {
  const facing = sides
    .filter(([start]) => start[0] === -lon)
    .map(([a, b]) => [a[1], b[1]] as const);
  const between = (lat: number, a: number, b: number): boolean => (lat - a) * (lat - b) < 0;
  const stops = [from, to, ...facing.flat().filter((lat) => between(lat, from, to))].sort(
    (a, b) => a - b,
  );
  return edges(stops.map((lat) => [lon, lat])).filter(
    ([a, b]) => !facing.some((ends) => between((a[1] + b[1]) / 2, ...ends)),
  );
}

/** A ring's border, without the cuts. */
function border(ring: Place[], sides: Edge[]): Place[][] {
  let line = ring.slice(0, 1);
  const lines = [line];
  for (const edge of edges(ring)) {
    if (onAntimeridian(edge)) lines.push(...unmatched(edge, sides));
    if (onAntimeridian(edge) || onPole(edge)) lines.push((line = []));
    line.push(edge[1]);
  }
  return lines.filter((points) => points.length > 1);
}

function polygonPieces(polygons: Place[][][], tolerance: number): Piece[] {
  const sides = polygons.flat().flatMap(edges).filter(onAntimeridian);
  return polygons.map((rings) => ({
    rings: rings.map((ring) => densified(ring, tolerance).reverse()),
    lines: rings.flatMap((ring) => border(ring, sides)).map((line) => densified(line, tolerance)),
  }));
}

export function piecesOf(geometry: Geometry, tolerance: number): Piece[] {
  const line = (path: Place[]): Piece => ({ rings: [], lines: [densified(path, tolerance)] });
  if (geometry.type === "GeometryCollection") {
    return geometry.geometries.flatMap((member) => piecesOf(member, tolerance));
  }
  if (geometry.coordinates.length === 0) return [];
  switch (geometry.type) {
    case "Point":
      return [line([geometry.coordinates as Place])];
    case "MultiPoint":
      return (geometry.coordinates as Place[]).map((point) => line([point]));
    case "LineString":
      return [line(geometry.coordinates as Place[])];
    case "MultiLineString":
      return (geometry.coordinates as Place[][]).map(line);
    case "Polygon":
      return polygonPieces([geometry.coordinates as Place[][]], tolerance);
    case "MultiPolygon":
      return polygonPieces(geometry.coordinates as Place[][][], tolerance);
  }
}
