import { patternOf, placesOf } from "../../../fem/pattern";
import { lagrangeSpace } from "../../../fem/space";
import type { Location } from "../../../geometry/locate";
import { add, type Complex, conjugate, multiply, ZERO } from "../../../numerics/complex";
import { product } from "../../../numerics/dense";
import { addToEntry, entry, type Matrix, select, zeros } from "../../../numerics/matrix";
import { addScaled } from "../../../numerics/real-matrix";
import type { SparseMatrix } from "../../../numerics/sparse";
import { factorComplex, type SparseSolver } from "../../../numerics/sparse-lu";
import { InputError, type Warning } from "../../problems";
import { AXIS, FLUID, GAS, LAYER, type Model, OUTER, type Setting, type Solution } from "../model";
import { layerValues } from "./layer";
import { OPERATORS, type ScalarEquations, volumeOf } from "./operator";
import { type Port, portOf } from "./port";
import { observerAt, pointLoad, samplesOf, type Scene, type Transfers, transfersOf, valuesOf } from "./samples";
import { type Section, sectionOf } from "./section";
import { facetsOf, type Wall, wallOf } from "./walls";

/** The answer of the transposed system to one microphone. */
export interface Adjoint {
  /** The pressure there from all the setting's sources, found without solving for their field. */
  pressure: Complex;
  sample(places: readonly Location[]): Transfers;
}

export interface ScalarModel extends Model {
  solve(frequency: number, setting: Setting): Solution & { potential(places: readonly Location[]): Complex[] };
  adjoint(frequency: number, setting: Setting, microphone: Location): Adjoint;
}

/** The system at one frequency. */
interface Assembly {
  scene: Scene;
  solve: SparseSolver;
  load: Matrix;
  /** The point sources' part of the load. */
  points: Matrix;
  ports: Port[];
  walls: Wall[];
  layer?: Float64Array;
}

function sumOfProducts(a: Matrix, b: Matrix, first: (value: Complex) => Complex): Complex {
  let sum = ZERO;
  for (let i = 0; i < a.rows; i++) sum = add(sum, multiply(first(entry(a, i, 0)), entry(b, i, 0)));
  return sum;
}

/** The power that a load gives to a potential. */
const workOf = (potential: Matrix, load: Matrix, omega: number): number =>
  (omega / 2) * sumOfProducts(potential, load, conjugate)[1];

function applied({ rows, rowStarts, columns }: SparseMatrix, values: Float64Array, { data }: Matrix): Matrix {
  const result = zeros(rows, 1);
  for (let i = 0; i < rows; i++) {
    for (let k = rowStarts[i]; k < rowStarts[i + 1]; k++) {
      result.data[2 * i] += values[2 * k] * data[2 * columns[k]] - values[2 * k + 1] * data[2 * columns[k] + 1];
      result.data[2 * i + 1] += values[2 * k] * data[2 * columns[k] + 1] + values[2 * k + 1] * data[2 * columns[k]];
    }
  }
  return result;
}

function spread(size: number, dofs: Int32Array, values: Matrix): Matrix {
  const result = zeros(size, 1);
  dofs.forEach((dof, i) => addToEntry(result, dof, 0, entry(values, i, 0)));
  return result;
}

function refuseStructures({ stretches }: Setting): void {
  const message = "The scalar operators take only walls that react locally. Use Galbrun's equations, or an impedance.";
  const problems = stretches.flatMap(({ given, path }) => (given.foam || given.shell ? [{ path, message }] : []));
  if (problems.length) throw new InputError(problems);
}

function missingModes({ modeSources }: Setting, sections: readonly Section[]): Warning[] {
  return modeSources
    .filter(({ end, radialOrder }) => radialOrder >= sections[end].dofs.length)
    .map(({ radialOrder }) => ({
      code: "unresolved-mode",
      path: ["sources"],
      message: `The mesh is too coarse to carry the mode of radial order ${radialOrder}, which is left out. Refine it.`,
    }));
}

