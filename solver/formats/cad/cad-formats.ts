export type CadFormat = 'step' | 'iges' | 'brep' | 'stl'

const FORMATS = new Map<string, CadFormat>(
  Object.entries({
    step: 'step',
    stp: 'step',
    iges: 'iges',
    igs: 'iges',
    brep: 'brep',
    brp: 'brep',
    stl: 'stl',
  } as const),
)

export const CAD_EXTENSIONS = [...FORMATS.keys()]

export const cadFormatOf = (name: string): CadFormat | undefined =>
  FORMATS.get(/\.(\w+)$/.exec(name)?.[1].toLowerCase() ?? '')
