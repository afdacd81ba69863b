// A mesh that is changed a few triangles at a time, and never strays from the surface that it started as.
import type { CreaseSide, Features } from "./features";
import { checkCount } from "./stitch";
import type { Point3, Surface } from "./surface";
import { footOn } from "./triangle-tree";
import { areaNormal, distance, dot, inTriangle, minus, norm, unit } from "./vector";

/** A triangle's normal may lean this far from that of any part of the surface which it stands for: 23°. */
const GREATEST_LEAN = 0.4;
/** And it may pass this share of its longest side away from it, as a chord does under a turn of 55°. */
const GREATEST_GAP = 0.12;
const MOST_WITNESSES = 10;

/** A point of the first surface, which the nearest triangle must answer for. */
interface Witness {
  point: Point3;
  normal: Point3;
  /** How badly it is served: 1 at the limit. */
  strain: number;
}

export interface Draft {
  corners: readonly number[];
  chart: number;
}

export interface Triangle extends Draft {
  normal: Point3;
  witnesses: Witness[];
}

const worstStrain = (triangles: readonly Triangle[]): number =>
  triangles.reduce((worst, { witnesses }) => witnesses.reduce((most, it) => Math.max(most, it.strain), worst), 0);

export class EditableSurface {
  readonly points: Point3[];
  readonly triangles = new Set<Triangle>();
  /** The triangles at each vertex. */
  readonly fans: Triangle[][];
  readonly creases: Map<number, CreaseSide>;

  constructor(
    surface: Surface,
    readonly features: Features,
  ) {
    this.points = [...surface.vertices];
    this.fans = this.points.map(() => []);
    this.creases = new Map(features.creases);
    const triangles = surface.cells.map((corners, cell): Triangle => {
      const normal = features.normals[cell];
      const witnesses = [{ point: this.centreOf(corners), normal, strain: 0 }];
      return { corners, chart: features.charts[cell], normal, witnesses };
    });
    this.replace([], triangles);
  }

  private centreOf([a, b, c]: readonly number[]): Point3 {
    return inTriangle(this.points[a], this.points[b], this.points[c], 1 / 3, 1 / 3);
  }

  addVertex(point: Point3): number {
    this.fans.push([]);
    return this.points.push(point) - 1;
  }

  lengthOf(a: number, b: number): number {
    return distance(this.points[a], this.points[b]);
  }

  neighboursOf(vertex: number): number[] {
    const found: number[] = [];
    for (const { corners } of this.fans[vertex])
      for (const other of corners) if (other !== vertex && !found.includes(other)) found.push(other);
    return found;
  }

  trianglesAt(a: number, b: number): Triangle[] {
    return this.fans[a].filter(({ corners }) => corners.includes(b));
  }

  sides(): [number, number][] {
    return this.fans.flatMap((_, a) =>
      this.neighboursOf(a).flatMap((b): [number, number][] => (a < b ? [[a, b]] : [])),
    );
  }

  normalOf({ corners: [a, b, c] }: Draft): Point3 {
    return areaNormal(this.points[a], this.points[b], this.points[c]);
  }

  /** Of the worst: 1 if it is equilateral, and 0 if it has no area. */
  qualityOf(drafts: readonly Draft[]): number {
    return drafts.reduce((worst, draft) => {
      const [a, b, c] = draft.corners;
      const squares = this.lengthOf(a, b) ** 2 + this.lengthOf(b, c) ** 2 + this.lengthOf(c, a) ** 2;
      return Math.min(worst, (Math.sqrt(12) * norm(this.normalOf(draft))) / squares);
    }, 1);
  }

  /** The drafts, with the witnesses of the triangles that they would replace; undefined once one is over `limit`. */
  witnessed(old: readonly Triangle[], drafts: readonly Draft[], limit = Infinity): Triangle[] | undefined {
    const made = drafts.map((draft): Triangle => ({ ...draft, normal: unit(this.normalOf(draft)), witnesses: [] }));
    const shapes = drafts.map(({ corners }) => corners.map((vertex) => this.points[vertex]));
    const admit = (i: number, point: Point3, normal: Point3): boolean => {
      const [a, b, c] = shapes[i];
      const lean = Math.acos(Math.max(-1, Math.min(1, dot(normal, made[i].normal))));
      const gap = Math.abs(dot(minus(point, a), made[i].normal));
      const longest = Math.max(distance(a, b), distance(b, c), distance(c, a));
      const strain = Math.max(lean / GREATEST_LEAN, gap / (GREATEST_GAP * longest));
      made[i].witnesses.push({ point, normal, strain });
      return strain <= limit;
    };
    for (const { witnesses, chart } of old) {
      for (const { point, normal } of witnesses) {
        let [nearest, least] = [-1, Infinity];
        for (let i = 0; i < made.length && least > 0; i++) {
          const gap = made[i].chart === chart ? footOn(shapes[i], point).gap : Infinity;
          if (gap < least) [nearest, least] = [i, gap];
        }
        if (nearest < 0 || !admit(nearest, point, normal)) return undefined;
      }
    }
    for (const [i, { corners, chart, normal, witnesses }] of made.entries()) {
      if (witnesses.length > MOST_WITNESSES) witnesses.sort((a, b) => b.strain - a.strain).splice(MOST_WITNESSES);
      if (witnesses.length > 0) continue;
      const { point, cell } = this.features.project(this.centreOf(corners), chart, normal);
      if (!admit(i, point, this.features.normals[cell])) return undefined;
    }
    return made;
  }

  /** Makes the change if it keeps to the surface, or strays no further than before. */
  attempt(old: readonly Triangle[], drafts: readonly Draft[]): boolean {
    const made = this.witnessed(old, drafts, Math.max(1, worstStrain(old)));
    if (made) this.replace(old, made);
    return made !== undefined;
  }

  replace(old: readonly Triangle[], made: readonly Triangle[]): void {
    for (const triangle of [...old]) {
      this.triangles.delete(triangle);
      for (const vertex of triangle.corners) this.fans[vertex].splice(this.fans[vertex].indexOf(triangle), 1);
    }
    for (const triangle of made) {
      this.triangles.add(triangle);
      for (const vertex of triangle.corners) this.fans[vertex].push(triangle);
    }
    checkCount(this.triangles.size / 2);
  }
}
