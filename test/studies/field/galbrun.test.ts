import { describe, expect, test } from "vitest";
import { blockSystem, type Contribution } from "../../../src/fem/blocks";
import { type ComplexTerm, localMatrices, type Monomial } from "../../../src/fem/complex-form";
import { forEachProbe } from "../../../src/fem/probe";
import type { Point } from "../../../src/geometry/mesh";
import { absSquared, type Complex, multiply, scale, subtract } from "../../../src/numerics/complex";
import { solveComplex } from "../../../src/numerics/sparse-lu";
import { carried } from "../../../src/studies/field/galbrun/end-waves";
import { galbrunModel } from "../../../src/studies/field/galbrun/model";
import { addLoad, atPoints, sidesOf, taylorHood, valuesOf } from "../../../src/studies/field/galbrun/spaces";
import { cellBlocks } from "../../../src/studies/field/galbrun/volume";
import { END_TAGS, GAS, RIGID, type Setting, type Solution } from "../../../src/studies/field/model";
import { scalarModel } from "../../../src/studies/field/scalar/model";
import type { FieldStudy } from "../../../src/studies/field/schema";
import { settingOf } from "../../../src/studies/field/setting";
import {
  type Annulus,
  ANNULUS_GAS,
  annulusMode,
  annulusSetting,
  fieldError,
  placesIn,
  unitFactor,
} from "../../../src/validation/galbrun-duct";

type Case = Omit<FieldStudy, "version" | "kind">;

interface Solved {
  solution: Solution;
  setting: Setting;
  pressures(points: readonly Point[]): Float64Array;
  /** What leaves or is absorbed, over what is given, less 1. */
  imbalance: number;
  /** In dB, at the inlet and at the outlet. */
  losses: number[];
}

function solved(study: Case, order: number, equations: "galbrun" | "goldstein" = "galbrun"): Solved {
  const setting = settingOf({ version: 1, kind: "field", ...study }, { order });
  const model = equations === "galbrun" ? galbrunModel(setting) : scalarModel(setting, equations);
  const solution = model.solve(study.frequency, setting);
  const total = (values: readonly number[]): number => values.reduce((sum, value) => sum + value, 0);
  const { source, absorbed, radiated } = solution.power;
  const given = source + total(solution.modes.flat().map(({ incoming }) => incoming.power));
  const leaving = solution.modes.map((modes) => total(modes.map(({ outgoing }) => outgoing.power)));
  return {
    solution,
    setting,
    pressures: (points) => solution.sample(points.map((point) => setting.locate(point))).pressure,
    imbalance: Math.abs(total([...leaving, ...absorbed, radiated]) / given - 1),
    losses: leaving.map((power) => 10 * Math.log10(given / power)),
  };
}

const difference = (found: Float64Array, expected: ArrayLike<number>): number =>
  Math.hypot(...found.map((value, i) => value - expected[i])) / Math.hypot(...Array.from(expected));

const line = (y: number): [number, number][] => [0, 0.6].map((x) => [x, y]);
const PIPE = { wall: line(0.1) };
const LINER: Case["walls"] = [{ from: 0.2, to: 0.4, impedance: [1, -1] }];
const ON_THE_WALL: Point[] = [
  [0.1, 0.1],
  [0.55, 0.1],
];

