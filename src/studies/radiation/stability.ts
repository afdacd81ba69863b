import type { Warning } from "../problems";
import { tidy } from "../wording";
import { absoluteInstability } from "./jet/absolute-instability";
import { jetOf } from "./jet/kernel";
import type { Setting } from "./setting";

/** A light jet goes first in its axisymmetric wave, and a slow core in its helical one too, whatever mode arrives. */
export function stabilityWarnings({ end, order, hertz }: Setting): Warning[] {
  if (end.model === "multimodal") return [];
  const orders = [...new Set([0, order, ...(end.core ? [1] : [])])];
  const found = absoluteInstability(orders.map((m) => jetOf(end, m, 1)));
  if (!found) return [];
  const message =
    `With thin shear layers this jet is absolutely unstable: it oscillates by itself near ${tidy(found.ka * hertz, 3)} Hz, ` +
    "and the result leaves that tone out. " +
    (found.order === order
      ? "Within about an octave of it the result is unreliable, and a peak or jump is not real. "
      : "") +
    "A denser jet or an outer flow steadies it.";
  return [{ code: "absolute-instability", message, path: ["pipe"] }];
}
