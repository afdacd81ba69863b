// Quadrature on the exact surface. Six-node triangles would cap the order of the quadratic method.
import type { Surface } from "../../geometry/surface/surface";
import { gaussRule, type Rule } from "../../numerics/quadrature";
import { type Basis, basisOf, type Degree } from "./basis";

/** A rule is a list of samples: the place, the normal, the weight, then the value of each basis function. */
export const NORMAL = 3;
export const WEIGHT = 6;
export const VALUES = 7;

const STEP = 1e-7;
/** A piece is cut in four for a point nearer to its centre than this many radii. */
const NEAR = 1.5;
const DEEPEST = 9;
const MOST_POINTS = 24;

type Corners = readonly [number, number, number, number, number, number];

/** A part of an element, which keeps the rules and the quarters that have been asked of it. */
interface Piece {
  corners: Corners;
  centre: readonly number[];
  radius: number;
  /** How far the normal turns from the centre to a corner, as a chord. */
  bend: number;
  rules: Float64Array[];
  quarters?: Piece[];
}

const GAUSS: Rule[] = [];
const gauss = (count: number): Rule => (GAUSS[count] ??= gaussRule(count));

export class CurvedElements {
  readonly surface: Surface;
  readonly basis: Basis;
  /** Functions on each element. */
  readonly count: number;
  readonly size: number;
  readonly stride: number;
  /** A sample at each node. */
  readonly nodes: Float64Array;
  private readonly pieces: Piece[];

  constructor(surface: Surface, degree: Degree) {
    this.surface = surface;
    this.basis = basisOf(degree);
    this.count = this.basis.nodes.length;
    this.size = this.count * surface.cells.length;
    this.stride = VALUES + this.count;
    this.nodes = new Float64Array(this.size * this.stride);
    for (let node = 0; node < this.size; node++) {
      const [xi, eta] = this.basis.nodes[node % this.count];
      this.sample(Math.floor(node / this.count), xi, eta, 1, this.nodes, node * this.stride);
    }
    this.pieces = surface.cells.map((_, cell) => this.piece(cell, [0, 0, 1, 0, 0, 1]));
  }

  /** For an integrand with no singularity that oscillates with this wavenumber. */
  smoothRule(cell: number, wavenumber: number): Float64Array {
    return this.rule(cell, this.pieces[cell], this.smoothOrder(this.pieces[cell], wavenumber) + 1);
  }

  /** Visits rules that together cover the element, for kernels that are singular at a point off it. */
  rulesFrom(
    cell: number,
    x: number,
    y: number,
    z: number,
    wavenumber: number,
    visit: (rule: Float64Array) => void,
  ): void {
    this.descend(cell, this.pieces[cell], 0, x, y, z, wavenumber, visit);
  }

  /** For a node's own element: Duffy's map on six right triangles, with a sinh map along the side of each. */
  ownRule(node: number, wavenumber: number): Float64Array {
    const cell = Math.floor(node / this.count);
    const [xi, eta] = this.basis.nodes[node % this.count];
    const { points, weights } = gauss(Math.min(MOST_POINTS, this.smoothOrder(this.pieces[cell], wavenumber) + 2));
    const rule = new Float64Array(6 * points.length ** 2 * this.stride);
    const here = this.surface.place(cell, xi, eta);
    const [alongXi, alongEta] = [this.surface.place(cell, xi + STEP, eta), this.surface.place(cell, xi, eta + STEP)];
    const tangent = (u: number, v: number): number[] =>
      here.map((at, i) => u * (alongXi[i] - at) + v * (alongEta[i] - at));
    const dot = (a: number[], b: number[]): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
    let at = 0;
    for (const [fromXi, fromEta, sideXi, sideEta] of SIDES) {
      const [u, v] = [fromXi - xi, fromEta - eta];
      const [start, side] = [tangent(u, v), tangent(sideXi, sideEta)];
      const foot = -dot(start, side) / dot(side, side);
      const height = Math.sqrt(dot(start, start) / dot(side, side) - foot * foot);
      const [first, last] = [Math.asinh(-foot / height), Math.asinh((1 - foot) / height)];
      const cut = foot > 0 && foot < 1 ? 0 : (first + last) / 2;
      const area = Math.abs(u * sideEta - v * sideXi);
      for (const [low, span] of [
        [first, cut - first],
        [cut, last - cut],
      ]) {
        for (let i = 0; i < points.length; i++) {
          const t = foot + height * Math.sinh(low + span * points[i]);
          const weight = area * weights[i] * span * height * Math.cosh(low + span * points[i]);
          for (let j = 0; j < points.length; j++, at += this.stride) {
            const r = points[j];
            this.sample(
              cell,
              xi + r * (u + t * sideXi),
              eta + r * (v + t * sideEta),
              weight * r * weights[j],
              rule,
              at,
            );
          }
        }
      }
    }
    return rule;
  }

