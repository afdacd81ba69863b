import { describe, expect, it } from "vitest";
import { add, type Complex, divide, exp, ZERO } from "../../../src/numerics/complex";
import { runHere } from "../../../src/numerics/work";
import { diffusionCoefficient, wellWarnings } from "../../../src/studies/exterior/diffusion";
import type { ExteriorTransient } from "../../../src/studies/exterior/result";
import type { ExteriorStudy } from "../../../src/studies/exterior/schema";
import { growthWatch } from "../../../src/studies/exterior/transient/growth";
import { marchedTransient } from "../../../src/studies/exterior/transient/marching";
import type { Transient } from "../../../src/studies/exterior/transient/schema";
import { between, signalOf } from "../../../src/studies/exterior/transient/signal";
import { transientOf, transientOnPlane } from "../../../src/studies/exterior/transient/solver";
import { gridOf, omegaAt, peakOf, synthesise } from "../../../src/studies/exterior/transient/spectrum";
import { wallLawOf } from "../../../src/studies/exterior/transient/wall-laws";
import { transientWarnings } from "../../../src/studies/exterior/transient/warnings";
import { admittancesAt } from "../../../src/studies/exterior/walls";
import { solve } from "../../../src/studies/solve";
import { ROOM } from "../../../src/validation/transient-bem";
import { BOX_PULSES, POLAR_RESPONSES } from "../../../src/validation/transient-bem-values";

const ricker = (time: number, width: number): number =>
  (1 - 2 * (time / width - 5) ** 2) * Math.exp(-((time / width - 5) ** 2));
const RICKER: Transient = { signal: { type: "ricker", width: 0.002 }, duration: 0.03 };
const BALL = {
  version: 1,
  kind: "exterior",
  frequency: 100,
  fluid: { soundSpeed: 343, density: 1.2 },
  body: { shape: "sphere", radius: 0.2 },
  solver: { elementSize: 0.3 },
  transient: RICKER,
} satisfies ExteriorStudy;

const missOf = ({ times }: ExteriorTransient, record: number[], exact: (time: number) => number): number =>
  peakOf(times.map((time, n) => record[n] - exact(time))) / peakOf(times.map(exact));

describe("synthesis", () => {
  it("rings two resonators for 500 periods from a few solves", () => {
    // Σ ω₀/(ω₀² − ω²) answers a Gaussian with Σ √π·τ·exp(−ω₀²τ²/4)·sin ω₀(t − 5τ).
    const [width, modes] = [0.002, [900, 1500]];
    const signal = signalOf({ signal: { type: "gauss", width }, duration: 2 });
    const grid = gridOf(signal.top, 2, 0);
    const transfer = ([re, im]: Complex): Complex =>
      modes.reduce((sum, mode) => add(sum, divide([mode, 0], [mode ** 2 - re * re + im * im, -2 * re * im])), ZERO);
    const { solves, record } = runHere(
      synthesise({
        ...{ grid, signal, lag: 0, tolerance: 1e-3, leading: 1 },
        *solve(bins) {
          yield { label: "Solving", fraction: 0 };
          return bins.map((bin) =>
            Float64Array.from([...transfer(omegaAt(grid, bin)), ...transfer(omegaAt(grid, bin))]),
          );
        },
      }),
    );
    const exact = (time: number): number =>
      modes.reduce(
        (sum, mode) =>
          sum + Math.sqrt(Math.PI) * width * Math.exp(-((mode * width) ** 2) / 4) * Math.sin(mode * (time - 5 * width)),
        0,
      );
    const misses = record(0).map((value, n) => (n * grid.step > 10 * width ? value - exact(n * grid.step) : 0));
    expect(grid.bins).toBeGreaterThan(1000);
    expect(solves).toBeLessThan(15);
    expect(peakOf(misses) / peakOf(record(0))).toBeLessThan(3e-3);
  });

  it("follows a tabulated pulse, and says what a narrow band takes from it", () => {
    const values = Array.from({ length: 81 }, (_, n) => ricker(n * 2.5e-4, 0.002));
    const table: Transient = { signal: { type: "table", step: 2.5e-4, values }, duration: 0.03, delay: -0.001 };
    expect(signalOf(table).at(0.0083)).toBeCloseTo(ricker(0.0093, 0.002), 2);
    const codes = (transient: Transient): string[] =>
      transientWarnings({ ...BALL, transient }, { method: "synthesis", errorEstimate: 0 }).map(({ code }) => code);
    expect(codes(table)).toEqual([]);
    expect(codes({ ...table, bandwidth: 200 })).toEqual(["transient-bandwidth"]);
  });
});

