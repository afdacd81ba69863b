// What the rest of the app may ask of the import dialog and the report. Their code loads only then.
import { create } from "zustand";
import type { Path } from "../../studies/problems";
import { openFiles } from "../shell/files";
import { useWorkspace } from "../store/document";

/** A file, or pasted cells. */
export type Source = File | string;

export type FileRequest = { type: "report" } | { type: "import"; id: number; sources: Source[]; into?: Path };

export const useFileRequest = create<{ request?: FileRequest }>(() => ({}));

let imports = 0;

export const isMeshFile = (name = ""): boolean => /\.(stl|obj|msh)$/i.test(name);

/** `into` is the field to fill, if the user has pointed at one. */
export function showImport(sources: Source[] = [], into?: Path): void {
  // A mesh can be nothing but a body in open space.
  if (typeof sources[0] === "object" && isMeshFile(sources[0].name)) useWorkspace.setState({ kind: "exterior" });
  useFileRequest.setState({ request: { type: "import", id: ++imports, sources, into } });
}

export const showReport = (): void => useFileRequest.setState({ request: { type: "report" } });

export const closeRequest = (): void => useFileRequest.setState({ request: undefined });

async function isStudyFile(file: File): Promise<boolean> {
  if (/\.json$/i.test(file.name)) return true;
  // A folder cannot be read. Opening it as a study reports that.
  const start = await file
    .slice(0, 64)
    .text()
    .catch(() => "{");
  // Byte-order marks and the zeros of UTF-16 may come before the brace.
  return /[!-~]/.exec(start)?.[0] === "{";
}

/** Opens a study, and imports anything else: into the field that it fell on, or that the open dialog is for. */
export async function takeDropped(files: File[], place: EventTarget | null): Promise<void> {
  if (files.length === 0) return;
  const { request } = useFileRequest.getState();
  const field = place instanceof Element ? place.closest<HTMLElement>("[data-import]")?.dataset.import : undefined;
  if ((await Promise.all(files.map(isStudyFile))).includes(true)) {
    closeRequest();
    return openFiles(files);
  }
  showImport(files, field ? (JSON.parse(field) as Path) : request?.type === "import" ? request.into : undefined);
}
