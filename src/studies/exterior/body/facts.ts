import { pointAt } from "../../../geometry/curve";
import { boxAround as boxInPlane, distance } from "../../../geometry/plane";
import { sampleOutline, sectionPerimeter, type SectionShape } from "../../../geometry/section";
import type { Point3 } from "../../../geometry/surface/surface";
import { areaNormal, boxAround, norm, times, type Box3 } from "../../../geometry/surface/vector";
import { measureCasing } from "./casing";
import { wellCount, wellFace } from "./diffuser";
import { freeEndsOf, outlineOf, WHOLE_FACE } from "./outline";
import type { Body } from "./schema";

export interface BodyFacts {
  faces: string[];
  /** The names of a sheet's free edges. */
  edges: string[];
  isSheet: boolean;
  /** Of one side, and per metre of an endless body. Within 1 % where the body is curved. */
  area: number;
  /** `from` is the lowest corner. */
  box: Box3;
}

const BOX_FACES = ["+x", "-x", "+y", "-y", "+z", "-z"];
const SAMPLES = 32;

const centred = (extents: Point3): Box3 => ({ from: times(extents, -0.5), to: times(extents, 0.5) });
const boxArea = (x: number, y: number, z: number): number => 2 * (x * y + y * z + z * x);

function revolvedMeasures(body: Body): Pick<BodyFacts, "faces" | "area" | "box"> {
  const outline = outlineOf(body) ?? [];
  const points = outline.flatMap(({ curve }) =>
    Array.from({ length: SAMPLES + 1 }, (_, step) => pointAt(curve, step / SAMPLES)),
  );
  const { low, high } = boxInPlane(points);
  return {
    faces: [...new Set(outline.map(({ tag }) => tag))],
    area: points.slice(1).reduce((sum, b, i) => sum + Math.PI * (points[i][1] + b[1]) * distance(points[i], b), 0),
    box: { from: [low[0], -high[1], -high[1]], to: [high[0], high[1], high[1]] },
  };
}

function measuresOf(body: Body): Omit<BodyFacts, "isSheet" | "edges"> & { edges?: string[] } {
  switch (body.shape) {
    case "sphere":
      return { ...revolvedMeasures(body), area: 4 * Math.PI * body.radius ** 2 };
    case "cylinder":
    case "nacelle":
      return revolvedMeasures(body);
    case "disc":
      return { ...revolvedMeasures(body), edges: ["rim"] };
    case "revolution":
      return { ...revolvedMeasures(body), edges: freeEndsOf(body).map(({ name }) => name) };
    case "ellipsoid": {
      const { length, width, height } = body;
      // Thomsen's formula.
      const mean = [length * width, width * height, height * length].reduce((sum, part) => sum + part ** 1.6 / 3, 0);
      return { faces: [WHOLE_FACE], area: Math.PI * mean ** (1 / 1.6), box: centred([length, width, height]) };
    }
    case "box": {
      const { length, width, height } = body;
      return { faces: BOX_FACES, area: boxArea(length, width, height), box: centred([length, width, height]) };
    }
    case "plate": {
      const { width, height } = body;
      return { faces: [WHOLE_FACE], edges: BOX_FACES.slice(2), area: width * height, box: centred([0, width, height]) };
    }
    case "diffuser": {
      const { depth, height } = body;
      const width = wellCount(body) * body.wellWidth;
      return {
        faces: [...Array.from({ length: wellCount(body) }, (_, well) => wellFace(well)), ...BOX_FACES.slice(1)],
        area: boxArea(depth, width, height),
        box: { from: [-depth, -width / 2, -height / 2], to: [0, width / 2, height / 2] },
      };
    }
    case "endless": {
      const { section } = body;
      const shape: SectionShape =
        "radius" in section ? { shape: "circle", ...section } : { shape: "polygon", ...section };
      const box = boxAround(sampleOutline(shape).map(([x, y]) => [x, y, 0]));
      return { faces: [WHOLE_FACE], area: sectionPerimeter(shape), box };
    }
    case "silencer":
      return measureCasing(body.components);
    case "mesh": {
      const triangles = body.faces.flatMap((face) => face.triangles.map((nodes) => nodes.map((i) => body.vertices[i])));
      const whole = triangles.filter((nodes) => nodes.every(Boolean));
      return {
        faces: [...new Set(body.faces.map(({ name }) => name))],
        edges: body.sheet ? ["rim"] : [],
        area: whole.reduce((sum, [a, b, c]) => sum + norm(areaNormal(a, b, c)) / 2, 0),
        box: boxAround(whole.length ? whole.flat() : body.vertices),
      };
    }
  }
}

/** What can be said of a body without meshing it. */
export function factsOf(body: Body): BodyFacts {
  const { edges = [], ...measures } = measuresOf(body);
  return { ...measures, edges, isSheet: edges.length > 0 };
}
