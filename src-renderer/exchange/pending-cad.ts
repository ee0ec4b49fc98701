import { shallowRef } from 'vue'

/** The CAD file whose meshing the user is being asked about. */
export const pendingCad = shallowRef<string>()
