// Any closed body in a flow, or with ports: boundary elements in the stretched stream, and prisms in its zone.
import { systemCost } from "../../../../bem/system-cost";
import { refine } from "../../../../geometry/surface/refine";
import type { Surface } from "../../../../geometry/surface/surface";
import type { Complex } from "../../../../numerics/complex";
import type { Work } from "../../../../numerics/work";
import { InputError } from "../../../problems";
import { factsOf } from "../../body/facts";
import { surfaceOf } from "../../body/surface";
import { extentOf } from "../../extent";
import { omegaOf } from "../../fluid";
import { adapt, type Stage } from "../../galerkin/adapt";
import { costOf, firstSurface } from "../../galerkin/meshing";
import type { MappedSolution } from "../../galerkin/solution";
import type { Method } from "../../method";
import { DEFAULT_ACCURACY, type ExteriorStudy } from "../../schema";
import { flowModelOf } from "../plan";
import { streamOf } from "../stream";
import { solveCoupled } from "./equations";
import { DEGREE } from "./prisms";
import { type Setup, setupOf, zoneRound } from "./setup";
import { solutionOf } from "./solution";

/** In the prisms. Their factors then take about 1 GB. */
const MOST_UNKNOWNS = 50_000;

interface Sizing {
  /** The frequency at which a body at rest would need the same surface mesh. */
  meshFrequency: number;
  layers: number;
}

function sizingOf(study: ExteriorStudy, frequency: number): Sizing {
  const { fluid, beta } = streamOf(study);
  const shortened = frequency / beta ** 2;
  if (flowModelOf(study) === "uniform") return { meshFrequency: shortened, layers: 0 };
  const radius = zoneRound(study, surfaceOf(study.body, extentOf(study).radius));
  const typical = Math.sqrt(factsOf(study.body).area / (4 * Math.PI));
  const waves = ((radius - 0.8 * typical) * shortened) / fluid.soundSpeed;
  const strictness = Math.max(1, (DEFAULT_ACCURACY / (study.accuracy ?? DEFAULT_ACCURACY)) ** 0.25);
  const layers = Math.ceil(strictness * Math.max(2.5 * waves, 1.6 * Math.log(radius / typical), 1.1));
  // The mesh is coarsest where it has been drawn out to the sphere.
  return { meshFrequency: (shortened * radius) / typical, layers };
}

const unknownsOf = ({ cells }: Surface, layers: number): number => (2 * cells.length + 2) * (DEGREE * layers + 1);

function solverOn(study: ExteriorStudy, surface: Surface, layers: number): (omega: Complex) => Work<MappedSolution> {
  let setup: Setup | undefined;
  return function* (omega) {
    setup ??= yield* setupOf(study, surface, layers);
    return solutionOf(setup, yield* solveCoupled(setup, omega));
  };
}

function stageOf(study: ExteriorStudy, surface: Surface, layers: number): Stage {
  return {
    elements: surface.cells.length,
    ...(layers > 0 && { isTooLarge: unknownsOf(surface, layers) > MOST_UNKNOWNS / 2 }),
    solve: () => solverOn(study, surface, layers)(omegaOf(study.frequency)),
    refined: (marked) => stageOf(study, refine(surface, marked), layers),
  };
}

export const coupled: Method = {
  cost(study, frequency) {
    const { meshFrequency, layers } = sizingOf(study, frequency);
    const { unknowns: onSurface, perWavelength } = costOf(study, meshFrequency);
    const [{ bytes, seconds }, unknowns] = [
      systemCost(onSurface, study.solver?.algebra),
      onSurface * (DEGREE * layers + 1),
    ];
    if (layers > 0 && unknowns > MOST_UNKNOWNS) {
      const isFixed = study.solver?.elementSize !== undefined;
      const message =
        `In 3-D the zone of potential flow would need about ${unknowns} unknowns, and ${MOST_UNKNOWNS} is the most. ` +
        `${isFixed ? "Raise the element size" : "Lower the frequency"}, shrink the zone, or choose a uniform flow.`;
      throw new InputError([{ path: isFixed ? ["solver", "elementSize"] : ["flow"], message }]);
    }
    const inZone = layers > 0 ? unknowns : 0;
    return {
      unknowns,
      perWavelength,
      bytes: 2 * bytes + 25_000 * inZone,
      seconds: 3 * seconds + 2e-5 * inZone ** 1.35,
    };
  },
  model(study, frequency) {
    const { meshFrequency, layers } = sizingOf(study, frequency);
    return { solveAt: solverOn(study, firstSurface(study, meshFrequency), layers) };
  },
  converge(study, frequency, onSolution) {
    const { meshFrequency, layers } = sizingOf(study, frequency);
    return adapt(study, stageOf({ ...study, frequency }, firstSurface(study, meshFrequency), layers), onSolution);
  },
};
