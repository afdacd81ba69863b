import { expect, test } from "vitest";
import { encloses, unseenOn } from "../../src/app/exterior/enclosure";
import { previewOf } from "../../src/app/exterior/jobs";
import { cutAt } from "../../src/app/exterior/scene/cut";
import type { FieldPlane } from "../../src/studies/exterior/result";
import type { ExteriorStudy } from "../../src/studies/exterior/schema";

const BALL: ExteriorStudy = {
  version: 1,
  kind: "exterior",
  name: "",
  frequency: 100,
  body: { shape: "sphere", radius: 1 },
};
const STEEL = { thickness: 0.01, youngsModulus: 2e11, density: 7800, poissonRatio: 0.3, inside: "fluid" } as const;
const planeAt = (z: number): FieldPlane => ({
  origin: [-2, -2, z],
  across: [4, 0, 0],
  up: [0, 4, 0],
  columns: 41,
  rows: 41,
});
const { drawing } = previewOf(BALL);

test.each([0, 0.6])("a filled sphere hides a disc of the plane at z = %d", (z) => {
  const found = { plane: planeAt(z), field: { solid: new Uint8Array(41 * 41) } };
  const beyond = (point: number): number =>
    Math.hypot((point % 41) / 10 - 2, Math.floor(point / 41) / 10 - 2) - Math.sqrt(1 - z ** 2);
  const hidden = [...unseenOn({ ...BALL, shell: STEEL }, drawing, found)];
  expect(hidden.filter((isHidden, i) => (isHidden ? beyond(i) > 0.04 : beyond(i) <= 0))).toEqual([]);
  expect(unseenOn(BALL, drawing, found)).not.toContain(1);
  expect([encloses(drawing, [0.5, 0, z]), encloses(drawing, [1.1, 0, z])]).toEqual([true, false]);
});

test("a cut ends at the plane, and carries the colours to its edge", () => {
  const values = new Float32Array((2 * drawing.positions.length) / 3).map(
    (_, i) => drawing.positions[3 * (i >> 1) + 2],
  );
  const cut = cutAt({ shape: drawing, values }, planeAt(0.3));
  expect(Math.max(...[...cut.shape.triangles].map((at) => cut.shape.positions[3 * at + 2]))).toBeCloseTo(0.3, 6);
  expect(Math.max(...[...cut.shape.triangles].map((at) => cut.values[2 * at]))).toBeCloseTo(0.3, 6);
});

test("an endless body is drawn before its solve", () => {
  const { positions } = previewOf({
    ...BALL,
    body: { shape: "endless", section: { shape: "circle", radius: 2 } },
  }).drawing;
  expect(Math.hypot(positions[0], positions[1])).toBeCloseTo(2, 5);
});
