import type { Problem } from "../../studies/problems";
import { frequenciesOf } from "../../studies/silencer/frequencies";
import type {
  Inspection,
  InspectionRequest,
  PlaneWaveResult,
  ScatteringMatrix,
  SilencerResult,
} from "../../studies/silencer/result";
import type { SilencerStudy } from "../../studies/silencer/schema";
import { nearestIndex } from "../controls/slider-scale";
import type { JobStatus } from "../jobs/job-runner";
import { isBusy, type Line, lineTo } from "../jobs/line";
import { detectGraphics } from "../scene/graphics";
import { isOnShow, useEnlarged } from "../shell/enlarged";
import { firstCurve } from "../shell/first-curve";
import { physicsKey, type StudyDocument, useDocument } from "./document";
import { NO_HISTORY } from "../store/history";
import { misfitsOf } from "./chain/ports";
import { describeProblem, reworded } from "./problem-names";
import { selectComponent, selectedIndex, setView, useView } from "./view-state";

/** Without a GPU each new field holds up the page, and the sliders and the curve come first. */
const SOFTWARE_PAUSE_MS = 200;

function inAppWords(status: JobStatus): JobStatus {
  if (status.state !== "failed" || !status.problems) return status;
  const { study } = useDocument.getState();
  const problems = status.problems.map((problem) => reworded(problem, study));
  return { ...status, problems, message: problems.map((problem) => describeProblem(problem, study)).join(" ") };
}

const silencerLine = <Request, Result>(spawn: () => Worker, pause = 0): Line<SilencerStudy, Request, Result> =>
  lineTo(spawn, { pause, reword: inAppWords, afterStatus: markRefusal });

const curve = silencerLine<undefined, SilencerResult>(
  () => new Worker(new URL("../../../workers/curves.ts", import.meta.url), { type: "module" }),
);
const inspection = silencerLine<InspectionRequest, Inspection>(
  () => new Worker(new URL("../../../workers/inspection.ts", import.meta.url), { type: "module" }),
  detectGraphics() === "software" ? SOFTWARE_PAUSE_MS : 0,
);
const planeWaves = silencerLine<undefined, PlaneWaveResult>(
  () => new Worker(new URL("../../../workers/plane-waves.ts", import.meta.url), { type: "module" }),
);
const scattering = silencerLine<number, ScatteringMatrix>(
  () => new Worker(new URL("../../../workers/scattering.ts", import.meta.url), { type: "module" }),
);

export const { use: useCurve, runner: curveRunner } = curve;
export const { use: useInspection, runner: inspectionRunner } = inspection;
export const { use: usePlaneWaves } = planeWaves;
export const { use: useScattering, runner: scatteringRunner } = scattering;

const LINES = [curve, inspection, planeWaves, scattering];

/** The document's problems, while they are those that the solver found. */
let refusal: Problem[] = [];

/** Whether the checks found a fault. What only the solver refuses may still be solved for another view. */
export const failsChecks = ({ problems }: StudyDocument): boolean => problems.length > 0 && problems !== refusal;

/** Makes what the solver refuses for the main view a problem of the document, so that it is marked like any other. */
function markRefusal(): void {
  const document = useDocument.getState();
  if (failsChecks(document)) return;
  const line = !isOnShow("results") ? inspection : useView.getState().result === "scattering" ? scattering : curve;
  const { status } = line.use.getState();
  const found = (status.state === "failed" && status.problems?.filter(({ path }) => path.length > 0)) || [];
  if (JSON.stringify(found) === JSON.stringify(document.problems)) return;
  refusal = found;
  useDocument.setState({ problems: refusal });
}

function submitChanges(): void {
  const document = useDocument.getState();
  if (failsChecks(document)) return;
  submit(document.study);
  markRefusal();
}

/** The field's worker is as large a download as the curve's, so it waits while the first curve is on its way. */
let hasFirstCurve = false;

const awaitsFirstCurve = (): boolean => !hasFirstCurve && isBusy(curve.use.getState().status);

/** Only what is on show is solved. */
function submit(study: SilencerStudy): void {
  const view = useView.getState();
  const frequencies = frequenciesOf(study);
  const frequency = frequencies[nearestIndex(frequencies, view.frequency)];
  if (isOnShow("results") && view.result === "scattering") scattering.want(study, frequency);
  else if (isOnShow("results")) {
    curve.want(study, undefined);
    if (view.cutOns || (view.planeWaves && view.result === "transmissionLoss")) planeWaves.want(study, undefined);
  }
  if (!["section", "field", "modes"].some(isOnShow) || awaitsFirstCurve()) return;
  const { component, mode, cut, slice } = view;
  inspection.want(study, {
    frequency,
    component: selectedIndex(study, component),
    mode: mode ?? undefined,
    cut,
    slice,
  });
}

/** Shows the heart of a study that was opened, and the component that an undo or a redo changed. */
function follow(document: StudyDocument, before: StudyDocument): void {
  const { study, generation, travels, problems, history } = document;
  // A study that is impossible as it was opened has no last good result.
  if (problems.length > 0 && history === NO_HISTORY) {
    if (failsChecks(document)) LINES.forEach((line) => line.close());
    LINES.forEach((line) => line.forget());
  }
  const { components } = study;
  if (generation !== before.generation) {
    const component = Math.max(
      0,
      components.findIndex(({ type }) => type !== "pipe" && type !== "duct"),
    );
    const shown = useView.getState().result;
    // A source spectrum is given for the sake of the sound that it radiates.
    const result = study.ends?.noise ? "noise" : shown === "noise" ? "transmissionLoss" : shown;
    setView({ component, mode: null, across: undefined, result });
  } else if (travels !== before.travels) {
    const changed = [...components.keys()].filter((index) => components[index] !== before.study.components[index]);
    const isInPlace = components.length === before.study.components.length;
    if (changed.length > 0 && !(isInPlace && changed.includes(useView.getState().component)))
      selectComponent(changed[0]);
  }
  submitChanges();
}

/** Keeps the results up with the study and the view, until the returned function is called. */
export function startSolving(): () => void {
  const stops = [useDocument.subscribe(follow), useView.subscribe(submitChanges), useEnlarged.subscribe(submitChanges)];
  let isOpen = true;
  const release = (): void => {
    if (hasFirstCurve || !isOpen) return;
    hasFirstCurve = true;
    submitChanges();
  };
  void firstCurve.then(release);
  stops.push(curve.use.subscribe(({ status }) => status.state === "failed" && release()));
  submitChanges();
  return () => {
    isOpen = false;
    stops.forEach((stop) => stop());
    LINES.forEach((line) => line.close());
  };
}

/** The first impossible input, which may be at a field that is out of sight. */
export function useObstacle(): string | undefined {
  return useDocument(({ study, problems }) => {
    if (problems.length === 0) return undefined;
    const [first, ...others] = problems;
    const misfit = misfitsOf(study.components).find(({ index }) => first.path[1] === index);
    if (misfit) return "The components do not fit together.";
    return `${describeProblem(first, study)}${others.length ? ` (${others.length} more to fix)` : ""}`;
  });
}

/** The name of the study that gave a result. Renaming solves nothing, so the present name counts where it applies. */
export function useResultName(solved: SilencerStudy | undefined): string {
  const name = useDocument(({ study, problems }) =>
    !solved || (problems.length === 0 && physicsKey(study) === physicsKey(solved)) ? study.name : solved.name,
  );
  return name?.trim() || "Silencer";
}
