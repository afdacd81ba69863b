import { type ReactElement, useEffect, useRef } from "react";
import { toCsv } from "../../formats/csv";
import { safeFileName } from "../../formats/file-name";
import { modeColumns } from "../../formats/modes-csv";
import { abs } from "../../numerics/complex";
import type { DuctMode } from "../../studies/modes/result";
import { tidy } from "../../studies/wording";
import { Panel } from "../shell/panel";
import { colourOf, ModeMark } from "./plots/mode-style";
import { useChosenMode, useListed, useListFreshness, useName } from "./results";
import { setView } from "./view-state";
import { formatComplex, formatLoss, KINDS, wayOf } from "./wording";

const METHODS = { spectral: "Spectral", "finite-element": "Finite elements", "discontinuous-galerkin": "Galerkin" };

interface Extra {
  heading: string;
  help: string;
  read: (mode: DuctMode) => string | undefined;
}

/** Columns that are shown if any mode has a value. All modes are then of one family, whose column they replace. */
const EXTRAS: readonly Extra[] = [
  {
    heading: "n",
    help: "The radial order; none for a wave that the wall adds",
    read: (mode) => mode.radialOrder?.toString(),
  },
  {
    heading: "Cut-off",
    help: "In Hz, for this radial order in the same flow between rigid walls",
    read: ({ cutOffFrequency }) => cutOffFrequency?.toFixed(0),
  },
  {
    heading: "nm/Pa",
    help: "The shell's radial displacement for each pascal beside it; the greater, if there are two",
    read: ({ shellDisplacement: moved }) => moved && String(tidy(1e9 * Math.max(...Object.values(moved).map(abs)), 3)),
  },
];

interface RowProps {
  mode: DuctMode;
  hasFlow: boolean;
  chosen: boolean;
  extras: readonly Extra[];
}

function ModeRow({ mode, hasFlow, chosen, extras }: RowProps): ReactElement {
  const { id, kind, direction, upstream, unstable, errorEstimate } = mode;
  const row = useRef<HTMLTableRowElement>(null);
  useEffect(() => {
    const table = row.current?.closest(".table");
    if (!chosen || !row.current || !table) return;
    // `scrollIntoView` would move the page as well, where the views are stacked.
    const { offsetTop, offsetHeight } = row.current;
    const least = offsetTop + offsetHeight - table.clientHeight;
    table.scrollTop = Math.min(offsetTop - offsetHeight, Math.max(least, table.scrollTop));
  }, [chosen]);
  const towards = `towards ${wayOf(direction)}${hasFlow ? (upstream ? ", upstream" : ", downstream") : ""}`;
  return (
    <tr
      ref={row}
      className={chosen ? "chosen" : undefined}
      title={`${mode.symmetry}. ${KINDS[kind]}${unstable ? " and unstable" : ""}, ${towards}. Estimated error ${errorEstimate.toExponential(0)}`}
      onClick={() => setView({ mode: id })}
    >
      <th scope="row">
        <button aria-label={`Mode ${id}, ${towards}`} aria-pressed={chosen}>
          <ModeMark kind={kind} direction={direction} colour={colourOf(id)} />
          {id}
        </button>
      </th>
      <td className="words">{hasFlow ? (upstream ? "Up" : "Down") : wayOf(direction)}</td>
      <td className={unstable ? "bad" : undefined}>{formatLoss(mode.attenuation)}</td>
      <td>{formatComplex(mode.eigenvalue, 3)}</td>
      {extras.map(({ heading, read }) => (
        <td key={heading}>{read(mode)}</td>
      ))}
      {extras.length === 0 && (
        <td className={unstable ? "words family bad" : "words family"}>
          {mode.symmetry.replace(/^(?:order )?(.+) in y, (?:order )?(.+) in z$/, "$1, $2")}
          {kind !== "propagating" && (
            <span className="note"> {unstable ? "unstable" : kind.replace("dynamic", ".")}</span>
          )}
        </td>
      )}
    </tr>
  );
}

export function ModeTable(): ReactElement {
  const solved = useListed((listed) => listed.solved);
  const modes = useListed(({ lineage }) => lineage.modes);
  const { stale, busy } = useListFreshness();
  const chosen = useChosenMode();
  const name = useName();
  const effort = solved?.listing.effort;
  const error = Math.max(1e-15, ...modes.map(({ errorEstimate }) => errorEstimate));
  const hasFlow = Boolean(solved?.study.flow?.mach);
  const extras = EXTRAS.filter(({ read }) => modes.some((mode) => read(mode) !== undefined));
  return (
    <Panel
      title="Modes"
      className="mode-table"
      subtitle={effort && `${METHODS[effort.method]}, error below 1e${Math.ceil(Math.log10(error))}`.replace("-", "−")}
      busy={busy}
      stale={stale}
      exports={{
        fileName: `${safeFileName(name)}-modes`,
        csv: solved && (() => toCsv(modeColumns({ ...solved.listing, modes: [...modes] }))),
      }}
    >
      <div className="table">
        <table>
          <thead>
            <tr>
              <th>Mode</th>
              <th className="words">{hasFlow ? "Stream" : "Way"}</th>
              <th title="Attenuation along the mode's own direction; negative if it grows">dB/m</th>
              <th title="The mode goes as exp(−ikλx)">λ</th>
              {extras.map(({ heading, help }) => (
                <th key={heading} title={help}>
                  {heading}
                </th>
              ))}
              {extras.length === 0 && (
                <th
                  className="words"
                  title="Modes of different families never turn into one another. A pair is for y and z"
                >
                  Family
                </th>
              )}
            </tr>
          </thead>
          <tbody>
            {modes.map((mode) => (
              <ModeRow key={mode.id} mode={mode} hasFlow={hasFlow} chosen={mode === chosen} extras={extras} />
            ))}
          </tbody>
        </table>
      </div>
    </Panel>
  );
}
