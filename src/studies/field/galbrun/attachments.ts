import type { Setting, Stretch } from "../model";
import { shellAttachment } from "../shell/attachment";
import type { Attachment } from "./attachment";

/** The structure along a stretch, if it has unknowns of its own. */
export function attachmentOf(setting: Setting, { tag, given }: Stretch): Attachment | undefined {
  if (given.shell) return shellAttachment(setting, tag, given.shell);
  return undefined;
}
