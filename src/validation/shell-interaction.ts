import { bendingConstant, pencilOf } from "../fem/shell/modes";
import { areaLoad, shellStructure } from "../fem/shell/structure";
import { enrichedSpectrum } from "../fem/spectrum";
import type { Point3 } from "../geometry/surface/surface";
import { minus, times, unit } from "../geometry/surface/vector";
import { abs, type Complex, scale, subtract } from "../numerics/complex";
import { runHere } from "../numerics/work";
import { surfaceOf } from "../studies/exterior/body/surface";
import { omegaOf } from "../studies/exterior/fluid";
import { methodOf } from "../studies/exterior/methods";
import type { ExteriorSource } from "../studies/exterior/schema";
import type { ShellStudy } from "../studies/exterior/shell/plan";
import { complexList } from "../studies/exterior/views";
import { solve } from "../studies/solve";
import { largestDifference, type ReferenceCase } from "./case";

const SERIES = "The series of a thin spherical shell, for the case of Jeans (1992)";
const STEEL = { thickness: 0.01, youngsModulus: 195690023392, poissonRatio: 0.3, density: 7670 };
const SOUND_SPEED = 1500;
/** Of the plate's compression waves. The radius is 1 m, so Ω = ω over this. */
const PLATE_SPEED = (Math.sqrt(12) * bendingConstant(STEEL)) / STEEL.thickness;

export const steelSphere = (
  ka: number,
  shell: Partial<ShellStudy["shell"]>,
  sources: ExteriorSource[],
): ShellStudy => ({
  version: 1,
  kind: "exterior",
  fluid: { liquid: { soundSpeed: SOUND_SPEED, density: 1000 } },
  frequency: (ka * SOUND_SPEED) / (2 * Math.PI),
  body: { shape: "sphere", radius: 1 },
  shell: { ...STEEL, ...shell },
  sources,
});

const relative = (actual: readonly number[], expected: readonly number[]): number =>
  largestDifference(
    actual.map((value, i) => value / expected[i]),
    expected.map(() => 1),
  );

/** Legendre's polynomial and its slope. */
function legendre(n: number, x: number): [number, number] {
  let [before, value, slope] = [0, 1, 0];
  for (let m = 1; m <= n; m++) {
    [before, value, slope] = [value, ((2 * m - 1) * x * value - (m - 1) * before) / m, m * value + x * slope];
  }
  return [value, slope];
}

/** The upper branch lies among hundreds of modes, so each order's two are drawn out by loads of that order. */
function sphereDryModes(): number {
  const structure = shellStructure(surfaceOf({ shape: "sphere", radius: 1 }, 0.27), STEEL, [], 2);
  const branches = [0, 1, 2, 3, 4].map((n) => {
    const outward = (at: Point3): Point3 => times(unit(at), legendre(n, unit(at)[0])[0]);
    const along = (at: Point3): Point3 => times(minus([1, 0, 0], times(at, at[0])), legendre(n, unit(at)[0])[1]);
    const loads = (n === 0 ? [outward] : [outward, along]).map((force) => areaLoad(structure, force));
    const { eigenvalues } = enrichedSpectrum(pencilOf(structure, STEEL, 2), [], new Map([[PLATE_SPEED ** 2, loads]]));
    return Array.from(eigenvalues, (value) => Math.sqrt(value) / PLATE_SPEED);
  });
  return relative(
    [...branches.slice(2).map(([lower]) => lower), ...branches.map((both) => both[both.length - 1])],
    [
      0.701008810879, 0.83038983481, 0.882003878501, 1.61245154966, 1.9748499943, 2.72192869373, 3.63478704863,
      4.59624266747,
    ],
  );
}

function sphereWetModes(): number {
  const { shellModes = [] } = solve({ ...steelSphere(0.3, { modes: 21 }, []), solver: { elementSize: 0.4 } });
  return relative(
    shellModes.map(({ wet }) => (2 * Math.PI * wet) / PLATE_SPEED),
    [0.3228, 0.4069, 0.4648].flatMap((value, i) => new Array<number>(5 + 2 * i).fill(value)),
  );
}