describe.each(["synthesis", "marching"] as const)("a transient by %s", (method) => {
  // A breathing sphere has p = (ρc·a/r)·(v − (c/a)·∫ v·exp(−c(t − t′)/a) dt′), delayed by (r − a)/c.
  const breathing = (r: number) => (time: number) => {
    const [now, rate, step] = [time - (r - 0.2) / 343 + 0.004, 343 / 0.2, 1e-5];
    let memory = 0;
    for (let age = step / 2; age < 10 / rate; age += step)
      memory += ricker(now - age, 0.002) * Math.exp(-rate * age) * step;
    return ((1.2 * 343 * 0.2) / r) * (ricker(now, 0.002) - rate * memory);
  };
  const study: ExteriorStudy = {
    ...BALL,
    patches: [{ velocity: { type: "normal", amplitude: [1, 0] } }],
    microphones: [
      [0, 0.22, 0],
      [4, 0, 0],
    ],
    transient: { ...RICKER, delay: -0.004, method },
  };

  it("gives a breathing sphere's pulse near and far, on its surface and on a plane, though it began before time 0", () => {
    const result = runHere(transientOf(study));
    expect(result.method).toBe(method);
    expect(missOf(result, result.microphones[0], breathing(0.22))).toBeLessThan(0.015);
    expect(missOf(result, result.microphones[1], breathing(4))).toBeLessThan(0.015);
    const { frames, frameTimes, solid } = runHere(
      transientOnPlane(study, { origin: [0, 0, 0], across: [1, 0, 0], up: [0, 1, 0], columns: 2, rows: 2 }),
    );
    expect(frameTimes).toEqual(result.frameTimes);
    expect([...solid]).toEqual([1, 0, 0, 0]);
    const film = { ...result, times: frameTimes };
    expect(
      missOf(
        film,
        result.frames.map((frame) => frame[7]),
        breathing(0.2),
      ),
    ).toBeLessThan(0.02);
    expect(
      missOf(
        film,
        frames.map((frame) => frame[1]),
        breathing(1),
      ),
    ).toBeLessThan(0.015);
  });
});

describe("marching", () => {
  it("agrees with synthesis on a plane pulse that meets a wall with a spring", () => {
    const [synthesised, marched] = (["synthesis", "marching"] as const).map((method) =>
      runHere(
        transientOf({
          ...BALL,
          patches: [{ impedance: [0.5, -2] }],
          sources: [{ type: "plane", direction: [1, 1, 0] }],
          microphones: [[-0.25, 0, 0]],
          transient: { ...RICKER, delay: -0.008, method },
        }),
      ),
    );
    const [record, step] = [synthesised.microphones[0], synthesised.times[1]];
    expect(missOf(marched, marched.microphones[0], (time) => between(record, time / step))).toBeLessThan(0.01);
    expect(marched.warnings.map(({ code }) => code)).toContain("transient-wall-not-causal");
  });

  it("keeps a rigid box's mean pressure on its ramp for 10,000 steps, and loses it without the cure", () => {
    const transient: Transient = {
      signal: { type: "gauss", width: 0.002 },
      duration: 8,
      step: 8e-4,
      method: "marching",
    };
    const [held, loose] = [true, false].map(
      (holdsStaticMode) =>
        runHere(marchedTransient({ ...ROOM, solver: { elementSize: 0.8 }, transient }, holdsStaticMode))
          ?.microphones[0] ?? [],
    );
    const slope = (record: number[], end: number): number => (record[end] - record[end - 1000]) / 0.8;
    // Twelve elements give the slope roughly, but must keep it exactly.
    expect(slope(held, 2000) / BOX_PULSES.gaussMeanSlope).toBeCloseTo(1, 1);
    expect(slope(held, 10_000) / slope(held, 2000)).toBeCloseTo(1, 4);
    expect(slope(loose, 10_000) / slope(loose, 2000)).not.toBeCloseTo(1, 0);
  });

  it("gives way to synthesis, and says so, when a lossless wall on a coarse mesh makes it grow", () => {
    const { method, warnings } = runHere(
      transientOf({
        ...BALL,
        body: { shape: "sphere", radius: 0.5 },
        solver: { elementSize: 0.8 },
        patches: [{ oscillator: { resistance: 0, mass: 0, stiffness: 3e5 } }],
        sources: [{ type: "plane", direction: [1, 0, 0] }],
        transient: { signal: { type: "ricker", width: 0.003 }, duration: 0.5, method: "marching" },
      }),
    );
    expect(method).toBe("synthesis");
    expect(warnings.map(({ code }) => code)).toContain("transient-marching-grew");
  });

  it("notices slow growth, but not beats or a ramp", () => {
    const survives = (at: (step: number) => number, mayClimb = false): boolean => {
      const watch = growthWatch(50, 20, mayClimb);
      return Array.from({ length: 5000 }, (_, step) => watch(step, Float64Array.of(at(step)))).every(Boolean);
    };
    expect(survives((n) => Math.sin(0.3 * n) * Math.exp(n / 5000))).toBe(false);
    expect(survives((n) => Math.sin(0.3 * n) + 0.2 * Math.sin(0.302 * n))).toBe(true);
    expect(survives((n) => n + Math.sin(0.3 * n), true)).toBe(true);
    expect(survives(() => NaN)).toBe(false);
  });

  it.each([
    { wellDepth: 0.1 },
    { wellDepth: 0.004 },
    { oscillator: { resistance: 1, mass: 0.2, stiffness: 5e5 } },
    { filter: { a: [4380, -7362, 3707, -586.1], b: [1, -2.346, 1.8, -0.453], step: 2e-4 } },
    { filter: { a: [900, -500], b: [1, -0.9], step: 2e-5 } },
    {
      liner: {
        layers: [
          { type: "wire-mesh" as const, flowResistance: 400 },
          { type: "cavity" as const, depth: 0.15 },
        ],
      },
    },
  ])("steps a wall as its admittance says: %j", (patch) => {
    const [study, step, omega] = [{ ...BALL, patches: [patch] }, 7e-5, [1200, -300] as const];
    const wall = wallLawOf(study, patch, 0)?.start(step);
    let found = ZERO;
    for (let n = 0; wall && n < 800; n++) {
      const velocity = wall.begin(n) + (n ? 0 : wall.instant);
      wall.end(n ? 0 : 1);
      const [re, im] = exp([omega[1] * n * step, -omega[0] * n * step]);
      found = add(found, [velocity * re, velocity * im]);
    }
    const [re, im] = divide(found, admittancesAt(study, omega)[0]);
    expect(Math.hypot(re - 1, im)).toBeLessThan(0.02);
  });
});

