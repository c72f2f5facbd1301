/** The colors of the globe. */
export const PALETTE = {
  halo: "#3d74c4",
  sea: "#0f1d36",
  land: "#27364f",
  border: "rgba(176, 196, 226, 0.5)",
  grid: "rgba(140, 170, 220, 0.13)",
  outline: "#ffb454",
  outlineFill: "rgba(255, 180, 84, 0.16)",
  selection: "#4fe0d8",
  focus: "#ffffff",
  shadow: "#070c18",
};

/** From few to many. Lightness rises evenly, so the order survives color blindness. */
export const RAMP = Array.from({ length: 12 }, (_, step) => {
  const t = step / 11;
  return `oklch(${0.46 + 0.5 * t} ${0.13 + 0.06 * Math.sin(Math.PI * t)} ${295 + 165 * t})`;
});
