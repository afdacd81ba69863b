import { expect, test } from "vitest";
import { abs, subtract } from "../../src/numerics/complex";
import { solveDirectly } from "../../src/validation/coaxial-direct-solver";

const COARSE = { order: 3, smallest: 1e-2, depth: 16 };

// The numbers are those of the case jet-radiation/coaxial-hot-core, from a separate Wiener-Hopf program.
test("finite elements joined by vortex sheets give the sound of a hot core in flight", () => {
  const pipe = { velocity: 0.4, soundSpeed: 1, density: 1 };
  const core = { velocity: 0.7, soundSpeed: 1.6, density: 1.6 ** -2, radius: 0.6 };
  const end = { model: "wiener-hopf", outerMach: 0.1, pipe, core, kutta: true } as const;
  const { returning, farField } = solveDirectly(
    { end, azimuthalOrder: 0, ka: 3, incident: { duct: "core", n: 0 } },
    COARSE,
  );
  expect(abs(subtract(returning.pipe[0], [0.29627, -0.18232]))).toBeLessThan(1e-3);
  expect(abs(subtract(returning.core[0], [-0.12884, 0.437]))).toBeLessThan(1e-3);
  for (const [degrees, level] of [
    [15, -15.588],
    [35, -8.238],
    [55, -0.732],
    [90, -10.759],
    [110, -15.032],
  ]) {
    expect(20 * Math.log10(abs(farField((degrees * Math.PI) / 180)))).toBeCloseTo(level, 1);
  }
});
