import type { ReactElement, ReactNode } from "react";
import { moveAmongTabs } from "../controls/tab-keys";
import { useEnlarged } from "./enlarged";

interface Props<Page extends string> {
  pages: Readonly<Record<Page, { label: string }>>;
  page: Page;
  onShow: (page: Page) => void;
  isOffered?: (page: Page) => boolean;
  /** Stands at the bar's far end. */
  children: ReactNode;
}

export function PageTabs<Page extends string>({
  pages,
  page,
  onShow,
  isOffered = () => true,
  children,
}: Props<Page>): ReactElement {
  function show(next: Page): void {
    onShow(next);
    useEnlarged.setState({ panel: undefined });
  }
  return (
    <div className="page-bar">
      <div className="tabs" role="tablist" onKeyDown={moveAmongTabs} aria-label="Results">
        {(Object.keys(pages) as Page[]).filter(isOffered).map((each) => (
          <button key={each} role="tab" aria-selected={each === page} onClick={() => show(each)}>
            {pages[each].label}
          </button>
        ))}
      </div>
      <span className="spacer" />
      {children}
    </div>
  );
}