describe("the mixed form", () => {
  const annulus: Annulus = { frequency: 250, order: 0, radialOrder: 1, length: 0.8 };
  const setting = annulusSetting(annulus, 1, 0.1);
  const { places, weights: volumes } = placesIn(setting);
  type Exact = (x: number, r: number, component: number) => Complex;
  type Solver = (frequency: number, exact: Exact) => (place: number, component: number) => Complex;

  /** ∫ ρc² div v div ξ − ρω² v·ξ on the mixed form's own space, with the exact normal displacement on every boundary. */
  function displacementAlone(): Solver {
    const { density, soundSpeed } = ANNULUS_GAS;
    const spaces = taylorHood(setting);
    const blockOf = cellBlocks(spaces);
    const contributions: Contribution[] = [];
    const place = (cell: number, test: number, trial: number, term: ComplexTerm): void => {
      for (const matrix of localMatrices([term])) contributions.push({ block: blockOf(cell, test, trial), ...matrix });
    };
    spaces.displacement.interior.forEach(({ cell, weights, y, value, dx, dy }) => {
      const weighted = (by: number): Complex[] => atPoints(y, (q) => [by * weights[q] * y[q], 0]);
      const divergence: Monomial[][] = [[[dx]], [[dy], [value, atPoints(y, (q) => [1 / y[q], 0])]]];
      const stiffness = weighted(density * soundSpeed ** 2);
      for (const test of [0, 1]) {
        for (const trial of [0, 1]) place(cell, test, trial, [stiffness, divergence[test], divergence[trial]]);
        place(cell, test, test, [weighted(-density), [[value]], [[value, undefined, 2]]]);
      }
    });
    const held = [RIGID, ...END_TAGS].flatMap((tag) =>
      sidesOf(setting, spaces, tag, GAS).map(({ patch, weights, displacement }) => {
        const c = tag === RIGID ? 1 : 0;
        const penalty = atPoints(weights, (q) => [1e12 * weights[q], 0]);
        place(patch.cell, c, c, [penalty, [[patch.value]], [[patch.value]]]);
        return { patch, c, penalty, ...displacement[c] };
      }),
    );
    const rows = 2 * spaces.displacement.size;
    const system = blockSystem(rows, [...new Set(contributions.map(({ block }) => block))]);
    return (frequency, exact) => {
      const data = new Float64Array(2 * rows);
      for (const { patch, c, penalty, dofs, value } of held) {
        addLoad(
          data,
          dofs,
          value,
          penalty.map(([weight], q) => scale(exact(patch.x[q], patch.y[q], c), weight)),
        );
      }
      const write = (values: Float64Array): void => system.assemble(values, 2 * Math.PI * frequency, contributions);
      const solution = solveComplex(system.pattern, write, { rows, cols: 1, data }).data;
      const found: Complex[][] = [[], []];
      forEachProbe(spaces.displacement, places, ({ cell, value }) =>
        found.forEach((values, c) => values.push(...valuesOf(spaces.unknownsOf(cell)[c], value, solution))),
      );
      return (i, c) => found[c][i];
    };
  }

  function mixed(): Solver {
    const model = galbrunModel(setting);
    return (frequency) => {
      const { displacement = [] } = model.solve(frequency, setting).sample(places);
      return (i, c) => [displacement[6 * i + 2 * c], displacement[6 * i + 2 * c + 1]];
    };
  }

  test("is free of the spurious vortices that corrupt the displacement alone", () => {
    const solvers = [displacementAlone(), mixed()];
    const errors = Array.from({ length: 5 }, (_, step) => {
      const frequency = 254 + 4 * step;
      const mode = annulusMode({ ...annulus, frequency });
      const factor = unitFactor(mode);
      const exact: Exact = (x, r, c) => carried(multiply(factor, mode.at(r).displacement[c]), mode, x);
      return solvers.map((solver) => {
        const found = solver(frequency, exact);
        let [miss, whole] = [0, 0];
        places.forEach(({ cell, reference }, i) => {
          for (const c of [0, 1]) {
            const expected = exact(...setting.mesh.place(cell, ...reference), c);
            miss += volumes[i] * absSquared(subtract(found(i, c), expected));
            whole += volumes[i] * absSquared(expected);
          }
        });
        return Math.sqrt(miss / whole);
      });
    });
    const [alone, ours] = [0, 1].map((solver) => errors.map((pair) => pair[solver]));
    // The vortices resonate at frequencies that the mesh sets. The duct itself has no resonance here.
    expect(Math.max(...alone)).toBeGreaterThan(0.3);
    expect(Math.max(...ours)).toBeLessThan(0.07);
  });

  // In flow the displacement's error, of order k, reaches the pressure in the row of cells at each end: k + 1/2 in L².
  test.each([
    { order: 1, mach: -0.4, size: 0.05, design: 1.5 },
    { order: 2, mach: -0.4, size: 0.1, design: 2.5 },
    { order: 3, mach: -0.4, size: 0.1, design: 3.5 },
    { order: 2, mach: 0, size: 0.1, design: 3 },
  ])("of order $order at Mach $mach has a pressure error that falls as h^$design", ({ order, mach, size, design }) => {
    const spinning: Annulus = { frequency: mach ? 500 : 560, order: 8, radialOrder: 0, flow: { mach }, length: 0.2 };
    const rate = Math.log2(fieldError(spinning, order, size) / fieldError(spinning, order, size / 2));
    expect(rate).toBeGreaterThan(design - 0.2);
  });

  test.each(["complete", "reduced"] as const)("follows a lined mode in swirl, by the %s model", (model) => {
    // The wavenumbers are from an independent shooting solver.
    const wavenumber: Complex = model === "complete" ? [9.839917799, -2.293129858] : [9.67982113, -2.362794216];
    const flow = { mach: -0.5, swirl: { rate: 42.5, model } };
    const swirling: Annulus = { frequency: 650, order: 10, radialOrder: 0, flow, wall: [5, 5], length: 0.8 };
    expect(fieldError(swirling, 3, 0.1, wavenumber)).toBeLessThan(0.002);
  });
});

