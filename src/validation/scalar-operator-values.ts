import type { Complex } from "../numerics/complex";

type Values<Name extends string> = Record<Name, readonly Complex[]>;

/** The convected Hankel function. */
export const FREE_FIELD: Values<"goldsteinPotential" | "pressure"> = {
  goldsteinPotential: [
    [4.953780775e-5, 5.992967705e-6],
    [3.073649797e-5, -3.930874904e-5],
    [5.274942929e-5, -8.328932109e-6],
  ],
  pressure: [
    [0.01193715127, -0.08597988675],
    [-0.127983837, -0.09813869484],
    [-0.01608415543, -0.1087268157],
  ],
};

/** The Hankel series, at kR = 1, 5 and 10. */
export const CYLINDER: Values<"pressureFromSource" | "pressureFromWallVelocity"> = {
  pressureFromSource: [
    [0.01945909209, 0.007374718188],
    [-0.01279212528, 0.009884420121],
    [-0.01912514828, -0.01369810925],
  ],
  pressureFromWallVelocity: [
    [0.04673866408, 0.114178276],
    [-0.1205634613, 0.02160042446],
    [-0.1138001493, 0.04214655019],
  ],
};

export type DuctValues = Values<"goldsteinPotential" | "pressure" | "pressureFromWallVelocity">;

/** Independent graded spectral elements of order 8 with exact modal ends, converged to 0.03 %. */
export const LINED_5_KHZ: DuctValues = {
  goldsteinPotential: [
    [6.038449861e-5, 5.764918755e-5],
    [-3.71805913e-5, 5.291071836e-5],
    [4.894484394e-5, -3.416010401e-5],
  ],
  pressure: [
    [1.985714253, -1.536234601],
    [3.529418411, 2.744519389],
    [-0.9235504423, -1.472224972],
  ],
  pressureFromWallVelocity: [
    [0.5402033892, 0.217744084],
    [-0.01705957597, -0.003344090404],
    [-0.005281917348, -0.03126802833],
  ],
};

export const LINED_1_KHZ: DuctValues = {
  goldsteinPotential: [
    [-8.365721291e-5, -3.752471033e-5],
    [7.257433109e-5, 4.981004232e-5],
    [-5.73913867e-5, 3.778865445e-5],
  ],
  pressure: [
    [-0.1905268116, 0.4012843745],
    [0.7604499958, -1.113534994],
    [0.1373621283, 0.2859660902],
  ],
  pressureFromWallVelocity: [
    [0.03875677963, -0.04110918776],
    [-0.01157368711, -0.008973699149],
    [0.005595392589, -0.2917499579],
  ],
};

/** An independent integral over the axial wavenumber. Galbrun's are those of the linearised Euler equations. */
export const HOT_DUCT: Values<"goldstein" | "pierce" | "galbrun"> = {
  goldstein: [
    [-2.085371658, 2.501954526],
    [-0.05466248152, -5.375412774],
    [2.432540151, -1.802569988],
    [2.346896286, -3.593898885],
    [-2.030785751, -1.736782934],
    [0.2465972152, 3.211459665],
  ],
  pierce: [
    [-1.51367971, -1.520008094],
    [1.383879571, -4.202336125],
    [2.396797067, -1.465592722],
    [3.712678808, -2.552904732],
    [1.29812134, -3.624393187],
    [-1.712510995, -1.445571735],
  ],
  galbrun: [
    [-2.27139187, 1.361909849],
    [0.4153474074, -5.200329],
    [2.379423309, -1.531731538],
    [3.638163611, -2.139993178],
    [1.757016526, -2.804983298],
    [-0.9263524581, -1.112665432],
  ],
};
