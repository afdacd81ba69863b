import { boxAround, minus, times } from "../../geometry/surface/vector";
import { closureFault, type MeshBody } from "../../studies/exterior/body/imported";
import { counted, mend, type Mended, type Soup } from "../../studies/exterior/body/mend";
import { WHOLE_FACE } from "../../studies/exterior/body/outline";
import { InputError } from "../../studies/problems";
import { millimetres, tidy } from "../../studies/wording";
import { decodeText } from "../text";
import { readGmsh } from "./gmsh";
import type { RawMesh } from "./mesh-text";
import { readObj } from "./obj";
import { checkSize, choicesOf, converse, refuse, type Answers, type Dialogue, type Reading } from "./reading";
import { METRES, UNITS } from "./shape";
import { isBinaryStl, readBinaryStl, readTextStl } from "./stl";

export type { MeshBody };

const MOST_ITEMS = 200_000;
const MOST_FACES = 1000;
const LONGEST_NAME = 200;
const FARTHEST = 1e4;

function parseMesh(data: Uint8Array | string, notes: string[]): RawMesh {
  if (typeof data !== "string") {
    const start = new TextDecoder().decode(data.subarray(0, 200));
    if (/\$MeshFormat\s+\S+\s+1\s/.test(start)) return readGmsh(data, notes);
    if (isBinaryStl(data)) return readBinaryStl(data);
  }
  const text = decodeText(data);
  if (text.includes("$MeshFormat")) return readGmsh(new TextEncoder().encode(text.replace(/\r\n?/g, "\n")), notes);
  if (/^[ \t]*facet\s/im.test(text)) return readTextStl(text);
  if (/^[ \t]*v\s/im.test(text)) return readObj(text);
  return refuse("The file holds no STL, OBJ or Gmsh mesh. Export the body's surface in one of those formats.");
}

/** A file's faults are not those of a study's field. */
function mendFile(soup: Soup): Mended {
  try {
    return mend(soup);
  } catch (error) {
    if (error instanceof InputError) refuse(error.problems[0].message);
    throw error;
  }
}

function isSheetOf(mended: Mended, dialogue: Dialogue): boolean {
  const { holes } = mended;
  if (!holes) return false;
  const choices = choicesOf({
    sheet: "A thin sheet, with fluid on both sides",
    solid: "A solid, which should be closed",
  });
  const isSheet = dialogue.ask({ id: "surface", text: `${holes} What is it?`, choices }) === "sheet";
  const fault = closureFault(mended, isSheet, "say so");
  return fault ? refuse(fault) : isSheet;
}

function facesOf({ triangles }: Soup, notes: string[]): MeshBody["faces"] {
  const faces = new Map<string, number[][]>();
  for (const { face, nodes } of triangles) {
    const name = face.slice(0, LONGEST_NAME) || WHOLE_FACE;
    const list = faces.get(name) ?? [];
    faces.set(name, list);
    list.push([...nodes]);
  }
  if (faces.size <= MOST_FACES) return [...faces].map(([name, list]) => ({ name, triangles: list }));
  notes.push(`The file names ${faces.size} faces, which is over ${MOST_FACES}, so they were made one.`);
  return [{ name: WHOLE_FACE, triangles: [...faces.values()].flat() }];
}

/** An STL, OBJ or Gmsh file as the `body` of an exterior study, mended and in metres. */
export function readMesh(data: Uint8Array | string, answers: Answers = {}): Reading<MeshBody> {
  return converse(answers, (dialogue) => {
    checkSize(data);
    const { notes } = dialogue;
    const { vertices, triangles } = parseMesh(data, notes);
    if (triangles.length === 0) refuse("The file holds no triangles. Mesh the body's surface before you export it.");
    const used = triangles.flatMap(({ nodes }) => nodes.map((node) => vertices[node]));
    const { from, to } = boxAround(used);
    const extents = minus(to, from);
    const text = `The mesh measures ${extents.map((extent) => tidy(extent, 4)).join(" by ")}. In what unit?`;
    const metres = METRES[dialogue.ask({ id: "length-unit", text, choices: choicesOf(UNITS) })];
    if (![...from, ...to].every((x) => Math.abs(x * metres) <= FARTHEST))
      refuse(`The mesh reaches beyond ${FARTHEST} m. Check its unit and its origin.`);
    if (triangles.length > MOST_ITEMS || new Set(used).size > MOST_ITEMS)
      refuse(`The mesh has over ${MOST_ITEMS} triangles or vertices. Export it with a coarser tolerance.`);

    const mended = mendFile({ vertices: vertices.map((point) => times(point, metres)), triangles });
    const isSheet = isSheetOf(mended, dialogue);
    const faces = facesOf(mended, notes);
    notes.push(
      ...mended.repairs,
      `The mesh measures ${extents.map((extent) => millimetres(tidy(extent * metres, 4))).join(" by ")}, and has ` +
        `${counted(mended.triangles.length, "triangle")} in ${counted(mended.parts, isSheet ? "sheet" : "closed surface")}.`,
    );
    return {
      shape: "mesh",
      vertices: mended.vertices.map(([x, y, z]) => [tidy(x, 11), tidy(y, 11), tidy(z, 11)]),
      faces,
      ...(isSheet && { sheet: true }),
    };
  });
}