  private smoothOrder({ radius, bend }: Piece, wavenumber: number): number {
    return Math.min(MOST_POINTS, Math.ceil(2 + this.basis.degree / 2 + 0.6 * wavenumber * radius + 2 * bend));
  }

  private descend(
    cell: number,
    piece: Piece,
    depth: number,
    x: number,
    y: number,
    z: number,
    wavenumber: number,
    visit: (rule: Float64Array) => void,
  ): void {
    const { centre } = piece;
    const ratio = Math.sqrt((x - centre[0]) ** 2 + (y - centre[1]) ** 2 + (z - centre[2]) ** 2) / piece.radius;
    if (ratio < NEAR && depth < DEEPEST) {
      piece.quarters ??= quartersOf(piece.corners).map((corners) => this.piece(cell, corners));
      for (const quarter of piece.quarters) this.descend(cell, quarter, depth + 1, x, y, z, wavenumber, visit);
      return;
    }
    const forDistance = ratio < 2 ? 6 : ratio < 3 ? 5 : ratio < 6 ? 4 : 3;
    visit(this.rule(cell, piece, Math.max(forDistance, this.smoothOrder(piece, wavenumber))));
  }

  private rule(cell: number, piece: Piece, order: number): Float64Array {
    if (piece.rules[order]) return piece.rules[order];
    const { points, weights } = gauss(order);
    const [a, b, c, d, e, f] = piece.corners;
    const area = Math.abs((c - a) * (f - b) - (d - b) * (e - a));
    const rule = new Float64Array(order * order * this.stride);
    for (let i = 0, at = 0; i < order; i++) {
      for (let j = 0; j < order; j++, at += this.stride) {
        const [u, v] = [points[i] * (1 - points[j]), points[i] * points[j]];
        const weight = area * points[i] * weights[i] * weights[j];
        this.sample(cell, a + u * (c - a) + v * (e - a), b + u * (d - b) + v * (f - b), weight, rule, at);
      }
    }
    return (piece.rules[order] = rule);
  }

  private piece(cell: number, corners: Corners): Piece {
    const xi = (corners[0] + corners[2] + corners[4]) / 3;
    const eta = (corners[1] + corners[3] + corners[5]) / 3;
    const [middle, corner] = [new Float64Array(this.stride), new Float64Array(this.stride)];
    this.sample(cell, xi, eta, 1, middle, 0);
    const gap = (at: number): number =>
      Math.hypot(corner[at] - middle[at], corner[at + 1] - middle[at + 1], corner[at + 2] - middle[at + 2]);
    let [radius, bend] = [0, 0];
    for (let i = 0; i < 6; i += 2) {
      // Just inside, since a corner may have no normal.
      this.sample(cell, xi + 0.99 * (corners[i] - xi), eta + 0.99 * (corners[i + 1] - eta), 1, corner, 0);
      [radius, bend] = [Math.max(radius, gap(0)), Math.max(bend, gap(NORMAL))];
    }
    return { corners, centre: [middle[0], middle[1], middle[2]], radius, bend, rules: [] };
  }

  private sample(cell: number, xi: number, eta: number, weight: number, into: Float64Array, at: number): void {
    const p = this.surface.place(cell, xi, eta);
    const u = this.surface.place(cell, xi + STEP, eta);
    const v = this.surface.place(cell, xi, eta + STEP);
    const nx = (u[1] - p[1]) * (v[2] - p[2]) - (u[2] - p[2]) * (v[1] - p[1]);
    const ny = (u[2] - p[2]) * (v[0] - p[0]) - (u[0] - p[0]) * (v[2] - p[2]);
    const nz = (u[0] - p[0]) * (v[1] - p[1]) - (u[1] - p[1]) * (v[0] - p[0]);
    const size = Math.sqrt(nx * nx + ny * ny + nz * nz) || Number.MIN_VALUE;
    into[at] = p[0];
    into[at + 1] = p[1];
    into[at + 2] = p[2];
    into[at + NORMAL] = nx / size;
    into[at + NORMAL + 1] = ny / size;
    into[at + NORMAL + 2] = nz / size;
    into[at + WEIGHT] = (weight * size) / (STEP * STEP);
    this.basis.write(xi, eta, into, at + VALUES);
  }
}

/** Each side's start and its run. */
const SIDES = [
  [0, 0, 1, 0],
  [1, 0, -1, 1],
  [0, 1, 0, -1],
];

function quartersOf([a, b, c, d, e, f]: Corners): Corners[] {
  const [g, h, i, j, k, l] = [(a + c) / 2, (b + d) / 2, (c + e) / 2, (d + f) / 2, (e + a) / 2, (f + b) / 2];
  return [
    [a, b, g, h, k, l],
    [g, h, c, d, i, j],
    [k, l, i, j, e, f],
    [i, j, k, l, g, h],
  ];
}
