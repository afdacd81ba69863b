// The main thread of the app loads this file, so it must import no solver.
import { z } from "zod";
import { checkExterior } from "./exterior/checks";
import { exteriorSchema, type ExteriorStudy } from "./exterior/schema";
import { checkField } from "./field/checks";
import { fieldSchema, type FieldStudy } from "./field/schema";
import { field } from "./fields";
import { checkLiner } from "./liner/checks";
import { linerSchema, type LinerStudy } from "./liner/schema";
import { checkModes } from "./modes/checks";
import { type SectionStudy, sectionStudySchema } from "./modes/schema";
import { checkWedge } from "./modes/wedge/checks";
import { type WedgeStudy, wedgeStudySchema } from "./modes/wedge/schema";
import type { Path, Problem } from "./problems";
import { checkPulse } from "./pulse/checks";
import { pulseSchema, type PulseStudy } from "./pulse/schema";
import { checkRadiation } from "./radiation/checks";
import { radiationSchema, type RadiationStudy } from "./radiation/schema";
import { checkSilencer } from "./silencer/checks";
import { silencerSchema, type SilencerStudy } from "./silencer/schema";

export type Study =
  SilencerStudy | LinerStudy | SectionStudy | WedgeStudy | FieldStudy | PulseStudy | RadiationStudy | ExteriorStudy;

export interface Kind {
  schema: z.ZodType<Study>;
  /**
   * What the schema cannot say. It also runs on a study that the schema refuses, so that all problems show at once,
   * and may read only those values for which `isSound` holds.
   */
  check(study: Study, isSound: (path: Path) => boolean): Problem[];
}

export const FORMAT_VERSION = 1;

const modes: Kind = {
  schema: field(z.union([sectionStudySchema, wedgeStudySchema]), { title: "Duct modes" }),
  check: (study: SectionStudy | WedgeStudy, isSound) =>
    "wedge" in study ? checkWedge(study, isSound) : checkModes(study, isSound),
};

export const KINDS: ReadonlyMap<string, Kind> = new Map<string, Kind>([
  ["silencer", { schema: silencerSchema, check: checkSilencer }],
  ["liner", { schema: linerSchema, check: checkLiner }],
  ["modes", modes],
  ["field", { schema: fieldSchema, check: checkField }],
  ["pulse", { schema: pulseSchema, check: checkPulse }],
  ["radiation", { schema: radiationSchema, check: checkRadiation }],
  ["exterior", { schema: exteriorSchema, check: checkExterior }],
]);
