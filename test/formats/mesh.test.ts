import { expect, test } from "vitest";
import { readMesh } from "../../src/formats/import/mesh";
import { areaNormal, dot } from "../../src/geometry/surface/vector";
import { InputError } from "../../src/studies/problems";

const METRES = { "length-unit": "m" };
const CORNERS = [
  [0, 0, 0],
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
];
const SIDES = [
  [0, 2, 1],
  [0, 1, 3],
  [0, 3, 2],
  [1, 2, 3],
];

const volumeOf = ({ vertices, faces }) =>
  faces
    .flatMap(({ triangles }) => triangles)
    .reduce((sum, nodes) => {
      const [a, b, c] = nodes.map((node) => vertices[node]);
      return sum + dot(a, areaNormal(a, b, c)) / 6;
    }, 0);

const obj = (corners, sides) =>
  [
    ...corners.map((point) => `v ${point.join(" ")}`),
    ...sides.map((side) => `f ${side.map((i) => `${i - corners.length}//1`).join(" ")}`),
    "",
  ].join("\n");

const facet = (side) =>
  `facet normal 0 0 0\nouter loop\n${side.map((i) => `vertex ${CORNERS[i].join(" ")}\n`).join("")}endloop\nendfacet\n`;
const textStl = `solid part\n${SIDES.map(facet).join("")}endsolid part\n`;

/** Strings are text; [type, ...values] are numbers, as bytes or as a line. */
function pack(isBinary, ...parts) {
  const types = { int: Int32Array, real: Float64Array, single: Float32Array, size: BigUint64Array };
  return Buffer.concat(
    parts.map((part) => {
      if (typeof part === "string") return Buffer.from(part);
      const [type, ...values] = part;
      return Buffer.from(
        isBinary ? types[type].from(type === "size" ? values.map(BigInt) : values).buffer : `${values.join(" ")}\n`,
      );
    }),
  );
}

const binaryStl = pack(
  true,
  "solid".padEnd(80),
  ["int", 4],
  ...SIDES.flatMap((side) => [["single", 0, 0, 0, ...side.flatMap((i) => CORNERS[i])], "\0\0"]),
);

const header = (version, isBinary) => [
  `$MeshFormat\n${version} ${Number(isBinary)} 8\n`,
  ...(isBinary ? [["int", 1], "\n"] : []),
  '$EndMeshFormat\n$PhysicalNames\n1\n2 7 "the floor"\n$EndPhysicalNames\n',
];

/** One tetrahedron, and a named triangle on it. */
const gmsh2 = (isBinary) =>
  pack(
    isBinary,
    ...header(2.2, isBinary),
    "$Nodes\n4\n",
    ...CORNERS.flatMap((point, i) => [
      ["int", 11 + i],
      ["real", ...point],
    ]),
    "\n$EndNodes\n$Elements\n2\n",
    ["int", ...(isBinary ? [2, 1, 2, 1] : [1, 2, 2]), 7, 1, 11, 12, 13],
    ["int", ...(isBinary ? [4, 1, 2, 2] : [2, 4, 2]), 0, 1, 11, 12, 13, 14],
    "\n$EndElements\n",
  );

const gmsh4 = (isBinary) =>
  pack(
    isBinary,
    ...header(4.1, isBinary),
    "$Entities\n",
    ["size", 0, 0, 1, 0],
    ["int", 3],
    ["real", 0, 0, 0, 1, 1, 0],
    ["size", 1],
    ["int", 7],
    ["size", 0],
    "\n$EndEntities\n$Nodes\n",
    ["size", 1, 4, 11, 14],
    ["int", 3, 1, 0],
    ["size", 4, 11, 12, 13, 14],
    ["real", ...CORNERS.flat()],
    "\n$EndNodes\n$Elements\n",
    ["size", 2, 2, 1, 2],
    ["int", 2, 3, 2],
    ["size", 1, 1, 11, 12, 13],
    ["int", 3, 1, 4],
    ["size", 1, 2, 11, 12, 13, 14],
    "\n$EndElements\n",
  );

const FILES = [
  ["text STL", Buffer.from(textStl), ["part"]],
  ["UTF-16 STL", Buffer.from(`\ufeff${textStl}`, "utf16le"), ["part"]],
  ["binary STL", binaryStl, ["surface"]],
  ["OBJ", Buffer.from(`g hull\n${obj(CORNERS, SIDES)}`), ["hull"]],
  ...[false, true].flatMap((isBinary) =>
    [gmsh2, gmsh4].map((write) => [`${write.name}, binary ${isBinary}`, write(isBinary), ["the floor", "surface"]]),
  ),
];

test.each(FILES)("%s gives the tetrahedron once its unit is known", (_, data, names) => {
  expect(readMesh(data).questions).toMatchObject([{ id: "length-unit" }]);
  const { value } = readMesh(data, { "length-unit": "cm" });
  expect(volumeOf(value) * 6e6).toBeCloseTo(1, 9);
  expect(value.faces.map(({ name }) => name)).toEqual(names);
});

test.each(FILES)("%s, cut short or damaged, is read or refused", (_, data) => {
  const damaged = [...data.keys()].flatMap((i) => [
    data.subarray(0, i),
    Buffer.from(data).fill((37 * i) % 256, i, i + 1),
  ]);
  const crashes = damaged.flatMap((bytes) => {
    try {
      return /null/.test(JSON.stringify(readMesh(bytes, METRES))) ? ["not a number"] : [];
    } catch (error) {
      return error instanceof InputError ? [] : [error];
    }
  });
  expect(crashes).toEqual([]);
});

test("a second-order tetrahedron keeps the middles of its sides", () => {
  const middles = [
    [0, 1],
    [1, 2],
    [0, 2],
    [0, 3],
    [2, 3],
    [1, 3],
  ].map(([a, b]) => CORNERS[a].map((x, i) => (x + CORNERS[b][i]) / 2));
  const nodes = [...CORNERS, ...middles].map((point, i) => `${i + 1} ${point.join(" ")}\n`).join("");
  const file = `${header(2.2, false).join("")}$Nodes\n10\n${nodes}$EndNodes\n$Elements\n1\n1 11 0 1 2 3 4 5 6 7 8 9 10\n$EndElements\n`;
  const { vertices, faces } = readMesh(file, METRES).value;
  expect(faces[0].triangles).toHaveLength(4);
  for (const triangle of faces[0].triangles)
    for (const side of [0, 1, 2])
      expect(vertices[triangle[side + 3]]).toEqual(
        vertices[triangle[side]].map((x, i) => (x + vertices[triangle[(side + 1) % 3]][i]) / 2),
      );
});

test("a concave face is cut inside its outline", () => {
  const plan = [
    [2, 0],
    [2, 1],
    [1, 1],
    [1, 2],
    [0, 2],
    [0, 0],
  ];
  const walls = plan.map((_, i) => [i, (i + 1) % 6, 6 + ((i + 1) % 6), 6 + i]);
  const file = obj(
    [0, 1].flatMap((z) => plan.map((point) => [...point, z])),
    [[5, 4, 3, 2, 1, 0], [6, 7, 8, 9, 10, 11], ...walls],
  );
  const { vertices, faces } = readMesh(file, METRES).value;
  const upwards = faces[0].triangles.map(
    (nodes) => Math.abs(areaNormal(...nodes.map((node) => vertices[node]))[2]) / 2,
  );
  expect(upwards.reduce((sum, area) => sum + area)).toBe(6);
});

const placed = (scale, shift) => CORNERS.map((point) => point.map((x) => scale * x + shift));

test("separate bodies are turned outwards, and a cavity inwards", () => {
  const insideOut = SIDES.map((side) => [...side].reverse());
  const { value, notes } = readMesh(
    obj(placed(6, 0), insideOut) + obj(placed(1, 1), SIDES) + obj(placed(2, 9), [insideOut[0], ...SIDES.slice(1)]),
    METRES,
  );
  expect(6 * volumeOf(value)).toBeCloseTo(216 - 1 + 8, 9);
  expect(notes[0]).toMatch(/Turned over 9 triangles/);
});

test("doubled vertices and triangles with no area are mended and reported", () => {
  const corners = [...CORNERS, [0, 0, 1 + 1e-8], [0.5, 0, 0]];
  const { value, notes } = readMesh(
    obj(corners, [SIDES[0], [0, 5, 3], [5, 1, 4], [0, 1, 5], [3, 4, 1], ...SIDES.slice(2)]),
    METRES,
  );
  expect(6 * volumeOf(value)).toBeCloseTo(1, 6);
  expect(notes.join(" ")).toMatch(/1 doubled vertex.*two corners at one point.*in line, at \[0.5, 0, 0\]/);
});

test("a hole is named, unless the mesh is a sheet", () => {
  const file = obj(CORNERS, SIDES.slice(1));
  expect(readMesh(file, METRES).questions).toMatchObject([{ id: "surface" }]);
  expect(() => readMesh(file, { ...METRES, surface: "solid" })).toThrow(/1 hole.*\[0.3333, 0.3333, 0\] m.*Close/);
  expect(readMesh(file, { ...METRES, surface: "sheet" }).value.sheet).toBe(true);
});

test.each([
  [obj([...CORNERS, [0, -1, -1]], [...SIDES, [0, 1, 4]]), /More than two triangles meet along 1 edge.*\[1, 0, 0\]/],
  [obj(CORNERS, SIDES) + obj(placed(1, 0.2), SIDES), /passes through itself/],
  [textStl.slice(0, -60), /stops before|Line \d+/],
  [binaryStl.subarray(0, 200), /should hold 4 triangles/],
  ["v 0 0 0\nf 1 2 3", /line 2/],
  ["$MeshFormat\n4 0 8\n", /version 4.1 or 2.2/],
])("what cannot be mended is refused: %#", (file, message) => {
  expect(() => readMesh(file, METRES)).toThrow(message);
});
