import { bemFemFlowCases } from "./bem-fem-flow";
import { broadbandImpedanceCases } from "./broadband-impedance";
import { burtonMillerCases } from "./burton-miller";
import type { ReferenceCase } from "./case";
import { coaxialDirectCases } from "./coaxial-direct";
import { collocationCases } from "./collocation";
import { ductModeCases } from "./duct-modes";
import { elasticWallCases } from "./elastic-walls";
import { endlessBodyCases } from "./endless-bodies";
import { expansionCases } from "./expansions";
import { fieldCases } from "./field";
import { galbrunCases } from "./galbrun";
import { foamModeCases } from "./foam-modes";
import { poroelasticLiningCases } from "./poroelastic-lining";
import { openEndCases } from "./open-end-radiation";
import { profileCases } from "./profiles";
import { jetRadiationCases } from "./jet-radiation";
import { scalarOperatorCases } from "./scalar-operators";
import { scatteringMatrixCases } from "./scattering-matrix";
import { segmentedLinerCases } from "./segmented-liners";
import { linerCases } from "./liners";
import { shellInteractionCases } from "./shell-interaction";
import { sideBranchCases } from "./side-branches";
import { silencerCases } from "./silencer";
import { splicedDuctCases } from "./spliced-ducts";
import { swirlCases } from "./swirl-and-elastic-walls";
import { thinSheetCases } from "./thin-sheets";
import { timeDomainDuctCases } from "./time-domain-duct";
import { transientBemCases } from "./transient-bem";
import { wedgeDuctCases } from "./wedge-ducts";

export const REFERENCE_CASES: readonly ReferenceCase[] = [
  ...silencerCases,
  ...profileCases,
  ...scatteringMatrixCases,
  ...segmentedLinerCases,
  ...expansionCases,
  ...sideBranchCases,
  ...linerCases,
  ...broadbandImpedanceCases,
  ...ductModeCases,
  ...splicedDuctCases,
  ...wedgeDuctCases,
  ...timeDomainDuctCases,
  ...galbrunCases,
  ...fieldCases,
  ...scalarOperatorCases,
  ...swirlCases,
  ...foamModeCases,
  ...poroelasticLiningCases,
  ...elasticWallCases,
  ...jetRadiationCases,
  ...openEndCases,
  ...coaxialDirectCases,
  ...burtonMillerCases,
  ...thinSheetCases,
  ...endlessBodyCases,
  ...collocationCases,
  ...transientBemCases,
  ...shellInteractionCases,
  ...bemFemFlowCases,
];