describe("a transient's checks", () => {
  const sources: ExteriorStudy["sources"] = [{ type: "point", position: [1, 0, 0] }];

  it.each<[Partial<ExteriorStudy>, RegExp]>([
    [{ sources: [{ type: "plane", direction: [1, 0, 0], amplitude: [1, 1] }] }, /sources\[0\]\.amplitude/],
    [{ patches: [{ filter: { a: [4380, 7362, 3707, 5861], b: [1], step: 2e-4 } }] }, /unstable/],
    [{ transient: { ...RICKER, signal: { type: "table", step: 1e-3, values: [0, 0] } } }, /Every value is 0/],
    [{ transient: { ...RICKER, duration: 900 } }, /transient\.duration/],
    [{ body: { shape: "disc", radius: 0.2 }, transient: { ...RICKER, method: "marching" } }, /Choose synthesis/],
  ])("refuse %j", (change, message) => {
    expect(() => solve({ ...BALL, sources, ...change })).toThrow(message);
  });

  it("warn of a signal that pumps up a rigid room", () => {
    const codes = (type: "gauss" | "ricker", patches?: ExteriorStudy["patches"]): string[] =>
      transientWarnings(
        { ...ROOM, patches, transient: { ...RICKER, signal: { type, width: 0.002 } } },
        { method: "synthesis", errorEstimate: 0 },
      ).map(({ code }) => code);
    expect(codes("gauss")).toEqual(["transient-signal-mean"]);
    expect([...codes("ricker"), ...codes("gauss", [{ impedance: [2, 0] }])]).toEqual([]);
  });
});

describe("diffusion", () => {
  it("is (m − 1)/(n − 1) when m of n receivers share the energy", () => {
    expect(
      [
        [3, 3, 3, 3, 3],
        [0, 2, 0, 2, 2],
        [0, 0, 7, 0, 0],
      ].map(diffusionCoefficient),
    ).toEqual([1, 0.5, 0]);
  });

  it("of a quadratic residue diffuser is that of an independent solver's polar response", () => {
    const half = POLAR_RESPONSES.residues.map(([re, im]) => Math.hypot(re, im));
    const sizes = [half[1], ...half, 2 * half[6] - half[5]];
    const energies = Array.from({ length: 37 }, (_, i) => between(sizes, 1 + Math.abs(i - 18) / 3) ** 2);
    const body = { shape: "diffuser", prime: 7, designFrequency: 245, wellWidth: 0.3, height: 1, depth: 0.6 } as const;
    const sources: ExteriorStudy["sources"] = [{ type: "point", position: [100, 0, 0] }];
    const study = {
      version: 1,
      kind: "exterior",
      frequency: 125,
      sources,
      directivity: { distance: 5 },
      accuracy: 0.1,
    } as const;
    expect(solve({ ...study, body }).diffusion?.coefficient).toBeCloseTo(diffusionCoefficient(energies), 2);
    expect(solve({ ...study, body: { ...body, depths: [0, 0, 0, 0, 0, 0, 0] } }).diffusion?.normalised).toBeLessThan(
      1e-3,
    );
  });

  it("warns just under each quarter-wave resonance, and nowhere else", () => {
    const warned = (frequency: number): boolean =>
      wellWarnings({ ...BALL, patches: [{ wellDepth: 0.4 }] }, frequency).length > 0;
    expect([125, 202, 230, 430, 630].map(warned)).toEqual([false, true, false, false, true]);
  });
});
