import { BadgeCheck } from '@lucide/vue'
import type { Feature } from '../app/features'
import { isOpen } from './dialog'
import VerificationDialog from './VerificationDialog.vue'

export default (() => ({
  dialogs: [{ component: VerificationDialog, when: () => isOpen.value }],
  commands: [
    {
      id: 'verification.show',
      title: 'Verification…',
      menu: ['Analysis', 30],
      icon: BadgeCheck,
      run: () => (isOpen.value = true),
    },
  ],
})) satisfies Feature
