import { z } from 'zod'
import { recordedCases } from '../../../solver/verification/record'
import { serviceCall } from './define'

export const listVerification = serviceCall(z.object({}), recordedCases)

export const verifyCase = serviceCall(z.object({ id: z.string() }), ({ threads }, { id }) =>
  threads.verification.call('verify', id),
)

export const cancelVerification = serviceCall(z.object({}), ({ threads }) => threads.verification.stop())
