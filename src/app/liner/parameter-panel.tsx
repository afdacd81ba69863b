import type { ReactElement } from "react";
import { buildUp } from "../../studies/liner/build-up";
import { linerSchema } from "../../studies/liner/schema";
import { DEFAULT_FASTEST, timeDomain } from "../../studies/liner/time-domain/schema";
import { Group } from "../controls/group";
import { Fields, SchemaField } from "../controls/schema-field";
import { NumberField } from "../controls/value-fields";
import { holding, Parameters } from "../shell/parameters";
import { layerName, layerSchema } from "./layers";
import { useFit } from "./results";
import { setView, useDocument, useSelectedIndex, useView } from "./view-state";

const { gas, flow, frequencies, description } = linerSchema.shape;

function LayerFields(): ReactElement {
  const index = useSelectedIndex();
  const count = useDocument(({ study }) => study.liner.layers.length);
  const entry = { title: `Layer ${index + 1} of ${count}`, tools: null };
  return (
    <div key={entry.title}>
      <SchemaField schema={layerSchema} path={["liner", "layers", index]} entry={entry} />
    </div>
  );
}

function StudyFields(): ReactElement {
  return (
    <div>
      <SchemaField schema={frequencies} path={["frequencies"]} />
      <SchemaField schema={gas} path={["gas"]} />
      <Group title="Notes">
        <SchemaField schema={description} path={["description"]} />
      </Group>
    </div>
  );
}

function FitFields(): ReactElement {
  const highest = useFit(({ shown }) => shown?.result.band[1]);
  const { fastestPole, method } = timeDomain.shape;
  return (
    <div>
      <Fields schema={timeDomain} path={["timeDomain"]} except={["fastestPole", "method"]} />
      <NumberField
        schema={fastestPole}
        path={["timeDomain", "fastestPole"]}
        fallback={highest && DEFAULT_FASTEST * highest}
      />
      <SchemaField schema={method} path={["timeDomain", "method"]} />
      <p className="guidance">
        The model is fitted over the study's frequencies, with as few poles as meet the target. Its JSON export holds
        the equations to step.
      </p>
    </div>
  );
}

export function ParameterPanel(): ReactElement {
  const open = useView((view) => view.tab);
  const index = useSelectedIndex();
  const label = useDocument(({ study }) => layerName(study.liner.layers[index], index));
  return (
    <Parameters
      open={open}
      onOpen={(tab) => setView(tab === "timeDomain" ? { tab, page: tab } : { tab })}
      tabs={[
        { name: "layer", label, holds: (path) => path[0] === "liner" && path[2] === index, fields: <LayerFields /> },
        { name: "study", label: "Frequencies and gas", holds: holding("frequencies", "gas"), fields: <StudyFields /> },
        { name: "timeDomain", label: "Fit", holds: holding("timeDomain"), fields: <FitFields /> },
      ]}
    >
      <Group title="At the surface">
        <NumberField schema={flow.unwrap().shape.mach} path={["flow", "mach"]} fallback={0} />
        <SchemaField schema={buildUp.shape.soundLevel} path={["liner", "soundLevel"]} />
      </Group>
    </Parameters>
  );
}
