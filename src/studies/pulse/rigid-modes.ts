// The propagating modes of the rigid duct beyond the liners, by shooting on Pridmore-Brown's equation. With y in
// units of c/ω and W = 1 − λM: p′ = W²d and d′ = (λ²/W² − 1)p. Every profile is symmetric, so half the height is enough.
import type { Duct } from "./duct";
import type { Grid } from "./grid";
import type { Scheme } from "./scheme";

export interface RigidMode {
  /** 1/m. */
  wavenumber: number;
  /** For each row: the mode's amplitude in any field is Σ (onP·p + onU·u + i·onV·v). Its own p is 1 on the bottom. */
  onP: number[];
  onU: number[];
  onV: number[];
  /** At unit amplitude, apart from a factor common to all modes. */
  power: number;
}

/** Each list starts with the plane wave. */
export interface RigidModes {
  forward: RigidMode[];
  backward: RigidMode[];
}

/** Runge-Kutta steps between two rows. */
const PARTS = 2;
const GOLDEN = (Math.sqrt(5) - 1) / 2;

function highest(curve: (x: number) => number, low: number, high: number): number {
  for (let round = 0; round < 20; round++) {
    const [left, right] = [high - GOLDEN * (high - low), low + GOLDEN * (high - low)];
    if (curve(left) < curve(right)) low = left;
    else high = right;
  }
  return (low + high) / 2;
}

/** The curve exceeds `level` at `above`, and not at `below`. */
function crossing(curve: (x: number) => number, level: number, above: number, below: number): number {
  for (let round = 0; round < 46; round++) {
    const middle = (above + below) / 2;
    if (curve(middle) > level) above = middle;
    else below = middle;
  }
  return (above + below) / 2;
}

export function rigidModesOf(duct: Duct, { y }: Grid, scheme: Scheme): (frequency: number) => RigidModes {
  const { weights, mach, shear, rows } = scheme;
  const half = (rows - 1) / 2;
  const fine = Float64Array.from({ length: 2 * PARTS * half + 1 }, (_, k) => {
    const j = Math.floor(k / (2 * PARTS));
    return duct.machAt(y[j] + (y[j + 1] - y[j]) * (k / (2 * PARTS) - j));
  });
  const [ps, ds] = [new Float64Array(half + 1).fill(1), new Float64Array(half + 1)];

  /** Fills `ps` and `ds`, and returns Prüfer's angle at the middle: nπ/2 for the mode with n nodes. */
  function shoot(k: number, eigenvalue: number): number {
    const square = eigenvalue * eigenvalue;
    let [p, d, nodes] = [1, 0, 0];
    for (let n = 0; n < PARTS * half; n++) {
      const j = Math.floor(n / PARTS);
      const h = (k * (y[j + 1] - y[j])) / PARTS;
      const w0 = (1 - eigenvalue * fine[2 * n]) ** 2;
      const w1 = (1 - eigenvalue * fine[2 * n + 1]) ** 2;
      const w2 = (1 - eigenvalue * fine[2 * n + 2]) ** 2;
      const bend = square / w1 - 1;
      const p1 = w0 * d;
      const d1 = (square / w0 - 1) * p;
      const p2 = w1 * (d + (h / 2) * d1);
      const d2 = bend * (p + (h / 2) * p1);
      const p3 = w1 * (d + (h / 2) * d2);
      const d3 = bend * (p + (h / 2) * p2);
      const next = p + (h / 6) * (p1 + 2 * p2 + 2 * p3 + w2 * (d + h * d3));
      d += (h / 6) * (d1 + 2 * d2 + 2 * d3 + (square / w2 - 1) * (p + h * p3));
      if (next < 0 !== p < 0) nodes++;
      ps[j + 1] = p = next;
      ds[j + 1] = d;
    }
    return nodes * Math.PI + Math.atan(-d / p);
  }

  /** The weights are the adjoint mode's, so they are blind to every other mode, and to eddies. */
  function modeAt(k: number, eigenvalue: number, nodes: number): RigidMode {
    shoot(k, eigenvalue);
    const parity = nodes % 2 ? -1 : 1;
    const [onP, onU, onV]: number[][] = [[], [], []];
    let flux = 0;
    mach.forEach((m, j) => {
      const [p, d] = j <= half ? [ps[j], ds[j]] : [parity * ps[rows - 1 - j], -parity * ds[rows - 1 - j]];
      const w = 1 - eigenvalue * m;
      const [a, b] = [(weights[j] * p) / w, (weights[j] * eigenvalue * p) / w ** 2];
      [onP[j], onU[j], onV[j]] = [a * m + b, a + b * m, -weights[j] * d * m];
      flux += onP[j] * p + onU[j] * ((eigenvalue * p) / w - (shear[j] * d) / k) - onV[j] * w * d;
    });
    const scaled = (values: number[]): number[] => values.map((value) => value / flux);
    return { wavenumber: k * eigenvalue, onP: scaled(onP), onU: scaled(onU), onV: scaled(onV), power: Math.abs(flux) };
  }

  const [least, greatest] = [-1.001 / (1 - Math.max(...mach)), 1.001 / (1 + Math.min(...mach))];
  return (frequency) => {
    const k = (2 * Math.PI * frequency) / duct.gas.soundSpeed;
    const angle = (eigenvalue: number): number => shoot(k, eigenvalue);
    const ridge = highest(angle, least, greatest);
    const count = Math.ceil(angle(ridge) / (Math.PI / 2));
    const towards = (end: number): RigidMode[] =>
      Array.from({ length: count }, (_, n) => modeAt(k, crossing(angle, (n * Math.PI) / 2, ridge, end), n));
    return { forward: towards(greatest), backward: towards(least) };
  };
}
