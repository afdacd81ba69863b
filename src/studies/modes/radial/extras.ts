import type { Gas } from "../../../materials/gas";
import type { Foam } from "../../foam/schema";
import type { SectionStudy } from "../schema";
import type { Shell, Swirl } from "./fields";

/** What a duct has that only the radial solver takes. */
export interface Extras {
  gas: Gas;
  swirl?: Swirl;
  wall: { shell?: Shell; foam?: Foam };
  hub: { shell?: Shell };
}

export const needsRadialSolver = ({ flow, wall, hub }: SectionStudy): boolean =>
  Boolean(flow?.swirl ?? wall?.shell ?? wall?.foam ?? hub?.shell);

export const extrasOf = ({ flow, wall, hub }: SectionStudy, gas: Gas): Extras => ({
  gas,
  swirl: flow?.swirl,
  wall: { shell: wall?.shell, foam: wall?.foam },
  hub: { shell: hub?.shell },
});
