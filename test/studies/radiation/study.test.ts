import { describe, expect, test } from "vitest";
import { fieldAsVtk } from "../../../src/cli/vtk";
import { tableOf } from "../../../src/cli/tables";
import { listCurves } from "../../../src/design/kinds";
import { optimize } from "../../../src/design/optimize";
import { abs } from "../../../src/numerics/complex";
import { deviation } from "../../../src/studies/deviation";
import type { RadiationStudy } from "../../../src/studies/radiation/schema";
import { solveRadiation } from "../../../src/studies/radiation/solver";
import { solve, solveNearField } from "../../../src/studies/solve";

const [C, RHO, A] = [340, 1.2, 0.05];
const hertz = (ka: number): number => (ka * C) / (2 * Math.PI * A);
/** The first zeros of J₀′ and J₁′. */
const [RADIAL, SPINNING] = [3.8317059702075125, 1.8411837813406593];

const study = (changes: Partial<RadiationStudy> = {}): RadiationStudy => ({
  version: 1,
  kind: "radiation",
  gas: { soundSpeed: C, density: RHO },
  frequency: hertz(1),
  pipe: { radius: A },
  ...changes,
});
const JET = { radius: A, mach: 0.3 };
const codes = (changes: Partial<RadiationStudy>): string[] => solve(study(changes)).warnings.map(({ code }) => code);

describe("against closed forms", () => {
  test.each([
    { flange: false, length: 0.6127, share: 1 },
    { flange: true, length: 0.8216, share: 2 },
  ])("a small mouth is a monopole (flange: $flange)", ({ flange, length, share }) => {
    const [ka, amplitude, distance] = [0.01, 3, 20];
    const result = solve(
      study({
        frequency: hertz(ka),
        pipe: { radius: A, flange },
        incident: { m: 0, n: 0, amplitude },
        observer: { distance, angle: 1 },
      }),
    );
    const { power, directivity } = result;
    expect(power.incident / ((Math.PI * A * A * amplitude ** 2) / (2 * RHO * C))).toBeCloseTo(1, 10);
    expect(power.radiated / power.incident / (share * ka * ka)).toBeCloseTo(1, 2);
    expect(result.endCorrection! / A).toBeCloseTo(length, 2);
    // The mouth's velocity is twice the incident wave's.
    const pressure = (share * ka * A * amplitude) / (2 * distance);
    expect(result.level).toBeCloseTo(20 * Math.log10(pressure / Math.SQRT2 / 2e-5), 1);
    expect(directivity.index[60]).toBeCloseTo(10 * Math.log10(share), 1);
    expect(directivity.angles).toHaveLength(361);
    expect(result.warnings).toEqual([]);
  });

  test("a thin pipe's gain on the axis is (ka)² over the radiated fraction (Levine and Schwinger 1948)", () => {
    const { directivity, power } = solve(study({ frequency: hertz(2) }));
    expect(directivity.index[0]).toBeCloseTo(10 * Math.log10((4 * power.incident) / power.radiated), 1);
  });

  test.each([{ wallThickness: 0 }, { wallThickness: 0.015 }, { flange: true }])(
    "power balances, and reflection is reciprocal, for %o",
    (wall) => {
      const { power, modes, reflectionMatrix } = solve(
        study({ frequency: hertz(6), pipe: { radius: A, ...wall }, incident: { m: -1, n: 1 } }),
      );
      expect(Math.abs(power.shed / power.radiated)).toBeLessThan(1e-3);
      expect(modes[0].cutOn).toBeCloseTo(hertz(SPINNING), 6);
      const [k0, k1] = modes.map(({ outgoingWavenumber }) => outgoingWavenumber[0]);
      expect((k0 * abs(reflectionMatrix[0][1])) / (k1 * abs(reflectionMatrix[1][0]))).toBeCloseTo(1, 3);
      expect(reflectionMatrix.map((row) => abs(row[2]))).toEqual([0, 0, 0]);
    },
  );

  test("a slow note leaves a jet with Rienstra's (1983) end correction, and sheds its power", () => {
    const { endCorrection, power, modes, curve } = solve(
      study({ frequency: hertz(0.002), frequencies: [hertz(0.002)], pipe: JET }),
    );
    for (const length of [endCorrection!, curve!.endCorrection![0]])
      expect(length / A).toBeCloseTo(0.2554 * Math.sqrt(0.91), 2);
    expect(power.reflected / power.incident).toBeCloseTo((0.7 / 1.3) ** 2, 3);
    expect(power.shed / power.incident).toBeCloseTo(1 - (0.7 / 1.3) ** 2, 3);
    expect(modes[1].cutOn).toBeCloseTo(hertz(RADIAL) * Math.sqrt(0.91), 6);
  });

  test("deep in the pipe the near field is the standing wave, and the wall is solid", () => {
    const thick = study({ pipe: { radius: A, wallThickness: 0.02 }, incident: { m: 0, n: 0, amplitude: 2 } });
    const { x, r, solid, pressure, instability } = solveNearField(thick, {
      from: -0.2,
      to: 0.1,
      reach: 0.09,
      columns: 11,
    });
    const [re, im] = solve(thick).modes[0].amplitude;
    const [cos, sin] = [Math.cos(x[0] / A), Math.sin(x[0] / A)];
    expect(pressure[0]).toBeCloseTo(2 * cos + re * cos - im * sin, 2);
    expect(pressure[1]).toBeCloseTo(-2 * sin + re * sin + im * cos, 2);
    expect(r.map((_, j) => solid[j * x.length])).toEqual([0, 0, 1, 0]);
    expect(instability).toBeUndefined();
  });

  test("a jet's instability wave grows at its listed rate", () => {
    const jet = study({ pipe: JET });
    const [{ wavenumber, phaseSpeed }] = solve(jet).instabilities;
    const wave = solveNearField(jet, { from: 0.2, to: 0.25, reach: 0.05, columns: 2 }).instability!;
    expect(Math.log(Math.hypot(wave[2], wave[3]) / Math.hypot(wave[0], wave[1])) / 0.05 / wavenumber[1]).toBeCloseTo(
      1,
      3,
    );
    expect(phaseSpeed * wavenumber[0]).toBeCloseTo(C / A, 6);
  });
});

