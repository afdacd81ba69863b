import type { LinerResult } from "../../studies/liner/result";
import type { LinerStudy } from "../../studies/liner/schema";
import { pinBoard, type Pinned } from "../shell/pin-board";
import { useCurves } from "./results";

export type Pin = Pinned<LinerStudy, LinerResult>;

export const board = pinBoard("liner", useCurves, { keep: (result: LinerResult) => result });

export const { usePins, pinCurrent } = board;
