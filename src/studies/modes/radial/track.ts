import { GAUSS } from "../spectral/magnus";
import type { MeanState, RadialDuct } from "./model";

/** The numbers that the equations read at one radius, in this order. */
export const [STRETCH, SPEED, ROTATION, DENSITY, SLOWNESS, CORIOLIS, BUOYANCY, EPICYCLE, WIDTH] = [
  0, 1, 2, 3, 4, 5, 6, 7, 8,
];

/** Steps across a duct, in t = ln r if it is round and in r if not. */
export interface RadialTrack {
  duct: RadialDuct;
  nodes: number[];
  /** `WIDTH` numbers at each of a step's two Gauss points. */
  samples: Float64Array;
  /** The radial gradient of the mean pressure on the inner and the outer wall. */
  gradients: readonly [number, number];
}

const PROBES = 64;
/** Of the gap: the shortest step, which a power law's infinite slope reaches. */
const THINNEST = 1e-9;
/** Of its greatest value: how much a property of the mean flow may change within a coarse step. */
const GREATEST_CHANGE = 0.12;
const PROPERTIES = ["speed", "rotation", "density", "soundSpeed"] as const;

export const hasAxis = ({ isRound, inner }: RadialDuct): boolean => isRound && inner === 0;
export const radiusAt = ({ isRound }: RadialDuct, t: number): number => (isRound ? Math.exp(t) : t);

/** The mean flow at even intervals, both walls included. */
export const probesAcross = (duct: RadialDuct): MeanState[] =>
  Array.from({ length: PROBES + 1 }, (_, i) =>
    duct.mean(
      Math.min(duct.outer, duct.inner + (Math.max(i, hasAxis(duct) ? 1e-6 : 0) * (duct.outer - duct.inner)) / PROBES),
    ),
  );

/** Writes the numbers for the radius r. Slopes are taken over `nudge` either side, which must not reach a wall. */
function sampleInto(out: Float64Array, at: number, duct: RadialDuct, r: number, nudge: number): void {
  const { speed, rotation, density, soundSpeed } = duct.mean(r);
  out[at + STRETCH] = duct.isRound ? r * r : 1;
  out[at + SPEED] = speed;
  out[at + ROTATION] = rotation;
  out[at + DENSITY] = density;
  out[at + SLOWNESS] = 1 / soundSpeed ** 2;
  if (duct.isReduced || rotation === 0) return;
  const [below, above] = [duct.mean(r - nudge), duct.mean(r + nudge)];
  const [turning, stratification] = (["rotation", "density"] as const).map((key) =>
    nudge > 0 ? (r * (above[key] - below[key])) / (2 * nudge) : 0,
  );
  const buoyancy = ((rotation * r) / soundSpeed) ** 2;
  out[at + CORIOLIS] = rotation;
  out[at + BUOYANCY] = buoyancy;
  // Rayleigh's discriminant, with the squared buoyancy frequency of a gas whose entropy varies.
  out[at + EPICYCLE] = rotation * (4 * rotation + 2 * turning + rotation * (stratification / density - buoyancy));
}

/** The numbers at the two Gauss points of a step. */
export function sampleStep(out: Float64Array, at: number, duct: RadialDuct, from: number, to: number): void {
  GAUSS.forEach((fraction, i) => {
    const r = radiusAt(duct, from + fraction * (to - from));
    sampleInto(out, at + i * WIDTH, duct, r, r * Math.min(1e-5, 0.1 * Math.abs(to - from)));
  });
}

