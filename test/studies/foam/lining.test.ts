import { expect, test } from "vitest";
import { biotMedium, screenImpedance } from "../../../src/materials/biot";
import { abs, subtract } from "../../../src/numerics/complex";
import { product } from "../../../src/numerics/dense";
import { entry, setEntry, zeros } from "../../../src/numerics/matrix";
import { gaussRule } from "../../../src/numerics/quadrature";
import { sampleFoam } from "../../../src/studies/field/foam/samples";
import { linesFor, liningOf } from "../../../src/studies/foam/lining";
import { AIR, XFM } from "../../../src/validation/poroelastic-lining-data";

const lining = (foam, recess, frequency) => liningOf(foam, AIR, recess, linesFor(foam, AIR, recess, frequency, 0, 4));
const relative = (a, b) => abs(subtract(a, b)) / abs(b);

test("a foam resists as Darcy's law says when slow, and its gas goes from isothermal to adiabatic", () => {
  const [slow, fast] = [0.001, 1e10].map((frequency) => biotMedium(XFM, AIR, frequency));
  expect((-2 * Math.PI * 0.001 * slow.fluidDensity[1]) / XFM.flowResistivity).toBeCloseTo(1, 5);
  expect((slow.fluidModulus[0] * XFM.porosity) / 101325).toBeCloseTo(1, 5);
  expect((fast.fluidModulus[0] * XFM.porosity) / 101325).toBeCloseTo(1.4, 3);
});

test("the two screens of Nennig et al.", () => {
  // Their formula, evaluated independently.
  const air = { ...AIR, kinematicViscosity: 1.5e-5 };
  const impedanceOf = (holeDiameter, porosity, frequency) =>
    screenImpedance({ thickness: 0.001, holeDiameter, porosity }, air, frequency);
  expect(relative(impedanceOf(0.001, 0.05, 1021), [0.103507, 0.746428])).toBeLessThan(1e-5);
  expect(relative(impedanceOf(0.0035, 0.263, 2000), [0.025417, 0.423359])).toBeLessThan(1e-5);
});

// Biot's two compressional and two shear waves as Bessel functions, matched at both radii in SciPy.
test.each([
  ["round a pipe", { thickness: 0.0392, curvature: 1 / 0.037, order: 2 }, [-1910583, 4042919]],
  ["in a hub", { thickness: 0.04, curvature: -1 / 0.06, order: 1 }, [3295995, 6890642]],
])("a sliding foam %s has the exact stiffness for a spinning wave", (_, shape, exact) => {
  const foam = { material: XFM, thickness: shape.thickness, mounting: "sliding" };
  expect(relative(entry(lining(foam, { ...shape, length: 0.315 }, 1200).stiffness(1200), 1, 1), exact)).toBeLessThan(
    1e-5,
  );
});

test.each([
  ["a pipe", 0.05, 1, -2],
  ["a hub", 0.05, -1, 1],
  ["a plane duct", Infinity, -1, 0],
])(
  "a clamped foam in %s is held, and its intensity carries the power that its face takes",
  (_, radius, outward, order) => {
    const [frequency, length, thickness, face] = [900, 0.1, 0.03, 0.05];
    const omega = 2 * Math.PI * frequency;
    const recess = { length, thickness, curvature: outward / radius, order };
    const own = lining({ material: XFM, thickness }, recess, frequency);
    const eta = zeros(own.cosines.ends.length, 1);
    setEntry(eta, 1, 0, [1e-6, 0]);
    const taken = (omega * 1e-6 * entry(product(own.stiffness(frequency), eta), 1, 0)[1]) / 2;
    const placed = { ...recess, start: 0, face, outward };
    const sample = (points) =>
      sampleFoam(placed, own.interior(frequency, eta), biotMedium(XFM, AIR, frequency), omega, points);
    const { points, weights } = gaussRule(60);
    const { intensity, displacement } = sample(points.map((t) => [t * length, face]));
    const flux = weights.reduce((sum, weight, q) => sum + weight * length * outward * intensity[3 * q + 1], 0);
    expect(taken).toBeGreaterThan(0);
    expect(flux / taken).toBeCloseTo(1, 2);
    const held = sample([
      [0, face + 0.01 * outward],
      [0.04, face + thickness * outward],
    ]).displacement;
    expect(Math.max(...held.map(Math.abs))).toBeLessThan(1e-3 * Math.max(...displacement.map(Math.abs)));
  },
);
