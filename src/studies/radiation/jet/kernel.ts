// The Wiener-Hopf kernel K(s): the jumps of pressure across the vortex sheets for given displacements of them, both
// transformed as ∫ f·exp(isx) dx. The outer sheet comes first.
import {
  abs,
  add,
  type Complex,
  conjugate,
  divide,
  multiply,
  ONE,
  scale,
  sqrt,
  subtract,
} from "../../../numerics/complex";
import { type ScaledCylinder, scaledCylinder } from "../../../numerics/special/bessel";
import type { JetEnd, Stream } from "../end";
import { ductsOf, type EndDuct } from "../end-modes";

export interface Jet {
  m: number;
  ka: number;
  outside: Stream;
  /** Each has the lip of the same index as its outer wall. */
  ducts: EndDuct[];
}

/** One entry for each lip. */
export type Vector = Complex[];
/** 1 × 1 or 2 × 2, by rows. */
export type Block = Complex[];

export const jetOf = (end: JetEnd, order: number, ka: number): Jet => ({
  m: Math.abs(order),
  ka,
  outside: { velocity: end.outerMach, soundSpeed: 1, density: 1 },
  ducts: ductsOf(end),
});

/** The streams inside and outside a lip. */
export const sidesOf = (jet: Jet, lip: number): [Stream, Stream] => [jet.ducts[lip], jet.ducts[lip - 1] ?? jet.outside];

/** A sheet whose two speeds differ by less than this share of them is a neutral wake. */
const LEAST_SHEAR = 1e-5;

export function isSheared(jet: Jet, lip: number): boolean {
  const [inner, outer] = sidesOf(jet, lip);
  return Math.abs(inner.velocity - outer.velocity) > LEAST_SHEAR * (inner.velocity + outer.velocity);
}

export const determinant = (k: Block): Complex =>
  k.length === 1 ? k[0] : subtract(multiply(k[0], k[3]), multiply(k[1], k[2]));

export const dot = (a: Vector, b: Vector): Complex =>
  a.length === 1 ? multiply(a[0], b[0]) : add(multiply(a[0], b[0]), multiply(a[1], b[1]));

export const times = (k: Block, x: Vector): Vector =>
  k.length === 1 ? [dot(k, x)] : [dot([k[0], k[1]], x), dot([k[2], k[3]], x)];

export function solveBlock(k: Block, x: Vector): Vector {
  const size = determinant(k);
  const adjugate = k.length === 1 ? [ONE] : [k[3], scale(k[1], -1), scale(k[2], -1), k[0]];
  return times(adjugate, x).map((value) => divide(value, size));
}

/** Of a singular block. */
export function nullVector(k: Block): Vector {
  if (k.length === 1) return [ONE];
  const row = abs(k[0]) + abs(k[1]) > abs(k[2]) + abs(k[3]) ? 0 : 2;
  return [k[row + 1], scale(k[row], -1)];
}

/** The square root that is cut along the positive imaginary axis. */
export function rootCutUpwards(z: Complex): Complex {
  const root = sqrt(z);
  return z[0] < 0 && root[1] > 0 ? scale(root, -1) : root;
}

/** The frequency that a stream feels. */
export const convected = (stream: Stream, s: Complex, w: Complex): Complex => subtract(w, scale(s, stream.velocity));

function inertia(stream: Stream, s: Complex, w: Complex): Complex {
  const felt = convected(stream, s, w);
  return scale(multiply(felt, felt), stream.density);
}

/** The radial wavenumber. Its cuts run down from the right-running branch point and up from the other. */
function radialOf(stream: Stream, s: Complex, w: Complex): Complex {
  const k = scale(convected(stream, s, w), 1 / stream.soundSpeed);
  const root = multiply(rootCutUpwards(subtract(k, s)), rootCutUpwards(add(k, s)));
  return root[0] === 0 && root[1] === 0 ? [1e-12, 0] : root;
}

