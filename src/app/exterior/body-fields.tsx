import { type ReactElement, useMemo, useRef } from "react";
import { useStore } from "zustand";
import { infoOf } from "../../studies/explain";
import { factsOf } from "../../studies/exterior/body/facts";
import { type Body, body as bodySchema } from "../../studies/exterior/body/schema";
import { Choice } from "../controls/choice";
import { useField, useProblem } from "../controls/form";
import { Group } from "../controls/group";
import { Fields } from "../controls/schema-field";
import { switchVariant } from "../controls/schema-values";
import { ImportButton } from "../files/file-buttons";
import { DOCUMENTS } from "../store/document";
import { takeSilencer } from "./edits";
import { counted, figures } from "./wording";

type Shape = Body["shape"];

const VARIANTS = new Map(bodySchema.options.map((option) => [option.shape.shape.value as Shape, option]));

/** These come from elsewhere, and are far too large for a form. */
const isBrought = (shape: Shape): boolean => shape === "mesh" || shape === "silencer";

function summaryOf(body: Body): string {
  const parts =
    body.shape === "mesh"
      ? counted(
          body.faces.reduce((sum, { triangles }) => sum + triangles.length, 0),
          "triangle",
        )
      : counted(body.shape === "silencer" ? body.components.length : 0, "component");
  try {
    const { faces, area, box } = factsOf(body);
    const size = box.to.map((x, i) => figures(x - box.from[i])).join(" × ");
    return `${parts}, ${counted(faces.length, "face")}; ${size} m; ${figures(area)} m².`;
  } catch {
    // An impossible body has no measures, and its problem is shown.
    return `${parts}.`;
  }
}

export function BodyFields(): ReactElement {
  const [body, setBody] = useField<Body>(["body"]);
  const brought = isBrought(body.shape);
  const problem = useProblem(["body"], brought ? "below" : "here");
  const isSilencerSound = useStore(DOCUMENTS.silencer.useDocument, ({ problems }) => problems.length === 0);
  const earlier = useRef(new Map<Shape, Body>());
  const summary = useMemo(() => brought && summaryOf(body), [brought, body]);
  const variant = VARIANTS.get(body.shape) ?? bodySchema.options[0];
  const offered = [...VARIANTS].filter(([shape]) => !isBrought(shape) || shape === body.shape);
  const choices = Object.fromEntries(offered.map(([shape, option]) => [shape, infoOf(option).title ?? shape]));

  function choose(shape: string): void {
    earlier.current.set(body.shape, body);
    const chosen = VARIANTS.get(shape as Shape) ?? variant;
    setBody(switchVariant(chosen, body, earlier.current.get(shape as Shape)) as Body);
  }

  return (
    <Group
      title="Body"
      help={infoOf(variant).description ?? infoOf(bodySchema).description}
      control={<Choice<string> label="Body" choices={choices} value={body.shape} onChange={choose} />}
      problem={problem}
    >
      {summary && <p className="note body-summary">{summary}</p>}
      <Fields key={body.shape} schema={variant} path={["body"]} except={["vertices", "faces", "components"]} />
      <div className="body-sources">
        <ImportButton into={["body"]} label="Import a mesh" />
        <button title="Copy the chain from the Silencer workspace" disabled={!isSilencerSound} onClick={takeSilencer}>
          Use the silencer's shell
        </button>
      </div>
    </Group>
  );
}
