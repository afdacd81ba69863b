import { describe, expect, it } from "vitest";
import { potentialAt } from "../../../src/bem/collocation/field";
import { CurvedElements } from "../../../src/bem/collocation/rules";
import { collocate } from "../../../src/bem/collocation/solve";
import { tetrahedralSurface } from "../../../src/bem/collocation/tetrahedron";
import { runHere } from "../../../src/numerics/work";
import type { ExteriorStudy } from "../../../src/studies/exterior/schema";
import { complexList } from "../../../src/studies/exterior/views";
import { converge, gap, heard, refused, RHO_C, studyOf } from "./at-wavenumber";

const SPHERE = { shape: "sphere", radius: 1 } as const;
const DIPOLE: ExteriorStudy["patches"] = [
  { velocity: { type: "inner-source", position: [0, 0, 0], dipole: [1, 0, 0] } },
];
const at = (degree: number, level: number): ExteriorStudy["solver"] => ({ collocation: { degree, level } });

describe("collocation", () => {
  it.each([
    [0, 3],
    [1, 2],
    [2, 2],
  ])("gains an order on interpolation of degree %i", (degree, level) => {
    const { refinements } = converge(studyOf(1, SPHERE, { patches: DIPOLE, solver: at(degree, level) }));
    expect(refinements.map(({ elements }) => elements)).toEqual([4, 16, 64, 256].slice(0, level + 1));
    expect(refinements[level].order).toBeGreaterThan(degree + 1.8);
  });

  it("gives the error of Kleefeld and Lin's constant elements on their ellipsoid", () => {
    const body = { shape: "ellipsoid", length: 3, width: 2, height: 2.4 } as const;
    const [[re, im]] = heard(converge(studyOf(1, body, { patches: DIPOLE, solver: at(0, 3) })).solution, 3, 3, 3);
    // Their dipole is −4πi times ours. Table 5.8 has 9.73e-4 for 256 faces.
    expect(gap([[4 * Math.PI * im, -4 * Math.PI * re]], [[0.07060896, 0.0884155]]) / 9.73e-4).toBeCloseTo(1, 1);
  });

  it("needs its coupling at an interior resonance", () => {
    const elements = new CurvedElements(
      tetrahedralSurface((point) => point, 2, ""),
      0,
    );
    // On the unit sphere at k = π, exp(−ikr)/r has the slope 1 + iπ, and it is ½ at r = 2.
    const slopes = new Float64Array(2 * elements.size).map((_, i) => (i % 2 ? Math.PI : 1));
    const [plain, coupled] = [0, Math.PI / 2].map((eta) => {
      const { potential } = runHere(collocate(elements, [Math.PI, 0], slopes, undefined, eta));
      return gap(complexList(potentialAt(potential, Float64Array.of(2, 0, 0)).values), [[0.5, 0]]);
    });
    expect(coupled).toBeLessThan(1e-4);
    expect(plain).toBeGreaterThan(0.1);
  });

  it("matches the series for an absorbing sphere (SciPy), and estimates its own error", () => {
    const { solution, refinements } = converge(
      studyOf(2, SPHERE, {
        patches: [{ impedance: [2, -1] }],
        sources: [{ type: "plane", direction: [1, 0, 0] }],
        solver: at(2, 2),
      }),
    );
    const expected = [
      [0.0418952, 1.0955601],
      [0.9919604, -0.2214207],
      [-0.6232124, 1.2679955],
    ];
    const found = heard(solution, 2, 0, 0, 0, 1.02, 0, -1, 0, 0);
    expect(gap(found, expected.slice(0, 1))).toBeLessThan(1e-3);
    expect(gap(found, expected)).toBeLessThan(0.03);
    const { radiated, absorbed } = solution.power();
    expect((2 * RHO_C * radiated) / 2.620896).toBeCloseTo(1, 2);
    expect((2 * RHO_C * absorbed) / 5.326323).toBeCloseTo(1, 2);
    expect([...solution.fieldAt(Float64Array.of(0.2, 0.9, 0)).solid]).toEqual([1]);
    expect(refinements[2].error).toBeLessThan(solution.errorEstimate());
    expect(solution.errorEstimate()).toBeGreaterThan(0.005);
    expect(solution.errorEstimate()).toBeLessThan(0.03);
  });

  it("agrees with the Galerkin solver on an ellipsoid that moves in a point source's field", () => {
    const study = studyOf(
      1.5,
      { shape: "ellipsoid", length: 2, width: 1.4, height: 1.7 },
      {
        patches: [{ velocity: { type: "translation", amplitude: [1e-3, 0], direction: [1, 1, 0] } }],
        sources: [{ type: "point", position: [0, 0, 3], amplitude: [10, 0] }],
      },
    );
    const [ours, theirs] = [at(2, 2), { method: "galerkin", elementSize: 0.5 } as const].map(
      (solver) => converge({ ...study, solver }).solution,
    );
    expect(theirs.method).toContain("Galerkin");
    expect(gap(heard(ours, 2, 1, 0, -1, 0, 2), heard(theirs, 2, 1, 0, -1, 0, 2))).toBeLessThan(1e-3);
    expect(ours.power().radiated / theirs.power().radiated).toBeCloseTo(1, 2);
  });

  it("warns of edges", () => {
    const box = studyOf(1, { shape: "box", length: 1, width: 1, height: 1 }, { patches: DIPOLE, solver: at(0, 0) });
    expect(converge(box).solution.warnings.map(({ code }) => code)).toEqual(["collocation-edges"]);
  });

  it("refuses what it cannot solve", () => {
    const solver = { method: "collocation" } as const;
    expect(refused(SPHERE, { solver })).toEqual([]);
    expect(refused(SPHERE, { solver, side: "inside" })).toContain("solver.method");
    expect(refused({ shape: "disc", radius: 1 }, { solver })).toContain("solver.method");
    expect(() => converge(studyOf(1, SPHERE, { solver: at(2, 6) }))).toThrow(/solver.collocation.level.*Refine less/);
  });
});
