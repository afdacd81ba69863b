import { expect, test } from "vitest";
import { refine } from "../../../src/geometry/surface/refine";
import { areaNormal, distance, dot, norm } from "../../../src/geometry/surface/vector";
import { wellDepthsOf } from "../../../src/studies/exterior/body/diffuser";
import { factsOf } from "../../../src/studies/exterior/body/facts";
import { surfaceOf } from "../../../src/studies/exterior/body/surface";
import { parseStudy } from "../../../src/studies/parse";
import { solve } from "../../../src/studies/solve";

const { PI, cos, sin } = Math;

/** Area and volume from `place`, extrapolated from one and four flat triangles a cell. It also checks the joints. */
function measure(surface) {
  const sums = [0, 0];
  const middles = new Map();
  let gap = 0;
  surface.cells.forEach((cell, i) => {
    const [a, b, c] = cell.map((vertex) => surface.vertices[vertex]);
    const mids = [surface.place(i, 0.5, 0), surface.place(i, 0.5, 0.5), surface.place(i, 0, 0.5)];
    const [ab, bc, ca] = mids;
    [
      [a, b, c],
      [a, ab, ca],
      [ab, b, bc],
      [ca, bc, c],
      [ab, bc, ca],
    ].forEach((corners, k) => {
      const [normal, weight] = [areaNormal(...corners), k ? 4 / 3 : -1 / 3];
      sums[0] += (weight * norm(normal)) / 2;
      sums[1] += (weight * dot(normal, corners[0])) / 6;
    });
    cell.forEach((from, side) => {
      const to = cell[(side + 1) % 3];
      const twin = middles.get(`${to} ${from}`);
      if (middles.delete(`${to} ${from}`)) gap = Math.max(gap, distance(twin, mids[side]));
      else middles.set(`${from} ${to}`, mids[side]);
    });
  });
  expect(gap).toBeLessThan(1e-9);
  expect(middles.size).toBe(surface.facets.length);
  return { area: sums[0], volume: sums[1] };
}

const circle = (count, turn, at) =>
  Array.from({ length: count + 1 }, (_, i) => at((turn * i) / count).map((x) => Number(x.toFixed(12)) + 0));
const revolution = (points, smooth) => ({ shape: "revolution", points, smooth });
const diffuser = { shape: "diffuser", prime: 7, designFrequency: 245, wellWidth: 0.3, height: 1, depth: 0.6 };
const silencer = (...components) => ({ shape: "silencer", components });
const pipe = { type: "pipe", radius: 0.2, length: 0.5 };
const can = {
  type: "expansion",
  length: 1,
  section: { shape: "rectangle", width: 1.4, height: 0.8 },
  inlet: { radius: 0.2, offset: [-0.3, 0] },
  outlet: { radius: 0.2, offset: [0.3, 0], end: "same" },
};
const study = (body, more) => ({ version: 1, kind: "exterior", frequency: 50, body, ...more });

/** A cylinder of radius 0.5 and length 3 as CAD exports it, with slivers from end to end. */
function slivers(sides = 48) {
  const ring = (x) => circle(sides, 2 * PI, (t) => [x, 0.5 * cos(t), 0.5 * sin(t)]).slice(0, sides);
  const triangles = Array.from({ length: sides }, (_, i) => {
    const j = (i + 1) % sides;
    const ends =
      i > 0 && j > 0
        ? [
            [0, j, i],
            [sides, sides + i, sides + j],
          ]
        : [];
    return [[i, j, sides + j], [i, sides + j, sides + i], ...ends];
  }).flat();
  return { shape: "mesh", vertices: [...ring(0), ...ring(3)], faces: [{ name: "all", triangles }] };
}

