import type { Warning } from "../problems";
import { millimetres, tidy } from "../wording";
import { type Duct, layerScale, shortestWave } from "./duct";
import { type Grid, plugSpacing } from "./grid";
import { toleranceAt } from "./passage";
import type { Instability, PulseSpectrum } from "./result";
import { puffRadius } from "./source";
import type { Setup } from "./stepper";
import { surfaceWave } from "./surface-wave";

/** The fewest points in a wavelength along and across the duct, and in the distance to half the flow's peak. */
const [ALONG, ACROSS, IN_LAYER] = [6, 9, 1.6];
/** The share of the incident power that the walls must add before it is reported. */
const GAIN = 0.05;

const roughly = (metres: number): string => millimetres(tidy(metres, 2));

function bandWhere(frequencies: readonly number[], isAffected: (index: number) => boolean): Warning["band"] {
  const affected = frequencies.filter((_, index) => isAffected(index));
  return affected.length ? [Math.min(...affected), Math.max(...affected)] : undefined;
}

const isLayerCoarse = (duct: Duct, { wallDy }: Grid): boolean => IN_LAYER * wallDy > layerScale(duct);

function wavelengthWarnings(duct: Duct, grid: Grid): Warning[] {
  const waves = [
    { key: "dx", wavelength: shortestWave(duct), fewest: ALONG },
    { key: "dy", wavelength: duct.gas.soundSpeed / duct.top, fewest: ACROSS },
  ] as const;
  return waves.flatMap(({ key, wavelength, fewest }) => {
    const points = wavelength / grid[key];
    if (points >= fewest) return [];
    const message =
      `The shortest wave has only ${tidy(points, 2)} points in ${key[1]}, and needs ${fewest}. ` +
      `Lower ${key} to ${roughly(wavelength / (1.5 * fewest))}, or lower the highest frequency.`;
    const band = bandWhere(duct.frequencies, (k) => duct.frequencies[k] > (duct.top * points) / fewest);
    return [{ code: "pulse-wavelength-unresolved", message, path: ["grid", key], ...(band && { band }) }];
  });
}

export function setupWarnings({ study, duct, linings }: Setup, grid: Grid): Warning[] {
  const warnings = [...linings.flatMap((lining) => lining.warnings), ...wavelengthWarnings(duct, grid)];
  if (isLayerCoarse(duct, grid)) {
    warnings.push({
      code: "pulse-layer-unresolved",
      message:
        `The flow reaches half its peak ${roughly(layerScale(duct))} from the wall, but the spacing there is ` +
        `${roughly(grid.wallDy)}. Lower wallDy to ${roughly(layerScale(duct) / 4)}, or use a thicker boundary layer.`,
      path: ["grid", "wallDy"],
    });
  }
  if (duct.isIllPosed) {
    warnings.push({
      code: "pulse-plug-flow",
      message:
        "Plug flow over a liner is ill-posed: ever shorter surface waves grow ever faster, and only the damping of a " +
        `coarse grid (dx = ${roughly(grid.dx)}) holds them down. A finer grid does not converge, and the reflection ` +
        "is rough. Give the flow a boundary layer.",
      path: ["flow", "profile"],
    });
  }
  linings.forEach(({ from, to }, i) => {
    if (to - from >= 3 * grid.dx) return;
    const message = `The stretch is shorter than three cells. Lower dx to ${roughly((to - from) / 4)}.`;
    warnings.push({ code: "pulse-liner-unresolved", message, path: ["walls", i] });
  });
  if (study.source?.type === "point" && Math.max(grid.dx, grid.dy) > 1.2 * puffRadius(duct)) {
    const message = `The grid widens the point pulse. Lower dx and dy to ${roughly(puffRadius(duct))}, or widen the pulse.`;
    warnings.push({ code: "pulse-source-unresolved", message, path: ["grid"] });
  }
  return warnings;
}

