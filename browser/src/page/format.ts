/** Numbers for people. */
import type { Place } from "sqc";

export function significant(value: number, digits: number): string {
  return value.toLocaleString("en", { maximumSignificantDigits: digits });
}

export function formatCount(count: number): string {
  return count.toLocaleString("en");
}

export function formatRows(count: number): string {
  return `${formatCount(count)} ${count === 1 ? "row" : "rows"}`;
}

export function formatLength(meters: number): string {
  if (meters >= 1000) return `${significant(meters / 1000, 2)} km`;
  return meters >= 1 ? `${significant(meters, 2)} m` : `${significant(100 * meters, 2)} cm`;
}

export function formatArea(squareMeters: number): string {
  return squareMeters >= 1e6
    ? `${significant(squareMeters / 1e6, 4)} km²`
    : `${significant(squareMeters, 4)} m²`;
}

/** To about a tenth of a pixel at a zoom. */
export function rounded([lon, lat]: Place, zoom: number): Place {
  const decimals = Math.ceil(zoom * Math.log10(2));
  return [Number(lon.toFixed(decimals)), Number(lat.toFixed(decimals))];
}
