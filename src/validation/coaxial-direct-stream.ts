// One stream of a coaxial nozzle on the field study's scalar elements, with the sheets beside it held still.
import type { Patch } from "../fem/patch";
import { patternOf, placesOf } from "../fem/pattern";
import { lagrangeSpace, type Space } from "../fem/space";
import { locator } from "../geometry/locate";
import type { Mesh, Point } from "../geometry/mesh";
import { ROOM_AIR } from "../materials/gas";
import * as C from "../numerics/complex";
import type { Complex } from "../numerics/complex";
import { product } from "../numerics/dense";
import { addToEntry, entry, fromReal, type Matrix, select, transpose, zeros } from "../numerics/matrix";
import { addScaled } from "../numerics/real-matrix";
import { toDense } from "../numerics/sparse";
import { factorComplex, type SparseSolver } from "../numerics/sparse-lu";
import { uniformFlow } from "../studies/field/flow/state";
import { AXIS, type End, GAS, LAYER, type Layers, OUTER, type Setting } from "../studies/field/model";
import { layerValues } from "../studies/field/scalar/layer";
import { OPERATORS, volumeOf } from "../studies/field/scalar/operator";
import { portOf, rootsOf } from "../studies/field/scalar/port";
import { samplesOf } from "../studies/field/scalar/samples";
import { sectionOf } from "../studies/field/scalar/section";
import type { Stream } from "../studies/radiation/end";
import { FACES, MARGIN } from "./coaxial-direct-mesh";

export interface Problem {
  azimuthalOrder: number;
  ka: number;
  /** Of the elements. */
  order: number;
  layers: Layers;
  /** In the layers, a unit of length stands for this complex one. */
  ray: Complex;
}

/** A duct's mode as it crosses the inlet. */
export interface DuctWave {
  wavenumber: Complex;
  /** At the duct's lesser and greater radius. */
  pressures: Complex[];
}

/** A quadrature point of a face. */
export interface FacePoint {
  x: number;
  /** Its complex position and its share of complex length. */
  place: Complex;
  length: Complex;
  /** The pressure of each node's shape function, and the same at −ω, which is what a sheet's displacement loads. */
  nodes: { dof: number; pressure: Complex; tested: Complex }[];
}

export interface StreamModel {
  size: number;
  solve: SparseSolver;
  /** Of the incident mode. */
  load: Matrix;
  faces: FacePoint[][];
  incident?: DuctWave;
  /** By radial order, cut off or not. */
  returning(potential: Matrix): DuctWave[];
  pressureAt(potential: Matrix, point: Point): Complex;
}

function facePoints({ ka, layers, ray }: Problem, { velocity, density }: Stream, patch: Patch): FacePoint[] {
  return [...patch.x].map((x, q) => {
    const real = Math.max(layers.left, Math.min(layers.right, x));
    const rate = real === x ? C.ONE : ray;
    const nodes = [...patch.dofs].map((dof, node) => {
      const at = node * patch.x.length + q;
      const carried = C.divide([-density * velocity * patch.dx[at], 0], rate);
      const local: Complex = [0, density * ka * patch.value[at]];
      return { dof, pressure: C.subtract(carried, local), tested: C.add(carried, local) };
    });
    const [place, length] = [C.add([real, 0], C.scale(ray, x - real)), C.scale(rate, patch.weights[q])];
    return { x, place, length, nodes: nodes.filter(({ dof }) => dof >= 0) };
  });
}

function facesOf(problem: Problem, stream: Stream, space: Space): FacePoint[][] {
  return FACES.map((face) =>
    space.mesh.facets.flatMap((facet) => (facet.tag === face ? facePoints(problem, stream, space.trace(facet)) : [])),
  );
}

