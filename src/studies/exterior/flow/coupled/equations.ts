// Outside, f and l = ∂f/∂N obey Burton and Miller's equation H·f + F·l = f_inc + α·l_inc on the stretched surface.
// Within it, the zone, walls and ports give A·f = b + ρβ·M·l. The unknown is g = l + f/α, for which the inner problem
// has an absorbing boundary, so neither problem resonates. GMRES finds it, with one sparse solve at each step.
import { assemble } from "../../../../bem/assemble";
import { compress } from "../../../../bem/compressed/compress";
import type { BoundarySpace, Combination, ElementData, Layers } from "../../../../bem/contract";
import { isInside } from "../../../../bem/field";
import { inverseMass } from "../../../../bem/preconditioner";
import { massMatrix, tested, toElements } from "../../../../bem/space";
import { solveSystem } from "../../../../bem/system";
import { systemCost } from "../../../../bem/system-cost";
import type { Point3 } from "../../../../geometry/surface/surface";
import { unit } from "../../../../geometry/surface/vector";
import * as C from "../../../../numerics/complex";
import type { Complex } from "../../../../numerics/complex";
import { denseMap, gmres, type LinearMap } from "../../../../numerics/gmres";
import type { Matrix } from "../../../../numerics/matrix";
import { addScaled } from "../../../../numerics/real-matrix";
import { factorComplex } from "../../../../numerics/sparse-lu";
import type { Work } from "../../../../numerics/work";
import type { Warning } from "../../../problems";
import { extentOf } from "../../extent";
import { projected } from "../../galerkin/elementwise";
import type { Wave } from "../../incident";
import { admittancesAt, velocitiesAt, wallsOf } from "../../walls";
import { WHOLE } from "../azimuth";
import { type Budget, channelsOf } from "../boundary";
import { addAt, complexAt, writePolynomial } from "../sites";
import {
  areaStretch,
  fluxOf,
  incidentPotential,
  innerPotential,
  phaseAt,
  type Potential,
  type Tone,
  toneOf,
} from "../stream";
import { addZoneLoad } from "../zone-load";
import type { Setup } from "./setup";

export interface Coupled {
  tone: Tone;
  incident?: Potential;
  /** The incident f, if `field` and `layers` hold it. Round a zone they hold only the rest. */
  included: Wave;
  field: Float64Array;
  layers: Layers & { p: ElementData; q: ElementData };
  budget: Budget;
  warnings: Warning[];
}

const TOLERANCE = 1e-6;

const STALLED: Warning = {
  code: "iteration-stalled",
  message: "GMRES stopped short of its tolerance, so the result may be wrong. Change the element size.",
  path: ["solver"],
};

/** f and its slopes in the stretched space. */
function stretchedWave(potential: Potential | undefined, tone: Tone): Wave {
  const { beta, sigma, fluid } = tone;
  return ([x, y, z], along) => {
    if (!potential) return { value: C.ZERO, slope: C.ZERO };
    const [wave, phase] = [potential(beta * x, y, z), phaseAt(sigma, -beta * x)];
    const flux = fluxOf(tone, wave, [along[0] / beta, along[1], along[2]]);
    return { value: C.multiply(phase, complexAt(wave, 0)), slope: C.scale(C.multiply(phase, flux), 1 / fluid.density) };
  };
}

/** The part of l that moving patches give directly. It jumps at their rims, as no continuous function could. */
function givenFlux({ study, outer, skin }: Setup, tone: Tone): ElementData {
  const { beta, sigma, omega, mach } = tone;
  const velocityAt = velocitiesAt(study, omega);
  const waves = wallsOf(study).map((patch) => {
    const source = mach ? innerPotential(patch, tone) : undefined;
    return source && stretchedWave(source, tone);
  });
  return projected(outer, (point, facing, element) => {
    const { patch } = skin.facets[element];
    const wave = waves[patch];
    if (wave) return wave(point, facing).slope;
    const place: Point3 = [beta * point[0], point[1], point[2]];
    const normal = unit([facing[0] / beta, facing[1], facing[2]]);
    const speed = C.multiply(velocityAt(patch, place, normal), phaseAt(sigma, -place[0]));
    return C.scale(speed, 1 / (beta * areaStretch(tone, normal[0])));
  });
}

const columnOf = (data: Float64Array): Matrix => ({ rows: data.length / 2, cols: 1, data });

const isCompressed = ({ solver }: Setup["study"], unknowns: number): boolean =>
  systemCost(unknowns, solver?.algebra).algebra === "compressed";

function* operatorOf(
  { study }: Setup,
  space: BoundarySpace,
  combination: Combination,
  data?: ElementData,
): Work<{ product: LinearMap; applied: Matrix }> {
  if (isCompressed(study, space.size)) return yield* compress(space, combination, data);
  const { matrix, applied } = yield* assemble(space, combination, data);
  return { product: denseMap(matrix), applied };
}

