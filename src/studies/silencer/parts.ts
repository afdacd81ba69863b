import { branchParts } from "./branch/branch";
import { chamberParts } from "./chamber/chamber";
import { channelParts } from "./channel/channel";
import { expansionParts } from "./expansion/expansion";
import { foamParts } from "./foam/foam";
import { linedParts } from "./lined/lined";
import type { Part, Setting } from "./part";
import { plainPart } from "./plain/plain";
import { profileParts } from "./profile/profile";
import type { Component } from "./schema";
import { splitterParts } from "./splitter/splitter";

/** From inlet to outlet. */
export function partsOf(component: Component, setting: Setting): Part[] {
  switch (component.type) {
    case "pipe":
    case "duct":
      return [plainPart(setting.inlet, component.length)];
    case "chamber":
      return chamberParts(component, setting);
    case "expansion":
      return expansionParts(component, setting);
    case "profile":
      return profileParts(component, setting);
    case "channel":
      return channelParts(component, setting);
    case "lined":
      return linedParts(component, setting);
    case "foam":
      return foamParts(component, setting);
    case "splitter":
      return splitterParts(component, setting);
    case "helmholtz":
    case "quarter-wave":
      return branchParts(component, setting);
  }
}
