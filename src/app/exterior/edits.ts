import { extentOf } from "../../studies/exterior/extent";
import { fluidOf } from "../../studies/exterior/fluid";
import { tidy } from "../../studies/wording";
import { DOCUMENTS } from "../store/document";
import { changeStudy } from "./view-state";

const BAND_STEPS = 40;

export const pickFrequency = (frequency: number): void =>
  changeStudy((study) => ({ ...study, frequency }), "frequency number");

/** It ends at the study's frequency, since the cost rises steeply beyond. */
export const addBand = (): void =>
  changeStudy((study) => {
    const step = tidy(study.frequency / BAND_STEPS, 1);
    return { ...study, frequencies: { from: step, to: tidy(step * Math.ceil(study.frequency / step)), step } };
  });

/** A pulse whose spectrum ends near the study's frequency, and time for it to pass the body. */
export const addTransient = (): void =>
  changeStudy((study) => {
    const width = tidy(0.7 / study.frequency, 1);
    const crossing = (2 * extentOf(study).radius) / fluidOf(study).soundSpeed;
    return { ...study, transient: { signal: { type: "ricker", width }, duration: tidy(10 * width + 3 * crossing, 2) } };
  });

export const addMicrophone = (): void =>
  changeStudy((study) => {
    const { centre, radius } = extentOf(study);
    const x = tidy(centre[0] + (study.side === "inside" ? 0.2 : 2) * radius, 2);
    return { ...study, microphones: [[x, tidy(centre[1], 2), tidy(centre[2], 2)]] };
  });

export const takeSilencer = (): void =>
  changeStudy((study) => {
    const { components } = DOCUMENTS.silencer.useDocument.getState().study;
    return { ...study, body: { shape: "silencer", components } };
  });
