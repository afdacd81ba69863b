import { SIX_NODES } from "../../geometry/surface/surface";

export type Degree = 0 | 1 | 2;

/** Polynomials on a triangle, each 1 at one of Kleefeld and Lin's nodes, which lie inside it. */
export interface Basis {
  degree: Degree;
  nodes: readonly (readonly [number, number])[];
  /** Writes each function's value, from `into[at]` on. */
  write(xi: number, eta: number, into: Float64Array, at: number): void;
}

/** How far the nodes stand from the sides. At 1/6 the linear ones integrate quadratics, which gains an order. */
const INSETS = [1 / 3, 1 / 6, 1 / 10];

export function basisOf(degree: Degree): Basis {
  const inset = INSETS[degree];
  const span = 1 - 3 * inset;
  return {
    degree,
    nodes: SIX_NODES.slice(0, [1, 3, 6][degree]).map(([u, v]) => [inset + span * u, inset + span * v]),
    write(xi, eta, into, at) {
      if (degree === 0) return void (into[at] = 1);
      const u = (xi - inset) / span;
      const v = (eta - inset) / span;
      const w = 1 - u - v;
      into[at] = degree === 1 ? w : w * (2 * w - 1);
      into[at + 1] = degree === 1 ? u : u * (2 * u - 1);
      into[at + 2] = degree === 1 ? v : v * (2 * v - 1);
      if (degree === 1) return;
      into[at + 3] = 4 * w * u;
      into[at + 4] = 4 * u * v;
      into[at + 5] = 4 * v * w;
    },
  };
}
