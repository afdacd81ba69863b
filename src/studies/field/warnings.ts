import { abs, divide, subtract } from "../../numerics/complex";
import { foamCautions, shearCautions } from "../foam/cautions";
import type { Path, Warning } from "../problems";
import { millimetres, tidy } from "../wording";
import { lossOf } from "./balance";
import { layerDepths } from "./flow/inlet";
import { areaRange } from "./flow/streamed";
import type { Level, Reading } from "./ladder";
import { endSection, kinksOf, sectionsOf } from "./mesh/outline";
import { bodyCorners } from "./mesh/unstructured";
import type { Setting } from "./model";
import { DEFAULT_ACCURACY, type Equations, equationsOf, type FieldStudy } from "./schema";
import { hasLoss } from "./sources";
import { type Survey, wavelengthsOf } from "./sizing";
import { liningOn } from "./stretches";

type Band = readonly [number, number];

const NAMES = { galbrun: "Galbrun's equations", goldstein: "Goldstein's operator", pierce: "Pierce's operator" };
const MOST_IMBALANCE = 0.03;
const GREATEST_LOSS = 80;
/** A mode's two wavenumbers are this near, over their greatest distance, within half a percent of its cut-on. */
const NEAR_CUT_ON = 0.1;
const LEAST_ACROSS_LAYER = 5;
const USE_GOLDSTEIN = "Use Goldstein's operator, which is exact in this flow and converges sooner.";
const WAKE =
  "A point source in flow trails a wake that no mesh resolves, so pressures inside the gas may be out by 10 % or more.";
const AVOID_WAKE =
  "Rely on the modal powers and on microphones at the wall, or use a duct mode or a vibrating wall as the source.";
const ACTIVE_WALL =
  "The wall's resistance is negative, so it creates sound. The steady field that is drawn may never be reached, and its loss cannot be trusted. Give a resistance of zero or more unless that is meant.";

const warn = (isDue: unknown, code: string, message: string, path?: Path, band?: Band): Warning[] =>
  isDue ? [{ code, message, ...(path && { path }), ...(band && { band }) }] : [];

/** One warning for each code and place, over the whole of their bands. */
export function merged(warnings: readonly Warning[]): Warning[] {
  const kept = new Map<string, Warning>();
  for (const warning of warnings) {
    const key = JSON.stringify([warning.code, warning.path]);
    const first = kept.get(key) ?? warning;
    const ends = [...(first.band ?? []), ...(warning.band ?? [])];
    kept.set(key, ends.length ? { ...first, band: [Math.min(...ends), Math.max(...ends)] } : first);
  }
  return [...kept.values()];
}

/** What one solve shows. */
export function readingWarnings(
  study: FieldStudy,
  setting: Setting,
  { frequency, solution, power }: Reading,
): Warning[] {
  const band: Band = [frequency, frequency];
  const isCutOff = setting.modeSources.some(({ end, radialOrder }) =>
    solution.modes[end].some((mode) => mode.radialOrder === radialOrder && !mode.isCutOn),
  );
  const isNearCutOn = setting.ends.some(({ inner, outer, stateAt }, end) => {
    const { u, soundSpeed } = stateAt((inner + outer) / 2);
    const widest = (4 * Math.PI * frequency * soundSpeed) / (soundSpeed ** 2 - u * u);
    return solution.modes[end].some(
      ({ incoming, outgoing }) => abs(subtract(incoming.wavenumber, outgoing.wavenumber)) < NEAR_CUT_ON * widest,
    );
  });
  // Where every mode is cut off and no wall absorbs, both sides of the balance are rounding.
  const carries =
    setting.ends.length === 0 || solution.modes.flat().some(({ isCutOn }) => isCutOn) || power.absorbed > 0;
  const loss = hasLoss(study) ? (lossOf(power.incident, power.transmitted) ?? 0) : 0;
  const cure = study.resolution ? "Refine the mesh" : "Ask for a finer accuracy";
  return [
    ...solution.warnings.map((warning) => ({ band, ...warning })),
    ...warn(
      isCutOff,
      "incident-cut-off",
      "An incident mode is cut off, so it brings no power and has no transmission loss. Raise the frequency or lower the order.",
      ["sources"],
      band,
    ),
    ...warn(
      isNearCutOn,
      "near-cut-on",
      "A mode at an end is within half a percent of its cut-on, where the field depends sharply on the frequency, the flow and the equations. Look at the frequencies on both sides.",
      undefined,
      band,
    ),
    ...warn(
      carries && !isCutOff && Math.abs(power.imbalance) > MOST_IMBALANCE,
      "power-balance",
      `The powers that enter and leave differ by ${tidy(100 * Math.abs(power.imbalance), 2)} %. ${cure}. If that does not help, vorticity that the flow carries away holds the rest.`,
      undefined,
      band,
    ),
    ...warn(
      loss > GREATEST_LOSS,
      "loss-beyond-range",
      `A loss above ${GREATEST_LOSS} dB is not held to the accuracy. Read it as "more than ${GREATEST_LOSS} dB", or shorten the lining.`,
      undefined,
      band,
    ),
  ];
}

