import { endpoints, type ImportReport, type ImportStatus } from '@docgrade/contract';
import { useState } from 'react';
import { api } from '../api/client.ts';
import { useAction } from '../api/use-action.ts';
import { useCourse } from '../course/use-course.ts';
import type { NamedFile } from '../ui/dropped-files.ts';

export interface ImportRequest {
  files: NamedFile[];
  title: string | undefined;
  dryRun: boolean;
  draft: boolean;
}

/** Sends material and follows the import to its report. */
export function useImport() {
  const { params } = useCourse();
  const [progress, setProgress] = useState<ImportStatus['progress'] | null>(null);
  const action = useAction(async ({ files, ...query }: ImportRequest): Promise<ImportReport> => {
    setProgress(null);
    const answer = await api(endpoints.importChapters, { params, files, query: { ...query, wait: 1 } });
    if (!('status' in answer)) return answer;
    let status = answer;
    while (!status.report) {
      if (status.status === 'error') throw new Error(status.error ?? 'The import failed.');
      setProgress(status.progress);
      status = await api(endpoints.getImport, {
        params: { ...params, importId: answer.id },
        query: { wait: 1 },
      });
    }
    return status.report;
  });
  return { action, progress };
}
