import { quote } from "../../studies/wording";
import { eachLine, pointOf, type RawMesh } from "./mesh-text";
import { trianglesOfPolygon } from "./polygon-face";
import { refuse } from "./reading";

/** Wavefront OBJ. A face is named by its group, or else by its object, or else by its material. */
export function readObj(text: string): RawMesh {
  const vertices: RawMesh["vertices"] = [];
  const polygons: { face: string; nodes: number[]; line: number }[] = [];
  const names = { group: "", object: "", material: "" };
  let carried: string[] = [];
  eachLine(text.replace(/#.*/g, ""), (words, line) => {
    const all = [...carried, ...words];
    const isContinued = words[words.length - 1].endsWith("\\");
    carried = isContinued ? [...all.slice(0, -1), all[all.length - 1].slice(0, -1)].filter(Boolean) : [];
    if (isContinued) return;
    const [first, ...rest] = all;
    const word = first.toLowerCase();
    if (word === "v") vertices.push(pointOf(rest, line));
    else if (word === "g") names.group = rest.join(" ").replace(/^(default|\(null\))$/, "");
    else if (word === "o") [names.object, names.group] = [rest.join(" "), ""];
    else if (word === "usemtl") names.material = rest.join(" ");
    else if (word === "surf") refuse(`Line ${line} begins a free-form surface. Export the body as polygons.`);
    else if (word === "f") {
      const nodes = rest.map((corner) => {
        if (!/^[+-]?\d+(\/|$)/.test(corner))
          refuse(`Line ${line} has ${quote(corner)} for a vertex's number. Mend it, or export the mesh again.`);
        const number = parseInt(corner, 10);
        return number < 0 ? vertices.length + number : number - 1;
      });
      if (nodes.length < 3) refuse(`The face on line ${line} has under 3 corners. Export or copy the mesh again.`);
      polygons.push({ face: names.group || names.object || names.material, nodes, line });
    }
  });
  const triangles = polygons.flatMap(({ face, nodes, line }) => {
    if (nodes.some((node) => node < 0 || node >= vertices.length))
      refuse(
        `The face on line ${line} names a vertex that is not among the file's ${vertices.length}. Export it again.`,
      );
    return trianglesOfPolygon(nodes, vertices).map((corners) => ({ face, nodes: corners }));
  });
  return { vertices, triangles };
}
