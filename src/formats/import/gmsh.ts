import type { Point3 } from "../../geometry/surface/surface";
import { quote } from "../../studies/wording";
import { GmshStream } from "./gmsh-stream";
import { surfaceOfElements, type GmshElement } from "./gmsh-surface";
import type { RawMesh } from "./mesh-text";
import { refuse } from "./reading";

/** The nodes of element types 1 to 31. */
const NODE_COUNTS = [
  2, 3, 4, 4, 8, 6, 5, 3, 6, 9, 10, 27, 18, 14, 1, 8, 20, 15, 13, 9, 10, 12, 15, 15, 21, 4, 5, 6, 20, 35, 56,
];

interface Contents {
  /** Both by dimension and number, as "2 7". */
  names: Map<string, string>;
  groups: Map<string, number>;
  nodes: Map<number, Point3>;
  elements: GmshElement[];
}

const pointFrom = (stream: GmshStream): Point3 => [stream.real(), stream.real(), stream.real()];

function nodeCountOf(stream: GmshStream, type: number): number {
  if (type >= 1 && type <= NODE_COUNTS.length) return NODE_COUNTS[type - 1];
  return stream.fail(`has elements of the unknown type ${type} (use orders 1 or 2)`);
}

/** Version 2 gives its counts as a line of text. */
function countLine(stream: GmshStream): number {
  const count = stream.written();
  if (stream.isBinary) stream.line();
  return count;
}

function readNames(stream: GmshStream, { names }: Contents): void {
  stream.list(stream.written(), () =>
    names.set(`${stream.written()} ${stream.written()}`, stream.line().replace(/^"|"$/g, "")),
  );
}

function readEntities(stream: GmshStream, { groups }: Contents): void {
  const counts = stream.list(4, () => stream.size());
  counts.forEach((count, dimension) =>
    stream.list(count, () => {
      const tag = stream.int();
      stream.list(dimension ? 6 : 3, () => stream.real());
      const physical = stream.list(stream.size(), () => stream.int());
      if (physical.length > 0) groups.set(`${dimension} ${tag}`, Math.abs(physical[0]));
      if (dimension) stream.list(stream.size(), () => stream.int());
    }),
  );
}

function readNodes2(stream: GmshStream, { nodes }: Contents): void {
  stream.list(countLine(stream), () => nodes.set(stream.int(), pointFrom(stream)));
}

function readElements2(stream: GmshStream, { elements }: Contents): void {
  let [type, left, tags] = [0, 0, 0];
  stream.list(countLine(stream), () => {
    if (stream.isBinary && left-- <= 0) [type, left, tags] = [stream.int(), stream.int() - 1, stream.int()];
    stream.int();
    if (!stream.isBinary) [type, tags] = [stream.int(), stream.int()];
    const [group = 0] = stream.list(tags, () => stream.int());
    elements.push({ type, group, nodes: stream.list(nodeCountOf(stream, type), () => stream.int()) });
  });
}

function readNodes4(stream: GmshStream, { nodes }: Contents): void {
  const [blocks] = stream.list(4, () => stream.size());
  stream.list(blocks, () => {
    const [dimension, , isParametric] = stream.list(3, () => stream.int());
    for (const tag of stream.list(stream.size(), () => stream.size())) {
      nodes.set(tag, pointFrom(stream));
      if (isParametric) stream.list(dimension, () => stream.real());
    }
  });
}

function readElements4(stream: GmshStream, { elements, groups }: Contents): void {
  const [blocks] = stream.list(4, () => stream.size());
  stream.list(blocks, () => {
    const [dimension, entity, type] = stream.list(3, () => stream.int());
    const group = groups.get(`${dimension} ${entity}`) ?? 0;
    stream.list(stream.size(), () => {
      stream.size();
      elements.push({ type, group, nodes: stream.list(nodeCountOf(stream, type), () => stream.size()) });
    });
  });
}

/** Reads the header, and returns the reader of each section that matters. */
function readFormat(stream: GmshStream): Map<string, (stream: GmshStream, contents: Contents) => void> {
  while (stream.line() !== "$MeshFormat");
  const [version, isBinary, sizeBytes] = [stream.written(), stream.written() === 1, stream.written()];
  if (Math.floor(version) !== 2 && version !== 4.1)
    refuse(`The file is in version ${version} of Gmsh's format. Save it as version 4.1 or 2.2.`);
  stream.line();
  Object.assign(stream, { isBinary, sizeBytes });
  if (isBinary) stream.isLittleEndian = stream.int() === 1;
  return new Map([
    ["$PhysicalNames", readNames],
    ["$Entities", readEntities],
    ["$Nodes", version < 3 ? readNodes2 : readNodes4],
    ["$Elements", version < 3 ? readElements2 : readElements4],
  ]);
}

/** Gmsh's formats 2.2 and 4.1. Each physical group of surfaces is a face. */
export function readGmsh(data: Uint8Array, notes: string[]): RawMesh {
  const stream = new GmshStream(data);
  const readers = readFormat(stream);
  const contents: Contents = { names: new Map(), groups: new Map(), nodes: new Map(), elements: [] };
  while (!stream.isDone) {
    const section = stream.line();
    const read = readers.get(section);
    if (!read) continue;
    stream.section = section;
    read(stream, contents);
    const end = stream.word();
    if (end !== `$End${section.slice(1)}`) stream.fail(`has ${quote(end)} after the last item`);
  }
  const numbers = new Map([...contents.nodes.keys()].map((tag, i) => [tag, i]));
  const numberOf = (tag: number): number =>
    numbers.get(tag) ?? refuse(`An element has node ${tag}, which the Gmsh file does not hold. Save it again.`);
  const vertices = [...contents.nodes.values()];
  const elements = contents.elements.map((element) => ({ ...element, nodes: element.nodes.map(numberOf) }));
  const nameOf = (group: number): string => contents.names.get(`2 ${group}`) ?? (group ? `group ${group}` : "");
  const triangles = surfaceOfElements(elements, vertices, notes);
  return { vertices, triangles: triangles.map(({ group, nodes }) => ({ face: nameOf(group), nodes })) };
}
