import { endpoints, type LtiStep } from '@docgrade/contract';
import { useQuery } from '@tanstack/react-query';
import { useEffect, useState } from 'react';
import { useParams } from 'react-router';
import { api } from '../api/client.ts';
import { Doorway } from '../shell/doorway.tsx';
import { Loading } from '../ui/loaded.tsx';
import { ErrorNotice } from '../ui/notice.tsx';
import { AccountStep } from './account-step.tsx';
import { ContentStep } from './content-step.tsx';
import { CourseStep } from './course-step.tsx';

/** Where a launch from an LMS stops for a choice. */
export function LaunchPage() {
  const params = { launchId: useParams().launchId ?? '' };
  const first = useQuery({
    queryKey: ['launch', params.launchId],
    queryFn: () => api(endpoints.continueLtiLaunch, { params }),
    staleTime: Number.POSITIVE_INFINITY,
  });
  const [next, setNext] = useState<LtiStep>();
  const step = next ?? first.data;
  useEffect(() => {
    // A full load, as somebody else is signed in now.
    if (step?.step === 'done') location.replace(step.path);
  }, [step]);

  if (first.error) {
    return (
      <Doorway title="That did not work">
        <ErrorNotice error={first.error} />
      </Doorway>
    );
  }
  if (step?.step === 'account') return <AccountStep step={step} params={params} onSuccess={setNext} />;
  if (step?.step === 'course') return <CourseStep step={step} params={params} onSuccess={setNext} />;
  if (step?.step === 'content') return <ContentStep step={step} params={params} />;
  return <Loading />;
}