describe("the curve", () => {
  test.each([{ radius: A, wallThickness: 0.01 }, JET])(
    "meets single solves on both sides of a cut-on, for %o",
    (pipe) => {
      const swept = study({ pipe, frequencies: { from: 20, to: 5000, step: 20 }, observer: { distance: 5, angle: 1 } });
      const curve = solve(swept).curve!;
      for (const i of [1, 77, 197, 205, 230]) {
        const one = solve({ ...swept, frequency: curve.frequencies[i], frequencies: undefined });
        expect(curve.level![i]).toBeCloseTo(one.level!, 1);
        expect(10 * Math.log10((curve.radiated[i] * one.power.incident) / one.power.radiated)).toBeCloseTo(0, 1);
        expect(abs(curve.reflection[i])).toBeCloseTo(abs(one.reflectionMatrix[0][0]), 2);
        expect(curve.endCorrection![i] / A).toBeCloseTo(one.endCorrection! / A, 2);
      }
    },
  );

  test("keeps a list's order, and leaves out what is cut off or at a cut-on", () => {
    const frequencies = [3, 1, SPINNING, 2].map(hertz);
    const spinning = study({ frequency: hertz(3), frequencies, incident: { m: 1, n: 0 } });
    const [first, result] = solveRadiation(spinning);
    expect(first.curve).toBeUndefined();
    expect(result.curve!.frequencies).toEqual([hertz(3), hertz(2)]);
    expect(result.warnings.map(({ code }) => code)).toEqual(["cut-off", "at-cut-on"]);
    expect(listCurves(spinning)[0].values(result).map(Number.isNaN)).toEqual([false, true, true, false]);
  });

  test("has a small mouth's impedance, against which a measurement is compared", () => {
    const result = solve(study({ frequencies: { from: 5, to: 1500, step: 5 } }));
    const ka = 15 / hertz(1);
    expect(result.curve!.impedance![2][0] / (ka * ka)).toBeCloseTo(0.25, 2);
    const measured = deviation(
      { name: "", quantity: "impedance", frequencies: [15], values: [[(ka * ka) / 4 + 0.1, 0.6127 * ka]] },
      result,
    );
    expect(measured!.rms).toBeCloseTo(0.1, 4);
  });
});

