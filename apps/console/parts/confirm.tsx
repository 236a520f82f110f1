import { useMutation } from '@tanstack/react-query';
import { type ReactNode, useEffect, useId, useRef, useState } from 'react';
import { t } from '../language/language.ts';
import { Fault } from './states.tsx';

interface ConfirmProps {
  /** On the button that opens the dialog, and as its title. */
  title: string;
  confirm: string;
  act: () => Promise<unknown>;
  primary?: boolean;
  children: ReactNode;
}

/** What had the focus may go once its work is done. The page's heading then takes it. */
function useFocusFallback(): void {
  useEffect(
    () => () =>
      void setTimeout(
        () =>
          document.activeElement === document.body &&
          document.querySelector('h1')?.focus({ preventScroll: true }),
      ),
    [],
  );
}

/** A button for what cannot be undone. The dialog opens on Cancel, so a stray Enter does nothing. */
export function Confirm({ title, primary, ...rest }: ConfirmProps): ReactNode {
  const [open, setOpen] = useState(false);
  useFocusFallback();
  return (
    <>
      <button className={primary ? 'primary' : undefined} onClick={() => setOpen(true)}>
        {title}
      </button>
      {open && <Dialog title={title} {...rest} onClose={() => setOpen(false)} />}
    </>
  );
}

export function Dialog({
  title,
  confirm,
  act,
  onClose,
  children,
}: Omit<ConfirmProps, 'primary'> & { onClose: () => void }): ReactNode {
  const dialog = useRef<HTMLDialogElement>(null);
  const heading = useId();
  useFocusFallback();
  const close = (): void => dialog.current?.close();
  const action = useMutation({ mutationFn: act, onSuccess: close });
  useEffect(() => dialog.current?.showModal(), []);
  return (
    <dialog ref={dialog} aria-labelledby={heading} onClose={onClose}>
      <h2 id={heading}>{title}</h2>
      {children}
      <Fault error={action.error} />
      <div className="actions">
        <button onClick={close}>{t('Cancel', 'キャンセル')}</button>
        <button className="primary" disabled={action.isPending} onClick={() => action.mutate()}>
          {confirm}
        </button>
      </div>
    </dialog>
  );
}
