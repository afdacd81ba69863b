// The three streams of a coaxial nozzle, each a rectangle of its own, with mesh lines crowded towards the lips.
import type { Facet, Mesh, Point } from "../geometry/mesh";
import { inTriangle } from "../geometry/plane";
import { AXIS, GAS, LAYER, type Layers, OUTER } from "../studies/field/model";

/** The tags of a stream's sides at its lesser and its greater radius: a wall before the lips, and then a sheet. */
export const FACES = ["inner face", "outer face"] as const;

export interface Resolution {
  order: number;
  /** The width of the cells at a lip, times ka. Below about 10⁻³, rounding spoils the ducts' wavenumbers. */
  smallest: number;
  /** The depth of the absorbing layers, times ka. */
  depth: number;
  /** How far beyond the lips x stays real; 0 if absent. Keep the instability's growth over it moderate. */
  reach?: number;
}

/** The ducts are matched to their modes this far before the lips, and the radial layer starts as far outside. */
export const MARGIN = 0.5;
/** The widest cell outside the layers, times ka. */
const WIDEST = 2;

/** From 0 to `length`, in steps that grow from `first` up to `widest`. */
function graded(length: number, first: number, growth: number, widest = Infinity): number[] {
  const marks = [0];
  let last = 0;
  for (let step = first; last < length; step = Math.min(widest, step * growth)) marks.push((last += step));
  return marks.map((mark) => (mark === last ? length : (mark * length) / last));
}

function rectangle(xs: number[], ys: number[], isOpen: boolean, { left, right, top }: Layers): Mesh {
  const vertices = ys.flatMap((y) => xs.map((x): Point => [x, y]));
  const [cells, regions, facets]: [number[][], string[], Facet[]] = [[], [], []];
  for (let j = 0; j + 1 < ys.length; j++) {
    for (let i = 0; i + 1 < xs.length; i++) {
      const [low, high, cell] = [j * xs.length + i, (j + 1) * xs.length + i, cells.length];
      const region = xs[i] < left || xs[i] >= right || ys[j] >= top ? LAYER : GAS;
      cells.push([low, low + 1, high + 1], [high + 1, high, low]);
      regions.push(region, region);
      if (j === 0) facets.push({ tag: ys[0] === 0 ? AXIS : FACES[0], cell, side: 0 });
      if (i + 2 === xs.length) facets.push({ tag: OUTER, cell, side: 1 });
      if (j + 2 === ys.length) facets.push({ tag: isOpen ? OUTER : FACES[1], cell: cell + 1, side: 0 });
      if (i === 0) facets.push({ tag: isOpen ? OUTER : "inlet", cell: cell + 1, side: 1 });
    }
  }
  const place: Mesh["place"] = (cell, xi, eta) => {
    const [a, b, c] = cells[cell].map((vertex) => vertices[vertex]);
    return inTriangle(a, b, c, xi, eta);
  };
  return { dimension: 2, vertices, cells, regions, facets, place };
}

export interface Meshes {
  /** Of the core, the bypass and the gas outside. */
  meshes: Mesh[];
  layers: Layers;
  /** The mesh lines that cross the sheets, from x = 0. */
  stations: number[];
}

export function coaxialMeshes(coreRadius: number, ka: number, { smallest, depth, reach = 0 }: Resolution): Meshes {
  const layers = { left: -MARGIN, right: reach, bottom: -Infinity, top: 1 + MARGIN, thickness: depth / ka };
  const fromLip = (length: number): number[] => graded(length, smallest / ka, 3.5, WIDEST / ka);
  const intoLayer = graded(layers.thickness, WIDEST / ka, 1.3).slice(1);
  // The sheets' own waves are short, so cells grow more slowly along them.
  const near = reach ? graded(reach, smallest / ka, 3, 0.25 / ka) : graded(0.1 / ka, smallest / ka, 3);
  const far = graded(layers.thickness, 0.15 / ka, 1.4).slice(1);
  const stations = [...near, ...far.map((x) => x + near[near.length - 1])];
  const before = (from: number, offsets: number[]): number[] => offsets.map((offset) => from - offset).reverse();
  const beyond = (from: number, offsets: number[]): number[] => offsets.map((offset) => from + offset);
  const xs = [...before(0, fromLip(MARGIN)), ...stations.slice(1)];
  const half = fromLip((1 - coreRadius) / 2);
  const outside = [...beyond(1, fromLip(MARGIN)), ...beyond(layers.top, intoLayer)];
  const meshes = [
    rectangle(xs, before(coreRadius, fromLip(coreRadius)), false, layers),
    rectangle(xs, [...beyond(coreRadius, half), ...before(1, half).slice(1)], false, layers),
    rectangle([...before(-MARGIN, intoLayer), ...xs], outside, true, layers),
  ];
  return { meshes, layers, stations };
}
