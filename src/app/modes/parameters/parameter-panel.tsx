import type { ReactElement } from "react";
import { swirlingFlow as flow } from "../../../studies/modes/fields";
import { sectionStudySchema } from "../../../studies/modes/schema";
import { wedgeStudySchema } from "../../../studies/modes/wedge/schema";
import type { Path } from "../../../studies/problems";
import { Choice } from "../../controls/choice";
import { EditRule } from "../../controls/form";
import { Group } from "../../controls/group";
import { Fields, SchemaField } from "../../controls/schema-field";
import { Parameters } from "../../shell/parameters";
import { changeStudy, useDocument } from "../document";
import { type DuctStudy, isWedge } from "../study";
import { editDuct, otherVariant } from "../edits";
import { setView, useView, type ViewState } from "../view-state";
import { LiningGroup } from "./lining-group";
import { NearField } from "./near-field";
import { Place, WallFields } from "./wall-fields";

const uniform = sectionStudySchema.shape;
const wedge = wedgeStudySchema.shape;
const VARIANTS = { uniform: "Uniform section", wedge: "Wedge" };
const STUDY_KEYS = ["frequencies", "near", "gas", "accuracy", "solver", "description"];
const PINNED_KEYS = ["frequency", "count", "order"];

/** The variant that is not on show, for as long as the same study is open. */
let shelved: { study: DuctStudy; generation: number } | undefined;

function switchVariant(): void {
  const { study, generation } = useDocument.getState();
  const isOther = shelved?.generation === generation && isWedge(shelved.study) !== isWedge(study);
  const next = otherVariant(study, isOther ? shelved?.study : undefined);
  shelved = { study, generation };
  changeStudy(() => next);
}

function tabOf([key, inner]: Path): ViewState["tab"] | undefined {
  if (PINNED_KEYS.includes(String(key)) || inner === "mach") return undefined;
  return STUDY_KEYS.includes(String(key)) ? "study" : "duct";
}

function SectionFields(): ReactElement {
  const given = useDocument(({ study }) => (isWedge(study) ? undefined : study.flow));
  const isRectangle = useDocument(({ study }) => !isWedge(study) && study.section.shape === "rectangle");
  const isRound = useDocument(({ study }) => !isWedge(study) && ["circle", "annulus"].includes(study.section.shape));
  return (
    <div>
      <SchemaField schema={uniform.section} path={["section"]} />
      <WallFields />
      <div>
        <SchemaField schema={flow.shape.profile} path={["flow", "profile"]} />
        {given?.profile && <SchemaField schema={flow.shape.measure} path={["flow", "measure"]} />}
        {((given?.profile && isRectangle) || given?.across) && (
          <SchemaField schema={flow.shape.across} path={["flow", "across"]} />
        )}
        {(isRound || given?.swirl) && <SchemaField schema={flow.shape.swirl} path={["flow", "swirl"]} />}
      </div>
    </div>
  );
}

function WedgeFields(): ReactElement {
  return (
    <div>
      <SchemaField schema={wedge.wedge} path={["wedge"]} />
      <Group title="Fictitious mode" help="The approximate mode that is compared with the exact field.">
        <Fields schema={wedge.fictitiousMode} path={["fictitiousMode"]} />
      </Group>
      <Place title="Wall" path={["wall"]} />
    </div>
  );
}

function StudyFields({ variant }: { variant: keyof typeof VARIANTS }): ReactElement {
  const isUniform = variant === "uniform";
  return (
    <div>
      {isUniform && <SchemaField schema={uniform.frequencies} path={["frequencies"]} />}
      {isUniform && <NearField />}
      <SchemaField schema={uniform.gas} path={["gas"]} />
      <Group title="Solver">
        <SchemaField schema={(isUniform ? uniform : wedge).accuracy} path={["accuracy"]} />
        {isUniform && <Fields schema={uniform.solver} path={["solver"]} />}
      </Group>
      <Group title="Notes">
        <SchemaField schema={uniform.description} path={["description"]} />
      </Group>
    </div>
  );
}

export function ParameterPanel(): ReactElement {
  const variant = useDocument(({ study }) => (isWedge(study) ? "wedge" : "uniform"));
  const tab = useView((view) => view.tab);
  const isUniform = variant === "uniform";
  return (
    <EditRule value={editDuct}>
      <Parameters
        open={tab}
        onOpen={(name) => setView({ tab: name })}
        tabs={[
          {
            name: "duct",
            label: isUniform ? "Section, walls and flow" : "Wedge and wall",
            holds: (path) => tabOf(path) === "duct",
            fields: isUniform ? <SectionFields /> : <WedgeFields />,
          },
          {
            name: "study",
            label: isUniform ? "Band, gas and solver" : "Gas and solver",
            holds: (path) => tabOf(path) === "study",
            fields: <StudyFields key={variant} variant={variant} />,
          },
        ]}
      >
        <Group
          title="Duct"
          control={<Choice label="Duct" choices={VARIANTS} value={variant} onChange={switchVariant} />}
        >
          <SchemaField schema={uniform.frequency} path={["frequency"]} />
          {isUniform && <SchemaField schema={flow.shape.mach} path={["flow", "mach"]} />}
          {isUniform && <SchemaField schema={uniform.order} path={["order"]} />}
          <SchemaField schema={(isUniform ? uniform : wedge).count} path={["count"]} />
        </Group>
        <LiningGroup />
      </Parameters>
    </EditRule>
  );
}
