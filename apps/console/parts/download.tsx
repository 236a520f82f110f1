import { useMutation } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { Fault } from './states.tsx';

type Fetched = Promise<{ data?: Blob; response: Response }>;

async function save(fetched: Fetched): Promise<void> {
  const { data = new Blob(), response } = await fetched;
  const link = document.createElement('a');
  link.href = URL.createObjectURL(data);
  link.download = /filename="(.+)"/.exec(response.headers.get('content-disposition') ?? '')?.[1] ?? '';
  link.click();
  URL.revokeObjectURL(link.href);
}

/** A plain link could not carry the token. */
export function Download({ title, file }: { title: string; file: () => Fetched }): ReactNode {
  const saving = useMutation({ mutationFn: () => save(file()) });
  return (
    <>
      <button disabled={saving.isPending} onClick={() => saving.mutate()}>
        {title}
      </button>
      <Fault error={saving.error} />
    </>
  );
}
