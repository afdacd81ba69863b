import { expect, test } from "vitest";
import { bendingConstant, dryModes, pencilOf, rigidCount } from "../../src/fem/shell/modes";
import type { Wall } from "../../src/fem/shell/stiffness";
import { shellStructure, type Support } from "../../src/fem/shell/structure";
import type { Body } from "../../src/studies/exterior/body/schema";
import { surfaceOf } from "../../src/studies/exterior/body/surface";

const steel = (thickness: number, poissonRatio = 0.3): Wall => ({
  thickness,
  youngsModulus: 2e11,
  poissonRatio,
  density: 7800,
});

/** The number of rigid motions, and the next frequencies as ω·√(ρh/D). */
function modesOf(body: Body, size: number, wall: Wall, supports: Support[] = [], divisions = 1): [number, number[]] {
  const pencil = pencilOf(shellStructure(surfaceOf(body, size), wall, supports, divisions), wall, 2);
  const spectrum = dryModes(pencil, 6);
  const rigid = rigidCount(pencil, spectrum);
  return [rigid, Array.from(spectrum.eigenvalues.subarray(rigid), (value) => Math.sqrt(value) / bendingConstant(wall))];
}

test.each([1e-2, 1e-4])("a clamped plate does not lock at a thickness of %s", (thickness) => {
  const [rigid, [first]] = modesOf({ shape: "plate", width: 1, height: 1 }, 0.25, steel(thickness), [
    { type: "clamped" },
  ]);
  expect(rigid).toBe(0);
  expect(Math.abs(first / 35.985 - 1)).toBeLessThan(0.003); // Leissa (1969), Vibration of Plates
});

test.each([1e-2, 1e-4])("a free tube bends without stretching at a thickness of %s", (thickness) => {
  const tube: Body = {
    shape: "revolution",
    points: [
      [0, 1],
      [0.5, 1],
      [1, 1],
    ],
  };
  const [rigid, frequencies] = modesOf(tube, 0.5, steel(thickness, 0));
  const ofRing = (n: number): number => (n * (n * n - 1)) / Math.hypot(n, 1); // Rayleigh
  expect(rigid).toBe(6);
  expect(Math.abs(frequencies[0] / ofRing(2) - 1)).toBeLessThan(0.003);
  expect(Math.abs(frequencies[4] / ofRing(3) - 1)).toBeLessThan(0.005);
});

test("a crease carries the moment from one face to the next", () => {
  const cube: Body = { shape: "box", length: 1, width: 1, height: 1 };
  const [rigid, frequencies] = modesOf(cube, 0.5, steel(0.001), [], 3);
  expect(rigid).toBe(6);
  // When all faces bulge together, symmetry clamps each of them.
  expect(Math.abs(frequencies[5] / 35.985 - 1)).toBeLessThan(0.005);
});

test("held faces clamp or hinge their neighbours", () => {
  const can: Body = { shape: "cylinder", radius: 1, length: 0.5 };
  const firstOf = (type: Support["type"]): number => modesOf(can, 0.4, steel(0.001), [{ on: "side", type }])[1][0];
  // The circular plate, from its Bessel functions.
  expect(Math.abs(firstOf("clamped") / 10.2158 - 1)).toBeLessThan(0.01);
  expect(Math.abs(firstOf("pinned") / 4.9351 - 1)).toBeLessThan(0.01);
});

test("a plate pinned along one edge can still swing", () => {
  const plate: Body = { shape: "plate", width: 1, height: 1 };
  expect(modesOf(plate, 0.5, steel(0.01), [{ on: "-y", type: "pinned" }])[0]).toBe(1);
});
