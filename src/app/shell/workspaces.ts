import { type ComponentType, lazy } from "react";
import type { Study } from "../../studies/parse";
import { EXAMPLE_GROUPS, groupsOf } from "../silencer/example-groups";
import type { KindName, StudyOf } from "../store/document";

interface Workspace<Held> {
  title: string;
  /** The question that it answers. */
  purpose: string;
  Main: ComponentType;
  /** A small picture of a study, for the gallery. */
  Thumbnail: ComponentType<{ study: Held }>;
  /** The gallery's headings, in order. */
  exampleGroups: readonly string[];
  /** The main one first. */
  groupsOf(study: Held): string[];
}

const inOneGroup = (title: string): Pick<Workspace<Study>, "exampleGroups" | "groupsOf"> => ({
  exampleGroups: [title],
  groupsOf: () => [title],
});

const WORKSPACES: { readonly [Kind in KindName]: Workspace<StudyOf<Kind>> } = {
  silencer: {
    title: "Silencer",
    purpose: "The losses of a chain of duct components",
    Main: lazy(() => import("../silencer/workspace")),
    Thumbnail: lazy(() => import("../silencer/thumbnail")),
    exampleGroups: EXAMPLE_GROUPS,
    groupsOf,
  },
  liner: {
    title: "Liner",
    purpose: "The impedance of a wall's build-up",
    Main: lazy(() => import("../liner/workspace")),
    Thumbnail: lazy(() => import("../liner/thumbnail")),
    ...inOneGroup("Liner build-ups"),
  },
  modes: {
    title: "Modes",
    purpose: "The modes of a lined duct, and its best impedance",
    Main: lazy(() => import("../modes/workspace")),
    Thumbnail: lazy(() => import("../modes/thumbnail")),
    ...inOneGroup("Duct modes"),
  },
  field: {
    title: "Field",
    purpose: "Sound in shear, swirl and potential flow, with foam or elastic walls",
    Main: lazy(() => import("../field/workspace")),
    Thumbnail: lazy(() => import("../field/thumbnail")),
    ...inOneGroup("Fields in flow"),
  },
  pulse: {
    title: "Pulse",
    purpose: "A pulse crossing a lined duct with flow, in time",
    Main: lazy(() => import("../pulse/workspace")),
    Thumbnail: lazy(() => import("../pulse/thumbnail")),
    ...inOneGroup("Pulses in time"),
  },
  radiation: {
    title: "Radiation",
    purpose: "The sound that leaves an open end or a jet",
    Main: lazy(() => import("../radiation/workspace")),
    Thumbnail: lazy(() => import("../radiation/thumbnail")),
    ...inOneGroup("Open ends and jets"),
  },
  exterior: {
    title: "Exterior",
    purpose: "The sound that a body radiates or scatters",
    Main: lazy(() => import("../exterior/workspace")),
    Thumbnail: lazy(() => import("../exterior/thumbnail")),
    ...inOneGroup("Bodies in open space"),
  },
};

export const KIND_NAMES = Object.keys(WORKSPACES) as KindName[];

export const workspaceOf = (kind: KindName): Workspace<Study> => WORKSPACES[kind] as Workspace<Study>;
