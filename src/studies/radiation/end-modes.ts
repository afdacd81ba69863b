// The modes of the rigid ducts that lead to an open end.
import type { Complex } from "../../numerics/complex";
import { scaledCylinder } from "../../numerics/special/bessel";
import { cached, keyOf } from "../cache";
import type { EndMode, OpenEnd, Stream } from "./end";

/** A disc if `inner` is 0, else an annulus. */
export interface EndDuct extends Stream {
  name: EndMode["duct"];
  inner: number;
  outer: number;
}

const FEWEST_MODES = 3;
const BATCH = 8;

/** The pipe, then any core. */
export function ductsOf(end: OpenEnd): EndDuct[] {
  if (end.model === "multimodal") return [{ name: "pipe", inner: 0, outer: 1, velocity: 0, soundSpeed: 1, density: 1 }];
  const pipe: EndDuct = { ...end.pipe, name: "pipe", inner: end.core?.radius ?? 0, outer: 1 };
  return end.core ? [pipe, { ...end.core, name: "core", inner: 0, outer: end.core.radius }] : [pipe];
}

/** The solution of Bessel's equation that is flat at `hub`, or regular if that is 0, at x: all times exp(exponent). */
function flatAtHub(m: number, hub: number, x: number): { value: number; slope: number; exponent: number } {
  const { j, jSlope, h, hSlope, exponent } = scaledCylinder(m, [Math.max(x, 1e-30), 0]);
  if (hub === 0) return { value: j[0], slope: jSlope[0], exponent };
  const wall = scaledCylinder(m, [hub, 0]);
  const size = Math.hypot(...wall.hSlope);
  const [ofJ, ofY] = [wall.hSlope[1] / size, (wall.jSlope[0] / size) * Math.exp(2 * (wall.exponent - exponent))];
  return { value: ofJ * j[0] - ofY * h[1], slope: ofJ * jSlope[0] - ofY * hSlope[1], exponent };
}

/** A mode's pressure at radius r, which is 1 at its duct's outer wall. */
export function modeShape({ inner, outer }: EndDuct, order: number, radial: number, r: number): number {
  if (radial === 0) return 1;
  const [here, wall] = [r, outer].map((at) => flatAtHub(Math.abs(order), radial * inner, radial * at));
  return (here.value / wall.value) * Math.exp(here.exponent - wall.exponent);
}

/** The first radial wavenumbers of a duct of unit radius. */
function radialWavenumbers(m: number, ratio: number, count: number): number[] {
  const slope = (radial: number): number => flatAtHub(m, radial * ratio, radial).slope;
  // A mode's phase across the duct changes by less than a radian in this step.
  const step = 1 / Math.sqrt(1 - ratio * ratio);
  const roots = m === 0 ? [0] : [];
  for (let from = m || 1, before = slope(from); roots.length < count; from += step) {
    const after = slope(from + step);
    if (before > 0 !== after > 0) {
      // False position, with the Illinois rule.
      let [a, atA, b, atB] = [from, before, from + step, after];
      for (let i = 0; i < 60 && atB !== 0 && Math.abs(b - a) > 1e-15 * b; i++) {
        const next = b - (atB * (b - a)) / (atB - atA);
        const atNext = slope(next);
        [a, atA] = atNext > 0 === atB > 0 ? [a, atA / 2] : [b, atB];
        [b, atB] = [next, atNext];
      }
      roots.push(b);
    }
    before = after;
  }
  return roots;
}

function sectionMode(duct: EndDuct, m: number, n: number): { radial: number; meanSquare: number } {
  const ratio = duct.inner / duct.outer;
  const count = BATCH * 2 ** Math.ceil(Math.log2(Math.ceil((n + 1) / BATCH)));
  const compute = (): { root: number; meanSquare: number }[] =>
    radialWavenumbers(m, ratio, count).map((root) => {
      if (root === 0) return { root, meanSquare: 1 };
      const atHub = ratio && modeShape({ ...duct, inner: ratio, outer: 1 }, m, root, ratio);
      const spin = (m / root) ** 2;
      return { root, meanSquare: (1 - spin - (ratio ** 2 - spin) * atHub ** 2) / (1 - ratio ** 2) };
    });
  const { root, meanSquare } = cached(keyOf("end modes", m, ratio, count), compute, () => 48 * count)[n];
  return { radial: root / duct.outer, meanSquare };
}

function modesOf(duct: EndDuct, m: number, ka: number): EndMode[] {
  const { velocity, soundSpeed, density, inner, outer } = duct;
  const [k, mach] = [ka / soundSpeed, velocity / soundSpeed];
  const squeeze = 1 - mach * mach;
  const modes: EndMode[] = [];
  for (let n = 0; ; n++) {
    const { radial, meanSquare } = sectionMode(duct, m, n);
    const square = k * k - squeeze * radial * radial;
    if (!(square > 0) && n >= FEWEST_MODES) return modes;
    const root = Math.sqrt(Math.abs(square));
    const wavenumber = (sign: number): Complex =>
      square > 0 ? [(sign * root - k * mach) / squeeze, 0] : [(-k * mach) / squeeze, (-sign * root) / squeeze];
    const [outgoing, returning] = [wavenumber(1), wavenumber(-1)];
    const section = Math.PI * (outer * outer - inner * inner) * meanSquare;
    // Blokhintsev's flux of energy.
    const power = ([kx]: Complex): number =>
      square > 0 ? (section * ka * root) / (2 * density * (ka - kx * velocity) ** 2) : 0;
    const [outgoingPower, returningPower] = [power(outgoing), power(returning)];
    modes.push({ duct: duct.name, n, radial, outgoing, returning, meanSquare, outgoingPower, returningPower });
  }
}

/** All that propagate, and any cut off among each duct's first three: the pipe's by n, then the core's. */
export const endModes = (end: OpenEnd, order: number, ka: number): EndMode[] =>
  ductsOf(end).flatMap((duct) => modesOf(duct, Math.abs(order), ka));
