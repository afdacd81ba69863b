import "./import.css";
import { type ReactElement, useEffect, useRef, useState } from "react";
import { LARGEST_IMPORT_BYTES } from "../../formats/import/reading";
import type { Path } from "../../studies/problems";
import { Dialog } from "../shell/dialog";
import { ErrorBoundary } from "../shell/error-boundary";
import { showError } from "../shell/files";
import { ImportForm, type Loaded } from "./import-form";
import { MeasurementList } from "./measurement-list";
import { closeRequest, showImport, type Source } from "./requests";

async function load(source: Source): Promise<Loaded> {
  if (typeof source === "string") return { data: source };
  // One byte over the limit is enough for the reader to refuse, without loading a huge file.
  return { fileName: source.name, data: new Uint8Array(await source.slice(0, LARGEST_IMPORT_BYTES + 1).arrayBuffer()) };
}

function SourceChoice({ into }: { into?: Path }): ReactElement {
  const picker = useRef<HTMLInputElement>(null);
  return (
    <div className="import-source">
      <div>
        <button className="primary" onClick={() => picker.current?.click()}>
          Choose files
        </button>
        <p>
          Or drop them here. Tables (CSV or text) and UFF58 files give measured losses, impedances and spectra. Tables
          and DXF drawings give outlines and profiles. STL, OBJ and Gmsh files give bodies in open space.
        </p>
      </div>
      <textarea
        aria-label="Cells from a spreadsheet"
        placeholder="Or paste cells from a spreadsheet here, with their headers"
        rows={4}
        value=""
        onChange={({ target }) => target.value.trim().length > 1 && showImport([target.value], into)}
      />
      <input
        ref={picker}
        type="file"
        multiple
        hidden
        onChange={({ target }) => showImport([...(target.files ?? [])], into)}
      />
    </div>
  );
}

/** Takes the sources one after another. With none, it offers to fetch some, and lists the study's measurements. */
export default function ImportDialog({ sources, into }: { sources: Source[]; into?: Path }): ReactElement {
  const [loaded, setLoaded] = useState<Loaded>();
  const [source, waiting] = [sources.at(0), sources.slice(1)];
  const name = typeof source === "object" ? source.name : "pasted cells";

  useEffect(() => {
    if (source === undefined) return;
    load(source).then(setLoaded, (error: unknown) => {
      closeRequest();
      showError(`Cannot read ${name}`, error);
    });
  }, [source, name]);

  const goOn = (): void => (waiting.length ? showImport(waiting, into) : closeRequest());
  const title =
    source === undefined ? "Import" : `Import ${name}${waiting.length ? ` (${waiting.length} more to come)` : ""}`;
  return (
    <Dialog title={title} wide onClose={closeRequest}>
      <ErrorBoundary subject="The import">
        {source === undefined && <SourceChoice into={into} />}
        {source === undefined && !into && <MeasurementList />}
        {loaded && <ImportForm loaded={loaded} into={into} onDone={goOn} onCancel={goOn} />}
      </ErrorBoundary>
    </Dialog>
  );
}
