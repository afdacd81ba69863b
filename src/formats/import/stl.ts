import type { Point3 } from "../../geometry/surface/surface";
import { quote } from "../../studies/wording";
import { eachLine, pointOf, type RawMesh } from "./mesh-text";
import { refuse } from "./reading";

const HEADER = 84;
const RECORD = 50;

const viewOf = (data: Uint8Array): DataView => new DataView(data.buffer, data.byteOffset, data.length);

/** By its count of triangles, whose last byte is 0 as no text's is. Many binary files begin with "solid" too. */
export function isBinaryStl(data: Uint8Array): boolean {
  if (data.length < HEADER) return false;
  if (data.length === HEADER + RECORD * viewOf(data).getUint32(80, true)) return true;
  const isWideText = data.subarray(2, HEADER).every((byte, i) => (byte === 0) === (data[2 + (i % 2)] === 0));
  return data[HEADER - 1] === 0 && !(isWideText && (data[2] === 0) !== (data[3] === 0));
}

/** The format repeats each vertex in every triangle, which is no fault to report. */
function sharing(mesh: RawMesh): (point: Point3) => number {
  const numbers = new Map<string, number>();
  return (point) => {
    const key = point.join();
    const number = numbers.get(key) ?? mesh.vertices.push(point) - 1;
    numbers.set(key, number);
    return number;
  };
}

export function readBinaryStl(data: Uint8Array): RawMesh {
  const view = viewOf(data);
  const held = Math.floor((data.length - HEADER) / RECORD);
  // A writer that streams may leave the count at 0.
  const count = view.getUint32(80, true) || held;
  if (count !== held)
    refuse(
      `As a binary STL file it should hold ${count} triangles, but it has room for ${held}. Export or copy it again.`,
    );
  const mesh: RawMesh = { vertices: [], triangles: [] };
  const numberOf = sharing(mesh);
  for (let i = 0; i < count; i++) {
    const nodes = [1, 2, 3].map((corner) => {
      const [x, y, z] = [0, 4, 8].map((offset) => view.getFloat32(HEADER + RECORD * i + 12 * corner + offset, true));
      if (!Number.isFinite(x + y + z))
        refuse(`Triangle ${i + 1} has a corner that is no number. Export the mesh again.`);
      return numberOf([x, y, z]);
    });
    mesh.triangles.push({ face: "", nodes });
  }
  return mesh;
}

/** Each solid is a face. The stated normals are ignored, as the order of the corners says the same. */
export function readTextStl(text: string): RawMesh {
  const mesh: RawMesh = { vertices: [], triangles: [] };
  const numberOf = sharing(mesh);
  let face = "";
  let nodes: number[] = [];
  let last = "";
  eachLine(text, ([first, ...rest], line) => {
    const word = first.toLowerCase();
    if (word === "solid") face = rest.join(" ");
    else if (word === "vertex") nodes.push(numberOf(pointOf(rest, line)));
    else if (word === "endloop") {
      if (nodes.length !== 3)
        refuse(`The facet that ends on line ${line} has ${nodes.length} corners, not 3. Export the mesh again.`);
      mesh.triangles.push({ face, nodes });
      nodes = [];
    } else if (!["facet", "outer", "endfacet", "endsolid"].includes(word)) {
      if (last === "" || last === "endsolid" || word === "color" || word.startsWith("#")) return;
      refuse(`Line ${line} begins with ${quote(first)}, which is no word of an STL file. Export the mesh again.`);
    }
    last = word;
  });
  if (last !== "endsolid") refuse('The STL file stops before its "endsolid". Export or copy it again.');
  return mesh;
}
