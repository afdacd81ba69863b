import { type ReactElement, useEffect, useRef } from "react";
import { useField } from "../controls/form";
import { IconButton } from "../controls/icon-button";
import { hasDesignWorkToLose } from "../design/activity";
import { DesignButton } from "../design/button";
import { FileButtons } from "../files/file-buttons";
import { useAutosave } from "../store/autosave";
import { documentOf, hasUnsavedEdits, useShownDocument } from "../store/document";
import { openFiles, saveStudy, showPrompt } from "./files";
import { showLink } from "./links";
import { Switcher } from "./switcher";
import { ThemeSwitch } from "./theme-switch";
import { KIND_NAMES } from "./workspaces";

const LONGEST_NAME = 200;

const travel = (towards: "past" | "future"): void => documentOf().travel(towards);

/** Leaving a field is what makes it take its typed text. */
function commitTyping(): void {
  const field = document.activeElement;
  if (!(field instanceof HTMLInputElement || field instanceof HTMLTextAreaElement)) return;
  field.blur();
  field.focus();
}

export function Header(): ReactElement {
  const [name = "", setName] = useField<string | undefined>(["name"]);
  const unsaved = useShownDocument(hasUnsavedEdits);
  const canUndo = useShownDocument(({ history }) => history.past.length > 0);
  const canRedo = useShownDocument(({ history }) => history.future.length > 0);
  const picker = useRef<HTMLInputElement>(null);

  useEffect(() => {
    function onKeyDown(event: KeyboardEvent): void {
      // On a keyboard without Latin letters, a shortcut goes by the key's place.
      const key = (/^[\u0370-\uffff]$/.test(event.key) ? event.code.replace("Key", "") : event.key).toLowerCase();
      if (!(event.ctrlKey || event.metaKey) || event.altKey || !["s", "o", "z", "y"].includes(key)) return;
      // A pin's name is no part of the study, and keeps the browser's own undo.
      if (["z", "y"].includes(key) && document.activeElement?.closest(".pins, dialog")) return;
      event.preventDefault();
      commitTyping();
      if (key === "s") saveStudy();
      else if (key === "o") picker.current?.click();
      else travel(key === "y" || event.shiftKey ? "future" : "past");
    }
    window.addEventListener("keydown", onKeyDown);
    return () => window.removeEventListener("keydown", onKeyDown);
  }, []);

  useEffect(() => {
    function warn(event: Event): void {
      if (hasDesignWorkToLose()) event.preventDefault();
      if (useAutosave.getState().isCurrent) return;
      if (KIND_NAMES.some((kind) => hasUnsavedEdits(documentOf(kind).useDocument.getState()))) event.preventDefault();
    }
    window.addEventListener("beforeunload", warn);
    return () => window.removeEventListener("beforeunload", warn);
  }, []);

  useEffect(() => {
    document.title = name ? `${name} · Sordino` : "Sordino";
  }, [name]);

  return (
    <header className="app-header">
      <h1>
        <img src="./icon.svg" alt="" />
        Sordino
      </h1>
      <Switcher />
      <input
        type="text"
        className="study-name"
        aria-label="Study name"
        placeholder="Untitled study"
        maxLength={LONGEST_NAME}
        value={name}
        onChange={({ target }) => setName(target.value || undefined)}
      />
      <span className="unsaved">{unsaved && "Unsaved edits"}</span>
      <div className="header-actions">
        <IconButton icon="undo" label="Undo" title="Undo (Ctrl+Z)" disabled={!canUndo} onClick={() => travel("past")} />
        <IconButton
          icon="redo"
          label="Redo"
          title="Redo (Ctrl+Y)"
          disabled={!canRedo}
          onClick={() => travel("future")}
        />
        <hr />
        <button onClick={() => showPrompt({ type: "gallery" })}>Examples</button>
        <button title="Open a study file (Ctrl+O), or drop one on the page" onClick={() => picker.current?.click()}>
          Open
        </button>
        <button title="Save the study as a file (Ctrl+S)" onClick={saveStudy}>
          Save
        </button>
        <button title="Make a link that carries the whole study" onClick={() => void showLink()}>
          Link
        </button>
        <button title="Recover the work of closed tabs" onClick={() => showPrompt({ type: "recovery" })}>
          Recover
        </button>
        <hr />
        <DesignButton />
        <FileButtons />
        <hr />
        <ThemeSwitch />
      </div>
      <input
        ref={picker}
        type="file"
        accept=".json,application/json"
        hidden
        onChange={({ target }) => {
          void openFiles([...(target.files ?? [])]);
          // Otherwise choosing the same file again would do nothing.
          target.value = "";
        }}
      />
    </header>
  );
}
