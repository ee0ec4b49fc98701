import type { Fit } from './fit'

/** The models that `all` stands for. */
export const RUBBER_MODELS = ['neo-hooke', 'mooney-rivlin', 'yeoh', 'gent', 'arruda-boyce', 'ogden']

/** Stable fits first, and among them the best score. */
export const byRank = (a: Fit, b: Fit): number => Number(b.isStable) - Number(a.isStable) || a.score - b.score
