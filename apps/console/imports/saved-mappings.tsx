import { useMutation } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { useLocation } from 'wouter';
import { client } from '../api/client.ts';
import { t } from '../language/language.ts';
import { Field, Form } from '../parts/form.tsx';
import { Panel } from '../parts/page.tsx';
import { Fault, Notice } from '../parts/states.tsx';
import { type Draft, NO_MAPPING, startImport } from './draft.ts';

export function MappingOffers({ names, draft }: { names: string[]; draft: Draft }): ReactNode {
  const [, navigate] = useLocation();
  const use = useMutation({
    async mutationFn(name: string) {
      const { data } = await client.GET('/v1/imports/mappings/{name}', { params: { path: { name } } });
      return startImport({ ...draft, mapping: { ...NO_MAPPING, ...data?.mapping } }, { dryRun: true });
    },
    onSuccess: (address) => navigate(address),
  });
  return (
    <>
      {names.map((name) => (
        <Notice key={name}>
          {t(
            `The saved mapping "${name}" is for these headers.`,
            `この見出し用に保存されたマッピング「${name}」があります。`,
          )}
          <button disabled={use.isPending} onClick={() => use.mutate(name)}>
            {t('Check with it', 'これで再検証')}
          </button>
        </Notice>
      ))}
      <Fault error={use.error} />
    </>
  );
}

export function SaveMapping({ importId }: { importId: string }): ReactNode {
  const save = useMutation({
    mutationFn: (name: string) => client.POST('/v1/imports/mappings', { body: { name, importId } }),
  });
  return (
    <Panel title={t('Save this mapping', 'マッピングの保存')}>
      <Form quiet submit={t('Save', '保存')} onSubmit={({ name = '' }) => save.mutate(name)}>
        <Field name="name" required label={t('Name', '名前')} placeholder="monthly-extract" />
      </Form>
      <Fault error={save.error} />
      {save.isSuccess && (
        <Notice tone="good">
          {t(
            'Saved. It will be offered for the next file with these headers.',
            '保存しました。次回、同じ見出しのファイルで候補に表示されます。',
          )}
        </Notice>
      )}
    </Panel>
  );
}