/** H⁽²⁾ and its slope, both to be multiplied by exp(exponent). */
export function outgoingWave(m: number, z: Complex): { value: Complex; slope: Complex; exponent: number } {
  const { j, jSlope, h, hSlope, exponent } = scaledCylinder(m, [z[0], Math.abs(z[1])]);
  if (z[1] <= 0) return { value: conjugate(h), slope: conjugate(hSlope), exponent: -exponent };
  const larger = Math.abs(exponent);
  const [ofJ, ofH] = [2 * Math.exp(exponent - larger), Math.exp(-exponent - larger)];
  return {
    value: subtract(scale(j, ofJ), scale(h, ofH)),
    slope: subtract(scale(jSlope, ofJ), scale(hSlope, ofH)),
    exponent: larger,
  };
}

/** The pressure at radius r for a unit displacement of each sheet. */
type Profile = (r: number) => Vector;

const NOTHING: Complex = [0, 0];

function outsideProfile({ m, outside, ducts }: Jet, s: Complex, w: Complex): Profile {
  const alpha = radialOf(outside, s, w);
  const lip = outgoingWave(m, alpha);
  const factor = divide(inertia(outside, s, w), multiply(alpha, lip.slope));
  return (r) => {
    const here = r === 1 ? lip : outgoingWave(m, scale(alpha, r));
    const value = scale(multiply(factor, here.value), Math.exp(here.exponent - lip.exponent));
    return ducts.length === 1 ? [value] : [value, NOTHING];
  };
}

function ductProfile({ m, ducts }: Jet, index: number, s: Complex, w: Complex): Profile {
  const { inner, outer } = ducts[index];
  const root = radialOf(ducts[index], s, w);
  const alpha = root[1] < 0 ? scale(root, -1) : root;
  const at = (r: number): ScaledCylinder => scaledCylinder(m, scale(alpha, Math.max(r, 1e-20)));
  const wall = at(outer);
  const load = divide(inertia(ducts[index], s, w), alpha);
  if (inner === 0) {
    const factor = divide(load, wall.jSlope);
    return (r) => {
      const here = r === outer ? wall : at(r);
      const value = scale(multiply(factor, here.j), Math.exp(here.exponent - wall.exponent));
      return index === 0 ? [value] : [NOTHING, value];
    };
  }
  const hub = at(inner);
  const cross = (a: Complex, b: Complex, first: number, c: Complex, d: Complex, second: number): Complex =>
    subtract(scale(multiply(a, b), Math.exp(first)), scale(multiply(c, d), Math.exp(second)));
  const across = hub.exponent - wall.exponent;
  const factor = divide(load, cross(wall.jSlope, hub.hSlope, 0, wall.hSlope, hub.jSlope, 2 * across));
  return (r) => {
    const { j, h, exponent } = r === outer ? wall : r === inner ? hub : at(r);
    const [fromWall, fromHub] = [exponent - wall.exponent, hub.exponent - exponent];
    return [
      multiply(factor, cross(j, hub.hSlope, fromWall, h, hub.jSlope, fromHub + across)),
      multiply(factor, cross(h, wall.jSlope, fromHub, j, wall.hSlope, fromWall + across)),
    ];
  };
}

/** A point on a wall or sheet belongs to the stream inside it. */
export const ductAt = ({ ducts }: Jet, r: number): number => (r > 1 ? -1 : r > ducts[0].inner ? 0 : ducts.length - 1);

export function profileAt(jet: Jet, s: Complex): Profile {
  const w: Complex = [jet.ka, 0];
  const profiles = [outsideProfile(jet, s, w), ...jet.ducts.map((_, index) => ductProfile(jet, index, s, w))];
  return (r) => profiles[ductAt(jet, r) + 1](r);
}

/** A complex frequency `w` serves to tell which way a wave runs. */
export function kernel(jet: Jet, s: Complex, w: Complex = [jet.ka, 0]): Block {
  const pipe = ductProfile(jet, 0, s, w);
  const atWall = pipe(1);
  const first = subtract(atWall[0], outsideProfile(jet, s, w)(1)[0]);
  if (jet.ducts.length === 1) return [first];
  const { outer } = jet.ducts[1];
  const atHub = pipe(outer);
  return [first, atWall[1], scale(atHub[0], -1), subtract(ductProfile(jet, 1, s, w)(outer)[1], atHub[1])];
}
