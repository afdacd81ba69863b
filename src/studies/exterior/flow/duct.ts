// The straight, rigid duct behind a port, and its modes.
import { gradients, integrate, product, type Term } from "../../../fem/integrate";
import { lagrangeSpace } from "../../../fem/space";
import { intervalMesh } from "../../../geometry/interval-mesh";
import type { Point } from "../../../geometry/mesh";
import { pencilEigen } from "../../../numerics/real-dense";
import type { RealMatrix } from "../../../numerics/real-matrix";
import { sparseProduct, toDense } from "../../../numerics/sparse";
import { InputError } from "../../problems";
import type { ExteriorStudy } from "../schema";
import { flowModelOf, portsOf } from "./plan";
import { streamOf } from "./stream";

export interface Ring {
  /** y and z. */
  centre: Point;
  inner: number;
  outer: number;
  /** The x component of the normal into the fluid. */
  facing: number;
}

export interface Duct extends Ring {
  face: string;
  /** Along +x. */
  mach: number;
  density: number;
  soundSpeed: number;
}

/** `ringOf` gives undefined for a face of any other shape. */
export function ductsOf(study: ExteriorStudy, ringOf: (face: string) => Ring | undefined): Duct[] {
  const { fluid, mach: far } = streamOf(study);
  const half = (fluid.heatRatio - 1) / 2;
  return portsOf(study).map(({ on: face, mach = far }, index) => {
    const ring = ringOf(face);
    if (!ring) {
      const message = `The face "${face}" is not a flat disc or ring across x. Put the port on a face that is.`;
      throw new InputError([{ path: ["ports", index, "on"], message }]);
    }
    const warmth = flowModelOf(study) === "potential" ? (1 + half * far * far) / (1 + half * mach * mach) : 1;
    const [density, soundSpeed] = [fluid.density * warmth ** (0.5 / half), fluid.soundSpeed * Math.sqrt(warmth)];
    return { ...ring, face, mach, density, soundSpeed };
  });
}

const ORDER = 8;
/** Radians of the last mode in one cell. */
const CELL_PHASE = 4;

/**
 * The transverse wavenumbers of one azimuthal order: those below `limit`, and at least `least`. The shapes have a row
 * for each radius; they are orthonormal over the section and positive at the outer wall.
 */
export function radialModes(
  { inner, outer }: Ring,
  m: number,
  { limit, least }: { limit: number; least: number },
  radii: readonly number[],
): { wavenumbers: number[]; shapes: RealMatrix } {
  const width = outer - inner;
  const cells = 2 + Math.ceil(Math.max(limit * width, Math.PI * least + Math.abs(m) / 2) / CELL_PHASE);
  const breaks = Array.from({ length: cells + 1 }, (_, i) => inner + (width * i) / cells);
  const space = lagrangeSpace(intervalMesh(breaks, "duct", inner === 0 && m ? { start: "axis" } : {}), ORDER, {
    zeroOn: ["axis"],
  });
  const matrixOf = (terms: Term[]): RealMatrix => toDense(integrate(space.interior, terms));
  const measure = (r: number): number => 2 * Math.PI * r;
  const { values, vectors } = pencilEigen(
    matrixOf([gradients(measure)[0], ...product((r) => measure(r) * (m / r) ** 2)]),
    matrixOf(product(measure)),
  );
  const all = Array.from(values, (square, n) => (m === 0 && n === 0 ? 0 : Math.sqrt(square)));
  const wavenumbers = all.filter((alpha, n) => n < least || alpha < limit);
  const kept = {
    ...vectors,
    cols: wavenumbers.length,
    values: vectors.values.slice(0, space.size * wavenumbers.length),
  };
  const at = (list: readonly number[]): RealMatrix => sparseProduct(space.sampler(list.map((r) => [r, 0])), kept);
  const [shapes, atWall] = [at(radii), at([outer]).values];
  const signed = shapes.values.map((value, i) => value * Math.sign(atWall[Math.floor(i / radii.length)]));
  return { wavenumbers, shapes: { ...shapes, values: signed } };
}
