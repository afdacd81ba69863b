import type { ReactElement, ReactNode } from "react";
import type { Path } from "../../studies/problems";
import { moveAmongTabs } from "../controls/tab-keys";
import { useShownDocument } from "../store/document";

export interface ParameterTab<Name extends string> {
  name: Name;
  label: string;
  /** Whether the field at a path is on this tab, which is marked while that field is impossible. */
  holds: (path: Path) => boolean;
  fields: ReactNode;
}

interface Props<Name extends string> {
  tabs: readonly ParameterTab<Name>[];
  open: Name;
  onOpen: (name: Name) => void;
  /** The groups that stay in sight above the tabs. */
  children: ReactNode;
}

/** For a tab that holds the study's fields of these names. */
export const holding =
  (...keys: string[]) =>
  ([key]: Path): boolean =>
    keys.includes(String(key));

/** The frame of every workspace's form. Its controls forget their drafts when another study is opened. */
export function Parameters<Name extends string>({ tabs, open, onOpen, children }: Props<Name>): ReactElement {
  const generation = useShownDocument((state) => state.generation);
  const problems = useShownDocument((state) => state.problems);
  return (
    <section key={generation} className="parameters" aria-label="Parameters">
      {children}
      <div className="tabs" role="tablist" onKeyDown={moveAmongTabs}>
        {tabs.map(({ name, label, holds }) => (
          <button
            key={name}
            role="tab"
            aria-selected={name === open}
            className={problems.some(({ path }) => holds(path)) ? "bad" : undefined}
            onClick={() => onOpen(name)}
          >
            {label}
          </button>
        ))}
      </div>
      <div key={open} className="tab-panel" role="tabpanel">
        {tabs.find(({ name }) => name === open)?.fields}
      </div>
    </section>
  );
}
