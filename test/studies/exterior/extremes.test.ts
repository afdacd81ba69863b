import { describe, expect, it } from "vitest";
import { runHere } from "../../../src/numerics/work";
import { withSourcesLifted } from "../../../src/studies/exterior/flush-sources";
import { methodOf } from "../../../src/studies/exterior/methods";
import type { ExteriorStudy } from "../../../src/studies/exterior/schema";
import { transientOf } from "../../../src/studies/exterior/transient/solver";
import { peakOf } from "../../../src/studies/exterior/transient/spectrum";
import { solve } from "../../../src/studies/solve";
import { converge, gap, heard, RHO_C, studyOf } from "./at-wavenumber";

const SPHERE = { shape: "sphere", radius: 1 } as const;
const BOX = { shape: "box", length: 0.6, width: 0.5, height: 0.4 } as const;
const COARSE = { collocation: { degree: 0, level: 1 } };

describe("very long waves", () => {
  it.each([1e-4, 1e-2])("press a closed box as a spring at k = %f", (k) => {
    const sources: ExteriorStudy["sources"] = [{ type: "point", position: [0.1, 0, 0] }];
    const { solution, refinements } = converge(studyOf(k, BOX, { side: "inside", sources }));
    const exact = -1 / (k * k * 0.12);
    expect(gap(heard(solution, -0.2, 0, 0), [[exact, 0]]) / -exact).toBeLessThan(1e-3);
    expect(refinements).toHaveLength(1);
  });

  it("press only the fluid round an obstacle", () => {
    const corners = [
      [1, 1, 1],
      [1, -1, -1],
      [-1, 1, -1],
      [-1, -1, 1],
    ];
    const vertices = [1, 0.5].flatMap((size) =>
      corners.map(([x, y, z]): [number, number, number] => [size * x, size * y, size * z]),
    );
    const triangles = [0, 4].flatMap((n) => [
      [n, n + 1, n + 2],
      [n, n + 3, n + 1],
      [n, n + 2, n + 3],
      [n + 1, n + 3, n + 2],
    ]);
    const study = studyOf(
      1e-3,
      { shape: "mesh", vertices, faces: [{ name: "walls", triangles }] },
      {
        side: "inside",
        sources: [{ type: "point", position: [0.7, 0.7, 0.7] }],
        solver: { elementSize: 1 },
      },
    );
    const [[pressure]] = heard(converge(study).solution, 0.7, -0.7, -0.7);
    expect(-pressure * 1e-6 * (7 / 3)).toBeCloseTo(1, 3);
  });

  it("share a piston's flow between a small box's air and a leak", () => {
    const [k, admittance] = [1e-3, 5e-4];
    const patches: ExteriorStudy["patches"] = [
      { on: "+x", velocity: { type: "normal", amplitude: [1, 0] } },
      { on: "-x", impedance: [1 / admittance, 0] },
    ];
    // p = ρc·v/(Y + ikL).
    const size = RHO_C / (admittance ** 2 + (0.6 * k) ** 2);
    const exact = [size * admittance, -size * 0.6 * k];
    const { solution } = converge(studyOf(k, BOX, { side: "inside", patches }));
    expect(gap(heard(solution, 0, 0, 0), [exact]) / Math.hypot(...exact)).toBeLessThan(1e-3);
  });

  it("take from a shaken sphere only what it radiates", () => {
    const velocity = { type: "translation", amplitude: [1, 0], direction: [0, 1, 0] } as const;
    const { power } = solve(studyOf(1e-3, SPHERE, { patches: [{ velocity }] }));
    expect(power.input / ((Math.PI / 6) * RHO_C * 1e-12)).toBeCloseTo(1, 1);
  });
});