/** Goldstein's or Pierce's operator on continuous elements. */
export function scalarModel(built: Setting, equations: ScalarEquations): ScalarModel {
  refuseStructures(built);
  const operator = OPERATORS[equations];
  const zeroOn = built.azimuthalOrder === 0 ? [OUTER] : [OUTER, AXIS];
  const space = lagrangeSpace(built.mesh, built.order, { region: FLUID, zeroOn });
  const sections = built.ends.map((end) => sectionOf(operator, built, space, end));
  const matched = built.layers ? [] : sections.map(({ dofs }) => dofs);
  const pattern = patternOf(space.size, [...space.dofs.flatMap((dofs) => (dofs ? [dofs] : [])), ...matched]);
  const places = matched.map((dofs) => placesOf(pattern, dofs));
  const volume = volumeOf(operator, built, pattern, space.within(GAS));
  const facets = new Map(built.stretches.map(({ tag }) => [tag, facetsOf(operator, built, { space, pattern }, tag)]));

  const assemble = (frequency: number, setting: Setting): Assembly => {
    const omega = 2 * Math.PI * frequency;
    const scene = { operator, setting, space, omega };
    const values = volume.at(omega);
    const points = pointLoad(scene);
    const load = { ...points, data: points.data.slice() };
    const walls = setting.stretches.map((stretch) => wallOf(facets.get(stretch.tag) ?? [], stretch, frequency));
    for (const wall of walls) wall.addTo(values, load);
    const ports = sections.map((section) => portOf(operator, setting, section, omega));
    const middles = ports.map(({ middle }) => middle);
    const layer =
      setting.layers &&
      layerValues(operator, setting, setting.layers, { pattern, domain: space.within(LAYER) }, omega, middles);
    if (layer) addScaled(values, 1, layer);

    // Whatever lies beyond an end acts on the outgoing sound alone, so its answer to the incident sound is given back.
    ports.forEach(({ block, incident }, end) => {
      const { dofs } = sections[end];
      const lift = (column: Matrix): Matrix => spread(space.size, dofs, column);
      if (incident) addScaled(load.data, 1, lift(incident.flux).data);
      if (layer) return incident && addScaled(load.data, 1, applied(pattern, layer, lift(incident.values)).data);
      const matrix = block();
      places[end].forEach((place, at) => {
        const [re, im] = entry(matrix, Math.floor(at / dofs.length), at % dofs.length);
        values[2 * place] += re;
        values[2 * place + 1] += im;
      });
      if (incident) addScaled(load.data, 1, lift(product(matrix, incident.values)).data);
    });
    return { scene, solve: factorComplex(pattern, values), load, points, ports, walls, layer };
  };

  return {
    unknowns: space.size,
    // The pattern and its plan take about as much as two more matrices.
    bytes: volume.bytes + 2 * pattern.values.byteLength,
    solve: (frequency, setting) => {
      const { scene, solve, load, points, ports, walls, layer } = assemble(frequency, setting);
      const potential = solve(load);
      const powers = walls.map((wall) => wall.powers(potential));
      const isOpen = layer && ports.length === 0;
      return {
        modes: ports.map((port, end) => port.modes(select(potential, sections[end].dofs, [0]))),
        power: {
          source: powers.reduce((sum, { source }) => sum + source, workOf(potential, points, scene.omega)),
          absorbed: powers.map(({ absorbed }) => absorbed),
          radiated: isOpen ? workOf(potential, applied(pattern, layer, potential), scene.omega) : 0,
        },
        sample: (at) => samplesOf(scene, potential, at),
        potential: (at) => valuesOf(scene, potential, at),
        warnings: missingModes(setting, sections),
      };
    },
    adjoint: (frequency, setting, microphone) => {
      const { scene, solve, load } = assemble(frequency, setting);
      const adjoint = solve(observerAt(scene, microphone), "transposed");
      return {
        pressure: sumOfProducts(adjoint, load, (value) => value),
        sample: (at) => transfersOf(scene, adjoint, at),
      };
    },
  };
}