/** Radii that resolve the mean flow, and transverse wavenumbers up to `reach` at `omega` rad/s. */
export function coarseRadii(duct: RadialDuct, order: number, reach: number, omega = Infinity): number[] {
  const { isRound, inner, outer } = duct;
  const [m, gap, probes] = [Math.abs(order), outer - inner, probesAcross(duct)];
  const greatest = PROPERTIES.map((key) => Math.max(...probes.map((state) => Math.abs(state[key]))));
  const longest = Math.min(gap / 8, 1.5 / reach);
  // Inside this radius the pressure is too small for an error in its start to matter.
  const core = Math.max(0.004 * Math.min(outer, 1 / reach), 0.8 * Math.min(outer, m / reach) * Math.exp(-14 / m));
  const start = hasAxis(duct) ? core : inner;
  const radii = [start];
  const divide = (a: number, atA: MeanState, b: number, atB: MeanState): void => {
    // Beside a wall, a strongly cut-off mode feels the flow long before the flow is fast.
    const felt = omega / reach + Math.min(Math.abs(atA.speed), Math.abs(atB.speed));
    const isSteep =
      Math.abs(atB.speed - atA.speed) > 0.4 * felt ||
      PROPERTIES.some((key, i) => Math.abs(atB[key] - atA[key]) > GREATEST_CHANGE * greatest[i]);
    const isLong = b - a > longest || (isRound && b > 1.7 * a);
    if (!isLong && !(isSteep && b - a > THINNEST * gap)) return void radii.push(b);
    const middle = isRound && b > 1.7 * a ? Math.sqrt(a * b) : (a + b) / 2;
    const atMiddle = duct.mean(middle);
    divide(a, atA, middle, atMiddle);
    divide(middle, atMiddle, b, atB);
  };
  const stops = [...(duct.breaks ?? []).filter((r) => r < outer - THINNEST * gap), outer].sort((a, b) => a - b);
  for (const stop of stops) {
    const last = radii[radii.length - 1];
    if (stop > last + THINNEST * gap) divide(last, duct.mean(last), stop, duct.mean(stop));
  }
  return radii;
}

/** Each level halves the steps, which divides the error by 16. */
export function radialTrack(duct: RadialDuct, radii: readonly number[], level: number): RadialTrack {
  const coarse = radii.map((r) => (duct.isRound ? Math.log(r) : r));
  const parts = 2 ** level;
  const nodes = [coarse[0]];
  for (let i = 1; i < coarse.length; i++) {
    for (let j = parts - 1; j >= 0; j--) nodes.push(coarse[i] - ((coarse[i] - coarse[i - 1]) * j) / parts);
  }
  const samples = new Float64Array(2 * WIDTH * (nodes.length - 1));
  for (let i = 1; i < nodes.length; i++) sampleStep(samples, 2 * WIDTH * (i - 1), duct, nodes[i - 1], nodes[i]);
  const gradient = (r: number): number => {
    if (duct.isReduced || r === 0) return 0;
    const { density, rotation } = duct.mean(r);
    return density * rotation * rotation * r;
  };
  return { duct, nodes, samples, gradients: [gradient(duct.inner), gradient(duct.outer)] };
}

/** Means over the section. That of the sound speed is of its inverse square. */
export function averageOf({ nodes, samples }: RadialTrack): MeanState {
  const mean = (offset: number): number => {
    let [sum, area] = [0, 0];
    for (let point = 0; point * WIDTH < samples.length; point++) {
      const weight = samples[point * WIDTH + STRETCH] * (nodes[(point >> 1) + 1] - nodes[point >> 1]);
      sum += weight * (samples[point * WIDTH + offset] - samples[offset]);
      area += weight;
    }
    return samples[offset] + sum / area;
  };
  return { speed: mean(SPEED), rotation: mean(ROTATION), density: mean(DENSITY), soundSpeed: mean(SLOWNESS) ** -0.5 };
}

/** The track whose flow is a share of the way from a uniform one, of the reduced model, to its own. */
export function blended(track: RadialTrack, uniform: MeanState, share: number): RadialTrack {
  const plain = [0, uniform.speed, uniform.rotation, uniform.density, uniform.soundSpeed ** -2, 0, 0, 0];
  const samples = track.samples.slice();
  for (let at = 0; at < samples.length; at += WIDTH) {
    for (let i = SPEED; i < WIDTH; i++) samples[at + i] = plain[i] + share * (samples[at + i] - plain[i]);
  }
  return { ...track, samples, gradients: [share * track.gradients[0], share * track.gradients[1]] };
}