/** ka, an element size for the force, the back-scattering when empty and when filled, and a force's far field ahead and behind. */
// prettier-ignore
const RESPONSES: readonly [number, number, Complex, Complex, Complex, Complex][] = [
  [0.5, 0.4, [0.282601822329, 0.00257615372799], [-0.0845400314544, -0.00155219029577], [0.00317661850566, 0.0325181914634], [0.00300949020818, -0.032816518585]],
  [2, 0.2, [0.283967878721, 0.402689619721], [-0.411233401207, -0.199957514856], [-0.103834362766, -0.0932114003686], [-0.105386734886, 0.0586002101616]],
  [3.14159265359, 0.16, [-0.175183852277, 0.041088887593], [-0.957078434495, 1.39998918995], [-0.199277005461, -0.230126926216], [0.224981005736, 0.142331674256]],
  [4.493409458, 0.135, [0.999004908853, 0.190720142483], [0.666299807862, 1.17826866076], [0.48606839963, 0.0633695326319], [0.295368609939, -0.187186649741]],
];

function sphereResponses(): number {
  const lists = RESPONSES.map(([ka, size]) => {
    const farOf = (inside: "vacuum" | "fluid", source: ExteriorSource): Complex[] => {
      const elementSize = source.type === "force" ? size : Math.max(size, 0.27);
      // The far field needs none of the short bending waves that a strict accuracy would resolve.
      const study = {
        ...steelSphere(ka, { inside, lossFactor: 0.01 }, [source]),
        accuracy: 0.5,
        solver: { elementSize },
      };
      const solution = runHere(methodOf(study).model(study, study.frequency).solveAt(omegaOf(study.frequency)));
      return complexList(solution.farField(Float64Array.of(1, 0, 0, -1, 0, 0)));
    };
    const backOf = (inside: "vacuum" | "fluid"): Complex =>
      scale(farOf(inside, { type: "plane", direction: [-1, 0, 0] })[0], 2);
    return [backOf("vacuum"), backOf("fluid"), ...farOf("fluid", { type: "force", position: [1, 0, 0] })];
  });
  const errors = [[0], [1], [2, 3]].map((columns) => {
    const pairs = RESPONSES.flatMap(([, , ...expected], row) => columns.map((i) => [lists[row][i], expected[i]]));
    return Math.max(...pairs.map(([a, b]) => abs(subtract(a, b)))) / Math.max(...pairs.map(([, b]) => abs(b)));
  });
  return Math.max(...errors);
}

export const CANTILEVER: ShellStudy = {
  version: 1,
  kind: "exterior",
  fluid: { liquid: { soundSpeed: SOUND_SPEED, density: 998 } },
  frequency: 10,
  body: { shape: "plate", width: 0.4064, height: 0.2032 },
  mirror: { axis: "y", at: -0.2032 },
  shell: {
    thickness: 0.00267,
    youngsModulus: 206.8e9,
    poissonRatio: 0.3,
    density: 7830,
    supports: [{ on: "-y", type: "clamped" }],
    modes: 4,
  },
};

function cantilever(): number {
  const { shellModes = [] } = solve(CANTILEVER);
  const [dry, wet] = [shellModes.map((mode) => mode.dry), shellModes.map((mode) => mode.wet)];
  return Math.max(relative(dry, [13.76, 59.23, 85.77, 192.78]), relative(wet, [5.67, 31.53, 37.36, 105.49]));
}

export const shellInteractionCases: readonly ReferenceCase[] = [
  {
    id: "shell-interaction/sphere-dry-modes",
    description: "Natural frequencies of a steel sphere in a vacuum, on both branches up to order 4, relative",
    source: SERIES,
    tolerance: 0.005,
    isSlow: true,
    run: sphereDryModes,
  },
  {
    id: "shell-interaction/sphere-wet-modes",
    description: "The lowest 21 natural frequencies of an empty steel sphere in water, relative",
    source: SERIES,
    tolerance: 0.01,
    isSlow: true,
    run: sphereWetModes,
  },
  {
    id: "shell-interaction/sphere-scattering-and-force",
    description: "Far field of a steel sphere in water, empty and filled, in a wave and under a force, relative",
    source: SERIES,
    tolerance: 0.02,
    isSlow: true,
    run: sphereResponses,
  },
  {
    id: "shell-interaction/cantilever-in-water",
    description: "Four natural frequencies of a cantilever plate on a rigid wall, dry and in water, relative",
    source: "An independent Ritz solution with Galerkin added mass, extrapolated, for the plate of Jeans (1992)",
    tolerance: 0.01,
    isSlow: true,
    run: cantilever,
  },
];
