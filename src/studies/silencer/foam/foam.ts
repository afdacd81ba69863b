import { foamProperties, screenImpedance } from "../../../materials/biot";
import { type Matrix, select } from "../../../numerics/matrix";
import { keyOf } from "../../cache";
import { foamCautions, shearCautions } from "../../foam/cautions";
import { blocksOf, gathered } from "../lined/blocks";
import { linedParts } from "../lined/lined";
import { type Model, type Part, type Setting, wavenumberOf } from "../part";
import { ChokedError } from "../stream";
import { ROUND } from "../symmetry";
import { foamBody } from "./body";
import { harmonicModel } from "./harmonic";
import { foamModes } from "./modes";
import type { FoamPipe } from "./schema";
import { coreMachOf } from "./shear-layer";

/** The modes of a sheared core are followed reliably up to this Mach number. */
const FASTEST_CORE = 0.8;
/** With a looser sweep than this damping asks for, interpolation errs by more than its estimate at high losses. */
const MOST_DAMPING = 0.05;

/** A one-dimensional tool knows neither the frame's motion nor the boundary layer. */
function planeWaveOf(pipe: FoamPipe, setting: Setting, frequency: number): Matrix {
  const { radius, length, thickness, material, screen } = pipe;
  const { gas } = setting.inlet.conditions;
  const fill = { model: "johnson-champoux-allard", ...foamProperties(material, gas) } as const;
  const [resistance, reactance] = screenImpedance(screen, gas, frequency);
  const cavity = { depth: thickness, fill };
  const [part] = linedParts({ type: "lined", radius, length, impedance: [resistance, reactance], cavity }, setting);
  return part.planeWave(frequency);
}

/** The finite poroelastic lining of Nennig et al., at any azimuthal order. */
export function foamParts(pipe: FoamPipe, setting: Setting): Part[] {
  const { inlet, outlet, top } = setting;
  const { conditions } = inlet;
  const { gas, mach } = conditions;
  const { radius, length, boundaryLayer, frame = "elastic" } = pipe;
  const core = Math.abs(boundaryLayer ? coreMachOf({ radius, thickness: boundaryLayer, mach }) : mach);
  if (boundaryLayer && core > FASTEST_CORE) {
    throw new ChokedError(`The flow inside the boundary layer would exceed Mach ${FASTEST_CORE}.`);
  }
  const slope = boundaryLayer ? (Math.PI * core) / (2 * boundaryLayer) : 0;

  const discretise: Part["discretise"] = (resolution, ...ports): Model => {
    const blocks = blocksOf(...ports).map((block) => ({
      places: block.places,
      model: harmonicModel(pipe, conditions, top, resolution, block),
    }));
    return {
      meshUnknowns: Math.max(0, ...blocks.map(({ model }) => model.unknowns)),
      basisSize: Math.max(0, ...blocks.map(({ model }) => model.basisSize)),
      scatter: (frequency) =>
        gathered(blocks.map(({ places, model }) => ({ places, matrix: model.scatter(frequency) }))),
      field: (frequency, incoming) => [
        foamBody(
          pipe,
          blocks.map(({ places, model }) => model.field(frequency, select(incoming, places, [0]))),
        ),
      ],
    };
  };
  return [
    {
      key: keyOf("foam", { ...pipe, name: undefined, compare: undefined }, conditions, top),
      length,
      inlet,
      outlet,
      symmetry: ROUND,
      isPlain: false,
      fastest: core,
      convergence: slope ? 2 : 3,
      kinks: [],
      cautions: (frequency) => [
        ...(pipe.compare ? [] : foamCautions(pipe)),
        ...shearCautions(wavenumberOf(frequency, gas), slope).map((each) => ({ ...each, path: ["boundaryLayer"] })),
      ],
      damping: Math.min(
        MOST_DAMPING,
        frame === "elastic" ? Math.max(0.01, foamProperties(pipe.material, gas).lossFactor) : 1,
      ),
      discretise,
      modes: (_, frequency, isExcited) => foamModes(pipe, conditions, frequency, isExcited),
      planeWave: (frequency) => planeWaveOf(pipe, setting, frequency),
    },
  ];
}
