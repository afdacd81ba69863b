import type { ReactElement } from "react";
import { radiationStudyOf } from "../../studies/silencer/outlet/equivalent";
import { isOpening } from "../../studies/silencer/outlet/nozzle";
import { showWorkspace } from "../shell/files";
import { DOCUMENTS } from "../store/document";
import { useDocument } from "./document";
import { useView } from "./view-state";

async function open(): Promise<void> {
  // The outlet's gas and flow come from the chain, which the page does not otherwise load.
  const { chainOf } = await import("../../studies/silencer/chain");
  const [{ study: silencer }, { frequency }] = [useDocument.getState(), useView.getState()];
  const study = radiationStudyOf(silencer, chainOf(silencer, frequency).outlet, frequency);
  if (!study) return;
  DOCUMENTS.radiation.replaceStudy(study, { isSaved: false });
  showWorkspace("radiation");
}

/** Copies the silencer's open end to the Radiation workspace, where that can be undone. */
export function OutletLink(): ReactElement | null {
  const isOpen = useDocument(({ study }) => study.ends !== undefined && isOpening(study.ends.termination));
  const isSound = useDocument(({ problems }) => problems.length === 0);
  if (!isOpen) return null;
  return (
    <button title="See this end's directivity and near field" disabled={!isSound} onClick={() => void open()}>
      Open in Radiation
    </button>
  );
}
