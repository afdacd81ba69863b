import { expect, test } from "vitest";
import { plainFluid } from "../../../bench/plain-fluid";
import { simdFluid } from "../../../src/studies/pulse/fluid";
import { gridOf, spacingOf } from "../../../src/studies/pulse/grid";
import { setupOf } from "../../../src/studies/pulse/run";
import type { PulseStudy } from "../../../src/studies/pulse/schema";
import { Stepper } from "../../../src/studies/pulse/stepper";

const [SPEED, HEIGHT] = [340, 0.05];

function stepperOf(changes: Partial<PulseStudy>, fluid = simdFluid, timeStep?: number): Stepper {
  const study: PulseStudy = {
    version: 1,
    kind: "pulse",
    gas: { soundSpeed: SPEED, density: 1.2 },
    frequencies: [3000],
    duct: { length: 0.2, height: HEIGHT },
    ...changes,
  };
  const setup = setupOf(study);
  const grid = gridOf(setup.duct, spacingOf(study, setup.duct), setup.linings);
  return new Stepper(setup, { ...grid, timeStep: timeStep ?? grid.timeStep }, fluid);
}

test("the SIMD kernels and plain code take the same steps", () => {
  const changes: Partial<PulseStudy> = {
    flow: { mach: 0.3 },
    walls: [
      { from: 0.05, to: 0.15, impedance: [1, -1] },
      { on: "bottom", from: 0, to: 0.1, impedance: [2, 1] },
    ],
  };
  const [simd, plain] = [stepperOf(changes), stepperOf(changes, plainFluid)];
  for (let n = 0; n < 500; n++) for (const each of [simd, plain]) each.step();
  const fields = [...plain.state.subarray(0, 3 * plain.scheme.plane)];
  expect(Math.max(...fields)).toBeGreaterThan(0.1);
  // Single precision, over 500 steps.
  expect(Math.max(...fields.map((value, k) => Math.abs(value - simd.state[k])))).toBeLessThan(1e-5);
});

/** The error after 0.15 ms of an exact standing wave between rigid walls, carried by a plug flow. */
function standingWaveError(cells: number, along: number, across: number, crowding = 1): number {
  const [mach, duration, steps, length] = [0.3, 1.5e-4, 4 * cells, 0.3];
  const spacing = HEIGHT / cells;
  const grid = { dx: spacing, dy: (2 * spacing) / (1 + crowding), wallDy: (2 * spacing * crowding) / (1 + crowding) };
  const changes: Partial<PulseStudy> = {
    duct: { length, height: HEIGHT },
    grid,
    flow: { mach, profile: { type: "uniform" } },
  };
  const stepper = stepperOf(changes, simdFluid, duration / steps);
  // Long after the source has stopped.
  stepper.steps = 1e6;
  const { inlet, outlet, dx, y } = stepper.grid;
  const exact = (i: number, j: number, time: number): number =>
    Math.cos(along * ((i - inlet) * dx - mach * SPEED * time)) *
    Math.cos(across * y[j]) *
    Math.cos(SPEED * Math.hypot(along, across) * time);
  for (let i = inlet; i <= outlet; i++) y.forEach((_, j) => (stepper.state[stepper.indexOf(i, j)] = exact(i, j, 0)));
  for (let n = 0; n < steps; n++) stepper.step();
  // Nothing from the ends has yet reached the middle.
  const middle = Array.from({ length: cells }, (_, k) => (inlet + outlet - cells) / 2 + k);
  const errors = middle.flatMap((i) => y.map((_, j) => stepper.state[stepper.indexOf(i, j)] - exact(i, j, duration)));
  return Math.hypot(...errors) / Math.sqrt(errors.length);
}

test.each([
  ["along the duct, at fourth order or better", 150, 0, 1, 3.9],
  ["across it, at the third order that the walls allow", 60, Math.PI / HEIGHT, 1, 2.9],
  ["on rows that crowd towards the walls", 60, Math.PI / HEIGHT, 0.5, 2.9],
])("a wave converges %s", (_, along, across, crowding, order) => {
  const [coarse, fine] = [12, 24].map((cells) => standingWaveError(cells, along, across, crowding));
  expect(fine).toBeLessThan(1e-3);
  expect(Math.log2(coarse / fine)).toBeGreaterThan(order);
});

test("at rest, the energy of the gas and the walls together never rises", () => {
  const branches = [
    { resistance: 0, inertance: 2e-4, stiffness: 2e4 },
    { resistance: 0.05, inertance: 3e-5, stiffness: 1e3 },
  ];
  const stepper = stepperOf({
    walls: [{ from: 0.021, to: 0.173, branches }],
    source: { type: "point", position: [0.1, 0.04] },
  });
  const { grid, scheme, state } = stepper;
  const energy = (): number => {
    let total = 0;
    for (let k = 0; k < 3 * scheme.plane; k++) {
      total += (scheme.weights.at(Math.floor((k % scheme.plane) / scheme.stride)) ?? 0) * state[k] ** 2;
    }
    for (const { channel, cover, count, states } of stepper.walls[0].rows) {
      const stored = (i: number): number =>
        channel.inertance * states[0][i] ** 2 + channel.stiffness * states[0][count + i] ** 2;
      total += SPEED * cover.reduce((sum, share, i) => sum + share * stored(i), 0);
    }
    return total * grid.dx;
  };
  while (stepper.time < 1.5e-3) stepper.step();
  const energies = Array.from({ length: 100 }, () => {
    for (let n = 0; n < 5; n++) stepper.step();
    return energy();
  });
  expect(energies.filter((value, n) => value > energies[n - 1])).toEqual([]);
  expect(energies[99]).toBeLessThan(0.5 * energies[0]);
});
