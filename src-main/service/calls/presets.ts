import { z } from 'zod'
import { asProject, materialFromPreset } from '../../../solver'
import * as library from '../../../solver/formats/presets/preset-files'
import { UNIT_SYSTEMS, type UnitSystem } from '../../../solver/math/quantities'
import { serviceCall } from './define'

/** Each with its entry for a project in these units. */
export const listPresets = serviceCall(
  z.object({ units: z.enum(Object.keys(UNIT_SYSTEMS) as UnitSystem[]) }),
  async ({ user }, { units }) => {
    const { presets, problems } = await library.listPresets(user.presetsFolder)
    return {
      presets: presets.map((preset) => ({ isOwn: !!preset.file, material: materialFromPreset(preset, units) })),
      problems,
    }
  },
)

/** The project need hold only the units, the parameters and the material. */
export const savePreset = serviceCall(
  z.object({ project: z.unknown(), material: z.string(), title: z.string(), source: z.string() }),
  ({ user }, { project, material, title, source }) =>
    library.savePreset(user.presetsFolder, {
      ...library.presetFromMaterial(asProject(project), material, title),
      source,
    }),
)

export const deletePreset = serviceCall(z.object({ title: z.string() }), ({ user }, { title }) =>
  library.deletePreset(user.presetsFolder, title),
)
