import type { Location } from "../../../geometry/locate";
import { foamAttachment } from "../foam/attachment";
import type { Samples, Setting, Stretch } from "../model";
import { shellAttachment } from "../shell/attachment";
import type { Attachment } from "./attachment";

/** The structure along a stretch, if it has unknowns of its own. */
export function attachmentOf(setting: Setting, stretch: Stretch): Attachment | undefined {
  const { shell, foam } = stretch.given;
  if (shell) return shellAttachment(setting, stretch, shell);
  return foam && foamAttachment(setting, stretch, foam);
}

/** Fills in the samples at those places that lie in a stretch's foam. */
export function sampleInside(
  samples: Required<Samples>,
  { mesh }: Setting,
  { foam }: Stretch,
  attachment: Attachment,
  omega: number,
  unknowns: Float64Array,
  places: readonly Location[],
): void {
  const inside = [...places.keys()].filter((i) => mesh.regions[places[i].cell] === foam?.region);
  if (inside.length === 0 || !attachment.sample) return;
  const points = inside.map((i) => mesh.place(places[i].cell, ...places[i].reference));
  const found = attachment.sample(omega, unknowns, points);
  for (const quantity of ["pressure", "intensity", "displacement"] as const) {
    const width = found[quantity].length / inside.length;
    inside.forEach((to, from) =>
      samples[quantity].set(found[quantity].subarray(width * from, width * (from + 1)), width * to),
    );
  }
}