function causeOf({ duct, linings }: Setup, grid: Grid): string {
  if (duct.isIllPosed) {
    const coarser = roughly(Math.max(plugSpacing(duct), 1.5 * grid.dx));
    const rates = linings.flatMap(({ channels }) => {
      const wave = surfaceWave(channels, duct.gas.soundSpeed, duct.peakMach, Math.PI / (2 * grid.dx));
      return wave && !channels[0].poles.length && !channels[0].delay ? [tidy(-wave[1], 2)] : [];
    });
    const example = rates.length
      ? `: undamped, one four cells long would gain ${Math.max(...rates)} nepers a second`
      : "";
    return (
      `Plug flow over a liner feeds surface waves, and the shorter they are the faster they grow${example}. Give the flow a ` +
      `boundary layer or raise the wall's resistance; or hide them with more damping and a dx of ${coarser}.`
    );
  }
  if (!duct.peakMach) return "Without flow, only a wall model that is not passive can feed it. Use the passive fit.";
  if (isLayerCoarse(duct, grid)) {
    return `The boundary layer is not resolved, and so acts like plug flow. Lower wallDy to ${roughly(layerScale(duct) / 4)}.`;
  }
  if (!linings.length) return "Between rigid walls it comes from the grid. Raise the damping.";
  return (
    "A boundary layer over a liner of low resistance can feed a surface wave, in a real duct too. Raise the " +
    "resistance, thicken the layer or lower the Mach number. If a finer grid or more damping removes it, it was the grid's."
  );
}

export function explain(found: Omit<Instability, "explanation">, setup: Setup, grid: Grid): string {
  const { type, time, growthRate, frequency, position } = found;
  const fate = type === "convective" ? "as the flow carried it along" : "and the flow did not wash it out";
  return (
    `The run is unstable, and was stopped at ${tidy(1000 * time, 3)} ms with no spectrum. A wave of about ` +
    `${tidy(frequency, 2)} Hz near x = ${roughly(position[0])} grew at ${tidy(growthRate, 2)} nepers a second, ${fate}. ` +
    causeOf(setup, grid)
  );
}

export function cutShortWarning(duration: number, isRising: boolean, band: Warning["band"]): Warning {
  const state = isRising
    ? "while the sound was growing again, which may be an instability"
    : "before the sound had died";
  const message =
    `The run ended at ${tidy(1000 * duration, 3)} ms, ${state}. Give a duration of ${tidy(3 * duration, 2)} s or more. ` +
    "Near a mode's cut-on, or a resonance without loss, sound lingers however long the run.";
  return { code: "pulse-cut-short", message, path: ["duration"], ...(band && { band }) };
}

/** Where the errors, in dB, exceed their share of what the study allows. */
export function bandOver({ study, duct }: Setup, losses: number[], errors: number[], share = 1): Warning["band"] {
  return bandWhere(duct.frequencies, (k) => !(errors[k] <= share * toleranceAt(study, losses[k])));
}

export function spectrumWarnings(setup: Setup, grid: Grid, spectrum: PulseSpectrum, gridErrors: number[]): Warning[] {
  const { duct } = setup;
  const warnings: Warning[] = [];
  const rough = bandOver(setup, spectrum.transmissionLoss, gridErrors);
  if (rough) {
    const cure = duct.isIllPosed
      ? "In plug flow a finer grid is no cure. Give the flow a boundary layer."
      : `Refine the grid to dx = ${roughly(grid.dx / 1.5)}, dy = ${roughly(grid.dy / 1.5)} and wallDy = ${roughly(grid.wallDy / 1.5)}.`;
    const message = `The grid leaves the loss uncertain by up to ${tidy(Math.max(...gridErrors), 2)} dB. ${cure}`;
    warnings.push({ code: "pulse-unconverged", message, path: ["grid"], band: rough });
  }
  const gaining = bandWhere(duct.frequencies, (k) => spectrum.absorbed[k] < -GAIN);
  if (gaining && duct.peakMach) {
    const message =
      `Up to ${tidy(1 - Math.min(...spectrum.absorbed), 3)} times the incident power leaves the duct, so the liner ` +
      "draws sound from the flow and may whistle. Raise its resistance or lower the Mach number.";
    warnings.push({ code: "pulse-amplified", message, path: ["walls"], band: gaining });
  }
  return warnings;
}