/** Whether a level is fine enough for a band. */
export function levelWarnings(
  study: FieldStudy,
  survey: Survey,
  equations: Equations,
  { setting }: Level,
  change: number | undefined,
  band: Band,
): Warning[] {
  const { resolution, accuracy = DEFAULT_ACCURACY, flow } = study;
  const isFull = equations === "galbrun";
  const canBeScalar = !setting.stretches.some(({ given }) => given.foam ?? given.shell);
  const exactScalar = isFull && canBeScalar && setting.flow.isPotential && USE_GOLDSTEIN;
  const wake =
    isFull && setting.pointSources.length > 0 && !setting.flow.isAtRest && `${WAKE} ${exactScalar || AVOID_WAKE}`;
  if (!resolution) {
    const state =
      change === undefined
        ? "Only one mesh fits in memory, so the error is unknown"
        : `The two finest meshes differ by ${tidy(change, 2)} dB, which is more than the ${accuracy} dB asked for`;
    const cure =
      wake ||
      exactScalar ||
      (isFull
        ? `Lower the frequency, shorten the duct${canBeScalar ? ", try a scalar operator" : ""} or thicken the boundary layer.`
        : "Lower the frequency, make the geometry smaller, or move microphones away from edges and sources.");
    return warn(
      !(change !== undefined && change <= accuracy),
      "unconverged",
      `${state}, with ${NAMES[equations]}. ${cure}`,
      ["accuracy"],
      band,
    );
  }
  const { order, elementSize } = resolution;
  const wavelength = wavelengthsOf(study, survey, band[1]).along;
  const largest = (order * wavelength) / (4 + 8 / order);
  const [inlet] = setting.ends;
  const gap = inlet ? inlet.outer - inlet.inner : 0;
  const depths =
    survey.inlet && flow?.profile
      ? layerDepths(flow.profile, inlet.inner === 0 && setting.isAxisymmetric ? gap : gap / 2)
      : [];
  const thickness = Math.min(gap, depths.length > 1 ? depths[1] : (depths[0] ?? gap));
  const across = depths.length
    ? order * inlet.breaks.filter((y) => y < inlet.outer && inlet.outer - y <= 1.001 * thickness).length
    : Infinity;
  return [
    ...warn(
      elementSize > largest,
      "unresolved-wavelength",
      `The shortest wavelength is ${millimetres(tidy(wavelength, 3))}, too short for this mesh. Use elements of ${millimetres(tidy(0.95 * largest, 2))} or less, raise the order, or remove the fixed mesh.`,
      ["resolution", "elementSize"],
      band,
    ),
    ...warn(wake, "unresolved-wake", wake || "", ["sources"]),
    ...warn(
      across < LEAST_ACROSS_LAYER,
      "unresolved-boundary-layer",
      `Only ${across} nodes lie across the boundary layer of ${millimetres(tidy(thickness, 3))}. Raise the order to 3 or more, or remove the fixed mesh.`,
      ["resolution", "order"],
    ),
  ];
}