function settingOf(problem: Problem, stream: Stream, mesh: Mesh, radialOrder?: number): Setting {
  const state = { u: stream.velocity, rotation: 0, density: stream.density, soundSpeed: stream.soundSpeed };
  const breaks = mesh.vertices.filter(([x]) => x === -MARGIN).map(([, y]) => y);
  const span = { inner: Math.min(...breaks), outer: Math.max(...breaks), breaks };
  const inlet: End = {
    tag: "inlet",
    x: -MARGIN,
    reference: 0,
    outward: -1,
    ...span,
    stateAt: () => state,
    isUniform: true,
  };
  const cells = [...mesh.cells.keys()].filter((cell) => mesh.regions[cell] === GAS);
  return {
    key: "",
    mesh,
    order: problem.order,
    isAxisymmetric: true,
    azimuthalOrder: problem.azimuthalOrder,
    measure: (y) => y,
    gas: ROOM_AIR,
    flow: uniformFlow(state).flow,
    ends: mesh.facets.some(({ tag }) => tag === inlet.tag) ? [inlet] : [],
    stretches: [],
    modeSources: radialOrder === undefined ? [] : [{ end: 0, radialOrder, amplitude: C.ONE }],
    pointSources: [],
    locate: locator(mesh, cells),
  };
}

/** `radialOrder` is that of the mode that arrives in this stream, if one does. */
export function streamModel(problem: Problem, stream: Stream, mesh: Mesh, radialOrder?: number): StreamModel {
  const { ka, ray, layers } = problem;
  const [operator, setting] = [OPERATORS.goldstein, settingOf(problem, stream, mesh, radialOrder)];
  const space = lagrangeSpace(mesh, problem.order, { zeroOn: problem.azimuthalOrder === 0 ? [OUTER] : [OUTER, AXIS] });
  const section = setting.ends.map((end) => sectionOf(operator, setting, space, end)).at(0);
  const groups = [...space.dofs, section?.dofs].filter((dofs) => dofs !== undefined);
  const pattern = patternOf(space.size, groups);
  const values = volumeOf(operator, setting, pattern, space.within(GAS)).at(ka);
  const stretch = (depth: number): { rate: Complex; excess: Complex } =>
    depth > 0 ? { rate: ray, excess: C.scale(C.subtract(ray, C.ONE), depth) } : { rate: C.ONE, excess: C.ZERO };
  const layer = { pattern, domain: space.within(LAYER) };
  addScaled(values, 1, layerValues(operator, setting, layers, layer, ka, [0, 0], stretch));

  const load = zeros(space.size, 1);
  let incident: DuctWave | undefined;
  let returning: StreamModel["returning"] = () => [];
  if (section) {
    const { dofs, end, stiffness, drift, inertia } = section;
    const port = portOf(operator, setting, section, ka);
    const block = port.block();
    const byRows = transpose(block).data;
    placesOf(pattern, dofs).forEach((place, at) => {
      values[2 * place] += byRows[2 * at];
      values[2 * place + 1] += byRows[2 * at + 1];
    });
    const atWalls = fromReal(toDense(space.sampler([end.inner, end.outer].map((y): Point => [end.x, y]))));
    const shapes = product(select(atWalls, [0, 1], dofs), fromReal(section.shapes));
    const wavesOf = (nodal: Matrix, way: number): DuctWave[] => {
      const amplitudes = product(transpose(fromReal(section.loads)), nodal);
      return [...stiffness].map((square, n) => {
        const wavenumber = rootsOf(ka * drift[1].values[0], ka * ka * inertia[2].values[0] - square)[way];
        const shifted = C.subtract([ka, 0], C.scale(wavenumber, stream.velocity));
        const pressure = C.multiply(C.multiply([0, -stream.density], shifted), entry(amplitudes, n, 0));
        return { wavenumber, pressures: [0, 1].map((wall) => C.multiply(pressure, entry(shapes, wall, n))) };
      });
    };
    const entering = port.incident?.values ?? zeros(dofs.length, 1);
    if (port.incident) {
      const [{ flux }, answer] = [port.incident, product(block, entering)];
      dofs.forEach((dof, i) => addToEntry(load, dof, 0, C.add(entry(flux, i, 0), entry(answer, i, 0))));
      incident = wavesOf(entering, 0)[radialOrder ?? 0];
    }
    returning = (potential) => {
      const leaving = select(potential, dofs, [0]);
      addScaled(leaving.data, -1, entering.data);
      return wavesOf(leaving, 1);
    };
  }
  return {
    size: space.size,
    solve: factorComplex(pattern, values),
    load,
    faces: facesOf(problem, stream, space),
    incident,
    returning,
    pressureAt: (potential, point) => {
      const { pressure } = samplesOf({ operator, setting, space, omega: ka }, potential, [setting.locate(point)]);
      return [pressure[0], pressure[1]];
    },
  };
}