test.each([
  ["sphere", { shape: "sphere", radius: 1 }, 4 * PI, (4 * PI) / 3],
  ["ellipsoid", { shape: "ellipsoid", length: 1, width: 3, height: 2 }, 12.2205, PI],
  ["box", { shape: "box", length: 1, width: 2, height: 0.5 }, 7, 1],
  ["cylinder", { shape: "cylinder", radius: 0.5, length: 2 }, 2.5 * PI, PI / 2],
  ["disc", { shape: "disc", radius: 1 }, PI, 0],
  ["plate", { shape: "plate", width: 1, height: 2 }, 2, 0],
  ["diffuser", diffuser, 7.92, 1.26],
  [
    "cone, given backwards",
    revolution([
      [4 / 3, 0],
      [0, 1],
      [0, 0],
    ]),
    (8 * PI) / 3,
    (4 * PI) / 9,
  ],
  [
    "sphere through five points",
    revolution(
      circle(4, PI, (t) => [cos(t), sin(t)]),
      true,
    ),
    4 * PI,
    (4 * PI) / 3,
  ],
  [
    "torus",
    revolution(
      circle(6, 2 * PI, (t) => [0.4 * cos(t), 1 + 0.4 * sin(t)]),
      true,
    ),
    1.6 * PI ** 2,
    0.32 * PI ** 2,
  ],
  [
    "open tube",
    revolution([
      [0, 0.5],
      [1, 0.5],
      [2, 0.5],
    ]),
    2 * PI,
    PI / 3,
  ],
  ["reversing chamber", silencer(pipe, can, pipe), 6.64 + 0.4 * PI, 1.12 + 0.04 * PI],
  [
    "rectangular chain",
    silencer(
      { type: "duct", width: 1, height: 1, length: 1 },
      {
        type: "channel",
        height: 1,
        points: [
          [0, 0.5],
          [0, 1],
          [1, 1],
          [1, 0.5],
        ],
      },
    ),
    14,
    3,
  ],
  ["mesh of slivers", slivers(), 3.5 * PI, 0.75 * PI],
])("a %s has its area and volume, and its faces' names", (_, body, area, volume) => {
  const { faces, edges, area: stated } = factsOf(parseStudy(study(body)).body);
  const coarse = surfaceOf(body, 0.35);
  for (const surface of [coarse, refine(refine(coarse, [0, 7]), [1, 30])]) {
    const found = measure(surface);
    expect(Math.abs(found.area / area - 1)).toBeLessThan(0.005);
    expect(Math.abs(found.volume - volume)).toBeLessThan(0.007 * volume + 1e-12);
    expect(new Set(surface.regions)).toEqual(new Set(faces));
    expect(new Set(surface.facets.map(({ tag }) => tag))).toEqual(new Set(edges));
  }
  expect(Math.abs(stated / area - 1)).toBeLessThan(0.01);
});

test("a resonator's shell holds its pipe, neck and cavity", () => {
  const branch = {
    type: "helmholtz",
    radius: 0.2,
    neck: { radius: 0.1, length: 0.2 },
    cavity: { radius: 0.3, length: 0.4 },
  };
  const { volume } = measure(surfaceOf(silencer(branch), 0.2));
  expect(volume / (PI * (0.04 * 0.75 + 0.01 * 0.2 + 0.09 * 0.4))).toBeCloseTo(1, 1.7);
});

test("slivers become few and decent triangles", () => {
  const { cells, vertices } = surfaceOf(slivers(), 0.3);
  expect(cells.length).toBeLessThan((1.5 * 2 * 3.5 * PI) / 0.3 ** 2);
  const aspects = cells.map((cell) => {
    const [a, b, c] = cell.map((vertex) => vertices[vertex]);
    return Math.max(distance(a, b), distance(b, c), distance(c, a)) ** 2 / norm(areaNormal(a, b, c));
  });
  expect(Math.max(...aspects)).toBeLessThan(4);
});

test.each([{ shape: "sphere", radius: 1 }, { shape: "box", length: 2, width: 1, height: 1 }, slivers(16)])(
  "edges follow a cut across a $shape",
  (body) => {
    const { cells, vertices } = surfaceOf(body, 0.5, [{ from: [0.37, -9, -9], to: [9, 9, 9] }]);
    const straddles = (cell) =>
      [1, -1].every((sign) => cell.some((vertex) => sign * (vertices[vertex][0] - 0.37) > 1e-9));
    expect(cells.filter(straddles)).toEqual([]);
  },
);

test("the wells are those of Hargreaves and Cox", () => {
  expect([...wellDepthsOf(diffuser, 343).values()]).toEqual(
    [2, 4, 1, 0, 1, 4, 2].map((n) => expect.closeTo(n / 10, 9)),
  );
});

test("a source inside a mended mesh is reproduced outside, and the mending is reported", () => {
  const body = slivers();
  body.faces[0].triangles[5].reverse();
  const patches = [{ velocity: { type: "inner-source", position: [1.2, 0.1, 0] } }];
  const { exactError, warnings } = solve(study(body, { patches, solver: { elementSize: 0.7 } }));
  expect(exactError).toBeLessThan(0.02);
  expect(warnings).toContainEqual(
    expect.objectContaining({ code: "mesh-mended", message: expect.stringContaining("1 triangle") }),
  );
});

test.each([
  [
    revolution([
      [0, 0],
      [1, -1],
      [2, 0],
    ]),
    /points\[1\]: r is -1/,
  ],
  [
    revolution([
      [0, 0],
      [2, 1],
      [0, 1],
      [2, 0.1],
    ]),
    /meets itself/,
  ],
  [{ ...diffuser, prime: 9 }, /such as 11/],
  [{ ...slivers(3), vertices: slivers(3).vertices.slice(1) }, /from 0 to 4/],
  [silencer(pipe, { ...pipe, radius: 0.1 }), /body.components\[1\].radius/],
])("an impossible body is refused by name: %#", (body, message) => {
  expect(() => parseStudy(study(body))).toThrow(message);
});

test("a mesh that would be too large is refused before it is made", () => {
  expect(() => surfaceOf(slivers(), 1e-4)).toThrow(/more than 400000 triangles/);
});
