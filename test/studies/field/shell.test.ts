import { describe, expect, it } from "vitest";
import { pencilEigen } from "../../../src/numerics/real-dense";
import { toDense } from "../../../src/numerics/sparse";
import { shellAttachment } from "../../../src/studies/field/shell/attachment";
import { solve } from "../../../src/studies/solve";
import { sleeve, SLEEVE_LOSSES } from "../../../src/validation/elastic-walls";

const STEEL = { thickness: 0.001, youngsModulus: 2.1e11, density: 7800, poissonRatio: 0.3 };
const PLATE_SPEED = Math.sqrt(STEEL.youngsModulus / (STEEL.density * (1 - 0.3 ** 2)));
const BENDING = (PLATE_SPEED * STEEL.thickness) / Math.sqrt(12);

/** The natural angular frequencies, in a vacuum, of a shell whose meridian runs from curve(0) to curve(1). */
function naturalFrequencies(curve, azimuthalOrder, isAxisymmetric = true, count = 6) {
  const cells = Array.from({ length: count }, (_, i) => [i, i + 1, 0]);
  const mesh = {
    cells,
    vertices: Array.from({ length: count + 1 }, (_, i) => curve(i / count)),
    facets: cells.map((_, cell) => ({ tag: "shell", cell, side: 0 })),
    place: (cell, xi) => curve((cell + xi) / count),
  };
  const { pattern, matrix } = shellAttachment(
    { mesh, order: 3, isAxisymmetric, azimuthalOrder },
    { tag: "shell" },
    STEEL,
  );
  const [still, moving] = [0, 1e5].map((omega) => matrix(omega).filter((_, i) => i % 2 === 0));
  const mass = still.map((value, i) => (value - moving[i]) / 1e10);
  const { values } = pencilEigen(toDense({ ...pattern, values: still }), toDense({ ...pattern, values: mass }));
  return [...values].map((square) => Math.sqrt(Math.abs(square))).sort((a, b) => a - b);
}

describe("a shell in a vacuum", () => {
  // Leissa (1969), Vibration of Plates, table 2.1.
  it.each([
    [0, 10.2158],
    [1, 21.26],
    [2, 34.88],
  ])("rings as a clamped disc at order %i", (order, expected) => {
    const [lowest] = naturalFrequencies((t) => [0, 0.1 * t], order);
    expect((lowest * 0.1 ** 2) / BENDING / expected).toBeCloseTo(1, 3);
  });

  it("rings as a clamped beam in a plane, at any slope", () => {
    const [lowest] = naturalFrequencies((t) => [0.12 * t, 0.16 * t], 0, false);
    expect((lowest * 0.2 ** 2) / BENDING).toBeCloseTo(4.73004074 ** 2, 4);
  });

  it("slides freely and breathes as Lamb's sphere", () => {
    const found = naturalFrequencies((t) => [0.1 * Math.cos(Math.PI * t), 0.1 * Math.sin(Math.PI * t)], 0);
    const breathing = (PLATE_SPEED * Math.sqrt(2 * 1.3)) / 0.1;
    expect(found[0] / breathing).toBeLessThan(1e-4);
    expect(Math.min(...found.map((omega) => Math.abs(omega / breathing - 1)))).toBeLessThan(1e-5);
    // The lower membrane branch at n = 2: Ω⁴ − (1 + 3ν + 6) Ω² + 4 (1 − ν²) = 0.
    const lower = Math.sqrt((7.9 - Math.sqrt(7.9 ** 2 - 16 * 0.91)) / 2);
    expect((found[1] * 0.1) / PLATE_SPEED / lower).toBeCloseTo(1, 3);
  });
});

describe("a shell as a duct's wall", () => {
  it("gives the loss of a clamped sleeve in flow, and balances its power", () => {
    const [frequency, order, mach, loss] = SLEEVE_LOSSES[1];
    const result = solve({ ...sleeve(frequency, order, mach), accuracy: 0.1 });
    expect(Math.abs(result.transmissionLoss - loss)).toBeLessThan(0.05);
    expect(Math.abs(result.power.imbalance)).toBeLessThan(2e-3);
  });

  it("warns of a thick wall", () => {
    const study = sleeve(500, 0, 0);
    const { warnings } = solve({
      ...study,
      accuracy: 1,
      walls: [{ from: 0, to: 0.3, shell: { ...STEEL, thickness: 0.02 } }],
    });
    expect(warnings).toContainEqual(expect.objectContaining({ code: "shell-thick", path: ["walls", 0, "shell"] }));
  });
});