describe("outside the theory", () => {
  test.each<[Partial<RadiationStudy>, RegExp]>([
    [{ pipe: { radius: A, mach: 1 } }, /^pipe\.mach: .*subsonic/],
    [{ outerMach: -0.1 }, /^outerMach: .*exhausts/],
    [{ core: { radius: 0.02, mach: 1.4 } }, /^core\.mach: .*subsonic/],
    [{ core: { radius: A } }, /^core\.radius: .*Narrow the core/],
    [{ incident: { m: 0, n: 0, duct: "core" } }, /^incident\.duct: .*Add a core/],
    [{ pipe: { ...JET, flange: true } }, /^pipe\.flange: .*Remove the flange/],
    [{ incident: { m: 1, n: 0 } }, /^frequency: .*cut off.*1992\.63 Hz/],
    [{ incident: { m: 0, n: 7 } }, /^frequency: .*cut off/],
    [{ frequency: hertz(RADIAL) }, /^frequency: Mode \(0, 1\).*exactly at its cut-on/],
    [{ frequency: hertz(SPINNING), incident: { m: 1, n: 0 } }, /^frequency: .*exactly at its cut-on/],
    [{ frequencies: [1e6] }, /^frequencies: .*Stay below/],
  ])("%o is refused with a cure", (changes, message) => {
    expect(() => solve(study(changes))).toThrow(message);
  });

  test("a wall in flow is solved as thin, with a warning", () => {
    const walled = solve(study({ pipe: { ...JET, wallThickness: 0.01 } }));
    expect(walled.warnings.map(({ code }) => code)).toEqual(["thin-wall"]);
    expect(walled.power).toEqual(solve(study({ pipe: JET })).power);
  });

  test("an observer where the far field does not hold is warned of", () => {
    expect(codes({ observer: { distance: 0.1, angle: 1 } })).toEqual(["near-field"]);
    expect(codes({ pipe: JET, observer: { distance: 1, angle: 0.1 } })).toEqual(["observer-in-jet"]);
    expect(codes({ pipe: { radius: A, flange: true }, observer: { distance: 1, angle: 2 } })).toEqual([
      "observer-hidden",
    ]);
  });

  test("an instability wave that outgrows all meaning is clipped, with a warning", () => {
    const { instability, warnings } = solveNearField(study({ pipe: JET }), {
      from: 0.5,
      to: 2.5,
      reach: 0.1,
      columns: 3,
    });
    expect(warnings.map(({ code }) => code)).toEqual(["instability-clipped"]);
    expect(Math.hypot(instability![4], instability![5]) / 1e15).toBeCloseTo(1, 9);
  });

  test("an impossible window is refused", () => {
    expect(() => solveNearField(study(), { from: 1, to: 0 })).toThrow(/^to: /);
    expect(() => solveNearField(study(), { columns: 1e5 })).toThrow(/^columns: /);
  });
});

test("the command line's tables and VTK file hold only numbers", () => {
  const names = (name: string, given = study()): string => {
    const { columns } = tableOf(given, name, {});
    expect(columns.flatMap(({ values }) => [...values]).filter(Number.isNaN)).toEqual([]);
    return columns.map((column) => column.name).join();
  };
  expect(names("curves")).toBe("angle_deg,level_db,index_db,pressure_re,pressure_im");
  expect(names("curves", study({ frequencies: [100] }))).toMatch(
    /^frequency_hz,.*,end_correction_m,resistance,reactance$/,
  );
  expect(names("impedance-matrix")).toBe("from_duct,from_n,to_duct,to_n,re,im,abs");
  expect(names("near-field", study({ pipe: JET }))).toBe("x_m,r_m,pressure_re,pressure_im,total_re,total_im");
  expect(() => names("impedance-matrix", study({ pipe: JET }))).toThrow("reflection-matrix");
  expect(fieldAsVtk(study({ pipe: { radius: A, flange: true } }), 500).text).not.toContain("NaN");
});

test("an optimisation lengthens the end correction by thickening the wall", () => {
  const vary = [{ path: "pipe.wallThickness", from: 0.001, to: 0.02 }];
  const goal = { type: "maximize", metric: "end_correction_m" } as const;
  const { best } = optimize(
    study({
      frequency: hertz(0.1),
      pipe: { radius: A, wallThickness: 0.002 },
      design: { optimize: { vary, goal, evaluations: 20 } },
    }),
  );
  expect(best.values[0]).toBeCloseTo(0.02, 3);
});
