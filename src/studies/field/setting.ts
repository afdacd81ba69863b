import { locator } from "../../geometry/locate";
import type { Mesh, Point } from "../../geometry/mesh";
import { cached, digestOf, keyOf } from "../cache";
import { ductPotentialFlow, openPotentialFlow, type Stream } from "./flow/potential";
import { uniformFlow } from "./flow/state";
import { streamedFlow } from "./flow/streamed";
import type { OpenGeometry } from "./fields";
import { withFoam } from "./mesh/foam-blocks";
import { type DuctPlan, mappedMesh } from "./mesh/mapped";
import { endSection, type Outline } from "./mesh/outline";
import { type MeshPlan, TooFineError } from "./mesh/plan";
import { openMesh, steppedMesh } from "./mesh/unstructured";
import { type End, END_TAGS, FLUID, type Setting } from "./model";
import { type FieldStudy, hasSwirl } from "./schema";
import { shellCellSize } from "./shell/limits";
import { foamWavelength, geometricSizes, type Survey, surveyOf, wavelengthsOf } from "./sizing";
import { modeSourcesOf } from "./sources";
import { stretchesOf } from "./stretches";

export interface Fineness {
  /** The polynomial order of the pressure or potential. */
  order: number;
  /** The highest that the mesh must serve; the study's if absent. */
  frequency?: number;
  /** One size for all cells of gas. If absent, it follows the wavelengths and the geometry. */
  elementSize?: number;
  /** Divides the sizes of all cells; 1 if absent. */
  density?: number;
  /** How many times the cells shrink towards edges, corners and point sources; by the order if absent. */
  rings?: number;
  /** Whether a straight, rigid pipe is added to an end that has too little; true if absent. */
  hasLeadIns?: boolean;
  /** A mesh with more cells is refused, before anything is solved on it. */
  mostCells?: number;
}

type Domain = Pick<Setting, "mesh" | "flow" | "ends" | "layers" | "locate">;

const CELLS_PER_WAVE = 2;
/** Steeper walls shear a mapped mesh too much. */
const STEEPEST = 2.5;
const BYTES_PER_CELL = 2500;

/** Rounds down to a sixth of an octave, so that most moves of a slider keep the mesh. */
const rounded = (size: number): number => 2 ** (Math.floor(6 * Math.log2(size)) / 6);

/** Where the gas stops: far enough from all that disturbs the flow or the modes. */
function spanOf(outline: Outline, { stretches, sources }: MeshPlan, hasFlow: boolean): [number, number] {
  const sloped = [outline.wall, outline.hub].flatMap(({ points }) =>
    points.flatMap(([x, y], i) => (i > 0 && y !== points[i - 1][1] ? [points[i - 1][0], x] : [])),
  );
  const others = [...stretches.flatMap(({ from, to }) => [from, to]), ...sources.map(([x]) => x)];
  const [first, last] = [outline.start, outline.end].map((x, end) => {
    const [inner, outer] = endSection(outline, end);
    const lacking = (places: number[], gaps: number): number[] =>
      places.map((place) => gaps * (outer - inner) - Math.abs(place - x));
    const lead = Math.max(0, ...lacking(sloped, hasFlow ? 1 : 0.5), ...lacking(others, 0.5));
    return lead < 0.05 * (outer - inner) ? 0 : lead;
  });
  return [outline.start - first, outline.end + last];
}

function endsOf(mesh: Mesh, outline: Outline, span: DuctPlan["span"]): Omit<End, "stateAt" | "isUniform">[] {
  return END_TAGS.map((tag, end) => {
    const [inner, outer] = endSection(outline, end);
    const sides = mesh.facets.filter((facet) => facet.tag === tag);
    const vertices = new Set(sides.flatMap(({ cell, side }) => [side, (side + 1) % 3].map((i) => mesh.cells[cell][i])));
    const breaks = [...vertices].map((vertex) => mesh.vertices[vertex][1]).sort((a, b) => a - b);
    const reference = end === 0 ? outline.start : outline.end;
    return { tag, x: span[end], reference, outward: end === 0 ? -1 : 1, inner, outer, breaks };
  });
}

function lazyLocator(mesh: Mesh): Setting["locate"] {
  let locate: Setting["locate"] | undefined;
  const isFluid = (cell: number): boolean => FLUID.some((region) => region === mesh.regions[cell]);
  return (point) => (locate ??= locator(mesh, [...mesh.cells.keys()].filter(isFluid)))(point);
}

function ductMesh(outline: Outline, plan: DuctPlan): Mesh {
  const isSteep = [outline.wall, outline.hub].some(({ points }) =>
    points.some(([x, y], i) => i > 0 && Math.abs(y - points[i - 1][1]) > STEEPEST * (x - points[i - 1][0])),
  );
  const isMapped = !isSteep || outline.isSmooth || plan.layers !== undefined;
  return withFoam(isMapped ? mappedMesh(outline, plan) : steppedMesh(outline, plan), plan);
}

function ductDomain(study: FieldStudy, survey: Survey, outline: Outline, plan: DuctPlan, stream: Stream): Domain {
  const { gas, inlet } = survey;
  const { span, thickness } = plan;
  const { mesh } = stream;
  const swirl = hasSwirl(study.flow) ? (study.flow?.swirl?.model ?? "complete") : undefined;
  const { flow, endState } = inlet
    ? streamedFlow(outline, mesh, inlet, swirl)
    : outline.isStraight || stream.mach === 0
      ? uniformFlow({ u: stream.mach * gas.soundSpeed, rotation: 0, density: gas.density, soundSpeed: gas.soundSpeed })
      : ductPotentialFlow(stream, outline);
  const ends = endsOf(mesh, outline, span).map((end, i) => ({
    ...end,
    stateAt: (y: number) => endState(i, y),
    isUniform: !inlet,
  }));
  const layers =
    thickness > 0 ? { left: span[0], right: span[1], bottom: -Infinity, top: Infinity, thickness } : undefined;
  return { mesh, flow, ends, layers, locate: lazyLocator(mesh) };
}