function flowWarnings(study: FieldStudy, { outline, inlet }: Survey, { flow }: Setting): Warning[] {
  const { rate = 0, vortex = 0 } = study.flow?.swirl ?? {};
  const radii = outline && vortex ? endSection(outline, 0) : [];
  const isUnstable = radii.some((r) => rate * (rate + vortex / (r * r)) < 0);
  const isSharp = outline
    ? kinksOf(outline).some(({ turn }) => turn > 0.5)
    : "box" in study.geometry && bodyCorners(study.geometry.body).length > 0;
  let [compression, steepest] = [0, 0];
  if (outline && inlet) {
    compression = Math.max(...areaRange(outline).map((ratio) => (inlet.meanMach ** 2 * Math.abs(ratio ** -2 - 1)) / 2));
    steepest = Math.max(
      ...sectionsOf(outline).flatMap(({ x }) => [outline.wall, outline.hub].map(({ slope }) => Math.abs(slope(x)))),
    );
  }
  return [
    ...warn(
      isUnstable,
      "swirl-unstable",
      "The swirl's angular momentum falls outwards, so the flow is centrifugally unstable and would not last. Give the rate and the vortex one sign.",
      ["flow", "swirl"],
    ),
    ...warn(
      compression > 0.02 || steepest > (flow.swirl ? 0.05 : 0.3),
      "approximate-mean-flow",
      `The inlet's profile is stretched to fit the duct, with no change of density or pressure along it. That leaves out a change in density of about ${tidy(100 * compression, 2)} %, and the turning at slopes up to ${tidy(steepest, 2)}. Compare with the potential flow, by removing the profile and the swirl.`,
      ["flow"],
    ),
    ...warn(
      isSharp && !inlet && Math.abs(study.flow?.mach ?? 0) > 0.02,
      "flow-separates",
      "A real flow separates at a sharp corner, and absorbs sound there; the potential flow stays attached. Round the corner, or compare with the gas at rest.",
      ["geometry"],
    ),
    ...warn(
      flow.peakMach > 0.85,
      "nearly-sonic",
      `The flow reaches Mach ${tidy(flow.peakMach, 2)}, where sound against it steepens and linear theory fails. Lower the Mach number, or ease the narrowest place.`,
      ["flow", "mach"],
    ),
  ];
}

function wallWarnings(
  study: FieldStudy,
  { gas, inlet }: Survey,
  { stretches, ends }: Setting,
  frequencies: readonly number[],
): Warning[] {
  const isFull = [equationsOf(study), ...(study.compare ?? [])].includes("galbrun");
  return stretches.flatMap(({ given, path, on, admittance }) => {
    const lining = liningOn(given, path, gas, inlet?.meanMach ?? study.flow?.mach ?? 0);
    let slope = 0;
    if (inlet && isFull) {
      const { inner, outer } = ends[0];
      const [wall, step] = on === "hub" ? [inner, 1e-4 * (outer - inner)] : [outer, 1e-4 * (inner - outer)];
      slope = (inlet.stateAt(wall + step).u - inlet.stateAt(wall).u) / step / gas.soundSpeed;
    }
    return [
      ...(given.foam ? foamCautions(given.foam) : []).map((caution) => ({
        ...caution,
        path: [...path, "foam", ...caution.path],
      })),
      ...frequencies.flatMap((frequency) => {
        const band: Band = [frequency, frequency];
        const steep = shearCautions((2 * Math.PI * frequency) / gas.soundSpeed, slope);
        const resistance = admittance
          ? divide([1 / (gas.density * gas.soundSpeed), 0], admittance(frequency))[0]
          : Infinity;
        return [
          ...[...(lining?.cautions(frequency) ?? []), ...(given.foam ? steep : [])].map((caution) => ({
            path,
            ...caution,
            ...(caution.code === "wall-active" && { message: ACTIVE_WALL }),
            band,
          })),
          ...warn(
            steep.length && resistance < 1,
            "shear-instability",
            "A boundary layer this steep can be unstable over a wall of so little resistance. A wave then grows along it, and the loss may be too low or fail to converge. Thicken the layer or raise the resistance, or look for the wave with a pulse study.",
            path,
            band,
          ),
        ];
      }),
    ];
  });
}

/** What the study shows before it is solved. */
export function studyWarnings(
  study: FieldStudy,
  survey: Survey,
  setting: Setting,
  frequencies: readonly number[],
): Warning[] {
  const { flow } = setting;
  const isUniform = flow.isAtRest || (survey.outline?.isStraight ?? !("box" in study.geometry && study.geometry.body));
  const scalars = [equationsOf(study), ...(study.compare ?? [])].flatMap((equations, i) => {
    const isExact =
      equations === "galbrun" ||
      (equations === "goldstein" ? flow.isPotential : flow.isAtRest || (flow.isPotential && isUniform));
    const cure = flow.isPotential ? "Goldstein's operator is exact here." : "Galbrun's equations are exact here.";
    const message = `${NAMES[equations]} is only a high-frequency approximation in this flow, and a finer mesh does not remove its error. ${cure}`;
    return warn(!isExact, "scalar-approximate", message, i === 0 ? ["equations"] : ["compare", i - 1]);
  });
  return [...scalars, ...flowWarnings(study, survey, setting), ...wallWarnings(study, survey, setting, frequencies)];
}