describe("sources and microphones out of the fluid", () => {
  it("are silent in a march, which hears a wall and a corner in full", () => {
    const { microphones } = runHere(
      transientOf(
        studyOf(1, BOX, {
          side: "inside",
          sources: [{ type: "point", position: [0.1, 0, 0] }],
          microphones: [
            [-0.29, 0, 0],
            [-0.3, 0, 0],
            [-0.3, 0.25, 0.2],
            [-0.4, 0, 0],
          ],
          solver: { elementSize: 0.6 },
          transient: { signal: { type: "ricker", width: 0.004 }, duration: 0.03, method: "marching" },
        }),
      ),
    );
    const [near, wall, corner, beyond] = microphones.map(peakOf);
    expect(wall / near).toBeCloseTo(1, 2);
    expect(corner / near).toBeCloseTo(1, 1);
    expect(beyond).toBe(0);
  });

  it("send nothing from within a body, by marching or collocation", () => {
    const buried: Partial<ExteriorStudy> = {
      sources: [{ type: "point", position: [0, 0, 0] }],
      microphones: [[2, 0, 0]],
    };
    const transient = { signal: { type: "ricker", width: 0.004 }, duration: 0.03, method: "marching" } as const;
    const marched = runHere(transientOf(studyOf(1, BOX, { ...buried, transient, solver: { elementSize: 0.6 } })));
    expect(peakOf(marched.microphones[0])).toBe(0);
    expect(converge(studyOf(1, SPHERE, { ...buried, solver: COARSE })).solution.power().radiated).toBe(0);
  });
});

describe("a source in the surface", () => {
  it.each(["galerkin", "axisymmetric"] as const)("is heard in full by the %s method", (method) => {
    const [on, off] = [
      [1, 0, 0],
      [-2, 0, 0],
    ] as [number, number, number][];
    const [flush, reciprocal] = [
      [on, off],
      [off, on],
    ].map(([position, microphone]) =>
      solve(
        studyOf(1, SPHERE, { sources: [{ type: "point", position }], microphones: [microphone], solver: { method } }),
      ),
    );
    expect(gap(flush.microphones, reciprocal.microphones) / Math.hypot(...reciprocal.microphones[0])).toBeLessThan(
      0.01,
    );
    expect(flush.warnings.map(({ code }) => code)).toEqual(["source-on-surface"]);
  });

  it("leaves a room's corner by all three walls", () => {
    const study = studyOf(1, BOX, { side: "inside", sources: [{ type: "point", position: [0.3, -0.25, 0.2] }] });
    const position = [0.299, -0.249, 0.199].map((x) => expect.closeTo(x, 3));
    expect(withSourcesLifted(study).study.sources).toEqual([{ type: "point", position }]);
  });
});

describe("a duct's plane wave", () => {
  it("is not called cut off at a transient's lowest frequency", () => {
    const study = studyOf(
      1,
      { shape: "cylinder", radius: 0.2, length: 0.6 },
      { ports: [{ on: "+x" }], sources: [{ type: "mode", m: 0, n: 0 }] },
    );
    expect(runHere(methodOf(study).model(study, 100).solveAt([0, -100])).warnings).toEqual([]);
  });
});

describe("collocation's limits", () => {
  it("refuses a wave that no level could hold", () => {
    expect(() => converge(studyOf(1000, SPHERE, { solver: COARSE }))).toThrow(/solver.collocation.*Galerkin/);
  });

  it("warns of a source just off the surface", () => {
    const { solution } = converge(
      studyOf(1, SPHERE, { sources: [{ type: "point", position: [1.01, 0, 0] }], solver: COARSE }),
    );
    expect(solution.warnings.map(({ code }) => code)).toEqual(["collocation-near-source"]);
  });

  it("warns of a corner in a smooth outline", () => {
    const points: [number, number][] = [
      [-1, 0],
      [-0.7, 0.7],
      [0, 1],
      [0, 1],
      [0, 0],
    ];
    const solver = { collocation: { degree: 0, level: 0 } };
    const { solution } = converge(studyOf(1, { shape: "revolution", points, smooth: true }, { solver }));
    expect(solution.warnings.map(({ code }) => code)).toEqual(["collocation-edges"]);
  });
});