function openDomain(geometry: OpenGeometry, plan: MeshPlan, stream: Stream): Domain {
  const { box, body } = geometry;
  const { mesh, gas, mach } = stream;
  const isAxisymmetric = geometry.symmetry !== "plane";
  const [left, right, top] = [box.from[0], box.to[0], box.to[1]];
  const layers = { left, right, bottom: isAxisymmetric ? -Infinity : box.from[1], top, thickness: plan.thickness };
  const domain = { mesh, ends: [], layers, locate: lazyLocator(mesh) };
  if (!body || mach === 0)
    return { ...domain, flow: uniformFlow({ u: mach * gas.soundSpeed, rotation: 0, ...gas }).flow };
  const points: readonly Point[] = body.shape === "circle" ? [body.centre ?? [0, 0]] : body.points;
  const [x, y] = [0, 1].map((axis) => points.reduce((sum, point) => sum + point[axis] / points.length, 0));
  return { ...domain, flow: openPotentialFlow(stream, layers, [x, y], isAxisymmetric) };
}

/** The greatest sizes of the cells of gas, along the flow and across it. */
export function cellSizes(study: FieldStudy, survey: Survey, fineness: Fineness): [along: number, across: number] {
  const { elementSize, frequency = study.frequency, density = 1 } = fineness;
  const [waves, shapes] = [wavelengthsOf(study, survey, frequency), geometricSizes(study, survey)];
  const sizeFor = (way: "along" | "across"): number =>
    (elementSize ?? Math.min(rounded(waves[way] / CELLS_PER_WAVE), shapes[way])) / density;
  return [sizeFor("along"), sizeFor("across")];
}

/** Meshes a checked study, and lays its mean flow on the mesh. Both are cached by what they depend on. */
export function settingOf(study: FieldStudy, fineness: Fineness): Setting {
  const { geometry } = study;
  const { order, frequency = study.frequency, density = 1, elementSize } = fineness;
  const survey = surveyOf(study);
  const { gas, outline, inlet } = survey;
  const mach = study.flow?.mach ?? 0;
  const stretches = stretchesOf(study, gas, inlet?.meanMach ?? mach);
  const points = (study.sources ?? []).filter((source) => source.type === "point");
  const [along, across] = cellSizes(study, survey, fineness);
  const wallSizes = stretches.map(({ given: { foam, shell } }) => {
    const size = foam ? foamWavelength(foam, gas, frequency) / 1.5 : shell && shellCellSize(shell, frequency);
    return size ? Math.min(along, (elementSize ?? rounded(size)) / density) : Infinity;
  });
  const isSlipping = mach !== 0 && !study.flow?.profile;
  const rings = fineness.rings ?? Math.min(isSlipping ? 4 : 2, isSlipping ? order - 1 : order >> 1);
  const thickness = !outline ? 2 * along * density : study.ends === "absorbing" ? 4 * along * density : 0;
  const plan = {
    along,
    across,
    rings,
    stretches,
    wallSizes,
    thickness,
    sources: points.map(({ position }) => position),
  };
  const span =
    outline &&
    (fineness.hasLeadIns === false ? ([outline.start, outline.end] as const) : spanOf(outline, plan, mach !== 0));

  const isAxisymmetric = geometry.symmetry !== "plane";
  const measure = isAxisymmetric ? (y: number): number => 2 * Math.PI * y : (): number => 1;
  const azimuthalOrder = study.order ?? 0;
  const places = stretches.map(({ on, given, admittance }) => [
    on,
    given.from,
    given.to,
    given.foam?.thickness,
    !admittance,
    !given.shell,
  ]);
  const key = digestOf(
    keyOf(geometry, study.flow, study.gas, order, azimuthalOrder, span, { ...plan, stretches: places }),
  );
  const admitted = (mesh: Mesh): Mesh => {
    if (mesh.cells.length <= (fineness.mostCells ?? Infinity)) return mesh;
    throw new TooFineError(`its ${mesh.cells.length} elements of order ${order} would not fit in memory`);
  };
  const build = (): Domain => {
    const streamOn = (mesh: Mesh): Stream => ({ mesh: admitted(mesh), order, gas, mach, measure });
    if (!outline || !span)
      return openDomain(geometry as OpenGeometry, plan, streamOn(openMesh(geometry as OpenGeometry, plan)));
    const ductPlan = { ...plan, span, layers: inlet?.marks };
    return ductDomain(study, survey, outline, ductPlan, streamOn(ductMesh(outline, ductPlan)));
  };
  const domain = cached(`field domain ${key}`, build, ({ mesh }) => BYTES_PER_CELL * mesh.cells.length);
  admitted(domain.mesh);
  const pointSources = points.map(({ position, strength = [0.001, 0] as const }) => ({
    position,
    strength,
    place: domain.locate(position),
  }));
  const modeSources = modeSourcesOf(study);
  return { ...domain, key, order, isAxisymmetric, azimuthalOrder, measure, gas, stretches, modeSources, pointSources };
}
