// A chain's outside: sleeves along x, and the flat plates that join and close them.
import type { Point } from "../../../geometry/mesh";
import { distance, extentOf } from "../../../geometry/plane";
import { distanceToPolygon, polygonArea } from "../../../geometry/polygon";
import type { Point3 } from "../../../geometry/surface/surface";
import { areaNormal, boxAround, norm, type Box3 } from "../../../geometry/surface/vector";
import { halfExtentOf, type Duct } from "../../silencer/duct";
import { endsOf } from "../../silencer/ends";
import type { Component } from "../../silencer/schema";
import { circleRing, movedRing, outsideOf, spanRing, type Ring, type SideBranch, type Slice } from "./casing-slices";

export interface Sleeve extends Omit<Slice, "length"> {
  face: string;
  stations: readonly [number, number];
  axis: Point;
}

export interface Rim {
  face: string;
  ring: Ring;
}

/** What lies inside an odd number of the sleeves' `rims`. A part that is inside a cap takes the cap's name. */
export interface Plate {
  x: number;
  rims: Rim[];
  caps: Rim[];
}

export interface Casing {
  sleeves: Sleeve[];
  plates: Plate[];
  /** Present in a rectangular chain, which has one height throughout. */
  height?: number;
}

export function isSameRing(a: Ring, b: Ring): boolean {
  const tolerance = 1e-7 * extentOf(a);
  return a.length === b.length && a.every((point, i) => distance(point, b[i]) <= tolerance);
}

const encloses = (outer: Ring, inner: Ring): boolean =>
  inner.every((point) => distanceToPolygon(outer, point) > 0) && outer.every((it) => distanceToPolygon(inner, it) < 0);

const ductRing = (duct: Duct): Ring =>
  duct.shape === "round" ? circleRing(duct.radius) : spanRing(-duct.width / 2, duct.width / 2, duct.height);

export function casingOf(components: readonly Component[]): Casing {
  const inlet = endsOf(components[0])[0].duct;
  const sleeves: Sleeve[] = [];
  let plate: Plate = { x: 0, rims: [], caps: [{ face: "inlet", ring: ductRing(inlet) }] };
  const plates = [plate];
  let axis: Point = [0, 0];
  let direction = 1;
  const add = (face: string, { length, rings, branch }: Slice): void => {
    const [start, end] = rings.map((ring) => movedRing(ring, axis));
    const x = plate.x + direction * length;
    sleeves.push({ face, stations: [plate.x, x], rings: [start, end], axis, branch });
    plate.rims.push({ face, ring: start });
    plate = { x, rims: [{ face, ring: end }], caps: [] };
    plates.push(plate);
  };
  components.forEach((component, index) => {
    const face = component.name?.trim() ? component.name : `${component.type} ${index + 1}`;
    const { slices, exit = [0, 0], reverses } = outsideOf(component);
    const [{ duct }, { duct: outlet }] = endsOf(component);
    const [pipe, own] = [ductRing(duct), slices[0].rings[0]].map((ring) => movedRing(ring, axis));
    const others = plate.rims.map(({ ring }) => ring);
    const sharesPlate = others.length > 1 || plate.caps.length > 0;
    const fitsOn = (other: Ring): boolean =>
      reverses ? isSameRing(other, pipe) : isSameRing(other, own) || encloses(other, own) || encloses(own, other);
    // Where two outlines would cross, or a plate has a second pipe on it, a stub of pipe holds the two apart.
    const needsStub = index > 0 && (sharesPlate ? reverses || !isSameRing(own, pipe) : !others.every(fitsOn));
    if (needsStub && duct.shape === "round")
      add(face, { length: halfExtentOf(duct), rings: [ductRing(duct), ductRing(duct)] });
    const entry = plate;
    for (const slice of slices) add(face, slice);
    axis = [axis[0] + exit[0], axis[1] + exit[1]];
    if (reverses) [plate, direction] = [entry, -direction];
    if (index === components.length - 1) plate.caps.push({ face: "outlet", ring: movedRing(ductRing(outlet), axis) });
  });
  return { sleeves, plates, height: inlet.shape === "rectangle" ? inlet.height : undefined };
}

/** A point of a side branch: `along` x from its axis, `across` that, and `reach` from the pipe's axis. */
export function onBranch(
  { stations, axis }: Sleeve,
  { angle }: SideBranch,
  [along, across]: Point,
  reach: number,
): Point3 {
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  return [
    (stations[0] + stations[1]) / 2 + along,
    axis[0] + reach * cos - across * sin,
    axis[1] + reach * sin + across * cos,
  ];
}

export const ringsOf = ({ rings, stations }: Sleeve): Point3[][] =>
  rings.map((ring, end) => ring.map(([y, z]) => [stations[end], y, z]));

/** The band between two loops of as many points. */
export const bandBetween = (a: readonly Point3[], b: readonly Point3[]): Point3[][] =>
  a.flatMap((_, i) => {
    const next = (i + 1) % a.length;
    return [
      [a[i], a[next], b[next]],
      [a[i], b[next], b[i]],
    ];
  });

export function measureCasing(components: readonly Component[]): { faces: string[]; area: number; box: Box3 } {
  const { sleeves, plates, height } = casingOf(components);
  let area = 0;
  const points = sleeves.flatMap((sleeve) => {
    const [start, end] = ringsOf(sleeve);
    for (const [a, b, c] of bandBetween(start, end)) area += norm(areaNormal(a, b, c)) / 2;
    const { branch } = sleeve;
    const tubes = branch?.tubes.flatMap(({ radius, reach }, i) => {
      const foot = i ? branch.tubes[i - 1].reach : branch.pipeRadius;
      area += 2 * Math.PI * (radius * (reach - foot) + (i ? radius ** 2 - branch.tubes[i - 1].radius ** 2 : 0));
      return circleRing(radius).flatMap((point) => [foot, reach].map((at) => onBranch(sleeve, branch, point, at)));
    });
    return [...start, ...end, ...(tubes ?? [])];
  });
  for (const { rims } of plates) {
    const areas = rims.map(({ ring }) => polygonArea(ring));
    area += 2 * Math.max(...areas) - areas.reduce((sum, part) => sum + part);
  }
  const flats = height === undefined ? [] : ["+z", "-z"];
  return {
    faces: [...new Set(["inlet", ...sleeves.map(({ face }) => face), "outlet", ...flats])],
    area,
    box: boxAround(points),
  };
}