describe("where Goldstein's operator is exact, Galbrun's equation agrees", () => {
  const wall: [number, number][] = [
    [0, 0.1],
    [0.15, 0.1],
    [0.3, 0.08],
    [0.45, 0.11],
    [0.6, 0.11],
  ];
  const cases: Record<string, Case> = {
    "in potential flow through a throat": {
      frequency: 1500,
      order: 1,
      geometry: { wall, smooth: true },
      flow: { mach: 0.25 },
    },
    "over a liner's edges, with the flow": { frequency: 1000, geometry: PIPE, flow: { mach: 0.3 }, walls: LINER },
    "for a mode from the outlet": {
      frequency: 1000,
      geometry: PIPE,
      flow: { mach: 0.3 },
      walls: LINER,
      sources: [{ type: "mode", end: "outlet" }],
    },
    "for a point source": {
      frequency: 1000,
      geometry: PIPE,
      flow: { mach: -0.3 },
      sources: [{ type: "point", position: [0.3, 0.06] }],
    },
    "for a driven wall": {
      frequency: 1000,
      geometry: PIPE,
      walls: [{ ...LINER[0], velocity: { amplitude: [0.001, 0] } }],
    },
  };
  test.each(Object.keys(cases))("%s", (name) => {
    const [ours, scalar] = [solved(cases[name], 4), solved(cases[name], 4, "goldstein")];
    expect(difference(ours.pressures(ON_THE_WALL), scalar.pressures(ON_THE_WALL))).toBeLessThan(0.01);
    ours.losses.forEach((loss, end) => expect(Math.abs(loss - scalar.losses[end])).toBeLessThan(0.05));
    expect(ours.imbalance).toBeLessThan(1e-3);
  });
});

test("power is conserved in shear and swirl, and the intensity carries it", () => {
  const flow = {
    mach: -0.3,
    swirl: { rate: 300, vortex: 1 },
    profile: { type: "parabolic-layer", thickness: 0.01 },
  } as const;
  const geometry = { ...PIPE, hub: line(0.04) };
  const { solution, setting, imbalance } = solved({ frequency: 2000, order: -2, geometry, flow, walls: LINER }, 3);
  expect(imbalance).toBeLessThan(1e-3);

  const steps = 120;
  const radii = Array.from({ length: steps }, (_, i) => 0.04 + (0.06 * (i + 0.5)) / steps);
  const { intensity } = solution.sample(radii.map((r) => setting.locate([0.09, r])));
  const flux = radii.reduce((sum, r, i) => sum + (intensity[3 * i] * 2 * Math.PI * r * 0.06) / steps, 0);
  const [{ incoming, outgoing }] = solution.modes[0];
  expect(Math.abs(flux / (incoming.power - outgoing.power) - 1)).toBeLessThan(0.02);
});

test("absorbing layers take a mode whose phase and energy travel opposite ways", () => {
  // The first spinning mode cuts on at 871 Hz in this flow, and at 1006 Hz at rest.
  const study: Case = { frequency: 930, order: 1, geometry: PIPE, flow: { mach: 0.5 }, walls: LINER };
  const [modal, layered] = [solved(study, 3), solved({ ...study, ends: "absorbing" }, 3)];
  expect(modal.solution.modes[1][0].outgoing.wavenumber[0]).toBeLessThan(0);
  layered.losses.forEach((loss, end) => expect(Math.abs(loss - modal.losses[end])).toBeLessThan(0.05));
});

test("a point source in strong shear draws a warning", () => {
  const flow = { mach: 0.3, profile: { type: "parabolic" } } as const;
  const codesAt = (y: number): string[] => {
    const geometry = { ...PIPE, symmetry: "plane" } as const;
    const { solution } = solved(
      { frequency: 1000, geometry, flow, sources: [{ type: "point", position: [0.3, y] }] },
      2,
    );
    return solution.warnings.map(({ code }) => code);
  };
  expect(codesAt(0.02)).toEqual(["source-in-shear"]);
  expect(codesAt(0.05)).toEqual([]);
});