export function* solveCoupled(setup: Setup, omega: Complex): Work<Coupled> {
  const { study, stream, body, outer, skin, zone } = setup;
  const tone = toneOf(stream, omega);
  const { kappa: k, beta, fluid } = tone;
  const heard = study.sources?.filter(
    (source) => source.type !== "point" || !isInside(body, Float64Array.from(source.position))[0],
  );
  const incident = incidentPotential({ ...study, sources: heard }, tone);
  const included = stretchedWave(zone ? undefined : incident, tone);
  const drive = { tone, carrier: tone.sigma, azimuth: WHOLE, known: zone && incident };
  const channel = channelsOf(study, skin, drive)(0);
  const finish = (field: Float64Array, q: ElementData, isConverged: boolean): Coupled => {
    const budget: Budget = { absorbed: 0, input: 0, reflected: 0, modes: [] };
    channel.read(field, budget);
    const p = toElements(outer, columnOf(field.subarray(field.length - 2 * outer.size)));
    const warnings = [...channel.warnings, ...(isConverged ? [] : [STALLED])];
    return { tone, incident, included, field, layers: { k, p, q }, budget, warnings };
  };

  // iκ, but bounded for long waves, since W would swamp the rest.
  const rate = C.multiply(
    C.I,
    C.scale(k, Math.max(1, 1 / (C.abs(k) * (zone?.prisms.radius ?? extentOf(study).radius)))),
  );
  const alpha = C.divide(C.ONE, rate);
  const flux = { identity: C.scale(alpha, 0.5), single: C.ONE, adjoint: alpha };
  const combination: Combination = { k, identity: [0.5, 0], double: [-1, 0], hyper: alpha, flux };
  const given = zone ? projected(outer, () => C.ZERO) : givenFlux(setup, tone);
  const rhs = tested(
    outer,
    projected(outer, (point, normal) => {
      const { value, slope } = included(point, normal);
      return C.add(value, C.multiply(alpha, slope));
    }),
  );
  const yields = admittancesAt(study, omega).some((admittance) => C.abs(admittance) > 0);
  const ripples =
    stream.mach !== 0 && wallsOf(study).some(({ velocity }) => velocity && velocity.type !== "inner-source");
  if (!zone && !yields && !ripples && skin.openings.length === 0) {
    const { unknowns, isConverged } = yield* solveSystem(outer, combination, rhs, given, study.solver?.algebra);
    return finish(unknowns.data, given, isConverged);
  }

  const everywhere = (value: Complex): Float64Array =>
    Float64Array.from({ length: 2 * outer.elements }, (_, i) => value[i % 2]);
  const onValue = yield* operatorOf(setup, outer, { ...combination, weight: everywhere(C.scale(rate, -1)) }, given);
  const onFlux = yield* operatorOf(setup, outer, { k, flux, weight: everywhere(C.ONE) });

  yield { label: "Factoring the finite elements", fraction: 0 };
  const { pattern } = skin;
  const [values, load] = [new Float64Array(2 * pattern.columns.length), new Float64Array(2 * pattern.rows)];
  const [mass, first, weight] = [massMatrix(outer), pattern.rows - outer.size, fluid.density * beta];
  const forEachMass = (visit: (row: number, column: number, value: number) => void): void => {
    for (let row = 0; row < mass.rows; row++) {
      for (let at = mass.rowStarts[row]; at < mass.rowStarts[row + 1]; at++)
        visit(first + row, mass.columns[at], weight * mass.values[at]);
    }
  };
  if (zone) writePolynomial(values, zone.volume, omega);
  channel.addTo(values);
  forEachMass((row, column, value) =>
    addAt(values, pattern.columns.indexOf(first + column, pattern.rowStarts[row]), C.scale(rate, value)),
  );
  channel.addLoad(load);
  addScaled(load.subarray(2 * first), weight, tested(outer, given).data);
  if (zone && incident) for (const cell of zone.cells) addZoneLoad(cell, { ...drive, known: incident }, [load]);
  const solve = factorComplex(pattern, values);
  const inner = (g: Float64Array, sources: Float64Array = new Float64Array(load.length)): Float64Array => {
    forEachMass((row, column, value) => addAt(sources, row, C.scale(complexAt(g, column), value)));
    return solve(columnOf(sources)).data;
  };
  const leftSide = (g: Float64Array, sources?: Float64Array): Float64Array => {
    const sum = onValue.product(inner(g, sources).slice(2 * first));
    addScaled(sum, 1, onFlux.product(g));
    return sum;
  };
  addScaled(rhs.data, -1, onValue.applied.data);
  addScaled(rhs.data, -1, leftSide(new Float64Array(2 * outer.size), load.slice()));
  const { x: g, isConverged } = yield* gmres(leftSide, rhs.data, {
    precondition: inverseMass(mass),
    tolerance: TOLERANCE,
  });
  const field = inner(g, load);
  for (let i = 0; i < outer.size; i++) addAt(g, i, C.multiply(C.scale(rate, -1), complexAt(field, first + i)));
  const q = toElements(outer, columnOf(g));
  addScaled(q.data, 1, given.data);
  return finish(field, q, isConverged);
}
