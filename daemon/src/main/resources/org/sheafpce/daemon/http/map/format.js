// Figures and colours, the same in the drawing and in the panel.

const UNITS = [[1e12, "T"], [1e9, "G"], [1e6, "M"], [1e3, "k"], [1, ""]];
const MEMBER_COLOURS = ["#4cc9f0", "#c792ff", "#ffb3d9", "#e6f1ff", "#7f9cff", "#8bf0c4"];

/** From an empty link to a full one, evenly spaced. Each is lighter or warmer than the last. */
export const RAMP = ["#34496b", "#2a8fa8", "#57c286", "#ecd053", "#ff8a3d"];

export function rate(bps) {
  const [size, unit] = UNITS.find(([size]) => bps >= size * 0.9995) ?? UNITS.at(-1);
  return `${Number((bps / size).toPrecision(3))} ${unit}bit/s`;
}

export const percent = (part) => `${Math.round(part * 100)}%`;

export const count = (number) => number.toLocaleString("en", { maximumFractionDigits: 1 });

export const plural = (number, noun) => `${count(number)} ${noun}${number === 1 ? "" : "s"}`;

export const memberColour = (index) => MEMBER_COLOURS[index % MEMBER_COLOURS.length];

/** Each member's part of what the bundle holds. */
export function shares(members) {
  const total = members.reduce((sum, member) => sum + member.bandwidth_bps, 0);
  return members.map((member) => (total > 0 ? member.bandwidth_bps / total : 1 / members.length));
}

export function fullnessColour(fullness) {
  const at = fullness * (RAMP.length - 1);
  const step = Math.min(Math.floor(at), RAMP.length - 2);
  const channel = (colour, i) => parseInt(colour.slice(i, i + 2), 16);
  const mix = (i) => channel(RAMP[step], i) * (step + 1 - at) + channel(RAMP[step + 1], i) * (at - step);
  return `rgb(${[1, 3, 5].map((i) => Math.round(mix(i)))})`;
}
