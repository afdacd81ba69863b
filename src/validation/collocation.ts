// The paper's axis is z and ours is x, so its (x, y, z) is our (y, z, x).
import { potentialAt } from "../bem/collocation/field";
import { CurvedElements, NORMAL } from "../bem/collocation/rules";
import { collocate } from "../bem/collocation/solve";
import { tetrahedralSurface } from "../bem/collocation/tetrahedron";
import { refine } from "../geometry/surface/refine";
import type { Point3, Surface } from "../geometry/surface/surface";
import type { Complex } from "../numerics/complex";
import { runHere } from "../numerics/work";
import { surfaceOf } from "../studies/exterior/body/surface";
import { pointOf, pointWave } from "../studies/exterior/incident";
import type { ReferenceCase } from "./case";

interface Dipole {
  name: string;
  description: string;
  table: string;
  surface(): Surface;
  k: number;
  points: Point3[];
  /** exp(−ikr)·(1 − i/(kr))·z/r² at the points. */
  expected: Complex[];
  tolerance: number;
}

const POINTS: Point3[] = [
  [10, 11, 12],
  [5, 6, 7],
  [1, 2, 3],
  [1, 1, 1],
  [0, 0, 2.5],
  [1, 0.5, 0.5],
  [1, 0.2, 0.3],
];

/** 256 faces, with the radius a function of the cosine of the angle from the axis. */
const revolved = (radiusAt: (cosine: number) => number): Surface =>
  tetrahedralSurface(
    ([x, y, z]) => {
      const radius = radiusAt(x);
      return [radius * x, radius * y, radius * z];
    },
    3,
    "surface",
  );

const DIPOLES: Dipole[] = [
  {
    name: "sphere-k1",
    description: "a unit sphere at k = 1",
    table: "5.3",
    surface: () => revolved(() => 1),
    k: 1.0,
    points: POINTS,
    expected: [
      [0.031375355, -0.009971291],
      [-0.025623295, 0.058564904],
      [-0.144509515, 0.168271361],
      [-0.243472213, -0.298109761],
      [-0.416212989, -0.111205879],
      [-0.142969377, -0.405887845],
      [-0.089146614, -0.353426933],
    ],
    tolerance: 0.0001,
  },
  {
    name: "sphere-critical",
    description: "a unit sphere at an interior resonance",
    table: "5.4",
    surface: () => revolved(() => 1),
    k: 4.49340945791,
    points: POINTS,
    expected: [
      [-0.016782339, 0.028273273],
      [-0.063631426, 0.001565784],
      [-0.084887992, 0.197167039],
      [-0.019018298, -0.335535056],
      [0.128888505, 0.380336249],
      [0.279586925, 0.191339958],
      [0.072491563, 0.261376051],
    ],
    tolerance: 0.0002,
  },
  {
    name: "ellipsoid-k7",
    description: "an ellipsoid at k = 7, with one point 0.03 m from it",
    table: "5.6",
    surface: () => tetrahedralSurface(([x, y, z]) => [1.5 * x, y, 1.2 * z], 3, "surface"),
    k: 7.0,
    points: POINTS,
    expected: [
      [-0.007322446, -0.03205184],
      [-0.024618529, 0.05868787],
      [0.097838665, -0.190821643],
      [0.313057587, 0.117736639],
      [0.110076008, 0.385234632],
      [-0.24885295, -0.225155582],
      [0.073845843, -0.257493577],
    ],
    tolerance: 0.003,
  },
  {
    name: "peanut",
    description: "a peanut",
    table: "5.9",
    surface: () => revolved((cosine) => 0.75 * Math.sqrt(1 + 3 * cosine ** 2)),
    k: 1.0,
    points: [
      [3, 3, 3],
      [10, 11, 12],
    ],
    expected: [
      [0.07060896, 0.088415503],
      [0.031375355, -0.009971291],
    ],
    tolerance: 5e-5,
  },
  {
    name: "acorn",
    description: "an acorn",
    table: "5.10",
    surface: () => revolved((cosine) => 0.6 * Math.sqrt(4.25 + 2 * cosine * (4 * cosine * cosine - 3))),
    k: 1.0,
    points: [
      [3, 3, 3],
      [10, 11, 12],
    ],
    expected: [
      [0.07060896, 0.088415503],
      [0.031375355, -0.009971291],
    ],
    tolerance: 0.0001,
  },
  {
    name: "cube",
    description: "a cube of 192 faces",
    table: "5.11",
    surface: () => refine(refine(surfaceOf({ shape: "box", length: 2, width: 2, height: 2 }, 2))),
    k: 1.0,
    points: [[3, 3, 3]],
    expected: [[0.07060896, 0.088415503]],
    tolerance: 0.0003,
  },
];

function largestError({ surface, k, points, expected }: Dipole): number {
  const elements = new CurvedElements(surface(), 2);
  const dipole = pointWave([k, 0], [0, 0, 0], [0, (-4 * Math.PI) / k], [1, 0, 0]);
  const slopes = new Float64Array(2 * elements.size);
  for (let node = 0; node < elements.size; node++) {
    const [place, normal] = [0, NORMAL].map((at) => pointOf(elements.nodes.subarray(node * elements.stride + at), 0));
    slopes.set(dipole(place, normal).slope, 2 * node);
  }
  const { potential } = runHere(collocate(elements, [k, 0], slopes));
  const { values } = potentialAt(potential, Float64Array.from(points.flatMap(([x, y, z]) => [z, x, y])));
  return Math.max(...expected.map(([re, im], i) => Math.hypot(values[2 * i] - re, values[2 * i + 1] - im)));
}

export const collocationCases: ReferenceCase[] = DIPOLES.map((dipole) => ({
  id: `collocation/${dipole.name}`,
  description: `A dipole's field from its normal derivative, by quadratic collocation on ${dipole.description}`,
  source: `Closed form, for Table ${dipole.table} of Kleefeld and Lin (2012)`,
  tolerance: dipole.tolerance,
  isSlow: true,
  run: () => largestError(dipole),
}));
