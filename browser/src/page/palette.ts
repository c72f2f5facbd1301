/** The colors of the globe. */
export const PALETTE = {
  halo: "#3d74c4",
  sea: "#0e1b32",
  land: "#2b3a52",
  border: "rgba(7, 12, 24, 0.75)",
  grid: "rgba(140, 170, 220, 0.1)",
  outline: "#ffb454",
  outlineFill: "rgba(182, 82, 147, 0.33)",
  selection: "#4fe0d8",
  focus: "#ffffff",
  shadow: "#070c18",
};

/** From few to many. Lightness rises all the way, so the order survives color blindness. */
export const RAMP = [
  "#4a4898",
  "#5c48a3",
  "#7148a9",
  "#8849a8",
  "#a04ca1",
  "#b65293",
  "#cf5f85",
  "#e37274",
  "#f28b66",
  "#faa862",
  "#fcc870",
  "#faeb98",
];
