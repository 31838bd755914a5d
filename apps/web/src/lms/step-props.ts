import type { LtiStep } from '@docgrade/contract';

export interface StepProps<Name extends LtiStep['step']> {
  step: Extract<LtiStep, { step: Name }>;
  params: { launchId: string };
  onSuccess: (next: LtiStep) => void;
}
